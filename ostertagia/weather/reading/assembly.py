"""The steps from one or several tables to a record, in order."""

import datetime as dt
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ostertagia.errors import InputError, Problem
from ostertagia.files.document import Document
from ostertagia.files.schema import validate
from ostertagia.files.tables import LIMIT_MB, Table, read_table
from ostertagia.files.tables.sources import unpacked
from ostertagia.files.text import read_bytes
from ostertagia.language import msg
from ostertagia.weather.reading import choosing, days, shapes, timing
from ostertagia.weather.reading.headings import key_column, knows
from ostertagia.weather.reading.options import ReadOptions
from ostertagia.weather.reading.patterned import patterned_table
from ostertagia.weather.reading.place import latitude_of, longitude_of, one_station
from ostertagia.weather.reading.providers import ProviderLayout, header_line, provider_of
from ostertagia.weather.reading.record import Record, Removed, RoutineNote
from ostertagia.weather.reading.series import Series, converted, with_units
from ostertagia.weather.reading.values import series_of
from ostertagia.weather.reading.vocabulary import key

Source = Path | str | pd.DataFrame


@dataclass(frozen=True)
class _Part:
    """What one table gives."""

    name: str
    series: list[Series]
    span: tuple[pd.Timestamp, pd.Timestamp]
    latitude: float | None
    longitude: float | None
    notes: list[str]


def read_weather(source: Source, *more: Source, **options: object) -> pd.DataFrame:
    """Read one station's weather from any common layout, in °C and mm.

    Parameters
    ----------
    source
        A file (text, spreadsheet or JSON, which may be zipped) or a DataFrame.
    *more
        Further files or DataFrames of the same station: other years, or other measures.
    **options
        What overrides the reader's guesses. Each is guessed unless it is given.

        - `columns`: a heading, or a number from 1, for each role, as in `{"rain": "Precip"}`.
        - `temperature_unit`: "C", "F", "K", "tenths" or "tenths-F".
        - `rain_unit`: "mm", "cm", "m", "in", "tenths", "hundredths-in" or "kg/m2/s".
        - `date_order`: "dmy", "mdy" or "ymd"; or `date_format`, such as "%d.%m.%Y".
        - `station`, `sheet`: which to read, of several in the file.
        - `encoding`, `separator`, `decimal`: how the text is written.
        - `header_line`: the line that names the columns, from 1; 0 if there is none.
        - `missing`: the codes that stand for no value.
        - `measure`: what a table of bare values holds, such as "rain".
        - `rain_counter`: whether rain is a running total.
        - `day_coverage`: the share of its readings that a day of a sub-daily record needs.

    Returns
    -------
    pandas.DataFrame
        `tmin`, `tmax`, `tmean` (°C) and `rain` (mm) for every calendar day from the first to the
        last, NaN where missing. No gap is filled.

    Raises
    ------
    InputError
        If a source cannot be read, or a column, unit or date is in doubt.
    """
    return read_record([source, *more], validate(ReadOptions, options, Document(options))).daily


def read_record(sources: Source | Sequence[Source], options: ReadOptions | None = None) -> Record:
    """Return the weather in one or several tables, with an account of how it was read.

    Parameters
    ----------
    sources
        A path or a DataFrame, or several that are of one station.
    options
        Settings in place of the reader's guesses.
    """
    options = options or ReadOptions()
    each = list(sources) if isinstance(sources, list | tuple) else [sources]
    if not each or not all(isinstance(one, str | os.PathLike | pd.DataFrame) for one in each):
        raise InputError(
            Problem(msg("No table of weather is given."), msg("Give a path or a DataFrame."))
        )
    files = tuple(dict.fromkeys(str(one) for one in each if not isinstance(one, pd.DataFrame)))
    loaded = [_load(Path(file), file, options) for file in files]
    frames = [one for one in each if isinstance(one, pd.DataFrame)]
    for number, frame in enumerate(frames, 1):
        loaded.append(_load(frame, f"weather {number}" if len(each) > 1 else "weather", options))
    _check_named([table for table, _ in loaded], options)
    parts = [_part(table, provider, options) for table, provider in loaded]
    series = with_units([one for part in parts for one in part.series], options)
    return _record(parts, series, files, options)


def _load(
    source: Path | pd.DataFrame, name: str, options: ReadOptions
) -> tuple[Table, ProviderLayout]:
    content = unpacked(read_bytes(source, LIMIT_MB), name) if isinstance(source, Path) else source
    if isinstance(content, bytes) and options.separator is None and options.header_line is None:
        if patterned := patterned_table(content, name, options):
            return patterned
        options = options.model_copy(update={"header_line": header_line(content)})
    table = shapes.realigned(read_table(content, name=name, options=options, knows=knows))
    return shapes.unfolded(table), provider_of(table)


def _check_named(tables: Sequence[Table], options: ReadOptions) -> None:
    """With several files, a named column need only be in one of them."""
    found = {role for table in tables for role in choosing.named_columns(table, options)}
    absent = {role: given for role, given in options.columns.items() if role not in found}
    if absent:
        elements = set()
        for table in tables:
            own = choosing.candidates(table, choosing.named_columns(table, options), options)
            elements |= {key(one.heading) for one in own if one.rows is not None}
        absent = {role: given for role, given in absent.items() if key(str(given)) not in elements}
    if absent:
        raise InputError(*(choosing.unknown_column(*item, tables) for item in absent.items()))


