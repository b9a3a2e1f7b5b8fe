"""The plot of a forecast: the model's panels, as one line up to today and as bands after it."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ostertagia.analysis.forecast.bands import DANGER
from ostertagia.analysis.forecast.text import watched_column
from ostertagia.model import Array, Panel
from ostertagia.report import style
from ostertagia.report.events import draw_strip, events_of, mark_events
from ostertagia.report.words import Words

if TYPE_CHECKING:
    from ostertagia.analysis.forecast.result import Forecast

_PANEL_INCHES, _CHANCE_INCHES = 1.0, 0.65


def plot_forecast(forecast: "Forecast", words: Words) -> Figure:
    """Return the bands, with today, the doses, and the next dates to sample and dose."""
    scenario, rule = forecast.scenario, forecast.rule
    declared = list(scenario.panels)
    if rule and not any(rule.column in panel.columns for panel in declared):
        column = watched_column(forecast, rule)
        declared.append(Panel(column.label, column.unit, (column.name,)))
    drawn = [
        (panel, names)
        for panel in declared
        if (names := list(panel.lines(forecast.series)))
        and not (panel.optional and not any(forecast.series[name].any() for name in names))
    ]
    likely = [dose for dose in forecast.summary["treatments"] if dose["chance"] >= 0.5]
    events = events_of(
        {**forecast.findings, "treatments": likely, "end": str(scenario.end)},
        scenario.model.indoors,
    )
    danger = DANGER in forecast.series
    heights = [events.inches] * bool(events.rows) + [_CHANCE_INCHES] * danger
    key = words("Lines: medians. Bands: percentiles 25 to 75 (dark) and 10 to 90 (light).")
    figure, panels = style.stacked_panels(
        heights + [_PANEL_INCHES] * len(drawn),
        words(scenario.name),
        f"{forecast.caption(words)}. {key}",
        words(scenario.left_out),
    )
    if events.rows:
        draw_strip(panels.pop(0), events, words)
    days = style.day_place(scenario.start) + np.arange(len(forecast.bands), dtype=np.float64)
    for axes in panels:
        mark_events(axes, events)
        today = axes.axvline(style.day_place(forecast.today), color=style.PURPLE, linewidth=1.8)
    entries: list[tuple[Artist, str]] = [(today, words("Today"))]
    if danger:
        axes = panels[0]
        style.panel_title(axes, words("Chance of danger"))
        chance = 100 * forecast.bands[f"chance_{DANGER}"].to_numpy()
        axes.fill_between(days, 0, chance, color=style.VERMILION, alpha=0.6, linewidth=0)
        axes.set_ylim(0, 100)
        style.value_axis(axes, words("% of years"), words)
        axes.set_yticks([0, 50, 100])
        style.side_legend(axes, entries)
        entries = []
    for axes, (panel, names) in zip(panels[danger:], drawn, strict=True):
        style.side_legend(axes, entries + _draw_bands(axes, days, forecast, panel, names, words))
        entries = []
    style.date_axis(panels[-1], scenario.start, scenario.end, words)
    return style.finished(figure)


def _draw_bands(
    axes: Axes, days: Array, forecast: "Forecast", panel: Panel, names: list[str], words: Words
) -> list[tuple[Artist, str]]:
    bands, rule = forecast.bands, forecast.rule
    labels = forecast.scenario.model.line_labels(panel, names, words)
    if len(names) > len(style.COLOURS):
        names = sorted(names, key=lambda name: -bands[f"{name}_p90"].max())
    entries: list[tuple[Artist, str]] = []
    for name, colour in zip(names, style.COLOURS, strict=False):
        for low, high in (("p10", "p90"), ("p25", "p75")):
            edges = bands[f"{name}_{low}"].to_numpy(), bands[f"{name}_{high}"].to_numpy()
            axes.fill_between(days, *edges, color=colour, alpha=0.2, linewidth=0)
        (line,) = axes.plot(days, bands[f"{name}_median"].to_numpy(), color=colour, linewidth=1.5)
        entries.append((line, labels[name]))
    watched = rule if rule and rule.column in names else None
    level = watched.level if watched else forecast.findings.get(panel.threshold or "")
    if level is not None:
        line = axes.axhline(level, color=style.WARNING, linewidth=1, linestyle="dashdot")
        entries.append((line, words("Threshold, {value}", value=words.number(level, 6))))
        for text, date, marker, colour in (
            ("Sample, {date}", forecast.next_sample, "o", style.ORANGE),
            ("Treat, {date}", forecast.next_dose, "v", style.INK),
        ):
            if watched and date:
                (mark,) = axes.plot(style.day_place(date), level, marker, color=colour, ms=7)
                entries.append((mark, words(text, date=words.date(date))))
    if axes.dataLim.y0 >= 0:
        axes.set_ylim(0, 1.08 * axes.dataLim.y1 or 1)
    style.panel_title(axes, words(panel.title))
    style.value_axis(axes, words(panel.unit), words, log=panel.log)
    return entries
