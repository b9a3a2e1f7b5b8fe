"""What a run's calendar is worth in the user's own prices."""

from ostertagia.analysis.scoring import score
from ostertagia.analysis.workers import Workers
from ostertagia.report.words import Words
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import UNTREATED


def worth(scenario: Scenario, words: Words) -> list[str]:
    """Return a sentence on the calendar's cost and return; none if there are no prices."""
    prices, run, words = scenario.prices, scenario.run, words.about(scenario.model)
    if not (prices and run.calendar):
        return []
    if unpriced := sorted({d.name for d in run.calendar.doses if d.name} - set(prices.products)):
        text = "The calendar is not costed: there is no price for {products}."
        return [words(text, products=", ".join(unpriced))]
    scores = score(scenario, [run.calendar, UNTREATED], [run.climate], (), Workers(1))
    net = float(scores["margin"][0, 0] - scores["margin"][1, 0])
    text = "The calendar costs {cost}."
    if net >= 0:
        text = "The calendar costs {cost}, and after that earns {net} over no treatment."
    elif net < 0:
        text = "The calendar costs {cost}, which is {net} more than it brings back."

    def money(amount: float) -> str:
        return f"{words.number(amount, 3)} {prices.currency}".strip()

    return [words(text, cost=money(float(scores["cost"][0, 0])), net=money(abs(net)))]
