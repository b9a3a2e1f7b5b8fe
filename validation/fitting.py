"""Fitting a few of the `field` preset's numbers to all observations together, with priors."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from ostertagia.model import Array
from ostertagia.scenario.quantities import Variations
from validation.studies import Point, Result, Study

# A trial of ten or twenty calves a group would not tell this from no effect.
UNSEEN_KG = 6


class Prior(NamedTuple):
    """A lognormal prior. The bounds keep the terms of a rule base in order."""

    median: float
    low: float
    high: float
    log_sd: float = 0.4


PRIORS = {
    "rates.eggs_per_worm.very_high": Prior(300, 190, 550),
    "rates.eggs_per_worm.high": Prior(150, 90, 190),
    "rates.immunity_gain.slow": Prior(0.007, 0.002, 0.015),
    "rates.immunity_gain.steady": Prior(0.03, 0.015, 0.09),
    "rates.growth_loss.mild": Prior(0.08, 0.035, 0.15),
    "rates.growth_loss.moderate": Prior(0.25, 0.15, 0.4),
    "rates.growth_loss.high": Prior(0.55, 0.4, 0.75),
    "rates.resilience.partial": Prior(0.5, 0.1, 0.8),
    "rates.cooperia.eggs_per_worm.very_high": Prior(1700, 1150, 2800),
    "rates.cooperia.eggs_per_worm.moderate": Prior(480, 400, 700),
    "rates.cooperia.immunity_gain.steady": Prior(0.02, 0.008, 0.05),
    "rates.cooperia.growth_loss.mild": Prior(0.13, 0.06, 0.2),
    # How the two farms with counts started. These are not rates.
    "Flanders l3_per_kg_dm": Prior(60, 1, 2000, 1),
    "Hillsborough l3_per_kg_dm": Prior(60, 1, 2000, 1),
    "Hillsborough herd.adult_worms": Prior(3000, 1, 50_000, 1),
}


def misfit(result: Result) -> float:
    """Return a prediction's error in standard deviations, which are assumed for each kind."""
    kind, observed, predicted = result.kind, result.observed, result.predicted
    if kind == "weight":  # A log ratio that also takes a loss.
        return float(np.arcsinh(predicted / 4) - np.arcsinh(observed / 4)) / 0.2
    if kind == "no_effect":
        return max(0.0, abs(predicted) - UNSEEN_KG) / 3
    if kind == "ranking":
        return max(0.0, 3 - predicted)
    if kind in ("epg_ostertagia", "epg_cooperia"):
        difference = float(np.sqrt(predicted + 10) - np.sqrt(observed + 10))
        return difference / (1.2 if kind == "epg_ostertagia" else 2)
    if kind == "reached":
        return min(0.0, float(np.log(predicted / observed))) / 0.3
    if kind in ("peak_epg", "peak_l3_per_kg_dm", "worms", "level"):
        return float(np.log(predicted / observed)) / (0.3 if kind == "level" else 0.8)
    if kind == "share":
        return (predicted - observed) / 0.05
    if kind in ("reduction", "infection"):
        return (predicted - observed) / (12 if kind == "reduction" else 5)
    return 0.0


def points_at(studies: Sequence[Study], values: Sequence[Mapping[str, float]]) -> list[Point]:
    """Return the points of some sets of values. Worms that share a rule file share its changes."""
    scenario = studies[0].scenario
    usual = scenario.run.rates
    of_rates = [{n: x for n, x in each.items() if n.startswith("rates.")} for each in values]
    points = []
    for given, run in zip(values, Variations(scenario).runs(of_rates), strict=True):
        rates = {name: rate for name, rate in run.rates.items() if rate is not usual[name]}
        for name, rate in list(rates.items()):
            twin = f"cooperia.{name}"
            if twin in usual and usual[twin].given == usual[name].given:
                rates[twin] = rate
        settings: dict[str, dict[str, float]] = {}
        for name, value in given.items():
            farm, _, key = name.partition(" ")
            if key:
                settings.setdefault(farm, {})[key] = value
        points.append(Point(rates, settings))
    return points


def predict(studies: Sequence[Study], values: Sequence[Mapping[str, float]]) -> list[list[Result]]:
    """Return all the studies' results for each set of values."""
    points = points_at(studies, values)
    by_study = [study.results(points) for study in studies]
    return [[result for part in parts for result in part] for parts in zip(*by_study, strict=True)]


def fit(
    studies: Sequence[Study], left_out: str | None = None, start: Mapping[str, float] | None = None
) -> dict[str, float]:
    """Return the most probable values, to three digits, without one source's observations.

    Errors have heavy tails (Cauchy, with a scale of two), since no trial can be replayed exactly.
    """
    median, low, high = np.log([prior[:3] for prior in PRIORS.values()]).T
    spread = np.array([prior.log_sd for prior in PRIORS.values()])

    def residuals(logs: Array) -> Array:
        values = [dict(zip(PRIORS, np.exp(each).tolist(), strict=True)) for each in logs]
        errors = [
            [misfit(result) for result in results if result.source != left_out]
            for results in predict(studies, values)
        ]
        cauchy = np.sign(errors) * 2 * np.sqrt(np.log1p(np.square(errors) / 4))
        return np.hstack([cauchy, (logs - median) / spread])

    def jacobian(logs: Array) -> Array:
        # A median over years has corners, so the step is wide.
        steps = np.where(logs + 0.03 > high, -0.03, 0.03)
        found = residuals(np.vstack([logs, logs + np.diag(steps)]))
        return np.asarray(((found[1:] - found[0]) / steps[:, None]).T)

    # Counted from the start, the first step is of the size of `x_scale`.
    origin = np.clip(np.log([start[name] for name in PRIORS]), low, high) if start else median
    best = least_squares(
        lambda moved: residuals((origin + moved)[None])[0],
        np.zeros(len(PRIORS)),
        lambda moved: jacobian(origin + moved),
        bounds=(low - origin, high - origin),
        method="dogbox",
        ftol=1e-3,
        x_scale=0.2,
        max_nfev=7 if start else 20,
    )
    found = np.exp(origin + best.x)
    return {name: float(f"{value:.3g}") for name, value in zip(PRIORS, found, strict=True)}
