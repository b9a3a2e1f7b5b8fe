"""What a calendar costs in the user's own prices."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ostertagia.errors import InputError
from ostertagia.language import msg
from ostertagia.model import Array, Series
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import Calendar
from ostertagia.treatment.prices import Prices


def doses_and_cost(
    calendar: Calendar, samples: Series, prices: Prices | None, first_day: int
) -> tuple[float | Array, float | Array]:
    """Return the doses per animal from a day on, and their cost, which is NaN without prices.

    Cost is the products given, a handling for each day with a dose, and a sample for each day with
    a trigger. `samples` has the series that the triggers read; if they are those of several runs,
    there is a value for each run.
    """
    season = [dose for dose in calendar.doses if dose.day >= first_day]
    doses: float | Array = 0.0
    drugs: float | Array = 0.0
    handled: dict[int, bool | NDArray[np.bool_]] = {}
    for dose in season:
        if dose.name and dose.share_treated:
            given = dose.given(samples) if dose.when else True
            doses = doses + given * dose.share_treated
            handled[dose.day] = handled.get(dose.day, False) | given
            if prices:
                drugs = drugs + given * dose.share_treated * prices.products[dose.name]
    if not prices:
        return doses, np.nan
    sampling_days = len({dose.day for dose in season if dose.when})
    return doses, drugs + prices.handling * sum(handled.values()) + prices.sample * sampling_days


def unpriced(prices: Prices, calendars: Iterable[Calendar]) -> list[str]:
    """Return the products of these calendars that have no price."""
    used = {dose.name for calendar in calendars for dose in calendar.doses if dose.name}
    return sorted(used - set(prices.products))


def check_prices(scenario: Scenario, calendars: Iterable[Calendar]) -> None:
    """Refuse prices that leave out a product in use: it would look free."""
    if scenario.prices and (missing := unpriced(scenario.prices, calendars)):
        raise InputError(
            *(
                scenario.document.problem(
                    ("prices",),
                    msg("'{name}' is given, but has no price.", name=name),
                    msg(
                        "Add '{name}: PRICE', for one animal's dose, under 'products' in 'prices'.",
                        name=name,
                    ),
                )
                for name in missing
            )
        )
