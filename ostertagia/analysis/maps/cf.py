"""Describing CF data sets as one grid, and refusing what could be misread."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import xarray as xr

from ostertagia.analysis.maps import cf_units
from ostertagia.analysis.maps.cf_cells import Cells, cells_of, coordinates_of
from ostertagia.analysis.maps.cf_fields import Field, Piece
from ostertagia.analysis.maps.cf_files import opened, refuse_cut_short
from ostertagia.analysis.maps.cf_grid import CFGrid
from ostertagia.analysis.maps.cf_names import choose
from ostertagia.analysis.maps.cf_time import steps_a_day, time_axis, timeline_of, whole_days
from ostertagia.analysis.maps.grids import GridOptions, east_of_greenwich, fingerprint_of
from ostertagia.errors import InputError, Problem
from ostertagia.language import Option, msg
from ostertagia.model.run import Array

SAMPLE_STEPS, SAMPLE_CELLS, ENOUGH_CELLS = 1000, 200, 20
SAMPLE_PLACES = (0.5, 0.25, 0.75, 0.375, 0.625, 0.125, 0.875, 0.0, 1.0)


@dataclass(frozen=True, eq=False)
class _Found:
    """A variable that may hold weather."""

    path: Path
    name: str
    attrs: Mapping[Hashable, object]


def open_cf(path: Path, sources: Sequence[Path], options: GridOptions) -> CFGrid:
    """Describe the grid that these files or stores hold between them."""
    found = []
    for source in sources:
        with opened(source) as dataset:
            refuse_cut_short(source, dataset)
            found += [
                _Found(source, str(name), one.attrs)
                for name, one in dataset.data_vars.items()
                if one.ndim and one.dtype.kind in "fiu"
            ]
    chosen = choose([(one.name, one.attrs) for one in found], options, str(path))
    lead = found[next(iter(chosen.values()))[0]]
    with opened(lead.path) as dataset:
        variable, cells = dataset[lead.name], _located(dataset, lead)[1]
        coords, mapping, names = coordinates_of(dataset, variable, cells)
        chunks = variable.encoding.get("preferred_chunks", {})
    fields, notes, problems = {}, list[str](), list[Problem]()
    for role, places in chosen.items():
        try:
            fields[role] = _field(role, [found[i] for i in places], cells, options, notes)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    _refuse_swapped(fields, len(cells.latitude), str(path))
    if "tmean" not in fields:
        notes.append(msg("tmean is (tmin + tmax) / 2."))
    return CFGrid(
        path=path,
        dims=cells.dims or ("station",),
        shape=cells.shape or (1,),
        coords=coords,
        grid_mapping=mapping,
        latitude=cells.latitude,
        longitude=east_of_greenwich(cells.longitude),
        names=names,
        notes=tuple(dict.fromkeys(notes)),
        fingerprint=fingerprint_of(sources, options),
        chunk_rows=int(chunks.get(cells.dims[0], 1)) if cells.dims else 1,
        fields=fields,
    )


def _located(dataset: xr.Dataset, one: _Found) -> tuple[Piece, Cells]:
    variable, file = dataset[one.name], str(one.path)
    if (axis := time_axis(dataset, variable)) is None:
        mend = msg("Give it a time coordinate with units such as 'days since 2000-01-01'.")
        raise InputError(Problem(msg("'{name}' has no dates.", name=one.name), mend, file))
    time = str(dataset[axis].dims[0])
    cells = cells_of(dataset, variable, time, file)
    return Piece(one.path, one.name, time, cells.dims, timeline_of(dataset, axis, file)), cells


def _field(
    role: str, found: list[_Found], cells: Cells, options: GridOptions, notes: list[str]
) -> Field:
    pieces, samples = [], []
    for one in found:
        with opened(one.path) as dataset:
            piece, own = _located(dataset, one)
            if (dims := own.dims_matching(cells)) is None:
                cause = msg(
                    "'{name}' is not on the same cells as the other variables.", name=one.name
                )
                mend = msg("Put all on one grid, in one order, as with `cdo remapnn`.")
                raise InputError(Problem(cause, mend, str(one.path)))
            pieces.append(piece := replace(piece, dims=dims))
            samples.append(_sample(piece, dataset, len(cells.latitude)))
    timelines, label = [piece.timeline for piece in pieces], f"'{found[0].name}'"
    file = str(found[0].path if len(found) == 1 else found[0].path.parent)
    if len(calendars := sorted({one.calendar for one in timelines})) > 1:
        cause = msg(
            "{label} is in several calendars: {names}.", label=label, names=", ".join(calendars)
        )
        raise InputError(Problem(cause, msg("Give files of one model run or data set."), file))
    per_day = steps_a_day(timelines, label, file)
    first, last = whole_days(timelines, per_day)
    units = []
    for one, sample in zip(found, samples, strict=True):
        text, unit = _unit(role, one, sample, per_day, options)
        units.append(unit)
        notes.append(
            msg(
                "{role} is {label}, in {text}, from {first} to {last}.",
                role=role,
                label=label,
                text=text,
                first=first,
                last=last,
            )
        )
    if per_day > 1:
        notes.append(
            msg(
                "{label} has {per_day} steps a day, made into days by the date as written.",
                label=label,
                per_day=per_day,
            )
        )
    if calendars != ["standard"]:
        notes.append(
            msg(
                "The {calendars} calendar is matched to real dates by day and month: a date it "
                "lacks repeats the day before, dry, and a spare day's rain goes to the month's "
                "last.",
                calendars=calendars[0],
            )
        )
    return Field(role, tuple(zip(pieces, units, strict=True)), per_day, first, last)


def _sample(piece: Piece, dataset: xr.Dataset, size: int) -> Array:
    """Return the first steps of some cells that have data, as cells by steps."""
    parts = []
    stretches = math.ceil(size / SAMPLE_CELLS)
    for stretch in dict.fromkeys(round(share * (stretches - 1)) for share in SAMPLE_PLACES):
        block = range(size)[stretch * SAMPLE_CELLS :][:SAMPLE_CELLS]
        values = cf_units.without_marks(piece.stored(dataset, block, slice(SAMPLE_STEPS)))
        parts.append(values[np.isfinite(values).any(axis=1)])
        if len(parts) >= 3 and sum(map(len, parts)) >= ENOUGH_CELLS:
            break
    if not any(map(len, parts)):
        # Land may be a few islands.
        land = np.isfinite(cf_units.without_marks(piece.stored(dataset, range(size), slice(1))))
        block = range(size)[int(land.argmax()) :][:SAMPLE_CELLS]
        return cf_units.without_marks(piece.stored(dataset, block, slice(SAMPLE_STEPS)))
    return np.concatenate(parts)


def _unit(
    role: str, one: _Found, sample: Array, per_day: int, options: GridOptions
) -> tuple[str, cf_units.Unit]:
    rain, file = role == "rain", str(one.path)
    given = options.rain_unit if rain else options.temperature_unit
    text = given or str(one.attrs.get("units", one.attrs.get("unit", ""))).strip()
    mend = (
        msg(
            "Give the true unit with {rain_unit}, such as mm, m, in, mm/day, mm/h or kg/m2/s.",
            rain_unit=Option("rain_unit", under=("grid_options",)),
        )
        if rain
        else msg(
            "Give the true unit with {temperature_unit}: C, K or F.",
            temperature_unit=Option("temperature_unit", under=("grid_options",)),
        )
    )
    unit = cf_units.rain_unit(text, per_day) if rain else cf_units.temperature_unit(text)
    if unit is None:
        cause = msg("The unit '{text}' of '{name}' is not known.", text=text, name=one.name)
        raise InputError(
            Problem(cause if text else msg("'{name}' has no unit.", name=one.name), mend, file)
        )
    if rain and not unit.is_rate:
        if cf_units.runs_on(sample, per_day):
            cause = msg("'{name}' looks like a running total, as in ERA5-Land.", name=one.name)
            raise InputError(
                Problem(cause, msg("Give the rain of each step, or of each day."), file)
            )
        from_grib = not given and one.attrs.get("GRIB_stepType") == "accum"
        if from_grib and cf_units.may_be_of_one_hour(sample, unit, per_day):
            cause = msg(
                "'{name}' may be the rain of one hour in {number:g}, as in ERA5.",
                name=one.name,
                number=24 / per_day,
            )
            mend = msg(
                "Give {rain_unit} if so, or {text} if it is that of the whole step.",
                text=text,
                rain_unit=Option("rain_unit", f"{text}/h", under=("grid_options",)),
            )
            raise InputError(Problem(cause, mend, file))
    if doubt := cf_units.doubt(sample, unit, rain, per_day, stated=bool(given)):
        raise InputError(
            Problem(
                msg(
                    "In {text}, '{name}' would mean {doubt}.", text=text, name=one.name, doubt=doubt
                ),
                mend,
                file,
            )
        )
    return text, unit


def _refuse_swapped(fields: Mapping[str, Field], size: int, file: str) -> None:
    low, high = fields.get("tmin"), fields.get("tmax")
    if (
        low is None
        or high is None
        or (day := max(low.first, high.first)) > min(low.last, high.last)
    ):
        return
    block = range(size)[max(size // 2 - 50_000, 0) :][:100_000]
    tmin, tmax = (one.read(block, day, day).mean(axis=2) for one in (low, high))
    if (tmin > tmax).sum() > max((tmin <= tmax).sum(), 1):
        cause = msg("tmin is above tmax in most cells on {day}, so they look swapped.", day=day)
        raise InputError(
            Problem(
                cause,
                msg(
                    "Name them with {tmin} and {tmax}.",
                    tmin=Option("tmin", under=("grid_options",)),
                    tmax=Option("tmax", under=("grid_options",)),
                ),
                file,
            )
        )
