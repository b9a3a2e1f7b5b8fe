"""A sensitivity analysis: the table, advice, summary, plot and files."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ostertagia.analysis.sensitivity import text
from ostertagia.analysis.sensitivity.indices import Effect, Stage, Study, analyse
from ostertagia.analysis.sensitivity.ranges import Wanted
from ostertagia.errors import warn_of
from ostertagia.files.output import csv_text
from ostertagia.report.strict_json import json_text
from ostertagia.report.words import ENGLISH, words_for
from ostertagia.scenario import as_scenario
from ostertagia.scenario.provenance import provenance
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import save_results

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILES = ("sensitivity.csv", "summary.json", "plot.png")


@dataclass(frozen=True, eq=False, repr=False)
class Sensitivity:
    """What one measure of a scenario hangs on. `study` has the stages and their effects."""

    study: Study

    @property
    def table(self) -> pd.DataFrame:
        """A row for each number of each stage, the largest effect first."""
        return pd.DataFrame(row for stage in self.study.stages for row in _rows(stage))

    @property
    def summary(self) -> dict[str, Any]:
        """The whole result as plain data."""
        study, scenario = self.study, self.study.scenario
        return {
            "measure": study.measure.name,
            "unit": study.measure.unit,
            "usual_value": study.usual,
            "advice": self.advice(),
            "spread": study.spread,
            "untreated": study.untreated,
            "runs": sum(stage.runs for stage in study.stages),
            "stages": [vars(stage) | {"effects": _rows(stage)} for stage in study.stages],
            "notes": list(scenario.notes),
            "warnings": self.warnings(),
            "notice": scenario.notice,
            **provenance(scenario),
            "sampling_seed": study.seed,
        }

    def advice(self, lang: str = "en") -> list[str]:
        """Return what the result means, in sentences."""
        return text.advice(self.study, words_for(lang))

    def warnings(self, lang: str = "en") -> list[str]:
        """Return the warnings on the scenario itself."""
        scenario, words = self.study.scenario, words_for(lang)
        cautions = scenario.model.cautions(scenario.run)
        return [*map(words.written, scenario.warnings), *map(words.message, cautions)]

    def plot(self, lang: str = "en") -> "Figure":
        """Return the leading effects of each stage, with their intervals."""
        from ostertagia.analysis.sensitivity.plot import plot_study

        return plot_study(self.study, words_for(lang))

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the table, summary and plot, all or none; return their paths."""
        from ostertagia.report.style import png

        made: list[str | bytes] = [
            csv_text(self.table),
            json_text(self.summary),
            png(self.plot(lang)),
        ]
        return save_results(self.study.scenario, folder, dict(zip(FILES, made, strict=True)))

    def __repr__(self) -> str:
        return f"<Sensitivity: {text.caption(self.study, ENGLISH)}>"


def _rows(stage: Stage) -> list[dict[str, Any]]:
    return [{"stage": stage.name, "method": stage.method} | _row(each) for each in stage.effects]


def _row(found: Effect) -> dict[str, Any]:
    varied, (low, high) = found.varied, text.interval(found)
    first = {
        "first_order": found.first,
        "first_order_low": found.first - found.first_margin,
        "first_order_high": found.first + found.first_margin,
    }
    return {
        **{key: getattr(varied, key) for key in ("name", "kind", "rate", "variable", "term")},
        "rules": " ".join(str(number) for number, _ in varied.rules),
        "value": math.nan if varied.value is None else varied.value,
        "varied_from": varied.low,
        "varied_to": varied.high,
        "effect": found.effect,
        "effect_low": low,
        "effect_high": high,
        "mu": found.mu,
        "sigma": found.sigma,
        **first,
        "rule_text": "; ".join(sentence for _, sentence in varied.rules),
    }


def sensitivity(
    source: Source = None,
    vary: Wanted = None,
    *,
    method: str = "morris",
    measure: str | None = None,
    spread: float = 0.2,
    samples: int | None = None,
    untreated: bool = False,
    seed: int = 0,
    jobs: int | None = None,
    **overrides: Any,
) -> Sensitivity:
    """Find the rates, terms and rules on which a measure hangs, by "morris" or "sobol".

    `vary` gives names or their beginnings, or maps each to its (low, high) bounds or None. By
    default whole rates are screened, and then the terms of the leading rule bases. Other keywords
    replace the scenario's keys.
    """
    source = as_scenario(source, overrides)
    study = analyse(
        source,
        vary,
        method=method,
        measure=measure,
        spread=spread,
        samples=samples,
        untreated=untreated,
        seed=seed,
        jobs=jobs,
    )
    result = Sensitivity(study)
    flat = [] if study.stages[0].moves else result.advice()[:1]
    warn_of((*result.warnings(), *flat))
    return result
