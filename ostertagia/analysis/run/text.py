"""A run in words: its measures, and what its calendar is worth in the user's own prices."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ostertagia.analysis.economics import doses_and_cost, unpriced
from ostertagia.language import msg
from ostertagia.model import Model
from ostertagia.report.tables import Table, with_unit
from ostertagia.report.words import ENGLISH, NO_VALUE, Words

if TYPE_CHECKING:
    from ostertagia.analysis.run.result import Result


def cost_and_return(result: "Result", words: Words) -> list[str]:
    """Return a sentence on the calendar's cost and return; none if there are no prices."""
    scenario, summary = result.scenario, result.summary
    prices, calendar, sold = scenario.prices, scenario.run.calendar, scenario.model.sold
    if not prices or result.untreated is None:
        return []
    words = words.about(scenario.model)
    if missing := unpriced(prices, [calendar]):
        text = msg("The calendar is not costed: there is no price for {products}.")
        return [words(text, products=", ".join(missing))]
    samples = {name: result.series[name].to_numpy() for name in calendar.sampled}
    cost = float(doses_and_cost(calendar, samples, prices, scenario.season_starts[-1])[1])
    net = math.nan
    if sold and prices.per_kg and None not in (summary[sold], summary["untreated"][sold]):
        net = prices.per_kg * (summary[sold] - summary["untreated"][sold]) - cost
    text = msg("The calendar costs {cost}.")
    if net >= 0:
        text = msg("The calendar costs {cost}, and after that earns {net} over no treatment.")
    elif net < 0:
        text = msg("The calendar costs {cost}, which is {net} more than it brings back.")

    def money(amount: float) -> str:
        return f"{words.number(amount, 3)} {prices.currency}".strip()

    return [words(text, cost=money(cost), net=money(abs(net)))]


def measures_table(
    model: Model, summary: Mapping[str, Any], words: Words = ENGLISH, *, headlines: bool = False
) -> Table:
    """Return a run's measures, beside those of the untreated run if there is one."""
    untreated = summary.get("untreated")
    header = ["Treated", "Untreated", "Change"] if untreated else ["Untreated"]
    rows = []
    for measure in model.measures:
        if headlines and not measure.headline:
            continue
        value = summary[measure.name]
        row = [with_unit(words(measure.label), words(measure.unit)), words.number(value, 3)]
        if value is None and not (untreated and untreated[measure.name] is not None):
            continue
        if untreated:
            plain = untreated[measure.name]
            row += [words.number(plain, 3), _change(value, plain)]
        rows.append(row)
    return Table([words(title) for title in ("Measure", *header)], rows)


def _change(value: float | None, untreated: float | None) -> str:
    if value is None or untreated is None:
        return NO_VALUE
    if not (untreated > 0 and math.isfinite(value / untreated)):
        return NO_VALUE
    percent = round(100 * (value / untreated - 1))
    if percent == -100 and value > 0:
        return "< -99 %"
    return f"{percent:+d} %" if percent else "0 %"
