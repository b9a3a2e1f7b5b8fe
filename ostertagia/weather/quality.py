"""Values that are possible but hard to believe. None is changed: the user decides.

The limits are assumed, and wide enough that sound records seldom reach them.
"""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ostertagia.language import Message, Option, msg
from ostertagia.weather.gaps import ENOUGH, Array, climate_average, dates_in_year, spells
from ostertagia.weather.window import span

SPIKE_DEGREES = 15
MEAN_OUTSIDE_DEGREES = 2
STUCK_DAYS = 10
STUCK_RAIN_DAYS, STUCK_RAIN_MM = 5, 1
EXTREME_RAIN_MM, TIMES_HEAVY_RAIN, FEWEST_WET_DAYS = 100, 4, 100
ALWAYS_EXTREME_RAIN_MM = 300
DRY_DAYS, LACKING_RAIN_MM, LACKING_WET_DAYS = 45, 100, 20
ACCUMULATED_MM = 25
RISING_DAYS = 10
TROPICS, SEASON_DEGREES = 10, 3
DECEMBER_SEASON, JUNE_SEASON = (12, 1, 2), (6, 7, 8)
WARMEST_WINTER = {35: 22, 50: 14}  # Degrees of latitude: the median day, in °C.
DEGREES_APART = 1

Found = Iterator[tuple[str, int, int, str]]


@dataclass(frozen=True)
class Suspect:
    """Some days of one column that look wrong, and why."""

    kind: str
    column: str
    first: dt.date
    last: dt.date
    cause: str

    def __str__(self) -> str:
        return str(self.message)

    @property
    def message(self) -> Message:
        """The days, and what is wrong with them."""
        return msg("{span}: {cause}", span=span(self.first, self.last), cause=self.cause)


def suspects(daily: pd.DataFrame) -> list[Suspect]:
    """Return the suspect values of a record as `read_weather` gives it, by date."""
    values = {str(column): daily[column].to_numpy(dtype=float) for column in daily}
    dates = dates_in_year(daily)
    checks = [("tmin", _out_of_order(values)), ("tmean", _mean_outside(values))]
    # A mean made from the extremes would only repeat what is found in them.
    derived = np.isclose(values["tmean"], (values["tmin"] + values["tmax"]) / 2)
    for column in ("tmin", "tmax", "tmean"):
        own = np.where(derived, np.nan, values[column]) if column == "tmean" else values[column]
        checks += [(column, _spikes(column, own)), (column, _stuck(column, own, STUCK_DAYS))]
    rain = values["rain"]
    wet = np.where(np.isnan(rain), np.nan, rain > 0)
    usual = (climate_average(each, dates, ENOUGH) for each in (rain, wet))
    checks += [
        ("rain", _stuck("rain", np.where(rain >= STUCK_RAIN_MM, rain, np.nan), STUCK_RAIN_DAYS)),
        ("rain", _extreme_rain(rain)),
        ("rain", _too_dry(rain, *usual)),
        ("rain", _accumulated(rain)),
    ]
    origin, day = daily.index[0].date(), dt.timedelta(days=1)
    found = [
        Suspect(kind, column, origin + first * day, origin + (after - 1) * day, cause)
        for column, check in checks
        for kind, first, after, cause in check
    ]
    return sorted(found, key=lambda suspect: suspect.first)


def latitude_doubts(daily: pd.DataFrame, latitude: float, in_header: float | None) -> list[str]:
    """Return what the weather has against a latitude: its header's own, and its seasons."""
    doubts: list[str] = []
    if in_header is not None and abs(latitude - in_header) > DEGREES_APART:
        doubts.append(
            msg(
                "The latitude is given as {latitude:g}, but the weather's header has "
                "{in_header:g}. {latitude:g} is used.",
                latitude=latitude,
                in_header=in_header,
            )
        )
    seasons = _contrary_seasons(daily, latitude) or _warm_winter(daily, latitude)
    return [*doubts, seasons] if seasons else doubts


def _contrary_seasons(daily: pd.DataFrame, latitude: float) -> str:
    """Say so if the warm half of the year is that of the other hemisphere; else return ''."""
    months = pd.DatetimeIndex(daily.index).month
    december, june = (
        daily["tmean"][months.isin(m)].dropna() for m in (DECEMBER_SEASON, JUNE_SEASON)
    )
    if abs(latitude) < TROPICS or min(len(december), len(june)) < 20:
        return ""
    if (december.mean() - june.mean()) * np.sign(latitude) < SEASON_DEGREES:
        return ""
    if latitude > 0:
        contrary = msg("north of the equator, but the seasons are those of the southern hemisphere")
    else:
        contrary = msg("south of the equator, but the seasons are those of the northern hemisphere")
    return msg(
        "The latitude {latitude:g} is {contrary}: December to February average {december:.1f} °C "
        "and June to August {june:.1f} °C. Check the latitude's sign; south is negative.",
        latitude=latitude,
        contrary=contrary,
        december=december.mean(),
        june=june.mean(),
    )


