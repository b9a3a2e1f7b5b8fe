"""Scoring plans over weather years, each only once, and putting them in order."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ostertagia.analysis.optimize.constraints import Request
from ostertagia.analysis.optimize.space import Plan
from ostertagia.analysis.scoring import MARGIN, RESISTANCE, score
from ostertagia.analysis.workers import Workers
from ostertagia.files.rounding import significant
from ostertagia.model import Array, Climate
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import Calendar, Dose

ROUGH_YEARS = 4

# Differences past this many digits are the noise of arithmetic, and count as ties.
_DIGITS = 9
# A pause comes at least this often.
_RUN_DAYS_PER_CALL = 12_000_000


@dataclass(frozen=True)
class Aim:
    """What is sought. `sign` makes more of `measure` better; less of `tie_break` settles ties."""

    measure: str
    sign: int
    tie_break: str
    label: str
    unit: str


@dataclass(frozen=True, eq=False)
class Score:
    """One calendar: the goal's measure in each year, and the means of the others."""

    yearly: Array
    tie_break: float
    resistance: float
    cost: float

    @property
    def mean(self) -> float:
        """The goal's measure over the years."""
        return significant(self.yearly.mean(), _DIGITS)


def aim_of(scenario: Scenario, goal: str) -> Aim:
    """Return what a goal measures."""
    model = scenario.model
    if goal == MARGIN and scenario.prices:
        usual = next(iter(model.goals.values()))
        return Aim(MARGIN, 1, usual.tie_break or MARGIN, "Margin", scenario.prices.currency)
    own = model.goals[goal]
    measure = next(each for each in model.measures if each.name == own.measure)
    tie_break = own.tie_break or own.measure
    return Aim(own.measure, 1 if own.maximise else -1, tie_break, measure.label, measure.unit)


def dates_of(scenario: Scenario, day: int) -> list[dt.date]:
    """Return a day of the first season, and the same day of each later one."""
    return [scenario.start + dt.timedelta(days=first + day) for first in scenario.season_starts]


class Scorer:
    """Scores plans in some years, and remembers them. `pause` is called between batches."""

    def __init__(
        self,
        scenario: Scenario,
        request: Request,
        climates: Sequence[Climate],
        workers: Workers,
        pause: Callable[[], None] = lambda: None,
    ) -> None:
        self.scenario, self.request, self.climates = scenario, request, climates
        self.aim = aim_of(scenario, request.goal)
        self.scores: dict[Plan, Score] = {}
        self._workers, self._pause = workers, pause
        self._rough: Scorer | None = None

    def calendar(self, plan: Plan) -> Calendar:
        """Return a plan as the model takes it, repeated in each season."""
        scenario, share = self.scenario, self.request.wishes.share_treated
        doses = (
            Dose(first + day, name, self.request.products[name], share)
            for first in scenario.season_starts
            for day, name in plan
        )
        return Calendar(tuple(doses))

    def of_calendars(self, calendars: Sequence[Calendar]) -> list[Score]:
        """Score any calendars."""
        aim, scores = self.aim, []
        tracked = [RESISTANCE] if tracks_resistance(self.scenario) else []
        measures = [aim.measure, aim.tie_break, *tracked]
        size = max(1, _RUN_DAYS_PER_CALL // (len(self.climates) * self.climates[0].days))
        for first in range(0, len(calendars), size):
            self._pause()
            part = calendars[first : first + size]
            found = score(self.scenario, part, self.climates, measures, self._workers)
            found.setdefault(RESISTANCE, np.full((len(part), 1), np.nan))
            means = [found[name].mean(axis=1) for name in (aim.tie_break, RESISTANCE, "cost")]
            scores += [
                Score(yearly, *map(float, rest))
                for yearly, *rest in zip(found[aim.measure], *means, strict=True)
            ]
        return scores

    def of(self, plans: Sequence[Plan]) -> list[Score]:
        """Score plans."""
        new = [plan for plan in dict.fromkeys(plans) if plan not in self.scores]
        self.scores.update(zip(new, self.of_calendars([*map(self.calendar, new)]), strict=True))
        return [self.scores[plan] for plan in plans]

    def excess(self, plan: Plan) -> float:
        """Return how far a scored plan is over the ceiling on resistance."""
        ceiling = self.request.wishes.max_resistance
        return 0.0 if ceiling is None else max(0.0, self.scores[plan].resistance - ceiling)

    def ranked(self, plans: Iterable[Plan], rough: bool = False) -> list[Plan]:
        """Sort plans: those under the ceiling first, then by the goal, then by its tie-break."""
        if rough and len(self.climates) > ROUGH_YEARS:
            return self._on_few_years().ranked(plans)
        distinct = list(dict.fromkeys(plans))
        self.of(distinct)
        return sorted(distinct, key=self._order)

    def _order(self, plan: Plan) -> tuple[float, float, float, Plan]:
        found = self.scores[plan]
        return self.excess(plan), -self.aim.sign * found.mean, found.tie_break, plan

    def _on_few_years(self) -> "Scorer":
        """Return a scorer on years that span the mild to the severe."""
        if self._rough is None:
            order = np.argsort(self.of([()])[0].yearly, kind="stable")
            middles = [int(part[len(part) // 2]) for part in np.array_split(order, ROUGH_YEARS)]
            few = [self.climates[index] for index in middles]
            self._rough = Scorer(self.scenario, self.request, few, self._workers, self._pause)
        return self._rough


def tracks_resistance(scenario: Scenario) -> bool:
    """Tell whether the scenario gives a starting resistance."""
    return bool(scenario.document.data.get(RESISTANCE))
