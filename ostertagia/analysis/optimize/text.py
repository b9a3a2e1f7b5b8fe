"""A search in sentences and tables, the same in the terminal and in the report."""

import math

from ostertagia.analysis.optimize.evidence import ASSUMED_EFFICACY, MOST_SLIP_DAYS
from ostertagia.analysis.optimize.scoring import dates_of
from ostertagia.analysis.optimize.space import Plan
from ostertagia.analysis.optimize.study import Study, Tried
from ostertagia.analysis.scoring import MARGIN
from ostertagia.analysis.years import years_in_words
from ostertagia.report.tables import Table
from ostertagia.report.words import NO_VALUE, Words

MOST_TRADES_SHOWN = 6

_ASSUMED = "The scenario gives no resistance, so a starting efficacy of {share} is assumed here."


def advice(study: Study, words: Words) -> list[str]:
    """Return what to do and what it is worth, judged on the unseen years if there are any."""
    best, least = study.best, amount(study, study.least_gain, words)
    if not best.plan:
        text = "Apply nothing for this goal: no application gains the least that counts, {least}."
        return [words(text, least=least)]
    dates: dict[str, list[str]] = {}
    for day, name in best.plan:
        dates.setdefault(name, []).append(_date(study, day, words))
    lines = [
        words("Apply {product} on {dates}.", product=name, dates=", ".join(own))
        for name, own in dates.items()
    ]
    if len(study.scenario.season_starts) > 1:
        lines.append(words("Repeat the same dates each season."))
    if (share := study.request.wishes.share_treated) < 1:
        lines.append(words("Treat {share} each time.", share=words.percent(share)))
    lines.append(_worth(study, study.ladder[0], words("no treatment"), words))
    if study.own:
        lines.append(_worth(study, study.own, words("the scenario's own treatments"), words))
    if len(best.plan) < len(study.ladder[-1].plan):
        text = "More applications are not advised: they gain less than {least} each."
        lines.append(words(text, least=least))
    if len(best.plan) > 1:
        fewer = study.ladder[study.ladder.index(best) - 1]
        text = "The best calendar with one application fewer gains {gain} less."
        lines.append(words(text, gain=amount(study, study.gain(best, fewer), words)))
    if trade := study.advised_trade:
        text = (
            "Resistant alleles end at {after}, against {before} with no dose (assumed genetics). "
            "Weigh this against the gain."
        )
        after, before = _share(trade.resistance, words), _share(study.untreated_resistance, words)
        lines.append(words(text, after=after, before=before))
        if study.assumed_resistance:
            lines[-1] += " " + words(_ASSUMED, share=words.percent(ASSUMED_EFFICACY))
    return lines


def _worth(study: Study, other: Tried, name: str, words: Words) -> str:
    one, two = (t.unseen or t.searched for t in (study.best, other))
    gains = study.aim.sign * (one.yearly - two.yearly)
    gain = float(gains.mean())
    values = {
        "name": name,
        "goal": words(study.aim.label).lower(),
        "gain": amount(study, abs(gain), words),
        "wins": int((gains > 1e-9 * abs(two.mean)).sum()),
        "years": len(gains),
    }
    if (abs(gains) <= 1e-9 * abs(two.mean)).all():
        return words("Against {name}, the model's {goal} is the same in every year.", **values)
    if gain >= 0:
        first = words("Against {name}, the model's {goal} is {gain} better on average.", **values)
    else:
        first = words("Against {name}, the model's {goal} is {gain} worse on average.", **values)
    if other.unseen:
        text = "It is better in {wins} of {years} years that the search did not see."
    else:
        text = "It is better in {wins} of the {years} years searched."
    return f"{first} {words(text, **values)}"


def calendar_table(study: Study, words: Words) -> Table:
    """Return the advised doses, each with the dates between which it can slip."""
    rows = [
        [_date(study, day, words), name, _date(study, first, words), _date(study, last, words)]
        for (day, name), (first, last) in zip(study.best.plan, study.windows, strict=True)
    ]
    note = words(
        (
            "Moving one application between its earliest and latest date loses at most "
            "{loss}. Up to {days} days each way were tried, within the constraints."
        ),
        loss=amount(study, study.slip_loss, words),
        days=MOST_SLIP_DAYS,
    )
    header = [words(title) for title in ("Date", "Product", "Earliest", "Latest")]
    return Table(header, rows, text_columns=4, notes=[note])


