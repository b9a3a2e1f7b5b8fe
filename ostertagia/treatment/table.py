"""A calendar kept as a CSV file or a spreadsheet, with a row for each entry."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ostertagia.errors import InputError, InputWarning, Problem, nearest
from ostertagia.files.document import Document, KeyPath
from ostertagia.files.tables import Table, TableOptions, fold, read_table
from ostertagia.files.tables.cells import is_missing
from ostertagia.language import joined, msg

MOST_ROWS = 5000

_NOTES = "notes"
_AGAINST = "efficacy_"
_HEADINGS = {
    "date": "treatment date|dose date|fecha|fecha de tratamiento|fecha de aplicacion",
    "product": "drug|treatment|anthelmintic|producto|droga|farmaco|tratamiento|antiparasitario",
    "efficacy": "eficacia",
    "persistence_days": "persistence|persistencia|dias de persistencia",
    "tail_days": "tail",
    "share_treated": "share|treated|percent treated|tratados|animales tratados|"
    "proporcion tratada|fraccion tratada|porcentaje tratado",
    "move_to": "move|mover a|pasar a|trasladar a|potrero de destino",
    "after": "despues de|despues|tras",
    "days": "days after|dias|dias despues",
    "every_days": "every|interval|cada|cada dias|intervalo",
    "times": "veces",
    "until": "hasta",
    "when": "if|condition|cuando|si|condicion",
    _NOTES: "note|comment|comments|remarks|nota|notas|comentario|comentarios|observaciones|obs",
}
_KEYS = {name: key for key, names in _HEADINGS.items() for name in (fold(key), *names.split("|"))}
_EVENTS = {
    "turnout": "turn out|salida|salida a pastoreo|salida al pasto",
    "weaning": "destete",
    "housing": "encierre|estabulacion",
    "start": "inicio|comienzo",
}
_AFTER = {name: key for key, names in _EVENTS.items() for name in (key, *names.split("|"))}
_UNIT = re.compile(r"\(.*?\)|\[.*?\]")
_DEFUSED = re.compile(r"^'(?=\s*[-+=@])")


def read_entries(path: str | Path, species: Sequence[str] = ()) -> Document:
    """Read a table as a list of calendar entries, each with its filled cells and its line.

    Each of `species` may have a column of efficacy.
    """
    table = _table(Path(path), species)
    warn_of_unread_rows(table)
    if len(table) > MOST_ROWS:
        cause = msg("The calendar has more than {most_rows:,} rows.", most_rows=MOST_ROWS)
        raise InputError(Problem(cause, msg("Use every_days for doses that repeat."), table.name))
    columns, problems = _columns(table, species)
    entries: list[dict[str, Any]] = [{} for _ in range(len(table))]
    for key, column in columns.items():
        rows = [row for row, cell in enumerate(table.columns[column]) if not is_missing(cell)]
        try:
            values = _values(table.take(rows), column, key) if rows else []
        except InputError as error:
            problems += error.problems
            continue
        for row, value in zip(rows, values, strict=True):
            entries[row][key] = value
    for entry, line in zip(entries, table.lines, strict=True):
        own = [key for key in entry if key.startswith(_AGAINST)]
        if own and "efficacy" in entry:
            cause = msg("This row has an efficacy for all species, and another for one of them.")
            mend = msg("Give each species its own column, and leave 'efficacy' empty.")
            problems.append(Problem(cause, mend, table.name, int(line)))
        elif own:
            entry["efficacy"] = {key.removeprefix(_AGAINST): entry.pop(key) for key in own}
    if problems:
        raise InputError(*problems)
    kept = [row for row, entry in enumerate(entries) if entry]
    lines: dict[KeyPath, int] = {(i,): int(table.lines[row]) for i, row in enumerate(kept)}
    return Document([entries[row] for row in kept], table.name, lines)


def warn_of_unread_rows(table: Table) -> None:
    """Name what was taken for a note under a table: it may be a mistyped row."""
    if unread := [text[:60] for text in table.footer if not text.startswith("#")]:
        cause = msg("Taken for notes, and left out: {unread}.", unread=joined(unread[:10], " | "))
        problem = Problem(
            cause, msg("If these are data, write them like the other rows."), table.name
        )
        warnings.warn(problem.message, InputWarning, stacklevel=3)


def _table(path: Path, species: Sequence[str]) -> Table:
    key = partial(_key, species=species)
    table = read_table(path, options=None, knows=lambda cell: key(cell) is not None)
    found = table.dialect
    if not any(map(key, table.headers)) and found.separator not in (None, ","):
        # In a very short file, one semicolon in a quoted name can pass for the separator.
        again = TableOptions(separator=",")
    elif found.header_line and not all(map(key, filter(None, table.headers))):
        # A first entry with no date or number can pass for a second row of names.
        again = TableOptions(header_line=found.header_line, sheet=found.sheet)
    else:
        return table
    return replace(read_table(path, options=again), offers_options=False)


def _key(heading: str, species: Sequence[str] = ()) -> str | None:
    words = re.findall(r"[a-z]+", fold(heading[:200]))
    if any(_KEYS.get(word) == "efficacy" for word in words):
        # A species in brackets, even a misspelt one, must not be dropped as a unit.
        named: set[str] = {
            name for word in words for name in get_close_matches(word, species, 1, 0.8)
        }
        if len(named) == 1:
            return _AGAINST + named.pop()
    return _KEYS.get(fold(heading)) or _KEYS.get(fold(_UNIT.sub("", heading)))


def _columns(table: Table, species: Sequence[str]) -> tuple[dict[str, int], list[Problem]]:
    """Return the place of each key's column, and the faults of the header."""
    if not any(map(_key, table.headers)):
        mend = msg("Start with a row of names, such as: date, product.")
        raise InputError(Problem(msg("No column of a calendar was found."), mend, table.name))
    columns: dict[str, int] = {}
    faults = []
    for place, heading in enumerate(table.headers):
        key = _key(heading, species)
        if key == _NOTES or (key is None and not any(table.columns[place])):
            continue
        if key is None:
            known = [*_HEADINGS, *(_AGAINST + name for name in species)]
            mend = nearest(fold(heading), [*known, *_KEYS]) or msg(
                "Name it one of: {headings}.", headings=joined(known)
            )
            name = f"'{heading}'" if heading else place + 1
            faults.append((msg("Column {name} is not part of a calendar.", name=name), mend))
        elif key in columns:
            cause = msg(
                "Columns '{header}' and '{heading}' both give '{key}'.",
                header=table.headers[columns[key]],
                heading=heading,
                key=key,
            )
            faults.append((cause, msg("Remove one, or name it 'notes'.")))
        else:
            columns[key] = place
    return columns, [Problem(*fault, table.name, table.dialect.header_line) for fault in faults]


