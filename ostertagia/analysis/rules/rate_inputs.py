"""What each rate was given on one day of a run, and what it gave back.

It works for any model that gets its rates from its `Batch` and loops over `Batch.each_day()`.
"""

import datetime as dt
from dataclasses import dataclass
from typing import Any

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg
from ostertagia.model import Batch
from ostertagia.model.batch import Index, Inputs
from ostertagia.rates import Rate
from ostertagia.scenario import Scenario


@dataclass(frozen=True)
class Case:
    """A rate's inputs and its value, for one cohort or one group of animals."""

    inputs: dict[str, float]
    value: float


@dataclass(frozen=True)
class RateOnDay:
    """A rate's distinct cases in the model's order: the youngest cohort, or the first group, first.

    `date` is earlier than the day asked for if the rate is not worked out daily.
    """

    rate: Rate
    date: dt.date
    cases: tuple[Case, ...]

    @property
    def inputs(self) -> dict[str, float]:
        """The inputs of the first case."""
        return self.cases[0].inputs

    @property
    def value(self) -> float:
        """The value of the first case."""
        return self.cases[0].value


class _Cases:
    """An observer of one run, which keeps the latest cases of each rate up to a day."""

    def __init__(self, day: int) -> None:
        self._day = day
        self.seen: dict[str, tuple[int, dict[tuple[float, ...], float]]] = {}

    def __call__(self, rate: Rate, inputs: Inputs, values: Any, days: Index | int) -> None:
        given = [inputs[name] for name in rate.inputs]
        if isinstance(days, int):
            if days <= self._day:
                self._keep(rate.slot.name, days, given, values)
        elif (rows := days == self._day).any():
            given = [np.broadcast_to(each, values.shape)[rows] for each in given]
            self._keep(rate.slot.name, self._day, given, values[rows])

    def _keep(self, slot: str, day: int, given: list[Any], values: Any) -> None:
        if slot not in self.seen or self.seen[slot][0] != day:
            self.seen[slot] = day, {}
        for *inputs, value in np.broadcast(*given, values) if given else [(np.ravel(values)[0],)]:
            self.seen[slot][1].setdefault(tuple(map(float, inputs)), float(value))


def inputs_on(scenario: Scenario, date: dt.date | str) -> dict[str, RateOnDay]:
    """Run a scenario, treatments included, and return each rate's inputs and value on a date."""
    text = msg("Give a day from {start} to {end}, written like those.")
    mend = msg(text, start=scenario.start, end=scenario.end)
    try:
        day = dt.date.fromisoformat(date) if isinstance(date, str) else date
    except ValueError:
        raise InputError(Problem(msg("'{date}' is not a date.", date=date), mend)) from None
    index, run = day.toordinal() - scenario.start.toordinal(), scenario.run
    if not 0 <= index < run.climate.days:
        raise InputError(Problem(msg("{date} is outside the run.", date=day), mend))
    observer = _Cases(index)
    scenario.model.simulate(Batch([run], observer), None)
    found = {}
    for name, rate in run.rates.items():
        if name in observer.seen:
            when, seen = observer.seen[name]
            cases = (Case(dict(zip(rate.inputs, x, strict=True)), y) for x, y in seen.items())
            found[name] = RateOnDay(rate, run.climate.date(when), tuple(cases))
    return found
