"""The rows of a table that rules are fitted to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.tables import Table, fold, read_table
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import RuleBase
from ostertagia.fuzzy.words import NUMBER
from ostertagia.language import Option, msg

FEWEST_ROWS = 4
MOST_ROWS = 20_000
LARGEST_VALUE = 1e30


@dataclass(frozen=True, eq=False)
class Observations:
    """Complete rows, with the line of the file that each is on."""

    inputs: Mapping[str, Array]
    output: str
    observed: Array
    lines: NDArray[Any]
    file: str = ""
    incomplete: int = 0
    defaulted: tuple[str, ...] = ()
    """The inputs that had no column, and took their default."""

    def __len__(self) -> int:
        return len(self.observed)

    def take(self, rows: NDArray[Any]) -> "Observations":
        inputs = {name: values[rows] for name, values in self.inputs.items()}
        return replace(self, inputs=inputs, observed=self.observed[rows], lines=self.lines[rows])


def predict(base: RuleBase, inputs: Mapping[str, Array], output: str) -> Array:
    """Return one output for each row; NaN where no rule fires."""
    outputs = tuple(replace(v, no_rule="nan") if v.no_rule == "error" else v for v in base.outputs)
    return np.asarray(replace(base, outputs=outputs).evaluate(inputs)[output], dtype=float)


def read_observations(
    path: Path,
    inputs: Mapping[str, str] | None,
    output: tuple[str, str],
    where: Sequence[tuple[str, str]] = (),
    defaults: Mapping[str, float] | None = None,
) -> Observations:
    """Read the rows that match `where`. Each name has a column, or for an input a fixed number.

    With no `inputs`, every other column that is full of numbers and varies is one. An input in
    `defaults` takes that value if the table lacks its column.
    """
    named = set(map(fold, [*(inputs or {}).values(), output[1]]))
    table = read_table(path, options=None, knows=lambda cell: fold(cell) in named)
    table = _matching(table, where)
    if inputs is None:
        others = [title for title in table.headers if title and fold(title) not in named]
        inputs = {title: title for title in others if _varies(table, title)}
    columns, problems = {}, list[Problem]()
    titles = set(map(fold, table.headers))
    absent = {name: x for name, x in (defaults or {}).items() if fold(inputs[name]) not in titles}
    for name, title in (*inputs.items(), output):
        if name in absent:
            columns[name] = np.full(len(table), absent[name])
            continue
        try:
            fixed = name != output[0] and title not in table.headers and NUMBER.fullmatch(title)
            columns[name] = (
                np.full(len(table), float(title)) if fixed else table.numbers(_place(table, title))
            )
        except InputError as error:
            problems += error.problems
    if not inputs or output[0] in inputs:
        cause = msg("There must be an input, and it must differ from the output.")
        problems.append(
            Problem(
                cause, msg("Name its column with {inputs}.", inputs=Option("inputs")), table.name
            )
        )
    for name, values in columns.items():
        if (huge := np.abs(values) > LARGEST_VALUE).any():
            line = int(table.lines[huge][0])
            problems.append(
                Problem(
                    msg("'{name}' is too large.", name=name), msg("Correct it."), table.name, line
                )
            )
    if problems:
        raise InputError(*problems)
    complete = np.asarray(np.isfinite(list(columns.values())).all(axis=0))
    observed = columns.pop(output[0])
    data = Observations(columns, output[0], observed, table.lines, table.name, int(sum(~complete)))
    if not FEWEST_ROWS <= complete.sum() <= MOST_ROWS:
        mend = msg(
            "Give from {fewest_rows} to {most_rows:,}.",
            fewest_rows=FEWEST_ROWS,
            most_rows=MOST_ROWS,
        )
        raise InputError(
            Problem(
                msg("There are {count:,} complete rows.", count=complete.sum()), mend, table.name
            )
        )
    data = replace(data.take(complete), defaulted=tuple(absent))
    varying = (x for x in (*data.inputs.values(), data.observed) if np.ptp(x) > 0)
    sums = [np.isclose(x[-1], x[:-1].sum(), rtol=1e-3, atol=0) for x in varying]
    if len(sums) > 1 and all(sums):
        cause = msg("This row is the total of the others.")
        raise InputError(Problem(cause, msg("Remove it."), table.name, int(data.lines[-1])))
    return data


def _matching(table: Table, where: Sequence[tuple[str, str]]) -> Table:
    """Keep the rows that have, in each column named, one of the values given for it."""
    for title in dict(where):
        cells = table.columns[_place(table, title)].tolist()
        wanted = [value for name, value in where if name == title]
        forms = [_comparable(cell) for cell in cells]
        for value in wanted:
            if _comparable(value) not in forms:
                mend = suggest(value, dict.fromkeys(cells))
                raise InputError(
                    Problem(
                        msg("No row has '{value}' in '{title}'.", value=value, title=title),
                        mend,
                        table.name,
                    )
                )
        kept = set(map(_comparable, wanted))
        table = table.take([row for row, form in enumerate(forms) if form in kept])
    return table


def _comparable(cell: str) -> float | str:
    return float(cell) if NUMBER.fullmatch(cell) else cell.casefold()


def _varies(table: Table, title: str) -> bool:
    try:
        values = table.numbers(_place(table, title))
    except InputError:
        return False
    known = values[np.isfinite(values)]
    return 2 * len(known) > len(values) and len(np.unique(known)) > 1


def _place(table: Table, title: str) -> int:
    found = [place for place, own in enumerate(table.headers) if own == title] or [
        place for place, own in enumerate(table.headers) if fold(own) == fold(title)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        cause = msg("There is more than one column '{title}'.", title=title)
    else:
        cause = msg("There is no column '{name}'.", name=title)
    mend = msg(
        "{suggestion} {inputs} and {output} take NAME=COLUMN.",
        suggestion=suggest(title, table.headers),
        inputs=Option("inputs"),
        output=Option("output"),
    )
    raise InputError(Problem(cause, mend, table.name, table.dialect.header_line))
