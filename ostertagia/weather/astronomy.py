"""What follows from the date and the latitude alone."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

DAYS_IN_YEAR = 365
HALF_YEAR_DAYS = 182
SOLAR_CONSTANT_MJ_PER_M2_MINUTE = 0.0820


def day_length(day_of_year: ArrayLike, latitude: ArrayLike) -> NDArray[np.float64]:
    """Return the hours from sunrise to sunset (Chaparro 2011, eq. 6.9); south is negative.

    hours = (24/π)·arccos(−tan(latitude)·tan(0.4093·sin(2π·day/365 − 1.405)))

    Polar night is 0 and midnight sun is 24.

    Parameters
    ----------
    day_of_year
        1 is the first of January.
    latitude
        In degrees; south is negative.
    """
    day = np.asarray(day_of_year, dtype=float)
    declination = 0.4093 * np.sin(2 * np.pi * day / DAYS_IN_YEAR - 1.405)
    cosine = -np.tan(np.radians(np.asarray(latitude, dtype=float))) * np.tan(declination)
    hours: NDArray[np.float64] = 24 * (np.arccos(np.clip(cosine, -1, 1)) / np.pi)
    return hours


def radiation_above_atmosphere(day_of_year: ArrayLike, latitude: ArrayLike) -> NDArray[np.float64]:
    """Return the sun's radiation in MJ per m² a day (Allen et al. 1998, FAO-56, eq. 21 to 25)."""
    angle = 2 * np.pi * np.asarray(day_of_year, dtype=float) / DAYS_IN_YEAR
    north = np.radians(np.asarray(latitude, dtype=float))
    nearness, declination = 1 + 0.033 * np.cos(angle), 0.409 * np.sin(angle - 1.39)
    sunset = np.arccos(np.clip(-np.tan(north) * np.tan(declination), -1, 1))
    height = sunset * np.sin(north) * np.sin(declination)
    height = height + np.cos(north) * np.cos(declination) * np.sin(sunset)
    total: NDArray[np.float64] = (
        24 * 60 / np.pi * SOLAR_CONSTANT_MJ_PER_M2_MINUTE * nearness * height
    )
    return total


def season(day_of_year: ArrayLike, latitude: ArrayLike) -> NDArray[np.float64]:
    """Return the day of the southern year, 1 to 365, that has the same season; 1 is midsummer.

    Day 366 counts as 365. North of the equator, half a year is added.

    Parameters
    ----------
    day_of_year
        1 is the first of January.
    latitude
        In degrees; south is negative.
    """
    day = np.minimum(np.asarray(day_of_year, dtype=float), DAYS_IN_YEAR)
    shift = HALF_YEAR_DAYS * np.heaviside(np.asarray(latitude, dtype=float), 0)
    southern_day: NDArray[np.float64] = (day + shift - 1) % DAYS_IN_YEAR + 1
    return southern_day
