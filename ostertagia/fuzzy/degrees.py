"""The first half of inference: how far each term holds, and how strongly each rule fires."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from graphlib import CycleError, TopologicalSorter
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ostertagia.errors import InputError, Problem
from ostertagia.fuzzy.operators import AGGREGATIONS, AND, OR, Hedge, hedged
from ostertagia.fuzzy.parts import And, Condition, Is, Not, RuleSet, Term, Variable, clauses
from ostertagia.fuzzy.shapes import SHAPES, Array, Curve
from ostertagia.language import msg


@dataclass(frozen=True)
class Membership:
    """A term with its hedges, as a function over the range of its variable."""

    array: Callable[[Array], Array]
    scalar: Curve
    corners: tuple[float, ...]
    """Sorted and within the range, whose ends are among them."""
    degree: int | None
    """As in `Shape`."""


def membership(variable: Variable, term: str, hedges: tuple[Hedge, ...] = ()) -> Membership:
    """Return the membership function of a term, for values within the variable's range."""
    found = variable.term(term)
    if not isinstance(found, Term):
        raise InputError(
            Problem(
                msg(
                    "The term '{term}' of '{name}' is not a fuzzy set.",
                    term=term,
                    name=variable.name,
                )
            )
        )
    shape, numbers = SHAPES[found.shape], found.parameters
    low, high = variable.range
    corners = list(shape.corners(*numbers))
    turns = _turns(variable, found) if variable.cyclic else []
    if found.shape == "trapezoid" and not variable.cyclic:
        # A side beyond the range need not be worked out.
        a, b, c, d = numbers
        numbers = (-math.inf if b <= low else a, b, c, math.inf if c >= high else d)
    plain = shape.scalar(*numbers)
    first, last = min(corners, default=low), max(corners, default=high)

    def array(x: Array) -> Array:
        degree = shape.array(x, *numbers)
        for turn in turns:
            beyond = x + turn
            within = (first <= beyond) & (beyond <= last)
            degree = np.maximum(degree, shape.array(beyond, *numbers) * within)
        return hedged(degree, hedges) if hedges else degree

    def scalar(x: float) -> float:
        degree = plain(x)
        for turn in turns:
            if first <= x + turn <= last:
                degree = max(degree, plain(x + turn))
        return hedged(degree, hedges) if hedges else degree

    places = {corner - turn for corner in corners for turn in (0.0, *turns)}
    return Membership(
        array,
        scalar if turns or hedges else plain,
        (float(low), *sorted(float(x) for x in places if low < x < high), float(high)),
        shape.degree if set(hedges) <= {"not"} else None,
    )


def point_value(output: Variable, name: str) -> float | None:
    """Return the place of a term of no width: one that holds at a single point of the range."""
    term = membership(output, name)
    corners = np.array(term.corners)
    if term.degree is None or term.array(corners[:-1] / 2 + corners[1:] / 2).any():
        return None
    places = corners[term.array(corners) > 0]
    return float(places[0]) if len(places) == 1 else None


def _turns(variable: Variable, term: Term) -> list[float]:
    """Return the shifts that bring round the parts of a term beyond the ends of a cycle.

    Only what lies between its corners comes round: an endless shoulder would cover the cycle.
    """
    shape = SHAPES[term.shape]
    low, high = variable.range
    corners = sorted(shape.corners(*term.parameters))
    if not corners:
        return []
    at_ends = shape.array(np.array([corners[0], corners[-1]], dtype=float), *term.parameters)
    if shape.degree is None and at_ends.max() > 0.5:
        return []
    return [high - low] * (corners[-1] >= high) + [low - high] * (corners[0] <= low)


def into_range(variable: Variable, x: Any) -> Any:
    """Wrap the values of a cyclic variable, and clip those of any other."""
    low, high = variable.range
    if not variable.cyclic:
        return np.clip(x, low, high)
    with np.errstate(invalid="ignore"):
        wrapped = low + (x - low) % (high - low)
    return np.where((low <= x) & (x < high), x, np.where(wrapped >= high, low, wrapped))


