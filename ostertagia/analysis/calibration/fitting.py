"""Fitting named quantities to the egg counts of one herd or several."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import fdtri

from ostertagia.analysis.calibration import diagnostics as doubts
from ostertagia.analysis.calibration.problem import Quantity, Site
from ostertagia.analysis.calibration.search import End, lowest, profile
from ostertagia.analysis.calibration.surface import Curves, Surface
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.rounding import significant
from ostertagia.model import Array, Message
from ostertagia.scenario.quantities import numbers_of, unknown_names

LEVEL = 0.95
DIGITS = 4
MOST_QUANTITIES = 20


@dataclass(frozen=True, eq=False)
class Fit:
    """The most likely values, by each quantity's key, and how well they do.

    `predictions` has a row for each site and date: `animals`, then mean eggs per g of the modelled
    species as `observed`, `before` and `fitted`. `daily` has, for each site, `before`, `fitted`,
    and the `low` and `high` of the runs at the ends of the intervals. `unidentified` names the
    quantities that the counts do not fix, and `doubts` says why.
    """

    sites: tuple[Site, ...]
    quantities: tuple[Quantity, ...]
    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    dispersion: dict[str, float]
    log_likelihood: float
    predictions: pd.DataFrame
    daily: dict[str, pd.DataFrame]
    unidentified: tuple[str, ...]
    doubts: tuple[Message, ...]

    @property
    def rmse(self) -> float:
        """The root mean square error of the fit on the means of each site and date."""
        return rmse(self.predictions)

    def values_at(self, site: Site) -> dict[str, float]:
        """Return the fitted values that a site takes, by name."""
        return {q.name: self.values[q.key] for q in self.quantities if q.applies_to(site)}


def rmse(predictions: pd.DataFrame, column: str = "fitted") -> float:
    """Return the root mean square error of a column of predictions, in eggs per g."""
    return math.sqrt(((predictions[column] - predictions["observed"]) ** 2).mean())


def fit(sites: Sequence[Site], quantities: Sequence[Quantity], intervals: bool = True) -> Fit:
    """Return the values that make the counts most likely, with 95 % profile intervals."""
    if problems := [*_site_faults(sites), *_quantity_faults(sites, quantities)]:
        raise InputError(*problems)
    surface = Surface(sites, quantities)
    spare = len(surface.eggs) - sum(quantity.prior is None for quantity in quantities)
    if spare < 2:
        cause = f"{len(surface.eggs)} counts are too few to fit {len(quantities)} quantities."
        mend = "Give at least two more counts than quantities."
        raise InputError(Problem(cause, mend, sites[0].counts.file))
    start = [0.5 if q.start is None else q.place(q.start) for q in quantities]
    best = lowest(surface, np.array(start))
    ends: list[tuple[End, End]] = []
    if intervals:
        best, ends = profile(surface, best, _deviance(len(surface.eggs), spare))

    def rounded(point: Array) -> list[float]:
        pairs = zip(quantities, surface.values(point), strict=True)
        return [min(max(significant(value, DIGITS), q.low), q.high) for q, value in pairs]

    values, edges = rounded(best.point), [rounded(e.spot.point) for pair in ends for e in pair]
    curves = surface.curves([[], values, *edges])
    dispersion, likelihood = surface.likelihood(surface.expected(curves)[1])
    predictions = pd.concat(map(_predictions, sites, curves), ignore_index=True)
    keys = [quantity.key for quantity in quantities]
    spans = {keys[i]: (edges[2 * i][i], edges[2 * i + 1][i]) for i in range(len(ends))}
    loose = list(doubts.unidentified(quantities, best, ends, spans))
    named = {key for about, _ in loose for key in about}
    spread = float(predictions["observed"].std(ddof=0))
    return Fit(
        sites=tuple(sites),
        quantities=tuple(quantities),
        values=dict(zip(keys, values, strict=True)),
        intervals=spans,
        dispersion=dispersion,
        log_likelihood=likelihood,
        predictions=predictions,
        daily={site.name: _daily(site, each) for site, each in zip(sites, curves, strict=True)},
        unidentified=tuple(key for key in keys if key in named),
        doubts=(
            *doubts.poor_fit(rmse(predictions), spread, len(predictions), len(keys)),
            *(message for _, message in loose),
        ),
    )


def predict(site: Site, values: dict[str, float]) -> pd.DataFrame:
    """Return a site's rows as in `Fit.predictions`, for values that were fitted elsewhere."""
    quantities = [Quantity(name, value, value) for name, value in values.items()]
    if problems := list(_site_faults([site])):
        raise InputError(*problems)
    (curves,) = Surface([site], quantities).curves([[], list(values.values())])
    return _predictions(site, curves)


