"""JSON that every parser reads."""

import json
import math
from collections.abc import Mapping

import numpy as np


def json_text(data: object) -> str:
    """Return data as indented JSON, with null for NaN and infinity, which JSON does not have."""
    return json.dumps(_plain(data), indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def _plain(value: object) -> object:
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
