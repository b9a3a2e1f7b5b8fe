"""The rules of an output as a coloured grid, or as a list if they form none."""

import textwrap

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ostertagia.fuzzy.phrasing import write_rule
from ostertagia.fuzzy.response import RuleGrid
from ostertagia.fuzzy.system import RuleBase, Variable
from ostertagia.report import style
from ostertagia.report.words import Words

MOST_LISTED = 60
MOST_IN_KEY = 12


def listed(base: RuleBase, output: Variable, words: Words) -> list[str]:
    """Return the lines of a list of an output's rules."""
    rules = [
        f"{number}. {style.cut(write_rule(rule), 400)}"
        for number, rule in enumerate(base.rules, start=1)
        if any(conclusion.output == output.name for conclusion in rule.conclusions)
    ]
    if (more := len(rules) - MOST_LISTED) > 0:
        rules[MOST_LISTED:] = [words("and {count} more", count=more)]
    return [line for rule in rules for line in textwrap.wrap(rule, 140, subsequent_indent="     ")]


def draw_list(axes: Axes, lines: list[str]) -> None:
    """Write the lines down a panel."""
    axes.set_axis_off()
    axes.set_ylim(len(lines) + 0.01, 0)
    for row, line in enumerate(lines):
        axes.text(0, row + 0.6, line, size=style.SMALL, va="center", color=style.INK)


def grid_inches(grid: RuleGrid) -> float:
    """Return the height that a grid needs, with room for upright labels under many columns."""
    return min(0.42 * len(grid.rows), 9.0) + 1.2 * (len(grid.columns) > 8)


def draw_grid(axes: Axes, grid: RuleGrid, words: Words) -> None:
    """Draw a cell for each rule: darker for a higher conclusion, and blank where there is none."""
    levels = {cell.conclusion: cell.level for cell in grid.cells.values()}
    ranks = {level: rank for rank, level in enumerate(sorted(set(levels.values())))}
    shares = {name: ranks[level] / max(len(ranks) - 1, 1) for name, level in levels.items()}
    colours = {name: colormaps["YlGnBu"](0.1 + 0.8 * share) for name, share in shares.items()}
    rows, columns = len(grid.rows), len(grid.columns)
    roomy, image = columns <= 9 and rows <= 32, np.ones((rows, columns, 4))
    for (row, column), cell in grid.cells.items():
        image[row, column] = colours[cell.conclusion]
        weight = "" if cell.weight == 1 else f" × {words.number(cell.weight, 3)}"
        text = (
            style.cut(cell.conclusion, 100 // columns - len(weight)) + weight if roomy else weight
        )
        if text:
            ink = "white" if shares[cell.conclusion] > 0.55 else style.INK
            axes.text(
                column, row, text, ha="center", va="center", size=8 if roomy else 6, color=ink
            )
    axes.pcolormesh(
        np.arange(columns + 1) - 0.5, np.arange(rows + 1) - 0.5, image, edgecolors="white"
    )
    axes.set_ylim(rows - 0.5, -0.5)
    box, under = axes.get_position(), 1.2 * (columns > 8) / grid_inches(grid)
    width = box.width - 0.11 - 0.11 * (not roomy)
    axes.set_position((box.x0 + 0.11, box.y0 + under * box.height, width, box.height * (1 - under)))
    for axis, keys, names in (
        (axes.yaxis, grid.rows, grid.row_inputs),
        (axes.xaxis, grid.columns, grid.column_inputs),
    ):
        places = range(0, len(keys), 1 + len(keys) // 82)
        labels = [" / ".join(style.cut(t, 27 // len(names)) for t in keys[n]) for n in places]
        axis.set_ticks(places, labels, size=style.SMALL if len(keys) <= 32 else 6.5)
        axis.set_label_text(style.cut(" / ".join(names), 90), size=style.SMALL, weight="bold")
    axes.tick_params(axis="x", labelrotation=90 * (columns > 8))
    axes.tick_params(length=0)
    if not roomy:
        order = sorted(levels, key=levels.__getitem__, reverse=True)
        keyed = order[:: 1 + (len(order) - 1) // MOST_IN_KEY]
        style.side_legend(axes, [(Patch(color=colours[name]), name) for name in keyed])
