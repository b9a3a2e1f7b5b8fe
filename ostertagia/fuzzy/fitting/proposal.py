"""A first Sugeno rule base from observations alone."""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.files.rounding import significant
from ostertagia.fuzzy.degrees import rule_strengths
from ostertagia.fuzzy.fitting.observations import Observations, predict
from ostertagia.fuzzy.fitting.tuning import ROUNDING
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import (
    And,
    Conclusion,
    Is,
    Linear,
    Operators,
    Rule,
    RuleBase,
    Term,
    Variable,
)
from ostertagia.language import Option, msg

NAMES = {
    2: ("low", "high"),
    3: ("low", "medium", "high"),
    4: ("lowest", "low", "high", "highest"),
    5: ("lowest", "low", "medium", "high", "highest"),
    6: ("lowest", "lower", "low", "high", "higher", "highest"),
    7: ("lowest", "lower", "low", "medium", "high", "higher", "highest"),
}
MOST_RULES = 256
STARTS = 4
SHRINKAGE = 0.01
"""Each rule is drawn towards the fit to all rows, with the weight of this much of one row."""


def propose(data: Observations, terms: int = 3, order: int = 0, seed: int = 0) -> RuleBase:
    """Return a rule for each combination of terms, so that no inputs are left without one.

    An input with fewer distinct values than `terms` gets fewer terms.
    """
    if terms not in NAMES or order not in (0, 1):
        raise InputError(Problem(msg("A proposal has 2 to 7 terms, and order 0 or 1.")))
    if terms ** len(data.inputs) > MOST_RULES:
        cause = msg(
            "{count} inputs of {terms} terms need over {most_rules} rules.",
            count=len(data.inputs),
            terms=terms,
            most_rules=MOST_RULES,
        )
        raise InputError(
            Problem(
                cause,
                msg(
                    "Choose inputs with {inputs}, or lower {terms}.",
                    inputs=Option("inputs"),
                    terms=Option("terms"),
                ),
            )
        )
    chance = np.random.default_rng(seed)
    inputs = tuple(_partition(name, x, terms, chance) for name, x in data.inputs.items())
    cells = product(*([Is(v.name, term.name) for term in v.terms] for v in inputs))
    rules = tuple(Rule(And(cell) if len(cell) > 1 else cell[0], ()) for cell in cells)
    output = Variable(data.output, (-math.inf, math.inf))
    base = RuleBase(data.output, "sugeno", inputs, (output,), rules, Operators(and_="product"))
    numbers = _conclusions(rule_strengths(base, data.inputs).T, data, order)
    exact = predict(_concluding(base, numbers, 17), data.inputs, data.output)
    for digits in range(3, 18):
        short = _concluding(base, numbers, digits)
        moved = predict(short, data.inputs, data.output) - exact
        if np.sqrt(np.mean(moved**2)) <= ROUNDING * np.std(data.observed):
            break
    return short


def _partition(name: str, x: Array, terms: int, chance: np.random.Generator) -> Variable:
    """Return terms that peak at the centres of fuzzy c-means, and add up to 1 everywhere."""
    from skfuzzy.cluster import cmeans  # Late, as it is slow to load.

    low, high = float(x.min()), float(x.max())
    digits = 2 - math.floor(math.log10(high - low or 1))
    count, peaks = min(terms, len(np.unique(x))), [low]
    if count > 1:
        # With a start of our own, scikit-fuzzy leaves NumPy's global generator alone.
        starts = (chance.dirichlet(np.ones(count), len(x)).T for _ in range(STARTS))
        runs = (cmeans((x[None] - low) / (high - low), count, 2, 1e-5, 200, init=s) for s in starts)
        centres = min(runs, key=lambda run: run[4][-1])[0].ravel()
        peaks = sorted({round(low + float(centre) * (high - low), digits) for centre in centres})
    step = 10.0**-digits
    ends = (
        round(math.floor(low / step + 1e-9) * step, digits),
        round(math.ceil(high / step - 1e-9) * step, digits) if high > low else low + 1,
    )
    if len(peaks) < 2:
        return Variable(name, ends, (Term("any", "rectangle", ends),))
    names = NAMES[len(peaks)]
    middle = (Term(n, "triangle", tuple(peaks[i : i + 3])) for i, n in enumerate(names[1:-1]))
    first, last = (peaks[1], peaks[0]), (peaks[-2], peaks[-1])
    return Variable(
        name, ends, (Term(names[0], "ramp", first), *middle, Term(names[-1], "ramp", last))
    )


def _conclusions(strengths: Array, data: Observations, order: int) -> Array:
    """Return each rule's constant and slopes, by ridge regression round the fit to all rows."""
    x = np.column_stack(list(data.inputs.values()))[:, : order * len(data.inputs)]
    mean, spread = x.mean(axis=0), np.where(np.ptp(x, axis=0) > 0, x.std(axis=0), 1.0)
    line = np.column_stack([np.ones(len(data)), (x - mean) / spread])
    common = np.linalg.lstsq(line, data.observed, rcond=None)[0]
    design = (strengths[:, :, None] * line[:, None, :]).reshape(len(data), -1)
    normal = design.T @ design + SHRINKAGE * np.eye(design.shape[1])
    own = np.linalg.solve(normal, design.T @ (data.observed - line @ common))
    numbers: Array = common + own.reshape(-1, len(common))
    numbers[:, 1:] /= spread
    numbers[:, 0] -= numbers[:, 1:] @ mean
    return numbers


def _concluding(base: RuleBase, numbers: Array, digits: int) -> RuleBase:
    rules = []
    for rule, row in zip(base.rules, numbers, strict=True):
        constant, *slopes = (significant(number, digits) for number in row)
        line = Linear(constant, tuple(zip((v.name for v in base.inputs), slopes, strict=False)))
        rules.append(replace(rule, conclusions=(Conclusion(base.outputs[0].name, line),)))
    return replace(base, rules=tuple(rules))