def _warm_winter(daily: pd.DataFrame, latitude: float) -> str:
    """Say so if a record with no summer has a winter that only °F can explain; else return ''."""
    months = pd.DatetimeIndex(daily.index).month
    cold, warm = (DECEMBER_SEASON, JUNE_SEASON)[:: 1 if latitude > 0 else -1]
    winter = daily["tmean"][months.isin(cold)].dropna()
    if abs(latitude) < min(WARMEST_WINTER) or months.isin(warm).any() or winter.nunique() < 5:
        return ""
    warmest = np.interp(abs(latitude), list(WARMEST_WINTER), list(WARMEST_WINTER.values()))
    if winter.median() <= warmest:
        return ""
    return msg(
        "Winter days are about {median:.0f} °C, too warm for the latitude {latitude:g}. If "
        "the weather is in °F, give {unit}; otherwise check the latitude's sign.",
        unit=Option("temperature_unit", "F", ("weather",)),
        median=winter.median(),
        latitude=latitude,
    )


def _out_of_order(values: dict[str, Array]) -> Found:
    for first, after in spells(values["tmin"] > values["tmax"]):
        both = msg(
            "{tmin:.1f} and {tmax:.1f} °C", tmin=values["tmin"][first], tmax=values["tmax"][first]
        )
        yield "tmin above tmax", first, after, msg("tmin is above tmax ({both}).", both=both)


def _mean_outside(values: dict[str, Array]) -> Found:
    low, high = (pick(values["tmin"], values["tmax"]) for pick in (np.minimum, np.maximum))
    beyond = np.maximum(low - values["tmean"], values["tmean"] - high)
    for first, after in spells(beyond > MEAN_OUTSIDE_DEGREES):
        cause = msg("tmean is {beyond:.1f} °C outside tmin to tmax.", beyond=beyond[first])
        yield "mean outside the range", first, after, cause


def _spikes(column: str, values: Array) -> Found:
    rise, fall = values[1:-1] - values[:-2], values[1:-1] - values[2:]
    sharp = (rise * fall > 0) & (np.minimum(np.abs(rise), np.abs(fall)) > SPIKE_DEGREES)
    for day in (np.flatnonzero(sharp) + 1).tolist():
        before, value, later = values[day - 1 : day + 2]
        cause = msg(
            "{column} is {value:.1f} °C between days of {before:.1f} and {later:.1f} °C.",
            column=column,
            value=value,
            before=before,
            later=later,
        )
        yield "spike", day, day + 1, cause


def _stuck(column: str, values: Array, fewest: int) -> Found:
    for first, last in spells(values[1:] == values[:-1]):
        if (days := last - first + 1) >= fewest:
            cause = msg(
                "{column} stays at {value:g} for {days} days.",
                column=column,
                value=values[first],
                days=days,
            )
            yield "stuck", first, last + 1, cause


def _extreme_rain(rain: Array) -> Found:
    wet, limit = rain[rain >= 1], float(ALWAYS_EXTREME_RAIN_MM)
    if len(wet) >= FEWEST_WET_DAYS:
        heavy = float(np.quantile(wet, 0.98))
        limit = min(limit, max(EXTREME_RAIN_MM, TIMES_HEAVY_RAIN * heavy))
    for day in np.flatnonzero(rain > limit).tolist():
        yield (
            "extreme rain",
            day,
            day + 1,
            msg("{rain:g} mm of rain is extreme for one day.", rain=rain[day]),
        )


def _too_dry(rain: Array, usual_mm: Array, usual_wet: Array) -> Found:
    for first, after in spells(rain == 0):
        if after - first < DRY_DAYS:
            continue
        lacking, wet_days = (np.nansum(usual[first:after]) for usual in (usual_mm, usual_wet))
        outside = np.concatenate([rain[:first], rain[after:]])
        outside = outside[np.isfinite(outside)]
        # A short record has no other year to compare with, so the rest of it stands in.
        if 90 <= len(outside) < 365 and (outside > 0).mean() > 0.4:
            lacking, wet_days = (x.mean() * (after - first) for x in (outside, outside > 0))
        if after - first >= 365 and not outside.any():
            cause = msg("it never rains. Missing days may have been written as 0.")
            yield "no rain", first, after, cause
        elif lacking >= LACKING_RAIN_MM and wet_days >= LACKING_WET_DAYS:
            cause = msg(
                "no rain for {days} days, when about {lacking:.0f} mm is usual. Missing days "
                "may have been written as 0.",
                days=after - first,
                lacking=lacking,
            )
            yield "no rain", first, after, cause


def _accumulated(rain: Array) -> Found:
    for first, after in spells(np.isnan(rain)):
        if 0 < first < after - 1 < len(rain) - 1 and rain[after] >= ACCUMULATED_MM:
            cause = msg(
                "{rain:g} mm follows {days} missing days; it may be their sum.",
                rain=rain[after],
                days=after - first,
            )
            yield "accumulation", after, after + 1, cause
    for first, last in spells((rain[1:] >= rain[:-1]) & (rain[:-1] > 0)):
        if last - first + 1 >= RISING_DAYS and rain[last] - rain[first] >= 10:
            cause = msg(
                "rain never falls, up to {rain:g} mm; it may be a running total.", rain=rain[last]
            )
            yield "accumulation", first, last + 1, cause
