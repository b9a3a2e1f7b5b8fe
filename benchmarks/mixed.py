"""Processor time of a run with both worms, as a multiple of the same run with Ostertagia alone.

The aim is at most 2.2. Run: python benchmarks/mixed.py
"""

import warnings
from collections.abc import Sequence
from functools import partial

import numpy as np
from herd_year import Job, calendars_by_years, timed

from ostertagia import load_scenario
from ostertagia.errors import InputWarning
from ostertagia.lifecycle import MODEL
from ostertagia.lifecycle.simulation import LifeCycle
from ostertagia.model import Batch, Run, Series

ROUNDS = 15


def uncompiled(runs: Sequence[Run]) -> Series:
    """Run as a first small job does, in plain Python."""
    cycle = LifeCycle(Batch(runs), None, compiled=False)
    cycle.advance(cycle.initial_state(), 0, cycle.batch.days)
    return cycle.outputs.series()


def report(title: str, job: Job, single: list[Run], mixed: list[Run]) -> None:
    """Print both times and their ratio. The two take turns, so that a busy spell hits both."""
    seconds = np.array(
        [[timed(job, runs, 1)[0] for runs in (single, mixed)] for _ in range(ROUNDS)]
    )
    one, both = 1000 * np.median(seconds, axis=0)
    ratio = np.median(seconds[:, 1] / seconds[:, 0])
    print(f"{title}: {one:.1f} ms alone, {both:.1f} ms mixed, {ratio:.2f} times as long")


def main() -> None:
    """Print the measurements."""
    warnings.simplefilter("ignore", InputWarning)
    single, mixed = (load_scenario(worms=worms) for worms in (MODEL.species[:1], MODEL.species))
    report("one year, all columns, uncompiled", uncompiled, [single.run], [mixed.run])
    batches = [calendars_by_years(each, 100, 20) for each in (single, mixed)]
    MODEL.measure(batches[0])  # From here on every job uses the compiled loop.
    report("one year, all columns, compiled", MODEL.run, [single.run], [mixed.run])
    report("100 calendars × 20 years, all measures", MODEL.measure, *batches)
    final_weight = partial(MODEL.measure, names=["final_weight_kg"])
    report("100 calendars × 20 years, final weight", final_weight, *batches)


if __name__ == "__main__":
    main()
