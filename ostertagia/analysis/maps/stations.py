"""A folder of station files as a grid of one dimension."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xarray as xr

from ostertagia.analysis.maps.grids import (
    GAPS,
    GridOptions,
    WeatherGrid,
    east_of_greenwich,
    fingerprint_of,
    needed_columns,
)
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.document import Document
from ostertagia.files.schema import validate
from ostertagia.files.tables import fold, read_table
from ostertagia.language import joined, msg
from ostertagia.model.run import Climate
from ostertagia.scenario.climate import climate_at
from ostertagia.scenario.station import MOST_FILES, Station
from ostertagia.scenario.weather_keys import Shift
from ostertagia.weather import ReadOptions, read_record
from ostertagia.weather.gaps import Policy, fill_gaps
from ostertagia.weather.reading.record import COLUMNS
from ostertagia.weather.window import span

INDEX = "stations.csv"
UNCOVERED = msg("dates not covered")

_NOT_WEATHER = (".md", ".yaml", ".yml", ".json", ".png", ".jpg", ".pdf", ".html", ".ini", ".db")
_HEADINGS = {
    "file": ("file", "filename", "archivo"),
    "latitude": ("latitude", "lat", "latitud"),
    "longitude": ("longitude", "lon", "long", "longitud"),
    "name": ("name", "station", "nombre", "estacion"),
}


@dataclass(frozen=True)
class _Place:
    file: Path
    name: str
    latitude: float = np.nan
    longitude: float = np.nan


@dataclass(frozen=True, eq=False)
class StationGrid(WeatherGrid):
    """Stations, each with its file and its first and last day."""

    files: tuple[Path, ...]
    periods: tuple[tuple[dt.date, dt.date], ...]
    options: ReadOptions

    def climates(
        self,
        block: range,
        start: dt.date,
        end: dt.date,
        needs: Sequence[str] = ("temperature", "rain"),
        policy: Policy = "short",
    ) -> list[Climate | str]:
        """Return each station's weather, or why it has none. `needs` is as in `Model.needs`."""
        covers = [first <= start <= end <= last for first, last in self.periods]
        if not any(covers):
            longest = span(*max(self.periods, key=lambda period: period[1] - period[0]))
            mend = msg(
                "Add those days, or move the run; the longest record is of {longest}.",
                longest=longest,
            )
            raise InputError(
                Problem(
                    msg("No station covers {span}.", span=span(start, end)), mend, str(self.path)
                )
            )
        columns = needed_columns(needs)
        return [
            self._climate(i, start, end, columns, policy) if covers[i] else UNCOVERED for i in block
        ]

    def _climate(
        self, i: int, start: dt.date, end: dt.date, needs: tuple[str, ...], policy: Policy
    ) -> Climate | str:
        record = read_record(self.files[i], self.options)
        filled, last = fill_gaps(record.daily, policy), self.periods[i][1]
        if filled.daily.loc[str(start) : str(end), list(needs)].isna().to_numpy().any():
            return GAPS
        station = Station(record, record.name, policy, Shift(), filled, filled.daily, last, needs)
        return climate_at(station, float(self.latitude[i]), start, end)


