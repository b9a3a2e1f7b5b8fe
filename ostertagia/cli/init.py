"""`ostertagia init`."""

import os
import shlex
import subprocess
from pathlib import Path
from typing import Annotated

from typer import Argument

from ostertagia.cli import options
from ostertagia.cli.terminal import say, say_written
from ostertagia.language import msg


def command(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder to fill; made if absent.")],
    model: options.Model = None,
    preset: options.Preset = None,
) -> None:
    """Write a scenario to edit, with its weather and rule files.

    No file is overwritten.
    """
    from ostertagia.scenario.starter import SCENARIO, write_starter

    say_written(write_starter(folder, model, preset))
    file = str(folder / SCENARIO)
    words = ["ostertagia", "run", os.curdir + os.sep + file if file.startswith("-") else file]
    say()
    say(msg("Edit the scenario, then run it:"))
    say(f"  {subprocess.list2cmdline(words) if os.name == 'nt' else shlex.join(words)}")
