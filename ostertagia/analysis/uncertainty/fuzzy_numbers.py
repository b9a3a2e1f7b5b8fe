"""Ranges and fuzzy numbers, as a scenario or an option declares them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Real

from ostertagia.errors import InputError, Problem
from ostertagia.files.spelling import number_readings
from ostertagia.language import msg
from ostertagia.scenario import Scenario
from ostertagia.scenario.quantities import Number, unknown_names

MOST_NUMBERS = 50

_CORNERS = {"range": 2, "triangle": 3, "trapezoid": 4}
_FORMS = msg(
    "Give a range (LOW:HIGH), a triangle (LOW:MODE:HIGH) or a trapezoid (A:B:C:D); in "
    "a file, a list such as [0.01, 0.02, 0.04]."
)


@dataclass(frozen=True)
class FuzzyNumber:
    """A trapezoid: possible from `low` to `high`, and fully so within the core."""

    low: float
    core_low: float
    core_high: float
    high: float

    @property
    def centre(self) -> float:
        """The middle of the core."""
        return self.core_low / 2 + self.core_high / 2

    @property
    def corners(self) -> tuple[float, ...]:
        """The shortest way to write it: two for a range, three for a triangle, or else four."""
        if (self.low, self.high) == (self.core_low, self.core_high):
            return self.low, self.high
        return self.low, *sorted({self.core_low, self.core_high}), self.high

    def cut(self, alpha: float) -> tuple[float, float]:
        """Return the ends of the values whose membership is at least alpha."""
        if alpha == 1:
            return self.core_low, self.core_high
        return (
            min(self.low + alpha * (self.core_low - self.low), self.core_low),
            max(self.high - alpha * (self.high - self.core_high), self.core_high),
        )


def declared(
    scenario: Scenario, vary: Mapping[str, object], known: Mapping[str, Number]
) -> dict[str, FuzzyNumber]:
    """Return the scenario's `uncertain` numbers, with `vary` laid over them."""
    given = {**scenario.uncertain, **vary}
    if len(given) > MOST_NUMBERS:
        cause = msg(
            "{count} numbers are uncertain, and at most {most_numbers} can be.",
            count=len(given),
            most_numbers=MOST_NUMBERS,
        )
        raise InputError(Problem(cause, msg("`ostertagia sensitivity` tells which matter.")))
    found, problems = {}, []
    for name, value in given.items():
        try:
            if name not in known:
                raise InputError(*unknown_names([name], known))
            found[name] = _fuzzy_number(name, value, known[name])
        except InputError as error:
            place = scenario.document.problem(("uncertain", name), "")
            problems += [
                each if name in vary else replace(each, file=place.file, line=place.line)
                for each in error.problems
            ]
    if problems:
        raise InputError(*problems)
    return found


def finite_number(given: object) -> float | None:
    """Return a number, or text with a decimal point or comma, as a float; None if it is neither."""
    if isinstance(given, str):
        point, comma = number_readings(given.strip())
        given = comma if point is None else point
    if isinstance(given, bool) or not isinstance(given, Real):
        return None
    try:
        return float(given) if math.isfinite(given) else None
    except OverflowError:
        return None


def _fuzzy_number(name: str, given: object, limits: Number) -> FuzzyNumber:
    counts = list(_CORNERS.values())
    if isinstance(given, Mapping) and len(given) == 1 and next(iter(given)) in _CORNERS:
        ((shape, given),) = given.items()
        counts = [_CORNERS[shape]]
    parts = given.split(":") if isinstance(given, str) else given
    listed = list(map(finite_number, parts)) if isinstance(parts, list | tuple) else []
    corners = [corner for corner in listed if corner is not None]
    if len(corners) != len(listed) or len(corners) not in counts:
        raise InputError(
            Problem(msg("'{name}' is not given as a range or a fuzzy number.", name=name), _FORMS)
        )
    if corners != sorted(corners):
        cause = msg("The numbers of '{name}' are out of order.", name=name)
        raise InputError(Problem(cause, msg("Give them from the lowest to the highest.")))
    low, high = corners[0], corners[-1]
    if low < limits.low or high > limits.high or not math.isfinite(high - low):
        cause = msg("'{name}' cannot go from {low:g} to {high:g}.", name=name, low=low, high=high)
        raise InputError(
            Problem(
                cause, msg("Keep it within {low:g} to {high:g}.", low=limits.low, high=limits.high)
            )
        )
    core = corners[1:-1] or corners
    return FuzzyNumber(low, core[0], core[-1], high)
