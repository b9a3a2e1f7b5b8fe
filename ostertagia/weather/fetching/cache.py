"""Answers kept on disk. An entry is a checksum, the time of the download, and the answer."""

import datetime as dt
import os
import warnings
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from platformdirs import user_cache_path

from ostertagia.errors import InputError, InputWarning
from ostertagia.files.output import write_file
from ostertagia.language import msg

FOLDER_VARIABLE = "OSTERTAGIA_CACHE"


def entry_for(url: str, folder: str | Path | None) -> Path:
    """Return where the answer to a request is kept."""
    root = folder or os.environ.get(FOLDER_VARIABLE) or user_cache_path("ostertagia", False)
    return Path(root, "weather", sha256(url.encode()).hexdigest())


def recall(entry: Path) -> tuple[bytes, dt.datetime] | None:
    """Return an answer and when it came, or None if the entry is absent or damaged."""
    with suppress(OSError, ValueError):
        checksum, content = entry.read_bytes().split(b"\n", 1)
        if checksum == sha256(content).hexdigest().encode():
            time, body = content.split(b"\n", 1)
            return body, dt.datetime.fromisoformat(time.decode())
    return None


def keep(entry: Path, body: bytes, time: dt.datetime) -> None:
    """Store an answer whole or not at all. A cache that cannot be written costs only a warning."""
    content = time.isoformat().encode() + b"\n" + body
    try:
        write_file(entry, sha256(content).hexdigest().encode() + b"\n" + content)
    except InputError as error:
        warnings.warn(
            msg("The download is not cached. {error}", error=error.message),
            InputWarning,
            stacklevel=2,
        )
