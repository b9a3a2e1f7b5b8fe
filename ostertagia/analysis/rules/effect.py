"""What a change of rules does to the result of a scenario."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Self

import pandas as pd

from ostertagia.analysis.rules import diff_text
from ostertagia.analysis.run.result import Result
from ostertagia.analysis.run.simulation import simulate
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.fuzzy import RuleBase
from ostertagia.language import Option, msg
from ostertagia.report.tables import Table, run_caption
from ostertagia.report.words import ENGLISH, Words, words_for
from ostertagia.scenario import Scenario, load_scenario

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class RuleEffect:
    """A scenario run with the old rules and with the new, as the rate named `rate`."""

    rate: str
    before: Result
    after: Result

    @property
    def runs(self) -> Self:
        """The result itself, for programs that read `effect.runs.after`."""
        return self

    @property
    def table(self) -> pd.DataFrame:
        """A row for each of the model's measures, `before` and `after`."""
        names = [measure.name for measure in self.after.scenario.model.measures]
        runs = {"before": self.before, "after": self.after}
        columns = {when: [run.summary[name] for name in names] for when, run in runs.items()}
        return pd.DataFrame(columns, index=names)

    def caption(self, words: Words = ENGLISH) -> str:
        """Return one line that says which rate was changed, and what was run."""
        return f"{self.rate}: {run_caption(self.after.scenario, words)}"

    def shown(self, words: Words = ENGLISH) -> Table:
        """Return the measures as text, with the change in each."""
        return diff_text.effect_table(self.before, self.after, words)

    def plot(self, lang: str = "en") -> "Figure":
        """Return the rate and the model's main series, with the old rules and with the new."""
        from ostertagia.analysis.rules.diff_plot import plot_effect

        return plot_effect(self.rate, self.before, self.after, words_for(lang))

    def __repr__(self) -> str:
        shown = self.shown()
        return pd.DataFrame(list(shown.rows), columns=list(shown.header)).to_string(index=False)


def rate_for(scenario: Scenario, *versions: RuleBase, name: str | None = None) -> str:
    """Return the rate that rules stand for: `name`, or that of their file, or of their output."""
    rates = scenario.run.rates
    if name is not None:
        if name not in rates:
            raise InputError(
                Problem(msg("There is no rate '{name}'.", name=name), suggest(name, rates))
            )
        return name
    files = {Path(base.file).resolve() for base in versions if base.file}
    outputs = {output.name for base in versions for output in base.outputs}
    found = [key for key, rate in rates.items() if rate.file and rate.file.resolve() in files]
    alike = [key for key, rate in rates.items() if rate.slot.output in outputs]
    found = found or [key for key in alike if rates[key].rules in versions] or alike
    # A rate with no species in its name is the first species', here as in a scenario.
    found = [key for key in found if key == rates[key].slot.output] or found
    if len(found) != 1:
        mend = msg(
            "Name it with {rate}: one of {names}.",
            names=", ".join(found or rates),
            rate=Option("rate"),
        )
        raise InputError(Problem(msg("It is not clear which rate these rules are for."), mend))
    return found[0]


def with_rules(scenario: Scenario, rate: str, rules: RuleBase) -> Scenario:
    """Return the scenario with other rules for a rate. Its starting state is worked out anew."""
    return load_scenario(scenario, rates={rate: rules})


def rule_effect(
    scenario: Scenario, old: RuleBase, new: RuleBase, rate: str | None = None
) -> RuleEffect:
    """Run a scenario with each version of the rules in place of one of its rates."""
    name = rate_for(scenario, old, new, name=rate)
    before, after = (simulate(with_rules(scenario, name, rules)) for rules in (old, new))
    return RuleEffect(name, before, after)