def _deviance(counts: int, spare: int) -> float:
    """Return the rise in deviance that ends an interval.

    It is chi-square's 3.84 for many counts. For few, whose dispersion is itself uncertain, it is
    the larger value that is exact in a linear model with normal errors.
    """
    return counts * math.log1p(fdtri(1, spare, LEVEL) / spare)


def _predictions(site: Site, curves: Curves) -> pd.DataFrame:
    rows = site.counts.means().rename(columns={"epg": "observed"}).reset_index()
    _, first = np.unique(site.days, return_index=True)
    rows.insert(0, "site", site.name)
    return rows.assign(before=curves.at_counts[0, first], fitted=curves.at_counts[1, first])


def _daily(site: Site, curves: Curves) -> pd.DataFrame:
    before, after = curves.daily[0], curves.daily[1:]
    columns = {"before": before, "fitted": after[0], "low": after.min(0), "high": after.max(0)}
    return pd.DataFrame(columns, pd.date_range(site.scenario.start, site.scenario.end, name="date"))


def _repeated(names: list[str]) -> list[str]:
    return [name for name, times in Counter(names).items() if times > 1]


def _site_faults(sites: Sequence[Site]) -> Iterator[Problem]:
    if not sites:
        yield Problem("There are no counts to fit.", "Give at least one site.")
    for name in _repeated([site.name for site in sites]):
        yield Problem(f"Two sites are named '{name}'.", "Give each its own name.")
    for site in sites:
        scenario, counts = site.scenario, site.counts
        if all(column.name != "epg" for column in scenario.model.columns):
            yield Problem(f"The model '{scenario.model.name}' has no egg count to fit.")
        outside = counts.dates[(site.days < 0) | (site.days >= scenario.run.climate.days)]
        if len(outside):
            cause = (
                f"{len(outside)} of the counts ({outside.min().date()} to {outside.max().date()}) "
                f"are outside the run, {scenario.start} to {scenario.end}."
            )
            yield Problem(cause, "Change the run's start or end, or remove them.", counts.file)


def _quantity_faults(sites: Sequence[Site], quantities: Sequence[Quantity]) -> Iterator[Problem]:
    if not 0 < len(quantities) <= MOST_QUANTITIES:
        cause = f"There are {len(quantities)} quantities to fit."
        yield Problem(cause, f"Name from 1 to {MOST_QUANTITIES}.")
    twice = _repeated([quantity.key for quantity in quantities])
    for site in sites:
        own, known = [q for q in quantities if q.applies_to(site)], numbers_of(site.scenario)
        twice += _repeated([quantity.name for quantity in own])
        yield from unknown_names([quantity.name for quantity in own], known)
        for q in own:
            if (n := known.get(q.name)) and (q.low < n.low or q.high > n.high):
                cause = f"'{q.key}' cannot go from {q.low:g} to {q.high:g}."
                yield Problem(cause, f"Keep its bounds within {n.low:g} and {n.high:g}.")
    for key in twice:
        yield Problem(f"'{key}' is to be fitted twice.", "Name it once.")
    names = [site.name for site in sites]
    for q in quantities:
        for name in sorted(set(q.sites or ()) - set(names)):
            yield Problem(f"'{q.key}' is for an unknown site, '{name}'.", suggest(name, names))
        if not -math.inf < q.low < q.high < math.inf:
            cause = f"The bounds of '{q.key}' are {q.low:g} and {q.high:g}."
            yield Problem(cause, "Give two finite numbers, the lower one first.")
        elif q.low <= (
            0 if q.prior or q.scale == "log" else -1 if q.scale == "log1p" else -math.inf
        ):
            yield Problem(f"'{q.key}' has no logarithm at {q.low:g}.", "Raise its lower bound.")
        if q.prior and not min(q.prior) > 0:
            yield Problem(f"The prior of '{q.key}' is {q.prior}.", "Give two numbers above 0.")
