"""A map in words."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import SupportsFloat

import numpy as np

from ostertagia.analysis.maps.cells import Plan, Tally
from ostertagia.language import msg
from ostertagia.model import Array, Measure
from ostertagia.report.tables import Table, run_caption, with_unit
from ostertagia.report.words import Words
from ostertagia.scenario import Scenario


def caption(scenario: Scenario, treated: bool, words: Words) -> str:
    """Return one line that says what was run."""
    doses = words("with the treatments" if treated else "with no treatment")
    return f"{run_caption(scenario, words)}; {doses}"


def notes(scenario: Scenario, plan: Plan, tally: Tally, words: Words) -> list[str]:
    """Return how the grid was read, which regions it reaches, and how many cells are empty."""
    notes = [words.written(note) for note in plan.grid.notes]
    if scenario.region and not scenario.document.data.get("region"):
        text = msg("Each cell takes its region, with its defaults, from its latitude: {names}.")
        notes.append(words(text, names=", ".join(map(str, plan.runs))))
    if empty := tally.empty.total():
        text = msg("{count} of {all} cells are empty ({reasons}).")
        count, size = _whole(empty, words), _whole(plan.grid.size, words)
        notes.append(words(text, count=count, all=size, reasons=reasons(tally, words)))
    return notes


def region_warnings(scenario: Scenario, plan: Plan, words: Words) -> list[str]:
    """Return one warning if the cells' latitudes are a poor guide to their regions."""
    regional = plan.presets.presets[scenario.preset].regional_defaults
    if scenario.document.data.get("region") or not regional:
        return []
    if len(plan.runs) > 1:
        text = msg(
            "The map crosses {edges} of latitude, where the region changes ({names}), so results "
            "can jump there. Name one 'region' for all the cells to avoid that."
        )
        edges = sorted(edge for name, edge in plan.presets.regions.items() if name in plan.runs)
        crossed = ", ".join(f"{words.number(edge)}°" for edge in edges[:-1])
        return [words(text, edges=crossed, names=", ".join(map(str, plan.runs)))]
    doubts = map(plan.presets.doubt_at, np.unique(plan.grid.latitude).tolist())
    return [words.written(doubt) for doubt in islice(filter(None, doubts), 1)]


def warnings(scenario: Scenario, cautions: Array, tally: Tally, words: Words) -> list[str]:
    """Return the scenario's warnings, and one that sums up the cells' own."""
    texts = [words.written(text) for text in scenario.warnings]
    if tally.doubtful:
        text = msg("{count} of the {all} cells with weather are outside the checked range.")
        count, size = (cautions > 0).sum(), np.isfinite(cautions).sum()
        lines = [words(text, count=_whole(count, words), all=_whole(size, words))]
        for kind, cells in tally.doubtful.most_common():
            example, line = (
                words.message(tally.examples[kind]),
                msg("In {count}, such as: {example}"),
            )
            lines.append(words(line, count=_whole(cells, words), example=example))
        texts.append("\n  ".join(lines))
    text = msg("In places '{input}' left the range of the rules for '{rate}'; the edge was used.")
    return texts + [words(text, rate=rate, input=name) for rate, name in sorted(tally.clipped)]


def overview(measures: Sequence[Measure], by_cell: Mapping[str, Array], words: Words) -> Table:
    """Return the lowest, the median and the highest of each main measure over the cells."""
    rows = []
    for measure in measures:
        values = by_cell[measure.name]
        if measure.headline and (known := values[np.isfinite(values)]).size:
            label = with_unit(words(measure.label), words(measure.unit))
            rows.append([label, *map(words.number, np.quantile(known, [0, 0.5, 1]))])
    header = ["", words("Lowest cell"), words("Median cell"), words("Highest cell")]
    return Table(header, rows)


def reasons(tally: Tally, words: Words) -> str:
    """Say why cells are empty, and how many for each reason."""
    counts = tally.empty.most_common()
    return ", ".join(f"{words(reason)}: {_whole(count, words)}" for reason, count in counts)


def _whole(count: SupportsFloat, words: Words) -> str:
    return words.number(float(count), digits=12)
