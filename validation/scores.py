"""Scores of predictions, each beside that of guessing the mean of the other trials or herds."""

import numpy as np
import pandas as pd

FARMS = ("Hillsborough", "Flanders")
RATIO_KINDS = ("weight", "peak_epg")
MONTH_DAYS = 31


def rmse(observed: "pd.Series[float]", predicted: "pd.Series[float] | float") -> float:
    """Return the root of the mean squared error."""
    return float(np.sqrt(((observed - predicted) ** 2).mean()))


def counts_of(rows: pd.DataFrame, farm: str, worms: tuple[str, ...]) -> pd.DataFrame:
    """Return a farm's egg counts, summed over some worms."""
    own = rows[rows.kind.isin([f"epg_{worm}" for worm in worms]) & rows.source.str.startswith(farm)]
    return own.groupby(["source", "label"], sort=False).sum(numeric_only=True).reset_index()


def _mean_of_others(rows: pd.DataFrame) -> "pd.Series[float]":
    return rows.source.map(lambda source: rows.observed[rows.source != source].mean())


def _ratios(ratio: "pd.Series[float]") -> dict[str, float]:
    return {"within_two": int(ratio.between(0.5, 2).sum()), "median_ratio": float(ratio.median())}


def summary(rows: pd.DataFrame) -> dict[str, object]:
    """Return the scores of a table of results that has a column `left_out`."""
    found: dict[str, object] = {}
    for kind in RATIO_KINDS:
        own = rows[rows.kind == kind]
        guesses = {"fit": own.predicted, "left_out": own.left_out, "mean": _mean_of_others(own)}
        found[kind] = {"count": len(own)} | {
            name: _ratios(guess / own.observed) | {"rmse": rmse(own.observed, guess)}
            for name, guess in guesses.items()
        }
    for farm in FARMS:
        for worms in (("ostertagia",), ("cooperia",), ("ostertagia", "cooperia")):
            own = counts_of(rows, farm, worms)
            found[f"rmse, {farm}, {' and '.join(worms)}"] = {
                "fit": rmse(own.observed, own.predicted),
                "left_out": rmse(own.observed, own.left_out),
                "own_mean": rmse(own.observed, own.observed.mean()),
                "mean_of_others": rmse(own.observed, _mean_of_others(own)),
            }
    dates = rows[rows.kind == "date"]
    found["tandil_within_a_month"] = int(
        ((dates.predicted - dates.observed).abs() <= MONTH_DAYS).sum()
    )
    return found
