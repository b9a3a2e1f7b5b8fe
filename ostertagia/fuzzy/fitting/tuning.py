"""Least squares on chosen numbers of a rule base, within their room."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import least_squares

from ostertagia.errors import InputError, Problem
from ostertagia.files.rounding import significant
from ostertagia.fuzzy.fitting.observations import Observations, predict
from ostertagia.fuzzy.parameters import Parameter, parameters, placed, select, with_values
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import RuleBase
from ostertagia.language import Option, msg

Bounds = tuple[float, float]

MOST_NUMBERS = 200
MOST_STEPS = 40
GAP = 0.1
"""Neighbours keep this share of the distance that they had, so that no term becomes a sliver."""
PULL = 1e-3
"""A faint pull towards the start, which settles what the data leave open."""
ROUNDING = 0.005
"""Rounding may move the results by this share of the observations' standard deviation."""


@dataclass(frozen=True)
class Tuned:
    """The rules, the numbers that were free, and those of them that no row depends on."""

    base: RuleBase
    free: tuple[Parameter, ...]
    idle: tuple[str, ...]


def choose(base: RuleBase, output: str, wanted: Mapping[str, Bounds | None]) -> list[Parameter]:
    """Return the numbers to tune, with their limits narrowed. A later name's bounds win."""
    known = parameters(base)
    chosen: dict[str, Parameter] = {}
    problems: list[Problem] = []
    conclusions = [p for p in known.values() if p.variable == output]
    for name, bounds in (wanted or {output: None}).items():
        try:
            found = conclusions if name in (output, "conclusions") else select(known, name)
        except InputError as error:
            problems += error.problems
            continue
        movable = [p for p in found if p.limits[0] < p.limits[1]]
        if not movable:
            mend = msg("A corner at the end of an input's range, or beyond any range, stays there.")
            problems.append(Problem(msg("Nothing in '{name}' can move.", name=name), mend))
        for p in movable:
            shift = p.value - dict(p.places).get(name, p.value)
            low, high = (bounds[0] + shift, bounds[1] + shift) if bounds else p.limits
            chosen[p.name] = replace(p, limits=(max(low, p.limits[0]), min(high, p.limits[1])))
    if len(chosen) > MOST_NUMBERS:
        cause = msg(
            "{count:,} numbers are chosen, and at most {most_numbers} can be tuned.",
            count=len(chosen),
            most_numbers=MOST_NUMBERS,
        )
        problems.append(Problem(cause, msg("Name fewer with {tune}.", tune=Option("tune"))))
    if problems:
        raise InputError(*problems)
    return [chosen[name] for name in known if name in chosen]


def tune(base: RuleBase, free: Sequence[Parameter], data: Observations) -> Tuned:
    """Return the nearest best fit, in numbers as round as the fit allows."""
    spread = float(np.std(data.observed)) or float(abs(data.observed[0])) or 1.0
    known = parameters(base)
    start = predict(base, data.inputs, data.output)
    if (holes := np.isnan(start)).any():
        cause = msg(
            "No rule fires for {count} row(s), of which this is the first.", count=holes.sum()
        )
        raise InputError(Problem(cause, msg("Add a rule."), data.file, int(data.lines[holes][0])))
    whole = _Space(base, known, free, data, spread)
    idle = tuple(p.name for p in free if whole.is_idle(p, start))
    moving = [p for p in free if p.name not in idle]
    if not moving:
        return Tuned(base, tuple(free), idle)
    space = _Space(base, known, moving, data, spread)
    first = space.shares()
    anchor = space.values(first)

    def misfit(point: Array) -> Array:
        values = space.values(point - 1)
        errors = (space.predict(values) - data.observed) / spread
        return np.append(np.nan_to_num(errors, nan=1e3), PULL * (values - anchor) / space.scales)

    # Shares run from 1 to 2 here, as the solver's first step is in proportion to its start.
    best = least_squares(
        misfit, 1 + first.clip(1e-3, 1 - 1e-3), bounds=(1, 2), max_nfev=MOST_STEPS, ftol=1e-4
    )
    return Tuned(space.rounded(space.values(best.x - 1)), tuple(free), idle)


