"""What a measure hangs on: Morris's elementary effects and Sobol's indices, through SALib."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ostertagia.analysis.sensitivity.ranges import Ranges, Varied, Wanted
from ostertagia.analysis.workers import Workers
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.model import Array, Measure, Model
from ostertagia.scenario import Scenario
from ostertagia.scenario.quantities import Values, Variations
from ostertagia.treatment.calendar import UNTREATED

USUAL_SAMPLES = {"morris": 10, "sobol": 64}
SCREENING_SAMPLES = 6
"""Morris's paths, when they only choose what Sobol's method is given."""
LEADING_RATES, LEADING_TERMS = 3, 6
LEVELS = 4
MOST_RUNS = 200_000
RUNS_PER_JOB = 120
ROUNDING = 1e-9
"""A measure whose range is within this share of its size does not move."""
MOST_VALUES_SHOWN = 6

_INDICES = {
    "morris": {"effect": "mu_star", "margin": "mu_star_conf", "mu": "mu", "sigma": "sigma"},
    "sobol": {"effect": "ST", "margin": "ST_conf", "first": "S1", "first_margin": "S1_conf"},
}


@dataclass(frozen=True)
class Effect:
    """`effect` is Morris's mu* or Sobol's total index; a margin is half a 95 % interval."""

    varied: Varied
    effect: float
    margin: float
    mu: float = math.nan
    sigma: float = math.nan
    first: float = math.nan
    first_margin: float = math.nan


@dataclass(frozen=True)
class Stage:
    """One design of runs, and its effects, the largest first. If none `moves`, all are NaN."""

    name: str
    method: str
    samples: int
    runs: int
    lowest: float
    highest: float
    moves: bool
    effects: tuple[Effect, ...]


@dataclass(frozen=True)
class Study:
    """The stages of one analysis. `usual` is the measure with nothing varied."""

    scenario: Scenario
    measure: Measure
    usual: float
    spread: float
    seed: int
    untreated: bool
    stages: tuple[Stage, ...]


def analyse(
    scenario: Scenario,
    vary: Wanted = None,
    *,
    method: str = "morris",
    measure: str | None = None,
    spread: float = 0.2,
    samples: int | None = None,
    untreated: bool = False,
    seed: int = 0,
    jobs: int | None = None,
    announce: Callable[[int], None] = lambda runs: None,
) -> Study:
    """Vary the numbers named; or else screen whole rates, and then the terms of the leading ones.

    Before any run, `announce` is given the most that there will be.
    """
    scenario.refuse_looking_ahead()
    if untreated:
        scenario = replace(scenario, run=replace(scenario.run, calendar=UNTREATED))
    measures = {each.name: each for each in scenario.model.measures}
    name = measure or _usual_measure(scenario.model)
    problems = list(_faults(method, spread, samples, seed))
    if name not in measures:
        problems.append(Problem(f"The model has no measure '{name}'.", suggest(name, measures)))
    ranges, names = Ranges(scenario, spread), [vary] if isinstance(vary, str) else vary or ()
    try:
        chosen = ranges.chosen(names if isinstance(names, Mapping) else dict.fromkeys(names))
    except InputError as error:
        problems += error.problems if 0 < spread < 1 else ()
    if problems:
        raise InputError(*problems)
    samples = samples or USUAL_SAMPLES[method]
    paths = samples if method == "morris" else SCREENING_SAMPLES
    terms = {} if chosen else {slot: ranges.terms(slot) for slot in scenario.run.rates}
    rates = [] if chosen else ranges.whole_rates()
    if not chosen and not rates:
        raise InputError(Problem("The scenario has no rate to vary.", "Name numbers with --vary."))
    if chosen:
        most = _runs(method, samples, len(chosen))
    else:
        most_terms = sum(sorted(map(len, terms.values()))[-LEADING_RATES:])
        most = _runs("morris", paths, len(rates)) + _runs("morris", paths, most_terms)
        most += _runs(method, samples, LEADING_TERMS) if method == "sobol" else 0
    if most > MOST_RUNS:
        cause = f"This would take {most:,} runs, and the limit is {MOST_RUNS:,}."
        raise InputError(Problem(cause, "Give fewer --samples, or vary fewer numbers."))
    with Workers(jobs) as workers:
        announce(most)
        usual = float(scenario.model.measure([scenario.run], [name])[name][0])
        sampler = _Sampler(scenario, name, seed, workers)
        if chosen:
            stages = [sampler.stage("chosen", method, samples, chosen)]
        else:
            stages = [sampler.stage("rates", "morris", paths, rates)]
            leading = [terms[v.rate] for v in _moving(stages[0]) if terms.get(v.rate)]
            if inner := [term for group in leading[:LEADING_RATES] for term in group]:
                stages.append(sampler.stage("terms", "morris", paths, inner))
            if method == "sobol" and (best := _moving(stages[-1])[:LEADING_TERMS]):
                stages.append(sampler.stage("leading", method, samples, best))
    return Study(scenario, measures[name], usual, spread, seed, untreated, tuple(stages))


def _usual_measure(model: Model) -> str:
    """Prefer what a trial counts, and then a harm: a yield hangs on more than the pest."""
    if counted := [each.name for each in model.measures if each.column == model.counted]:
        return counted[0]
    goals = sorted(model.goals.values(), key=lambda goal: goal.maximise)
    return goals[0].measure if goals else model.measures[0].name


def _faults(method: str, spread: float, samples: int | None, seed: int) -> Iterator[Problem]:
    if method not in USUAL_SAMPLES:
        yield Problem(f"There is no method '{method}'.", "Choose morris or sobol.")
    if not 0 < spread < 1:
        yield Problem(f"The spread is {spread:g}.", "Give a share above 0 and below 1, as 0.2.")
    if samples is not None and samples < 4:
        yield Problem(f"{samples} samples are too few for an interval.", "Give 4 or more.")
    elif samples and method == "sobol" and samples & (samples - 1):
        mend = f"Give a power of 2, such as {1 << samples.bit_length()}."
        yield Problem(f"Sobol's sequence is not balanced with {samples} samples.", mend)
    if not 0 <= seed < 2**31:
        yield Problem(f"The seed is {seed}.", f"Give a whole number from 0 to {2**31 - 1}.")


def _runs(method: str, samples: int, numbers: int) -> int:
    return samples * (numbers + (1 if method == "morris" else 2)) if numbers else 0


def _moving(stage: Stage) -> list[Varied]:
    return [each.varied for each in stage.effects if each.effect > 0]


@dataclass(frozen=True)
class _Sampler:
    scenario: Scenario
    measure: str
    seed: int
    workers: Workers

    def stage(self, name: str, method: str, samples: int, varied: Sequence[Varied]) -> Stage:
        from SALib.analyze import morris, sobol
        from SALib.sample.morris import sample as morris_sample
        from SALib.sample.sobol import sample as sobol_sample

        names = [each.name for each in varied]
        problem = {"num_vars": len(names), "names": names, "bounds": [[0, 1]] * len(names)}
        # SALib takes a seed of 0 for none.
        options: dict[str, Any] = {"seed": self.seed + 1}
        options |= {"num_levels": LEVELS} if method == "morris" else {"calc_second_order": False}
        unit = (morris_sample if method == "morris" else sobol_sample)(problem, samples, **options)
        low, high = np.array([(each.low, each.high) for each in varied]).T
        points = (low + unit * (high - low)).clip(low, high).tolist()
        found = self._measured([dict(zip(names, point, strict=True)) for point in points])
        moves = bool(np.ptp(found) > ROUNDING * np.abs(found).max())
        effects = [Effect(each, math.nan, math.nan) for each in varied]
        if moves:
            if method == "morris":
                indices = morris.analyze(problem, unit, found, num_resamples=1000, **options)
            else:
                indices = sobol.analyze(problem, found, num_resamples=1000, **options)
            effects = [
                Effect(each, **{ours: float(indices[k][i]) for ours, k in _INDICES[method].items()})
                for i, each in enumerate(varied)
            ]
            effects.sort(key=lambda each: -each.effect)
        lowest, highest = float(found.min()), float(found.max())
        return Stage(name, method, samples, len(found), lowest, highest, moves, tuple(effects))

    def _measured(self, points: Sequence[Values]) -> Array:
        # Cut by size alone, so that no number depends on how many workers there are.
        pieces = math.ceil(len(points) / RUNS_PER_JOB)
        size = math.ceil(len(points) / (pieces + pieces % 2 if pieces > 1 else 1))
        jobs = [
            (self.scenario, self.measure, points[first : first + size])
            for first in range(0, len(points), size)
        ]
        parts = []
        for part in self.workers.map(_measure_job, jobs):
            if isinstance(part, tuple):
                raise InputError(*part)
            parts.append(part)
        found = np.concatenate(parts)
        if missing := int((~np.isfinite(found)).sum()):
            cause = f"'{self.measure}' has no value in {missing} of {len(found)} runs."
            mend = "Leaving those out would bias the result; choose another --measure."
            raise InputError(Problem(cause, mend))
        return found


def _measure_job(job: tuple[Scenario, str, Sequence[Values]]) -> Array | tuple[Problem, ...]:
    """Return the measure of each sample, or the problems of the first that cannot be run."""
    scenario, measure, points = job
    variations = Variations(scenario)

    def measured(some: Sequence[Values]) -> Array:
        return scenario.model.measure(variations.runs(some), [measure])[measure]

    try:
        return measured(points)
    except InputError as whole:
        for point in points:
            try:
                measured([point])
            except InputError as error:
                return (*error.problems, _failed_sample(point, str(error)))
        return tuple(whole.problems)


def _failed_sample(point: Values, error: str) -> Problem:
    names = [n for n in point if n.startswith("rates.") and f"'{n.split('.')[1]}'" in error]
    values = [f"{name} = {point[name]:.4g}" for name in names or point]
    shown = values[:MOST_VALUES_SHOWN] + ["..."] * (len(values) > MOST_VALUES_SHOWN)
    mend = "Leaving it out would bias the result. Mend the rate, or narrow --spread or --vary."
    return Problem(f"That arose in the sample with {', '.join(shown)}.", mend)
