"""What a run finds, as plain data for its summary."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ostertagia.lifecycle.farm import Farm
from ostertagia.lifecycle.outputs import reaches
from ostertagia.lifecycle.slots import MOST_ARREST_DAYS
from ostertagia.lifecycle.worm import Worm
from ostertagia.model import Array, Climate, Measure, Run, Series
from ostertagia.model.declaration import final, peak, total

# A pasture that dips below the threshold for no longer than this has not become safe.
LONGEST_DIP_DAYS = 14
# The months of resumption leave out the earliest and the latest tenth of the larvae.
RESUMING_SHARES = (0.1, 0.9)
DAYS_PER_YEAR = 365.25
BY_SEASON = ("peak_epg", "peak_adults", "weight_lost_kg", "resistance", "drug_efficacy")


def _gain(weights: Array) -> Array:
    return np.asarray(weights[..., -1] - weights[..., 0])


def _first(flags: NDArray[Any]) -> Array:
    return np.where(flags.any(axis=-1), flags.argmax(axis=-1), np.nan)


def _years_to(flags: Array) -> Array:
    return _first(flags > 0) / DAYS_PER_YEAR


MEASURES = (
    Measure("dangerous_days", "Days on dangerous pasture", "", "dangerous", total),
    Measure("peak_l3_per_kg_dm", "Peak pasture larvae", "L3/kg DM", "l3_per_kg_dm", peak),
    Measure("peak_epg", "Peak egg count", "eggs/g", "epg", peak),
    Measure("peak_adults", "Peak adult burden", "worms/animal", "adults", peak),
    Measure("peak_arrested", "Peak arrested larvae", "larvae/animal", "arrested", peak),
    Measure("weight_lost_kg", "Weight lost to worms", "kg/animal", "weight_lost_kg", final),
    Measure("weight_gain_kg", "Weight gained", "kg/animal", "weight_kg", _gain, headline=False),
    Measure("final_weight_kg", "Final weight", "kg", "weight_kg", final, headline=False),
    Measure(
        "first_dangerous_day",
        "First dangerous day",
        "days after the start",
        "dangerous",
        _first,
        headline=False,
    ),
    Measure("worm_days", "Worm-days", "per animal", "adults", total, headline=False),
    Measure(
        "pasture_larva_days",
        "Pasture larva-days",
        "all paddocks",
        "l3_pasture",
        total,
        headline=False,
    ),
    Measure("resistance", "Resistant allele at the end", "0 to 1", "resistance", final, False),
    Measure("drug_efficacy", "Drug efficacy at the end", "0 to 1", "drug_efficacy", final, False),
    Measure(
        "years_to_failure", "Time until a drug fails", "years", "drug_failed", _years_to, False
    ),
)


def findings(run: Run, series: Series) -> dict[str, Any]:
    """Return the dangerous periods, the dates of the peaks, the type II risk and the moves."""
    farm: Farm = run.setup
    date = run.climate.date
    periods = _periods(series["dangerous"] > 0, run.climate)
    place = series["paddock"].astype(int) - 1
    moved = [0, *map(int, np.flatnonzero(np.diff(place)) + 1)]
    return {
        "worms": [worm.name for worm in farm.worms],
        "by_worm": {worm.name: _worm(run, series, worm) for worm in farm.worms},
        "dangerous_periods": periods,
        "first_dangerous_date": periods[0]["start"] if periods else None,
        "paddocks": {name: _paddock(run, series, name) for name in farm.paddock_names},
        **{
            f"peak_{name}_date": str(date(int(series[name].argmax())))
            for name in ("l3_per_kg_dm", "epg", "adults", "arrested")
        },
        "type_ii": _type_ii(run, series) if farm.worms[0].type_ii else None,
        "worm_free_gain": {
            "kg_per_day": float(series["weight_gain"].mean()),
            "given": farm.herd.daily_gain_kg is not None,
        },
        **farm.thresholds.model_dump(),
        "moves": [{"date": str(date(day)), "place": farm.places()[place[day]]} for day in moved],
        "drug_classes": {name: _drug_class(run, series, name) for name in farm.resistance},
        "seasons": _seasons(run, series) if len(farm.season_starts) > 1 else [],
    }


def _own(run: Run, series: Series, column: str, worm: Worm) -> Array:
    """Return one worm's part of a column."""
    return series[f"{column}_{worm.name}" if len(run.setup.worms) > 1 else column]


def _worm(run: Run, series: Series, worm: Worm) -> dict[str, float | None]:
    own = {name: _own(run, series, name, worm) for name in ("epg", "adults", "arrested")}

    def share_at_peak(name: str) -> float | None:
        day = int(series[name].argmax())
        return float(own[name][day] / series[name][day]) if series[name][day] > 0 else None

    return {
        **{f"peak_{name}": float(values.max()) for name, values in own.items()},
        **{f"share_of_peak_{name}": share_at_peak(name) for name in ("epg", "adults")},
    }


