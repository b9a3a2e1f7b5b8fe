"""A named rate of any model is a constant, a formula, a table or a rule base.

A model declares a `Slot` for each of its rates; `read_rate` fills it with what the user gave.
"""

import math
import re
import reprlib
import sys
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from numbers import Real
from pathlib import Path
from typing import Any, Literal

import numpy as np

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.document import Document, KeyPath
from ostertagia.formula import Formula
from ostertagia.fuzzy import RuleBase, load_rules
from ostertagia.fuzzy.formats.yaml_reader import rules_from_document
from ostertagia.fuzzy.formats.yaml_writer import rules_to_data
from ostertagia.fuzzy.interpolation import Axis, Grid, Line, as_table
from ostertagia.fuzzy.one_output import only_output, peaks
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import NoRuleFires, Variable
from ostertagia.language import lower_first, msg

ROUNDING = 1e-9
"""How far a value may pass a bound, relative to a bound above 1, and be clipped to it."""

_LARGEST = sys.float_info.max
_FILE_NAME = re.compile(r"\.[a-z]{2,5}$", re.IGNORECASE)
_TABLE = "{temperature: [5, 15], values: [0.1, 0.3]}"


@dataclass(frozen=True)
class Slot:
    """What a model declares of a rate: the inputs it can offer and the values it can use."""

    name: str
    description: str
    unit: str
    inputs: tuple[str, ...]
    range: tuple[float, float]


class RateError(InputError):
    """A rate has no usable value. `index` is the first such place in its broadcast inputs."""

    def __init__(self, *problems: Problem, index: tuple[int, ...] = ()) -> None:
        super().__init__(*problems)
        self.index = index

    def on(self, when: str) -> InputError:
        """Return the same problem, with the date on which it arose."""
        text = msg("On {date}, {cause}")
        causes = [(p, msg(text, date=when, cause=lower_first(p.cause))) for p in self.problems]
        return InputError(*(replace(problem, cause=cause) for problem, cause in causes))


@dataclass(frozen=True, eq=False)
class Rate:
    """A filled slot. Call it with a mapping that holds at least its `inputs`."""

    slot: Slot
    kind: Literal["constant", "formula", "table", "rule base"]
    given: Any
    """Plain data that gives this rate again when it stands in a scenario."""
    inputs: tuple[str, ...] = ()
    constant: float | None = None
    rules: RuleBase | None = field(default=None, repr=False)
    file: Path | None = None
    _source: Any = field(default=None, repr=False)
    _place: tuple[str | None, int | None] = field(default=(None, None), repr=False)

    def __call__(
        self, inputs: Mapping[str, float | Array], clipped: Counter[tuple[str, str]] | None = None
    ) -> float | Array:
        """Return the rate: a float if each input that it uses is one value, else an array.

        `clipped` gains, by (slot, input), the values that lay outside a rule base's range.
        """
        if self.constant is not None:
            return self.constant
        if (table := self._table) is not None and (found := table(inputs)) is not None:
            return found  # type: ignore[no-any-return]
        point: dict[str, Any] = {}
        for name in self.inputs:
            value: Any = inputs[name]
            if type(value) is not float:
                if getattr(value, "size", 1) != 1:
                    return self._on_arrays(inputs, clipped)
                value = float(value.item() if isinstance(value, np.ndarray) else value)
            point[name] = value
        result: float = (
            self._source.on_floats(point) if self.rules is None else self._infer(point, clipped)
        )
        low, high = self.slot.range
        if low <= result <= high and result <= _LARGEST:
            return result
        return float(self._clip_rounding(np.asarray(result), point))

    @cached_property
    def _table(self) -> Line | Grid | None:
        """The rate as a table, if it is one whose values all suit the slot and need no check."""
        table = self._source if self.rules is None else as_table(self._source)
        if not isinstance(table, Line | Grid):
            return None
        low, high = self.slot.range
        return table if low <= table.bounds[0] and table.bounds[1] <= high else None

    def _on_arrays(
        self, inputs: Mapping[str, float | Array], clipped: Counter[tuple[str, str]] | None
    ) -> Array:
        arrays = {name: np.asarray(inputs[name], dtype=float) for name in self.inputs}
        result: Array = (
            self._source.on_arrays(arrays) if self.rules is None else self._infer(arrays, clipped)
        )
        low, high = self.slot.range
        if not result.size or (low <= result.min() and result.max() <= min(high, _LARGEST)):
            return result
        return self._clip_rounding(result, arrays)

    def _infer(self, inputs: Mapping[str, Any], clipped: Counter[tuple[str, str]] | None) -> Any:
        rules = self._source
        # Counter's own __init__ would double the cost of this call, and has nothing to do.
        counts = None if clipped is None else Counter.__new__(Counter)
        try:
            result = rules.evaluate(inputs, counts)[rules.outputs[0].name]
        except NoRuleFires as error:
            shape = np.broadcast_shapes(*(np.shape(value) for value in inputs.values()))
            mend = "Add a rule for this case, or widen the terms next to it."
            raise self._error("has no rule that fires", mend, inputs, shape, error.index) from None
        if counts and clipped is not None:
            for name, count in counts.items():
                clipped[self.slot.name, name] += count
        return result

    def _clip_rounding(self, result: Array, inputs: Mapping[str, Any]) -> Array:
        usable = _within(result, self.slot)
        if usable.all():
            return result.clip(*self.slot.range)
        first = int(np.argmin(usable))
        value = float(result.flat[first])
        fault = "is not a number" if math.isnan(value) else f"is {value:.10g}"
        mend = f"{_must_be(self.slot)} Change the {self.kind} so that it is, at these inputs too."
        raise self._error(fault, mend, inputs, result.shape, first)

    def _error(
        self, fault: str, mend: str, inputs: Mapping[str, Any], shape: tuple[int, ...], flat: int
    ) -> RateError:
        index = tuple(int(i) for i in np.unravel_index(flat, shape))
        point = {name: np.broadcast_to(value, shape)[index] for name, value in inputs.items()}
        where = ", ".join(f"{name} = {value:g}" for name, value in point.items())
        if missing := [name for name, value in point.items() if math.isnan(value)]:
            mend = f"Give a value for {' and '.join(missing)}."
        cause = f"The rate '{self.slot.name}' {fault} at {where}."
        return RateError(Problem(cause, mend, *self._place), index=index)


