"""Parts of the Ostertagia model run alone, as in chapters III and IV of the thesis."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg
from ostertagia.lifecycle.standalone import days_to_infective, ungrazed
from ostertagia.model import Array
from ostertagia.scenario import load_scenario
from ostertagia.scenario.source import Source


def development_times(
    temperatures: ArrayLike, source: Source = None, **overrides: Any
) -> "Array | pd.Series[float]":
    """Return the days from egg to L3 for the eggs of each day of a series of mean temperatures.

    Parameters
    ----------
    temperatures
        The mean temperature of each day, in °C.
    source
        The scenario that gives the rates: its file, a mapping of its keys, a `Scenario`,
        or None for the example.
    **overrides
        Keys that replace the scenario's own, such as `preset="thesis"`.

    Returns
    -------
    numpy.ndarray or pandas.Series
        The days, as a Series if one was given; NaN for a cohort that does not finish in time.
    """
    days = days_to_infective(load_scenario(source, **overrides).run, temperatures)
    if isinstance(temperatures, pd.Series):
        return pd.Series(days, index=temperatures.index, name="development_days")
    return days


def pasture_larvae(
    epg: "float | pd.Series[float]", source: Source = None, **overrides: Any
) -> pd.DataFrame:
    """Return the larvae that given egg counts put on the pasture, with none being eaten.

    Parameters
    ----------
    epg
        Eggs per g: one count, or counts by date. Those are joined by straight lines, and no eggs
        are shed before the first or after the last.
    source
        The scenario that gives the farm: its file, a mapping of its keys, a `Scenario`,
        or None for the example.
    **overrides
        Keys that replace the scenario's own, such as `preset="thesis"`.

    Returns
    -------
    pandas.DataFrame
        The count, the eggs shed and the larvae, with a row for each date.
    """
    scenario = load_scenario(source, **overrides)
    run, farm = scenario.run, scenario.run.setup
    dates = pd.date_range(scenario.start, scenario.end, name="date")
    counts = _daily(epg, dates)
    age = farm.age_months()
    faeces = run.rates["faeces"]({"age": age, "weight": farm.weight_kg})
    grazed = farm.place[:, None] == np.arange(len(farm.paddock_names))
    eggs = (counts * faeces * farm.animals)[:, None] * grazed
    stages = {name: x.sum(axis=(1, 2)) for name, x in ungrazed(run, eggs[:, None])[0].items()}
    density = stages["l3_pasture"] / farm.herbage_kg.sum()
    columns = {"epg": counts, "eggs_shed": eggs.sum(axis=1), **stages, "l3_per_kg_dm": density}
    return pd.DataFrame(columns, index=dates)


def _daily(epg: "float | pd.Series[float]", dates: pd.DatetimeIndex) -> Array:
    counts = epg.dropna() if isinstance(epg, pd.Series) else pd.Series(epg, index=dates)
    dated = not pd.api.types.is_numeric_dtype(counts.index)
    if counts.empty or not dated or not (np.isfinite(counts) & (counts >= 0)).all():
        cause = msg("The egg counts cannot be used.")
        raise InputError(Problem(cause, msg("Give a number, or a Series by date, of 0 or more.")))
    by_day = counts.groupby((pd.DatetimeIndex(counts.index) - dates[0]).days).mean()
    return np.interp(np.arange(len(dates)), by_day.index, by_day, left=0, right=0)
