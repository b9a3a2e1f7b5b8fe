"""What-if weather: the same days, warmer or cooler, wetter or drier."""

import pandas as pd

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg

MOST_DEGREES = 15
LARGEST_RAIN_FACTOR = 5


def shifted(daily: pd.DataFrame, degrees: float = 0, rain_factor: float = 1) -> pd.DataFrame:
    """Return a copy with `degrees` (°C) added to every temperature and the rain multiplied.

    The days on which it rains stay the same, and so do the gaps.
    """
    problems = []
    if not -MOST_DEGREES <= degrees <= MOST_DEGREES:
        cause = msg(
            "The shift of {degrees:g} °C is outside -{most_degrees} to {most_degrees} °C.",
            degrees=degrees,
            most_degrees=MOST_DEGREES,
        )
        problems.append(Problem(cause, msg("Give the change, such as 2 for two degrees warmer.")))
    if not 0 <= rain_factor <= LARGEST_RAIN_FACTOR:
        cause = msg(
            "The rain factor {rain_factor:g} is outside 0 to {largest_rain_factor}.",
            rain_factor=rain_factor,
            largest_rain_factor=LARGEST_RAIN_FACTOR,
        )
        problems.append(Problem(cause, msg("Give a multiple, such as 0.8 for a fifth less rain.")))
    if problems:
        raise InputError(*problems)
    changed = daily.copy()
    for column in daily.columns.intersection(["tmin", "tmax", "tmean"]):
        changed[column] = daily[column] + degrees
    if "rain" in daily:
        changed["rain"] = daily["rain"] * rain_factor
    return changed
