"""Drug resistance as one gene for each class of drug. All of it is assumed, none measured.

Each gene has a susceptible and a resistant allele. Adults mate at random, the genes are unlinked,
and resistance costs the worm nothing. A worm with two resistant alleles survives its class of
drug; one with a single copy survives in the share `dominance`.
"""

from math import sqrt
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from ostertagia.files.schema import Section, Share

Array = NDArray[np.float64]


class Resistance(Section):
    """One class of drug on a farm: its measured efficacy, and the level at which it has failed."""

    efficacy: Share
    dominance: Share = 0.5
    fails_below: Annotated[float, Field(gt=0, le=1)] = 0.9

    @property
    def allele_frequency(self) -> float:
        """The p at which the survivors, p² + 2 p (1 - p) × dominance, are 1 - efficacy."""
        surviving, h = 1 - self.efficacy, self.dominance
        # This form of the quadratic's root also holds at h = 0.5, where the square drops out.
        below = h + sqrt(max(0.0, h * h + (1 - 2 * h) * surviving))
        return min(1.0, surviving / below) if surviving else 0.0


SUSCEPTIBLE = Resistance(efficacy=1)


def efficacy_at(frequency: Array, dominance: Array | float) -> Array:
    """Return the share that a class can kill in the offspring of worms with an allele frequency."""
    return 1 - frequency**2 - 2 * frequency * (1 - frequency) * dominance


def allele_copies(genes: int) -> NDArray[np.intp]:
    """Return the resistant alleles, 0 to 2, of each genotype, as (genes, genotypes)."""
    return np.ascontiguousarray(np.indices((3,) * genes, dtype=np.intp).reshape(genes, 3**genes))


def genotype_shares(frequencies: Array) -> Array:
    """Return the shares after random mating, q², 2pq and p² for each gene.

    The genes on the second axis of `frequencies` become genotypes.
    """
    shares = np.ones((len(frequencies), 1, *frequencies.shape[2:]))
    for gene, copies in enumerate(allele_copies(frequencies.shape[1])):
        p = frequencies[:, gene]
        shares = shares * np.stack([(1 - p) ** 2, 2 * p * (1 - p), p**2], axis=1)[:, copies]
    return shares
