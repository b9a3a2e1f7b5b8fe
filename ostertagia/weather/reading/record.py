"""Weather as it was read, with the account of how."""

import datetime as dt
from dataclasses import dataclass

import pandas as pd

from ostertagia.language import Message

COLUMNS = ("tmin", "tmax", "tmean", "rain")


class RoutineNote(Message):
    """A note that any file in the layout of `weather convert` gives, so that it tells nothing."""

    @classmethod
    def of(cls, note: Message) -> "RoutineNote":
        """Mark a note as routine."""
        return cls(**vars(note))


@dataclass(frozen=True)
class Removed:
    """An impossible value, in °C or mm, that was set missing."""

    date: dt.date
    column: str
    value: float
    line: int | None = None
    file: str | None = None


@dataclass(frozen=True, eq=False)
class Record:
    """One station's weather.

    `daily` has tmin, tmax, tmean (°C) and rain (mm) for every calendar day, NaN where missing.
    `subdaily` is temperature by timestamp, where the source has it. `notes` say what each column
    and unit was taken to be, and why. `partial` lists the days of a sub-daily record that were
    worked out from fewer readings than a whole day has.
    """

    daily: pd.DataFrame
    subdaily: "pd.Series[float] | None" = None
    latitude: float | None = None
    name: str = "weather"
    files: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    removed: tuple[Removed, ...] = ()
    partial: tuple[dt.date, ...] = ()
