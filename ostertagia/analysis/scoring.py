"""Many calendars under many years of weather, scored in batches on every core."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ostertagia.analysis.economics import check_prices, doses_and_cost
from ostertagia.analysis.workers import Workers
from ostertagia.model import Array, Climate, Model, Run
from ostertagia.model.declaration import RUN_DAYS_PER_BLOCK
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import Calendar
from ostertagia.treatment.prices import Prices

MARGIN, RESISTANCE = "margin", "resistance"
ACCOUNTS = ("doses", "cost", MARGIN)


def score(
    scenario: Scenario,
    calendars: Sequence[Calendar],
    climates: Sequence[Climate],
    measures: Collection[str] | None = None,
    workers: Workers | None = None,
) -> dict[str, Array]:
    """Return measures (all, if None) as (calendars, climates), with `doses`, `cost` and `margin`.

    Those three are per animal, in the last season, like the weights. Cost is the products given,
    a handling for each day with a dose, and a sample for each day with a trigger. Margin is the
    value of what is sold, less the cost. Cost is NaN without prices, and margin without `per_kg`.
    """
    if workers is None:
        with Workers() as own:
            return score(scenario, calendars, climates, measures, own)
    model, prices = scenario.model, scenario.prices
    check_prices(scenario, calendars)
    sold = model.sold if prices else None
    names = [m.name for m in model.measures if measures is None or m.name in (*measures, sold)]
    scores = {name: np.empty((len(calendars), len(climates))) for name in (*names, *ACCOUNTS)}
    tiles = _tiles(len(calendars), len(climates), scenario.run.climate.days)
    first_day = scenario.season_starts[-1]
    jobs = [
        _Job(model, scenario.run, calendars[rows], climates[columns], names, prices, first_day)
        for rows, columns in tiles
    ]
    for tile, found in zip(tiles, workers.map(_score_job, jobs), strict=True):
        for name, values in found.items():
            scores[name][tile] = values
    scores[MARGIN][:] = np.nan
    if prices and sold and prices.per_kg:
        scores[MARGIN] = prices.per_kg * scores[sold] - scores["cost"]
    return scores


@dataclass(frozen=True)
class _Job:
    model: Model
    run: Run
    calendars: Sequence[Calendar]
    climates: Sequence[Climate]
    measures: Sequence[str]
    prices: Prices | None
    first_day: int


def _tiles(calendars: int, climates: int, days: int) -> list[tuple[slice, slice]]:
    """Cut the work by its size alone, so that no number depends on how many workers there are."""
    if not calendars * climates:
        return []
    pieces = math.ceil(calendars * climates * days / RUN_DAYS_PER_BLOCK)
    # A tile pays once for each of its climates, and far less for each of its calendars.
    across = min(climates, pieces + pieces % 2 if pieces > 1 else 1, 4)
    down = min(calendars, math.ceil(pieces / across))
    return [(rows, part) for rows in _parts(calendars, down) for part in _parts(climates, across)]


def _parts(length: int, count: int) -> list[slice]:
    return [slice(length * part // count, length * (part + 1) // count) for part in range(count)]


def _score_job(job: _Job) -> dict[str, Array]:
    base, years = job.run, len(job.climates)
    runs = [
        replace(base, climate=climate, calendar=calendar)
        for calendar in job.calendars
        for climate in job.climates
    ]
    wanted = [measure for measure in job.model.measures if measure.name in job.measures]
    sampled = {column for calendar in job.calendars for column in calendar.sampled}
    found = {name: np.empty(len(runs)) for name in (*job.measures, "doses", "cost")}
    first = 0
    for batch in job.model.blocks(runs):
        series = job.model.simulate(batch, {measure.column for measure in wanted} | sampled)
        last = first + batch.size
        for measure in wanted:
            found[measure.name][first:last] = measure.reduce(series[measure.column])
        for place in range(first // years, math.ceil(last / years)):
            low, high = max(first, place * years), min(last, (place + 1) * years)
            own = {name: series[name][low - first : high - first] for name in sampled}
            found["doses"][low:high], found["cost"][low:high] = doses_and_cost(
                job.calendars[place], own, job.prices, job.first_day
            )
        first = last
    return {name: values.reshape(-1, years) for name, values in found.items()}
