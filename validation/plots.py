"""Predicted against observed, for the manual."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import DateFormatter, MonthLocator
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, ScalarFormatter

from validation.studies import Point, Study

BLUE, ORANGE = "#0072B2", "#D55E00"
COLOURS = {"ostertagia": BLUE, "cooperia": ORANGE}


def counts(herds: Sequence[Study], point: Point, rows: pd.DataFrame) -> Figure:
    """Return each herd's counts by worm, under the fitted curves."""
    figure = Figure(figsize=(12, 6), layout="constrained")
    for axes, herd in zip(figure.subplots(2, 4).flat, herds, strict=True):
        scenario, source = herd.scenario, herd.results([point])[0][0].source
        dates, series = pd.date_range(scenario.start, scenario.end), herd.series([point])
        for worm, colour in COLOURS.items():
            own = rows[(rows.source == source) & (rows.kind == f"epg_{worm}")]
            days, name = dates[own.label.str.removeprefix("day ").astype(int)], worm.capitalize()
            axes.plot(dates, series[f"epg_{worm}"][0], color=colour, label=f"{name}: fit")
            axes.plot(days, own.observed, "o", color=colour, markersize=4, label="counted")
            axes.plot(days, own.left_out, "x", color=colour, label="predicted, herd left out")
        for dose in scenario.run.calendar.doses:
            axes.axvline(dates[dose.day], color="grey", linewidth=0.8, label="Dose")
        age = scenario.run.setup.herd.age_months
        axes.set_title(f"{source}\n{scenario.start.year}, {age:g} months old", fontsize=10)
        axes.set_ylabel("Eggs per g")
        axes.xaxis.set(major_locator=MonthLocator(interval=2), major_formatter=DateFormatter("%b"))
        axes.spines[["top", "right"]].set_visible(False)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=7)
    return figure


def trials(rows: pd.DataFrame) -> Figure:
    """Return each trial's weight advantage, and its other quantities, with the trial left out."""
    figure = Figure(figsize=(12, 7), layout="constrained")
    panels = figure.subplot_mosaic("AB;AC", width_ratios=(1.5, 1))
    weights = rows[rows.kind.isin(["weight", "no_effect", "out_of_scope"])].sort_values("observed")
    axes = panels["A"]
    axes.hlines(weights.label, weights.observed / 2, weights.observed * 2, "#DDDDDD", linewidth=7)
    axes.plot(weights.observed, weights.label, "o", color="black", label="Observed")
    axes.plot(weights.left_out, weights.label, "x", color=ORANGE, label="Predicted, trial left out")
    axes.set(xlabel="Weight advantage (kg); grey is within a factor of two", xlim=(-2, 72))
    axes.tick_params(axis="y", labelsize=8)
    axes.legend(loc="lower right")
    _scatter(
        panels["B"], rows[rows.kind == "peak_epg"], "Peak count (eggs per g)", [100, 300, 1000]
    )
    heavy = rows[rows.kind.isin(["peak_l3_per_kg_dm", "worms", "reached"])]
    _scatter(panels["C"], heavy, "L3 per kg, and worms", [5000, 20_000, 150_000])
    return figure


def _scatter(axes: Axes, rows: pd.DataFrame, title: str, ticks: list[float]) -> None:
    low, high = ticks[0], ticks[-1]
    axes.fill_between([low, high], [low / 2, high / 2], [low * 2, high * 2], color="#EEEEEE")
    axes.loglog(rows.observed, rows.left_out, "x", color=ORANGE)
    for row in rows.itertuples():
        axes.annotate(f" {row.label}"[:30], (row.observed, row.left_out), fontsize=6, clip_on=True)
    axes.set(title=title, xlabel="Observed", ylabel="Predicted, left out")
    axes.set(xlim=(low, high * 1.8), ylim=(low, high))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set(ticks=ticks, major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
