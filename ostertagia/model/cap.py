"""Stopping a population that grows without bound."""

from typing import Any

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg
from ostertagia.model.batch import Batch


def check_cap(values: Any, cap: float, what: str, batch: Batch, day: int) -> None:
    """Refuse to go on if any of `values`, which count `what`, is over `cap` or not a number."""
    if not np.all(values <= cap):
        date = batch.runs[0].climate.date(day)
        cause = msg(
            "The population explodes: on {date} there are over {cap:.3g} {what}.",
            date=date,
            cap=cap,
            what=what,
        )
        mend = msg(
            "Give an earlier end, a smaller starting population, or rates that hold it back."
        )
        raise InputError(Problem(cause, mend))
