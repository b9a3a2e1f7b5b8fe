"""Uncertainty bands: their tables, explanation, summary and files."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ostertagia.analysis.compare.scores import cautions_over
from ostertagia.analysis.uncertainty.assumed import SPREAD
from ostertagia.analysis.uncertainty.outputs import PERCENTILES
from ostertagia.analysis.uncertainty.propagation import (
    LEVELS,
    PARAMETERS,
    SAMPLES,
    WEATHER,
    Propagation,
    Spread,
    propagate,
)
from ostertagia.analysis.years import years_in_words
from ostertagia.analysis.years_text import years_cautions, years_record
from ostertagia.errors import warn_of
from ostertagia.files.output import csv_text
from ostertagia.model import Message
from ostertagia.report.strict_json import json_text
from ostertagia.report.tables import Table, run_caption, with_unit
from ostertagia.report.words import ENGLISH, Language, Words, words_for
from ostertagia.scenario import Scenario, as_scenario
from ostertagia.scenario.provenance import provenance
from ostertagia.scenario.source import Source
from ostertagia.scenario.writing import save_results

if TYPE_CHECKING:
    from matplotlib.figure import Figure

UNSETTLED = 0.05
"""A last refinement that moves an edge by more than this share of its band is warned of."""

_TITLES = {"parameters": "Parameters alone", "weather": "Weather alone", "both": "Both"}


@dataclass(frozen=True, eq=False, repr=False)
class Uncertainty:
    """Nested bands by alpha-cut: daily in `bands`, and for the run as a whole in `measures`."""

    found: Propagation

    @property
    def scenario(self) -> Scenario:
        """What was run."""
        return self.found.outputs.scenario

    @cached_property
    def bands(self) -> pd.DataFrame:
        """A row for each series, source, level and date."""
        dates = pd.date_range(self.scenario.start, self.scenario.end)
        parts = [
            pd.DataFrame({"date": dates, "series": name, **rows})
            for name, place in self.found.outputs.places.items()
            for rows in self._rows(place)
        ]
        return pd.concat(parts, ignore_index=True).drop(columns="sometimes_none")

    @cached_property
    def measures(self) -> pd.DataFrame:
        """A row for each measure, source and level."""
        return pd.DataFrame(
            {"measure": measure.name, "unit": measure.unit, **row}
            for place, measure in enumerate(self.found.outputs.measures)
            for row in self._rows(place)
        )

    def _rows(self, place: int | slice) -> Iterator[dict[str, Any]]:
        for source, spread in self.found.spreads.items():
            for level, alpha in enumerate(spread.levels):
                yield {
                    "source": source,
                    "alpha": alpha,
                    "low": spread.edges[level, 0, place],
                    "central": spread.central[place],
                    "high": spread.edges[level, 1, place],
                    "last_move": spread.moved[level, :, place].max(axis=0),
                    "sometimes_none": spread.gaps[level, place] > 0,
                }

    @cached_property
    def last_move(self) -> dict[str, float]:
        """By source, the furthest that the last refinement moved an edge.

        It is a share of the widest band of that measure or series.
        """
        groups, spreads = self.found.outputs.groups, self.found.spreads
        return {name: _last_move(each, groups) for name, each in spreads.items() if name != WEATHER}

    @property
    def summary(self) -> dict[str, Any]:
        """The result as JSON data, with what is needed to make it again."""
        found, search = self.found, self.found.search
        return {
            "advice": self.advice(),
            "uncertain": {name: astuple(number) for name, number in found.numbers.items()},
            "assumed": found.assumed,
            "levels": found.spreads[PARAMETERS].levels,
            "samples": found.samples,
            "runs": {source: spread.runs for source, spread in found.spreads.items()},
            "last_move": self.last_move,
            "measures": self.measures.to_dict("records"),
            "extremes_at": {
                measure.name: {
                    side: dict(zip(found.numbers, search.points[row].tolist(), strict=True))
                    for side, row in zip(("low", "high"), search.at[0, :, place], strict=True)
                }
                for place, measure in enumerate(found.outputs.measures)
                if not math.isnan(search.edges[0, 0, place])
            },
            "notice": self.scenario.notice,
            "warnings": self.warnings(),
            "notes": list(self.scenario.notes),
            **({"percentiles": PERCENTILES, **years_record(found.years)} if found.years else {}),
            **provenance(self.scenario),
        }

    def warnings(self, lang: Language = "en") -> list[str]:
        """Return the scenario's warnings, and the cautions."""
        words = words_for(lang)
        scenario, years = self.scenario, self.found.years
        said = scenario.model.cautions(scenario.run)
        if years:
            said = [*years_cautions(years), *cautions_over(scenario, years)]
        if max(self.last_move.values()) > UNSETTLED:
            said = [*said, Message("Some bands were still widening; give more samples.")]
        return [*map(words.written, scenario.warnings), *map(words.message, said)]

    def advice(self, lang: Language = "en") -> list[str]:
        """Return what was varied, how to read the bands, and how far they can be trusted."""
        words = words_for(lang)
        found = self.found
        numbers = "; ".join(
            f"{name} {' : '.join(map(words.number, number.corners))}"
            for name, number in found.numbers.items()
        )
        said = [self.assumption(words)] if found.assumed else []
        said += [
            words("Varied together: {numbers}.", numbers=numbers),
            words(
                "A band at alpha holds the results of all values that are possible to at least "
                "that degree. It is not a confidence interval, and leaves out errors of the model."
            ),
            words(
                "The bands are inner estimates, from {runs} runs: the true ones may be wider. "
                "The last refinement moved an edge by at most {share} of the widest band.",
                runs=words.number(sum(each.runs for each in found.spreads.values()), 9),
                share=f"{words.number(100 * max(self.last_move.values()), 2)} %",
            ),
        ]
        if not found.years:
            said.append(words("This is one season's weather; --years all adds the other years."))
        return said

    def assumption(self, words: Words = ENGLISH) -> str:
        """Return what is assumed when no number is declared."""
        return words(
            "Assumed, as nothing is declared uncertain: the starting populations and the rates "
            "that matter most vary by ±{spread}.",
            spread=words.percent(SPREAD),
        )

    def title(self, source: str, words: Words = ENGLISH) -> str:
        """Return the name of a source of uncertainty."""
        return words(_TITLES[source])

    def key(self, words: Words = ENGLISH) -> str:
        """Return what the bands over the years are; nothing if there are none."""
        if not self.found.years:
            return ""
        return words(
            "Weather: percentiles {low} to {high} over {years}. Both: the widest that those "
            "percentiles go with the parameters.",
            low=PERCENTILES[0],
            high=PERCENTILES[-1],
            years=years_in_words(self.found.years),
        )

    def overview(self, words: Words = ENGLISH) -> Table:
        """Return the headline measures: each source's widest band, or every level of the one."""
        words, spreads = words.about(self.scenario.model), self.found.spreads
        own = spreads[PARAMETERS]
        shown = {self.title(source, words): each.edges[0] for source, each in spreads.items()}
        notes = [words("Central: the scenario's weather, with each number at its most possible.")]
        if self.found.years:
            widest = words("Bands at alpha {alpha}.", alpha=words.number(own.levels[0]))
            notes += [widest, self.key(words)]
        else:
            shown = {
                words("Alpha {alpha}", alpha=words.number(own.levels[level], 2)): own.edges[level]
                for level in (0, len(own.levels) // 2, -1)
                if not np.array_equal(own.edges[level, 0], own.edges[level, 1], equal_nan=True)
            }
        rows = [
            [with_unit(words(measure.label), words(measure.unit))]
            + [words.number(own.central[place], 3)]
            + [_span(edges[:, place].tolist(), words) for edges in shown.values()]
            for place, measure in enumerate(self.found.outputs.measures)
            if measure.headline
            and not all(math.isnan(each.edges[0, 0, place]) for each in spreads.values())
        ]
        return Table([words("Measure"), words("Central"), *shown], rows, notes=notes)

    def caption(self, words: Words = ENGLISH) -> str:
        """Return one line that says what was run."""
        return run_caption(self.scenario, words)

    def plot(self, lang: str = "en") -> "Figure":
        """Return the model's series with their bands, the sources side by side."""
        from ostertagia.analysis.uncertainty.plot import plot_uncertainty

        return plot_uncertainty(self, words_for(lang).about(self.scenario.model))

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the tables, summary and plot, all or none, and return their paths."""
        from ostertagia.report.style import png

        contents: dict[str, str | bytes] = {
            "bands.csv": csv_text(self.bands),
            "measures.csv": csv_text(self.measures),
            "summary.json": json_text(self.summary),
            "plot.png": png(self.plot(lang)),
        }
        return save_results(self.scenario, folder, contents)

    def __repr__(self) -> str:
        return f"<Uncertainty {self.scenario.name!r}: {', '.join(self.found.numbers)}>"


def uncertainty(
    source: Source = None,
    *,
    vary: Mapping[str, Any] | None = None,
    years: str | range | None = None,
    levels: int | Sequence[float] = LEVELS,
    samples: int = SAMPLES,
    **overrides: Any,
) -> Uncertainty:
    """Carry ranges and fuzzy numbers through a scenario, and return nested bands by alpha-cut.

    `vary` adds to the scenario's `uncertain`: by name, (low, high), (low, mode, high) or the four
    corners of a trapezoid. `years`, such as "all" or "1990-2009", adds the spread over the weather.
    Other keywords, such as `seed`, replace the scenario's keys.
    """
    source = as_scenario(source, overrides)
    result = Uncertainty(propagate(source, vary, years, levels, samples))
    warn_of(result.warnings())
    return result


def _last_move(spread: Spread, groups: Any) -> float:
    widest = np.zeros(groups.max() + 1)
    np.fmax.at(widest, groups, spread.edges[0, 1] - spread.edges[0, 0])
    # A band that is only rounding error wide has not moved.
    size = np.fmax.reduce(np.abs(spread.edges[0]), axis=0)
    real = widest[groups] > 1e-9 * size
    return float(np.nan_to_num(spread.moved[..., real] / widest[groups][real]).max(initial=0))


def _span(edges: Sequence[float], words: Words) -> str:
    joint = " … " if edges[0] < 0 else "–"
    return joint.join(dict.fromkeys(words.number(edge, 3) for edge in edges))
