"""Rule bases that are provably tables, evaluated as tables.

Most rates of a daily loop are averages of constants under straight terms. Interpolating between
the corners gives the same numbers as firing the rules, in a few operations. A table answers only
for inputs within range, and gives None otherwise, so that each policy for awkward input stays in
`inference`.
"""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ostertagia.fuzzy.degrees import membership
from ostertagia.fuzzy.outputs import SugenoOutput, polyline, unbroken_degrees
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import And, Is, RuleBase, Variable

MOST_CORNERS = 64
"""For each of two inputs. The cost of `Grid` on arrays grows with them."""


class Axis:
    """An input, the points at which a table has values, and the range in which it answers."""

    def __init__(
        self, name: str, points: Sequence[float], low: float = -math.inf, high: float = math.inf
    ) -> None:
        self.name, self.low, self.high = name, low, high
        self.points = [float(point) for point in points]
        self.array = np.array(self.points)

    def read(self, inputs: Mapping[str, Any]) -> Any:
        """Return a float for one value and an array for more; None for NaN or out of range."""
        x = inputs[self.name]
        if type(x) is np.ndarray:
            if x.size == 1:
                x = x.item()
            else:
                return x if x.size and self.low <= x.min() and x.max() <= self.high else None
        return float(x) if isinstance(x, float) and self.low <= x <= self.high else None

    def locate(self, x: float) -> tuple[int, float]:
        """Return the stretch between two points that is nearest to x, and the share passed."""
        points = self.points
        if x <= points[0]:
            return 0, 0.0
        if x >= points[-1]:
            return len(points) - 2, 1.0
        i = bisect_right(points, x) - 1
        return i, (x - points[i]) / (points[i + 1] - points[i])


class Line:
    """Straight lines between points, level beyond the ends."""

    def __init__(self, axis: Axis, values: Array) -> None:
        self.axis, self.values, self._values = axis, values, values.tolist()
        self.axes = (axis,)
        self.bounds = (float(values.min()), float(values.max()))

    def __call__(self, inputs: Mapping[str, Any]) -> Any:
        x = self.axis.read(inputs)
        if type(x) is float:
            i, share = self.axis.locate(x)
            return between(self._values[i], self._values[i + 1], share)
        return None if x is None else _held(self.on_arrays(inputs), self.bounds)

    def on_floats(self, inputs: Mapping[str, float]) -> float:
        """Return the value at any one point, NaN included."""
        return float(self.on_arrays(inputs))

    def on_arrays(self, inputs: Mapping[str, Any]) -> Array:
        """Return the values at any points, NaN included."""
        values: Array = np.interp(inputs[self.axis.name], self.axis.array, self.values)
        return values


class Grid:
    """Bilinear interpolation in a table of (first, second) values, level beyond the ends."""

    def __init__(self, first: Axis, second: Axis, values: Array) -> None:
        self.axes = (first, second)
        self.values, self._values = values, values.tolist()
        self.bounds = (float(values.min()), float(values.max()))

    def __call__(self, inputs: Mapping[str, Any]) -> Any:
        (first, second), table = self.axes, self.values
        x, y = first.read(inputs), second.read(inputs)
        if x is None or y is None:
            return None
        if type(x) is float and type(y) is float:
            (i, across), (j, along) = first.locate(x), second.locate(y)
            near, far = self._values[i], self._values[i + 1]
            return between(
                between(near[j], near[j + 1], along), between(far[j], far[j + 1], along), across
            )
        # The first input is to be the one value, or else the one with fewer points.
        if type(y) is float or (type(x) is not float and len(second.points) < len(first.points)):
            first, second, table, x, y = second, first, table.T, y, x
        if type(x) is float:
            i, share = first.locate(x)
            values = np.interp(y, second.array, (1 - share) * table[i] + share * table[i + 1])
            values = np.array(values, copy=None, ndmin=np.ndim(inputs[first.name]))
        else:
            values = np.interp(y, second.array, table[0])
            for i, step in enumerate(table[1:] - table[:-1]):
                start, end = first.points[i : i + 2]
                shares = _held((x - start) / (end - start), (0.0, 1.0))
                values = values + shares * np.interp(y, second.array, step)
        return _held(values, self.bounds)


def between(start: float, end: float, share: float) -> float:
    """Interpolate from the nearer end, which is exact at both and cannot pass either."""
    return start + share * (end - start) if share < 0.5 else end - (1 - share) * (end - start)


def _held(values: Array, bounds: tuple[float, float]) -> Array:
    """Clip in place, without the overhead of `numpy.clip`."""
    return np.minimum(np.maximum(values, bounds[0], out=values), bounds[1], out=values)


def as_table(base: RuleBase) -> Line | Grid | None:
    """Return the table that equals the first output of a rule base, if there provably is one."""
    if base.type != "sugeno" or base.backend != "native":
        return None
    output = SugenoOutput(base, base.outputs[0])
    if line := polyline(base, output):
        axis, values = _axis(base.inputs[0], *line)
        return Line(axis, values.clip(*output.bounds))
    return _grid(base, output) if len(base.inputs) == 2 else None


def _axis(variable: Variable, corners: Array, values: Array) -> tuple[Axis, Array]:
    """Return an input's axis and the values along it, less the level stretches at its ends."""
    while len(corners) > 2 and np.array_equal(values[0], values[1]):
        corners, values = corners[1:], values[1:]
    while len(corners) > 2 and np.array_equal(values[-1], values[-2]):
        corners, values = corners[:-1], values[:-1]
    low, high = variable.range
    last = math.nextafter(high, low) if variable.cyclic else high
    return Axis(variable.name, corners.tolist(), low, last), values


def _grid(base: RuleBase, output: SugenoOutput) -> Grid | None:
    """Tabulate rules that each multiply one straight, unbroken term of each input.

    Between corners every strength is then bilinear. If the strengths have the same sum at all
    corners, they have it everywhere, and so their average of constants is bilinear too.
    """
    if base.operators.and_ != "product" or not math.isfinite(output.bounds[0]):
        return None
    names = sorted(variable.name for variable in base.inputs)
    asked = []
    for number, hedges, _, _ in output.conclusions:
        condition = base.rules[number].condition
        parts = condition.conditions if isinstance(condition, And) else ()
        clauses = {part.variable: part for part in parts if isinstance(part, Is)}
        if hedges or len(parts) != 2 or sorted(clauses) != names:
            return None
        asked.append(clauses)
    sides = []
    for variable in base.inputs:
        own = [clauses[variable.name] for clauses in asked]
        terms = {c: membership(variable, c.term, c.hedges) for c in dict.fromkeys(own)}
        side = unbroken_degrees(list(terms.values()))
        if side is None or len(side[0]) > MOST_CORNERS:
            return None
        degrees = dict(zip(terms, side[1], strict=True))
        sides.append((side[0], np.array([degrees[clause] for clause in own])))
    (rows, by_row), (columns, by_column) = sides
    weighted = by_row.T * [base.rules[number].weight for number, *_ in output.conclusions]
    sums = weighted @ by_column
    if not sums.all() or np.ptp(sums) > 1e-15 * sums.max():
        return None
    values = (weighted * [constant for _, _, constant, _ in output.conclusions]) @ by_column / sums
    first, values = _axis(base.inputs[0], rows, values.clip(*output.bounds))
    second, values = _axis(base.inputs[1], columns, values.T)
    return Grid(first, second, values.T)
