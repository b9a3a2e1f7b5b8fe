"""The faecal egg count reduction test on paired counts, with the WAAVP 2023 verdict for cattle.

Thresholds and verdicts are those of Kaplan et al. (2023), PubMed 37121092.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, special

EggCounts = NDArray[np.float64]
Verdict = Literal["susceptible", "low resistant", "resistant", "inconclusive"]

TARGET = 0.99
LOWER_THRESHOLDS = {"clinical": 0.90, "research": 0.95}
TAIL = 0.05
"""Each side of the 90 % interval."""

K_BEFORE, K_AFTER = 1.1, 0.4
"""The negative binomial k that the guideline's authors take as usual in cattle."""
FEWEST_ANIMALS, FEWEST_POSITIVE = 5, 3

_LEAST_SPREAD = 1e-4
_LEVELS = (np.arange(400) + 0.5) / 400


@dataclass(frozen=True)
class Reduction:
    """One minus the ratio of arithmetic means, and its 90 % limits, as shares."""

    reduction: float
    lower: float
    upper: float
    spread_measured: bool
    """False when there was too little to go on, and the usual k was taken."""

    def verdict(self, protocol: str) -> Verdict:
        """Classify by where the limits lie."""
        high_enough = self.lower >= LOWER_THRESHOLDS[protocol]
        if self.upper < TARGET:
            return "low resistant" if high_enough else "resistant"
        return "susceptible" if high_enough else "inconclusive"


def estimate_reduction(before: EggCounts, after: EggCounts) -> Reduction:
    """Return the reduction from the eggs counted in each animal; some must be counted before.

    The total X of n negative binomial counts bounds their mean by k B / (1 − B), where B is
    beta(X, n k) for the lower limit and beta(X + 1, n k) for the upper. The limits of the reduction
    are quantiles of the ratio of two such means, so they exist when no egg is found afterwards.
    """
    animals, first, second = len(before), float(before.sum()), float(after.sum())
    measured = bool(animals >= FEWEST_ANIMALS and np.count_nonzero(after) >= FEWEST_POSITIVE)
    if measured:
        spreads = _paired_spreads(before, after)
    else:
        spreads = max(_spread(before), 1 / K_BEFORE), max(_spread(after), 1 / K_AFTER)
    k1, k2 = (1 / max(spread, _LEAST_SPREAD) for spread in spreads)
    # A measured spread is itself uncertain, which Student's t allows for, as in the closed form.
    tail = float(special.ndtr(special.stdtrit(animals - 1, TAIL))) if measured else TAIL
    most = _ratio_quantile(1 - tail, animals, (first, k1), (second + 1, k2))
    least = _ratio_quantile(tail, animals, (first + 1, k1), (second, k2)) if second else 0.0
    return Reduction(1 - second / first, 1 - most, 1 - least, measured)


def closed_form_limits(before: EggCounts, after: EggCounts) -> tuple[float, float]:
    """Return 1 − (m₂/m₁) exp(±t √V), V = (s₁²/m₁² + s₂²/m₂² − 2 s₁₂/(m₁ m₂))/n; NaN if none."""
    animals = len(before)
    if animals < 2 or not after.any():
        return math.nan, math.nan
    variance = np.var(before / before.mean() - after / after.mean(), ddof=1) / animals
    factor = math.exp(special.stdtrit(animals - 1, 1 - TAIL) * math.sqrt(variance))
    ratio = float(after.mean() / before.mean())
    return 1 - ratio * factor, 1 - ratio / factor


def _paired_spreads(before: EggCounts, after: EggCounts) -> tuple[float, float]:
    """Return 1/k before and after, less the part that the two counts of an animal share."""
    first, second = _spread(before), _spread(after)
    shared = float(np.cov(before, after)[0, 1] / (before.mean() * after.mean()))
    left = max(0.0, 1 - 2 * shared / max(first + second, _LEAST_SPREAD))
    return first * left, second * left


def _spread(counts: EggCounts) -> float:
    """Return 1/k by moments, (s² − m)/m², or 0 if the counts show none."""
    if len(counts) < 2 or not counts.any():
        return 0.0
    return max(0.0, float((counts.var(ddof=1) - counts.mean()) / counts.mean() ** 2))


def _ratio_quantile(
    level: float, animals: int, before: tuple[float, float], after: tuple[float, float]
) -> float:
    """Return a quantile of mean after / mean before, each given by its eggs and its k."""
    (first, k1), (second, k2) = before, after
    # 1 − B, which keeps its digits when many eggs were counted.
    rest = np.clip(special.betaincinv(animals * k1, first, _LEVELS), 1e-100, 1 - 1e-16)
    odds = k1 * (1 - rest) / rest / k2

    def excess(log_ratio: float) -> float:
        above = special.betainc(animals * k2, second, 1 / (1 + math.exp(log_ratio) * odds))
        return float(1 - above.mean() - level)

    return math.exp(optimize.brentq(excess, -300, 300, xtol=1e-7))
