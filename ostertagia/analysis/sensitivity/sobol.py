"""Sobol's first-order and total indices, by the estimators of Saltelli et al. (2010).

The design and the figures are SALib's for the same seed, and the tests hold them to that. SALib's
own bootstrap takes longer than the runs of a compiled model, and holds every resample at once.
"""

from statistics import NormalDist

import numpy as np
from scipy.stats import qmc

from ostertagia.model import Array

ROWS_PER_BLOCK = 256
_Z_95 = NormalDist().inv_cdf(0.975)


def design(numbers: int, samples: int, seed: int) -> Array:
    """Return points of the unit cube: for each sample A, A with each column from B, and B."""
    a, b = np.split(qmc.Sobol(2 * numbers, seed=seed).random(samples)[:, None], 2, axis=-1)
    from_b = np.vstack([np.zeros(numbers), np.eye(numbers), np.ones(numbers)])
    return np.where(from_b > 0, b, a).reshape(-1, numbers)


def indices(measured: Array, numbers: int, resamples: int, seed: int) -> dict[str, Array]:
    """Return the total (`effect`) and `first` indices, with half their 95 % bootstrap intervals."""
    rows = ((measured - measured.mean()) / measured.std()).reshape(-1, numbers + 2).T
    a, mixed, b = rows[0], rows[1:-1], rows[-1]
    # Each estimator is a function of these terms' means, so a resample only has to sum them.
    terms = np.vstack([(a + b) / 2, (a**2 + b**2) / 2, b * (mixed - a), (a - mixed) ** 2 / 2])
    chance, samples = np.random.default_rng(seed), len(a)
    sums = np.zeros((len(terms), resamples))
    for start in range(0, samples, ROWS_PER_BLOCK):
        drawn = chance.integers(samples, size=(min(ROWS_PER_BLOCK, samples - start), resamples))
        sums += [term.take(drawn).sum(axis=0) for term in terms]
    first, total = np.split(_shares(terms.mean(axis=1, keepdims=True))[:, 0], 2)
    first_margin, margin = np.split(_Z_95 * _shares(sums / samples).std(axis=1, ddof=1), 2)
    return {"effect": total, "margin": margin, "first": first, "first_margin": first_margin}


def _shares(means: Array) -> Array:
    """Return the partial variances as shares of the whole; 0 where there is none to share."""
    variance, parts = means[1] - means[0] ** 2, means[2:]
    real = variance > 1e-12 * np.maximum(means[1], 1e-3)
    return np.asarray(np.divide(parts, variance, out=np.zeros_like(parts), where=real))
