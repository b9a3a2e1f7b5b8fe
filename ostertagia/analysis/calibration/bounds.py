"""What to fit in one scenario, and within which bounds, when the user does not say."""

import math
from collections.abc import Iterable, Mapping

from ostertagia.analysis.calibration.problem import Quantity
from ostertagia.errors import InputError, Problem
from ostertagia.files.rounding import significant
from ostertagia.language import Option, msg
from ostertagia.scenario import Scenario
from ostertagia.scenario.quantities import Number, numbers_of, unknown_names

Bounds = tuple[float, float]
Wanted = Iterable[str] | Mapping[str, Bounds | None] | None

USUAL_QUANTITIES = ("l3_per_kg_dm", "herd.adult_worms")
FOLD = 10
"""With no other bounds, a value may fall or rise this many times."""

# Assumed: well beyond what a farm with living calves is likely to have.
_USUAL_BOUNDS = {
    "l3_per_kg_dm": (0.0, 20_000.0),
    "adult_worms": (0.0, 200_000.0),
    "arrested_larvae": (0.0, 1_000_000.0),
    "immunity": (0.0, 1.0),
    "efficacy": (0.0, 1.0),
}


def quantities_for(scenario: Scenario, wanted: Wanted = None) -> list[Quantity]:
    """Return the quantities named, with the bounds given or the usual ones."""
    if isinstance(wanted, str):
        wanted = [wanted]
    bounds = wanted if isinstance(wanted, Mapping) else dict.fromkeys(wanted or _usual(scenario))
    known = numbers_of(scenario)
    problems, quantities = unknown_names(bounds, known), []
    for name in filter(known.__contains__, bounds):
        if (span := bounds[name] or _usual_bounds(known[name])) is None:
            mend = msg("Give them, as with {fit}.", fit=Option("fit", {name: ("LOW", "HIGH")}))
            problems.append(
                Problem(msg("'{name}' has no value from which to choose bounds.", name=name), mend)
            )
            continue
        low, high = map(float, span)
        quantities.append(
            Quantity(name, low, high, known[name].value, scale="log")
            if low > 0
            else Quantity(
                name, low, high, known[name].value, scale="log1p" if low == 0 else "linear"
            )
        )
    if problems:
        raise InputError(*problems)
    return quantities


def _usual(scenario: Scenario) -> tuple[str, ...]:
    """Larvae that are carried over from a previous run are not free to be fitted."""
    carried = getattr(scenario.settings, "previous_run", None)
    return USUAL_QUANTITIES[1:] if carried else USUAL_QUANTITIES


def _usual_bounds(number: Number) -> Bounds | None:
    if number.kind in ("setting", "efficacy") and number.keys[-1] in _USUAL_BOUNDS:
        return _USUAL_BOUNDS[number.keys[-1]]
    if number.value and number.value > 0:
        low, high = (significant(number.value * by, 6) for by in (1 / FOLD, FOLD))
        return max(number.low, low), min(number.high, high)
    return (number.low, number.high) if math.isfinite(number.high - number.low) else None
