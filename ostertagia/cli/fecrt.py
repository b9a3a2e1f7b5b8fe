"""`ostertagia fecrt`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ostertagia.cli import options
from ostertagia.cli.terminal import say, say_table, say_wrapped, say_written


def command(
    file: Annotated[
        Path, Argument(metavar="FILE", help="Eggs per g: animal, before, after, and any group.")
    ],
    protocol: Annotated[
        str, Option(metavar="clinical|research", help="A lower threshold of 90 % or of 95 %.")
    ] = "clinical",
    sensitivity: Annotated[
        float | None,
        Option(metavar="EPG", help="Eggs per g for each egg seen. Default: from the counts."),
    ] = None,
    lang: options.Lang = "en",
    out: Annotated[
        Path | None, Option(metavar="DIR", help="A folder for the table and the plot.")
    ] = None,
) -> None:
    """Test whether a drug still works, from egg counts before and after it.

    The faecal egg count reduction test, with the WAAVP 2023 verdict for cattle.
    """
    from ostertagia.analysis.fecrt.result import fecrt
    from ostertagia.report.words import words_for

    words = words_for(lang)
    result = fecrt(file, protocol, sensitivity)
    written = result.save(out, lang) if out else []

    say_wrapped(result.caption(words))
    say()
    say_table(result.shown(words))
    for finding, line in result.findings(words):
        say()
        say_wrapped(finding, "- ")
        if line:
            say(f"  {words('For a scenario, which applies it to every worm alike:')}")
            say(f"    {line}")
    say()
    for note in result.notes(words):
        say_wrapped(note)
    if written:
        say()
        say_written(written, words)
