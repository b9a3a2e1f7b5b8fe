"""Carrying out the programs of many rates, for all the runs of a batch at once.

Inputs, constants, partial results and rates are rows of one array of (rows, hosts, runs). These
functions are written for numba: plain loops, with runs innermost. Their arithmetic is that of
`Rate` on single values, to the last bit. A value that `Rate` would clip, count or refuse is not
judged here: the rate is marked as `pending`, and the caller asks the `Rate` itself.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ostertagia.fuzzy.interpolation import between
from ostertagia.fuzzy.shapes import Array

Index = NDArray[np.intp]

OPERATIONS = (
    *("ask", "finish", "line", "grid", "add", "subtract", "multiply", "divide", "min", "max"),
    *("power", "negative", "positive", "exp", "log", "sqrt", "abs", "sin", "cos", "clip"),
    *("choose", "not", "equal", "not_equal", "less", "less_equal", "greater", "greater_equal"),
    *("and", "or"),
)
ASK, FINISH, LINE, GRID, ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX = range(10)
POWER, NEGATIVE, POSITIVE, EXP, LOG, SQRT, ABS, SIN, COS, CLIP = range(10, 20)
CHOOSE, NOT, EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, AND, OR = range(20, 30)

# An axis of a table starts with its count of points and the two ends of its range.
AXIS_HEADER = 3


class Code(NamedTuple):
    """The programs of a batch, linked to their rows.

    An instruction is (operation, rate, result row, and three operand rows). The instructions of
    a phase run from `phase_starts[phase]` to the start of the next.
    """

    instructions: Index
    phase_starts: Index
    tables: Array  # all tables, end to end
    table_start: Index  # (rates, runs)
    factor: Array  # (rates, runs)
    bounds: Array  # (rates, 2)
    pending: NDArray[np.bool_]  # (rates,)


def evaluate(code: Code, phase: int, rows: Array) -> bool:
    """Work out the rates of one phase. Tell whether any of them is left pending."""
    instructions, waiting = code.instructions, False
    for i in range(code.phase_starts[phase], code.phase_starts[phase + 1]):
        operation, rate = instructions[i, 0], instructions[i, 1]
        if operation == ASK:
            code.pending[rate] = waiting = True
            continue
        to, a, b, c = instructions[i, 2], instructions[i, 3], instructions[i, 4], instructions[i, 5]
        for h in range(rows.shape[1]):
            if operation == FINISH:
                if not _finish(code, rate, rows[a, h], rows[to, h]):
                    code.pending[rate] = waiting = True
            elif operation == LINE:
                _line(code.tables, code.table_start[rate], rows[a, h], rows[to, h])
            elif operation == GRID:
                _grid(code.tables, code.table_start[rate], rows[a, h], rows[b, h], rows[to, h])
            else:
                _arithmetic(operation, rows[a, h], rows[b, h], rows[c, h], rows[to, h])
    return waiting


def _finish(code: Code, rate: int, values: Array, result: Array) -> bool:
    """Apply each run's multiplier, and tell whether all values were in the slot's range."""
    low, high, factor = code.bounds[rate, 0], code.bounds[rate, 1], code.factor[rate]
    usable = 0
    for r in range(len(result)):
        usable += (values[r] >= low) & (values[r] <= high)
        result[r] = _least(_most(values[r] * factor[r], low), high)
    return usable == len(result)


def _locate(tables: Array, axis: int, x: float) -> tuple[int, float]:
    """Return the stretch of an axis that holds x, and the share passed; NaN if out of range."""
    if not tables[axis + 1] <= x <= tables[axis + 2]:
        return 0, math.nan
    first = axis + AXIS_HEADER
    i, last = first, first + int(tables[axis]) - 2
    while i < last and x >= tables[i + 1]:
        i += 1
    return i - first, min(max((x - tables[i]) / (tables[i + 1] - tables[i]), 0.0), 1.0)


def _line(tables: Array, start: Index, x: Array, result: Array) -> None:
    for r in range(len(result)):
        i, share = _locate(tables, start[r], x[r])
        at = start[r] + AXIS_HEADER + int(tables[start[r]]) + i
        result[r] = between(tables[at], tables[at + 1], share)


def _grid(tables: Array, start: Index, x: Array, y: Array, result: Array) -> None:
    for r in range(len(result)):
        second = start[r] + AXIS_HEADER + int(tables[start[r]])
        columns = int(tables[second])
        i, across = _locate(tables, start[r], x[r])
        j, along = _locate(tables, second, y[r])
        near = second + AXIS_HEADER + columns + i * columns + j
        far = near + columns
        result[r] = between(
            between(tables[near], tables[near + 1], along),
            between(tables[far], tables[far + 1], along),
            across,
        )


def _arithmetic(operation: int, a: Array, b: Array, c: Array, result: Array) -> None:
    # The usual operations have loops of their own, which the compiler vectorises.
    if operation == ADD:
        for r in range(len(result)):
            result[r] = a[r] + b[r]
    elif operation == SUBTRACT:
        for r in range(len(result)):
            result[r] = a[r] - b[r]
    elif operation == MULTIPLY:
        for r in range(len(result)):
            result[r] = a[r] * b[r]
    elif operation == DIVIDE:
        for r in range(len(result)):
            result[r] = a[r] / b[r]
    elif operation == MIN:
        for r in range(len(result)):
            result[r] = _least(a[r], b[r])
    elif operation == MAX:
        for r in range(len(result)):
            result[r] = _most(a[r], b[r])
    elif operation <= CLIP:
        for r in range(len(result)):
            result[r] = _function(operation, a[r], b[r], c[r])
    else:
        for r in range(len(result)):
            result[r] = _logic(operation, a[r], b[r], c[r])


def _least(a: float, b: float) -> float:
    return a if (a < b) | (a != a) else b


def _most(a: float, b: float) -> float:
    return a if (a > b) | (a != a) else b


def _function(operation: int, a: float, b: float, c: float) -> float:
    if operation == POWER:
        return math.nan if a != a or b != b else math.pow(a, b)
    if operation == NEGATIVE:
        return -a
    if operation == EXP:
        return math.exp(a)
    if operation == LOG:
        return math.log(a)
    if operation == SQRT:
        return math.sqrt(a)
    if operation == ABS:
        return abs(a)
    if operation == SIN:
        return math.sin(a)
    if operation == COS:
        return math.cos(a)
    if operation == CLIP:
        return _least(_most(a, b), c)
    return a


def _logic(operation: int, a: float, b: float, c: float) -> float:
    if operation == CHOOSE:
        return a if a != a else b if a != 0 else c
    if a != a or b != b:
        return math.nan
    if operation == NOT:
        holds = a == 0
    elif operation == EQUAL:
        holds = a == b
    elif operation == NOT_EQUAL:
        holds = a != b
    elif operation == LESS:
        holds = a < b
    elif operation == LESS_EQUAL:
        holds = a <= b
    elif operation == GREATER:
        holds = a > b
    elif operation == GREATER_EQUAL:
        holds = a >= b
    elif operation == AND:
        holds = a != 0 and b != 0
    else:
        holds = a != 0 or b != 0
    return 1.0 if holds else 0.0
