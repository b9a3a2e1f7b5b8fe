"""This season's weather so far, continued with the same days of every past year."""

import datetime as dt
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from pydantic import TypeAdapter, ValidationError

from ostertagia.analysis.workers import Workers
from ostertagia.analysis.years import too_few_years, year_range
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.schema import Date
from ostertagia.model import Array, Batch, Climate, Model
from ostertagia.model.run import Readings
from ostertagia.scenario import Scenario
from ostertagia.scenario.climate import WeatherYears, weather_years

LEAST_YEARS = 3
PERCENTILES = {"p10": 10, "p25": 25, "median": 50, "p75": 75, "p90": 90}

# An outlook keeps the model's `danger` column under this name.
DANGER = "dangerous"
SAMPLE_PERCENTILE, DOSE_PERCENTILE = 90.0, 50.0

_DAY = dt.timedelta(days=1)


@dataclass(frozen=True)
class Rule:
    """Sample, and dose, on the first day on which that percentile of a count is above `level`."""

    column: str
    level: float
    sample_percentile: float = SAMPLE_PERCENTILE
    dose_percentile: float = DOSE_PERCENTILE


@dataclass(frozen=True, eq=False, repr=False)
class Outlook:
    """`series` has each column as (years, days); all years are the same up to `observed_to`.

    `given` says in which years each dose of the scenario is given, as (doses, years). `findings`
    are those of one run, for what all runs share, such as thresholds and moves.
    """

    scenario: Scenario
    today: dt.date
    observed_to: dt.date
    years: WeatherYears
    series: Mapping[str, Array]
    given: Array
    findings: Mapping[str, Any]
    rule: Rule | None

    @property
    def day(self) -> int:
        """Today, as a day of the run."""
        return (self.today - self.scenario.start).days

    def bands(self) -> pd.DataFrame:
        """Return, by date, each column's percentiles over the years and the chance of danger."""
        dates = pd.date_range(self.scenario.start, self.scenario.end, name="date")
        table: dict[str, Any] = {
            "weather": np.where(dates <= pd.Timestamp(self.observed_to), "observed", "past years")
        }
        for name, values in self.series.items():
            if name == DANGER:
                table[f"chance_{name}"] = values.mean(axis=0)
            else:
                found = np.percentile(values, list(PERCENTILES.values()), axis=0)
                table |= {f"{name}_{key}": row for key, row in zip(PERCENTILES, found, strict=True)}
        return pd.DataFrame(table, index=dates)

    def months(self) -> pd.DataFrame:
        """Return each coming month's chance of a day of danger, and the spread of its top count."""
        dates = pd.date_range(self.scenario.start, self.scenario.end)
        month_of, ahead = dates.strftime("%Y-%m"), np.arange(len(dates)) > self.day
        rows = []
        for month in month_of[ahead].unique():
            days = ahead & (month_of == month)
            row: dict[str, Any] = {"month": month, "days": int(days.sum())}
            if DANGER in self.series:
                danger = self.series[DANGER][:, days]
                row[f"chance_{DANGER}"] = float(danger.max(axis=1).mean())
                row[f"{DANGER}_days"] = float(np.median(danger.sum(axis=1)))
            if self.rule:
                top = self.series[self.rule.column][:, days].max(axis=1)
                row["chance_above_threshold"] = float((top > self.rule.level).mean())
                for key in ("p10", "median", "p90"):
                    row[f"peak_{key}"] = float(np.percentile(top, PERCENTILES[key]))
            rows.append(row)
        return pd.DataFrame(rows)

    def due(self, rule: Rule, percentile: float) -> dt.date | None:
        """Return the first date, from today on, on which a percentile is above the level."""
        counts = self.series[rule.column].copy()
        # A day's count is taken before its dose, which has then already answered it.
        for dose, given in zip(self.scenario.run.calendar.doses, self.given, strict=True):
            if dose.name and dose.share_treated:
                counts[given > 0, dose.day] = 0
        above = np.percentile(counts[:, self.day :], percentile, axis=0) > rule.level
        return self.today + int(above.argmax()) * _DAY if above.any() else None


def look_ahead(
    scenario: Scenario,
    today: dt.date | str | None = None,
    years: str | range | None = None,
    rule: Rule | None = None,
    workers: Workers | None = None,
) -> Outlook:
    """Run the scenario, with its treatments, once for each past year."""
    day = _today(scenario, today)
    observed_to = min(day, scenario.station.last_observed)
    climates = continued(scenario, observed_to, year_range(years))
    runs = [replace(scenario.run, climate=climate) for climate in climates.values()]
    follow = partial(_follow, scenario.model, rule)
    found = (workers or Workers(1)).map(follow, scenario.model.blocks(runs))
    parts, given, findings = zip(*found, strict=True)
    joined = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    doses = np.concatenate(given, axis=1)
    return Outlook(scenario, day, observed_to, climates, joined, doses, findings[0], rule)


