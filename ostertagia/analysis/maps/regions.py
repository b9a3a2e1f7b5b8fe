"""Loading a map's scenario without its own weather, once for each region that the grid reaches."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
from pydantic import TypeAdapter, ValidationError

from ostertagia.errors import InputError
from ostertagia.files.schema import Date
from ostertagia.language import msg
from ostertagia.model import Array
from ostertagia.scenario import Scenario, load_scenario
from ostertagia.scenario.loading import MOST_YEARS
from ostertagia.scenario.presets import presets_of
from ostertagia.scenario.source import Source, Unsaved, open_source
from ostertagia.scenario.writing import previous_runs

# What a scenario says of its weather that holds for a grid's too.
_KEPT_OF_WEATHER = ("gaps", "shift")
_ANY_LATITUDE = 45.0
_YEAR = dt.timedelta(days=366)


def load_without_weather(source: Source, overrides: Mapping[str, object]) -> Scenario:
    """Read and check a scenario without its own weather and latitude.

    Its run has steady weather, for which each cell puts its own.
    """
    document, folder = open_source(source, overrides)
    given = document.data.get("weather")
    options = given if isinstance(given, Mapping) else {}
    weather = {key: options[key] for key in _KEPT_OF_WEATHER if key in options}
    weather["file"] = _steady_weather(document.data)
    keys = {**document.data, "weather": weather, "latitude": _ANY_LATITUDE}
    scenario = load_scenario(Unsaved(replace(document, data=keys), folder))
    if earlier := previous_runs(scenario):
        cause = msg("A previous run is of one place, so a map cannot start from it.")
        mend = msg("Give the starting numbers, or let 'seasons' carry each cell's own over.")
        raise InputError(document.problem(next(iter(earlier)), cause, mend))
    return scenario


def by_region(scenario: Scenario, latitudes: Array) -> dict[str | None, Scenario]:
    """Return the scenario in the region that it names, or else in each one of these latitudes."""
    if scenario.document.data.get("region") is not None:
        return {scenario.region: scenario}
    region_at = presets_of(scenario.model).region_at
    known = np.unique(np.abs(latitudes[np.isfinite(latitudes)])).tolist()
    names = dict.fromkeys(map(region_at, known)) or [scenario.region]
    return {
        name: scenario if name == scenario.region else load_scenario(scenario, region=name)
        for name in names
    }


def in_the_south(regions: Mapping[str | None, Scenario]) -> dict[str | None, Scenario]:
    """Return, as they are south of the equator, the regions whose defaults follow the season."""
    return {
        name: load_scenario(own, latitude=-_ANY_LATITUDE, region=name)
        for name, own in regions.items()
        if name in presets_of(own.model).presets[own.preset].seasonal_defaults
    }


def _steady_weather(keys: Mapping[str, object]) -> pd.DataFrame:
    """Return weather that covers the run. Faulty dates are left for the loader to report."""
    seasons = keys.get("seasons")
    years = seasons if isinstance(seasons, int) and 0 < seasons <= MOST_YEARS else 1
    try:
        start, end = (TypeAdapter(Date).validate_python(keys.get(key)) for key in ("start", "end"))
        last = min(max(start, end), start + MOST_YEARS * _YEAR) + (years - 1) * _YEAR
        dates = pd.date_range(start - _YEAR, last, name="date")
    except (ValidationError, OverflowError):
        dates = pd.date_range("2000-01-01", periods=1, name="date")
    return pd.DataFrame({"tmean": 15.0, "rain": 2.0}, index=dates)
