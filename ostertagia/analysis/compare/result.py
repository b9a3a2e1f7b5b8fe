"""A comparison of calendars: its tables, summary and files."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ostertagia.analysis.cluster import workers_for
from ostertagia.analysis.compare.scores import (
    NONE,
    Scores,
    cautions_over,
    compare_calendars,
    spread,
)
from ostertagia.analysis.compare.text import advise, median_cell
from ostertagia.analysis.scoring import ACCOUNTS, MARGIN, RESISTANCE
from ostertagia.analysis.years import years_in_words
from ostertagia.analysis.years_text import years_cautions, years_record
from ostertagia.errors import warn_of
from ostertagia.files.output import csv_text
from ostertagia.model import Array, Message
from ostertagia.report.calendar_text import calendar_in_words
from ostertagia.report.strict_json import json_text
from ostertagia.report.tables import Table, run_caption, with_unit
from ostertagia.report.words import ENGLISH, Language, Words, words_for
from ostertagia.scenario import as_scenario
from ostertagia.scenario.provenance import provenance
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import save_results

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_COLUMNS = 5


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """Calendars side by side: medians and ranges in `table`, and every year in `years`."""

    scores: Scores

    @property
    def best(self) -> str:
        """The name of the calendar with the best median."""
        return self.scores.ranking[0]

    @property
    def table(self) -> pd.DataFrame:
        """A row for each calendar: each measure's median, and its `_low` and `_high`."""
        rows = []
        for place, calendar in enumerate(self.scores.calendars):
            row: dict[str, Any] = {"calendar": calendar, "years": len(self.scores.years)}
            for name, values in self._columns.items():
                keys = (name, f"{name}_low", f"{name}_high")
                row |= dict(zip(keys, spread(values[place]), strict=True))
            rows.append(row)
        return pd.DataFrame(rows)

    @property
    def years(self) -> pd.DataFrame:
        """A row for each calendar in each weather year."""
        keys = pd.MultiIndex.from_product(
            [list(self.scores.calendars), list(self.scores.years)], names=["calendar", "year"]
        )
        columns = {name: values.ravel() for name, values in self._columns.items()}
        return pd.DataFrame(columns, index=keys).reset_index()

    @cached_property
    def _columns(self) -> dict[str, Array]:
        values, model = self.scores.values, self.scores.scenario.model
        names = dict.fromkeys([*model.compared, *ACCOUNTS, *values])
        paired = [name for name in (model.sold, MARGIN) if name]
        return {name: values[name] for name in names} | {
            f"{name}_over_untreated": values[name] - self.scores.of(NONE, name) for name in paired
        }

    @cached_property
    def cautions(self) -> list[Message]:
        """What the reader should beware of in these years of weather."""
        scores = self.scores
        return [*years_cautions(scores.years), *cautions_over(scores.scenario, scores.years)]

    @property
    def summary(self) -> dict[str, Any]:
        """The whole result as JSON data, with what is needed to make it again."""
        scores, scenario = self.scores, self.scores.scenario
        return {
            "advice": self.advice(),
            "best": self.best,
            "ranked_by": scores.measure,
            "ranking": scores.ranking,
            "notice": scenario.notice,
            "warnings": self.warnings(),
            "notes": list(scenario.notes),
            **years_record(scores.years),
            "currency": scenario.prices.currency if scenario.prices else None,
            "calendars": self.table.set_index("calendar").to_dict("index"),
            **provenance(scenario),
        }

    def names(self, words: Words = ENGLISH) -> dict[str, str]:
        """Return each calendar's name for the reader, the best first."""
        own = self.scores.scenario.calendars
        return {name: name if name in own else words(name) for name in self.scores.ranking}

    def labels(self, words: Words = ENGLISH) -> dict[str, tuple[str, str]]:
        """Return the label and unit of each measure that is shown: those that have a value."""
        scores, scenario = self.scores, self.scores.scenario
        words = words.about(scenario.model)
        known = {m.name: (words(m.label), words(m.unit)) for m in scenario.model.measures}
        currency = scenario.prices.currency if scenario.prices else ""
        money = words("{currency}/season", currency=currency) if currency else words("per season")
        known |= {
            "doses": (words("Applications"), words("per season")),
            "cost": (words("Cost"), money),
            MARGIN: (words("Margin"), money),
        }
        shown = dict.fromkeys([*scenario.model.compared, scores.measure, *ACCOUNTS])
        return {name: known[name] for name in shown if np.isfinite(scores.values[name]).any()}

    def warnings(self, lang: Language = "en") -> list[str]:
        """Return the scenario's warnings, and the cautions."""
        words = words_for(lang)
        own = self.scores.scenario.warnings
        return [*map(words.written, own), *map(words.message, self.cautions)]

    def advice(self, lang: Language = "en") -> list[str]:
        """Return which calendar does best, what it is worth, and what it costs."""
        words = words_for(lang).about(self.scores.scenario.model)
        return list(advise(self.scores, self.names(words), self.labels(words), words))

    def limit(self, words: Words = ENGLISH) -> str:
        """Return what the ranking leaves out, or only assumes."""
        text = "Only the effects in the table are counted. Where a product has a label, follow it."
        if RESISTANCE in self.labels():
            text = (
                "The genetics of resistance are assumed: "
                "trust the order of the calendars more than the figures."
            )
        return words.about(self.scores.scenario.model)(text)

    def overview(self, words: Words = ENGLISH, ranges: bool = True) -> Table:
        """Return the measures as text, a column for each of the best calendars."""
        labels, scores, names = self.labels(words), self.scores, self.names(words)
        shown = list(dict.fromkeys([*list(names)[: MOST_COLUMNS - 1], NONE, *names]))[:MOST_COLUMNS]
        rows = [
            [
                with_unit(*label),
                *(median_cell(scores.of(name, measure), words, ranges) for name in shown),
            ]
            for measure, label in labels.items()
        ]
        header = [words("Calendar"), *(names[name] for name in shown)]
        note = "Medians over the years; in brackets, the lowest and the highest."
        if not ranges:
            note = "Medians over the years; compare.csv has the ranges."
        notes = [words(note)] if len(scores.years) > 1 else []
        if len(shown) < len(names):
            notes.append(words("compare.csv has all {count} calendars.", count=len(names)))
        return Table(header, rows, notes=notes)

    def caption(self, words: Words = ENGLISH) -> str:
        """Return one line that says what was run, and in which weather."""
        run, years = run_caption(self.scores.scenario, words), years_in_words(self.scores.years)
        return words("{run}; weather of {years}", run=run, years=years)

    def plot(self, lang: str = "en") -> "Figure":
        """Return each measure's median and range, by calendar."""
        from ostertagia.analysis.compare.plot import plot_comparison

        return plot_comparison(self, words_for(lang))

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the report, plot, tables and summary, all or none, and return their paths."""
        from ostertagia.report.page import picture_address, render
        from ostertagia.report.style import png

        scenario = self.scores.scenario
        words = words_for(lang).about(scenario.model)
        picture, summary = png(self.plot(lang)), self.summary
        page = render(
            "compare.html",
            words,
            title=words(scenario.name),
            caption=self.caption(words),
            notice=words(scenario.notice),
            advice=self.advice(words),
            picture=picture_address(picture),
            overview=self.overview(words),
            calendars={
                shown: calendar_in_words(self.scores.calendars[name], scenario, words)
                for name, shown in self.names(words).items()
                if self.scores.calendars[name]
            },
            warnings=self.warnings(words),
            limit=self.limit(words),
            summary=summary,
        )
        contents: dict[str, str | bytes] = {
            "report.html": page,
            "plot.png": picture,
            "compare.csv": csv_text(self.table),
            "years.csv": csv_text(self.years),
            "summary.json": json_text(summary),
        }
        return save_results(scenario, folder, contents)

    def __repr__(self) -> str:
        scores = self.scores
        return f"<Comparison of {len(scores.calendars)} calendars: {self.best!r} is best>"


def compare(
    source: Source = None,
    *,
    years: str | range | None = None,
    goal: str | None = None,
    scheduler: str | None = None,
    **overrides: Any,
) -> Comparison:
    """Compare a scenario's `calendars`, its own treatments and no treatment, over weather years.

    `years` is such as "1990-2009"; by default, every year that covers the run's dates. `goal` ranks
    the calendars: by default margin if there are prices, and else the model's first goal. Other
    keywords replace the scenario's keys. `scheduler` is the address of a Dask cluster.
    """
    source = as_scenario(source, overrides, planning=True)
    with workers_for(scheduler) as workers:
        comparison = Comparison(compare_calendars(source, years, goal, workers))
    warn_of(comparison.warnings())
    return comparison