def _values(table: Table, column: int, key: str) -> list[Any]:
    cells = [str(cell) for cell in table.columns[column]]
    if key == "until" and any(fold(cell) in _AFTER for cell in cells):
        dated = [row for row, cell in enumerate(cells) if fold(cell) not in _AFTER]
        dates = iter(_values(table.take(dated), column, key) if dated else [])
        return [_AFTER.get(fold(cell)) or next(dates) for cell in cells]
    if key in ("date", "until"):
        return [str(date) for date in table.dates([column], daily=False).astype("M8[D]")]
    if key.startswith("efficacy") or key == "share_treated":
        return _shares(table, column)
    if key.endswith("days") or key == "times":
        return [int(x) if x.is_integer() else x for x in table.numbers(column).tolist()]
    if key == "after":
        return [_AFTER.get(fold(cell), cell) for cell in cells]
    # Our own files put an apostrophe before text that a spreadsheet would run.
    return [_DEFUSED.sub("", cell) for cell in cells]


def _shares(table: Table, column: int) -> list[float]:
    """Read 0.9, 90 % and 90. A spreadsheet holds 90 % as 0.9, so the heading cannot decide."""
    cells = table.columns[column]
    signed = np.array([cell.endswith("%") for cell in cells])
    columns = list(table.columns)
    columns[column] = np.array([c[:-1].strip() if c.endswith("%") else c for c in cells], object)
    numbers = replace(table, columns=columns).numbers(column)
    large = ~signed & (numbers > 1)
    # Beside 90, a 1 may be all or a hundredth; and 1.5 is more likely a slip than 1.5 %.
    unclear = ~signed & (numbers > 0) & (numbers < 5) & large.any()
    if unclear.any():
        cause = msg("'{cell}' in column '{column}' may be a share or a percentage.")
        mend = msg("Write shares from 0 to 1, or add the sign %.")
        raise InputError(
            *(
                Problem(
                    msg(cause, cell=cell, column=table.headers[column]), mend, table.name, int(line)
                )
                for cell, line in zip(cells[unclear], table.lines[unclear], strict=True)
            )
        )
    return [round(x, 12) for x in np.where(signed | large, numbers / 100, numbers).tolist()]
