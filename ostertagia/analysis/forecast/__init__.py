"""A forecast for the rest of the season."""
