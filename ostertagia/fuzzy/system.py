"""A rule base that can be evaluated, and the parts that it is made of."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from ostertagia.fuzzy.calling import call
from ostertagia.fuzzy.inference import evaluator
from ostertagia.fuzzy.parts import (
    MOST_SAMPLES,
    And,
    Conclusion,
    Condition,
    Evaluator,
    Expectation,
    Is,
    Known,
    Limit,
    Linear,
    NoRuleFires,
    Not,
    Operators,
    Or,
    Rule,
    RuleSet,
    Term,
    Variable,
    clauses,
    joins,
)
from ostertagia.fuzzy.shapes import Array

__all__ = [
    "MOST_SAMPLES",
    "And",
    "Conclusion",
    "Condition",
    "Evaluator",
    "Expectation",
    "Is",
    "Known",
    "Limit",
    "Linear",
    "NoRuleFires",
    "Not",
    "Operators",
    "Or",
    "Rule",
    "RuleBase",
    "RuleSet",
    "Term",
    "Variable",
    "clauses",
    "joins",
]


@dataclass(frozen=True, repr=False)
class RuleBase(RuleSet):
    """A Mamdani or Takagi-Sugeno system. Call it with its inputs by name.

    `load_rules` reads one from a file. It is frozen, hashable and can be pickled.

    Attributes
    ----------
    name, description, source
        What it is called, what it gives, and where its knowledge comes from.
    type
        "mamdani", whose rules conclude fuzzy sets, or "sugeno", whose rules conclude numbers.
    inputs, outputs
        The variables, each with its range and terms.
    rules
        Each rule's condition, conclusions and weight.
    operators
        The methods for and, or, implication, aggregation and defuzzification.
    file
        The file that it was read from, for messages.
    out_of_range
        "clip" takes an input outside its range at the nearest end; "error" refuses it.
    samples
        Defuzzify on so many evenly spaced values; with None, exactly.
    backend
        What evaluates it: "native" or "scikit-fuzzy".
    expectations
        What the file says that the outputs do, which `check_rules` tests.
    known
        The findings of `check_rules` that the file accepts.
    """

    def __call__(self, table: Any = None, /, **inputs: Any) -> Any:
        """Evaluate numbers, arrays or Series, given by name or as one mapping or DataFrame.

        The result is of the same kind; with several outputs, a dict of them by name.
        """
        return call(self, self.evaluate, table, inputs)

    def evaluate(
        self,
        inputs: Mapping[str, float | Array],
        clipped: Counter[str] | None = None,
        filled: Counter[str] | None = None,
    ) -> dict[str, float | Array]:
        """Evaluate without warnings, for simulation loops. Other keys in `inputs` are ignored.

        `clipped` gains, for each input, the number of its values that were out of range;
        `filled`, for each output, the number of rows that took its `no_rule` value.
        """
        return self._evaluator(inputs, clipped, filled)

    def with_backend(self, backend: str, points: int | None = None) -> RuleBase:
        """Return the same rules evaluated by "native" or "scikit-fuzzy", on a grid of `points`."""
        changed = replace(self, backend=backend, samples=points)
        _ = changed._evaluator  # Refuse now what the back end cannot do.
        return changed

    def to_skfuzzy(self, points: int | None = None) -> Any:
        """Return a `skfuzzy.control.ControlSystem`, with terms sampled at about `points`."""
        from ostertagia.fuzzy.skfuzzy_backend import export

        return export(self.with_backend("native", points or self.samples))

    @staticmethod
    def from_skfuzzy(system: Any, name: str = "scikit-fuzzy") -> RuleBase:
        """Return the rules of a `skfuzzy.control.ControlSystem`."""
        from ostertagia.fuzzy.skfuzzy_reader import rules_from_skfuzzy

        return RuleBase(**vars(rules_from_skfuzzy(system, name))).with_backend("native")

    @cached_property
    def _evaluator(self) -> Evaluator:
        return evaluator(self)

    def __repr__(self) -> str:
        inputs, outputs = (", ".join(v.name for v in side) for side in (self.inputs, self.outputs))
        count = f"{len(self.rules)} {self.type} rule{'s' * (len(self.rules) != 1)}"
        return f"<RuleBase {self.name!r}: {count} from {inputs} to {outputs}>"

    def __getstate__(self) -> dict[str, Any]:
        # The evaluator is made of closures, which cannot be pickled; it is rebuilt when needed.
        return {item.name: getattr(self, item.name) for item in fields(self)}
