"""What to fit in one scenario, and within which bounds, when the user does not say."""

import math
from collections.abc import Iterable, Mapping

from ostertagia.analysis.calibration.problem import Quantity
from ostertagia.errors import InputError, Problem
from ostertagia.files.rounding import significant
from ostertagia.language import Option, msg
from ostertagia.model import Model
from ostertagia.scenario import Scenario
from ostertagia.scenario.quantities import Number, numbers_of, unknown_names

Bounds = tuple[float, float]
Wanted = Iterable[str] | Mapping[str, Bounds | None] | None

FOLD = 10
"""With no other bounds, a value may fall or rise this many times."""


def quantities_for(scenario: Scenario, wanted: Wanted = None) -> list[Quantity]:
    """Return the quantities named, with the bounds given or the usual ones."""
    if isinstance(wanted, str):
        wanted = [wanted]
    usual = scenario.model.fitted(scenario.settings)
    bounds = wanted if isinstance(wanted, Mapping) else dict.fromkeys(wanted or usual)
    known = numbers_of(scenario)
    problems, quantities = unknown_names(bounds, known), []
    for name in filter(known.__contains__, bounds):
        if (span := bounds[name] or _usual_bounds(known[name], scenario.model)) is None:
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


def _usual_bounds(number: Number, model: Model) -> Bounds | None:
    key = number.keys[-2 if number.species else -1]
    if number.kind == "setting" and key in model.fit_bounds:
        return model.fit_bounds[key]
    if key == "efficacy":
        return number.low, number.high
    if number.value and number.value > 0:
        low, high = (significant(number.value * by, 6) for by in (1 / FOLD, FOLD))
        return max(number.low, low), min(number.high, high)
    return (number.low, number.high) if math.isfinite(number.high - number.low) else None
