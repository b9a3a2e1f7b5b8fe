"""Make the fitted values of the `field` preset, their scores and their plot.

    python -m validation.fit_field ../shared/field

It rewrites the values marked "fitted" in the rule files and the preset, `validation/fitted.json`
and `docs/images/field-fit.png`. The search starts from the priors, not from the files.
"""

import json
import re
import sys
import warnings
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.dates import DateFormatter, MonthLocator
from matplotlib.figure import Figure
from scipy.optimize import minimize_scalar

from ostertagia import InputWarning
from ostertagia.analysis.calibration import (
    Calibration,
    CountedHerd,
    Quantity,
    fit_sites,
    predict,
    rmse,
)
from ostertagia.scenario.quantities import runs_with
from validation.trials import flanders, hillsborough

ROOT = Path(__file__).resolve().parents[1]
FITTED = ROOT / "validation/fitted.json"

# Each rate's prior median and bounds. The bounds keep the terms of a rule base in order.
RATES = {
    "eggs_per_worm.very_high": (210, 180, 400),
    "eggs_per_worm.high": (170, 115, 180),
    "eggs_per_worm.low": (12, 7, 60),
    "immunity_gain.slow": (0.009, 0.003, 0.018),
    "immunity_gain.steady": (0.03, 0.018, 0.09),
}
PRIOR_SD = 0.3
LARVAE, WORMS = "l3_per_kg_dm", "herd.adult_worms"


def fit_rates(sites: Sequence[CountedHerd]) -> Calibration:
    """Fit the rates that all herds share, letting each farm have its own starting state."""
    quantities = [
        Quantity(f"rates.{name}", low, high, usual, scale="log", prior=(usual, PRIOR_SD))
        for name, (usual, low, high) in RATES.items()
    ]
    groups = tuple(site.name for site in sites if site.group == "Hillsborough")
    farms = {"Hillsborough": groups} | {s.name: (s.name,) for s in sites if s.name not in groups}
    quantities += [
        Quantity(LARVAE, 1, 2000, 50, sites=names, label=f"{farm} {LARVAE}")
        for farm, names in farms.items()
    ]
    quantities.append(Quantity(WORMS, 1, 50_000, 3000, sites=groups, label=f"Hillsborough {WORMS}"))
    return fit_sites(sites, quantities, intervals=False)


def shared_values(fitted: Calibration, trial: str) -> dict[str, float]:
    """Return one set of values for all of a trial's herds.

    The Flanders farms differ, so their one contamination is that of least squared error.
    """
    sites = [site for site in fitted.sites if site.group == trial]
    values = fitted.values_at(sites[0])
    if trial == "Flanders":
        best = minimize_scalar(
            lambda larvae: rmse(_predict(sites, {**values, LARVAE: larvae})),
            bounds=(1, 500),
            options={"xatol": 0.1},
        )
        values[LARVAE] = best.x
    return {name: float(f"{value:.3g}") for name, value in values.items()}


def _predict(sites: Sequence[CountedHerd], values: dict[str, float]) -> pd.DataFrame:
    return pd.concat(predict(site, values) for site in sites)


def load_sites(field: Path) -> list[CountedHerd]:
    """Return the eight herds."""
    warnings.simplefilter("ignore", InputWarning)
    return [*hillsborough(field), *flanders(field)]


def left_out(field: Path, place: int) -> pd.DataFrame:
    """Predict one herd from a fit to the seven others."""
    sites = load_sites(field)
    herd = sites.pop(place)
    return predict(herd, shared_values(fit_rates(sites), herd.group))


def _scores(rows: pd.DataFrame) -> dict[str, float]:
    return {
        "counts": len(rows),
        "fit": rmse(rows),
        "left_out": rmse(rows, "left_out"),
        "mean_of_all": float(rows.observed.std(ddof=0)),
        "mean_of_the_others": rmse(rows, "others"),
    }


def _what_ifs(field: Path, values: dict[str, float]) -> dict[str, float]:
    """Score Flanders under other guesses at what its records lack, with no new fit."""
    guesses = {f"{n} head/ha": flanders(field, head_per_ha=n) for n in (3, 6, 20)}
    guesses["Herwijnen rain"] = flanders(field, rain="rain_herwijnen_mm")
    return {name: rmse(_predict(sites, values)) for name, sites in guesses.items()}


