"""How well a fit predicts rows that it has not seen, and where the data say nothing."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.fuzzy.degrees import memberships
from ostertagia.fuzzy.fitting.observations import Observations
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import RuleBase
from ostertagia.language import msg

Method = Callable[[Observations, Observations], Array]
"""Fits to the first rows, and predicts the second."""

REACHED = 0.5


@dataclass(frozen=True)
class Errors:
    """Root mean square errors, on the rows fitted to and on rows left out."""

    fitted: float
    validated: float


def error(predicted: Array, data: Observations) -> float:
    """Return the root mean square error."""
    return float(np.sqrt(np.mean((predicted - data.observed) ** 2)))


def deal(data: Observations, folds: int, seed: int) -> Array:
    """Give each row a fold. Rows with the same inputs share one, so no replicate gives it away."""
    _, group = np.unique(np.column_stack(list(data.inputs.values())), axis=0, return_inverse=True)
    if group.max() < 2:
        cause = msg("The rows have fewer than 3 different sets of inputs.")
        raise InputError(Problem(cause, msg("Add observations under other conditions."), data.file))
    fold = np.random.default_rng(seed).permutation(group.max() + 1) % min(folds, len(data))
    return np.asarray(fold[group.ravel()], dtype=float)


def cross_validate(method: Method, data: Observations, folds: Array) -> float:
    """Return the error when each fold is predicted by a new fit to the others."""
    predicted = np.empty(len(data))
    for fold in np.unique(folds):
        predicted[folds == fold] = method(data.take(folds != fold), data.take(folds == fold))
    return error(predicted, data)


def mean(seen: Observations, new: Observations) -> Array:
    """Predict the mean."""
    return np.full(len(new), seen.observed.mean())


def straight_line(seen: Observations, new: Observations) -> Array:
    """Predict by least squares on all inputs."""
    x, at = (np.column_stack(list(rows.inputs.values())) for rows in (seen, new))
    centre = x.mean(axis=0)
    slopes = np.linalg.lstsq(x - centre, seen.observed - seen.observed.mean(), rcond=None)[0]
    return np.asarray(mean(seen, new) + (at - centre) @ slopes)


def unreached(base: RuleBase, data: Observations) -> list[str]:
    """Return the terms of inputs to which no row belongs even by half."""
    return [
        f"{variable.name}.{term}"
        for variable in base.inputs
        for term, degrees in memberships(variable, data.inputs[variable.name]).items()
        if degrees.max() < REACHED
    ]