def _part(table: Table, provider: ProviderLayout, options: ReadOptions) -> _Part:
    dialect = table.dialect
    source = msg(", from {provider}", provider=provider.name) if provider.name else ""
    note = msg("Read as {dialect}{source}.", dialect=dialect.message, source=source)
    plain_csv = dialect.separator == "," and dialect.decimal != ","
    notes: list[str] = [
        RoutineNote.of(note) if plain_csv and (dialect.decimal or dialect.header_line) else note
    ]
    named = choosing.named_columns(table, options)
    if "date" not in named:
        table = shapes.with_titled_month(table)
    if key_column(table.headers, "month") or key_column(table.headers, "day_of_year"):
        table = shapes.filled_down(table)
    parts = timing.date_columns(table, named)
    if named.get("station", 0) is not None:
        table = one_station(table, options.station, named.get("station"), [*parts.values()], notes)
    if "month" in parts:
        table = shapes.month_numbers(table, parts["month"])
    chosen = choosing.choose(table, named, provider, options)
    whole = shapes.without_padding(table, parts, [one.column for one in chosen.values()])
    if not len(whole):
        raise InputError(
            Problem(msg("There are no days of weather."), msg("Add them."), table.name)
        )
    if len(whole) < len(table):
        table, chosen = whole, choosing.choose(whole, named, provider, options)
    stamps = timing.stamps_of(table, parts, named)
    timing.refuse_sparse(stamps, table.name)
    first, last = stamps.min().normalize(), stamps.max().normalize()
    dated_by = ", ".join(f"'{table.headers[i] or i + 1}'" for i in parts.values())
    note = msg(
        "The date is from {columns}: {first} to {last}.",
        columns=dated_by,
        first=first.date(),
        last=last.date(),
    )
    notes.append(RoutineNote.of(note) if dated_by == "'date'" else note)
    series = series_of(table, chosen, stamps, provider, notes)
    if (latitude := latitude_of(table)) is not None:
        notes.append(msg("The latitude is {latitude:g}, as the table states.", latitude=latitude))
    return _Part(table.name, series, (first, last), latitude, longitude_of(table), notes)


def _record(
    parts: Sequence[_Part], series: Sequence[Series], files: tuple[str, ...], options: ReadOptions
) -> Record:
    removed: list[Removed] = []
    partial: set[dt.date] = set()
    tables, readings, notes = [], [], []
    for part in parts:
        own = [converted(one, part.notes, removed) for one in series if one.file == part.name]
        own = [days.without_repeats(one, part.notes) for one in own]
        own = [days.rain_amounts(one, options.rain_counter, part.notes) for one in own]
        table, short = days.daily_table(own, options, part.notes)
        days.refuse_disorder(table, part.name)
        tables.append((part.name, table))
        partial |= short
        timed = {one.role: one for one in own if one.subdaily}
        if one := timed.get("temperature", timed.get("tmean")):
            late = pd.to_timedelta((one.stamps.second == 59).astype(int), "s")
            readings.append(pd.Series(one.values, one.stamps + late, name="temperature"))
        prefix = f"{Path(part.name).name}: "
        notes += [prefix + note for note in part.notes] if len(parts) > 1 else part.notes
    first, last = min(part.span[0] for part in parts), max(part.span[1] for part in parts)
    daily = days.joined(tables).reindex(pd.date_range(first.date(), last.date(), name="date"))
    notes += _finish(daily)
    subdaily = pd.concat(readings).groupby(level=0).mean().rename_axis("time") if readings else None
    return Record(
        daily=daily,
        subdaily=subdaily,
        latitude=next((part.latitude for part in parts if part.latitude is not None), None),
        longitude=next((part.longitude for part in parts if part.longitude is not None), None),
        name=", ".join(part.name for part in parts),
        files=files,
        notes=tuple(notes),
        removed=tuple(sorted(removed, key=lambda value: value.date)),
        partial=tuple(sorted(partial)),
    )


def _finish(daily: pd.DataFrame) -> list[str]:
    """Derive the missing means, and say what the record lacks."""
    notes: list[str] = []
    middle = (daily["tmin"] + daily["tmax"]) / 2
    if derived := (daily["tmean"].isna() & middle.notna()).sum():
        daily["tmean"] = daily["tmean"].fillna(middle)
        note = msg("tmean is (tmin + tmax) / 2 on {count} of the days.", count=derived)
        notes.append(RoutineNote.of(note))
    if daily["tmean"].isna().all():
        notes.append(msg("There is no mean temperature, nor both a minimum and a maximum."))
    rain = daily["rain"]
    if rain.isna().all():
        notes.append(msg("There is no rain in the table: it is missing, not zero."))
    elif rain.isna().mean() > 0.4 and not (rain == 0).any():
        notes.append(
            msg("Rain is never 0 and often blank: blanks are missing. Write 0 for dry days.")
        )
    return notes
