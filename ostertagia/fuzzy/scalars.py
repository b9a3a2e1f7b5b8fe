"""Inference on single numbers in plain Python, which is many times quicker than numpy for them.

The corners of an input's terms cut its range into cells. In a cell most terms are zero, and so
most rules cannot fire; only the others are evaluated. Anything unusual (an array, NaN, an
undefined output) is handed to the array path, so that each policy is written once.
"""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ostertagia.fuzzy.centroid import Centroid
from ostertagia.fuzzy.degrees import clause_slots, compile_condition, into_range, membership
from ostertagia.fuzzy.operators import Hedge, hedged
from ostertagia.fuzzy.outputs import MamdaniOutput, SugenoOutput
from ostertagia.fuzzy.parts import And, Condition, Evaluator, Is, RuleSet, Variable
from ostertagia.fuzzy.shapes import Curve

MOST_RULES_REMEMBERED = 200_000

Strength = Callable[[Sequence[float]], float]
Conclude = Callable[[list[float], list[float]], float]
"""From the degrees of the clauses and the values of the inputs to the value of an output."""


def scalar_evaluator(
    base: RuleSet, outputs: Sequence[MamdaniOutput | SugenoOutput], arrays: Evaluator
) -> Evaluator:
    """Return an evaluator that is quick on single numbers and leaves the rest to `arrays`."""
    slots = clause_slots(base)
    chained = {clause.variable for clause in slots} - {variable.name for variable in base.inputs}
    if chained or any(isinstance(o, MamdaniOutput) and not o.centroid for o in outputs):
        return arrays
    readers = [(v.name, v, *_cells(v, slots)) for v in base.inputs]
    conditions = [compile_condition(base, rule.condition, slots, "scalar") for rule in base.rules]
    rules = [(condition, r.weight) for condition, r in zip(conditions, base.rules, strict=True)]
    needs = [{slots[clause] for clause in _necessary(rule.condition)} for rule in base.rules]
    refuses = base.out_of_range == "error"
    zeros = [0.0] * len(slots)
    plans: dict[int, list[tuple[str, Conclude]]] = {}

    def plan_for(key: int, values: list[float]) -> list[tuple[str, Conclude]]:
        alive = {
            slot
            for (_, _, edges, _, cells), x in zip(readers, values, strict=True)
            for slot, _ in cells[bisect_right(edges, x)] or ()
        }
        live = {number for number, needed in enumerate(needs) if needed <= alive}
        plan = [
            (variable.name, _plan(output, rules, live))
            for variable, output in zip(base.outputs, outputs, strict=True)
        ]
        if len(plans) * len(rules) > MOST_RULES_REMEMBERED:
            plans.clear()
        plans[key] = plan
        return plan

    def evaluate(
        inputs: Mapping[str, Any], clipped: Counter[str] | None, filled: Counter[str] | None
    ) -> dict[str, Any]:
        degrees = zeros.copy()
        values = []
        outside: tuple[str, ...] = ()
        key = 0
        for name, variable, edges, count, cells in readers:
            x = inputs.get(name)
            if type(x) is not float:
                if not (isinstance(x, float) or (type(x) is int and abs(x) < 1e300)):
                    return arrays(inputs, clipped, filled)
                x = float(x)
            cell = bisect_right(edges, x)
            curves = cells[cell]
            if curves is None:
                if not math.isfinite(x) or (refuses and not variable.cyclic):
                    return arrays(inputs, clipped, filled)
                if variable.cyclic:
                    x = float(into_range(variable, x))
                else:
                    x = variable.range[cell > 0]
                    outside += (name,)
                cell = bisect_right(edges, x)
                curves = cells[cell] or []
            for slot, curve in curves:
                degrees[slot] = curve(x)
            values.append(x)
            key = key * count + cell
        results = {}
        for name, conclude in plans.get(key) or plan_for(key, values):
            results[name] = value = conclude(degrees, values)
            if value != value:
                return arrays(inputs, clipped, filled)
        if outside and clipped is not None:
            for name in outside:
                clipped[name] += 1
        return results

    return evaluate


def _necessary(condition: Condition) -> list[Is]:
    """Return clauses without which the condition is zero."""
    if isinstance(condition, And):
        return [clause for part in condition.conditions for clause in _necessary(part)]
    return [condition] if isinstance(condition, Is) else []


def _cells(
    variable: Variable, slots: Mapping[Is, int]
) -> tuple[list[float], int, list[list[tuple[int, Curve]] | None]]:
    """Return the cells' edges, their number, and the clauses that are not zero in each.

    A corner is a cell of its own, as a side may be vertical. The outermost cells, out of range,
    hold None; NaN falls in the last.
    """
    terms = {
        slot: membership(variable, clause.term, clause.hedges)
        for clause, slot in slots.items()
        if clause.variable == variable.name
    }
    corners = {*variable.range, *(corner for term in terms.values() for corner in term.corners)}
    edges = sorted({*corners, *(math.nextafter(corner, math.inf) for corner in corners)})
    if variable.cyclic:
        edges.pop()
    probes = np.array([(a, a / 2 + b / 2, math.nextafter(b, a)) for a, b in pairwise(edges)])
    cells: list[list[tuple[int, Curve]]] = [[] for _ in probes]
    for slot, term in terms.items():
        for cell in np.flatnonzero(term.array(probes).any(axis=1) | (term.degree is None)):
            cells[cell].append((slot, term.scalar))
    return edges, len(cells) + 2, [None, *cells, None]


def _plan(
    output: MamdaniOutput | SugenoOutput, rules: Sequence[tuple[Strength, float]], live: set[int]
) -> Conclude:
    if isinstance(output, SugenoOutput):
        return _sugeno(output, rules, live)
    assert output.centroid
    return _mamdani(output.centroid, output.groups, rules, live)


def _mamdani(
    centroid: Centroid,
    groups: Sequence[Sequence[int]],
    rules: Sequence[tuple[Strength, float]],
    live: set[int],
) -> Conclude:
    steps = [(*rules[n], term) for term, group in enumerate(groups) for n in group if n in live]
    zeros = [0.0] * len(groups)
    defuzzify = centroid.scalar

    def conclude(degrees: list[float], values: list[float]) -> float:
        strengths = zeros.copy()
        for condition, weight, term in steps:
            strength = condition(degrees) * weight
            if strength > strengths[term]:
                strengths[term] = strength
        return defuzzify(strengths)

    return conclude


def _sugeno(
    output: SugenoOutput, rules: Sequence[tuple[Strength, float]], live: set[int]
) -> Conclude:
    steps = [
        (*(_with_hedges(*rules[n], hedges) if hedges else rules[n]), constant, slopes)
        for n, hedges, constant, slopes in output.conclusions
        if n in live or hedges
    ]
    averaged = output.averaged
    lowest, highest = output.bounds

    def conclude(degrees: list[float], values: list[float]) -> float:
        total = weights = 0.0
        for condition, weight, value, slopes in steps:
            strength = condition(degrees) * weight
            if slopes:
                for column, slope in slopes:
                    value += slope * values[column]
            total += strength * value
            weights += strength
        if weights <= 0.0:
            return math.nan
        if averaged:
            total /= weights
        return lowest if total < lowest else highest if total > highest else total

    return conclude


def _with_hedges(
    condition: Strength, weight: float, hedges: tuple[Hedge, ...]
) -> tuple[Strength, float]:
    return (lambda degrees: hedged(condition(degrees) * weight, hedges)), 1.0