def _plot(
    sites: Sequence[CountedHerd], values: dict[str, dict[str, float]], rows: pd.DataFrame
) -> Figure:
    figure = Figure(figsize=(12, 6), layout="constrained")
    panels = figure.subplots(2, 4, sharey="row")
    for axes, site in zip(panels.flat, sites, strict=True):
        own = rows[rows.site == site.name]
        runs = runs_with(site.scenario, [values[site.group]])
        dates = pd.date_range(site.scenario.start, site.scenario.end)
        epg = site.scenario.model.run(runs, ["epg"])["epg"][0]
        axes.plot(dates, epg, color="#0072B2", label="Fit to all eight herds")
        axes.plot(own.date, own.left_out, "x", color="#D55E00", label="Predicted, herd left out")
        axes.plot(own.date, own.observed, "o", color="black", markersize=4, label="Counted")
        for dose in site.scenario.run.calendar.doses:
            date = site.scenario.run.climate.date(dose.day)
            axes.axvline(date, color="grey", linewidth=0.8, label="Dose")
        age = site.scenario.run.setup.herd.age_months
        axes.set_title(f"{site.name}\n{site.scenario.start.year}, {age:g} months old", fontsize=10)
        axes.xaxis.set(major_locator=MonthLocator(interval=2), major_formatter=DateFormatter("%b"))
        axes.spines[["top", "right"]].set_visible(False)
    for axes in panels[:, 0]:
        axes.set_ylabel("Ostertagia eggs per g")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _write_value(path: Path, key: str, value: float) -> None:
    """Replace the number on the one line of a file that has this key and is marked as fitted."""
    line = re.compile(rf"^( +{key}: )(\S+ +)(# fitted)", re.MULTILINE)
    text, lines = line.subn(
        lambda found: found[1] + f"{value:g} ".ljust(len(found[2])) + found[3],
        path.read_text(encoding="utf-8"),
    )
    if lines != 1:
        raise SystemExit(f"{path} has {lines} lines for '{key}' that are marked as fitted.")
    path.write_text(text, encoding="utf-8")


def main(field: Path) -> None:
    """Fit, score and write."""
    sites = load_sites(field)
    with ProcessPoolExecutor() as pool:
        held = pool.map(left_out, [field] * len(sites), range(len(sites)))
        fitted = fit_rates(sites)
        values = {trial: shared_values(fitted, trial) for trial in ("Hillsborough", "Flanders")}
        rows = pd.concat(predict(site, values[site.group]) for site in sites)
        rows = rows.reset_index(drop=True).assign(left_out=pd.concat(held).fitted.to_numpy())
    rows["trial"] = rows.site.map({site.name: site.group for site in sites})
    rows["others"] = [
        rows.observed[(rows.trial == trial) & (rows.site != site)].mean()
        for trial, site in zip(rows.trial, rows.site, strict=True)
    ]
    record: dict[str, Any] = {
        "values": values,
        "own_l3_per_kg_dm": {site.name: fitted.values_at(site)[LARVAE] for site in sites},
        "rmse": {
            name: _scores(own) for key in ("trial", "site") for name, own in rows.groupby(key)
        },
        "flanders_rmse_if": _what_ifs(field, values["Flanders"]),
    }
    for name in RATES:
        slot, term = name.split(".")
        path = ROOT / f"rules/ostertagia/field/{slot}.yaml"
        _write_value(path, term, values["Flanders"][f"rates.{name}"])
    presets = ROOT / "ostertagia/lifecycle/presets.yaml"
    _write_value(presets, LARVAE, values["Flanders"][LARVAE])
    rounded = json.loads(json.dumps(record), parse_float=lambda text: float(f"{float(text):.3g}"))
    FITTED.write_text(json.dumps(rounded, indent=2) + "\n", encoding="utf-8")
    _plot(sites, values, rows).savefig(ROOT / "docs/images/field-fit.png", dpi=90)
    print(FITTED.read_text(encoding="utf-8"))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