def open_stations(folder: Path, files: Sequence[Path], options: GridOptions) -> StationGrid:
    """Describe the stations that stations.csv lists, or else every table in the folder."""
    index = next((file for file in files if file.name.lower() == INDEX), None)
    tables = [
        file
        for file in files
        if file != index
        and file.suffix.lower() not in _NOT_WEATHER
        and file.stem.lower() not in ("readme", "license", "licence")
    ]
    places = _listed(index, tables) if index else [_Place(file, file.stem) for file in tables]
    if not 0 < len(places) <= MOST_FILES:
        mend = msg(
            "Give NetCDF files, or 1 to {most_files} files of weather, one for each station.",
            most_files=MOST_FILES,
        )
        raise InputError(
            Problem(msg("The folder has {count} stations.", count=len(places)), mend, str(folder))
        )
    keys = {
        "columns": {role: name for role in COLUMNS if (name := getattr(options, role))},
        "temperature_unit": options.temperature_unit,
        "rain_unit": options.rain_unit,
    }
    reading = validate(ReadOptions, keys, Document(keys))
    latitudes, periods, problems = [], [], list[Problem]()
    told: dict[str, list[str]] = {}
    for place in places:
        try:
            record = read_record(place.file, reading)
        except InputError as error:
            problems += error.problems
            continue
        if (latitude := record.latitude if np.isnan(place.latitude) else place.latitude) is None:
            mend = msg(
                "List it in a {index} with the columns file, latitude and longitude.", index=INDEX
            )
            problems.append(Problem(msg("The station has no latitude."), mend, str(place.file)))
        latitudes.append(latitude)
        periods.append((record.daily.index[0].date(), record.daily.index[-1].date()))
        for note in record.notes:
            if note.startswith(COLUMNS):
                told.setdefault(note, []).append(place.name)
    if problems:
        raise InputError(*problems)
    notes = [joined((_some(names, len(places)), note), ": ") for note, names in told.items()]
    if unlisted := [file.name for file in sorted({*tables} - {place.file for place in places})]:
        notes.append(
            msg(
                "Left out, as {index} does not list them: {names}.",
                index=INDEX,
                names=_some(unlisted, 0),
            )
        )
    names = tuple(place.name for place in places)
    north, east = np.array(latitudes, float), np.array([place.longitude for place in places])
    coords = {
        "station": ("station", np.array(names), {"cf_role": "timeseries_id"}),
        "lat": ("station", north, {"standard_name": "latitude", "units": "degrees_north"}),
        "lon": ("station", east, {"standard_name": "longitude", "units": "degrees_east"}),
    }
    read = tuple(place.file for place in places)
    return StationGrid(
        path=folder,
        dims=("station",),
        shape=(len(places),),
        coords=xr.Coordinates(coords),
        grid_mapping=None,
        latitude=north,
        longitude=east_of_greenwich(east),
        names=names,
        notes=tuple(notes),
        fingerprint=fingerprint_of([*read, index] if index else read, options),
        chunk_rows=1,
        files=read,
        periods=tuple(periods),
        options=reading,
    )


def _some(names: list[str], of: int) -> str:
    if len(names) == of:
        return msg("All stations")
    first, more = ", ".join(names[:3]), len(names) - 3
    return msg("{first} and {more} more", first=first, more=more) if more > 0 else first


def _role(heading: str) -> str | None:
    return next((role for role, words in _HEADINGS.items() if fold(heading) in words), None)


def _listed(index: Path, tables: Sequence[Path]) -> list[_Place]:
    table = read_table(index, options=None, knows=lambda cell: _role(cell) is not None)
    at = {_role(heading): i for i, heading in enumerate(table.headers)}
    if absent := [role for role in ("file", "latitude") if role not in at]:
        mend = msg("Give the columns file, latitude and longitude.")
        raise InputError(
            Problem(msg("There is no column '{absent}'.", absent=absent[0]), mend, str(index))
        )
    north = table.numbers(at["latitude"])
    east = table.numbers(at["longitude"]) if "longitude" in at else np.full(len(table), np.nan)
    by_name = {file.name: file for file in tables}
    places: dict[str, _Place] = {}
    problems = []
    for row, given in enumerate(table.columns[at["file"]]):
        where = str(index), int(table.lines[row])
        if given not in by_name:
            cause = msg("The folder has no file '{given}'.", given=given)
            problems.append(Problem(cause, suggest(given, by_name), *where))
        elif given in places:
            problems.append(
                Problem(
                    msg("'{given}' is listed twice.", given=given), msg("Keep one row."), *where
                )
            )
        elif abs(north[row]) > 90 or abs(east[row]) > 360:
            cause = msg(
                "Latitude {north:g}, longitude {east:g} is no place on Earth.",
                north=north[row],
                east=east[row],
            )
            problems.append(
                Problem(cause, msg("Give degrees, negative to the south and west."), *where)
            )
        else:
            name = (table.columns[at["name"]][row] if "name" in at else "") or by_name[given].stem
            places[given] = _Place(by_name[given], name, float(north[row]), float(east[row]))
    if problems:
        raise InputError(*problems)
    return list(places.values())
