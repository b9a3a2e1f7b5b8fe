"""What the checks have in common: some runs, and the numbers that are read from them."""

import datetime as dt
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from ostertagia import InputWarning, load_scenario, read_weather
from ostertagia.lifecycle import MODEL
from ostertagia.model import Array, Run
from ostertagia.rates import Rate
from ostertagia.scenario import Scenario
from ostertagia.scenario.climate import weather_years
from ostertagia.scenario.quantities import runs_with

ROOT = Path(__file__).resolve().parents[1]
BOTH = ["ostertagia", "cooperia"]
# Each series' latitude, and the first of the nine years that stand for an unknown one.
SERIES = {
    "brussels": (50.8, 1992),
    "de_bilt": (52.1, 1992),
    "moorepark": (52.2, 2005),
    "dublin_airport": (53.4, 1992),
    "stockholm": (59.3, 2000),
    "balcarce": (-37.75, 1992),
    "anguil": (-36.5, 1992),
    "tandil_temperature_balcarce_rain": (-37.3, 1992),
}


class Point(NamedTuple):
    """Values under trial: the rates that differ from the preset's, and farms' settings by name."""

    rates: Mapping[str, Rate]
    settings: Mapping[str, Mapping[str, float]]


PRESET = Point({}, {})


class Result(NamedTuple):
    """One observation and its prediction. `source` is what is left out as a whole."""

    kind: str
    source: str
    label: str
    observed: float
    predicted: float


@dataclass(frozen=True)
class Study:
    """Runs of one length. `read` is given their `columns`, as (runs, days).

    `own_rates` are set by the design and never varied. `farm` names the settings that it takes.
    """

    scenario: Scenario
    runs: Sequence[Run]
    columns: tuple[str, ...]
    read: Callable[[Mapping[str, Array]], Iterable[Result]]
    own_rates: tuple[str, ...] = ()
    farm: str | None = None

    def series(self, points: Sequence[Point] = (PRESET,)) -> dict[str, Array]:
        """Return the columns of all runs at one point, and then at the next."""
        runs = []
        for point in points:
            varied = {
                name: rate for name, rate in point.rates.items() if name not in self.own_rates
            }
            changes: dict[str, Any] = {"rates": {**self.scenario.run.rates, **varied}}
            if self.farm in point.settings:
                changes["setup"] = runs_with(self.scenario, [point.settings[self.farm]])[0].setup
            runs += [replace(run, **changes) for run in self.runs]
        return MODEL.run(runs, self.columns)

    def results(self, points: Sequence[Point] = (PRESET,)) -> list[list[Result]]:
        """Return the results at each point."""
        series, size = self.series(points), len(self.runs)
        return [
            list(self.read({name: values[first : first + size] for name, values in series.items()}))
            for first in range(0, len(points) * size, size)
        ]


@cache
def weather_of(shared: Path, name: str) -> pd.DataFrame:
    """Return a daily series, with its few gaps filled."""
    own = ROOT / f"weather/{name}.csv"
    weather = read_weather(own if own.exists() else shared / f"weather/series/{name}.csv")
    return pd.DataFrame({"tmean": weather.tmean.interpolate(), "rain": weather.rain.fillna(0)})


def scenario_of(keys: Mapping[str, Any]) -> Scenario:
    """Return a scenario with both worms. A replay's warnings have no reader."""
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return load_scenario({"worms": BOTH, **keys})


def farm_in(
    shared: Path, series: str, start: str, days: int, year: int | None = None, **keys: Any
) -> Scenario:
    """Return a scenario in a series' weather, from a day such as "05-10"."""
    latitude, first_year = SERIES[series]
    first = dt.date.fromisoformat(f"{year or first_year}-{start}")
    place = {
        "weather": weather_of(shared, series),
        "latitude": latitude,
        "region": "cool_temperate" if latitude > 0 else "pampas",
    }
    return scenario_of({**place, "start": first, "end": first + dt.timedelta(days=days), **keys})


def in_years(scenario: Scenario, count: int) -> list[Run]:
    """Return a scenario's run in its own year and those after it."""
    years = weather_years(scenario, range(scenario.start.year, scenario.start.year + count))
    if years.skipped:
        raise ValueError(f"The weather lacks some years: {years.skipped}")
    return [replace(scenario.run, climate=climate) for climate in years.values()]
