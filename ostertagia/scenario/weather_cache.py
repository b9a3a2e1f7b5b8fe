"""Weather that is read once, though its scenario is loaded anew for each change of a key."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

import pandas as pd

from ostertagia.weather import ReadOptions, Record, read_record

MOST_BYTES_KEPT = 2_000_000


@dataclass(frozen=True)
class _Asked:
    """All that a record depends on, so that no edit is missed. The folder does not count."""

    name: str
    content: bytes
    settings: str
    file: Path = field(compare=False)
    options: ReadOptions = field(compare=False)


def record_of(sources: list[Path | pd.DataFrame], options: ReadOptions) -> Record:
    """Return what `read_record` does, from memory if it has lately read the same small file."""
    file, content = sources[0], b""
    if len(sources) == 1 and isinstance(file, Path):
        with suppress(OSError, ValueError):
            small = file.is_file() and file.stat().st_size <= MOST_BYTES_KEPT
            content = file.read_bytes() if small else b""
    # Other text may warn of its encoding, and must do so each time.
    if not (isinstance(file, Path) and content and content.isascii()):
        return read_record(sources, options)
    kept = _read(_Asked(file.name, content, repr(options), file, options))
    subdaily = None if kept.subdaily is None else kept.subdaily.copy()
    own = str(file)
    return replace(kept, daily=kept.daily.copy(), subdaily=subdaily, name=own, files=(own,))


@lru_cache(maxsize=8)
def _read(asked: _Asked) -> Record:
    return read_record([asked.file], asked.options)
