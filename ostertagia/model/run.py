"""One run as a model sees it: arrays and validated values, with no files."""

import datetime as dt
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ostertagia.rates import Rate
from ostertagia.treatment.calendar import UNTREATED, Calendar
from ostertagia.weather.astronomy import day_length, season

Array = NDArray[np.float64]

WEATHER_INPUTS = ("temperature", "tmin", "tmax", "rain", "season", "day_length")


@dataclass(frozen=True, eq=False)
class Readings:
    """Temperatures within days, in time order. `day` is 0.5 at noon of the run's first day."""

    day: Array
    temperature: Array

    def on_days(self, days: NDArray[np.intp]) -> "Readings":
        """Return the readings of these days, as those of days 0, 1, 2 and so on."""
        first = np.searchsorted(self.day, days)
        counts = np.searchsorted(self.day, days + 1) - first
        places = np.repeat(first - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
        moved = np.repeat(np.arange(len(days)) - days, counts)
        return Readings(self.day[places] + moved, self.temperature[places])


@dataclass(frozen=True, eq=False)
class Climate:
    """The weather of one place over a run, a value a day.

    `temperature` is the daily mean. `later_temperature` holds the days after the run, if known.
    `subdaily` holds the readings of a record that has several a day; its gaps are not filled.
    """

    start: dt.date
    latitude: float
    temperature: Array
    tmin: Array
    tmax: Array
    rain: Array
    later_temperature: Array = field(default_factory=lambda: np.empty(0))
    subdaily: Readings | None = None

    @property
    def days(self) -> int:
        """The length of the run."""
        return len(self.temperature)

    def date(self, day: int) -> dt.date:
        """Return the date of a day of the run."""
        return self.start + dt.timedelta(days=int(day))

    def inputs(self) -> dict[str, Array]:
        """Return the daily series that rates may use, by the names in `WEATHER_INPUTS`."""
        seasons, day_lengths = _calendar_inputs(self.start, self.days, self.latitude)
        return {
            "temperature": self.temperature,
            "tmin": self.tmin,
            "tmax": self.tmax,
            "rain": self.rain,
            "season": seasons.copy(),
            "day_length": day_lengths.copy(),
        }


@lru_cache(maxsize=16)
def _calendar_inputs(start: dt.date, days: int, latitude: float) -> Array:
    """Return the season and the day length, which all weather years of a place share."""
    dates = np.datetime64(start) + np.arange(days)
    day_of_year = (dates - dates.astype("datetime64[Y]")).astype(np.float64) + 1
    return np.array([season(day_of_year, latitude), day_length(day_of_year, latitude)], dtype=float)


@dataclass(frozen=True, eq=False)
class Site:
    """What a model may need to work out its starting state.

    `climate` gives the weather from one date to another, or raises InputError.
    """

    preset: str
    rates: Mapping[str, Rate]
    climate: Callable[[dt.date, dt.date], Climate]


@dataclass(frozen=True, eq=False)
class Run:
    """One run. Runs of a batch share parts by identity, and shared work is done once.

    `setup` is what the model's own `prepare` made of its keys in the scenario.
    """

    climate: Climate
    setup: Any
    rates: Mapping[str, Rate]
    calendar: Calendar = UNTREATED
    seed: int = 0
