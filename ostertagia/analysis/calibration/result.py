"""A scenario calibrated to its counts: the summary, table, plot and files."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ostertagia.analysis import calibration
from ostertagia.analysis.calibration.bounds import Wanted
from ostertagia.errors import warn_of
from ostertagia.files.output import csv_text
from ostertagia.report.strict_json import json_text
from ostertagia.report.tables import Table
from ostertagia.report.words import ENGLISH, NO_VALUE, Words, words_for
from ostertagia.scenario import as_scenario
from ostertagia.scenario.provenance import provenance
from ostertagia.scenario.quantities import numbers_of
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import save_results, scenario_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILES = ("scenario.yaml", "calibration.csv", "calibration.json", "plot.png")

_NOT_A_TEST = "These are scores of a fit to the same counts, not of a prediction."


@dataclass(frozen=True, eq=False, repr=False)
class Calibration:
    """The fit of one scenario. `fit` has the values, intervals and predictions."""

    fit: calibration.Fit

    @property
    def site(self) -> calibration.Site:
        """The scenario as it was given, and the counts."""
        return self.fit.sites[0]

    @property
    def table(self) -> pd.DataFrame:
        """A row for each quantity: its value before and after, its interval and its bounds."""
        return pd.DataFrame(self._quantities())

    @property
    def summary(self) -> dict[str, Any]:
        """The whole result as plain JSON data."""
        fit, scenario, counts = self.fit, self.site.scenario, self.site.counts
        means = fit.predictions.drop(columns="site")
        summary = {
            "quantities": self._quantities(),
            "doubts": [str(doubt) for doubt in fit.doubts],
            "notes": [*scenario.notes, *counts.notes, *self.notes],
            "warnings": [*scenario.warnings, *map(str, scenario.model.cautions(scenario.run))],
            "notice": scenario.notice,
            "rmse_epg": fit.rmse,
            "rmse_before_epg": calibration.rmse(means, "before"),
            "rmse_of_mean_epg": float(means["observed"].std(ddof=0)),
            "log_likelihood": fit.log_likelihood,
            "dispersion_k": fit.dispersion[self.site.group],
            "counts": len(counts.epg),
            "sensitivity_epg": counts.sensitivity,
            "share": counts.share,
            "means": means.assign(date=means["date"].dt.strftime("%Y-%m-%d")).to_dict("records"),
            **provenance(scenario),
        }
        summary["input_sha256"]["counts"] = counts.sha256()
        return summary

    @property
    def notes(self) -> list[str]:
        """What the fit has changed besides the quantities named."""
        known = numbers_of(self.site.scenario)
        return [
            f"The fitted {name} replaces {', '.join(others)}."
            for name in self.fit.values
            if (
                others := [
                    n for at in known[name].followers if (n := ".".join(at)) not in self.fit.values
                ]
            )
        ]

    def plot(self, lang: str = "en") -> "Figure":
        """Return the counts with the model before and after the fit."""
        from ostertagia.analysis.calibration.plot import plot_fit

        words = words_for(lang)
        return plot_fit(self.fit, self.site, self._scores(words), words)

    def shown(self, words: Words = ENGLISH) -> Table:
        """Return the table as text, with the scores under it."""
        rows = []
        for row in self._quantities():
            low, high = (words.number(row[end], digits=3) for end in ("low", "high"))
            span = NO_VALUE if row["low"] is None else words("{low} to {high}", low=low, high=high)
            name = row["quantity"] + ("" if row["identified"] else " ?")
            rows.append([name, words.number(row["before"]), words.number(row["fitted"]), span])
        notes = [words("? The counts do not identify this value.")] if self.fit.unidentified else []
        header = [words(title) for title in ("Quantity", "Before", "Fitted", "95 % interval")]
        return Table(header, rows, notes=[*notes, self._scores(words)])

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the fitted scenario, table, summary and plot, all or none; return their paths."""
        from ostertagia.report.style import png

        folder, scenario = Path(folder), self.site.scenario
        heading = f"Fitted to egg counts by `ostertagia calibrate`: {', '.join(self.fit.values)}."
        if self.fit.doubts:
            heading += "\nThis fit is in doubt; calibration.json says why."
        contents: dict[str, str | bytes] = {
            **scenario_files(scenario, folder, values=self.fit.values, heading=heading),
            "calibration.csv": csv_text(self.table),
            "calibration.json": json_text(self.summary),
            "plot.png": png(self.plot(lang)),
        }
        return save_results(scenario, folder, contents, [self.site.counts.file])

    def _quantities(self) -> list[dict[str, Any]]:
        fit, known = self.fit, numbers_of(self.site.scenario)
        return [
            {
                "quantity": q.key,
                "before": known[q.name].value,
                "fitted": fit.values[q.key],
                **dict(zip(("low", "high"), fit.intervals.get(q.key, (None, None)), strict=True)),
                "lower_bound": q.low,
                "upper_bound": q.high,
                "identified": q.key not in fit.unidentified,
            }
            for q in fit.quantities
        ]

    def _scores(self, words: Words) -> str:
        means = self.fit.predictions
        scores = words(
            "RMSE on the means of {dates} dates: {after} eggs per g, from {before} before the fit; "
            "the counts' own mean scores {mean}. Dispersion k: {k}.",
            dates=len(means),
            after=words.number(self.fit.rmse, digits=3),
            before=words.number(calibration.rmse(means, "before"), digits=3),
            mean=words.number(means["observed"].std(ddof=0), digits=3),
            k=words.number(self.fit.dispersion[self.site.group], digits=2),
        )
        return f"{scores} {words(_NOT_A_TEST)}"

    def __repr__(self) -> str:
        return f"<Calibration of {self.site.scenario.name!r}: {self.fit.values}>"


def calibrate(
    source: Source,
    counts: str | Path | pd.DataFrame | calibration.Counts,
    fit: Wanted = None,
    *,
    where: Mapping[str, object] | None = None,
    share: float = 1.0,
    sensitivity: float | None = None,
    animals: int | None = None,
    intervals: bool = True,
    **overrides: Any,
) -> Calibration:
    """Fit a scenario to egg counts, from a CSV file or a table. Doubts are also warned of.

    `fit` names the quantities, or maps each to its (low, high) bounds or None; by default they are
    the starting contamination and burden. Other keywords replace the scenario's keys.
    """
    source = as_scenario(source, overrides)
    if not isinstance(counts, calibration.Counts):
        counts = calibration.read_counts(counts, where, share, sensitivity, animals)
    quantities = calibration.quantities_for(source, fit)
    result = Calibration(calibration.fit([calibration.Site(source, counts)], quantities, intervals))
    summary = result.summary
    warn_of((*summary["warnings"], *summary["doubts"]))
    return result
