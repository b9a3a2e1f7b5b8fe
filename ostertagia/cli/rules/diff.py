"""`ostertagia rules diff`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ostertagia.cli import options
from ostertagia.cli.rules.explain import Everything, RateName, say_lines
from ostertagia.cli.terminal import say, say_table, say_wrapped, say_written
from ostertagia.errors import InputError, Problem


def command(
    old: Annotated[Path, Argument(metavar="OLD", help="A rule file.")],
    new: Annotated[Path, Argument(metavar="NEW", help="Another version, in any format.")],
    scenario: Annotated[
        Path | None, Option(metavar="FILE", help="Also run this scenario with each version.")
    ] = None,
    rate: RateName = None,
    out: Annotated[Path | None, Option(metavar="DIR", help="Also draw it, in this folder.")] = None,
    everything: Everything = False,
    lang: options.Lang = "en",
) -> None:
    """Show what changed between two rule files, and what that does to the result."""
    from ostertagia.analysis.rules import diff_text
    from ostertagia.analysis.rules.effect import rule_effect
    from ostertagia.files.output import write_files
    from ostertagia.fuzzy import compare, load_rules
    from ostertagia.report.tables import run_caption
    from ostertagia.report.words import words_for
    from ostertagia.scenario import load_scenario

    words, versions, problems = words_for(lang), [], list[Problem]()
    if rate and not scenario:
        problems.append(Problem("--rate needs a run.", "Add --scenario FILE."))
    for file in (old, new):
        try:
            versions.append(load_rules(file))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    before, after = versions
    changes, shifts = compare.changes(before, after), compare.shifts(before, after)
    most = len(changes) if everything else diff_text.MOST_LISTED
    say_lines([*diff_text.change_lines(changes, words, most), ""])
    say_lines(diff_text.shift_lines(shifts, words))
    effect = rule_effect(load_scenario(scenario), before, after, rate) if scenario else None
    if effect:
        run = effect.after.scenario
        say()
        say_wrapped(f"{effect.rate}: {run_caption(run, words)}")
        say_table(diff_text.effect_table(effect, words))
        say_lines(["", words(run.notice)] if run.notice else [])
    if out and (shifts or effect):
        from ostertagia.analysis.rules.diff_plot import plot_effect, plot_shifts
        from ostertagia.report.style import png

        files = {"response.png": png(plot_shifts(before, after, shifts, words))} if shifts else {}
        files |= {"effect.png": png(plot_effect(effect, words))} if effect else {}
        write_files(out, files)
        say()
        say_written([out / name for name in files], words)