def _drug_class(run: Run, series: Series, name: str) -> dict[str, Any]:
    efficacy, level = series[f"efficacy_{name}"], run.setup.resistance[name].fails_below
    failed = _first(efficacy < level - 1e-9)
    return {
        "start_efficacy": float(efficacy[0]),
        "end_efficacy": float(efficacy[-1]),
        "start_allele_frequency": float(series[f"resistance_{name}"][0]),
        "end_allele_frequency": float(series[f"resistance_{name}"][-1]),
        "fails_below": level,
        "failure_date": None if np.isnan(failed) else str(run.climate.date(int(failed))),
        "years_to_failure": None if np.isnan(failed) else float(failed / DAYS_PER_YEAR),
    }


def _seasons(run: Run, series: Series) -> list[dict[str, Any]]:
    starts = run.setup.season_starts
    days = run.climate.days - starts[-1]
    wanted = [each for each in MEASURES if each.name in BY_SEASON and each.column in series]
    return [
        {
            "start": str(run.climate.date(first)),
            **{
                m.name: float(m.reduce(series[m.column][first : min(first + days, end)]))
                for m in wanted
            },
        }
        for first, end in zip(starts, (*starts[1:], run.climate.days), strict=True)
    ]


def _paddock(run: Run, series: Series, name: str) -> dict[str, Any]:
    farm: Farm = run.setup
    place, larvae = farm.paddock_names.index(name), series[f"l3_per_kg_dm_{name}"]
    dangerous = reaches(larvae, farm.thresholds.dangerous_l3_per_kg_dm)
    return {
        "area_ha": float(farm.area_ha[place]),
        "herbage_kg_dm_ha": float(farm.herbage_kg[place] / farm.area_ha[place]),
        "peak_l3_per_kg_dm": float(larvae.max()),
        "dangerous_periods": _periods(dangerous, run.climate),
    }


def _periods(dangerous: NDArray[np.bool_], climate: Climate) -> list[dict[str, str]]:
    days = np.flatnonzero(dangerous)
    spells = np.split(days, np.flatnonzero(np.diff(days) > LONGEST_DIP_DAYS + 1) + 1)
    return [
        {"start": str(climate.date(spell[0])), "end": str(climate.date(spell[-1]))}
        for spell in spells
        if len(spell)
    ]


def _type_ii(run: Run, series: Series) -> dict[str, Any]:
    """Grade the largest store of arrested larvae that no dose removes before it resumes."""
    # Earlier seasons' animals have left; the store that counts is that of the last.
    start = run.setup.season_starts[-1]
    worm = run.setup.worms[0]
    arrested = _own(run, series, "arrested", worm)[start:]
    duration = series["arrest_duration"][start:]
    since, due, larvae = arrested_cohorts(arrested, duration, worm.resuming_days)
    since, due = since + start, due + start
    length = int(due.max()) + 1
    store = np.cumsum(np.bincount(since, larvae, length) - np.bincount(due, larvae, length))
    day = int(store[: run.climate.days].argmax())
    held = (since <= day) & (day < due)
    resumed = np.cumsum(np.bincount(due[held], larvae[held], length))
    burden, levels = float(resumed[-1]), run.setup.thresholds
    grade = sum(
        bool(reaches(resumed[-1], level))
        for level in (levels.moderate_arrested, levels.high_arrested)
    )
    first, last = (
        str(run.climate.date(int(np.searchsorted(resumed, share * burden))))
        if burden >= 1
        else None
        for share in RESUMING_SHARES
    )
    return {
        "risk": ("low", "moderate", "high")[grade],
        "arrested": burden,
        "resume_start": first,
        "resume_end": last,
        "resumes_after_run": last is not None
        and last > str(run.climate.date(run.climate.days - 1)),
    }


def arrested_cohorts(
    arrested: Array, duration: Array, resuming_days: int
) -> tuple[NDArray[np.intp], NDArray[np.intp], Array]:
    """Return each cohort's first morning in arrest, its first out of it, and its survivors.

    The cohorts follow from the daily store. What it holds above yesterday's larvae that are not
    yet due has just arrested; what it lacks, a dose has killed, in every cohort alike.
    """
    days = np.arange(len(arrested) - 1)
    since = np.concatenate([np.zeros(resuming_days, dtype=np.intp), days + 1])
    due = np.concatenate([np.arange(resuming_days) + 1, days + duration[:-1].astype(np.intp)])
    larvae = np.zeros(len(due))
    larvae[:resuming_days] = arrested[0] / resuming_days
    for day in range(1, len(arrested)):
        new = resuming_days + day - 1
        recent = slice(max(0, new - resuming_days - MOST_ARREST_DAYS), new)
        waiting = due[recent] > day
        expected = larvae[recent][waiting].sum()
        if arrested[day] >= expected:
            larvae[new] = arrested[day] - expected
        else:
            larvae[recent][waiting] *= arrested[day] / expected
    return since, due, larvae
