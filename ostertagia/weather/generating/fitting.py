"""A climate's statistics from a daily series, which may have gaps."""

import calendar
from dataclasses import replace

import numpy as np
import pandas as pd

from ostertagia.errors import InputError, Problem
from ostertagia.language import joined, msg
from ostertagia.weather.generating.climate import (
    SLOW_RAIN,
    SLOW_TEMPERATURE,
    WET_MM,
    Array,
    ClimateStatistics,
    Rain,
    Temperature,
    through_the_year,
)
from ostertagia.weather.generating.drawing import MEMORY_DAYS, generate

FEWEST_DAYS_A_MONTH = 25
FEWEST_YEARS = 10
_DAYS_OF_A_WHOLE_YEAR = 350
_TRIAL_YEARS = 200
# A month with few cases leans on a wider mean, which counts as this many cases.
_PRIOR_DAYS = 5


def fit_climate(daily: pd.DataFrame, name: str = "weather") -> ClimateStatistics:
    """Fit the generator to a table as `read_weather` gives it; `name` is for messages."""
    _check(daily, name)
    rain = _fit_rain(daily["rain"])
    climate = ClimateStatistics(rain, _fit_temperature(daily, rain.wet_share))
    seen = _annual_anomalies(daily)
    if len(seen) < FEWEST_YEARS:
        note = msg(
            "The series has fewer than {fewest_years} whole years, so its means are rough and "
            "the variation between years is assumed.",
            fewest_years=FEWEST_YEARS,
        )
        return _with_slow(climate, SLOW_RAIN, SLOW_TEMPERATURE, note)
    # Days alone make years too much alike. The slow anomalies supply the variance that is lacking.
    lacking = (seen.var() - _annual_anomalies(generate(climate, _TRIAL_YEARS, 0)).var()).clip(0)
    memory = MEMORY_DAYS / 365
    left_in_a_year = 2 * memory * (1 - memory * (1 - np.exp(-1 / memory)))
    slow = (lacking / left_in_a_year) ** 0.5
    excess = max((rain.wet_share * rain.excess_mm).mean(), 1e-9)
    spread = max(climate.temperature.spread.mean(), 1e-9)
    return _with_slow(climate, min(slow["rain"] / excess, 0.5), min(slow["tmean"] / spread, 0.6))


def _with_slow(
    climate: ClimateStatistics, rain: float, temperature: float, *assumed: str
) -> ClimateStatistics:
    # The multiplier widens the amounts, so their own variance is made less.
    variance = ((1 + climate.rain.excess_variance) / np.exp(rain**2) - 1).clip(0.05)
    return ClimateStatistics(
        replace(climate.rain, slow=rain, excess_variance=variance),
        replace(climate.temperature, slow=temperature),
        assumed,
    )


def _check(daily: pd.DataFrame, name: str) -> None:
    if short := _short_months(daily[["tmean", "rain"]]):
        cause = msg(
            "There are fewer than {fewest_days_a_month} days with temperature and rain in {short}.",
            fewest_days_a_month=FEWEST_DAYS_A_MONTH,
            short=joined(short),
        )
        mend = msg("Give a series that covers every month, or else monthly normals.")
        raise InputError(Problem(cause, mend, name))


def _short_months(columns: pd.DataFrame) -> list[str]:
    days = np.bincount(pd.DatetimeIndex(columns.dropna().index).month, minlength=13)
    return [calendar.month_name[n] for n in range(1, 13) if days[n] < FEWEST_DAYS_A_MONTH]


def _monthly(values: pd.Series, prior_days: int = 0, prior: Array | None = None) -> Array:
    """Return each month's mean, drawn towards `prior` (the year's mean) by `prior_days` cases."""
    known = values.dropna()
    month = pd.DatetimeIndex(known.index).month - 1
    sums, days = np.bincount(month, known.to_numpy(float), 12), np.bincount(month, minlength=12)
    towards = sums.sum() / max(days.sum(), 1) if prior is None else prior
    means: Array = (sums + prior_days * towards) / np.maximum(days + prior_days, 1)
    return means


