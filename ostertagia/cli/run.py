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
    from ostertagia import simulate
    from ostertagia.report.words import words_for

    words = words_for(lang)
    loaded = scenario.load(lang)
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        result = simulate(loaded)
    tell_warnings(result.warnings(words), words)
    written = result.save(out, lang)

    heading = [words(loaded.name), result.caption(words)]
    say_result(heading, result.advice(words), result.overview(words), loaded.notice, written, words)