class _Space:
    """Gives each free number as a share of the room left above its lower neighbour.

    Every point of the unit box is then a rule base whose terms are valid and in order.
    """

    def __init__(
        self,
        base: RuleBase,
        known: Mapping[str, Parameter],
        free: Sequence[Parameter],
        data: Observations,
        spread: float,
    ) -> None:
        self.base, self.known, self.free, self.data, self.spread = base, known, free, data, spread
        self.scales = np.array([self._scale(p) for p in free])
        self.tops: dict[str, float] = {}
        for p in reversed(free):
            self.tops[p.name] = min(self._limits(p)[1], self._beside(p, p.above, self.tops, 1))

    def _scale(self, p: Parameter) -> float:
        """Return the size of a large change."""
        if p.kind not in ("constant", "slope"):
            low, high = self.known[p.name].limits
            return high - low
        size = max(self.spread, float(np.abs(self.data.observed).max()))
        if p.times:
            size /= float(np.ptp(self.data.inputs[p.times])) or 1.0
        return max(size, abs(p.value))

    def _limits(self, p: Parameter) -> Bounds:
        low, high = p.limits
        centre = min(max(p.value, low), high)
        reach = self._scale(p) * (10 if p.below or p.above else 1000)
        return max(low, centre - reach), min(high, centre + reach)

    def _beside(
        self, p: Parameter, other: str | None, now: Mapping[str, float], side: int
    ) -> float:
        if other is None:
            return side * math.inf
        was = self.known[other].value
        return now.get(other, was) - GAP * (was - p.value)

    def _room(self, p: Parameter, now: Mapping[str, float]) -> Bounds:
        low, high = max(self._limits(p)[0], self._beside(p, p.below, now, -1)), self.tops[p.name]
        if low > high + 1e-9 * self._scale(p):
            mend = msg("Widen the bounds, or tune its neighbours too.")
            raise InputError(
                Problem(
                    msg("'{name}' has no room within its bounds and in order.", name=p.name), mend
                )
            )
        return min(low, high), high

    def shares(self) -> Array:
        """Return the point nearest to the rules as they are."""
        now: dict[str, float] = {}
        shares = []
        for p in self.free:
            low, high = self._room(p, now)
            now[p.name] = min(max(p.value, low), high)
            shares.append((now[p.name] - low) / (high - low) if high > low else 0.5)
        return np.array(shares)

    def values(self, shares: Array) -> Array:
        now: dict[str, float] = {}
        for p, share in zip(self.free, shares, strict=True):
            low, high = self._room(p, now)
            now[p.name] = min(low + share * (high - low), high)
        return np.array(list(now.values()))

    def predict(self, values: Array) -> Array:
        changed = placed(self.base, zip(self.free, values, strict=True))
        return predict(changed, self.data.inputs, self.data.output)

    def is_idle(self, p: Parameter, start: Array) -> bool:
        """Say whether no result depends on a number. One outside its bounds must still move."""
        if not p.limits[0] <= p.value <= p.limits[1]:
            return False
        low = max(self._limits(p)[0], self._beside(p, p.below, {}, -1))
        high = min(self._limits(p)[1], self._beside(p, p.above, {}, 1))
        tried = (placed(self.base, [(p, p.value + (end - p.value) / 10)]) for end in (low, high))
        moves = (predict(each, self.data.inputs, self.data.output) - start for each in tried)
        return all(np.abs(move).max() <= 1e-9 * self.spread for move in moves)

    def rounded(self, values: Array) -> RuleBase:
        exact = self.predict(values)
        for digits in range(3, 13):
            short = {
                p.name: min(max(_round(value, scale, digits), p.limits[0]), p.limits[1])
                for p, value, scale in zip(self.free, values, self.scales, strict=True)
            }
            with suppress(InputError):
                base = with_values(self.base, short)
                moved = predict(base, self.data.inputs, self.data.output) - exact
                if np.sqrt(np.mean(moved**2)) <= ROUNDING * self.spread:
                    return base
        return placed(self.base, zip(self.free, values, strict=True))


def _round(value: float, scale: float, digits: int) -> float:
    """Round to significant digits, and drop what is nothing beside the scale."""
    return round(significant(value, digits), digits + 1 - math.floor(math.log10(scale))) + 0.0
