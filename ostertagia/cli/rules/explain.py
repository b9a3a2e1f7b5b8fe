"""`ostertagia rules explain`."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ostertagia.cli import options
from ostertagia.cli.terminal import say, say_wrapped, say_written
from ostertagia.errors import InputError, Problem

if TYPE_CHECKING:
    from ostertagia.analysis.rules.rate_inputs import RateOnDay
    from ostertagia.report.words import Words

RateName = Annotated[
    str | None,
    Option(metavar="NAME", help="The scenario's rate that the rules are for, if it is not clear."),
]
Everything = Annotated[bool, Option("--all", help="Do not cut long lists short.")]


def command(
    subject: Annotated[
        str, Argument(metavar="FILE|RATE", help="A rule file; with --scenario, also a rate's name.")
    ],
    values: Annotated[
        list[str] | None, Argument(metavar="NAME=VALUE", help="The value of each input.")
    ] = None,
    scenario: Annotated[
        Path | None, Option(metavar="FILE", help="Take the inputs from a run of this scenario.")
    ] = None,
    date: Annotated[str | None, Option(metavar="DAY", help="The day, such as 2006-03-15.")] = None,
    rate: RateName = None,
    out: Annotated[Path | None, Option(metavar="PNG", help="Also draw it, in this file.")] = None,
    everything: Everything = False,
    lang: options.Lang = "en",
) -> None:
    """Show how rules come to their number, for given inputs or for one day of a run."""
    from ostertagia.analysis.rules.explain_text import MOST_LISTED, day_lines, explanation_lines
    from ostertagia.cli.rules.inputs import given_inputs
    from ostertagia.fuzzy import load_rules
    from ostertagia.fuzzy.explain import explain
    from ostertagia.fuzzy.one_output import only_output
    from ostertagia.report.words import words_for

    words, lead = words_for(lang), list[str]()
    if problems := _misuse(values, scenario, date, rate, out):
        raise InputError(*problems)
    if scenario is None or date is None:
        rules = load_rules(Path(subject))
        inputs = given_inputs([variable.name for variable in rules.inputs], values or [])
    else:
        day, lead = _day(subject, scenario, date, rate, words)
        lead += day_lines(day, words)
        if day.rate.rules is None:
            if out:
                cause = f"The rate '{subject}' is a {day.rate.kind}, so it has no rules to draw."
                raise InputError(Problem(cause, "Leave out --out."))
            say_lines(lead)
            return
        outputs = {output.name: output for output in day.rate.rules.outputs}
        output = outputs.get(day.rate.slot.name, day.rate.rules.outputs[0])
        rules, inputs = only_output(day.rate.rules, output), day.inputs
    explanation = explain(rules, inputs)
    if out:
        from ostertagia.analysis.rules.explain_plot import plot_explanation
        from ostertagia.files.output import write_file
        from ostertagia.report.style import png

        write_file(out, png(plot_explanation(explanation, words, " ".join(lead))))
    say_lines(lead)
    say(rules.file or rules.name)
    say()
    say_lines(
        explanation_lines(explanation, words, len(rules.rules) if everything else MOST_LISTED)
    )
    if out:
        say()
        say_written([out], words)


def say_lines(lines: Iterable[str]) -> None:
    """Print paragraphs; one that starts with spaces is an item of a list."""
    for line in lines:
        say_wrapped(line.strip(), "  - " if line.startswith(" ") else "")


def _misuse(
    values: list[str] | None,
    scenario: Path | None,
    date: str | None,
    rate: str | None,
    out: Path | None,
) -> list[Problem]:
    faults = [
        (scenario and not date, "--scenario needs a day.", "Add one, such as --date 2006-03-15."),
        ((date or rate) and not scenario, "--date and --rate need a run.", "Add --scenario FILE."),
        (scenario and values, "The run gives the inputs.", "Leave out NAME=VALUE, or --scenario."),
        (out and out.suffix.lower() != ".png", f"'{out}' is not a PNG file.", "End it in .png."),
    ]
    return [Problem(cause, mend) for found, cause, mend in faults if found]


def _day(
    subject: str, file: Path, date: str, rate: str | None, words: "Words"
) -> tuple["RateOnDay", list[str]]:
    from ostertagia.analysis.rules.effect import rate_for, with_rules
    from ostertagia.analysis.rules.rate_inputs import inputs_on
    from ostertagia.fuzzy import load_rules
    from ostertagia.scenario import load_scenario

    scenario, notes = load_scenario(file), []
    if not Path(subject).suffix:
        name = rate_for(scenario, name=subject)
    else:
        rules = load_rules(Path(subject))
        name = rate_for(scenario, rules, name=rate)
        if scenario.run.rates[name].rules != rules:
            scenario = with_rules(scenario, name, rules)
            notes.append(words("These rules take the place of the scenario's {rate}.", rate=name))
    found = inputs_on(scenario, date)
    if name not in found:
        raise InputError(Problem(f"The run has not used '{name}' by {date}.", "Try a later day."))
    if str(found[name].date) < date:
        notes.append(words("This rate is not worked out daily; its latest value is shown."))
    return found[name], notes
