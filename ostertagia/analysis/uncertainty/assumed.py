"""The default ranges, for a scenario that declares none. They are assumed, not estimated."""

import numpy as np

from ostertagia.analysis.uncertainty.fuzzy_numbers import FuzzyNumber
from ostertagia.analysis.uncertainty.outputs import Outputs
from ostertagia.scenario.quantities import Number

SPREAD = 0.2
MOST_RATES = 4
# Models do not mark their starting state. It is the settings that count from 0 to this or more.
_HEAD_COUNT = 1e6


def assumed_numbers(outputs: Outputs) -> dict[str, FuzzyNumber]:
    """Return triangles around the starting populations, and on the rates that matter most."""
    numbers = outputs.variations.numbers
    followers = {keys for number in numbers.values() for keys in number.followers}
    start = {
        name: _around(number)
        for name, number in numbers.items()
        if number.kind == "setting"
        and number.listed
        and number.value
        and number.low == 0
        and number.high >= _HEAD_COUNT
        and number.keys not in followers
    }
    # A rate that several species have varies for all of them, so that each gets a band.
    rates = {
        name: _around(number)
        for name, number in numbers.items()
        if number.kind == "factor" and number.keys not in followers
    }
    return start | {name: rates[name] for name in _strongest(rates, outputs)}


def _around(number: Number) -> FuzzyNumber:
    value = number.value or 0.0
    low, high = value * (1 - SPREAD), value * (1 + SPREAD)
    return FuzzyNumber(max(low, number.low), value, value, min(high, number.high))


def _strongest(rates: dict[str, FuzzyNumber], outputs: Outputs) -> list[str]:
    """Rank rates by how far each alone moves the series and measures, as shares of the furthest."""
    if not rates:
        return []
    points = [{name: end} for name, number in rates.items() for end in number.cut(0)]
    rows = np.concatenate(list(outputs.own_weather(points)))
    swings = np.nan_to_num(np.abs(rows[1::2] - rows[::2]), posinf=0)
    by_group = np.array([np.bincount(outputs.groups, swing) for swing in swings])
    furthest = by_group.max(axis=0)
    effects = (by_group / np.where(furthest > 0, furthest, 1)).sum(axis=1)
    ranked = np.argsort(-effects, kind="stable")[:MOST_RATES]
    return [list(rates)[index] for index in ranked if effects[index] > 0]
