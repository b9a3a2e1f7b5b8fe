"""Rates: the four kinds behind one call, and their form for compiled code."""

from ostertagia.rates.rate import ROUNDING, Rate, RateError, Slot, scaled
from ostertagia.rates.reading import read_rate

__all__ = ["ROUNDING", "Rate", "RateError", "Slot", "read_rate", "scaled"]
