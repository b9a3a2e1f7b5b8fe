"""Hold the response to what the file says that it should do."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ostertagia.fuzzy.checks.findings import Finding, declared, found, write_point
from ostertagia.fuzzy.checks.points import crossed, divided, limited
from ostertagia.fuzzy.checks.response import SurveyedResponse
from ostertagia.fuzzy.degrees import into_range, rule_strengths
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import Expectation

ROUNDING = 1e-6
"""Allowed beyond any tolerance, as a share of the spread of the output's values."""


def breaches(response: SurveyedResponse) -> Iterator[Finding]:
    """Find the worst breach of each expectation, and the rules that fire there."""
    base = response.base
    for expected in base.expectations:
        cuts = [
            limited(variable, corners, expected.when)
            for variable, corners in zip(base.inputs, response.corners, strict=True)
        ]
        for breach in _breaches(response, expected, cuts):
            fired = np.flatnonzero(rule_strengths(base, breach.point) > 0)
            yield replace(breach, rules=tuple(fired.tolist()))


def _breaches(
    response: SurveyedResponse, expected: Expectation, cuts: list[Array]
) -> Iterator[Finding]:
    """Yield the worst breach within each declared one, and the worst of the rest."""
    base = response.base
    free = sum(len(axis) > 1 for axis in cuts)
    axes = [divided(axis, {1: 64, 2: 4}.get(free, 2)) for axis in cuts]
    names = [variable.name for variable in base.inputs]
    if expected.along:
        at = names.index(expected.along)
        along = divided(cuts[at], 64 if free == 1 else 8)
        columns = response.lines(at, along, axes, response.most)
    else:
        columns = crossed(axes, response.most)
    values = response(columns)[expected.output]
    subject = (expected.text, expected.line, expected.output)
    if np.isnan(values).all():
        yield found("no_value", *subject, response.point(columns, 0))
        return
    sign = 1 if expected.claim in ("never_falls", "at_least") else -1
    if expected.along:
        # Measured from the best so far, so that many small steps cannot slip under a tolerance.
        misses = np.fmax.accumulate(sign * values, axis=1) - sign * values
    else:
        misses = sign * (expected.value - values)
        misses = abs(misses) if expected.claim == "about" else misses
    left = misses > expected.tolerance + ROUNDING * response.spread(expected.output)
    for known in (*declared(base, "expectation", expected.text), None):
        inside = left
        for limit in known.when if known else ():
            column = columns[names.index(limit.input)]
            inside = inside & limit.holds(into_range(base.variable(limit.input), column))
        if not inside.any():
            continue
        left = left & ~inside
        worst = int(np.where(inside, misses, -np.inf).argmax())
        point, value = response.point(columns, worst), float(values.flat[worst])
        if expected.along:
            row, step = divmod(worst, values.shape[1])
            best = int(np.nanargmax(sign * values[row, :step]))
            start = response.point(columns, worst - step + best)[expected.along]
            written, before = write_point({expected.along: start}), float(values[row, best])
            breach = found("wrong_way", *subject, point, start=written, before=before, after=value)
        else:
            breach = found("wrong_value", *subject, point, value=value)
        yield replace(breach, known=known)
