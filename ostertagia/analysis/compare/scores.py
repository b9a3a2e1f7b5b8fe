"""The names of the calendars that every comparison has, and a measure's range over the years."""

import numpy as np

from ostertagia.model import Array

OWN, NONE = "scenario", "untreated"


def median_and_range(values: Array) -> tuple[float, float, float]:
    """Return the median, the lowest and the highest.

    NaN stands for something that never came about, such as a drug's failure, so it counts as
    later than any number.
    """
    later = np.where(np.isnan(values), np.inf, values)
    found = np.array([np.median(later), later.min(), later.max()])
    median, low, high = np.where(np.isinf(found), np.nan, found).tolist()
    return median, low, high
