"""Many calendars under many years of weather, scored in batches on every core."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from ostertagia.analysis.economics import check_prices, doses_and_cost
from ostertagia.analysis.workers import Workers
from ostertagia.model import Array, Climate, Model, Run, Series
from ostertagia.model.declaration import RUN_DAYS_PER_BLOCK
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import Calendar
from ostertagia.treatment.prices import Prices

MARGIN = "margin"
ACCOUNTS = ("doses", "cost", MARGIN)

# A thread starts at no cost, so a model that releases the GIL shares out work as small as this.
RUN_DAYS_PER_THREAD = 60_000
MOST_CLIMATE_PARTS = 4


def score(
    scenario: Scenario,
    calendars: Sequence[Calendar],
    climates: Sequence[Climate],
    measures: Collection[str] | None = None,
    workers: Workers | None = None,
) -> dict[str, Array]:
    """Return measures (all, if None) as (calendars, climates), with `doses`, `cost` and `margin`.

    Those three are per animal, in the last season. Margin is the value of what is sold, less the
    cost. Cost is NaN without prices, and margin without `per_kg`.
    """
    if workers is None:
        with Workers() as own:
            return score(scenario, calendars, climates, measures, own)
    model, prices = scenario.model, scenario.prices
    check_prices(scenario, calendars)
    sold = model.sold if prices else None
    names = [m.name for m in model.measures if measures is None or m.name in (*measures, sold)]
    scores = {name: np.empty((len(calendars), len(climates))) for name in (*names, *ACCOUNTS)}
    tiles = _tiles(len(calendars), len(climates), scenario.run.climate.days, model.releases_gil)
    first_day = scenario.season_starts[-1]
    jobs = [
        _ScoringJob(
            model, scenario.run, calendars[rows], climates[columns], names, prices, first_day
        )
        for rows, columns in tiles
    ]
    for tile, found in zip(tiles, workers.map_runs(model, _score_job, jobs), strict=True):
        for name, values in found.items():
            scores[name][tile] = values
    scores[MARGIN][:] = np.nan
    if prices and sold and prices.per_kg:
        scores[MARGIN] = prices.per_kg * scores[sold] - scores["cost"]
    return scores


@dataclass(frozen=True)
class _ScoringJob:
    model: Model
    run: Run
    calendars: Sequence[Calendar]
    climates: Sequence[Climate]
    measures: Sequence[str]
    prices: Prices | None
    first_day: int


def _tiles(calendars: int, climates: int, days: int, threads: bool) -> list[tuple[slice, slice]]:
    """Cut the work by its size alone, so that no number depends on how many workers there are."""
    if not calendars * climates:
        return []
    run_days = calendars * climates * days
    pieces = math.ceil(run_days / RUN_DAYS_PER_BLOCK)
    if threads and run_days >= 2 * RUN_DAYS_PER_THREAD:
        pieces = max(pieces, 2)
    # A tile pays once for each of its climates, and far less for each of its calendars.
    across = min(climates, pieces + pieces % 2 if pieces > 1 else 1, MOST_CLIMATE_PARTS)
    down = min(calendars, math.ceil(pieces / across))
    return [(rows, part) for rows in _parts(calendars, down) for part in _parts(climates, across)]


def _parts(length: int, count: int) -> list[slice]:
    return [slice(length * part // count, length * (part + 1) // count) for part in range(count)]


def _score_job(job: _ScoringJob) -> dict[str, Array]:
    """Return the measures and the accounts of a tile, as (calendars, climates)."""
    # `replace` takes twice as long, and a search makes some 50,000 runs.
    shared = {k: v for k, v in vars(job.run).items() if k not in ("climate", "calendar")}
    runs = [
        Run(climate=climate, calendar=calendar, **shared)
        for calendar in job.calendars
        for climate in job.climates
    ]
    shape = len(job.calendars), len(job.climates)
    sampled = {column for calendar in job.calendars for column in calendar.sampled}
    measured, samples = _measure(job.model, runs, job.measures, sampled)
    doses, cost = np.empty(shape), np.empty(shape)
    for row, calendar in enumerate(job.calendars):
        own = {name: values.reshape(*shape, -1)[row] for name, values in samples.items()}
        doses[row], cost[row] = doses_and_cost(calendar, own, job.prices, job.first_day)
    return {name: values.reshape(shape) for name, values in measured.items()} | {
        "doses": doses,
        "cost": cost,
    }


def _measure(
    model: Model, runs: Sequence[Run], names: Collection[str], sampled: set[str]
) -> tuple[Series, Series]:
    """Return measures as (runs,), and the sampled series as (runs, days)."""
    if not sampled:
        return model.measure(runs, names), {}
    wanted = [measure for measure in model.measures if measure.name in names]
    series = model.run(runs, {measure.column for measure in wanted} | sampled)
    measured = {measure.name: measure.reduce(series[measure.column]).copy() for measure in wanted}
    return measured, {name: series[name] for name in sampled}
