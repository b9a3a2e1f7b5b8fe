"""Running a scenario, and drawing and saving what comes of it."""

import warnings
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ostertagia.errors import InputWarning, Problem
from ostertagia.files.output import csv_text
from ostertagia.report.saving import Content, Files, Savable
from ostertagia.report.strict_json import json_text
from ostertagia.report.words import words_for
from ostertagia.scenario import Outcome, Scenario, as_scenario, run_scenario
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import input_files
from ostertagia.treatment.export import CSV, ICS, PRODUCT_ID, calendar_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUMMARY = "summary.json"
UNTREATED = "untreated.csv"


class Result(Outcome, Savable):
    """One run: its daily `series` by date, its `summary`, and the `untreated` series if dosed."""

    def plot(self, lang: str = "en") -> "Figure":
        """Return the standard plot: a new figure, which pyplot does not know of."""
        from ostertagia.report.plot import plot_run

        return plot_run(self, words_for(lang))

    def _inputs(self) -> list[Path]:
        return input_files(self.scenario)

    def _files(self, folder: Path, lang: str) -> Files:
        from ostertagia.report.page import run_report
        from ostertagia.report.style import png

        words, picture = words_for(lang).about(self.scenario.model), png(self.plot(lang))
        contents: dict[str, Content] = {
            "report.html": run_report(self, picture, words),
            "plot.png": picture,
            SUMMARY: json_text(self.summary),
            "series.csv": csv_text(self.series.reset_index()),
        }
        for name, figure in self.scenario.model.pictures(self.scenario.run, words.message).items():
            contents[f"{name.removesuffix('.png')}.png"] = png(figure)
        stale = []
        if self.untreated is not None:
            contents[UNTREATED] = csv_text(self.untreated.reset_index())
        elif _is_from_a_run(Path(folder, UNTREATED)):
            stale.append(UNTREATED)
        treatments = planned_doses(self.scenario)
        earlier, ours = _earlier_calendar(Path(folder))
        if not treatments:
            stale += earlier if ours else []
        elif ours:
            contents |= calendar_files(treatments, self.scenario.name, words)
        else:
            mend = "It is left as it is; choose another folder to get the calendar files."
            problem = Problem("This file is not from a run.", mend, str(Path(folder, earlier[0])))
            warnings.warn(str(problem), InputWarning, stacklevel=2)
        return contents | dict.fromkeys(stale)

    def __repr__(self) -> str:
        run = self.scenario
        return f"<Result {run.name!r}: {run.model.name}, {run.preset}, {run.start} to {run.end}>"


def simulate(source: Source = None, **overrides: Any) -> Result:
    """Run a scenario: a YAML file, a mapping, a `Scenario`, or None for the shipped example.

    Keywords replace its keys, as in `simulate("farm.yaml", weather=frame, end="2007-01-31")`.
    """
    source = as_scenario(source, overrides)
    return Result(**vars(run_scenario(source)))


def planned_doses(scenario: Scenario) -> list[dict[str, Any]]:
    """Return the plan: on a farm, real samples decide the doses that this run's samples chose."""
    run = scenario.run
    return [
        {
            "date": run.climate.date(dose.day),
            "product": dose.name,
            "share_treated": dose.share_treated,
            "move_to": dose.move_to,
            "when": str(dose.when) if dose.when else None,
        }
        for dose in run.calendar.doses
    ]


def _earlier_calendar(folder: Path) -> tuple[list[str], bool]:
    """Return the calendar files in a folder, and whether they may go: one may be the user's own."""
    names: list[str] = []
    with suppress(OSError):
        names += [name for name in (CSV, ICS) if (folder / name).is_file()]
        return names, not names or PRODUCT_ID.encode() in (folder / ICS).read_bytes()
    return names, not names


def _is_from_a_run(untreated: Path) -> bool:
    """Tell our own file from a user's file of the same name, which must never be removed."""
    summary = untreated.with_name(SUMMARY)
    try:
        if not untreated.is_file():
            return False
        if summary.is_file() and b'"untreated":' in summary.read_bytes():
            return True
    except OSError:
        return False
    problem = Problem("This file is not from this run.", "It is left as it is.", str(untreated))
    warnings.warn(str(problem), InputWarning, stacklevel=3)
    return False
