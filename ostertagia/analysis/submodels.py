"""Parts of the Ostertagia model run alone, as in chapters III and IV of the thesis."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.language import msg
from ostertagia.lifecycle.by_worm import usual_shares
from ostertagia.lifecycle.standalone import days_to_infective, ungrazed
from ostertagia.model import Array
from ostertagia.scenario import Scenario, load_scenario
from ostertagia.scenario.source import Source

Count: TypeAlias = "float | pd.Series[float]"


def development_times(
    temperatures: ArrayLike, source: Source = None, *, worm: str | None = None, **overrides: Any
) -> "Array | pd.Series[float]":
    """Return the days from egg to L3 for the eggs of each day of a series of mean temperatures.

    Parameters
    ----------
    temperatures
        The mean temperature of each day, in °C.
    source
        The scenario that gives the rates: its file, a mapping of its keys, a `Scenario`,
        or None for the example.
    worm
        One of the scenario's worms. By default, the first.
    **overrides
        Keys that replace the scenario's own, such as `preset="thesis"`.

    Returns
    -------
    numpy.ndarray or pandas.Series
        The days, as a Series if one was given; NaN for a cohort that does not finish in time.
    """
    scenario = load_scenario(source, **overrides)
    number = 0 if worm is None else _number_of(worm, scenario)
    days = days_to_infective(scenario.run, temperatures, number)
    if isinstance(temperatures, pd.Series):
        return pd.Series(days, index=temperatures.index, name="development_days")
    return days


def pasture_larvae(
    epg: "Count | Mapping[str, Count]", source: Source = None, **overrides: Any
) -> pd.DataFrame:
    """Return the larvae that given egg counts put on the pasture, with none being eaten.

    Parameters
    ----------
    epg
        Eggs per g: one count, or counts by date. Those are joined by straight lines, and no eggs
        are shed before the first or after the last. A total is split among the scenario's worms
        as adult worms usually are; a mapping gives each worm's own.
    source
        The scenario that gives the farm: its file, a mapping of its keys, a `Scenario`,
        or None for the example.
    **overrides
        Keys that replace the scenario's own, such as `preset="thesis"`.

    Returns
    -------
    pandas.DataFrame
        The count, the eggs shed and the larvae, with a row for each date. With several worms
        these are sums, and each worm has its own columns too, such as `l3_per_kg_dm_cooperia`.
    """
    scenario = load_scenario(source, **overrides)
    run, farm = scenario.run, scenario.run.setup
    dates = pd.date_range(scenario.start, scenario.end, name="date")
    counts = _by_worm(epg, scenario, dates)
    age = farm.age_months()
    faeces = run.rates["faeces"]({"age": age, "weight": farm.weight_kg})
    grazed = farm.place[:, None] == np.arange(len(farm.paddock_names))
    eggs = (counts * faeces * farm.animals).T[:, :, None] * grazed[:, None]
    stages = {name: x.sum(axis=2) for name, x in ungrazed(run, eggs)[0].items()}
    density = stages["l3_pasture"] / farm.herbage_kg.sum()
    by_worm = {"epg": counts.T, "eggs_shed": eggs.sum(axis=2), **stages, "l3_per_kg_dm": density}
    columns = {name: values.sum(axis=1) for name, values in by_worm.items()}
    for number, worm in enumerate(scenario.species if len(scenario.species) > 1 else ()):
        columns |= {f"{name}_{worm}": values[:, number] for name, values in by_worm.items()}
    return pd.DataFrame(columns, index=dates)


def _number_of(worm: str, scenario: Scenario) -> int:
    if (name := str(worm).lower()) not in scenario.species:
        cause = msg("'{name}' is not among the scenario's worms.", name=worm)
        raise InputError(Problem(cause, suggest(name, scenario.species)))
    return scenario.species.index(name)


def _by_worm(
    epg: "Count | Mapping[str, Count]", scenario: Scenario, dates: pd.DatetimeIndex
) -> Array:
    """Return eggs per g as (species, days)."""
    if not isinstance(epg, Mapping):
        shares = usual_shares(scenario.settings, "adult_worms", scenario.species)
        return np.outer(shares, _daily(epg, dates))
    counts = np.zeros((len(scenario.species), len(dates)))
    for worm, own in epg.items():
        counts[_number_of(worm, scenario)] = _daily(own, dates)
    return counts


def _daily(epg: Count, dates: pd.DatetimeIndex) -> Array:
    counts = epg.dropna() if isinstance(epg, pd.Series) else pd.Series(epg, index=dates)
    dated = not pd.api.types.is_numeric_dtype(counts.index)
    if counts.empty or not dated or not (np.isfinite(counts) & (counts >= 0)).all():
        cause = msg("The egg counts cannot be used.")
        raise InputError(Problem(cause, msg("Give a number, or a Series by date, of 0 or more.")))
    by_day = counts.groupby((pd.DatetimeIndex(counts.index) - dates[0]).days).mean()
    return np.interp(np.arange(len(dates)), by_day.index, by_day, left=0, right=0)
