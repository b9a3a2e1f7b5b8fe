"""The herds whose eggs were counted by species, from third-party data that is not shipped."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from ostertagia.model import Array
from validation.studies import BOTH, Result, Study, scenario_of, weather_of

HILLSBOROUGH_SHARES = {"ostertagia": 0.83, "cooperia": 0.17}
# Two of the Flanders herds have no recorded stocking rate. This is assumed for both.
UNKNOWN_HEAD_PER_HA = 12
LEAST_EPG_FOR_A_SHARE = 10


def _table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, parse_dates=["date"])


def _study(farm: str, name: str, keys: dict[str, Any], counts: pd.DataFrame) -> Study:
    """`counts` has the herd's mean eggs per g by date, in a column for each worm."""
    scenario = scenario_of({"region": "cool_temperate", **keys})
    days = (pd.DatetimeIndex(counts.index) - pd.Timestamp(scenario.start)).days

    def read(series: Mapping[str, Array]) -> Iterator[Result]:
        for worm in BOTH:
            for day, observed in zip(days, counts[worm], strict=True):
                predicted = float(series[f"epg_{worm}"][0, day])
                yield Result(f"epg_{worm}", f"{farm} {name}", f"day {day}", observed, predicted)
        if farm == "Flanders":  # Hillsborough's share is known only for the whole season.
            totals = counts.sum(axis=1)
            for day, cooperia, total in zip(days, counts["cooperia"], totals, strict=True):
                if total >= LEAST_EPG_FOR_A_SHARE:
                    eggs = [series[f"epg_{worm}"][0, day] for worm in BOTH]
                    label, share = f"{name}, day {day}", float(eggs[1] / sum(eggs))
                    yield Result("share", f"{farm} {name}", label, cooperia / total, share)

    columns = tuple(f"epg_{worm}" for worm in BOTH)
    return Study(scenario, [scenario.run], columns, read, farm=farm)


def hillsborough(shared: Path) -> list[Study]:
    """Return the four groups of McFarland et al. (2022), each on its own six paddocks."""
    folder = shared / "field/hillsborough-2019"
    weather = _table(folder / "weather.csv").rename(columns={"tmean_c": "tmean", "rain_mm": "rain"})
    counts = _table(folder / "egg_counts.csv")
    herds = []
    for group, moves in _table(folder / "rotation.csv").groupby("group"):
        grazing: list[dict[str, Any]] = [
            {"date": date, "paddock": str(paddock or "housed")}
            for date, paddock in moves.groupby("date").paddock.last().items()
        ]
        grazing.append({"date": "2019-09-19", "animals": 6 if group == "C" else 5})
        keys = {
            "latitude": 54.45,
            "weather": weather.set_index("date"),
            "start": "2019-04-19",
            "end": "2019-10-15",
            "herd": {"animals": 11, "age_months": 11},
            "paddocks": {
                str(n): {"area_ha": 11 / 40, "herbage_kg_dm_ha": 3000} for n in range(1, 7)
            },
            "grazing": grazing,
            "treatments": [
                {"date": "2019-05-28", "product": "doramectin-injection", "efficacy": 0.78}
            ],
        }
        means = counts[counts.group == group].groupby("date").strongyle_epg.mean()
        by_worm = pd.DataFrame({worm: share * means for worm, share in HILLSBOROUGH_SHARES.items()})
        herds.append(_study("Hillsborough", f"group {group}", keys, by_worm))
    return herds


def flanders(
    shared: Path, head_per_ha: float = UNKNOWN_HEAD_PER_HA, rain: str = "rain_mm"
) -> list[Study]:
    """Return Verschave's four herds, with no worms at turnout and without that day's count."""
    folder = shared / "field/flanders-2012-2013"
    weather = _table(folder / "weather_proxy.csv").set_index("date")
    weather = pd.DataFrame({"tmean": weather.tmean_c, "rain": weather[rain]})
    counts = _table(folder / "egg_counts.csv").query("day > 1")
    herds = []
    for row in pd.read_csv(folder / "herds.csv").to_dict("records"):
        own = counts[counts.herd == row["herd"]]
        by_worm = own.pivot_table("mean_epg", "date", "species").rename(columns=str.lower)
        stocking = head_per_ha if pd.isna(row["head_per_ha"]) else row["head_per_ha"]
        dosed = pd.notna(row["treatment"])
        product = str(row["treatment"]).replace(" ", "-")
        keys = {
            "latitude": row["lat"],
            "weather": weather,
            "start": row["turnout"],
            "end": max(by_worm.index.max(), pd.Timestamp(row["housing"])),
            "herd": {key: row[key] for key in ("animals", "age_months", "weight_kg")},
            "paddocks": {"pasture": {"area_ha": row["animals"] / stocking}},
            "grazing": [{"date": row["housing"], "paddock": "housed"}],
            "treatments": [{"date": row["treatment_date"], "product": product}] if dosed else [],
        }
        herds.append(_study("Flanders", f"herd {row['herd']}", keys, by_worm))
    return herds


def moredun(shared: Path) -> list[Study]:
    """Return the two yearlings of each worm, which are not fitted.

    They start as the source assumes. Dublin's temperatures of 2019 stand in for Edinburgh's.
    """
    folder = shared / "field/moredun-2023"
    weather = _table(folder / "rain.csv").set_index("date").rename(columns={"rain_mm": "rain"})
    stand_in = weather_of(shared, "dublin_airport").tmean["2019-05-24":]
    weather["tmean"] = stand_in.to_numpy()[: len(weather)]
    studies = []
    for name, counts in _table(folder / "egg_counts.csv").groupby("species"):
        keys = {
            "region": "cool_temperate",
            "latitude": 55.86,
            "weather": weather,
            "start": weather.index[0],
            "end": weather.index[-1],
            "herd": {"animals": 2, "age_months": 12, "immunity": 0.3}
            | {"adult_worms": {str(name).lower(): 20_000}},
            "paddocks": {"field": {"area_ha": 0.225, "herbage_kg_dm_ha": 3450, "l3_per_kg_dm": 0}},
        }
        scenario = scenario_of(keys)
        studies.append(Study(scenario, [scenario.run], ("epg",), partial(_mean_count, counts)))
    return studies


def _mean_count(counts: pd.DataFrame, series: Mapping[str, Array]) -> Iterator[Result]:
    predicted = float(series["epg"][0, counts.day - 1].mean())
    yield Result("not_fitted", "moredun", counts.species.iloc[0], counts.epg.mean(), predicted)
