"""A scenario's calendars, and no treatment, under the same years of weather."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ostertagia.analysis.scoring import MARGIN, score
from ostertagia.analysis.workers import Workers
from ostertagia.analysis.years import choose_years, years_in_words
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.rounding import significant
from ostertagia.model import Array, Climate, Message
from ostertagia.scenario import Scenario
from ostertagia.scenario.climate import WeatherYears
from ostertagia.treatment.calendar import UNTREATED, Calendar

OWN, NONE = "scenario", "untreated"


@dataclass(frozen=True, eq=False, repr=False)
class Scores:
    """`values` has each measure as (calendars, years). Calendars are ranked by `measure`."""

    scenario: Scenario
    calendars: Mapping[str, Calendar]
    years: WeatherYears
    values: Mapping[str, Array]
    measure: str
    maximise: bool

    def of(self, calendar: str, measure: str) -> Array:
        """Return one calendar's measure, year by year."""
        return np.asarray(self.values[measure][list(self.calendars).index(calendar)])

    def gain(self, calendar: str, measure: str, over: str = NONE) -> Array:
        """Return what a calendar adds to another in the same weather, year by year."""
        # Rounded, so that the last bits of two equal sums are no gain.
        return np.round(self.of(calendar, measure) - self.of(over, measure), 9)

    def wins(self, calendar: str, over: str) -> int:
        """Count the years in which one calendar does better than another."""
        gain = self.gain(calendar, self.measure, over)
        return int((gain > 0 if self.maximise else gain < 0).sum())

    @property
    def ranking(self) -> list[str]:
        """The calendars by their medians, the best first.

        Ties go to fewer doses, and then to the goal's own tie-break.
        """
        goals = self.scenario.model.goals.values()
        tie_break = next((g.tie_break for g in goals if g.measure == self.measure), None)

        def rank(name: str) -> tuple[float, float, float, bool]:
            median = significant(spread(self.of(name, self.measure))[0], 10)
            doses = float(self.of(name, "doses").mean())
            last = spread(self.of(name, tie_break))[0] if tie_break else 0
            return -median if self.maximise else median, doses, last, name != NONE

        return sorted(self.calendars, key=rank)


def spread(values: Array) -> tuple[float, float, float]:
    """Return the median, the lowest and the highest.

    NaN stands for something that never came about, such as a drug's failure, so it counts as
    later than any number.
    """
    later = np.where(np.isnan(values), np.inf, values)
    found = np.array([np.median(later), later.min(), later.max()])
    median, low, high = np.where(np.isinf(found), np.nan, found).tolist()
    return median, low, high


def compare_calendars(
    scenario: Scenario,
    years: str | range | None = None,
    goal: str | None = None,
    workers: Workers | None = None,
) -> Scores:
    """Score every calendar in every usable year. The goal is margin if there are prices."""
    calendars = _calendars(scenario)
    measure, maximise = _goal(scenario, goal)
    climates = choose_years(scenario, years)
    values = score(scenario, list(calendars.values()), list(climates.values()), workers=workers)
    return Scores(scenario, calendars, climates, values, measure, maximise)


def _calendars(scenario: Scenario) -> dict[str, Calendar]:
    named, own = dict(scenario.calendars), scenario.run.calendar
    problem = scenario.document.problem
    taken = {NONE: "no treatment"} if named.get(NONE) else {}
    if own and OWN in named:
        taken[OWN] = "the scenario's own treatments"
    if taken:
        raise InputError(
            *(
                problem(("calendars", name), f"'{name}' is the name for {use}.", "Rename this one.")
                for name, use in taken.items()
            )
        )
    if not own and not any(named.values()):
        mend = "Add 'treatments', or 'calendars' with a name and a list of treatments for each."
        raise InputError(problem(("calendars",), "There is no calendar to compare.", mend))
    named.pop(NONE, None)
    return {**({OWN: own} if own else {}), **named, NONE: UNTREATED}


def _goal(scenario: Scenario, name: str | None) -> tuple[str, bool]:
    model, prices = scenario.model, scenario.prices
    priced = bool(model.sold and prices and prices.per_kg)
    if name == MARGIN and not priced:
        mend = "Add 'prices' to the scenario, with 'per_kg', or choose another goal."
        raise InputError(Problem("The goal 'margin' needs prices.", mend, scenario.document.file))
    if name == MARGIN or (name is None and priced):
        return MARGIN, True
    if name is not None and name not in model.goals:
        mend = suggest(name, [*model.goals, MARGIN])
        raise InputError(Problem(f"There is no goal '{name}'.", mend))
    if not model.goals:
        cause = f"The model '{model.name}' has no goal to rank calendars by."
        raise InputError(Problem(cause, "Use `ostertagia run` on each calendar."))
    goal = model.goals[name or next(iter(model.goals))]
    return goal.measure, goal.maximise


def cautions_over(scenario: Scenario, climates: Mapping[int, Climate]) -> list[Message]:
    """Return the model's cautions that hold in every year, and one for all the others."""
    found = {
        year: scenario.model.cautions(replace(scenario.run, climate=climate))
        for year, climate in climates.items()
    }
    always = [each for each in next(iter(found.values())) if all(each in f for f in found.values())]
    odd = {year: rest for year, f in found.items() if (rest := [m for m in f if m not in always])}
    if not odd:
        return always
    year = min(odd)
    text = (
        "The weather of {years} calls for caution. "
        "With that of {year} on the run's dates: {caution}"
    )
    values = {"years": years_in_words(odd), "year": str(year), "caution": odd[year][0]}
    return [*always, Message(text, values)]
