"""`inputs_on`, at the path that the first release's manual gave."""

from ostertagia.analysis.rules.rate_inputs import Case, RateOnDay, inputs_on

__all__ = ["Case", "RateOnDay", "inputs_on"]
