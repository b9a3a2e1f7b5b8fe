"""Products: what a dose, dip or spray does to each stage, and for how long."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field, model_validator

from ostertagia.errors import InputError, suggest
from ostertagia.files.document import Document, KeyPath
from ostertagia.files.schema import Section, Share, validate
from ostertagia.language import msg

Days = Annotated[int, Field(ge=0, le=730)]
Number = Annotated[float, Field(ge=0, le=1e12)]

MOST_RESIDUE_DAYS = 730
LEAST_RESIDUE = 1e-6


class Product(Section):
    """One drug in one formulation, or a release of animals: `adds` has the numbers by stage.

    A stage that `efficacy` leaves out is not harmed.
    """

    description: str = ""
    drug_class: Annotated[str, AfterValidator(str.lower)] = "other"
    efficacy: dict[str, Share] = {}
    adds: dict[str, Number] = {}
    persistence_days: Days = 0
    tail_days: Days = 0
    decay_per_day: Annotated[float, Field(gt=0, le=100)] | None = None
    decay_days: Days = MOST_RESIDUE_DAYS
    egg_suppression_days: Days = 0
    source: str = "Given by the user."
    assumed: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not {"efficacy", "adds"} & self.model_fields_set:
            raise ValueError(msg("'efficacy' is missing. Give it, or 'adds' for a release."))
        if self.decay_per_day and self.tail_days:
            raise ValueError(msg("'decay_per_day' and 'tail_days' both end the residue. Keep one."))
        return self

    @cached_property
    def residue(self) -> NDArray[np.float64]:
        """The share of the lasting effect left on each day from the day of the dose.

        It is 1 for `persistence_days`, and then falls in a line over `tail_days`, or as
        exp(-decay_per_day × t) from t = 0, for at most `decay_days`.
        """
        if self.decay_per_day:
            left = np.exp(-self.decay_per_day * np.arange(self.decay_days))
            return np.concatenate([np.ones(self.persistence_days), left[left >= LEAST_RESIDUE]])
        tail = 1 - np.arange(1, self.tail_days + 1) / (self.tail_days + 1)
        return np.concatenate([np.ones(self.persistence_days), tail])

    def with_efficacy(self, efficacy: float | Mapping[str, float], main_stage: str) -> "Product":
        """Return this product with other efficacies.

        A single number is the efficacy against the main stage, and moves the others in
        proportion: a drug that fails against adults does not go on killing larvae.
        """
        if isinstance(efficacy, Mapping):
            return self.changed(efficacy={**self.efficacy, **efficacy})
        usual = self.efficacy.get(main_stage) or 1.0
        scaled = {stage: min(1.0, kill * efficacy / usual) for stage, kill in self.efficacy.items()}
        return self.changed(efficacy={**scaled, main_stage: efficacy})

    def changed(self, **values: object) -> "Product":
        """Return a copy with other values, and without the cached residue."""
        return Product(**{**self.model_dump(), **values})


class _ProductFile(Section):
    version: Annotated[int, Field(ge=1, le=1)] = 1
    products: dict[str, Product]


def read_products(document: Document, data: object, stages: Sequence[str]) -> dict[str, Product]:
    """Return the products under the key `products` of `data`, checked against a model's stages."""
    products = validate(_ProductFile, data, document).products
    for name, product in products.items():
        check_stages(product.efficacy, stages, document, ("products", name, "efficacy"))
        check_stages(product.adds, stages, document, ("products", name, "adds"))
    return products


def check_stages(
    efficacy: Mapping[str, float], stages: Sequence[str], document: Document, at: KeyPath
) -> None:
    """Refuse an efficacy against a stage that the model does not have."""
    problems = [
        document.problem(
            (*at, stage), msg("There is no stage '{stage}'.", stage=stage), suggest(stage, stages)
        )
        for stage in efficacy
        if stage not in stages
    ]
    if problems:
        raise InputError(*problems)
