"""What must hold of the sites and the quantities before a fit starts."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from ostertagia.analysis.calibration.problem import CountedHerd, Quantity
from ostertagia.errors import Problem, suggest
from ostertagia.scenario.quantities import numbers_of, unknown_names

MOST_QUANTITIES = 20


def _repeated(names: list[str]) -> list[str]:
    return [name for name, times in Counter(names).items() if times > 1]


def site_faults(sites: Sequence[CountedHerd]) -> Iterator[Problem]:
    """Yield what keeps the counts from being set against their runs."""
    if not sites:
        yield Problem("There are no counts to fit.", "Give at least one site.")
    for name in _repeated([site.name for site in sites]):
        yield Problem(f"Two sites are named '{name}'.", "Give each its own name.")
    for site in sites:
        scenario, counts = site.scenario, site.counts
        if site.column is None:
            yield Problem(f"The model '{scenario.model.name}' has no egg count to fit.")
        outside = counts.dates[(site.days < 0) | (site.days >= scenario.run.climate.days)]
        if len(outside):
            cause = (
                f"{len(outside)} of the counts ({outside.min().date()} to {outside.max().date()}) "
                f"are outside the run, {scenario.start} to {scenario.end}."
            )
            yield Problem(cause, "Change the run's start or end, or remove them.", counts.file)


def quantity_faults(
    sites: Sequence[CountedHerd], quantities: Sequence[Quantity]
) -> Iterator[Problem]:
    """Yield what is wrong with the names, sites, bounds and priors of the quantities."""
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
