"""One run of a scenario, beside its untreated twin."""
