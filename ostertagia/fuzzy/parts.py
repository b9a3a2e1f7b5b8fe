"""What a rule base is made of. Everything here is frozen, hashable and can be pickled."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ostertagia.errors import InputError, Problem
from ostertagia.fuzzy.operators import DEFUZZIFIERS, Hedge

MOST_SAMPLES = 100_001

Evaluator = Callable[[Mapping[str, Any], Counter[str] | None, Counter[str] | None], dict[str, Any]]


@dataclass(frozen=True)
class Term:
    """A named fuzzy set: a shape from `SHAPES` and its numbers (flat, also for `points`)."""

    name: str
    shape: str
    parameters: tuple[float, ...]
    line: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Linear:
    """A Sugeno conclusion: a constant plus a coefficient for any of the inputs.

    It has a name among an output's terms, and none where a rule states it in place.
    """

    constant: float = 0.0
    coefficients: tuple[tuple[str, float], ...] = ()
    name: str = ""
    line: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Variable:
    """An input or an output. Only a Sugeno output has `Linear` terms or an endless range."""

    name: str
    range: tuple[float, float]
    terms: tuple[Term | Linear, ...] = ()
    unit: str = ""
    description: str = ""
    cyclic: bool = False
    """For an input: the two ends of the range are the same place, and terms may cross it."""
    no_rule: Literal["error", "nan"] | float = "error"
    """For an output: what it is when no rule fires."""
    aggregation: str | None = None
    defuzzifier: str | None = None
    """These two, for an output, replace those of the rule base."""
    line: int | None = field(default=None, compare=False)
    default: float | None = None
    """For an input: its value when a caller gives none."""

    @property
    def sets(self) -> tuple[Term, ...]:
        """The terms that are fuzzy sets."""
        return tuple(term for term in self.terms if isinstance(term, Term))

    def term(self, name: str) -> Term | Linear:
        return {term.name: term for term in self.terms}[name]


@dataclass(frozen=True)
class Is:
    """The condition "rain is not very heavy": hedges in reading order, "not" among them.

    For a term of an output, the degree is the strength with which all rules conclude it.
    """

    variable: str
    term: str
    hedges: tuple[Hedge, ...] = ()


@dataclass(frozen=True)
class Not:
    condition: Condition


@dataclass(frozen=True)
class And:
    """All of the conditions; with none, it always holds."""

    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Or:
    conditions: tuple[Condition, ...]


Condition = Is | Not | And | Or


def clauses(condition: Condition) -> Iterator[Is]:
    """Yield every "variable is term" in a condition."""
    if isinstance(condition, Is):
        yield condition
    elif isinstance(condition, Not):
        yield from clauses(condition.condition)
    else:
        for part in condition.conditions:
            yield from clauses(part)


def joins(condition: Condition) -> set[type[And | Or]]:
    """Return which of `And` and `Or` join two or more parts anywhere in a condition."""
    if isinstance(condition, Is):
        return set()
    if isinstance(condition, Not):
        return joins(condition.condition)
    own = {type(condition)} if len(condition.conditions) > 1 else set()
    return own.union(*map(joins, condition.conditions))


@dataclass(frozen=True)
class Conclusion:
    """What a rule says of one output: the name of a term, or a Sugeno value in place.

    Hedges change the term in a Mamdani base, and the rule's strength in a Sugeno base.
    """

    output: str
    term: str | Linear
    hedges: tuple[Hedge, ...] = ()


@dataclass(frozen=True)
class Rule:
    condition: Condition
    conclusions: tuple[Conclusion, ...]
    weight: float = 1.0
    line: int | None = field(default=None, compare=False)
    note: str = ""


@dataclass(frozen=True)
class Operators:
    """Names from the tables in `operators`. With no defuzzifier, the type's default holds."""

    and_: str = "min"
    or_: str = "max"
    implication: str = "min"
    aggregation: str = "max"
    defuzzifier: str | None = None


class Limit(NamedTuple):
    """An input held between two values, both included. On a cycle, `low` may be the greater."""

    input: str
    low: float
    high: float

    def holds(self, x: Any) -> Any:
        after, before = x >= self.low, x <= self.high
        return after & before if self.low <= self.high else after | before


@dataclass(frozen=True)
class Expectation:
    """What a file says that an output does, as written and as understood.

    `claim` is never_falls or never_rises, with the input `along`; or about, at_least or at_most.
    """

    text: str
    output: str
    claim: str
    along: str | None = None
    value: float = 0.0
    tolerance: float = 0.0
    when: tuple[Limit, ...] = ()
    line: int | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Known:
    """A finding of the checks that a file accepts, and why."""

    kind: str
    about: str
    reason: str
    when: tuple[Limit, ...] = ()
    line: int | None = field(default=None, compare=False)


class NoRuleFires(InputError):  # noqa: N818
    """An output is undefined. `index` is the flat index of the first such row."""

    def __init__(
        self, *problems: Problem, index: int = 0, inputs: Mapping[str, float] | None = None
    ) -> None:
        super().__init__(*problems)
        self.index = index
        self.inputs = dict(inputs or {})


@dataclass(frozen=True)
class RuleSet:
    """The data of a `RuleBase`, which explains the fields. Inference reads nothing else."""

    name: str
    type: Literal["mamdani", "sugeno"]
    inputs: tuple[Variable, ...]
    outputs: tuple[Variable, ...]
    rules: tuple[Rule, ...]
    operators: Operators = Operators()
    description: str = ""
    source: str = ""
    file: str | None = field(default=None, compare=False)
    out_of_range: Literal["clip", "error"] = "clip"
    samples: int | None = None
    """Defuzzify on so many evenly spaced values, ends included (MATLAB uses 101); else exactly."""
    backend: str = "native"
    expectations: tuple[Expectation, ...] = ()
    known: tuple[Known, ...] = ()

    @property
    def defaults(self) -> dict[str, float]:
        """The inputs that a caller may leave out, with the values that they then take."""
        return {v.name: v.default for v in self.inputs if v.default is not None}

    def variable(self, name: str) -> Variable:
        return {variable.name: variable for variable in self.inputs + self.outputs}[name]

    def aggregation(self, output: Variable) -> str:
        return output.aggregation or self.operators.aggregation

    def defuzzifier(self, output: Variable) -> str:
        return output.defuzzifier or self.operators.defuzzifier or DEFUZZIFIERS[self.type][0]
