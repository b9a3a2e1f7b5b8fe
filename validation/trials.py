"""The Hillsborough and Flanders trials as scenarios, from third-party data that is not shipped."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ostertagia import load_scenario
from ostertagia.analysis.calibration import CountedHerd, Counts

OSTERTAGIA_SHARE = 0.83

# Two of the Flanders herds have no recorded stocking rate. This is assumed for both.
UNKNOWN_HEAD_PER_HA = 12
# Nor is the eggs per g that one egg stood for.
FLANDERS_SENSITIVITY = 10


def _site(trial: str, name: str, keys: dict[str, Any], counts: Counts) -> CountedHerd:
    return CountedHerd(load_scenario(keys), counts, f"{trial} {name}", trial)


def _table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, parse_dates=["date"])


def hillsborough(field: Path) -> list[CountedHerd]:
    """Return the four groups of McFarland et al. (2022), each on its own six paddocks."""
    folder = field / "hillsborough-2019"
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
            "region": "cool_temperate",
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
        by_date = counts[counts.group == group].groupby("date").strongyle_epg
        means, animals = by_date.mean(), by_date.size().to_numpy(float)
        observed = Counts(
            pd.DatetimeIndex(means.index), means.to_numpy(), animals, 6, OSTERTAGIA_SHARE
        )
        herds.append(_site("Hillsborough", f"group {group}", keys, observed))
    return herds


def flanders(
    field: Path, head_per_ha: float = UNKNOWN_HEAD_PER_HA, rain: str = "rain_mm"
) -> list[CountedHerd]:
    """Return Verschave's four herds, with no worms at turnout and without that day's count."""
    folder = field / "flanders-2012-2013"
    weather = _table(folder / "weather_proxy.csv").set_index("date")
    weather = pd.DataFrame({"tmean": weather.tmean_c, "rain": weather[rain]})
    counts = _table(folder / "egg_counts.csv").query("species == 'Ostertagia' and day > 1")
    herds = []
    for row in pd.read_csv(folder / "herds.csv").to_dict("records"):
        means = counts[counts.herd == row["herd"]].set_index("date").mean_epg
        stocking = head_per_ha if pd.isna(row["head_per_ha"]) else row["head_per_ha"]
        dosed = pd.notna(row["treatment"])
        product = str(row["treatment"]).replace(" ", "-")
        keys = {
            "region": "cool_temperate",
            "latitude": row["lat"],
            "weather": weather,
            "start": row["turnout"],
            "end": max(means.index.max(), pd.Timestamp(row["housing"])),
            "herd": {key: row[key] for key in ("animals", "age_months", "weight_kg")},
            "paddocks": {"pasture": {"area_ha": row["animals"] / stocking}},
            "grazing": [{"date": row["housing"], "paddock": "housed"}],
            "treatments": [{"date": row["treatment_date"], "product": product}] if dosed else [],
        }
        animals = np.full(len(means), float(row["animals"]))
        observed = Counts(
            pd.DatetimeIndex(means.index), means.to_numpy(), animals, FLANDERS_SENSITIVITY
        )
        herds.append(_site("Flanders", f"herd {row['herd']}", keys, observed))
    return herds
