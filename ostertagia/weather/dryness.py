"""How dry the dung and the sward are: a small store that rain fills and evaporation empties."""

from itertools import accumulate

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ostertagia.weather.astronomy import radiation_above_atmosphere

Array = NDArray[np.float64]

STORE_MM = 30.0  # Assumed.
UNKNOWN_DRYNESS = 0.5  # Assumed.
# Over a dry winter the store hardly changes, so only a whole year wipes out the assumed start.
DAYS_REMEMBERED = 365
LATENT_HEAT_MJ_PER_KG = 2.45


def evaporation(temperature: ArrayLike, day_of_year: ArrayLike, latitude: ArrayLike) -> Array:
    """Return the potential evaporation in mm a day, from the mean temperature (Oudin et al. 2005).

    PET = Ra/(λρ)·(T + 5)/100 above −5 °C, and 0 below.
    """
    warmth = np.maximum(np.asarray(temperature, dtype=float) + 5, 0) / 100
    water_mm = radiation_above_atmosphere(day_of_year, latitude) / LATENT_HEAT_MJ_PER_KG
    return np.asarray(water_mm * warmth)


def dryness(rain: Array, evaporation: Array) -> Array:
    """Return the dryness of each morning, before that day's rain: 0 is soaked and 1 is parched.

    All are (days, places), and the first morning has `UNKNOWN_DRYNESS`. With a store of C mm,
    dryness = 1 − water/C, and the next morning's water = min(C, water + rain)·exp(−PET/C).
    """
    added, kept = rain[:-1] / STORE_MM, np.exp(-evaporation[:-1] / STORE_MM)
    full = np.full(rain.shape, 1 - UNKNOWN_DRYNESS)
    if rain.shape[1] == 1:  # Plain numbers are several times faster than arrays of one.
        days = zip(added[:, 0].tolist(), kept[:, 0].tolist(), strict=True)
        first = 1 - UNKNOWN_DRYNESS
        full[:, 0] = list(accumulate(days, lambda was, d: min(was + d[0], 1) * d[1], initial=first))
    else:
        for day in range(len(added)):
            full[day + 1] = np.minimum(full[day] + added[day], 1) * kept[day]
    return np.asarray(1 - full)
