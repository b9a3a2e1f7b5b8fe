"""Observations against each input, with the rules before and after they were fitted."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ostertagia.fuzzy import RuleBase
from ostertagia.fuzzy.fitting.observations import Observations, predict
from ostertagia.report import style
from ostertagia.report.tables import with_unit
from ostertagia.report.words import Words


def plot_fit(
    rules: RuleBase,
    before: RuleBase | None,
    data: Observations,
    doubts: Sequence[str],
    words: Words,
) -> Figure:
    """Return curves if one input varies; with more, each row's result against its observation."""
    caption = words("Fitted to {rows} rows of {file}", rows=len(data), file=Path(data.file).name)
    figure, (axes,) = style.stacked_panels([4.0], rules.name, caption, " ".join(doubts[:2]))
    varying = [v for v in rules.inputs if np.ptp(data.inputs[v.name]) > 0]
    label = with_unit(data.output, rules.variable(data.output).unit)
    entries: list[tuple[Artist, str]] = []
    if len(varying) == 1:
        seen = data.inputs[varying[0].name]
        x = np.linspace(seen.min(), seen.max(), 300)
        inputs = {name: np.full(len(x), values[0]) for name, values in data.inputs.items()}
        inputs[varying[0].name], marks = x, ("-", "--")
        (dots,) = axes.plot(seen, data.observed, "o", color=style.INK, markersize=4, alpha=0.6)
        entries.append((dots, words("observed")))
        across = with_unit(varying[0].name, varying[0].unit)
    else:
        x, inputs, marks = data.observed, dict(data.inputs), ("o", "x")
        (line,) = axes.plot(np.sort(x), np.sort(x), color=style.GREY, linewidth=1)
        entries.append((line, words("perfect fit")))
        across = f"{label}, {words('observed')}"
    drawn = (
        (rules, style.BLUE, words("fitted")),
        (before, style.VERMILION, words("before the fit")),
    )
    for (base, colour, name), mark in zip(drawn, marks, strict=True):
        if base:
            (line,) = axes.plot(x, predict(base, inputs, data.output), mark, color=colour)
            entries.append((line, name))
    axes.set_xlabel(across, size=style.SMALL)
    style.value_axis(axes, label, words)
    style.side_legend(axes, entries)
    return style.finished(figure)
