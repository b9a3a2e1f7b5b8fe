"""The egg count reduction test for a reader: verdicts in words, a table and files."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ostertagia import __version__
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.output import csv_text, write_files
from ostertagia.files.spelling import fold
from ostertagia.report.strict_json import json_text
from ostertagia.report.tables import Table
from ostertagia.report.words import ENGLISH, Language, Words, words_for
from ostertagia.treatment import reduction
from ostertagia.treatment.reduction_counts import Group, read_groups

if TYPE_CHECKING:
    from matplotlib.figure import Figure

USUAL_SENSITIVITIES = (100, 60, 50, 40, 30, 25, 20, 15, 12.5, 10, 8, 7.5, 6, 5, 4, 3, 2.5, 2)
CONTROL = "control"
FORMAT_VERSION = 1

_UNTREATED = re.compile(r"\b(control|controls|controles|testigos?|untreated|sin trat\w+)\b")
_CLASSES = {
    "avermectin": r"(iver|dora|eprino|aba|aver)mectin|\b(ivm|drm|epr)\b",
    "milbemycin": r"moxidectin|milbem[iy]cin|\b(mox|mxd)\b",
    "benzimidazole": r"[bf]endazol|ben[zc]imidazol|\b(bz|fbz|abz|rbz|ofz)\b",
    "imidazothiazole": r"levamisol|imidazoth?iazol|\b(lev|lvm)\b",
}
_MEANINGS = {
    "susceptible": "Susceptible: the drug works as it should.",
    "resistant": "Resistant: the drug removes less than the 99 % that it should. "
    "Check the dose and how it was given, and ask the vet about another class of drug.",
    "low resistant": "Low resistant: the drug removes less than the 99 % that it should, "
    "but still at least {threshold} %.",
    "inconclusive": "Inconclusive: these counts cannot tell a drug that works from one that "
    "fails. Repeat with more animals, or a method that counts more eggs.",
    CONTROL: "Untreated: no verdict, and the other groups are not corrected for it.",
}
_METHODS = {
    True: "beta negative binomial, with the spread of these counts",
    False: "beta negative binomial, with at least the usual spread in cattle, "
    "as there are under 5 animals or under 3 positive later counts",
}


@dataclass(frozen=True, eq=False, repr=False)
class ReductionTest:
    """A reduction test. `table` has a row for each group, with reductions as shares."""

    protocol: str
    sensitivity: float
    sensitivity_given: bool
    groups: tuple[Group, ...]
    rows: tuple[dict[str, Any], ...]

    @property
    def table(self) -> pd.DataFrame:
        """The figures and the verdict of each group."""
        return pd.DataFrame(list(self.rows))

    def shown(self, words: Words = ENGLISH) -> Table:
        """Return the main figures as text."""
        header = ["Group", "Verdict", "Animals", "Before", "After", "Reduction %", "90 % interval"]
        rows = [
            [
                row["group"] or words("all"),
                words(row["verdict"]),
                str(row["animals"]),
                words.number(row["mean_before"]),
                words.number(row["mean_after"]),
                _percent(row["reduction"], words),
                words(
                    "{a} to {b}", a=_percent(row["lower"], words), b=_percent(row["upper"], words)
                ),
            ]
            for row in self.rows
        ]
        return Table([words(title) for title in header], rows, text_columns=2)

    def findings(self, lang: Language = "en") -> list[tuple[str, str | None]]:
        """Return each group's verdict in words, and its line for a scenario."""
        words = words_for(lang)
        threshold = words.number(100 * reduction.LOWER_THRESHOLDS[self.protocol])
        found = []
        for group, row in zip(self.groups, self.rows, strict=True):
            parts = [f"{group.name}."] if group.name else []
            parts.append(words(_MEANINGS[row["verdict"]], threshold=threshold))
            if row["animals"] < reduction.FEWEST_ANIMALS:
                parts.append(words("Under 5 animals say little about a herd."))
            if group.unpaired:
                names = ", ".join(group.unpaired[:20]) + (", ..." if group.unpaired[20:] else "")
                parts.append(words("Left out for lack of a count: {names}.", names=names))
            text = "Eggs counted: {first:.0f} before, {second:.0f} after. Interval: {method}."
            eggs = {"first": row["eggs_before"], "second": row["eggs_after"]}
            parts.append(words(text, method=words(row["method"]), **eggs))
            found.append((" ".join(parts), row["scenario"]))
        return found

    def caption(self, words: Words = ENGLISH) -> str:
        """Return the protocol and its thresholds."""
        return words(
            "WAAVP 2023, cattle, {protocol} protocol: target 99 %, lower threshold {threshold} %.",
            protocol=words(self.protocol),
            threshold=words.number(100 * reduction.LOWER_THRESHOLDS[self.protocol]),
        )

    def notes(self, lang: Language = "en") -> list[str]:
        """Return what was assumed, and what the test cannot say."""
        words = words_for(lang)
        factor = words.number(self.sensitivity)
        notes = [words("Counts are mean eggs per g; one egg seen is {n} per g.", n=factor)]
        if not self.sensitivity_given:
            notes[0] += " " + words(
                "That is a guess from the counts, and the verdict depends on it: "
                "give the laboratory's figure with --sensitivity."
            )
        elif not _divides(self.sensitivity, self.groups):
            notes[0] += " " + words("Some counts are not multiples of that: check both.")
        if any("CLASS" in (row["scenario"] or "") for row in self.rows):
            text = "In place of CLASS, write the drug's class: {classes}."
            notes.append(words(text, classes=", ".join(_CLASSES)))
        if any("efficacy: 1.0}" in (row["scenario"] or "") for row in self.rows):
            text = (
                "An efficacy of 1 starts a scenario with no resistant worms, so none can arise. "
                "For a cautious run, use the interval's lower limit."
            )
            notes.append(words(text))
        text = (
            "The test counts all strongyle eggs unless they were identified to species. The "
            "survivors may be Cooperia or others, so the figure for Ostertagia may differ."
        )
        return [*notes, words(text)]

    def plot(self, lang: str = "en") -> "Figure":
        """Return each group's reduction and interval against the thresholds."""
        from ostertagia.analysis.fecrt.plot import plot_reduction

        words, threshold = words_for(lang), reduction.LOWER_THRESHOLDS[self.protocol]
        return plot_reduction(self.rows, threshold, self.caption(words), words)

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write `fecrt.csv`, `fecrt.json` and `plot.png`, all or none, and return their paths."""
        from ostertagia.report.style import png

        summary = {
            "format_version": FORMAT_VERSION,
            "version": __version__,
            "protocol": self.protocol,
            "target": reduction.TARGET,
            "lower_threshold": reduction.LOWER_THRESHOLDS[self.protocol],
            "sensitivity": self.sensitivity,
            "sensitivity_given": self.sensitivity_given,
            "groups": [
                row | {"left_out": group.unpaired}
                for row, group in zip(self.rows, self.groups, strict=True)
            ],
            "notes": self.notes(lang),
        }
        contents: dict[str, str | bytes] = {
            "fecrt.csv": csv_text(self.table),
            "fecrt.json": json_text(summary),
            "plot.png": png(self.plot(lang)),
        }
        return write_files(folder, contents)

    def __repr__(self) -> str:
        groups = (f"{r['group']} {r['reduction']:.1%} {r['verdict']}".strip() for r in self.rows)
        return f"<ReductionTest {'; '.join(groups)}>"


def fecrt(
    counts: str | Path | pd.DataFrame, protocol: str = "clinical", sensitivity: float | None = None
) -> ReductionTest:
    """Test whether a drug works, from egg counts before and after it in the same animals.

    `protocol` is "clinical" or "research". `sensitivity` is the eggs per g that one egg seen stands
    for; without it, the largest usual factor that divides every count is taken.
    """
    problems = []
    if protocol not in reduction.LOWER_THRESHOLDS:
        cause = f"There is no protocol '{protocol}'."
        problems.append(Problem(cause, suggest(str(protocol), reduction.LOWER_THRESHOLDS)))
    if sensitivity is not None and not 0.01 <= sensitivity <= 1000:
        mend = "Give the eggs per g that one egg seen stands for, from 0.01 to 1000, such as 50."
        problems.append(Problem(f"The sensitivity cannot be {sensitivity:g}.", mend))
    try:
        file, groups = read_groups(counts)
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    factor = sensitivity or next((s for s in USUAL_SENSITIVITIES if _divides(s, groups)), 1)
    for group in groups or [Group("", np.empty(0), np.empty(0), ())]:
        where = f" in group '{group.name}'" if group.name else ""
        if not len(group.before):
            mend = "Sample the same animals twice, and write 0 where no egg was seen."
            problems.append(Problem(f"No animal{where} has both counts.", mend, file))
        elif not group.before.any():
            cause = f"Every count before treatment is zero{where}, so no reduction can be measured."
            mend = "Check that the columns are not swapped, or repeat with animals that shed eggs."
            problems.append(Problem(cause, mend, file))
        elif factor > 0 and group.before.sum() / factor < 0.5:
            cause = f"The counts before treatment{where} come to less than one egg seen."
            problems.append(Problem(cause, "Give eggs per g, and the right sensitivity.", file))
    if problems:
        raise InputError(*problems)
    rows = tuple(_row(group, factor, protocol) for group in groups)
    return ReductionTest(protocol, factor, sensitivity is not None, tuple(groups), rows)


def _divides(factor: float, groups: list[Group] | tuple[Group, ...]) -> bool:
    eggs = [counts / factor for group in groups for counts in (group.before, group.after)]
    return all(np.allclose(each, each.round(), rtol=0, atol=1e-6) for each in eggs)


def _row(group: Group, sensitivity: float, protocol: str) -> dict[str, Any]:
    before, after = group.before / sensitivity, group.after / sensitivity
    found = reduction.estimate_reduction(before, after)
    untreated = _UNTREATED.search(fold(group.name))
    classes = [name for name, drugs in _CLASSES.items() if re.search(drugs, fold(group.name))]
    drug_class = classes[0] if classes else "CLASS"
    line = f"resistance: {{{drug_class}: {{efficacy: {round(max(found.reduction, 0.0), 3)}}}}}"
    closed_form = reduction.closed_form_limits(before, after)
    return {
        "group": group.name,
        "animals": len(before),
        "mean_before": float(group.before.mean()),
        "mean_after": float(group.after.mean()),
        "eggs_before": float(before.sum()),
        "eggs_after": float(after.sum()),
        "reduction": found.reduction,
        "lower": found.lower,
        "upper": found.upper,
        "verdict": CONTROL if untreated else found.verdict(protocol),
        "method": _METHODS[found.spread_measured],
        "closed_form_lower": closed_form[0],
        "closed_form_upper": closed_form[1],
        # A combination's efficacy belongs to neither of its classes.
        "scenario": None if untreated or len(classes) > 1 else line,
    }


def _percent(share: float, words: Words) -> str:
    # Rounded down, so that 98.97 does not look as if it met the target.
    return words.number(np.floor(round(1000 * share, 6)) / 10)
