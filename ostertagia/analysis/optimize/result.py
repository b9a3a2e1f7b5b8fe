"""The best calendar for a scenario: the search from Python, and its tables and files."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ostertagia.analysis.cluster import workers_for
from ostertagia.analysis.compare.scores import cautions_over
from ostertagia.analysis.optimize import text as search_text
from ostertagia.analysis.optimize.constraints import read_request
from ostertagia.analysis.optimize.evidence import ASSUMED_EFFICACY
from ostertagia.analysis.optimize.scoring import dates_of
from ostertagia.analysis.optimize.space import Plan
from ostertagia.analysis.optimize.study import Progress, Study, Tried, search
from ostertagia.errors import warn_of
from ostertagia.files.output import csv_text
from ostertagia.report.page import picture_address, render
from ostertagia.report.strict_json import json_text
from ostertagia.report.tables import run_caption
from ostertagia.report.words import Language, Words, words_for
from ostertagia.scenario import as_scenario
from ostertagia.scenario.provenance import provenance
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import save_results, scenario_files
from ostertagia.treatment.entries import changed_values
from ostertagia.treatment.export import calendar_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILES = ("ranking.csv", "best.yaml", "summary.json", "plot.png", "report.html")


@dataclass(frozen=True, eq=False, repr=False)
class BestCalendar:
    """The outcome of a search. Gains are over no treatment, in the unit of the goal."""

    study: Study

    @property
    def treatments(self) -> list[dict[str, Any]]:
        """The advised doses of one season, as a scenario's `treatments`."""
        return self._entries(self.study.best.plan)

    @property
    def ranking(self) -> pd.DataFrame:
        """The best calendars with the advised number of doses, best first."""
        rows = []
        for rank, tried in enumerate(self.study.ranking, 1):
            row = {"rank": rank, "doses": len(tried.plan)}
            visits = {
                f"{key}_{number}": entry[key]
                for number, entry in enumerate(self._entries(tried.plan), 1)
                for key in ("date", "product")
            }
            rows.append(row | visits | self._scores(tried))
        return pd.DataFrame(rows)

    @property
    def summary(self) -> dict[str, Any]:
        """The whole result as plain data, in English."""
        study, scenario = self.study, self.study.scenario
        windows = [
            {"earliest": str(dates_of(scenario, a)[0]), "latest": str(dates_of(scenario, b)[0])}
            for a, b in study.windows
        ]
        return {
            "advice": self.advice(),
            "notice": scenario.notice,
            "warnings": self.warnings(),
            "notes": list(scenario.notes),
            "goal": study.request.goal,
            "measure": study.aim.measure,
            "treatments": [a | b for a, b in zip(self.treatments, windows, strict=True)],
            "best": self._scores(study.best),
            "scenario_treatments": study.own and self._scores(study.own),
            "untreated": self._scores(study.ladder[0]),
            "by_doses": [
                {"doses": len(t.plan), "treatments": self._entries(t.plan), **self._scores(t)}
                for t in study.ladder
            ],
            "resistance_trade": [
                {"treatments": self._entries(t.plan), "gain": t.gain, "resistance": t.resistance}
                for t in study.front
            ],
            "assumed_efficacy": ASSUMED_EFFICACY if study.assumed_resistance else None,
            "years_searched": list(study.years.searched),
            "years_unseen": list(study.years.unseen),
            "exhaustive": study.exhaustive,
            "constraints": study.request.wishes.model_dump(mode="json")
            | {"products": list(study.request.space.last_day)}
            | {"least_gain": study.least_gain, "slip_loss": study.slip_loss},
            **provenance(scenario),
            "seed": study.seed,
        }

    def advice(self, lang: Language = "en") -> list[str]:
        """Return what to do, and what it is worth."""
        return search_text.advice(self.study, self._words(lang))

    def warnings(self, lang: Language = "en") -> list[str]:
        """Return what the user should beware of."""
        scenario, words = self.study.scenario, self._words(lang)
        doubts = [*self.study.doubts, *cautions_over(scenario, self.study.years.searched)]
        return [*map(words.written, scenario.warnings), *map(words.message, doubts)]

    def plot(self, lang: str = "en") -> "Figure":
        """Return the calendar, what each dose buys, and the trade with resistance."""
        from ostertagia.analysis.optimize.plot import plot_search

        return plot_search(self.study, self._words(lang))

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the ranking, scenario, calendar, plot and report, all or none; return the paths."""
        from ostertagia.report.style import png

        folder, scenario, picture = Path(folder), self.study.scenario, png(self.plot(lang))
        heading = (
            f"The treatments are those found by `ostertagia optimize`, seed {self.study.seed}."
        )
        changes: dict[Any, Any] = {("treatments",): self.treatments}
        share = self.study.request.wishes.share_treated
        doses = sorted(
            (str(date), name)
            for day, name in self.study.best.plan
            for date in dates_of(scenario, day)
        )
        every_season = [{"date": d, "product": name, "share_treated": share} for d, name in doses]
        contents: dict[str, str | bytes] = {
            "ranking.csv": csv_text(self.ranking),
            **scenario_files(scenario, folder, changes, name="best.yaml", heading=heading),
            **calendar_files(every_season, scenario.name, self._words(lang)),
            "summary.json": json_text(self.summary),
            "plot.png": picture,
            "report.html": self._page(picture, self._words(lang)),
        }
        return save_results(scenario, folder, contents)

    def _words(self, lang: Language) -> Words:
        return words_for(lang).about(self.study.scenario.model)

    def _page(self, picture: bytes, words: Words) -> str:
        study, scenario = self.study, self.study.scenario
        return render(
            "search.html",
            words,
            title=words(scenario.name),
            caption=run_caption(scenario, words),
            notice=words(scenario.notice),
            advice=self.advice(words),
            calendar=search_text.calendar_table(study, words),
            ladder=search_text.ladder_table(study, words),
            trade=search_text.trade_table(study, words),
            limits=search_text.limits(study, words),
            warnings=self.warnings(words),
            picture=picture_address(picture),
        )

    def _entries(self, plan: Plan) -> list[dict[str, Any]]:
        scenario, share = self.study.scenario, self.study.request.wishes.share_treated
        used = self.study.request.products
        return [
            {"date": str(dates_of(scenario, day)[0]), "product": name}
            | changed_values(used[name], scenario.products[name], scenario.model.stages[0])
            | ({} if share == 1 else {"share_treated": share})
            for day, name in plan
        ]

    def _scores(self, tried: Tried) -> dict[str, Any]:
        study, score = self.study, tried.searched
        scores = {
            study.aim.measure: score.mean,
            "gain": round(study.gain(tried), 6),
            "gain_unseen": round(study.gain(tried, unseen=True), 6),
            study.aim.tie_break: score.tie_break,
            "resistance": score.resistance,
            "cost": score.cost,
        }
        return {name: None if pd.isna(value) else value for name, value in scores.items()}

    def __repr__(self) -> str:
        doses = ", ".join(f"{each['date']} {each['product']}" for each in self.treatments)
        return f"<Best calendar for {self.study.scenario.name!r}: {doses or 'no dose'}>"


def optimize(
    source: Source = None,
    doses: int | None = None,
    *,
    products: Sequence[str] | str | None = None,
    years: str | range | None = None,
    goal: str | None = None,
    handling: Sequence[str | dt.date] | str | None = None,
    min_interval_days: int | None = None,
    sale: str | dt.date | None = None,
    withdrawal_days: int | Mapping[str, int | str] | None = None,
    max_resistance: float | None = None,
    share_treated: float | None = None,
    least_gain: float | None = None,
    slip_loss: float | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    **overrides: Any,
) -> BestCalendar:
    """Find the best dates and products for at most `doses` doses, by the mean over weather years.

    The keywords up to `slip_loss` replace those under the scenario's `optimize` key, and unknown
    ones replace its other keys. `progress` is called with the share done, and cancels the search
    (with `CancelledError`) by returning False. `scheduler` is the address of a Dask cluster.
    """
    source = as_scenario(source, overrides, planning=True)
    options = {
        "doses": doses,
        "products": products,
        "years": years,
        "goal": goal,
        "handling": handling,
        "min_interval_days": min_interval_days,
        "sale": sale,
        "withdrawal_days": withdrawal_days,
        "max_resistance": max_resistance,
        "share_treated": share_treated,
        "least_gain": least_gain,
        "slip_loss": slip_loss,
    }
    request = read_request(source, options)
    with workers_for(scheduler, jobs) as workers:
        study = search(
            source, request, source.run.seed if seed is None else seed, workers, progress
        )
    result = BestCalendar(study)
    warn_of(result.warnings())
    return result
