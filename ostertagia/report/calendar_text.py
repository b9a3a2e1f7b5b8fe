"""A calendar of treatments in words."""

import datetime as dt

from ostertagia.language import msg
from ostertagia.report.words import Words
from ostertagia.scenario import Scenario
from ostertagia.treatment.calendar import Calendar, Dose

MOST_DATES_SAID = 6


def calendar_in_words(
    calendar: Calendar, scenario: Scenario, words: Words, first_day: int = 0
) -> str:
    """Put one season of a calendar into words, from a day on."""
    season = next(day for day in reversed(scenario.season_starts) if day <= first_day)
    words = words.about(scenario.model)
    dates: dict[str, list[dt.date]] = {}
    for dose in calendar.doses:
        if first_day <= dose.day < season + scenario.season_days:
            dates.setdefault(_dose_in_words(dose, words), []).append(
                scenario.run.climate.date(dose.day)
            )
    parts = []
    for what, days in dates.items():
        when = ", ".join(map(words.date, days))
        if len(days) > MOST_DATES_SAID:
            ends = {"first": words.date(days[0]), "last": words.date(days[-1])}
            when = words("{count} dates from {first} to {last}", count=len(days), **ends)
        parts.append(f"{what}: {when}")
    return "; ".join(parts)


def _dose_in_words(dose: Dose, words: Words) -> str:
    text = dose.name
    if dose.name and dose.share_treated < 1:
        share = words.percent(dose.share_treated)
        text = words("{product} for {share}", product=text, share=share)
    if dose.move_to:
        move = words("move to {place}", place=dose.move_to)
        text = f"{text} + {move}" if text else move
    if when := dose.when:
        form = (
            msg("{what} if {count} is above {level}")
            if when.above
            else msg("{what} if {count} is below {level}")
        )
        text = words(form, what=text, count=when.column, level=words.number(when.level, 6))
    return text
