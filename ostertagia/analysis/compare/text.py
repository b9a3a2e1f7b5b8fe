"""A comparison of calendars in words: which does best, what it is worth, and what it costs."""

from collections.abc import Iterator, Mapping

import numpy as np

from ostertagia.analysis.compare.scores import NONE, Scores, spread
from ostertagia.analysis.scoring import MARGIN, RESISTANCE
from ostertagia.model import Array
from ostertagia.report.calendar_text import calendar_in_words
from ostertagia.report.words import Words


def advise(
    scores: Scores, names: Mapping[str, str], labels: Mapping[str, tuple[str, str]], words: Words
) -> Iterator[str]:
    """Say which calendar does best. `names` has the best first; `labels` holds label and unit."""
    best, second = list(names)[:2]
    scenario, goal = scores.scenario, labels[scores.measure][0].lower()
    if best == NONE:
        yield words("No calendar does better than no treatment on {goal}.", goal=goal)
        return
    yield words(
        "The best of these calendars on {goal} is “{name}”, with {doses}.",
        goal=goal,
        name=names[best],
        doses=calendar_in_words(scores.calendars[best], scenario, words) or words("untreated"),
    )
    worth = [name for name in (scenario.model.sold or scores.measure, MARGIN) if name in labels]
    for name in worth:
        change = _ranged(scores.gain(best, name), words, labels[name][1], signed=True)
        text = "{measure}, against no treatment in the same weather: {change}."
        yield words(text, measure=labels[name][0], change=change)
    for name in ("doses", "cost"):
        if name in labels:
            yield f"{labels[name][0]}: {_ranged(scores.of(best, name), words, labels[name][1])}."
    lead = scores.gain(best, scores.measure, second)
    if not lead.any():
        yield words("“{name}” does just as well on {goal}.", name=names[second], goal=goal)
    elif second != NONE:
        yield words(
            "It beats the next best, “{name}”, in {wins} of {years} years: {change}.",
            name=names[second],
            wins=scores.wins(best, second),
            years=len(scores.years),
            change=_ranged(lead, words, labels[scores.measure][1], signed=True),
        )
    if (seasons := len(scenario.season_starts)) > 1:
        text = "The calendar repeats for {count} seasons; applications and money are the last's."
        yield words(text, count=seasons)
    if RESISTANCE in labels:
        yield from _resistance(scores, names, words)


def median_cell(values: Array, words: Words, ranges: bool) -> str:
    """Write the median over the years, and with `ranges` the lowest and highest."""
    median, low, high = (words.number(value, 3) for value in spread(values))
    return f"{median} ({low}–{high})" if ranges and low != high else median


def _ranged(values: Array, words: Words, unit: str, signed: bool = False) -> str:
    median, low, high = (
        "+" * (signed and value > 0) + words.number(value, 3) for value in spread(values)
    )
    text = f"{median} {unit}".strip()
    if low == high:
        return text
    return words("{median} (from {low} to {high}, by year)", median=text, low=low, high=high)


def _resistance(scores: Scores, names: Mapping[str, str], words: Words) -> Iterator[str]:
    medians = {name: spread(scores.of(name, RESISTANCE))[0] for name in names}
    shown = {name: f"{words.number(100 * share, 3)} %" for name, share in medians.items()}
    best = next(iter(names))
    yield words(
        "Its cost in resistance: the resistant allele ends at {treated}, against {untreated} with "
        "no treatment (assumed genetics).",
        treated=shown[best],
        untreated=shown[NONE],
    )
    failure = spread(scores.of(best, "years_to_failure"))[0]
    if failure < 1:
        yield words("With it, a drug fails within the first year.")
    elif np.isfinite(failure):
        yield words("Years until a drug fails: {years}.", years=words.number(failure, 2))
    dosing = [name for name in names if scores.of(name, "doses").any()]
    mildest = min(dosing, key=medians.__getitem__, default=best)
    if shown[mildest] != shown[best]:
        text = "Of the calendars that dose, “{name}” selects least: {share}."
        yield words(text, name=names[mildest], share=shown[mildest])
