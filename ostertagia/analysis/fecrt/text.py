"""The egg count reduction test in words."""

from collections.abc import Sequence

import numpy as np

from ostertagia.analysis.fecrt import reduction
from ostertagia.analysis.fecrt.counts import Group
from ostertagia.analysis.fecrt.verdicts import CONTROL, DRUG_CLASSES, GroupRow, classes_in, divides
from ostertagia.language import Option, msg
from ostertagia.report.tables import Table
from ostertagia.report.words import Words

_MEANINGS = {
    "susceptible": msg("Susceptible: the drug works as it should."),
    "resistant": msg(
        "Resistant: the drug removes less than the 99 % that it should. Check the "
        "dose and how it was given, and ask the vet about another class of drug."
    ),
    "low resistant": msg(
        "Low resistant: the drug removes less than the 99 % that it should, but still "
        "at least {threshold} %."
    ),
    "inconclusive": msg(
        "Inconclusive: these counts cannot tell a drug that works from one that fails. "
        "Repeat with more animals, or a method that counts more eggs."
    ),
    CONTROL: msg("Untreated: no verdict, and the other groups are not corrected for it."),
}
# The usual pattern in surveys of resistance by genus.
_SURVIVORS = {
    "avermectin": msg(
        "Survivors of this class are usually Cooperia, so it may work better against Ostertagia."
    ),
    "imidazothiazole": msg(
        "This class seldom fails against Cooperia, which lays most eggs, so it may work worse "
        "against Ostertagia."
    ),
}


def table(rows: Sequence[GroupRow], words: Words) -> Table:
    """Return the main figures as text."""
    header = ["Group", "Verdict", "Animals", "Before", "After", "Reduction %", "90 % interval"]
    cells = [
        [
            row["group"] or words("all"),
            words(row["verdict"]),
            str(row["animals"]),
            words.number(row["mean_before"]),
            words.number(row["mean_after"]),
            _percent(row["reduction"], words),
            words("{a} to {b}", a=_percent(row["lower"], words), b=_percent(row["upper"], words)),
        ]
        for row in rows
    ]
    return Table([words(title) for title in header], cells, text_columns=2)


def findings(
    groups: Sequence[Group], rows: Sequence[GroupRow], protocol: str, words: Words
) -> list[tuple[str, str | None]]:
    """Return each group's verdict in words, and its line for a scenario."""
    threshold = words.number(100 * reduction.LOWER_THRESHOLDS[protocol])
    found = []
    for group, row in zip(groups, rows, strict=True):
        parts = [f"{group.name}."] if group.name else []
        parts.append(words(_MEANINGS[row["verdict"]], threshold=threshold))
        if row["scenario"] and row["reduction"] < 1:
            parts += [words(_SURVIVORS[c]) for c in classes_in(group.name) if c in _SURVIVORS]
        if row["animals"] < reduction.FEWEST_ANIMALS:
            parts.append(words("Under 5 animals say little about a herd."))
        if group.unpaired:
            names = ", ".join(group.unpaired[:20]) + (", ..." if group.unpaired[20:] else "")
            parts.append(words("Left out for lack of a count: {names}.", names=names))
        text = msg("Eggs counted: {first:.0f} before, {second:.0f} after. Interval: {method}.")
        eggs = {"first": row["eggs_before"], "second": row["eggs_after"]}
        parts.append(words(text, method=words(row["method"]), **eggs))
        found.append((" ".join(parts), row["scenario"]))
    return found


def caption(protocol: str, words: Words) -> str:
    """Return the protocol and its thresholds."""
    return words(
        "WAAVP 2023, cattle, {protocol} protocol: target 99 %, lower threshold {threshold} %.",
        protocol=words(protocol),
        threshold=words.number(100 * reduction.LOWER_THRESHOLDS[protocol]),
    )


def notes(
    groups: Sequence[Group],
    rows: Sequence[GroupRow],
    sensitivity: float,
    sensitivity_given: bool,
    words: Words,
) -> list[str]:
    """Return what was assumed, and what the test cannot say."""
    factor = words.number(sensitivity)
    notes = [words("Counts are mean eggs per g; one egg seen is {n} per g.", n=factor)]
    if not sensitivity_given:
        notes[0] += " " + words(
            "That is a guess from the counts, and the verdict depends on it: "
            "give the laboratory's figure with {option}.",
            option=Option("sensitivity"),
        )
    elif not divides(sensitivity, groups):
        notes[0] += " " + words("Some counts are not multiples of that: check both.")
    if any("CLASS" in (row["scenario"] or "") for row in rows):
        text = msg("In place of CLASS, write the drug's class: {classes}.")
        notes.append(words(text, classes=", ".join(DRUG_CLASSES)))
    if any("efficacy: 1.0}" in (row["scenario"] or "") for row in rows):
        text = msg(
            "An efficacy of 1 starts a scenario with no resistant worms, so none can arise. "
            "For a cautious run, use the interval's lower limit."
        )
        notes.append(words(text))
    text = msg(
        "A reduction in all strongyle eggs is not the efficacy against any one worm. For that, "
        "multiply each count by the worm's share in a larval culture of the same day, and repeat "
        "the test."
    )
    return [*notes, words(text), words("Lungworm, fluke and Haemonchus are not modelled.")]


def _percent(share: float, words: Words) -> str:
    # Rounded down, so that 98.97 does not look as if it met the target.
    return words.number(np.floor(round(1000 * share, 6)) / 10)
