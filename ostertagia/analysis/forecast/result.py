"""A forecast: its tables, summary and files."""

import datetime as dt
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ostertagia.analysis.cluster import workers_for
from ostertagia.analysis.compare.scores import cautions_over
from ostertagia.analysis.forecast.outlook import (
    DOSE_PERCENTILE,
    SAMPLE_PERCENTILE,
    Outlook,
    choose_rule,
    look_ahead,
)
from ostertagia.analysis.forecast.text import advise, months_table
from ostertagia.analysis.years import years_in_words
from ostertagia.analysis.years_text import years_cautions, years_record
from ostertagia.errors import warn_of
from ostertagia.files.output import csv_text
from ostertagia.model import Message
from ostertagia.report.strict_json import json_text
from ostertagia.report.tables import Table, run_caption
from ostertagia.report.words import ENGLISH, Language, Words, words_for
from ostertagia.scenario import as_scenario
from ostertagia.scenario.provenance import provenance
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import save_results

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Forecast:
    """The rest of a season: daily `bands`, chances by month in `months`, and the next dates."""

    outlook: Outlook

    @cached_property
    def bands(self) -> pd.DataFrame:
        """By date, percentiles of each series over the past years, and the chance of danger."""
        return self.outlook.bands()

    @cached_property
    def months(self) -> pd.DataFrame:
        """A row for each month to come."""
        return self.outlook.months()

    @property
    def next_sample(self) -> dt.date | None:
        """The date on which to take a count; None if the rule asks for none."""
        rule = self.outlook.rule
        return self.outlook.due(rule, rule.sample_percentile) if rule else None

    @property
    def next_dose(self) -> dt.date | None:
        """The date of a dose beyond the scenario's own; None if the rule asks for none."""
        rule = self.outlook.rule
        return self.outlook.due(rule, rule.dose_percentile) if rule else None

    @cached_property
    def cautions(self) -> list[Message]:
        """What the reader should beware of."""
        outlook = self.outlook
        said = [*years_cautions(outlook.years), *cautions_over(outlook.scenario, outlook.years)]
        if outlook.observed_to < outlook.today:
            text = "The weather ends on {date}, before today; past years stand in from then on."
            said.insert(0, Message(text, {"date": outlook.observed_to}))
        return said

    @property
    def summary(self) -> dict[str, Any]:
        """The result as JSON data, with what is needed to make it again."""
        outlook, scenario = self.outlook, self.outlook.scenario
        sample, dose = self.next_sample, self.next_dose
        return {
            "advice": self.advice(),
            "today": str(outlook.today),
            "observed_to": str(outlook.observed_to),
            "next_sample": str(sample) if sample else None,
            "next_dose": str(dose) if dose else None,
            "rule": asdict(outlook.rule) if outlook.rule else None,
            "months": self.months.to_dict("records"),
            "treatments": [
                {
                    "date": str(scenario.run.climate.date(each.day)),
                    "product": each.name,
                    "share_treated": each.share_treated,
                    "chance": float(given.mean()),
                }
                for each, given in zip(scenario.run.calendar.doses, outlook.given, strict=True)
                if each.name
            ],
            "notice": scenario.notice,
            "warnings": self.warnings(),
            "notes": list(scenario.notes),
            **years_record(outlook.years),
            **provenance(scenario),
        }

    def warnings(self, lang: Language = "en") -> list[str]:
        """Return the scenario's warnings, and the cautions."""
        words = words_for(lang)
        own = self.outlook.scenario.warnings
        return [*map(words.written, own), *map(words.message, self.cautions)]

    def advice(self, lang: Language = "en") -> list[str]:
        """Return when to sample and to dose, the months of danger, and the rule."""
        words = words_for(lang)
        return advise(self.outlook, self.months, self.next_sample, self.next_dose, words)

    def overview(self, words: Words = ENGLISH) -> Table:
        """Return the coming months as text."""
        return months_table(self.outlook, self.months, words)

    def caption(self, words: Words = ENGLISH) -> str:
        """Return one line that says what was run, and in which weather."""
        return words(
            "{run}; forecast of {today}, continued with the weather of {years}",
            run=run_caption(self.outlook.scenario, words),
            today=words.date(self.outlook.today),
            years=years_in_words(self.outlook.years),
        )

    def plot(self, lang: str = "en") -> "Figure":
        """Return the model's panels with their bands, and the chance of danger."""
        from ostertagia.analysis.forecast.plot import plot_forecast

        return plot_forecast(self, words_for(lang).about(self.outlook.scenario.model))

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the report, plot, tables and summary, all or none, and return their paths."""
        from ostertagia.report.page import picture_address, render
        from ostertagia.report.style import png

        scenario = self.outlook.scenario
        words = words_for(lang).about(scenario.model)
        picture, summary = png(self.plot(lang)), self.summary
        contents: dict[str, str | bytes] = {
            "report.html": render(
                "forecast.html",
                words,
                title=words(scenario.name),
                caption=self.caption(words),
                notice=words(scenario.notice),
                advice=self.advice(words),
                picture=picture_address(picture),
                overview=self.overview(words),
                warnings=self.warnings(words),
                summary=summary,
            ),
            "plot.png": picture,
            "forecast.csv": csv_text(self.bands.reset_index()),
            "months.csv": csv_text(self.months),
            "summary.json": json_text(summary),
        }
        return save_results(scenario, folder, contents)

    def __repr__(self) -> str:
        outlook = self.outlook
        return f"<Forecast {outlook.scenario.name!r}: {outlook.today}, {len(outlook.years)} years>"


def forecast(
    source: Source = None,
    *,
    today: dt.date | str | None = None,
    years: str | range | None = None,
    watch: str | None = None,
    threshold: float | None = None,
    sample_percentile: float = SAMPLE_PERCENTILE,
    dose_percentile: float = DOSE_PERCENTILE,
    scheduler: str | None = None,
    **overrides: Any,
) -> Forecast:
    """Continue the weather up to `today` (by default its last day) with every past year.

    The next sample, and the next dose, are due when that percentile of the series `watch` passes
    `threshold`. `scheduler` is a Dask cluster's address. Other keywords replace scenario keys.
    """
    source = as_scenario(source, overrides, planning=True)
    rule = choose_rule(source, watch, threshold, sample_percentile, dose_percentile)
    with workers_for(scheduler) as workers:
        result = Forecast(look_ahead(source, today, years, rule, workers))
    warn_of(result.warnings())
    return result
