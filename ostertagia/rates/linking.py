"""Turning the rates of a batch into instructions for `interpreter.evaluate`."""

import sys
from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from ostertagia.fuzzy.shapes import Array
from ostertagia.rates.interpreter import ASK, FINISH, OPERATIONS, Code, Index
from ostertagia.rates.program import Program
from ostertagia.rates.rate import Rate


class RateVariants(NamedTuple):
    """One slot over a batch: its distinct rates, and each run's rate and multiplier."""

    rates: Sequence[Rate]
    rate_of: Index
    factor: Array


class Wiring(NamedTuple):
    """A slot's rates, the rows from which they read their inputs, and the row that they fill."""

    variants: RateVariants
    inputs: Mapping[str, int]
    row: int
    phase: int


class Linked(NamedTuple):
    """The instructions, the count of rows that they need, and the rows that never change."""

    code: Code
    rows: int
    constants: Mapping[int, Array]


def link(
    wirings: Sequence[Wiring], phases: int, first_free_row: int, ask: Callable[[Rate], bool]
) -> Linked:
    """Link rates that are in the order of their phases.

    A slot is left for the caller to work out if `ask` holds for one of its rates, if one has no
    program, or if the runs' programs differ in more than their numbers.
    """
    programs = [_programs(wiring.variants.rates, ask) for wiring in wirings]
    steps = max((len(each[0].steps) for each in programs if each), default=0)
    free_rows = count(first_free_row + steps)
    instructions: list[tuple[int, ...]] = []
    constants: dict[int, Array] = {}
    tables: list[Array] = [np.empty(0)]
    table_start = np.zeros((len(wirings), len(wirings[0].variants.rate_of)), dtype=np.intp)
    for number, (wiring, own) in enumerate(zip(wirings, programs, strict=True)):
        if not own:
            instructions.append((ASK, number, 0, 0, 0, 0))
            continue
        rate_of = wiring.variants.rate_of
        numbers = np.array([program.constants for program in own])[rate_of].T
        if not own[0].steps:
            constants[wiring.row] = numbers[0]
            continue
        constant_rows = [next(free_rows) for _ in numbers]
        constants.update(zip(constant_rows, numbers, strict=True))
        starts = np.cumsum([sum(map(len, tables)), *(len(program.table) for program in own)])
        table_start[number] = starts[rate_of]
        tables += [program.table for program in own]
        instructions += _instructions(own[0], number, wiring, first_free_row, constant_rows)
    phase_of = [wirings[instruction[1]].phase for instruction in instructions]
    code = Code(
        instructions=np.array(instructions, dtype=np.intp).reshape(-1, 6),
        phase_starts=np.searchsorted(phase_of, np.arange(phases + 1)),
        tables=np.concatenate(tables),
        table_start=table_start,
        shares_table=(table_start == table_start[:, :1]).all(axis=1),
        scratch=np.zeros((4, table_start.shape[1])),
        factor=np.array([wiring.variants.factor for wiring in wirings]),
        bounds=np.minimum([w.variants.rates[0].slot.range for w in wirings], sys.float_info.max),
        pending=np.zeros(len(wirings), dtype=np.bool_),
    )
    return Linked(code, next(free_rows), constants)


def _programs(rates: Sequence[Rate], ask: Callable[[Rate], bool]) -> list[Program]:
    """Return the rates' programs if they can run side by side, and otherwise none."""
    if any(map(ask, rates)):
        return []
    programs = [rate.program for rate in rates if rate.program is not None]
    alike = len(programs) == len(rates) and all(p.steps == programs[0].steps for p in programs)
    return programs if alike else []


def _instructions(
    program: Program, number: int, wiring: Wiring, first_step_row: int, constant_rows: list[int]
) -> list[tuple[int, ...]]:
    rows = {
        "constant": constant_rows,
        "step": list(range(first_step_row, first_step_row + len(program.steps))),
    }
    instructions: list[tuple[int, ...]] = []
    for step, result in zip(program.steps, rows["step"], strict=True):
        operands = [
            wiring.inputs[operand] if isinstance(operand, str) else rows[operand[0]][operand[1]]
            for operand in step.operands
        ]
        # Operands that an operation does not take repeat its first.
        operands += operands[:1] * (3 - len(operands))
        instructions.append((OPERATIONS.index(step.operation), number, result, *operands))
    return [*instructions, (FINISH, number, wiring.row, rows["step"][-1], 0, 0)]