def _fit_rain(rain: pd.Series) -> Rain:
    wet = (rain >= WET_MM).astype(float).where(rain.notna())
    share = _monthly(wet)
    chance = np.empty((12, 2, 2))
    for yesterday in (0, 1):
        after = wet.shift(1) == yesterday
        first_order = _monthly(wet[after], 1, share)
        for before in (0, 1):
            cases = wet[after & (wet.shift(2) == before)]
            chance[:, before, yesterday] = _monthly(cases, _PRIOR_DAYS, first_order)
    excess = rain[wet == 1] - WET_MM
    mean = _monthly(excess)
    relative = excess / np.maximum(mean, 1e-9)[pd.DatetimeIndex(excess.index).month - 1]
    variance = _monthly((relative - 1) ** 2, 6 * _PRIOR_DAYS).clip(0.05)
    dry = rain[wet == 0]
    drizzle_mm = float(dry[dry > 0].mean()) if dry.any() else 0.0
    return Rain(share, chance, mean, variance, _monthly(dry > 0), drizzle_mm, slow=0)


def _fit_temperature(daily: pd.DataFrame, wet_share: Array) -> Temperature:
    dates = pd.DatetimeIndex(daily.index)
    wetness = (daily["rain"] >= WET_MM).where(daily["rain"].notna()).astype(float)
    wetness -= wet_share[dates.month - 1]
    extremes = daily[["tmin", "tmax"]].where(daily["tmin"] <= daily["tmax"])
    has_range = not _short_months(extremes)
    middle = extremes.mean(axis=1, skipna=False) if has_range else daily["tmean"]
    width = extremes["tmax"] - extremes["tmin"] if has_range else middle * 0
    warming, spread, of_middle = _anomalies(middle, wetness)
    widening, width_spread, of_width = _anomalies(width, wetness)
    usual_width = _monthly(width).clip(1e-9)
    pair = (of_middle, of_width)
    next_day = [[_correlation(today, other.shift(1)) for other in pair] for today in pair]
    return Temperature(
        middle=_monthly(middle),
        spread=spread,
        wet_warming=warming,
        daily_range=usual_width if has_range else None,
        range_spread=width_spread / usual_width,
        wet_widening=widening / usual_width,
        mean_offset=_monthly(daily["tmean"] - middle),
        same_day=_correlation(of_middle, of_width),
        next_day=np.array(next_day),
        slow=0,
    )


def _anomalies(values: pd.Series, wetness: pd.Series) -> tuple[Array, Array, pd.Series]:
    """Return by month the effect of a wet day and the spread that is left, and that rest scaled."""
    dates = pd.DatetimeIndex(values.index)
    month = dates.month - 1
    anomaly = values - through_the_year(_monthly(values), dates)
    weight = _monthly(wetness.where(anomaly.notna()) ** 2, _PRIOR_DAYS)
    effect = _monthly(anomaly * wetness, _PRIOR_DAYS) / weight.clip(1e-9)
    rest = anomaly - effect[month] * wetness
    spread = np.sqrt(_monthly(rest**2))
    return effect, spread, rest / spread.clip(1e-9)[month]


def _correlation(first: pd.Series, second: pd.Series) -> float:
    """Return the correlation of two standard series; it is 0 if either does not vary."""
    return float(np.clip(np.nan_to_num((first * second).mean()), -0.98, 0.98))


def _annual_anomalies(daily: pd.DataFrame) -> pd.DataFrame:
    known = daily[["tmean", "rain"]].dropna()
    dates = pd.DatetimeIndex(known.index)
    years = (known - known.groupby(dates.month).transform("mean")).groupby(dates.year)
    return years.mean()[years.size() >= _DAYS_OF_A_WHOLE_YEAR]
