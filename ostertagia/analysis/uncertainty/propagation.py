"""Bands from the parameters alone, from the weather alone, and from both."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ostertagia.analysis.uncertainty.extension import Bands, extend
from ostertagia.analysis.uncertainty.fuzzy_numbers import FuzzyNumber, finite_number
from ostertagia.analysis.uncertainty.outputs import Outputs
from ostertagia.errors import Problem
from ostertagia.language import msg
from ostertagia.model import Array
from ostertagia.scenario.climate import WeatherYears
from ostertagia.scenario.quantities import Values

LEVELS = (0.0, 0.5, 1.0)
SAMPLES = 32
MOST_LEVELS = 21
LEAST_SAMPLES, MOST_SAMPLES = 4, 4096
# A point over the years costs a run for each year, so that search takes fewer.
THINNING = 4

PARAMETERS, WEATHER, BOTH = "parameters", "weather", "both"


@dataclass(frozen=True, eq=False)
class Spread:
    """One source's bands, laid out as in `Bands`, around a `central` row of outputs.

    The weather alone has no cuts: its one level is NaN.
    """

    levels: tuple[float, ...]
    central: Array
    edges: Array
    moved: Array
    gaps: Array
    runs: int


def propagate(
    outputs: Outputs,
    numbers: Mapping[str, FuzzyNumber],
    climates: WeatherYears | None,
    alphas: tuple[float, ...],
    samples: int,
) -> tuple[dict[str, Spread], Bands]:
    """Return the spread by source, and the search that found that of the parameters alone."""
    seed = outputs.scenario.run.seed
    fuzzy, centre = list(numbers.values()), {name: n.centre for name, n in numbers.items()}

    def named(points: Array) -> list[Values]:
        return [dict(zip(numbers, point, strict=True)) for point in points.tolist()]

    own = extend(
        lambda points: outputs.own_weather(named(points)),
        *(fuzzy, alphas, outputs.groups, samples, seed),
    )
    central = next(outputs.own_weather([centre]))[0]
    spreads = {PARAMETERS: Spread(alphas, central, own.edges, own.moved, own.gaps, len(own.points))}
    if climates:
        weathers, size = list(climates.values()), len(outputs.groups)
        low, median, high = next(outputs.over_years([centre], weathers))[:, 0]
        edges = np.array([[low, high]])
        spreads[WEATHER] = Spread(
            (np.nan,), median, edges, edges * np.nan, np.zeros((1, size)), len(weathers)
        )
        fewer = max(2, samples // THINNING)
        both = extend(
            lambda points: (
                np.hstack([block[0], block[-1]])
                for block in outputs.over_years(named(points), weathers)
            ),
            *(fuzzy, alphas, np.tile(outputs.groups, 2), fewer, seed),
            hints=[leaders[: 2 * fewer] for leaders in own.leaders],
        )
        runs = len(both.points) * len(weathers)
        spreads[BOTH] = Spread(
            alphas, median, _outer(both.edges), _outer(both.moved), both.gaps[:, :size], runs
        )
    return spreads, own


def _outer(edges: Array) -> Array:
    """Keep the low edge of the low percentile, and the high edge of the high one."""
    lower, upper = np.split(edges, 2, axis=-1)
    return np.stack([lower[:, 0], upper[:, 1]], axis=1)


def alpha_levels(levels: int | str | Sequence[float]) -> tuple[float, ...]:
    """Return the levels in order, from a list or from a count of them; none if they are faulty."""
    parts = str(levels).split(",") if isinstance(levels, str | int | float) else levels
    given = list(map(finite_number, parts))
    if len(given) == 1 and given[0] in range(2, MOST_LEVELS + 1):
        count = int(given[0] or 0)
        return tuple(step / (count - 1) for step in range(count))
    usable = [alpha for alpha in given if alpha is not None and 0 <= alpha <= 1]
    return tuple(sorted(set(usable))) if len(usable) == len(given) <= MOST_LEVELS else ()


def search_faults(alphas: Sequence[float], samples: int) -> Iterator[Problem]:
    """Yield what is wrong with the levels and the number of samples."""
    if not alphas:
        mend = msg(
            "Give how many, 2 to {most_levels}, or the levels from 0 to 1, such as 0,0.5,1.",
            most_levels=MOST_LEVELS,
        )
        yield Problem(msg("The levels cannot be used."), mend)
    if not isinstance(samples, int) or not LEAST_SAMPLES <= samples <= MOST_SAMPLES:
        mend = msg(
            "Give a whole number from {least_samples} to {most_samples}.",
            least_samples=LEAST_SAMPLES,
            most_samples=MOST_SAMPLES,
        )
        yield Problem(msg("The samples cannot be {samples}.", samples=samples), mend)
