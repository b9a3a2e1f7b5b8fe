"""Each group's figures and verdict, and the line that puts its result into a scenario."""

import re
from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from ostertagia.analysis.fecrt import reduction
from ostertagia.analysis.fecrt.counts import Group
from ostertagia.files.spelling import fold
from ostertagia.language import msg

USUAL_SENSITIVITIES = (100, 60, 50, 40, 30, 25, 20, 15, 12.5, 10, 8, 7.5, 6, 5, 4, 3, 2.5, 2)
CONTROL = "control"

_UNTREATED = re.compile(r"\b(control|controls|controles|testigos?|untreated|sin trat\w+)\b")
DRUG_CLASSES = {
    "avermectin": r"(iver|dora|eprino|aba|aver)mectin|\b(ivm|drm|epr)\b",
    "milbemycin": r"moxidectin|milbem[iy]cin|\b(mox|mxd)\b",
    "benzimidazole": r"[bf]endazol|ben[zc]imidazol|\b(bz|fbz|abz|rbz|ofz)\b",
    "imidazothiazole": r"levamisol|imidazoth?iazol|\b(lev|lvm)\b",
}
_METHODS = {
    True: msg("beta negative binomial, with the spread of these counts"),
    False: msg(
        "beta negative binomial, with at least the usual spread in cattle, as there are "
        "under 5 animals or under 3 positive later counts"
    ),
}


class GroupRow(TypedDict):
    """A row of the result's table. Means are eggs per g; reductions and their limits are shares."""

    group: str
    animals: int
    mean_before: float
    mean_after: float
    eggs_before: float
    eggs_after: float
    reduction: float
    lower: float
    upper: float
    verdict: str
    method: str
    closed_form_lower: float
    closed_form_upper: float
    scenario: str | None


def divides(factor: float, groups: Sequence[Group]) -> bool:
    """Tell whether every count is a whole multiple of a factor."""
    eggs = [counts / factor for group in groups for counts in (group.before, group.after)]
    return all(np.allclose(each, each.round(), rtol=0, atol=1e-6) for each in eggs)


def classes_in(name: str) -> list[str]:
    """Return the classes of the drugs that a group's name holds."""
    return [each for each, drugs in DRUG_CLASSES.items() if re.search(drugs, fold(name))]


def group_row(group: Group, sensitivity: float, protocol: str) -> GroupRow:
    """Return a group's reduction, with its limits and its verdict under a protocol."""
    before, after = group.before / sensitivity, group.after / sensitivity
    found = reduction.estimate_reduction(before, after)
    untreated = _UNTREATED.search(fold(group.name))
    classes = classes_in(group.name)
    drug_class = classes[0] if classes else "CLASS"
    line = f"resistance: {{{drug_class}: {{efficacy: {round(max(found.reduction, 0.0), 3)}}}}}"
    line += "  # all eggs, not one worm"
    closed_form = reduction.closed_form_limits(before, after)
    return {
        "group": group.name,
        "animals": len(before),
        "mean_before": float(group.before.mean()),
        "mean_after": float(group.after.mean()),
        "eggs_before": float(before.sum()),
        "eggs_after": float(after.sum()),
        "reduction": found.reduction,
        "lower": found.lower,
        "upper": found.upper,
        "verdict": CONTROL if untreated else found.verdict(protocol),
        "method": _METHODS[found.spread_measured],
        "closed_form_lower": closed_form[0],
        "closed_form_upper": closed_form[1],
        # A combination's efficacy belongs to neither of its classes.
        "scenario": None if untreated or len(classes) > 1 else line,
    }