def compile_condition(
    base: RuleSet, condition: Condition, slots: Mapping[Is, int], kind: str
) -> Callable[[Sequence[Any]], Any]:
    """Return the condition as a function of its clauses' degrees, of kind "scalar" or "array"."""
    if isinstance(condition, Is):
        return itemgetter(slots[condition])
    if isinstance(condition, Not):
        inner = compile_condition(base, condition.condition, slots, kind)
        return lambda degrees: 1 - inner(degrees)
    every = isinstance(condition, And)
    combine = getattr(AND[base.operators.and_] if every else OR[base.operators.or_], kind)
    places = [slots[part] for part in condition.conditions if isinstance(part, Is)]
    # Rule grids are made of these two forms; spelling them out halves their cost.
    if len(places) == len(condition.conditions) == 2:
        i, j = places
        return lambda degrees: combine(degrees[i], degrees[j])
    if len(places) == len(condition.conditions) == 3:
        i, j, k = places
        return lambda degrees: combine(combine(degrees[i], degrees[j]), degrees[k])
    parts = [compile_condition(base, part, slots, kind) for part in condition.conditions]
    if not parts:
        return lambda degrees: float(every)
    return lambda degrees: reduce(combine, [part(degrees) for part in parts])


def clause_slots(base: RuleSet) -> dict[Is, int]:
    """Give a number to each distinct clause in the rules."""
    found = dict.fromkeys(clause for rule in base.rules for clause in clauses(rule.condition))
    return {clause: slot for slot, clause in enumerate(found)}


def compile_strengths(base: RuleSet) -> Callable[[Sequence[Array]], list[Array]]:
    """Return a function from columns of inputs, within range, to the strength of each rule."""
    slots = clause_slots(base)
    columns = {variable.name: column for column, variable in enumerate(base.inputs)}
    curves = [
        (slot, columns[c.variable], membership(base.variable(c.variable), c.term, c.hedges).array)
        for c, slot in slots.items()
        if c.variable in columns
    ]
    feeders = {
        clause: [
            number
            for number, rule in enumerate(base.rules)
            for conclusion in rule.conclusions
            if (conclusion.output, conclusion.term) == (clause.variable, clause.term)
        ]
        for clause in slots
        if clause.variable not in columns
    }
    steps = [
        (
            number,
            compile_condition(base, base.rules[number].condition, slots, "array"),
            base.rules[number].weight,
            [clause for clause in clauses(base.rules[number].condition) if clause in feeders],
        )
        for number in _firing_order(base, feeders)
    ]

    def strengths(inputs: Sequence[Array]) -> list[Array]:
        degrees: list[Any] = [None] * len(slots)
        for slot, column, curve in curves:
            degrees[slot] = curve(inputs[column])
        fired: list[Any] = [None] * len(steps)
        for number, condition, weight, chained in steps:
            for clause in chained:
                merge = AGGREGATIONS[base.aggregation(base.variable(clause.variable))].array
                total = reduce(merge, [fired[rule] for rule in feeders[clause]], 0.0)
                degrees[slots[clause]] = hedged(np.minimum(total, 1.0), clause.hedges)
            degree = condition(degrees)
            if not isinstance(degree, np.ndarray):
                degree = np.full(len(inputs[0]), degree)
            fired[number] = degree if weight == 1 else degree * weight
        return fired

    return strengths


def _firing_order(base: RuleSet, feeders: Mapping[Is, list[int]]) -> list[int]:
    """Put each rule that asks about an output after the rules that conclude it."""
    needs = {
        number: [feeder for c in clauses(rule.condition) for feeder in feeders.get(c, ())]
        for number, rule in enumerate(base.rules)
    }
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise InputError(
            Problem(
                msg("This rule depends on its own conclusion."),
                msg("Write its condition in terms of the inputs."),
                base.file,
                base.rules[error.args[1][0]].line,
            )
        ) from None


def memberships(variable: Variable, values: ArrayLike) -> dict[str, Array]:
    """Return the degree of each term at the values, clipped or wrapped as in inference."""
    given = into_range(variable, np.asarray(values, dtype=float))
    return {
        term.name: np.where(
            np.isnan(given),
            math.nan,
            membership(variable, term.name).array(np.ravel(given)).reshape(given.shape),
        )
        for term in variable.sets
    }


def rule_strengths(base: RuleSet, inputs: Mapping[str, ArrayLike]) -> Array:
    """Return how strongly each rule fires, weight included, with the rules on the first axis."""
    given = np.broadcast_arrays(
        *(into_range(v, np.asarray(inputs[v.name], dtype=float)) for v in base.inputs)
    )
    fired = compile_strengths(base)([x.ravel() for x in given])
    table = np.reshape(fired, (len(fired), *given[0].shape))
    return np.where(np.isnan(given).any(axis=0), math.nan, table)
