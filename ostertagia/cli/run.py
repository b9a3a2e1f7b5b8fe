"""`ostertagia run`."""

import warnings

from ostertagia.cli import options
from ostertagia.cli.terminal import say_result, tell_warnings
from ostertagia.errors import InputWarning


def command(
    scenario: options.ScenarioOptions,
    out: options.Out = options.DEFAULT_OUT,
    lang: options.Lang = "en",
) -> None:
    """Run a scenario, and write its series, plot and report.

    Options replace the scenario's keys. With treatments, the untreated run is made too.
    """
    from ostertagia.analysis.run.result import simulate
    from ostertagia.report.page import run_advice, run_warnings
    from ostertagia.report.tables import measures_table, run_caption
    from ostertagia.report.words import words_for

    words = words_for(lang)
    loaded = scenario.load(lang)
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        result = simulate(loaded)
    tell_warnings(run_warnings(result, words), words)
    written = result.save(out, lang)

    heading = [words(loaded.name), run_caption(loaded, words)]
    table = measures_table(loaded.model, result.summary, words, headlines=True)
    say_result(heading, run_advice(result, words), table, loaded.notice, written, words)
