"""A climate's statistics from monthly normals, with assumed values for what they cannot give."""

import calendar
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.files.spelling import MONTH_NUMBERS
from ostertagia.files.tables import Table, fold, read_table
from ostertagia.language import joined, month_name, msg
from ostertagia.weather.generating.climate import (
    MONTH_DAYS,
    SLOW_RAIN,
    SLOW_TEMPERATURE,
    WET_MM,
    Array,
    ClimateStatistics,
    Rain,
    Temperature,
)

_NAMES = {
    "month": ("month", "mes"),
    "tmin": ("tmin", "t min"),
    "tmax": ("tmax", "t max"),
    "tmean": ("tmean", "t mean", "tmedia", "tmed"),
    "rain": ("rain", "precipitation", "lluvia", "precipitacion", "chuva", "precipitacao"),
    "wet_days": ("wet days", "rain days", "dias de lluvia", "dias de chuva"),
}
_COLUMNS = {name: column for column, names in _NAMES.items() for name in names}
_TEMPERATURE = (-70, 50, "°C")
_POSSIBLE = {
    "tmin": _TEMPERATURE,
    "tmax": _TEMPERATURE,
    "tmean": _TEMPERATURE,
    "rain": (0, 4000, "mm"),
    "wet_days": (0, 31, "days"),
}
_LAYOUT = msg("Give month, tmin and tmax (or tmean) in °C, rain in mm, and wet_days if known.")
_ASSUMED = msg(
    "Normals give means only. The persistence of wet days, the skew of their rain, and the "
    "variation between days and between years are assumed."
)


def read_normals(path: str | Path) -> ClimateStatistics:
    """Read a table with a row a month: month, tmin and tmax or tmean, rain, and maybe wet_days."""
    table = read_table(Path(path), knows=lambda header: _column(header) is not None)
    places = _places(table)
    names = {cell: MONTH_NUMBERS.get(fold(cell)) for cell in table.columns[places["month"]]}
    names |= {cell: 0 for cell in names if fold(cell) in ("year", "annual", "ano", "anual")}
    words = {cell: month for cell, month in names.items() if month is not None}
    columns, problems = {}, list[Problem]()
    for column, place in places.items():
        try:
            columns[column] = table.numbers(place, words if column == "month" else {})
        except InputError as error:
            problems += error.problems
    if problems := problems or list(_problems(table, columns)):
        raise InputError(*problems)
    rows = [int(np.argmax(columns["month"] == month)) for month in range(1, 13)]
    normals = {column: values[rows] for column, values in columns.items()}
    rain, notes = _rain(normals["rain"], normals.get("wet_days"))
    return ClimateStatistics(rain, _temperature(normals), (_ASSUMED, *notes))


def _column(header: str) -> str | None:
    """Name a header's column. It may carry a unit only if that is ours."""
    return _COLUMNS.get(fold(header).removesuffix(" c").removesuffix(" mm"))


def _places(table: Table) -> dict[str, int]:
    found = [_column(header) for header in table.headers]
    faults = [
        msg("There is no column '{name}'.", name=name)
        for name in ("month", "rain")
        if name not in found
    ]
    if "tmean" not in found and not {"tmin", "tmax"} <= set(found):
        faults.append(msg("There is no column 'tmean' (or both 'tmin' and 'tmax')."))
    faults += [
        msg("There is more than one '{name}'.", name=name)
        for name in _NAMES
        if found.count(name) > 1
    ]
    faults += [
        msg("'{column}' is in {unit}.", column=column, unit=unit)
        for column, unit in zip(found, table.units, strict=False)
        if column not in (None, "month", "wet_days")
        and fold(unit) not in ("", "c", "oc", "degc", "deg c", "mm", "mm month", "mm mes")
    ]
    if faults:
        raise InputError(*(Problem(fault, _LAYOUT, table.name) for fault in faults))
    return {column: place for place, column in enumerate(found) if column}


def _problems(table: Table, columns: dict[str, Array]) -> Iterator[Problem]:
    months = columns["month"]
    rows = np.flatnonzero(months != 0)
    if sorted(months[rows].tolist()) != list(range(1, 13)):
        wrong = [calendar.month_name[n] for n in range(1, 13) if (months == n).sum() != 1]
        cause = msg(
            "There is not exactly one row for {wrong}.", wrong=joined(wrong) or msg("each month")
        )
        yield Problem(
            cause, msg("Give twelve rows, with months 1 to 12 or their names."), table.name
        )
    for row in rows[:24]:
        line = int(table.lines[row])
        for column, (lowest, highest, unit) in _POSSIBLE.items():
            if column in columns and not lowest <= (value := columns[column][row]) <= highest:
                said = msg("missing") if np.isnan(value) else f"{value:g}"
                mend = msg(
                    "Give {lowest} to {highest} {unit}.", lowest=lowest, highest=highest, unit=unit
                )
                yield Problem(
                    msg("{column} is {said}.", column=column, said=said), mend, table.name, line
                )
        rising = [columns[name][row] for name in ("tmin", "tmean", "tmax") if name in columns]
        if (np.diff(rising) < 0).any():
            cause = msg("The temperatures do not rise from tmin to tmax.")
            yield Problem(cause, msg("Check the order of the columns."), table.name, line)


def _rain(rain_mm: Array, wet_days: Array | None) -> tuple[Rain, list[str]]:
    notes: list[str] = []
    guess = rain_mm / (3 + 0.06 * rain_mm)
    if wet_days is None:
        wet_days = guess
        notes.append(msg("There is no column wet_days, so their number is assumed from the rain."))
    elif (unfit := (wet_days * WET_MM > rain_mm) | (wet_days * 150 < rain_mm)).any():
        wet_days = np.where(unfit, guess, wet_days)
        months = joined(month_name(int(n) + 1) for n in np.flatnonzero(unfit))
        notes.append(
            msg(
                "wet_days (of 1 mm or more) does not fit the rain, and is assumed: {months}.",
                months=months,
            )
        )
    share = np.minimum(wet_days / MONTH_DAYS, 1)
    excess_mm = np.maximum(rain_mm / np.maximum(share * MONTH_DAYS, 1e-9) - WET_MM, 0)
    # Wet days cluster more in wet climates. A linear pull keeps the share of them as given.
    pull = np.clip(0.7 * share.mean(), 0.15, 0.35) * np.array([[0, 1], [0.15, 1.15]])
    chance = share[:, None, None] * (1 - pull[1, 1]) + pull
    chance[share == 0] = 0
    return Rain(share, chance, excess_mm, np.full(12, 1.7), np.zeros(12), 0, SLOW_RAIN), notes


def _temperature(normals: dict[str, Array]) -> Temperature:
    has_range = "tmin" in normals and "tmax" in normals
    middle = (normals["tmin"] + normals["tmax"]) / 2 if has_range else normals["tmean"]
    return Temperature(
        middle=middle,
        # Days differ more where seasons do.
        spread=np.full(12, min(1.2 + 0.14 * np.ptp(middle), 5)),
        wet_warming=np.zeros(12),
        daily_range=normals["tmax"] - normals["tmin"] if has_range else None,
        range_spread=np.full(12, 0.3),
        wet_widening=np.full(12, -0.25),
        mean_offset=normals.get("tmean", middle) - middle,
        same_day=0,
        next_day=np.diag([0.65, 0.35]),
        slow=SLOW_TEMPERATURE,
    )
