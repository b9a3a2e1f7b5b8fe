"""What the outputs do: where they jump, and how much of their range they reach."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ostertagia.fuzzy.checks.findings import Finding, found
from ostertagia.fuzzy.checks.points import corners, crossed, divided, peaks
from ostertagia.fuzzy.degrees import into_range, membership
from ostertagia.fuzzy.operators import OF_MAXIMA
from ostertagia.fuzzy.shapes import SHAPES, Array
from ostertagia.fuzzy.system import Limit, RuleBase, Variable

LEAST_JUMP = 0.01
"""As a share of the spread of the output's values."""
NEAR_AN_END, FAR_FROM_AN_END = 0.02, 0.5
"""As shares of the output's range: the first where a term stands on that end."""
STEP = 1e-7
"""To either side of a corner, as a share of the way to the nearest other."""
DAYS_OF_THE_YEAR = ("season", "day_of_year", "doy", "estación", "estacion", "día_del_año")


class SurveyedResponse:
    """A rule base that gives NaN in its holes, and its outputs over a survey of its inputs."""

    def __init__(self, base: RuleBase) -> None:
        self.base = base
        outputs = tuple(
            replace(output, no_rule="nan") if output.no_rule == "error" else output
            for output in base.outputs
        )
        self._quiet = replace(base, outputs=outputs, out_of_range="clip", backend="native")
        self.most = _affordable(base)
        """The number of points that one check may try."""
        self.corners = [corners(variable) for variable in base.inputs]
        self.peaks = [peaks(variable) for variable in base.inputs]
        ends = [np.union1d(p, v.range) for p, v in zip(self.peaks, base.inputs, strict=True)]
        parts = 16 if len(ends) == 1 else 2
        fine = [divided(cuts, parts) for cuts in self.corners]
        samples = (crossed(axes, self.most // 4) for axes in (self.peaks, ends, fine))
        self.survey = [np.concatenate(columns) for columns in zip(*samples, strict=True)]
        self.surveyed = self(self.survey)

    def __call__(self, columns: Sequence[Array]) -> dict[str, Array]:
        given = {v.name: column for v, column in zip(self.base.inputs, columns, strict=True)}
        with np.errstate(all="ignore"):
            return {name: np.asarray(x) for name, x in self._quiet.evaluate(given).items()}

    def spread(self, output: str) -> float:
        """Return how far the output's values lie apart; if they do not, a trace of their size."""
        values = self.surveyed[output][np.isfinite(self.surveyed[output])]
        return float(max(np.ptp(values), 1e-3 * abs(values).max())) if len(values) else 0.0

    def point(self, columns: Sequence[Array], index: int) -> dict[str, float]:
        """Return the inputs at a flat index of the columns, broadcast together."""
        return {
            variable.name: float(into_range(variable, column.flat[index]))
            for variable, column in zip(
                self.base.inputs, np.broadcast_arrays(*columns), strict=True
            )
        }

    def lines(self, at: int, along: Array, axes: Sequence[Array], most: int) -> list[Array]:
        """Return columns in which each row runs along one input while the others stand still."""
        held = [axis[:1] if i == at else axis for i, axis in enumerate(axes)]
        columns = crossed(held, max(2, most // len(along)))
        return [along[None, :] if i == at else x[:, None] for i, x in enumerate(columns)]


def _affordable(base: RuleBase) -> int:
    quick = base.type == "sugeno" or (
        not base.samples
        and base.operators.implication == "min"
        and all(
            (base.aggregation(output), base.defuzzifier(output)) == ("max", "centroid")
            and all(SHAPES[term.shape].degree for term in output.sets)
            for output in base.outputs
        )
    )
    most = 6000 if quick else min(800, 4_000_000 // (base.samples or 1))
    return max(64, min(most, (2_000_000 if quick else 200_000) // (len(base.rules) + 1)))


def jumps(response: SurveyedResponse) -> Iterator[Finding]:
    """Find breaks in the response: at corners of terms, and where a cycle comes round."""
    base = response.base
    stepped = [o for o in base.outputs if base.defuzzifier(o) in OF_MAXIMA]
    for output in stepped:
        yield found("maxima", output.name, output.line, output.name)
    for at, variable in enumerate(base.inputs):
        places, sides = _breaks(variable, response.corners[at])
        if not len(places):
            continue
        most = response.most // len(base.inputs)
        columns = response.lines(at, sides.ravel(), response.peaks, most)
        results = response(columns)
        for output in base.outputs:
            values = results[output.name].reshape(-1, len(places), 3)
            sizes = np.nan_to_num(np.fmax.reduce(values, 2) - np.fmin.reduce(values, 2))
            for which in np.flatnonzero(sizes.max(0) > LEAST_JUMP * response.spread(output.name)):
                row, place = int(sizes[:, which].argmax()), float(places[which])
                seam = _is_cycle(variable) and which == len(places) - 1
                if output in stepped and not seam:
                    continue
                met = values[row, which][~np.isnan(values[row, which])]
                before, after = met[0], met[abs(met - met[0]).argmax()]
                yield found(
                    "seam" if seam else "jump",
                    variable.name,
                    variable.line,
                    output.name,
                    response.point(columns, row * sides.size) | {variable.name: place},
                    () if seam else (Limit(variable.name, place, place),),
                    before=float(before),
                    after=float(after),
                    place=place,
                )


def _is_cycle(variable: Variable) -> bool:
    low, high = variable.range
    return variable.cyclic or (
        variable.name.lower() in DAYS_OF_THE_YEAR and 360 <= high - low <= 366
    )


def _breaks(variable: Variable, cuts: Array) -> tuple[Array, Array]:
    """Return the corners at which a term breaks, begins or ends, with a value to either side.

    The end of a cycle comes last.
    """
    gaps = np.diff(cuts)
    nearest = np.minimum(np.append(gaps, math.inf), np.append(math.inf, gaps))
    steps = np.maximum(STEP * nearest, 4 * np.spacing(abs(cuts)))
    sides = np.clip(cuts[:, None] + steps[:, None] * np.array([-1, 0, 1]), *variable.range)
    suspect = np.zeros(len(cuts), dtype=bool)
    for term in variable.sets:
        curve = membership(variable, term.name)
        degrees = curve.array(sides.ravel()).reshape(sides.shape)
        extreme = (degrees == 0) | (degrees == 1)
        ends_here = np.isin(cuts, curve.corners) & extreme.any(axis=1)
        suspect |= (np.ptp(degrees, axis=1) > 1e-4) | ends_here
    if _is_cycle(variable):
        suspect[-1], suspect[0] = True, suspect[0] and not variable.cyclic
        sides[-1, 2] = cuts[0] + steps[0]
    return cuts[suspect], sides[suspect]


def reach(response: SurveyedResponse) -> Iterator[Finding]:
    """Find the ends of a range that an output stays far from, or that a Sugeno output passes."""
    base = response.base
    for output in base.outputs:
        values, name = response.surveyed[output.name], output.name
        if np.isnan(values).all():
            continue
        low, high = output.range
        concluded = {c for rule in base.rules for c in rule.conclusions if c.output == name}
        for side, end, inward in (("floor", low, 1), ("ceiling", high, -1)):
            row = int(np.nanargmin(inward * values))
            value = float(values[row])
            short = inward * (value - end)
            if base.type == "sugeno":
                form, noted = "overshoot", short < -1e-9 * response.spread(name)
            else:
                curves = (membership(output, str(c.term), c.hedges) for c in concluded)
                form = side
                meant = any(curve.scalar(end) >= 0.5 for curve in curves)
                noted = short > (NEAR_AN_END if meant else FAR_FROM_AN_END) * (high - low)
            if noted:
                point, about = response.point(response.survey, row), f"{name} is {end:g}"
                yield found(form, about, output.line, name, point, value=value, end=end)
