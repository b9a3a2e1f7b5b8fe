"""The options that trade exact defuzzification for MATLAB's."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg

if TYPE_CHECKING:
    from ostertagia.fuzzy import RuleBase

MATLAB_SAMPLES = 101

Samples = Annotated[
    int | None, Option(metavar="N", help="Defuzzify on N evenly spaced values, and not exactly.")
]
Matlab = Annotated[
    bool,
    Option("--matlab", help="As MATLAB: 101 samples, and the middle of the range in place of nan."),
]


def sampled(rules: "RuleBase", samples: int | None, matlab: bool) -> "RuleBase":
    """Return the rules as the options ask for them."""
    if matlab:
        if samples not in (None, MATLAB_SAMPLES):
            raise InputError(
                Problem(msg("--matlab means 101 samples."), msg("Leave out one of the two."))
            )
        outputs = (
            replace(v, no_rule=sum(v.range) / 2)
            if v.no_rule == "nan" and math.isfinite(sum(v.range))
            else v
            for v in rules.outputs
        )
        rules, samples = replace(rules, outputs=tuple(outputs)), MATLAB_SAMPLES
    return rules if samples is None else rules.with_backend(rules.backend, samples)
