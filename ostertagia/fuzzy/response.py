"""What a rule base gives over its inputs, as plain data: spans to view, curves, surfaces, grids."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.rounding import significant
from ostertagia.fuzzy.degrees import membership, memberships
from ostertagia.fuzzy.phrasing import write_linear
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import And, Conclusion, Is, Linear, RuleBase, Variable
from ostertagia.language import msg

FLAT = 0.01
"""A term is flat where its degree changes by less than this."""
MOST_CELLS = 4096


@dataclass(frozen=True)
class View:
    """The span of a variable in which its terms change.

    With `linear_below`, the scale is logarithmic above that value, and can still show zero.
    """

    low: float
    high: float
    corners: tuple[float, ...] = ()
    linear_below: float | None = None

    def at(self, shares: Array) -> Array:
        """Return the values that lie these shares of the way along the scale."""
        if (knee := self.linear_below) is None:
            return self.low + shares * (self.high - self.low)
        start, end = math.asinh(self.low / knee), math.asinh(self.high / knee)
        return np.clip(knee * np.sinh(start + shares * (end - start)), self.low, self.high)

    def values(self, count: int) -> Array:
        """Return evenly spread values, and the corners, where a hole may be a single point."""
        inside = [x for x in self.corners if self.low <= x <= self.high]
        kept = inside[:: 1 + len(inside) // (2 * count)]
        return np.union1d(self.at(np.linspace(0, 1, count)), kept)

    def including(self, value: float) -> "View":
        """Return the view, widened to show a value."""
        return replace(self, low=min(self.low, value), high=max(self.high, value))


def view_of(*versions: Variable) -> View:
    """Return the span to show of a variable, or of several versions of one.

    A far end of the range is left out only if every term is flat all the way to it.
    """
    low, high = min(v.range[0] for v in versions), max(v.range[1] for v in versions)
    terms = [membership(v, term.name) for v in versions for term in v.sets]
    corners = sorted({x for term in terms for x in term.corners})
    inner = [x for x in corners if low < x < high]
    if not inner or any(v.cyclic for v in versions):
        return View(low, high, tuple(corners))

    def flat(start: float, end: float) -> bool:
        x = np.linspace(start, end, 33)[1:]
        return all(np.ptp(term.array(x)) < FLAT for term in terms)

    first = inner[0] if flat(inner[0], low) else low
    last = inner[-1] if flat(inner[-1], high) else high
    positive = sorted({x for x in (*inner, last) if x > 0})
    if low >= 0 and last >= 100 * positive[0] and last >= 8 * np.median(positive):
        return View(low, min(high, 2 * last), tuple(corners), positive[0])
    width = last - first or min(first - low, high - last)
    return View(
        low if first - low <= width / 2 else first - width / 5,
        high if high - last <= width / 2 else last + width / 5,
        tuple(corners),
    )


def term_curves(variable: Variable, view: View | None = None) -> tuple[Array, dict[str, Array]]:
    """Return values of a variable, and each term's degree at them."""
    x = (view or view_of(variable)).values(401)
    x = x[(variable.range[0] <= x) & (x <= variable.range[1])]
    return x, memberships(variable, x)


