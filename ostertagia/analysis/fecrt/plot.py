"""Reductions and their intervals, against the guideline's two thresholds."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from ostertagia.analysis.fecrt.reduction import TARGET
from ostertagia.analysis.fecrt.verdicts import GroupRow
from ostertagia.report import style
from ostertagia.report.words import Words

_COLOURS = {"susceptible": style.BLUE, "resistant": style.VERMILION, "low resistant": style.ORANGE}


def plot_reduction(
    rows: Sequence[GroupRow], threshold: float, caption: str, words: Words
) -> Figure:
    """Return a plot with a bar for each group. What lies below zero ends in an arrow."""
    title = words("Egg count reduction test")
    figure, (axes,) = style.stacked_panels([0.7 + 0.55 * len(rows)], title, caption)
    left = max(0.0, min(80.0, *(100 * row["lower"] - 3 for row in rows)))
    right = 100 + (100 - left) / 50
    for line, row in enumerate(rows):
        colour = _COLOURS.get(row["verdict"], style.GREY)
        lower, middle, upper = (
            max(0, 100 * share) for share in (row["lower"], row["reduction"], row["upper"])
        )
        axes.plot([lower, upper], [line, line], color=colour, linewidth=3, solid_capstyle="butt")
        if row["reduction"] >= 0:
            axes.plot(middle, line, "o", color=colour, markersize=8, clip_on=False)
        if row["lower"] < 0:
            axes.plot(0, line, "<", color=colour, markersize=8, clip_on=False)
        label = f"{style.cut(row['group'] or words('all'), 60)}: {words(row['verdict'])}"
        axes.text(left + (right - left) / 100, line - 0.2, label, size=style.NORMAL)
    target = axes.axvline(100 * TARGET, color=style.INK, linewidth=1)
    least = axes.axvline(100 * threshold, color=style.INK, linewidth=1, linestyle="--")
    axes.set(xlim=(left, right), ylim=(len(rows) - 0.5, -0.7), yticks=[])
    axes.xaxis.set_major_formatter(lambda value, _: words.number(value))
    axes.set_xlabel(words("Fall in mean egg count (%), with its 90 % interval"), size=style.SMALL)
    style.side_legend(axes, [(target, words("target")), (least, words("lower threshold"))])
    return style.finished(figure)
