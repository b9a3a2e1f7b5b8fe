"""The one way in which a result is saved: all its files or none, and never over an input."""

import secrets
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import pandas as pd

from ostertagia.errors import InputError, Problem
from ostertagia.files.output import csv_text, refuse_replacing, write_files
from ostertagia.language import msg
from ostertagia.report.strict_json import json_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Content: TypeAlias = "str | bytes | pd.DataFrame | Mapping[str, object] | Figure | None"
"""What a file holds. A table is written as CSV without its index, a mapping as JSON and a figure
as PNG. None removes the file of that name, which an earlier result left."""

Files: TypeAlias = Mapping[str, Content]


class Savable(ABC):
    """A result with a `save` method. It says what its `_files` are, and which were its `_inputs`.

    The inputs of a scenario are `ostertagia.scenario.writing.input_files(scenario)`.
    """

    @abstractmethod
    def _files(self, folder: Path, lang: str) -> Files:
        """Return what is to be written in a folder, by file name."""

    @abstractmethod
    def _inputs(self) -> Iterable[str | Path | None]:
        """Return the files that the result was made from. None stands for data in no file."""

    def save(self, folder: str | Path, lang: str = "en") -> list[Path]:
        """Write the files that the command writes: all of them, or none.

        Parameters
        ----------
        folder
            Where to write them. It is made if it is missing.
        lang
            The language of reports and plots: "en" or "es".

        Returns
        -------
        list of Path
            The files written.

        Raises
        ------
        InputError
            If a file cannot be written, or would replace an input. Nothing is changed then.
        """
        files = self._files(Path(folder), lang)
        inputs = [Path(path) for path in self._inputs() if path]
        refuse_replacing(inputs, [Path(folder, name) for name in files])
        encoded = {name: _encoded(each) for name, each in files.items() if each is not None}
        with ExitStack() as removals:
            for name in files.keys() - encoded.keys():
                removals.enter_context(_removed(Path(folder, name)))
            return write_files(folder, encoded)


def _encoded(content: "str | bytes | pd.DataFrame | Mapping[str, object] | Figure") -> str | bytes:
    if isinstance(content, str | bytes):
        return content
    if isinstance(content, pd.DataFrame):
        return csv_text(content)
    if isinstance(content, Mapping):
        return json_text(content)
    from ostertagia.report.style import png

    return png(content)


@contextmanager
def _removed(stale: Path) -> Iterator[None]:
    """Remove a file of an earlier run, and put it back if the block fails."""
    aside = stale.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        stale.rename(aside)
    except OSError as error:
        cause = msg(
            "This file of an earlier run cannot be removed ({strerror}).", strerror=error.strerror
        )
        mend = msg("Close it if it is open elsewhere, or choose another folder.")
        raise InputError(Problem(cause, mend, str(stale))) from None
    try:
        yield
    except BaseException:
        aside.rename(stale)
        raise
    with suppress(OSError):
        aside.unlink()