@dataclass(frozen=True, eq=False)
class _Scaled(Rate):
    factor: float = 1.0

    def __call__(
        self, inputs: Mapping[str, float | Array], clipped: Counter[tuple[str, str]] | None = None
    ) -> float | Array:
        value, (low, high) = super().__call__(inputs, clipped) * self.factor, self.slot.range
        return (
            value.clip(low, high) if isinstance(value, np.ndarray) else min(max(value, low), high)
        )


def scaled(rate: Rate, factor: float) -> Rate:
    """Return a rate times a factor, held within its slot's range.

    It is for runs only: unless it is a constant, its `given` and `rules` lack the factor.
    """
    if rate.constant is not None:
        value = float(min(max(rate.constant * factor, rate.slot.range[0]), rate.slot.range[1]))
        return Rate(rate.slot, "constant", value, constant=value)
    parts = {each.name: getattr(rate, each.name) for each in fields(rate)}
    return _Scaled(**parts | {"factor": parts.get("factor", 1.0) * factor})


def read_rate(slot: Slot, given: object, folder: Path, document: Document, at: KeyPath) -> Rate:
    """Fill a slot with what stands at `at` in a document. Paths are relative to `folder`."""
    here = document.problem(at, "")
    if isinstance(given, Rate):
        if given.slot == slot:
            return given
        given = given.file or given.rules or given.given
    if isinstance(given, Path) or (isinstance(given, str) and _FILE_NAME.search(given.strip())):
        return _read_file(slot, given, folder, here)
    if isinstance(given, Mapping) and "rules" in given:
        lines = {key[len(at) :]: n for key, n in document.lines.items() if key[: len(at)] == at}
        given = rules_from_document(Document(dict(given), here.file, {(): here.line or 0} | lines))
    if isinstance(given, RuleBase):
        return _from_rules(slot, given, rules_to_data(given), None)
    if isinstance(given, str):
        return _read_formula(slot, given, here)
    if isinstance(given, Mapping):
        return _read_table(slot, given, document, at)
    if (number := _number(given)) is not None:
        return Rate(slot, "constant", number, constant=_constant(slot, number, here))
    cause = f"The rate '{slot.name}' is {'empty' if given is None else reprlib.repr(given)}."
    mend = f"Give a number, a formula, the path of a rule file, or a table such as {_TABLE}."
    raise InputError(replace(here, cause=cause, mend=mend))


def _number(given: object) -> float | None:
    is_number = isinstance(given, Real) and not isinstance(given, bool)
    return float(given) if is_number else None  # type: ignore[arg-type]


def _within(values: float | Array, slot: Slot) -> Any:
    low, high = slot.range
    low, high = low - ROUNDING * max(1, abs(low)), high + ROUNDING * max(1, abs(high))
    return np.isfinite(values) & (values >= low) & (values <= high)


def _must_be(slot: Slot) -> str:
    low, high = slot.range
    span = f"{low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
    return f"It must be {span} ({slot.unit})." if slot.unit else f"It must be {span}."


def _constant(slot: Slot, value: float, here: Problem) -> float:
    if not _within(value, slot):
        cause = f"The rate '{slot.name}' is {value:.10g}."
        raise InputError(replace(here, cause=cause, mend=_must_be(slot)))
    return float(min(max(value, slot.range[0]), slot.range[1]))


