"""`ostertagia forecast`."""

from typing import Annotated

from typer import Option

from ostertagia.cli import options
from ostertagia.cli.terminal import say_result, tell_warnings

Today = Annotated[
    str | None,
    Option(metavar="DATE", help="The day of the forecast. Default: the weather's last day."),
]
Watch = Annotated[
    str | None, Option(metavar="SERIES", help="The count to watch. Default: the model's own.")
]
Threshold = Annotated[
    float | None,
    Option(metavar="N", help="Its level. Default: the scenario's trigger, or 200 eggs per g."),
]
Sample = Annotated[
    float, Option(metavar="P", help="Sample when this percentile of the years passes the level.")
]
Dose = Annotated[float, Option(metavar="P", help="Dose when this percentile does.")]


def command(
    scenario: options.ScenarioOptions,
    today: Today = None,
    years: options.Years = None,
    watch: Watch = None,
    threshold: Threshold = None,
    sample_percentile: Sample = 90,
    dose_percentile: Dose = 50,
    scheduler: options.Scheduler = None,
    lang: options.Lang = "en",
    out: options.Out = options.DEFAULT_OUT,
) -> None:
    """Continue this season's weather with every past year: the risk, and when to sample or dose.

    The scenario's own treatments are given as planned.
    """
    from ostertagia.analysis.cluster import workers_for
    from ostertagia.analysis.forecast.outlook import choose_rule, look_ahead
    from ostertagia.analysis.forecast.result import Forecast
    from ostertagia.report.words import words_for

    words, loaded = words_for(lang), scenario.load(lang, planning=True)
    rule = choose_rule(loaded, watch, threshold, sample_percentile, dose_percentile)
    with workers_for(scheduler) as workers:
        result = Forecast(look_ahead(loaded, today, years, rule, workers))
    tell_warnings(result.warnings(words), words)
    written = result.save(out, lang)
    heading = [words(loaded.name), result.caption(words)]
    say_result(heading, result.advice(words), result.overview(words), loaded.notice, written, words)
