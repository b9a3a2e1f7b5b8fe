"""The forms that a scenario's `weather` may take: a source, a list of them, or keys."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
from pydantic import Field

from ostertagia.errors import Problem, sentences
from ostertagia.files.document import KeyPath
from ostertagia.files.schema import Section
from ostertagia.language import Message, Option, msg
from ostertagia.weather import ReadOptions
from ostertagia.weather.gaps import Policy
from ostertagia.weather.shift import LARGEST_RAIN_FACTOR, MOST_DEGREES

AT: KeyPath = ("weather",)
FILE_KEYS = ("file", "files")


class Shift(Section):
    """A what-if change to every day."""

    degrees: Annotated[float, Field(ge=-MOST_DEGREES, le=MOST_DEGREES)] = 0
    rain_factor: Annotated[float, Field(ge=0, le=LARGEST_RAIN_FACTOR)] = 1


class StationKeys(ReadOptions):
    """One station's files, and how to read them."""

    file: object = None
    files: object = None

    def read_options(self) -> ReadOptions:
        """Return the keys that the reader takes."""
        given = self.model_fields_set & ReadOptions.model_fields.keys()
        return ReadOptions(**{key: getattr(self, key) for key in given})


class WeatherKeys(StationKeys):
    """The main station, and what is done to its record."""

    gaps: Policy = "short"
    fill_from: object = None
    shift: Shift = Shift()


def names_no_source(given: object) -> bool:
    """Tell whether a value of `weather` only has options, for weather that is named elsewhere."""
    return isinstance(given, Mapping) and all(given.get(key) is None for key in FILE_KEYS)


def sources_in(given: object, at: KeyPath) -> dict[KeyPath, Any]:
    """Return each source of one station, by its path of keys."""
    if isinstance(given, Mapping):
        named = [key for key in FILE_KEYS if given.get(key) is not None]
        return {p: s for key in named for p, s in _listed(given[key], (*at, key)).items()}
    return _listed(given, at)


def all_sources(given: object) -> dict[KeyPath, str | Path | pd.DataFrame]:
    """Return the sources of a valid `weather`, those of the second station included."""
    second = given.get("fill_from") if isinstance(given, Mapping) else None
    more = {} if second is None else sources_in(second, (*AT, "fill_from"))
    return sources_in(given, AT) | more


def naming_the_option(problem: Problem, at: KeyPath) -> Problem:
    """Return a reader's problem with its options put under the station's keys in a scenario."""
    keys = [each.keyword for each in problem.options if each.keyword in ReadOptions.model_fields]
    if not keys or not isinstance(problem.mend, Message):
        return problem
    under = tuple(map(str, at))
    mend = problem.mend.map_values(
        lambda v: replace(v, under=under) if isinstance(v, Option) else v
    )
    if at == AT:
        where = msg("In a scenario, '{key}' goes under 'weather'.", key=keys[0])
    else:
        where = msg(
            "For a second station, give '{key}' under 'fill_from' in a scenario, or pass the file "
            "through `ostertagia weather convert` first.",
            key=keys[0],
        )
    return replace(problem, mend=sentences((mend, where)))


def _listed(given: object, at: KeyPath) -> dict[KeyPath, Any]:
    if isinstance(given, list | tuple):
        return {(*at, index): source for index, source in enumerate(given)}
    return {at: given}
