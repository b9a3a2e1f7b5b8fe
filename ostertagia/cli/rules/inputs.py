"""The inputs of a rule base, from NAME=VALUE arguments and from a table."""

import math
import reprlib
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ostertagia.cli.assignments import split_assignment
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.tables import Table, fold, read_table
from ostertagia.files.tables.cells import is_missing
from ostertagia.files.tables.numbers import readings
from ostertagia.language import msg

_ENDLESS = {"inf": math.inf, "+inf": math.inf, "-inf": -math.inf}


def read_inputs(
    names: Sequence[str],
    assignments: Sequence[str],
    table: Path | None,
    by_position: bool,
    optional: Collection[str] = (),
) -> tuple[dict[str, NDArray[np.float64]], list[int]]:
    """Return a column for each input, in order, and the line of the table that gave each row.

    An `optional` input that nothing gives has no column.
    """
    fixed, problems = _assigned(names, assignments, msg(", or give a table with --table"))
    wanted = [name for name in names if name not in fixed]
    columns: dict[str, list[float]] = {}
    lines = [0]
    if table is not None:
        try:
            columns, lines = _read_table(table, wanted, by_position, optional)
        except InputError as error:
            problems += error.problems
    elif by_position:
        problems.append(Problem(msg("--by-position needs a table."), msg("Add --table CSV.")))
    else:
        problems += [
            Problem(
                msg("The input '{name}' has no value.", name=name),
                msg("Add {name}=VALUE, or --table CSV.", name=name),
            )
            for name in wanted
            if name not in optional
        ]
    if problems:
        raise InputError(*problems)
    columns |= {name: [value] * len(lines) for name, value in fixed.items()}
    return {n: np.array(columns[n], dtype=np.float64) for n in names if n in columns}, lines


def given_inputs(names: Sequence[str], assignments: Sequence[str]) -> dict[str, float]:
    """Return the inputs that NAME=VALUE arguments give, for a command that takes no table."""
    given, problems = _assigned(names, assignments)
    if problems:
        raise InputError(*problems)
    return given


def _assigned(
    names: Sequence[str], assignments: Sequence[str], other_way: str = ""
) -> tuple[dict[str, float], list[Problem]]:
    values: dict[str, float] = {}
    problems = []
    for text in assignments:
        name, given = split_assignment(text)
        if given is None:
            mend = msg("Write it as {name}=1.5{other_way}.", name=names[0], other_way=other_way)
            problems.append(Problem(msg("'{text}' is not NAME=VALUE.", text=text), mend))
        elif name not in names:
            problems.append(
                Problem(msg("The rules have no input '{name}'.", name=name), suggest(name, names))
            )
        elif name in values:
            problems.append(
                Problem(msg("'{name}' is given twice.", name=name), msg("Keep one of the two."))
            )
        else:
            number = _number(given) if given else None
            values[name] = math.nan if number is None else number
            if number is None:
                problems.append(Problem(*_not_a_number(name, given)))
    return values, problems


def _read_table(
    path: Path, names: Sequence[str], by_position: bool, optional: Collection[str]
) -> tuple[dict[str, list[float]], list[int]]:
    folded = set(map(fold, names))
    table = read_table(
        path, options=None, knows=lambda cell: fold(cell) in folded, keep_empty_rows=True
    )
    columns, problems = {}, list[Problem]()
    # A row of missing values keeps its place, so that the output lines up with the table.
    for name, index in _input_columns(table, names, by_position, optional).items():
        try:
            columns[name] = table.numbers(index, _ENDLESS).tolist()
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.line or math.inf))
    return columns, table.lines.tolist()


def _input_columns(
    table: Table, names: Sequence[str], by_position: bool, optional: Collection[str]
) -> dict[str, int]:
    """Return the column that holds each input."""
    header, where = table.headers, (table.name, table.dialect.header_line)
    if by_position:
        # Only the last inputs can be left out, or a column could be taken for the wrong one.
        if any(name not in optional for name in names[len(header) :]):
            cause = msg(
                "The table has {columns} columns for {inputs} inputs.",
                columns=len(header),
                inputs=len(names),
            )
            raise InputError(
                Problem(cause, msg("Give, in this order: {names}.", names=", ".join(names)), *where)
            )
        return {name: index for index, name in enumerate(names[: len(header)])}
    indices, problems = {}, []
    for name in names:
        found = [index for index, title in enumerate(header) if title == name] or [
            index for index, title in enumerate(header) if fold(title) == fold(name)
        ]
        if len(found) == 1:
            indices[name] = found[0]
        elif found:
            cause = msg("There is more than one column '{name}'.", name=name)
            problems.append(Problem(cause, msg("Keep one of them."), *where))
        elif name not in optional:
            mend = msg("Name it in the header, add {name}=VALUE, or use --by-position.", name=name)
            problems.append(Problem(msg("There is no column '{name}'.", name=name), mend, *where))
    if problems:
        raise InputError(*problems)
    return indices


def _number(text: str) -> float | None:
    """Return the number that text spells: NaN if it is missing, None if it is something else."""
    if is_missing(text):
        return math.nan
    found = readings(text, None if "," in text else ".")
    return found[0] if len(found) == 1 else _ENDLESS.get(text.lower())


def _not_a_number(name: str, text: str) -> tuple[str, str]:
    cause = msg("'{name}' is {text}, which is not a number.", name=name, text=reprlib.repr(text))
    return cause, msg("Write one such as 12.5.")
