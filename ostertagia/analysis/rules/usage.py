"""How a rule base fares on real weather: which rules fire, and which inputs are clipped."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ostertagia.errors import InputError, Problem
from ostertagia.fuzzy.checks.points import crossed, peaks
from ostertagia.fuzzy.degrees import compile_strengths, into_range
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import RuleBase
from ostertagia.language import msg
from ostertagia.weather import day_length, season
from ostertagia.weather.dryness import dryness, evaporation

MOST_SETTINGS = 256
MOST_STRENGTHS = 200_000_000
NEED_LATITUDE = ("season", "day_length", "dryness")

_COLUMNS = {"temperature": "tmean", "tmin": "tmin", "tmax": "tmax", "rain": "rain"}


@dataclass(frozen=True)
class RuleUse:
    """Counts of days. A day counts if the thing happens at any setting of the swept inputs.

    `sampled` tells that only some combinations of those were tried.
    """

    days: int
    skipped: int
    fired: tuple[int, ...]
    strongest: tuple[float, ...]
    clipped: Mapping[str, int]
    no_rule: Mapping[str, int]
    swept: Mapping[str, tuple[float, ...]]
    sampled: bool


def rule_use(
    base: RuleBase,
    weather: pd.DataFrame,
    latitude: float | None = None,
    fixed: Mapping[str, float] | None = None,
) -> RuleUse:
    """Run the rules over daily weather, leaving out the days that lack a value.

    An input that neither the weather nor `fixed` gives is swept over the peaks of its terms.
    """
    offered = _offered(weather, latitude)
    offered |= {name: np.full(len(weather), value) for name, value in (fixed or {}).items()}
    given = {v.name: offered[v.name] for v in base.inputs if v.name in offered}
    whole = ~np.isnan([np.zeros(len(weather)), *given.values()]).any(axis=0)
    if not (days := int(whole.sum())):
        cause = msg(
            "No day of the weather has a value for each of: {names}.", names=", ".join(given)
        )
        raise InputError(Problem(cause, msg("Give other weather, or set one with NAME=VALUE.")))
    clipped, columns = {}, {}
    for variable in base.inputs:
        if variable.name in given:
            values = given[variable.name][whole]
            columns[variable.name] = into_range(variable, values)
            moved = int((columns[variable.name] != values).sum())
            clipped[variable.name] = 0 if variable.cyclic else moved
    swept = {v.name: peaks(v) for v in base.inputs if v.name not in given}
    most = max(1, min(MOST_SETTINGS, MOST_STRENGTHS // (days * len(base.rules))))
    settings = list(zip(*crossed(list(swept.values()), most), strict=True)) or [()]

    strengths = compile_strengths(base)
    fired = np.zeros((len(base.rules), days), dtype=bool)
    strongest = np.zeros(len(base.rules))
    concluding = {
        output.name: [any(c.output == output.name for c in r.conclusions) for r in base.rules]
        for output in base.outputs
    }
    idle = {name: np.zeros(days, dtype=bool) for name in concluding}
    for setting in settings:
        columns |= {name: np.full(days, x) for name, x in zip(swept, setting, strict=True)}
        table = np.array(strengths([columns[variable.name] for variable in base.inputs]))
        fired |= table > 0
        strongest = np.maximum(strongest, table.max(axis=1))
        for name, rules in concluding.items():
            idle[name] |= ~table[rules].any(axis=0)
    return RuleUse(
        days=days,
        skipped=len(weather) - days,
        fired=tuple(fired.sum(axis=1).tolist()),
        strongest=tuple(strongest.tolist()),
        clipped=clipped,
        no_rule={name: int(holes.sum()) for name, holes in idle.items()},
        swept={name: tuple(values.tolist()) for name, values in swept.items()},
        sampled=bool(np.prod([float(len(values)) for values in swept.values()]) > most),
    )


def _offered(weather: pd.DataFrame, latitude: float | None) -> dict[str, Array]:
    offered = {
        name: weather[column].to_numpy(dtype=float)
        for name, column in _COLUMNS.items()
        if column in weather
    }
    if latitude is not None:
        day = pd.DatetimeIndex(weather.index).dayofyear.to_numpy(dtype=float)
        offered |= {"season": season(day, latitude), "day_length": day_length(day, latitude)}
        if "temperature" in offered and "rain" in offered:
            rain, lost = offered["rain"], evaporation(offered["temperature"], day, latitude)
            unknown = np.isnan(rain + lost)
            mornings = dryness(*np.where(unknown, 0, [rain, lost])[..., None])[:, 0]
            offered["dryness"] = np.where(unknown, np.nan, mornings)
    return offered