def typical(variable: Variable) -> float:
    """Return a round value at which the middle term of an input holds best."""
    x, degrees = term_curves(variable)
    peaks = sorted(np.median(x[each == each.max()]) for each in degrees.values())
    middle = peaks[(len(peaks) - 1) // 2] if peaks else np.median(x)
    rounded = significant(middle, 3)
    return rounded if x[0] <= rounded <= x[-1] else float(middle)


def check_inputs(base: RuleBase, given: Mapping[str, float]) -> list[Problem]:
    """Return the faults of values given for some inputs."""
    names, problems = [variable.name for variable in base.inputs], []
    for name, value in given.items():
        if name not in names:
            problems.append(
                Problem(msg("The rules have no input '{name}'.", name=name), suggest(name, names))
            )
        elif not math.isfinite(value):
            problems.append(
                Problem(
                    msg("'{name}' is not a finite number.", name=name),
                    msg("Write one such as 12.5."),
                )
            )
    return problems


def held_values(base: RuleBase, given: Mapping[str, float]) -> dict[str, float]:
    """Return a value for every input: the given one, or else a typical one."""
    if problems := check_inputs(base, given):
        raise InputError(*problems)
    return {v.name: given[v.name] if v.name in given else typical(v) for v in base.inputs}


def with_holes(base: RuleBase) -> RuleBase:
    """Return rules that refuse no input, and give NaN wherever no rule fires."""
    outputs = tuple(replace(output, no_rule="nan") for output in base.outputs)
    return replace(base, outputs=outputs, out_of_range="clip")


@dataclass(frozen=True, eq=False)
class Response:
    """Each output along one input (a curve) or two (a surface), with NaN where no rule fires.

    The arrays in `outputs` have an axis for each of `axes`, in that order.
    """

    axes: dict[str, Array]
    held: dict[str, float]
    outputs: dict[str, Array]


def responses(
    base: RuleBase, sweeps: Sequence[Mapping[str, View]], held: Mapping[str, float]
) -> list[Response]:
    """Return the response along each set of inputs, with the others at their `held` values."""
    tolerant, found = with_holes(base), []
    for sweep in sweeps:
        count = 301 if len(sweep) == 1 else 121 if len(held) == 2 else 41
        axes = {name: view.values(count) for name, view in sweep.items()}
        mesh = np.meshgrid(*axes.values(), indexing="ij")
        others = {name: value for name, value in held.items() if name not in axes}
        values = tolerant.evaluate({**others, **dict(zip(axes, mesh, strict=True))})
        outputs = {name: np.broadcast_to(each, mesh[0].shape) for name, each in values.items()}
        found.append(Response(axes, others, outputs))
    return found


def conclusion_label(conclusion: Conclusion) -> str:
    """Return what a rule says of an output, as in "very low" or "0.1 * rain"."""
    term = conclusion.term
    hedges = (h if isinstance(h, str) else f"power {h:g}" for h in conclusion.hedges)
    return " ".join([*hedges, term if isinstance(term, str) else write_linear(term)])


@dataclass(frozen=True)
class Cell:
    """One rule of a grid. `rule` is its index, and `level` is about where it puts the output."""

    rule: int
    conclusion: str
    weight: float
    level: float


@dataclass(frozen=True)
class RuleGrid:
    """Rules by the terms that they ask for. With many inputs, a row has several terms."""

    row_inputs: tuple[str, ...]
    column_inputs: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    columns: tuple[tuple[str, ...], ...]
    cells: dict[tuple[int, int], Cell]


def rule_grid(base: RuleBase, output: Variable) -> RuleGrid | None:
    """Return an output's rules as a grid, if each asks for one plain term of the same inputs."""
    asked: list[tuple[int, dict[str, str], Conclusion]] = []
    for number, rule in enumerate(base.rules):
        for conclusion in (c for c in rule.conclusions if c.output == output.name):
            condition = rule.condition
            parts = condition.conditions if isinstance(condition, And) else (condition,)
            terms = {p.variable: p.term for p in parts if isinstance(p, Is) and not p.hedges}
            if len(terms) != len(parts):
                return None
            asked.append((number, terms, conclusion))
    used = [v for v in base.inputs if asked and v.name in asked[0][1]]
    names = [v.name for v in used]
    if not used or any(terms.keys() != set(names) for _, terms, _ in asked):
        return None
    if math.prod(len(v.terms) for v in used) > MOST_CELLS:
        return None
    half = (len(used) + 1) // 2
    rows, columns = (
        {
            key: place
            for place, key in enumerate(product(*([t.name for t in v.terms] for v in side)))
        }
        for side in (used[:half], used[half:])
    )
    levels, cells = _levels(base, output), {}
    for number, terms, conclusion in asked:
        key = tuple(terms[name] for name in names)
        cells[rows[key[:half]], columns[key[half:]]] = Cell(
            number, conclusion_label(conclusion), base.rules[number].weight, levels[conclusion.term]
        )
    if len(cells) < len(asked):
        return None
    return RuleGrid(tuple(names[:half]), tuple(names[half:]), tuple(rows), tuple(columns), cells)


def linear_value(linear: Linear, inputs: Mapping[str, float]) -> float:
    """Return a Sugeno conclusion at these inputs."""
    return linear.constant + sum(slope * inputs[name] for name, slope in linear.coefficients)


def _levels(base: RuleBase, output: Variable) -> dict[Any, float]:
    if output.sets:
        return {term.name: typical(replace(output, terms=(term,))) for term in output.sets}
    held = held_values(base, {})
    terms = {c.term for r in base.rules for c in r.conclusions if c.output == output.name}
    lines = {term: output.term(term) if isinstance(term, str) else term for term in terms}
    return {key: linear_value(x, held) for key, x in lines.items() if isinstance(x, Linear)}
