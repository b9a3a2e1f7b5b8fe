"""A validated scenario."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from ostertagia.errors import InputError, Problem
from ostertagia.files.document import Document
from ostertagia.files.schema import Section
from ostertagia.language import msg
from ostertagia.model import Model, Run, Site
from ostertagia.scenario.climate import climate_at
from ostertagia.scenario.station import Station
from ostertagia.treatment.calendar import Calendar
from ostertagia.treatment.prices import Prices
from ostertagia.treatment.products import Product


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Scenario:
    """A place, a period, a population and its treatments, read and checked.

    Make one with `load_scenario`, which also takes a scenario and the keys to change in it.
    `station` has the whole series of weather, and `run` is what the model is given.
    """

    document: Document
    folder: Path
    name: str
    model: Model
    preset: str
    notice: str
    region: str | None
    latitude: float
    start: dt.date
    end: dt.date
    season_starts: tuple[int, ...]
    station: Station
    settings: Section
    products: Mapping[str, Product]
    calendars: Mapping[str, Calendar]
    prices: Prices | None
    constraints: Mapping[str, Any]
    uncertain: Mapping[str, Any]
    run: Run
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    hashes: Mapping[str, str]

    @property
    def season_days(self) -> int:
        """The length of one season; that of the run, unless the scenario has `seasons`."""
        return self.run.climate.days - self.season_starts[-1]

    @property
    def weather(self) -> pd.DataFrame:
        """The whole series as it was read: not filled, and not shifted."""
        return self.station.record.daily

    @property
    def weather_name(self) -> str:
        """What stands for the weather in messages."""
        return self.station.name

    @property
    def looks_ahead(self) -> bool:
        """Whether the run goes past the weather, which only `planning=True` allows."""
        return self.end > self.station.last_observed

    def refuse_looking_ahead(self) -> None:
        """Refuse to run on the climate averages that stand in for days to come."""
        if self.looks_ahead:
            cause = msg(
                "The weather ends on {last_observed}, before the run does.",
                last_observed=self.station.last_observed,
            )
            raise InputError(Problem(cause, msg("Add the days, or end sooner."), self.weather_name))

    @property
    def site(self) -> Site:
        """What the model's `prepare` needs, to make the setup of other settings."""
        climate = partial(climate_at, self.station, self.latitude)
        return Site(self.preset, self.run.rates, climate)

    def __repr__(self) -> str:
        return f"<Scenario {self.name!r}: {self.model.name}, {self.start} to {self.end}>"
