"""The state of reading one scenario: its period, and the faults and notes found so far."""

import datetime as dt
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ostertagia.errors import Code, InputError, Problem
from ostertagia.files.document import Document, KeyPath
from ostertagia.language import msg


@dataclass
class Reading:
    """Gathers every fault of a scenario, so that the user sees them all at once."""

    document: Document
    folder: Path
    start: dt.date = dt.date.min
    end: dt.date = dt.date.max
    season_starts: tuple[int, ...] = (0,)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    hashes: dict[str, str] = field(default_factory=dict)

    @property
    def days(self) -> int:
        """The length of the run, both ends included."""
        return (self.end - self.start).days + 1

    @property
    def season_days(self) -> int:
        """The length of one season. The scenario's dates describe the first."""
        return self.days - self.season_starts[-1]

    def each_season(self, day: int) -> list[int]:
        """Return a day of the first season, and the same day of each later one."""
        return [first + day for first in self.season_starts]

    def fault(self, at: KeyPath, cause: str, mend: str = "", code: Code | None = None) -> None:
        """Record a fault at a key."""
        self.problems.append(self.document.problem(at, cause, mend, code))

    def warn(self, at: KeyPath, cause: str, outcome: str) -> None:
        """Record that a key is used, but not quite as given."""
        self.warnings.append(self.document.problem(at, cause, outcome).message)

    @contextmanager
    def collect(self) -> Iterator[None]:
        """Record the faults that the block raises, and go on."""
        try:
            yield
        except InputError as error:
            self.problems.extend(error.problems)

    def stop_on_faults(self) -> None:
        """Raise the faults found so far, in the order of their lines."""
        if self.problems:
            raise InputError(*sorted(self.problems, key=lambda p: (p.file or "", p.line or 0)))

    def is_override(self, at: KeyPath) -> bool:
        """Tell whether a value came from an option or a keyword, and not from the file."""
        return self.document.line(at) == 0

    def folder_of(self, at: KeyPath) -> Path:
        """Return the folder that a path at this key is relative to."""
        return Path() if self.is_override(at) else self.folder

    def file(self, given: str | Path, at: KeyPath) -> Path:
        """Return the path of a file that a key names."""
        return self.folder_of(at) / Path(str(given).replace("\\", "/"))

    def record(self, role: str, content: bytes) -> None:
        """Keep the hash of an input, for the summary."""
        self.hashes[role] = hashlib.sha256(content).hexdigest()

    def day(self, date: dt.date, at: KeyPath) -> int | None:
        """Return a date as a day of the run, or None, with a fault, if it is outside.

        Cutting a run short with an option only leaves out the file's later events.
        """
        end = self.start + dt.timedelta(days=self.season_days - 1)
        if self.start <= date <= end:
            return (date - self.start).days
        cause = msg(
            "{date} is outside the run, {start} to {end}.", date=date, start=self.start, end=end
        )
        if date > end and self.is_override(("end",)) and not self.is_override(at):
            self.warn(at, cause, msg("It is left out."))
        else:
            mend = msg("Change the date, or the run's start or end.")
            self.fault(at, cause, mend, Code.OUTSIDE_RUN)
        return None
