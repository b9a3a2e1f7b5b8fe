"""One week of the 13 age classes (Peña Ramos 2004, Eqs. 18-40, as in its Vensim listing).

Classes are on the first axis. With development, laying and stress survival at 1 and no harvest,
the step is the thesis's; those four are this package's extension.
"""

from dataclasses import dataclass

import numpy as np

from ostertagia.model import Array

CLASSES = 13
STAGES = {
    "adults": slice(12, 13),
    "subadults": slice(8, 12),
    "juveniles": slice(3, 8),
    "cocoons": slice(0, 3),
}
WORMS = slice(3, CLASSES)  # Eq. 27: cocoons are not worms.


@dataclass(frozen=True)
class Vitals:
    """A week's rates: P, mu, r, g, f, s and h. `survival` is (classes, runs)."""

    survival: Array
    fecundity: Array | float
    hatchlings_per_cocoon: Array | float
    development: Array | float
    laying: Array | float
    stress_survival: Array | float
    adult_harvest: Array | float


@dataclass(frozen=True)
class Flows:
    """What a week does. `survivors` and `deaths` are by class, before stress takes its toll."""

    survivors: Array
    deaths: Array
    laid: Array
    hatchlings: Array
    harvested: Array
    stocks: Array


def step_week(stocks: Array, rates: Vitals) -> Flows:
    """Advance the stocks by exactly one week; a shorter step would be another model."""
    # An immature class pays its mortality as it advances, so slow development kills nothing.
    advancing = rates.development * stocks
    advancing[-1] = stocks[-1]
    survivors = rates.survival * advancing
    laid = rates.laying * rates.fecundity * survivors[-1]
    hatchlings = rates.hatchlings_per_cocoon * survivors[2]

    arriving = np.roll(survivors, 1, axis=0)
    arriving[0], arriving[3] = laid, hatchlings
    arriving[-1] += survivors[-1]
    after = rates.stress_survival * (stocks - advancing + arriving)
    harvested = rates.adult_harvest * after[-1]
    after[-1] -= harvested
    return Flows(survivors, advancing - survivors, laid, hatchlings, harvested, after)
