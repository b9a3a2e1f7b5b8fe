"""Finished blocks kept on disk, so that an interrupted map resumes."""

import datetime as dt
import io
import json
import zipfile
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ostertagia.analysis.maps.cells import BlockResult, Tally
from ostertagia.files.output import write_file
from ostertagia.language import Option
from ostertagia.model import Message

FOLDER = ".map-blocks"


@dataclass(frozen=True)
class KeptBlocks:
    """The blocks of one map. Their names hold its `fingerprint`, so no other map reads them."""

    out: Path
    fingerprint: str

    def keep(self, block: range, done: BlockResult) -> None:
        """Write a block, whole or not at all."""
        tally = vars(done.tally) | {"clipped": list(done.tally.clipped.items())}
        buffer = io.BytesIO()
        np.savez(buffer, values=done.values, tally=json.dumps(_encoded(tally)))
        write_file(self._path(block), buffer.getvalue())

    def find(self, block: range) -> BlockResult | None:
        """Return a block, or None if it is missing or damaged."""
        try:
            # Reading checks the archive's own checksums.
            with np.load(io.BytesIO(self._path(block).read_bytes()), allow_pickle=False) as kept:
                values, tally = kept["values"], json.loads(str(kept["tally"]), object_hook=_decoded)
        except (OSError, EOFError, ValueError, KeyError, zipfile.BadZipFile):
            return None
        clipped = Counter({(rate, name): count for (rate, name), count in tally["clipped"]})
        empty, doubtful = Counter(tally["empty"]), Counter(tally["doubtful"])
        return BlockResult(values, Tally(empty, doubtful, tally["examples"], clipped))

    def _path(self, block: range) -> Path:
        return self.out / FOLDER / f"{self.fingerprint}-{block.start}-{block.stop}.npz"


def clear_blocks(out: Path) -> None:
    """Remove the blocks in a folder: those of this map, and any that an earlier one left."""
    with suppress(OSError):
        for path in (*(out / FOLDER).glob("*-*-*.npz"), *(out / FOLDER).glob(".*.tmp")):
            path.unlink()
        (out / FOLDER).rmdir()


def _encoded(value: object) -> object:
    """Return a value as JSON data. A message is a `str`, which `json` would write as English."""
    if isinstance(value, Message):
        return {"$message": _encoded(list(vars(value).values()))}
    if isinstance(value, Option):
        return {"$option": _encoded([value.keyword, value.value, value.under])}
    if isinstance(value, dict):
        return {key: _encoded(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_encoded(each) for each in value]
    if isinstance(value, dt.date):
        return {"$date": value.isoformat()}
    return value.item() if isinstance(value, np.generic) else value


def _decoded(value: dict[str, Any]) -> object:
    if "$message" in value:
        return Message(*value["$message"])
    if "$option" in value:
        return Option(*value["$option"])
    return dt.date.fromisoformat(value["$date"]) if "$date" in value else value
