"""Reading a file of faecal egg counts, per animal or as herd means."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ostertagia.analysis.calibration.problem import Counts
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.tables import Table, fold, read_table
from ostertagia.files.tables.cells import is_missing
from ostertagia.files.text import read_bytes
from ostertagia.language import Option, msg
from ostertagia.scenario.registry import DEFAULT_MODEL, find_model

LIMIT_MB = 2
MOST_EPG = 1e6
USUAL_SENSITIVITY = 10
USUAL_ANIMALS = 10
COARSEST_METHOD = 100

_DATE = (
    "date",
    "fecha",
    "sampling_date",
    "sample_date",
    "fecha_muestreo",
    "fecha_de_muestreo",
    "data",
    "data_coleta",
    "data_da_coleta",
)
_EPG = (
    "epg",
    "hpg",
    "fec",
    "eggs_per_g",
    "eggs_per_gram",
    "egg_count",
    "huevos_por_gramo",
    "opg",
    "ovos_por_grama",
)
_MEAN = {"mean", "average", "avg", "media", "medio", "promedio"}
_NOT_A_COUNT = {"lower", "upper", "min", "max", "sd", "se", "ci", "sensitivity", "log"}
_ANIMAL = ("animal", "calf", "id", "animal_id", "calf_id", "tag", "ternero", "caravana")
_ANIMALS = ("animals", "n", "n_animals", "animales", "n_animales")
_HERD = ("herd", "group", "farm", "site", "treatment", "rodeo", "grupo", "lote", "tratamiento")
_SPECIES = ("species", "genus", "especie", "genero")
_USUAL_SPECIES = "ostertagia"
_SHARE_OF = {"share": 1, "proporcion": 1, "percent": 100, "pct": 100, "porcentaje": 100}
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")

Row = tuple[int, dict[str, str]]


@dataclass(frozen=True)
class _Table:
    """Cells of text under plain column names, with the place of each row in the source."""

    file: str | None
    columns: list[str]
    rows: list[Row]
    source: Table

    def column(self, names: Sequence[str]) -> str | None:
        return next((name for name in names if name in self.columns), None)

    def refuse(self, cause: str, mend: str) -> InputError:
        return InputError(Problem(cause, mend, self.file))


def read_counts(
    source: str | Path | pd.DataFrame,
    where: Mapping[str, object] | None = None,
    share: float = 1.0,
    sensitivity: float | None = None,
    animals: int | None = None,
) -> Counts:
    """Read egg counts from a file or a table.

    `where` keeps the rows with these values; a list allows several. `animals` is the number behind
    each herd mean, if no column gives it.
    """
    _check_options(share, sensitivity, animals)
    table = _read_table(source)
    date, count = table.column(_DATE), _count_column(table)
    if date is None or count is None:
        cause = (
            msg("There is no column of dates.")
            if date is None
            else msg("There is no column of egg counts.")
        )
        raise table.refuse(cause, msg("Name the columns 'date' and 'epg' (or 'fecha' and 'hpg')."))
    chosen, notes = _chosen(table, where or {}, share)
    rows = [row for row in chosen if not is_missing(row[1][count])]
    if not rows:
        raise table.refuse(
            msg("There are no counts."), msg("Give a row for each count, under the header.")
        )
    if len(rows) < len(chosen):
        notes.append(
            msg("Rows with no count are left out: {number}.", number=len(chosen) - len(rows))
        )

    size = table.column(_ANIMALS)
    named_mean = bool(_MEAN & set(count.split("_")))
    used = table.source.take([place for place, _ in rows])
    problems: list[Problem] = []
    dates = _dates(used, table.columns.index(date), problems)
    single = not named_mean and bool(table.column(_ANIMAL) or (dates.has_duplicates and not size))
    epg = _epg(used, table.columns.index(count), single, problems)
    heads = _head_counts(used, table.columns.index(size), problems) if size else None
    species = _species(table, rows, count)
    shares = None if species else _shares(table, used, share, problems)
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.line or math.inf))
    if single:
        behind = np.ones(len(rows))
        notes.append(msg("Each row is taken as the count of one animal."))
    elif heads is not None:
        behind = heads
    else:
        behind = np.full(len(rows), float(animals or USUAL_ANIMALS))
        if animals is None:
            notes.append(
                msg(
                    "Each row is taken as a mean of {usual_animals} animals; see {animals}.",
                    usual_animals=USUAL_ANIMALS,
                    animals=Option("animals"),
                )
            )
    if sensitivity is None:
        step = _common_step(epg) if single else None
        sensitivity = step or USUAL_SENSITIVITY
        why = msg("the counts' common step") if step else msg("assumed")
        notes.append(
            msg(
                "One egg seen stands for {sensitivity} eggs per g ({why}); see {option}.",
                sensitivity=sensitivity,
                why=why,
                option=Option("sensitivity"),
            )
        )
    if shares is not None:
        share, species = float(shares.mean()), _USUAL_SPECIES
        notes.append(msg("Each count is multiplied by its own share of Ostertagia."))
    method = float(sensitivity)
    return Counts(dates, epg, behind, method, share, tuple(notes), table.file, species, shares)


def _worms_in(text: str) -> set[str]:
    """Return the worms that a text names, by genus or by epithet."""
    return {
        name
        for name, title in find_model(DEFAULT_MODEL).species_titles.items()
        if any(word in text.lower() for word in title.lower().split())
    }


def _species(table: _Table, rows: list[Row], count: str) -> str | None:
    """Return the one worm that the counts' heading or their column of species names."""
    column = table.column(_SPECIES)
    texts = {count, *(cells[column] for _, cells in rows if column)}
    found = set().union(*map(_worms_in, texts))
    return found.pop() if len(found) == 1 else None


