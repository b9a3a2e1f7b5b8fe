"""The egg count reduction test for a reader: verdicts in words, a table and files."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ostertagia import __version__
from ostertagia.analysis.fecrt import reduction, text
from ostertagia.analysis.fecrt.counts import Group, read_groups
from ostertagia.analysis.fecrt.verdicts import USUAL_SENSITIVITIES, GroupRow, divides, group_row
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.language import msg
from ostertagia.report.saving import Files, Savable
from ostertagia.report.tables import Table
from ostertagia.report.words import ENGLISH, Language, Words, words_for

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMAT_VERSION = 1


@dataclass(frozen=True, eq=False, repr=False)
class ReductionTest(Savable):
    """A reduction test. `table` has a row for each group, with reductions as shares."""

    protocol: str
    sensitivity: float
    sensitivity_given: bool
    groups: tuple[Group, ...]
    rows: tuple[GroupRow, ...]
    file: str | None = None

    @property
    def table(self) -> pd.DataFrame:
        """The figures and the verdict of each group."""
        return pd.DataFrame(list(self.rows))

    def shown(self, words: Words = ENGLISH) -> Table:
        """Return the main figures as text."""
        return text.table(self.rows, words)

    def findings(self, lang: Language = "en") -> list[tuple[str, str | None]]:
        """Return each group's verdict in words, and its line for a scenario."""
        return text.findings(self.groups, self.rows, self.protocol, words_for(lang))

    def caption(self, words: Words = ENGLISH) -> str:
        """Return the protocol and its thresholds."""
        return text.caption(self.protocol, words)

    def notes(self, lang: Language = "en") -> list[str]:
        """Return what was assumed, and what the test cannot say."""
        words = words_for(lang)
        return text.notes(self.groups, self.rows, self.sensitivity, self.sensitivity_given, words)

    def plot(self, lang: str = "en") -> "Figure":
        """Return each group's reduction and interval against the thresholds."""
        from ostertagia.analysis.fecrt.plot import plot_reduction

        words, threshold = words_for(lang), reduction.LOWER_THRESHOLDS[self.protocol]
        return plot_reduction(self.rows, threshold, self.caption(words), words)

    def _files(self, folder: Path, lang: str) -> Files:
        summary = {
            "format_version": FORMAT_VERSION,
            "version": __version__,
            "protocol": self.protocol,
            "target": reduction.TARGET,
            "lower_threshold": reduction.LOWER_THRESHOLDS[self.protocol],
            "sensitivity": self.sensitivity,
            "sensitivity_given": self.sensitivity_given,
            "groups": [
                {**row, "left_out": group.unpaired}
                for row, group in zip(self.rows, self.groups, strict=True)
            ],
            "notes": self.notes(lang),
        }
        return {"fecrt.csv": self.table, "fecrt.json": summary, "plot.png": self.plot(lang)}

    def _inputs(self) -> Iterable[str | Path | None]:
        return [self.file]

    def __repr__(self) -> str:
        groups = (f"{r['group']} {r['reduction']:.1%} {r['verdict']}".strip() for r in self.rows)
        return f"<ReductionTest {'; '.join(groups)}>"


def fecrt(
    counts: str | Path | pd.DataFrame, protocol: str = "clinical", sensitivity: float | None = None
) -> ReductionTest:
    """Test whether a drug works, from egg counts before and after it in the same animals.

    This is the faecal egg count reduction test, with the WAAVP 2023 verdict for cattle.

    Parameters
    ----------
    counts
        A CSV file, a spreadsheet or a table of eggs per g. Its columns are animal, before and
        after; or animal, date and epg. A column of groups or drugs gives a result for each.
    protocol
        "clinical" has a lower threshold of 90 %, and "research" of 95 %.
    sensitivity
        The eggs per g that one egg seen stands for. By default, the largest usual factor that
        divides every count. The verdict depends on it.

    Returns
    -------
    ReductionTest
        Each group's reduction, 90 % interval and verdict, as `table`.

    Raises
    ------
    InputError
        If the counts cannot be read, a group has no animal with both counts or no eggs before
        the dose, or an argument is faulty.
    """
    problems = []
    if protocol not in reduction.LOWER_THRESHOLDS:
        cause = msg("There is no protocol '{protocol}'.", protocol=protocol)
        problems.append(Problem(cause, suggest(str(protocol), reduction.LOWER_THRESHOLDS)))
    if sensitivity is not None and not 0.01 <= sensitivity <= 1000:
        mend = msg(
            "Give the eggs per g that one egg seen stands for, from 0.01 to 1000, such as 50."
        )
        problems.append(
            Problem(
                msg("The sensitivity cannot be {sensitivity:g}.", sensitivity=sensitivity), mend
            )
        )
    try:
        file, groups = read_groups(counts)
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    factor = sensitivity or next((s for s in USUAL_SENSITIVITIES if divides(s, groups)), 1)
    for group in groups or [Group("", np.empty(0), np.empty(0), ())]:
        where = msg(" in group '{name}'", name=group.name) if group.name else ""
        if not len(group.before):
            mend = msg("Sample the same animals twice, and write 0 where no egg was seen.")
            problems.append(
                Problem(msg("No animal{where} has both counts.", where=where), mend, file)
            )
        elif not group.before.any():
            cause = msg(
                "Every count before treatment is zero{where}, so no reduction can be measured.",
                where=where,
            )
            mend = msg(
                "Check that the columns are not swapped, or repeat with animals that shed eggs."
            )
            problems.append(Problem(cause, mend, file))
        elif factor > 0 and group.before.sum() / factor < 0.5:
            cause = msg(
                "The counts before treatment{where} come to less than one egg seen.", where=where
            )
            problems.append(
                Problem(cause, msg("Give eggs per g, and the right sensitivity."), file)
            )
    if problems:
        raise InputError(*problems)
    rows = tuple(group_row(group, factor, protocol) for group in groups)
    return ReductionTest(protocol, factor, sensitivity is not None, tuple(groups), rows, file)
