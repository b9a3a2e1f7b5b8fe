"""The plot of a weather record, with its gaps and doubtful values."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from ostertagia.report import style
from ostertagia.report.events import shade_days
from ostertagia.report.words import Words
from ostertagia.weather.quality import Suspect


def plot_record(
    daily: pd.DataFrame,
    doubts: Sequence[Suspect],
    title: str,
    caption: str,
    warnings: Sequence[str],
    words: Words,
) -> Figure:
    """Return temperature and rain by day, with gaps shaded and doubtful values marked."""
    figure, (warmth, rain) = style.stacked_panels([2.4, 2.0], title, caption, " ".join(warnings))
    start, end = daily.index[0].date(), daily.index[-1].date()
    days = style.day_place(start) + np.arange(len(daily))
    width = 0.9 if len(daily) < 2000 else 0.4

    (line,) = warmth.plot(days, daily["tmean"], color=style.VERMILION, linewidth=width)
    entries: list[tuple[Artist, str]] = [(line, words("Mean temperature"))]
    if (daily["tmin"] + daily["tmax"]).notna().any():
        band = warmth.fill_between(days, daily["tmin"], daily["tmax"], linewidth=0)
        band.set(color=style.VERMILION, alpha=0.25)
        entries.append((band, words("Daily range")))
    wet = (daily["rain"] > 0).to_numpy()
    bars = rain.vlines(days[wet], 0, daily["rain"][wet], color=style.BLUE, linewidth=width + 0.2)
    rain.set_ylim(0, 1.15 * daily["rain"].fillna(0).clip(lower=10).max())

    rain_entries: list[tuple[Artist, str]] = [(bars, words("Rain"))]
    for axes, column, name, unit, keys in (
        (warmth, "tmean", "Temperature", "°C", entries),
        (rain, "rain", "Rain", "mm a day", rain_entries),
    ):
        if (missing := daily[column].isna().to_numpy()).any():
            keys.append((shade_days(axes, days[0], missing, style.GREY), words("Missing")))
        own = [each for each in doubts if (each.column == "rain") == (column == "rain")]
        if own:
            middles = [
                (style.day_place(each.first) + style.day_place(each.last)) / 2 for each in own
            ]
            across = axes.get_xaxis_transform()
            (marks,) = axes.plot(middles, [0.97] * len(own), "v", transform=across)
            marks.set(color=style.INK, markersize=5)
            keys.append((marks, words("Suspect or impossible")))
        style.panel_title(axes, words(name))
        style.value_axis(axes, words(unit), words)
        style.side_legend(axes, keys)
    style.date_axis(rain, start, end, words)
    return style.finished(figure)