def _shares(table: _Table, used: Table, usual: float, problems: list[Problem]) -> np.ndarray | None:
    """Return Ostertagia's share of each count, if a column has it. `usual` fills empty cells."""
    for column, name in enumerate(table.columns):
        wholes = [_SHARE_OF[word] for word in name.split("_") if word in _SHARE_OF]
        whole = 100 if "%" in used.headers[column] else max(wholes, default=0)
        if not whole or _worms_in(name) != {_USUAL_SPECIES}:
            continue
        shares = _numbers(used, column, {}, problems) / whole
        if usual != 1:
            shares = np.where(np.isnan(shares), usual, shares)
        text = msg("Give {low:g} to {high:g}; {option} stands for empty cells.")
        mend = msg(text, low=0.001 * whole, high=whole, option=Option("share"))
        bad = np.flatnonzero(~((shares >= 0.001) & (shares <= 1))).tolist()
        problems += [_bad_cell(used, column, row, mend) for row in bad]
        return np.asarray(shares)
    return None


def _check_options(share: float, sensitivity: float | None, animals: int | None) -> None:
    problems = []
    if not 0.001 <= share <= 1:
        problems.append(
            Problem(
                msg("{option} is {share:g}.", share=share, option=Option("share")),
                msg("Give 0.001 to 1: 0.83 for 83 %."),
            )
        )
    if sensitivity is not None and not 0.01 <= sensitivity <= 1000:
        mend = msg("Give the eggs per g that one egg seen stands for, from 0.01 to 1000.")
        problems.append(
            Problem(
                msg(
                    "{option} is {sensitivity:g}.",
                    sensitivity=sensitivity,
                    option=Option("sensitivity"),
                ),
                mend,
            )
        )
    if animals is not None and not 1 <= animals <= 100_000:
        problems.append(
            Problem(
                msg("{option} is {animals}.", animals=animals, option=Option("animals")),
                msg("Give 1 to 100000."),
            )
        )
    if problems:
        raise InputError(*problems)


def _read_table(source: str | Path | pd.DataFrame) -> _Table:
    file = None if isinstance(source, pd.DataFrame) else str(source)
    content = source if isinstance(source, pd.DataFrame) else read_bytes(Path(source), LIMIT_MB)
    known = {*_DATE, *_EPG, *_ANIMAL, *_ANIMALS, *_HERD, *_SPECIES}
    table = read_table(content, name=file, options=None, knows=lambda cell: _plain(cell) in known)
    columns = [_plain(name) for name in table.headers]
    if twice := [name for name in columns if name and columns.count(name) > 1]:
        raise InputError(
            *(Problem(msg("Two columns are '{n}'.", n=n), msg("Rename one."), file) for n in twice)
        )
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*table.columns, strict=True)]
    return _Table(file, columns, list(enumerate(rows)), table)


def _plain(name: str) -> str:
    return fold(name).replace(" ", "_")


def _count_column(table: _Table) -> str | None:
    found = [
        name
        for name in table.columns
        if any(f"_{word}_" in f"_{name}_" for word in _EPG)
        and not _NOT_A_COUNT & set(name.split("_"))
    ]
    if len(found) > 1:
        raise table.refuse(
            msg("Several columns hold counts: {names}.", names=", ".join(found)), msg("Keep one.")
        )
    return found[0] if found else table.column(("count", "recuento", "conteo", *sorted(_MEAN)))


