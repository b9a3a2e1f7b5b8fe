"""What sprays do (Pedroza Meza 2021, §5.2). The thesis does not say how they enter eq. 3.4.

Assumed: a spray kills the share C0 at 00:00, and then adds the death rate C0 exp(-p t) of eq. 5.1.
"""

import math
from collections.abc import Mapping

import numpy as np

from ostertagia.model import Array, Batch, Due
from ostertagia.species.psyllid.settings import draws_of

STAGES = ("adults", "immatures")
_ROWS = {"immatures": slice(0, 1), "adults": slice(1, 4)}


class Spraying:
    """A batch's sprays. `residue` by stage, and the share of `laying` left, are (days, runs)."""

    def __init__(self, batch: Batch) -> None:
        self._due = Due(batch)
        draws = [draws_of(run) for run in batch.runs]
        self._drawn = {stage: np.array([getattr(d, stage) for d in draws]) for stage in STAGES}
        self.residue = {stage: np.zeros((batch.days, batch.size)) for stage in STAGES}
        self.laying = np.ones((batch.days, batch.size))

    def give_due(self, day: int, psyllids: Array, samples: Mapping[str, Array]) -> None:
        """Apply the day's sprays to `psyllids`, which is (4, runs).

        Psyllids mix freely, so spraying a share of the grove kills that share of the usual kill.
        """
        for dose, runs, shares in self._due.on(day, samples):
            product = dose.product
            left = product.residue[: len(self.laying) - day, None].copy()
            if decay := product.decay_per_day:  # The mean of each day, not its first moment.
                left[product.persistence_days :] *= -math.expm1(-decay) / decay
            for stage, rows in _ROWS.items():
                efficacy = product.efficacy.get(stage, 0.0) * self._drawn[stage][runs]
                kill = shares * np.minimum(efficacy, 1)
                psyllids[rows, runs] *= 1 - kill
                psyllids[rows.start, runs] += shares * product.adds.get(stage, 0.0)
                self.residue[stage][day : day + len(left), runs] += left * kill
                if stage == "adults":
                    self.laying[day : day + product.egg_suppression_days, runs] *= 1 - kill