def _follow(
    model: Model, rule: Rule | None, batch: Batch
) -> tuple[dict[str, Array], Array, dict[str, Any]]:
    """Return the series that a forecast shows, the doses given, and the first run's findings."""
    series, first = model.simulate(batch, None), batch.runs[0]
    findings = model.findings(first, {name: all_[0] for name, all_ in series.items()})
    kept = {name: name for panel in model.panels for name in panel.lines(series)}
    kept |= {DANGER: model.danger} if model.danger else {}
    kept |= {rule.column: rule.column} if rule else {}
    given = np.ones((len(first.calendar.doses), batch.size))
    for place, dose in enumerate(first.calendar.doses):
        if dose.when:
            given[place] = dose.given(series)
    return {name: series[column].copy() for name, column in kept.items()}, given, findings


def choose_rule(
    scenario: Scenario,
    watch: str | None = None,
    threshold: float | None = None,
    sample_percentile: float = SAMPLE_PERCENTILE,
    dose_percentile: float = DOSE_PERCENTILE,
) -> Rule | None:
    """Return the rule. Its level is the one given, the scenario's trigger's, or the usual one."""
    model = scenario.model
    columns = [column.name for column in model.columns if column.name != model.danger]
    column = watch or next(iter(model.usual_levels), None)
    triggers = (dose.when for dose in scenario.run.calendar.doses if dose.when)
    own = [each.level for each in triggers if each.above and each.column == column]
    level = (
        min(own, default=model.usual_levels.get(column or "")) if threshold is None else threshold
    )
    problems = [
        Problem(f"The percentile for {use} is {value:g}.", "Give one from 0 to 100.")
        for use, value in (("sampling", sample_percentile), ("dosing", dose_percentile))
        if not 0 <= value <= 100
    ]
    if level is not None and not 0 <= level < math.inf:
        problems.append(Problem(f"The threshold is {level:g}.", "Give a number of 0 or more."))
    if column is None and level is not None:
        problems.append(Problem("The threshold is for no series.", "Name one with --watch."))
    elif column is not None and column not in columns:
        problems.append(Problem(f"There is no series '{column}'.", suggest(column, columns)))
    elif column is not None and level is None:
        problems.append(Problem(f"'{column}' has no usual level.", "Give one with --threshold."))
    if problems:
        raise InputError(*problems)
    if column is None or level is None:
        return None
    return Rule(column, level, sample_percentile, dose_percentile)


def continued(scenario: Scenario, observed_to: dt.date, years: range | None = None) -> WeatherYears:
    """Return the run's own weather up to a date, and then each past year's.

    A year is named after the first day that it lends, and lends no day later than `observed_to`.
    """
    first = max(observed_to + _DAY, scenario.start)
    known = replace(scenario.station, last_observed=observed_to)
    tried = range(known.daily.index[0].year, first.year) if years is None else years
    found = weather_years(replace(scenario, start=first, station=known), tried)
    if len(found) < LEAST_YEARS:
        problem = too_few_years(scenario, found, LEAST_YEARS, years)
        cause = f"A forecast continues with weather from before {first}. {problem.cause}"
        raise InputError(replace(problem, cause=cause))
    for year, rest in found.items():
        found[year] = _spliced(scenario.run.climate, rest)
    return found


def _spliced(own: Climate, rest: Climate) -> Climate:
    days = own.days - rest.days
    readings = []
    if own.subdaily:
        readings.append(own.subdaily.on_days(np.arange(days)))
    if rest.subdaily:
        readings.append(Readings(rest.subdaily.day + days, rest.subdaily.temperature))
    subdaily = None
    if readings:
        subdaily = Readings(
            np.concatenate([each.day for each in readings]),
            np.concatenate([each.temperature for each in readings]),
        )
    daily: dict[str, Any] = {
        name: np.concatenate([getattr(own, name)[:days], getattr(rest, name)])
        for name in ("temperature", "tmin", "tmax", "rain")
    }
    return replace(rest, start=own.start, subdaily=subdaily, **daily)


def _today(scenario: Scenario, given: dt.date | str | None) -> dt.date:
    start, end = scenario.start, scenario.end
    try:
        today: dt.date = TypeAdapter(Date).validate_python(
            scenario.station.last_observed if given is None else given
        )
    except ValidationError:
        cause = f"Today, '{str(given)[:40]}', is not a date."
        raise InputError(Problem(cause, f"Write it as year-month-day, such as {start}.")) from None
    if start <= today < end:
        return today
    what = f"Today is {today}" + (", the weather's last day" if given is None else "")
    mend = f"Give --today from {start} to {end - _DAY}, or change the run's dates."
    if today < start:
        cause = f"{what}, before the run starts on {start}."
        mend += " `ostertagia compare` plans a season that has not begun."
    else:
        cause = f"{what}, and the run ends on {end}: no day is left to forecast."
    raise InputError(Problem(cause, mend, scenario.document.file))