def _chosen(
    table: _Table, where: Mapping[str, object], share: float
) -> tuple[list[Row], list[str]]:
    """Return the rows of one herd and one species, and what was assumed to choose them."""
    rows = table.rows
    notes: list[str] = []

    def values(column: str) -> list[str]:
        return list({cells[column].casefold(): cells[column] for _, cells in rows}.values())

    filters = {_plain(name): wanted for name, wanted in where.items()}
    for column, wanted in filters.items():
        if column not in table.columns:
            raise table.refuse(
                msg("There is no column '{column}'.", column=column), suggest(column, table.columns)
            )
        allowed = [str(each) for each in (wanted if isinstance(wanted, list | tuple) else [wanted])]
        for value in allowed:
            if value.casefold() not in map(str.casefold, values(column)):
                raise table.refuse(
                    msg("No row has {column} '{value}'.", column=column, value=value),
                    suggest(value, values(column)),
                )
        rows = [row for row in rows if row[1][column].casefold() in map(str.casefold, allowed)]
    if (species := table.column(_SPECIES)) and species not in filters:
        if ours := [row for row in rows if "ostertagi" in row[1][species].lower()]:
            if share != 1:
                raise table.refuse(
                    msg("These counts are of Ostertagia alone."),
                    msg("Leave out {share}.", share=Option("share")),
                )
            rows = ours
            notes.append(
                msg("Only the rows whose {species} is Ostertagia are used.", species=species)
            )
        elif rows:
            mend = msg(
                "Choose the rows to use, as with {where}.",
                where=Option("where", {species: values(species)[0]}),
            )
            raise table.refuse(msg("No row has {species} Ostertagia.", species=species), mend)
    for column in _HERD:
        if column in table.columns and column not in filters and len(found := values(column)) > 1:
            shown = ", ".join(found[:10]) + (", ..." if len(found) > 10 else "")
            mend = msg(
                "Choose the scenario's own, as with {where}.",
                where=Option("where", {column: found[0]}),
            )
            raise table.refuse(
                msg(
                    "The counts are of more than one {column}: {shown}.", column=column, shown=shown
                ),
                mend,
            )
    return rows, notes


def _dates(table: Table, column: int, problems: list[Problem]) -> pd.DatetimeIndex:
    try:
        # Samples on the first of each month must not pass for a run of days.
        return pd.DatetimeIndex(table.dates([column], daily=False).astype("M8[D]"))
    except InputError as error:
        problems += error.problems
        return pd.DatetimeIndex([])


def _epg(table: Table, column: int, single: bool, problems: list[Problem]) -> np.ndarray:
    cells = table.columns[column]
    below = {cell: 0.0 for cell in cells if cell.startswith("<")}
    epg = _numbers(table, column, below, problems)
    for row, (cell, value) in enumerate(zip(cells, epg, strict=False)):
        # Counts are seldom written with three decimals, whatever the table's decimal mark.
        if _GROUPED.fullmatch(cell) and value < 1000 and (single or cell.endswith("0")):
            mend = msg("That may be thousands or decimals: write it as 1250, or as 1.25.")
        elif cell in below:
            mend = msg("Write 0 where no egg was seen.")
        elif not 0 <= value <= MOST_EPG:
            mend = msg("Give eggs per g, from 0 to {most_epg:.0f}.", most_epg=MOST_EPG)
        else:
            continue
        problems.append(_bad_cell(table, column, row, mend))
    return epg


def _head_counts(table: Table, column: int, problems: list[Problem]) -> np.ndarray:
    heads = _numbers(table, column, {}, problems)
    bad = np.flatnonzero(~((heads >= 1) & (heads <= 100_000) & (heads % 1 == 0))).tolist()
    problems += [
        _bad_cell(table, column, row, msg("Give the number of animals sampled.")) for row in bad
    ]
    return heads


def _numbers(
    table: Table, column: int, words: Mapping[str, float], problems: list[Problem]
) -> np.ndarray:
    try:
        return table.numbers(column, words)
    except InputError as error:
        problems += error.problems
        return np.empty(0)


def _bad_cell(table: Table, column: int, row: int, mend: str) -> Problem:
    cell = table.columns[column][row][:40]
    cause = msg("'{column}' is '{cell}'.", column=table.headers[column], cell=cell)
    return Problem(cause, mend, table.name, int(table.lines[row]))


def _common_step(epg: np.ndarray) -> int | None:
    step = math.gcd(*map(int, epg)) if (epg == epg.round()).all() else 0
    return step if 0 < step <= COARSEST_METHOD else None
