"""scikit-fuzzy as a second back end for Mamdani rule bases.

It fires the rules, combines the conclusions and defuzzifies, on terms sampled over a grid.
It is hundreds of times slower than the native engine, and serves as an independent check.
"""

import math
import operator
import warnings
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from ostertagia.errors import InputError, InputWarning, Problem
from ostertagia.fuzzy.degrees import clause_slots, membership
from ostertagia.fuzzy.operators import AND, OR, Hedge
from ostertagia.fuzzy.parts import And, Condition, Is, Not, RuleSet, Variable
from ostertagia.fuzzy.shapes import Array
from ostertagia.language import joined, msg

DEFAULT_POINTS = 1001
METHODS = {
    "centroid": "centroid",
    "bisector": "bisector",
    "mean_of_maxima": "mom",
    "smallest_of_maxima": "som",
    "largest_of_maxima": "lom",
}


def export(base: RuleSet) -> Any:
    """Return a `ControlSystem` for use elsewhere, and warn of the policies that stay behind."""
    system = control_system(base)
    lost = [msg("that '{name}' is cyclic", name=v.name) for v in base.inputs if v.cyclic]
    lost += [
        msg("the 'no_rule' of '{name}'", name=v.name) for v in base.outputs if v.no_rule != "error"
    ]
    lost += [msg("'out_of_range: error'")] * (base.out_of_range == "error")
    if lost:
        cause = msg("A scikit-fuzzy system cannot record {lost}.", lost=joined(lost, msg(" or ")))
        mend = msg("It clips inputs to their ranges, and gives no output where no rule fires.")
        warnings.warn(Problem(cause, mend, base.file).message, InputWarning, stacklevel=3)
    return system


def control_system(base: RuleSet, universe: Callable[[Variable, int], Array] | None = None) -> Any:
    """Return the rule base as a `skfuzzy.control.ControlSystem`."""
    universe = universe or _universe
    _refuse_unsupported(base)
    from skfuzzy import control

    points = base.samples or DEFAULT_POINTS
    variables = {v.name: control.Antecedent(universe(v, points), v.name) for v in base.inputs}
    for output in base.outputs:
        method = METHODS[base.defuzzifier(output)]
        variables[output.name] = control.Consequent(universe(output, points), output.name, method)

    def term(name: str, word: str, hedges: tuple[Hedge, ...]) -> Any:
        # scikit-fuzzy has no hedges, so a term with hedges becomes a term of its own.
        variable, label = variables[name], " ".join([*map(str, hedges), word])
        while hedges and any(label == other.name for other in base.variable(name).terms):
            label = f"({label})"
        if label not in variable.terms:
            variable[label] = membership(base.variable(name), word, hedges).array(variable.universe)
        return variable[label]

    # An output's unused terms stay behind: with one, scikit-fuzzy fails on arrays.
    for owner in base.inputs:
        for plain in owner.sets:
            term(owner.name, plain.name, ())

    def antecedent(condition: Condition) -> Any:
        if isinstance(condition, Is):
            return term(condition.variable, condition.term, condition.hedges)
        if isinstance(condition, Not):
            return ~antecedent(condition.condition)
        every = isinstance(condition, And)
        if not condition.conditions:
            first, label = variables[base.inputs[0].name], "(always)" if every else "(never)"
            if label not in first.terms:
                first[label] = np.full(len(first.universe), float(every))
            return first[label]
        return reduce(
            operator.and_ if every else operator.or_, map(antecedent, condition.conditions)
        )

    return control.ControlSystem(
        [
            control.Rule(
                antecedent(rule.condition),
                [term(c.output, str(c.term), c.hedges) % rule.weight for c in rule.conclusions],
                and_func=AND[base.operators.and_].array,
                or_func=OR[base.operators.or_].array,
            )
            for rule in base.rules
        ]
    )


def skfuzzy_block(base: RuleSet) -> Callable[[Sequence[Array]], list[Array]]:
    """Return a function from columns of inputs to columns of outputs, NaN where undefined."""
    system = control_system(base)
    from skfuzzy.control import ControlSystemSimulation

    used = {antecedent.label for antecedent in system.antecedents}
    # With its cache on, scikit-fuzzy repeats the previous answer where no rule fires.
    simulation = ControlSystemSimulation(system, cache=False, lenient=True)

    def block(columns: Sequence[Array]) -> list[Array]:
        values = np.full((len(base.outputs), len(columns[0])), math.nan)
        # Row by row, because one undefined row would abort a whole array.
        for row in range(values.shape[1]):
            for variable, column in zip(base.inputs, columns, strict=True):
                if variable.name in used:
                    simulation.input[variable.name] = float(column[row])
            with warnings.catch_warnings():
                # Its calls to numpy are of an old style, which no user can mend.
                warnings.simplefilter("ignore", DeprecationWarning)
                simulation.compute()
            values[:, row] = [simulation.output.get(v.name, math.nan) for v in base.outputs]
        return list(values)

    return block


def _universe(variable: Variable, points: int) -> Array:
    """Share the points equally among the stretches between corners.

    An even grid would miss narrow terms in a wide range. Points close to each corner keep
    vertical sides steep.
    """
    found = [x for term in variable.sets for x in membership(variable, term.name).corners]
    corners = np.unique(np.array([*variable.range, *found], dtype=float))
    widths = np.diff(corners)
    shares = np.linspace(0, 1, math.ceil(points / len(widths)), endpoint=False)
    places = corners[:-1, None] + widths[:, None] * np.append(shares, [1e-9, 1 - 1e-9])
    return np.union1d(places, corners)


def _refuse_unsupported(base: RuleSet) -> None:
    outputs = {output.name for output in base.outputs}
    implication = base.operators.implication
    unsupported: dict[str, bool] = {
        msg("Sugeno inference"): base.type != "mamdani",
        msg("'{name}' implication", name=implication): implication != "min",
        msg("aggregation other than 'max'"): any(
            base.aggregation(v) != "max" for v in base.outputs
        ),
        msg("an output in a condition"): any(c.variable in outputs for c in clause_slots(base)),
        **{f"'{name}'": name not in METHODS for name in map(base.defuzzifier, base.outputs)},
    }
    problems = [
        Problem(
            msg("scikit-fuzzy cannot do {what}.", what=what),
            msg("Use the native back end."),
            base.file,
        )
        for what, found in unsupported.items()
        if found
    ]
    if problems:
        raise InputError(*problems)
