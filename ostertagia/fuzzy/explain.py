"""How a rule base comes to its number at one set of inputs, as plain data."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ostertagia.errors import InputError
from ostertagia.fuzzy.degrees import into_range, membership, memberships, rule_strengths
from ostertagia.fuzzy.inference import missing_input
from ostertagia.fuzzy.operators import AGGREGATIONS, IMPLICATIONS, hedged
from ostertagia.fuzzy.phrasing import write_rule
from ostertagia.fuzzy.response import (
    check_inputs,
    conclusion_label,
    linear_value,
    view_of,
    with_holes,
)
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import Linear, RuleBase, Variable


@dataclass(frozen=True)
class InputState:
    """An input as `given`, as `used` once clipped or wrapped, and the degree of each term."""

    variable: Variable
    given: float
    used: float
    degrees: dict[str, float]
    is_default: bool = False


@dataclass(frozen=True)
class FiredRule:
    """A rule, numbered from 1. Its strength is the degree of its condition times its weight."""

    number: int
    sentence: str
    line: int | None
    degree: float
    weight: float
    strength: float
    note: str


@dataclass(frozen=True, eq=False)
class Part:
    """What some rules add to an output: a Sugeno `value`, or a Mamdani term cut to a `curve`."""

    rules: tuple[int, ...]
    label: str
    strength: float
    value: float | None = None
    curve: Array | None = None


@dataclass(frozen=True, eq=False)
class Account:
    """One output. `value` is the engine's own; if not `inferred`, it is `no_rule` or NaN.

    In a Mamdani base, `shape` is the parts joined, at the values `x`.
    """

    variable: Variable
    value: float
    inferred: bool
    method: str
    parts: tuple[Part, ...]
    x: Array | None = None
    shape: Array | None = None

    @property
    def area_and_moment(self) -> tuple[float, float]:
        """The integrals of a Mamdani shape, and of it times x; the centroid is their ratio."""
        if self.x is None or self.shape is None:
            return 0.0, 0.0
        slices = np.diff(self.x) * (self.shape[1:] + self.shape[:-1]) / 2
        return float(slices.sum()), float(slices @ (self.x[1:] + self.x[:-1]) / 2)


@dataclass(frozen=True, eq=False)
class Explanation:
    """The three steps of inference. `fired` has the strongest rule first."""

    base: RuleBase
    inputs: tuple[InputState, ...]
    fired: tuple[FiredRule, ...]
    outputs: tuple[Account, ...]


def explain(base: RuleBase, inputs: Mapping[str, float]) -> Explanation:
    """Follow inference at one set of inputs. A hole or a value out of range is not an error."""
    defaults = {name: x for name, x in base.defaults.items() if name not in inputs}
    inputs = {**inputs, **defaults}
    missing = [missing_input(base, v) for v in base.inputs if v.name not in inputs]
    if problems := check_inputs(base, inputs) + missing:
        raise InputError(*problems)
    used = {v.name: float(into_range(v, np.float64(inputs[v.name]))) for v in base.inputs}
    states = tuple(
        InputState(
            v,
            float(inputs[v.name]),
            used[v.name],
            {term: float(degree) for term, degree in memberships(v, used[v.name]).items()},
            is_default=v.name in defaults,
        )
        for v in base.inputs
    )
    strengths: list[float] = rule_strengths(base, used).tolist()
    fired = [
        FiredRule(n, write_rule(replace(r, weight=1.0)), r.line, s / r.weight, r.weight, s, r.note)
        for n, (r, s) in enumerate(zip(base.rules, strengths, strict=True), start=1)
        if s > 0
    ]
    fired.sort(key=lambda rule: -rule.strength)
    values = with_holes(base).evaluate(used)
    accounts = []
    for output in base.outputs:
        value = float(values[output.name])
        inferred = not math.isnan(value)
        if not inferred and not isinstance(output.no_rule, str):
            value = output.no_rule
        account = Account(output, value, inferred, base.defuzzifier(output), ())
        if base.type == "sugeno":
            accounts.append(replace(account, parts=_values(base, output, strengths, used)))
        else:
            accounts.append(_with_shapes(account, base, fired))
    return Explanation(base, states, tuple(fired), tuple(accounts))


def _values(
    base: RuleBase, output: Variable, strengths: list[float], used: Mapping[str, float]
) -> tuple[Part, ...]:
    parts = []
    for number, (rule, fired) in enumerate(zip(base.rules, strengths, strict=True), start=1):
        for c in (c for c in rule.conclusions if c.output == output.name):
            line = output.term(c.term) if isinstance(c.term, str) else c.term
            if isinstance(line, Linear) and (strength := hedged(fired, c.hedges)) > 0:
                parts.append(
                    Part((number,), conclusion_label(c), strength, linear_value(line, used))
                )
    return tuple(sorted(parts, key=lambda part: -part.strength))


def _with_shapes(account: Account, base: RuleBase, fired: list[FiredRule]) -> Account:
    output = account.variable
    x = np.union1d(view_of(output).values(2001), np.linspace(*output.range, 2001))
    # A vertical side needs a value on either hand, or it would be drawn and summed as a slope.
    sides = [np.nextafter(view_of(output).corners, end) for end in output.range]
    x = np.union1d(x, np.concatenate(sides))
    cut, aggregation = IMPLICATIONS[base.operators.implication].array, base.aggregation(output)
    parts: dict[object, Part] = {}
    for rule in fired:
        for c in base.rules[rule.number - 1].conclusions:
            if c.output != output.name:
                continue
            # Under max only the strongest rule of a term matters, and it comes first.
            key = c if aggregation == "max" else len(parts)
            if key in parts:
                parts[key] = replace(parts[key], rules=(*parts[key].rules, rule.number))
            else:
                curve = cut(rule.strength, membership(output, str(c.term), c.hedges).array(x))
                parts[key] = Part((rule.number,), conclusion_label(c), rule.strength, curve=curve)
    curves = (part.curve for part in parts.values())
    shape = reduce(AGGREGATIONS[aggregation].array, curves, np.zeros(len(x)))
    return replace(account, parts=tuple(parts.values()), x=x, shape=shape)
