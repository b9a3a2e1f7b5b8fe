"""A rate as data: a few operations on its inputs, which compiled code can carry out.

A program is not code, so editing a rule recompiles nothing. Rates that differ only in their
numbers have equal `steps`, and are evaluated side by side.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ostertagia.fuzzy.interpolation import Grid, Line
from ostertagia.fuzzy.shapes import Array
from ostertagia.rates.formula import Formula, Tree

Operand = str | tuple[Literal["constant", "step"], int]
"""An input by its name, or one of the program's constants or earlier steps by its number."""


class Step(NamedTuple):
    """One operation, named as in `formula.py`; or `line` or `grid`, a look-up in the table."""

    operation: str
    operands: tuple[Operand, ...]


@dataclass(frozen=True, eq=False)
class Program:
    """The last step gives the rate. A constant rate has no steps, and one constant.

    `table` has, for each input, its count of points, its range and its points; then the values.
    """

    steps: tuple[Step, ...]
    constants: tuple[float, ...] = ()
    table: Array = field(default_factory=lambda: np.empty(0))


def constant_program(value: float) -> Program:
    """Return the program of a constant rate."""
    return Program((), (value,))


def table_program(table: Line | Grid) -> Program:
    """Return the program of a table with one input or two."""
    step = Step("line" if isinstance(table, Line) else "grid", tuple(a.name for a in table.axes))
    axes = [[len(axis.points), axis.low, axis.high, *axis.points] for axis in table.axes]
    return Program((step,), table=np.concatenate([*axes, table.values.ravel()]))


def formula_program(formula: Formula) -> Program:
    """Return the program of a formula that has variables."""
    steps: list[Step] = []
    constants: list[float] = []

    def visit(tree: Tree) -> Operand:
        if isinstance(tree, str):
            return tree
        if isinstance(tree, float):
            constants.append(tree)
            return "constant", len(constants) - 1
        steps.append(Step(tree.operation.name, tuple(map(visit, tree.operands))))
        return "step", len(steps) - 1

    result = visit(formula.tree)
    return Program(tuple(steps) or (Step("positive", (result,)),), tuple(constants))