def _foreign_input(slot: Slot, name: str, place: Problem) -> Problem:
    mend = suggest(name, slot.inputs) if slot.inputs else "It takes no inputs: give a number."
    return replace(place, cause=f"The rate '{slot.name}' has no input '{name}'.", mend=mend)


def _read_formula(slot: Slot, text: str, here: Problem) -> Rate:
    try:
        formula = Formula(text)
    except InputError as error:
        placed = (
            replace(here, cause=f"{slot.name}: {p.cause}", mend=p.mend) for p in error.problems
        )
        raise InputError(*placed) from None
    if foreign := [name for name in formula.names if name not in slot.inputs]:
        raise InputError(*(_foreign_input(slot, name, here) for name in foreign))
    constant = None if formula.names else _constant(slot, formula.on_floats({}), here)
    place = (here.file, here.line)
    return Rate(slot, "formula", text, formula.names, constant, _source=formula, _place=place)


def _read_table(slot: Slot, given: Mapping[Any, Any], document: Document, at: KeyPath) -> Rate:
    if len(given) != 2 or "values" not in given:
        cause = f"The table of '{slot.name}' must have two keys: one input, and 'values'."
        raise InputError(document.problem(at, cause, f"Write it like {_TABLE}."))
    (name,) = given.keys() - {"values"}
    points, values = _column(given[name]), _column(given["values"])
    problems = [
        document.problem((*at, *key), f"{slot.name}: {cause}", mend)
        for key, cause, mend in _table_faults(slot, name, points, values)
    ]
    if name not in slot.inputs:
        problems.insert(0, _foreign_input(slot, str(name), document.problem((*at, name), "")))
    if problems:
        raise InputError(*problems)
    here, table = document.problem(at, ""), Line(Axis(name, points), np.array(values))
    plain = {name: points, "values": values}
    return Rate(slot, "table", plain, (name,), _source=table, _place=(here.file, here.line))


def _column(given: object) -> list[float]:
    """Return a list of finite numbers, or an empty one if that is not what was given."""
    items = given.tolist() if isinstance(given, np.ndarray) else given
    numbers = [_number(item) for item in items] if isinstance(items, list | tuple) else []
    finite = [number for number in numbers if number is not None and math.isfinite(number)]
    return finite if len(finite) == len(numbers) else []


def _table_faults(
    slot: Slot, name: str, points: list[float], values: list[float]
) -> Iterator[tuple[KeyPath, str, str]]:
    for key, column in ((name, points), ("values", values)):
        if len(column) < 2:
            yield (key,), f"'{key}' is not a list of two or more numbers.", f"Write {_TABLE}."
    if points and values and len(points) != len(values):
        cause = f"The table has {len(points)} points and {len(values)} values."
        yield ("values",), cause, "Give one value for each point, with a point for decimals."
    if any(a >= b for a, b in pairwise(points)):
        yield (name,), f"The points of '{name}' do not rise.", "Sort them, and give each once."
    for i in np.flatnonzero(~_within(np.array(values), slot)):
        yield ("values", int(i)), f"The table has the value {values[i]:g}.", _must_be(slot)


def _read_file(slot: Slot, given: str | Path, folder: Path, here: Problem) -> Rate:
    # A scenario written on Windows must run elsewhere too.
    file = folder / (given.strip().replace("\\", "/") if isinstance(given, str) else given)
    try:
        rules = load_rules(file)
    except InputError as error:
        if here.line is None or any(problem.line for problem in error.problems):
            raise
        placed = (replace(here, cause=f"{file}: {p.cause}", mend=p.mend) for p in error.problems)
        raise InputError(*placed) from None
    return _from_rules(slot, rules, str(given), file)


def _output(slot: Slot, rules: RuleBase) -> Variable:
    outputs = {output.name: output for output in rules.outputs}
    if len(outputs) > 1 and slot.name not in outputs:
        cause = f"None of the outputs ({', '.join(outputs)}) is the rate '{slot.name}'."
        mend = f"Name one of them '{slot.name}'."
        raise InputError(Problem(cause, mend, rules.file, rules.outputs[0].line))
    return outputs.get(slot.name, rules.outputs[0])


def _from_rules(slot: Slot, rules: RuleBase, given: Any, file: Path | None) -> Rate:
    output = _output(slot, rules)
    used = only_output(rules, output)
    problems = [
        _foreign_input(slot, variable.name, Problem("", "", rules.file, variable.line))
        for variable in used.inputs
        if variable.name not in slot.inputs
    ]
    # A range may overhang the slot's, so that a centroid can reach 0; a conclusion may not.
    for values, line in peaks(used, output):
        if not _within(values, slot).any():
            cause = f"This conclusion puts the rate '{slot.name}' at {values[0]:g}."
            problems.append(Problem(cause, _must_be(slot), rules.file, line))
    if problems:
        raise InputError(*problems)
    inputs = tuple(variable.name for variable in used.inputs)
    return Rate(
        slot, "rule base", given, inputs, None, rules, file, used, (rules.file, output.line)
    )
