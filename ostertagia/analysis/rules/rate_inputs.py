"""What each rate was given on one day of a run, and what it gave back.

It works for any model that gets its rates from its `Batch` and loops over `Batch.each_day()`.
"""

import datetime as dt
from dataclasses import dataclass
from typing import Any

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.model import Array, Batch, Run
from ostertagia.model.batch import Index, Inputs, Stepwise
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


class _Watched(Batch):
    """One run, which keeps the latest cases of each rate up to a day."""

    def __init__(self, run: Run, day: int) -> None:
        super().__init__([run])
        self._day = day
        self.seen: dict[str, tuple[int, dict[tuple[float, ...], float]]] = {}

    def over_days(self, rate: Rate, inputs: Inputs, days: Index | None = None) -> Array:
        values = super().over_days(rate, inputs, days)
        rows = (np.arange(len(values)) if days is None else days) == self._day
        if rows.any():
            given = [np.broadcast_to(inputs[name], values.shape)[rows] for name in rate.inputs]
            self._keep(rate.slot.name, self._day, given, values[rows])
        return values

    def stepwise(self, slot: str) -> Stepwise:
        evaluate, names = super().stepwise(slot), self.runs[0].rates[slot].inputs

        def watched(inputs: Inputs) -> Any:
            values = evaluate(inputs)
            if self.today <= self._day:
                self._keep(slot, self.today, [inputs[name] for name in names], values)
            return values

        return watched

    def _keep(self, slot: str, day: int, given: list[Any], values: Any) -> None:
        if slot not in self.seen or self.seen[slot][0] != day:
            self.seen[slot] = day, {}
        for *inputs, value in np.broadcast(*given, values) if given else [(np.ravel(values)[0],)]:
            self.seen[slot][1].setdefault(tuple(map(float, inputs)), float(value))


def inputs_on(scenario: Scenario, date: dt.date | str) -> dict[str, RateOnDay]:
    """Run a scenario, treatments included, and return each rate's inputs and value on a date."""
    mend = f"Give a day from {scenario.start} to {scenario.end}, written like those."
    try:
        day = dt.date.fromisoformat(date) if isinstance(date, str) else date
    except ValueError:
        raise InputError(Problem(f"'{date}' is not a date.", mend)) from None
    index, run = day.toordinal() - scenario.start.toordinal(), scenario.run
    if not 0 <= index < run.climate.days:
        raise InputError(Problem(f"{day} is outside the run.", mend))
    batch = _Watched(run, index)
    scenario.model.simulate(batch, None)
    found = {}
    for name, rate in run.rates.items():
        if name in batch.seen:
            when, seen = batch.seen[name]
            cases = (Case(dict(zip(rate.inputs, x, strict=True)), y) for x, y in seen.items())
            found[name] = RateOnDay(rate, run.climate.date(when), tuple(cases))
    return found
