"""`rules explain`, `rules plot` and `rules diff` for Python, with results that read as text."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ostertagia.analysis.rules import base_plot, diff_plot, diff_text, explain_plot, explain_text
from ostertagia.analysis.rules.effect import RuleEffect, rule_effect
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.fuzzy import RuleBase, compare, load_rules
from ostertagia.fuzzy.explain import Explanation, explain
from ostertagia.report.words import words_for
from ostertagia.scenario import load_scenario
from ostertagia.scenario.source import Source

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Rules = RuleBase | str | Path


@dataclass(frozen=True, eq=False)
class Explained:
    """How rules came to their number. `steps` has it as plain data."""

    steps: Explanation

    def text(self, lang: str = "en") -> str:
        """Return the three steps of inference in words."""
        return "\n".join(explain_text.explanation_lines(self.steps, words_for(lang)))

    def plot(self, lang: str = "en") -> "Figure":
        """Return the three steps as a picture."""
        return explain_plot.plot_explanation(self.steps, words_for(lang))

    def __repr__(self) -> str:
        return self.text()


@dataclass(frozen=True, eq=False)
class RuleDiff:
    """What changed between two versions of some rules, and how far their response moved."""

    old: RuleBase
    new: RuleBase
    changes: list[compare.Change]
    shifts: list[compare.Shift]

    def text(self, lang: str = "en") -> str:
        """Return the changes and the moves in words."""
        words = words_for(lang)
        changed = diff_text.change_lines(self.changes, words)
        return "\n".join([*changed, "", *diff_text.shift_lines(self.shifts, words)])

    def plot(self, lang: str = "en") -> "Figure":
        """Return both responses and their difference."""
        if not self.shifts:
            cause = "The two versions have no response in common to draw."
            raise InputError(Problem(cause, "Draw each with plot_rules."))
        return diff_plot.plot_shifts(self.old, self.new, self.shifts, words_for(lang))

    def effect(self, source: Source = None, rate: str | None = None) -> "Effect":
        """Run a scenario with each version. Name the `rate` if the rules' output does not."""
        return Effect(rule_effect(load_scenario(source), self.old, self.new, rate))

    def __repr__(self) -> str:
        return self.text()


@dataclass(frozen=True, eq=False)
class Effect:
    """What a change of rules does to a scenario. `runs` has the run `before` and `after`."""

    runs: RuleEffect

    @property
    def table(self) -> pd.DataFrame:
        """A row for each of the model's measures, `before` and `after`."""
        names = [measure.name for measure in self.runs.after.scenario.model.measures]
        runs = {"before": self.runs.before, "after": self.runs.after}
        columns = {when: [run.summary[name] for name in names] for when, run in runs.items()}
        return pd.DataFrame(columns, index=names)

    def plot(self, lang: str = "en") -> "Figure":
        """Return the rate and the model's main series, with the old rules and with the new."""
        return diff_plot.plot_effect(self.runs, words_for(lang))

    def __repr__(self) -> str:
        shown = diff_text.effect_table(self.runs)
        return pd.DataFrame(list(shown.rows), columns=list(shown.header)).to_string(index=False)


def explain_rules(rules: Rules, /, **inputs: float) -> Explained:
    """Show how a rule base or rule file comes to its number, as in `explain_rules(f, rain=6)`."""
    return Explained(explain(_loaded(rules), inputs))


def plot_rules(rules: Rules, /, *, lang: str = "en", **held: float) -> "Figure":
    """Draw the terms, the rules and the response. Keywords hold inputs that are off the axes."""
    base = _loaded(rules)
    names = [variable.name for variable in base.inputs]
    if unknown := [name for name in held if name not in names]:
        raise InputError(
            *(Problem(f"The rules have no input '{n}'.", suggest(n, names)) for n in unknown)
        )
    return base_plot.plot_rules(base, held, words_for(lang))


def diff_rules(old: Rules, new: Rules) -> RuleDiff:
    """Compare two rule bases or rule files by meaning."""
    before, after = _loaded(old), _loaded(new)
    return RuleDiff(before, after, compare.changes(before, after), compare.shifts(before, after))


def _loaded(rules: Rules) -> RuleBase:
    return rules if isinstance(rules, RuleBase) else load_rules(rules)
