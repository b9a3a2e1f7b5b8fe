"""Observations that are not one trial's: usual levels, seasons, drought and dosed infections."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from ostertagia.model import Array
from validation.studies import BOTH, Result, Study, farm_in, in_years

TANDIL_EPG, DETECTED = 300, 0.1
# Larvae a day, Cooperia's share of them, days, and the share of gain lost. Burggraaf's
# Trichostrongylus axei, also of the abomasum, is counted as Ostertagia, and the losses of 0.13 to
# 0.20 kg a day are taken against a gain of 0.8.
INFECTIONS = {
    "burggraaf, 1,000 a day": (1000, 0.75, 70, 0),
    "burggraaf, 4,000 a day": (4000, 0.75, 70, 0.13 / 0.8),
    "burggraaf, 10,000 a day": (10_000, 0.75, 70, 0.20 / 0.8),
    "cooperia-20-weeks, 8,300 a day": (8300, 1, 140, 0.135),
}


def _for_both(**rates: float | str) -> dict[str, float | str]:
    return {**rates, **{f"cooperia.{name}": rate for name, rate in rates.items()}}


def europe(shared: Path, series: str = "brussels", years: int = 14) -> Study:
    """Return untreated first-season calves, as in the 85 trials of Shaw et al. (1998)."""
    keys = {"herd": {"animals": 20}, "paddocks": {"home": {"area_ha": 4}}, "l3_per_kg_dm": "low"}
    scenario = farm_in(shared, series, "05-10", 174, **keys)

    def read(found: Mapping[str, Array]) -> Iterator[Result]:
        for column, label, quantile, observed in (
            ("epg", "usual peak count", 0.5, 275),
            ("l3_per_kg_dm", "pasture peak that a third of years pass", 2 / 3, 10_000),
            ("adults", "burden in a heavy year", 0.9, 80_000),
        ):
            predicted = float(np.quantile(found[column].max(axis=1), quantile))
            kind = "level" if column == "epg" else "reached"
            yield Result(kind, "europe-85-trials", f"{series}: {label}", observed, predicted)

    return Study(scenario, in_years(scenario, years), ("epg", "l3_per_kg_dm", "adults"), read)


def pampas(shared: Path, years: int = 9) -> Study:
    """Return untreated weaners, which INTA Balcarce says lose 20-30 kg, or 50-60 with signs."""
    scenario = farm_in(shared, "balcarce", "03-15", 365)

    def read(series: Mapping[str, Array]) -> Iterator[Result]:
        lost = float(np.median(series["weight_lost_kg"][:, -1]))
        yield Result("level", "pampas", "kg lost by weaners in a year", 40, lost)

    return Study(scenario, in_years(scenario, years), ("weight_lost_kg",), read)


def tandil(shared: Path) -> list[Study]:
    """Return the four plots. A result is the days by which a date misses the field's months."""
    rates: dict[str, float | str] = {"intake": 0, "weight_gain": 0}
    rates |= _for_both(eggs_per_worm=0, egg_output=f"{TANDIL_EPG / 2} if age < 6 else 0")
    studies = []
    for row in pd.read_csv(shared / "field/tandil-1996-1998/pasture_timing.csv").to_dict("records"):
        year, month = row["eggs_from"].split("-")
        herd = {"animals": 2, "weight_kg": 200, "adult_worms": 0}
        place = (shared, "tandil_temperature_balcarce_rain", f"{month}-01", 547, int(year))
        scenario = farm_in(*place, herd=herd, l3_per_kg_dm=0, rates=rates)
        read = partial(_tandil_dates, row)
        columns = ("l3_per_kg_dm", "l3_per_kg_dm_ostertagia")
        studies.append(Study(scenario, [scenario.run], columns, read, tuple(rates)))
    return studies


def field_days(row: Mapping[str, str]) -> dict[str, tuple[int, int]]:
    """Return the first and last day, from the first eggs, that each of a plot's dates may be."""

    def day(month: str, end: bool) -> int:
        period = pd.Period(month, "M")
        return (
            (period.end_time if end else period.start_time) - pd.Timestamp(row["eggs_from"])
        ).days

    return {
        "first": (day(row["first_larvae"], False), day(row["first_larvae"], True)),
        "peak": (day(row["peak_from"], False), day(row["peak_to"], True)),
        "last": (day(row["last_larvae"], True), day(row["last_larvae"], True)),
    }


def _tandil_dates(row: Mapping[str, str], series: Mapping[str, Array]) -> Iterator[Result]:
    for column, kind in (("l3_per_kg_dm", "date"), ("l3_per_kg_dm_ostertagia", "date_ostertagia")):
        larvae = series[column][0]
        seen = np.flatnonzero(larvae >= DETECTED * larvae.max())
        days = {"first": seen[0], "peak": larvae.argmax(), "last": seen[-1]}
        for name, (early, late) in field_days(row).items():
            nearest, label = np.clip(days[name], early, late), f"{row['eggs_from']} {name}"
            yield Result(kind, "tandil", label, float(nearest), float(days[name]))


def dry_winter(shared: Path, years: int = 9) -> Study:
    """Return Pampas weaners with and without the rain of June to September."""
    scenario = farm_in(shared, "balcarce", "03-15", 365)
    usual = in_years(scenario, years)
    winter = pd.date_range(scenario.start, scenario.end).month.isin([6, 7, 8, 9])
    dry = [
        replace(run, climate=replace(run.climate, rain=run.climate.rain * ~winter)) for run in usual
    ]

    def read(series: Mapping[str, Array]) -> Iterator[Result]:
        wet, drought = np.split(series["arrested_ostertagia"].max(axis=1), 2)
        for year, ratio in enumerate(drought / wet, scenario.start.year):
            yield Result("drought", "pampas", f"arrested larvae, {year}", 1, float(ratio))

    return Study(scenario, [*usual, *dry], ("arrested_ostertagia",), read)


def infections(shared: Path) -> list[Study]:
    """Return calves that were given larvae daily: a pasture that never changes stands for that."""
    still = _for_both(migration=0, pasture_mortality=0, sheltering=0)
    rates = {**still, "intake": "animals / herbage"}
    studies = []
    for name, (larvae, cooperia, days, lost) in INFECTIONS.items():
        dose = dict(zip(BOTH, (larvae * (1 - cooperia), larvae * cooperia), strict=True))
        paddocks = {"pen": {"area_ha": 1e5, "l3_per_kg_dm": dose}}
        scenario = farm_in(shared, "brussels", "04-01", days, paddocks=paddocks, rates=rates)

        def read(
            series: Mapping[str, Array], name: str = name, lost: float = lost
        ) -> Iterator[Result]:
            share = float(series["growth_loss"].mean())
            yield Result("infection", name.partition(",")[0], name, 100 * lost, 100 * share)

        studies.append(Study(scenario, [scenario.run], ("growth_loss",), read, tuple(rates)))
    return studies
