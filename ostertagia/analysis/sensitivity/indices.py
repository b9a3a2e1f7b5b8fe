"""Sensitivity indices: Morris's elementary effects and Sobol's indices."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ostertagia.analysis.sensitivity import sobol
from ostertagia.analysis.sensitivity.evaluation import Evaluator
from ostertagia.analysis.sensitivity.ranges import Ranges, Varied, Wanted
from ostertagia.analysis.workers import Workers
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.language import Option, msg
from ostertagia.model import Array, Measure, Model
from ostertagia.scenario import Scenario

USUAL_SAMPLES = {"morris": 10, "sobol": 64}
SCREENING_SAMPLES = 6
"""Morris's paths, when they only choose what Sobol's method is given."""
LEADING_RATES, LEADING_TERMS = 3, 6
LEVELS = 4
MOST_RUNS = 200_000
RESAMPLES = 1000
ROUNDING = 1e-9
"""A measure whose range is within this share of its size does not move."""

Estimator = Callable[[Array], Mapping[str, Array]]
"""From the measure at each point of a design to the fields of each number's `Effect`."""

_MORRIS_KEYS = {"effect": "mu_star", "margin": "mu_star_conf", "mu": "mu", "sigma": "sigma"}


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
class SamplingStage:
    """One design of runs, and its effects, the largest first. If none `moves`, all are NaN."""

    name: str
    method: str
    samples: int
    runs: int
    lowest: float
    highest: float
    moves: bool
    effects: tuple[Effect, ...]


def sample_stages(
    scenario: Scenario,
    vary: Wanted,
    *,
    method: str,
    measure: str | None,
    spread: float,
    samples: int | None,
    seed: int,
    jobs: int | None,
    announce: Callable[[int], object] | None,
) -> tuple[Measure, tuple[SamplingStage, ...]]:
    """Vary the numbers named; or else screen whole rates, and then the terms of the leading ones.

    Return the measure that was taken, and the stages. The arguments are those of `sensitivity`.
    """
    measures = {each.name: each for each in scenario.model.measures}
    name = measure or _usual_measure(scenario.model)
    problems = list(_faults(method, spread, samples, seed))
    if name not in measures:
        problems.append(
            Problem(msg("The model has no measure '{name}'.", name=name), suggest(name, measures))
        )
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
        raise InputError(
            Problem(
                msg("The scenario has no rate to vary."),
                msg("Name numbers with {vary}.", vary=Option("vary")),
            )
        )
    if chosen:
        most = _runs(method, samples, len(chosen))
    else:
        most_terms = sum(sorted(map(len, terms.values()))[-LEADING_RATES:])
        most = _runs("morris", paths, len(rates)) + _runs("morris", paths, most_terms)
        most += _runs(method, samples, LEADING_TERMS) if method == "sobol" else 0
    if most > MOST_RUNS:
        cause = msg(
            "This would take {most:,} runs, and the limit is {most_runs:,}.",
            most=most,
            most_runs=MOST_RUNS,
        )
        raise InputError(
            Problem(
                cause,
                msg("Give fewer {samples}, or vary fewer numbers.", samples=Option("samples")),
            )
        )
    with Workers(jobs) as workers:
        if announce:
            announce(most)
        sampler = _Sampler(Evaluator(ranges.variations, name, workers), seed)
        if chosen:
            stages = [sampler.stage("chosen", method, samples, chosen)]
        else:
            stages = [sampler.stage("rates", "morris", paths, rates)]
            leading = [terms[v.rate] for v in _moving(stages[0]) if terms.get(v.rate)]
            if inner := [term for group in leading[:LEADING_RATES] for term in group]:
                stages.append(sampler.stage("terms", "morris", paths, inner))
            if method == "sobol" and (best := _moving(stages[-1])[:LEADING_TERMS]):
                stages.append(sampler.stage("leading", method, samples, best))
    return measures[name], tuple(stages)


def _usual_measure(model: Model) -> str:
    """Prefer what a trial counts, and then a harm: a yield hangs on more than the pest."""
    if counted := [each.name for each in model.measures if each.column == model.counted]:
        return counted[0]
    goals = sorted(model.goals.values(), key=lambda goal: goal.maximise)
    return goals[0].measure if goals else model.measures[0].name


def _faults(method: str, spread: float, samples: int | None, seed: int) -> Iterator[Problem]:
    if method not in USUAL_SAMPLES:
        yield Problem(
            msg("There is no method '{method}'.", method=method), msg("Choose morris or sobol.")
        )
    if not 0 < spread < 1:
        yield Problem(
            msg("The spread is {spread:g}.", spread=spread),
            msg("Give a share above 0 and below 1, as 0.2."),
        )
    if samples is not None and samples < 4:
        yield Problem(
            msg("{samples} samples are too few for an interval.", samples=samples),
            msg("Give 4 or more."),
        )
    elif samples and method == "sobol" and samples & (samples - 1):
        mend = msg("Give a power of 2, such as {number}.", number=1 << samples.bit_length())
        yield Problem(
            msg("Sobol's sequence is not balanced with {samples} samples.", samples=samples), mend
        )
    if not 0 <= seed < 2**31:
        yield Problem(
            msg("The seed is {seed}.", seed=seed),
            msg("Give a whole number from 0 to {number}.", number=2**31 - 1),
        )


def _runs(method: str, samples: int, numbers: int) -> int:
    return samples * (numbers + (1 if method == "morris" else 2)) if numbers else 0


def _moving(stage: SamplingStage) -> list[Varied]:
    return [each.varied for each in stage.effects if each.effect > 0]


@dataclass(frozen=True)
class _Sampler:
    evaluator: Evaluator
    seed: int

    def stage(
        self, name: str, method: str, samples: int, varied: Sequence[Varied]
    ) -> SamplingStage:
        # SALib takes a seed of 0 for none.
        unit, indices_of = _METHODS[method](len(varied), samples, self.seed + 1)
        low, high = np.array([(each.low, each.high) for each in varied]).T
        found = self.evaluator.measure(varied, (low + unit * (high - low)).clip(low, high))
        moves = bool(np.ptp(found) > ROUNDING * np.abs(found).max())
        effects = [Effect(each, math.nan, math.nan) for each in varied]
        if moves:
            indices = indices_of(found)
            effects = [
                Effect(each, **{key: float(values[i]) for key, values in indices.items()})
                for i, each in enumerate(varied)
            ]
            effects.sort(key=lambda each: -each.effect)
        extremes = float(found.min()), float(found.max())
        return SamplingStage(name, method, samples, len(found), *extremes, moves, tuple(effects))


def _morris(numbers: int, paths: int, seed: int) -> tuple[Array, Estimator]:
    from SALib.analyze.morris import analyze
    from SALib.sample.morris import sample

    names = list(map(str, range(numbers)))
    problem = {"num_vars": numbers, "names": names, "bounds": [[0, 1]] * numbers}
    unit = sample(problem, paths, num_levels=LEVELS, seed=seed)

    def estimate(found: Array) -> dict[str, Array]:
        own = analyze(problem, unit, found, num_resamples=RESAMPLES, num_levels=LEVELS, seed=seed)
        return {ours: own[theirs] for ours, theirs in _MORRIS_KEYS.items()}

    return unit, estimate


def _sobol(numbers: int, samples: int, seed: int) -> tuple[Array, Estimator]:
    unit = sobol.design(numbers, samples, seed)
    return unit, lambda found: sobol.indices(found, numbers, RESAMPLES, seed)


_METHODS = {"morris": _morris, "sobol": _sobol}