def ladder_table(study: Study, words: Words) -> Table:
    """Return what each further dose buys, beside the scenario's own treatments."""

    def row(name: str, tried: Tried, before: Tried | None) -> list[str]:
        step = study.gain(tried, before) if before else math.nan
        values = (tried.searched.mean, step, study.gain(tried), study.gain(tried, unseen=True))
        return [name, *(_figure(value, words) for value in values)]

    rows = []
    for before, tried in zip([None, *study.ladder], study.ladder, strict=False):
        name = (
            words("Best of {count}", count=len(tried.plan)) if before else words("No application")
        )
        mark = f" ({words('advised')})" if tried is study.best else ""
        rows.append(row(name + mark, tried, before))
    if study.own:
        rows.append(row(words("Scenario's own"), study.own, None))
    titles = ("Calendar", study.aim.label, "This one adds", "Gain", "Gain in unseen years")
    note = words(
        (
            "Means ({unit}); gains are over no treatment. Years searched: {searched}. Unseen:"
            " {unseen}. The least gain that counts for an application is {least}."
        ),
        unit=words(study.aim.unit),
        searched=years_in_words(study.years.searched),
        unseen=years_in_words(study.years.unseen) or NO_VALUE,
        least=amount(study, study.least_gain, words),
    )
    return Table([words(title) for title in titles], rows, notes=[note])


def trade_table(study: Study, words: Words) -> Table | None:
    """Return a few of the calendars that trade gain for resistance, and the advised one."""
    if study.advised_trade is None:
        return None
    front, last = study.front, MOST_TRADES_SHOWN - 1
    low, high = front[0].gain, front[-1].gain
    levels = [min(high, low + (high - low) * step / last) for step in range(last + 1)]
    shown = {next(trade for trade in front if trade.gain >= level) for level in levels}
    rows = [
        [
            _plan(study, trade.plan, words)
            + (f" ({words('advised')})" if trade.plan == study.best.plan else ""),
            _figure(trade.gain, words),
            _share(trade.resistance, words),
        ]
        for trade in sorted(shown | {study.advised_trade}, key=lambda t: (t.resistance, t.gain))
    ]
    notes = [
        words(
            "Resistance is the share of resistant alleles at the end. The genetics are assumed. "
            "Besides the advised one, these are calendars that no other scored beats in both."
        )
    ]
    if study.assumed_resistance:
        notes.append(words(_ASSUMED, share=words.percent(ASSUMED_EFFICACY)))
    header = [words(title) for title in ("Calendar", "Gain", "Resistance")]
    return Table(header, rows, notes=notes)


def limits(study: Study, words: Words) -> list[str]:
    """Return the constraints that were kept, and what the result cannot say."""
    wishes = study.request.wishes
    lines = [
        words(
            "Searched: {products}; applications: at most {doses}, at least {interval} days apart.",
            products=", ".join(study.request.space.last_day),
            doses=wishes.doses,
            interval=wishes.min_interval_days,
        )
    ]
    for name, product in study.request.products.items():
        if product.model_dump() != study.scenario.products[name].model_dump():
            text = "{product} has the values that the scenario gives it, not the listed ones."
            lines.append(words(text, product=name))
    if wishes.handling:
        lines.append(words("Days allowed: {days}.", days=", ".join(wishes.handling)))
    if waits := wishes.withdrawal_days:
        days = ", ".join(
            f"{n} {waits.get(n, waits.get('all'))}" for n in study.request.space.last_day
        )
        text = "Withdrawal periods in days, as you gave them, before sale on {sale}: {days}."
        lines.append(words(text, days=days, sale=words.date(study.request.sale)))
    else:
        lines.append(words("No waiting period was given: if the product has a label, check it."))
    if wishes.max_resistance is not None:
        text = "Resistance at the end is at most {share}, as a mean of the years searched."
        lines.append(words(text, share=words.percent(wishes.max_resistance)))
        if study.assumed_resistance:
            text = "For this ceiling, every figure assumes a starting efficacy of {share}."
            lines.append(words(text, share=words.percent(ASSUMED_EFFICACY)))
    if study.exhaustive:
        lines.append(words("Every allowed calendar was scored."))
    else:
        text = "This is the best calendar found with seed {seed}; a better one may exist."
        lines.append(words(text, seed=study.seed))
    lines.append(
        words("The gains are the model's, not a trial's. Agree the plan with your adviser.")
    )
    return lines


def amount(study: Study, value: float, words: Words) -> str:
    """Write a gain with its unit."""
    unit = words(study.aim.unit)
    # The unit of a count may be a remark, such as "per animal".
    remark = " " in unit and study.aim.measure != MARGIN
    return f"{_figure(value, words)} {'' if remark else unit}".strip()


def _figure(value: float, words: Words) -> str:
    if abs(value) >= 1e6:
        return words("{number} million", number=words.number(value / 1e6, digits=3))
    return words.number(round(value, 2 if abs(value) < 1 else 1), digits=5)


def _share(share: float, words: Words) -> str:
    return f"{words.number(100 * share, digits=3)} %"


def _date(study: Study, day: int, words: Words) -> str:
    return words.date(dates_of(study.scenario, day)[0])


def _plan(study: Study, plan: Plan, words: Words) -> str:
    several = len(study.request.space.last_day) > 1
    visits = (_date(study, day, words) + (f" {name}" if several else "") for day, name in plan)
    return ", ".join(visits) or words("No application")
