"""The statistics from which synthetic weather is drawn."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Array = NDArray[np.float64]

WET_MM = 1.0
MONTH_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
# Assumed, where there are too few years to tell: the spread of the slow anomalies.
SLOW_RAIN, SLOW_TEMPERATURE = 0.15, 0.15


@dataclass(frozen=True, eq=False)
class Rain:
    """When it rains and how much. Arrays have a row a month; a wet day has `WET_MM` or more."""

    wet_share: Array
    wet_chance: Array  # By month, whether the day before yesterday was wet, and yesterday.
    excess_mm: Array  # The mean of a wet day's rain above WET_MM.
    excess_variance: Array  # Divided by the square of that mean.
    drizzle_chance: Array  # Of some rain on a day that is not wet.
    drizzle_mm: float
    slow: float  # The standard deviation of the log of a slow multiplier of the amounts.


@dataclass(frozen=True, eq=False)
class Temperature:
    """The middle of a day's extremes and the range between them, in °C, by month."""

    middle: Array
    spread: Array  # The standard deviation of the middle among wet days, or among dry days.
    wet_warming: Array  # Wet days less dry days.
    daily_range: Array | None  # None if only the mean is known.
    range_spread: Array  # As a share of the range.
    wet_widening: Array  # Wet days less dry days, as a share of the range.
    mean_offset: Array  # The station's mean less the middle.
    same_day: float  # The correlation of the anomalies of middle and range.
    next_day: Array  # Their correlations with yesterday's: [today's, yesterday's].
    slow: float  # The standard deviation of the slow anomaly, as a share of `spread`.


@dataclass(frozen=True, eq=False)
class ClimateStatistics:
    """A place's weather statistics, and a sentence for each that was assumed."""

    rain: Rain
    temperature: Temperature
    assumed: tuple[str, ...] = ()


def through_the_year(monthly: Array, dates: pd.DatetimeIndex) -> Array:
    """Return a value for each date, on a line without steps that keeps every monthly mean."""
    day = dates.day_of_year.to_numpy() - 1 + (~dates.is_leap_year & (dates.month > 2))
    curve: Array = (_daily_weights() @ monthly)[day]
    return curve


@cache
def _daily_weights() -> Array:
    month = pd.date_range("2000-01-01", "2000-12-31").month.to_numpy() - 1
    days = np.arange(366)
    middles = [days[month == each].mean() for each in range(12)]
    tents = np.column_stack([np.interp(days, middles, unit, period=366) for unit in np.eye(12)])
    means = np.array([tents[month == each].mean(axis=0) for each in range(12)])
    return np.asarray(tents @ np.linalg.inv(means), dtype=float)
