"""What a check can find, and the sentences that say it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ostertagia.fuzzy.system import Known, Limit, RuleBase
from ostertagia.fuzzy.words import spelling, write_name, write_number
from ostertagia.language import Message, msg

Severity = Literal["fault", "note"]


class FindingForm(NamedTuple):
    kind: str
    severity: Severity
    text: str
    mend: str


_FILL = msg("Add a rule for this case, or widen a term so that it overlaps its neighbour.")
_RECONCILE = msg("Change the rules, or the expectation if it is wrong.")
FORMS = {
    "hole": FindingForm(
        "hole", "fault",
        msg("No rule fires for '{output}' where {region}: about {percent:.3g} % of the input "
            "space, as at {point}."), _FILL),
    "thin_hole": FindingForm(
        "hole", "fault",
        msg("No rule fires for '{output}' exactly where {region}, as at {point}."), _FILL),
    "holes": FindingForm(
        "hole", "fault",
        msg("In all, no rule fires for '{output}' on about {percent:.3g} % of the input space; "
            "one more such point is {point}."), _FILL),
    "scattered_holes": FindingForm(
        "hole", "fault",
        msg("No rule fires for '{output}' on about {percent:.3g} % of the input space, as at "
            "{point}."),
        _FILL),
    "conflict": FindingForm(
        "conflict", "fault",
        msg("Rules {numbers} have the same condition, '{about}', and disagree about '{output}': "
            "{conclusions}."),
        msg("Keep one of them, or add what tells them apart.")),
    "exception": FindingForm(
        "exception", "note",
        msg("Whenever '{about}', the wider rule {wider} fires too and disagrees about '{output}', "
            "so the two are blended."),
        msg("If this is an exception, exclude it from the wider rule.")),
    "repeat": FindingForm(
        "repeated_rule", "note",
        msg("Rules {numbers} say the same of '{output}' when '{about}'."),
        msg("Keep one of them.")),
    "counted_twice": FindingForm(
        "repeated_rule", "fault",
        msg("Rules {numbers} say the same of '{output}' when '{about}', and each one counts."),
        msg("Keep one of them.")),
    "dead": FindingForm(
        "dead_rule", "fault", msg("The rule for '{about}' can never fire."),
        msg("Check its weight, and that its terms overlap and lie within their ranges.")),
    "unseen": FindingForm(
        "dead_rule", "note", msg("The rule for '{about}' fired at none of the points tried."),
        msg("Check its weight, and that its terms overlap and lie within their ranges.")),
    "no_area": FindingForm(
        "dead_rule", "fault",
        msg("The rule for '{about}' concludes '{term}', which lies outside the range of "
            "'{output}'."),
        msg("Move the term, or widen the range.")),
    "unused_term": FindingForm(
        "unused_term", "note", msg("No rule uses the term '{term}' of '{variable}'."),
        msg("Use it in a rule, or remove it.")),
    "unused_input": FindingForm(
        "unused_input", "note", msg("No rule uses the input '{about}'."),
        msg("Use it in a rule, or remove it.")),
    "jump": FindingForm(
        "jump", "note",
        msg("'{output}' jumps from {before:.4g} to {after:.4g} as '{about}' passes {place:g}, at "
            "{point}."),
        msg("Give the terms there sloping sides that overlap.")),
    "maxima": FindingForm(
        "jump", "note", msg("'{output}' jumps wherever another term becomes the strongest."),
        msg("For a smooth response, use the centroid.")),
    "seam": FindingForm(
        "seam", "fault",
        msg("'{output}' jumps from {before:.4g} to {after:.4g} as '{about}' goes from its end "
            "round to its start, at {point}."),
        msg("Give the input 'cyclic: true', and let a term cross the end of its range.")),
    "floor": FindingForm(
        "reach", "note",
        msg("'{output}' was never under {value:.4g}, though its range starts at {end:g}."),
        msg("To get nearer, let the range overhang and centre a narrow term on that value.")),
    "ceiling": FindingForm(
        "reach", "note",
        msg("'{output}' was never over {value:.4g}, though its range ends at {end:g}."),
        msg("To get nearer, let the range overhang and centre a narrow term on that value.")),
    "overshoot": FindingForm(
        "overshoot", "note",
        msg("'{output}' is {value:.4g} at {point}, beyond the end of its range at {end:g}."),
        msg("Change the conclusions, or widen the range.")),
    "wrong_way": FindingForm(
        "expectation", "fault",
        msg("The file expects '{about}', but it goes from {before:.6g} to {after:.6g} between "
            "{start} and {point}."), _RECONCILE),
    "wrong_value": FindingForm(
        "expectation", "fault",
        msg("The file expects '{about}', but it is {value:.6g} at {point}."), _RECONCILE),
    "no_value": FindingForm(
        "expectation", "fault",
        msg("The file expects '{about}', but no rule fires at {point}."), _RECONCILE),
    "sampled": FindingForm(
        "sampled", "note",
        msg("Not every case could be tried: holes were sought at {count:,} points, and a small "
            "one may have been missed."),
        msg("Check the rules against the weather that they will meet.")),
    "stale_known": FindingForm(
        "stale_known", "note", msg("The known finding ({finding}: {about}) no longer occurs."),
        msg("Remove it from 'known'.")),
}  # fmt: skip
DECLARABLE = sorted({form.kind for form in FORMS.values()} - {"stale_known", "sampled"})
PLACED = ("hole", "jump")
"""The kinds whose declaration must say where, lest it hide another of the same kind."""


@dataclass(frozen=True)
class Finding:
    """One thing found. `template` takes `values`; it and `mend` are fixed English text.

    `about` and `region` are what a declaration under `known:` must say. `rules` are places in
    `RuleBase.rules`, from 0. A finding that the file declares is a note, and has `known`.
    """

    kind: str
    severity: Severity
    template: str
    values: Mapping[str, Any]
    mend: str
    about: str
    line: int | None = None
    output: str | None = None
    point: Mapping[str, float] = field(default_factory=dict)
    region: tuple[Limit, ...] = ()
    rules: tuple[int, ...] = ()
    known: Known | None = None

    @property
    def message(self) -> Message:
        """What was found, without the mend, for `Words` to write in any language."""
        return Message(self.template, self.values)

    def sentence(self, translate: Callable[[str], str] = str) -> str:
        """Say what was found, without the mend."""
        return translate(self.template).format(**self.values)

    def __str__(self) -> str:
        return f"{self.sentence()} {self.known.reason if self.known else self.mend}"

    def __repr__(self) -> str:
        place = f", line {self.line}" if self.line else ""
        return f"<{'known' if self.known else self.severity}{place}: {self}>"


def found(
    form: str,
    about: str,
    line: int | None,
    output: str | None = None,
    point: Mapping[str, float] | None = None,
    region: tuple[Limit, ...] = (),
    rules: tuple[int, ...] = (),
    **values: Any,
) -> Finding:
    """Make a finding in one of the `FORMS`."""
    kind, severity, text, mend = FORMS[form]
    point = point or {}
    spans = (
        f"{name} = {low:.10g}" if low == high else f"{low:.10g} ≤ {name} ≤ {high:.10g}"
        for name, low, high in region
    )
    values |= {
        "about": about,
        "output": output,
        "point": write_point(point),
        "region": ", ".join(spans),
        "numbers": ", ".join(str(number + 1) for number in rules),
    }
    return Finding(kind, severity, text, values, mend, about, line, output, point, region, rules)


def write_point(point: Mapping[str, float]) -> str:
    return ", ".join(f"{name} = {value:.10g}" for name, value in point.items())


def write_limits(limits: tuple[Limit, ...]) -> str:
    """Return what follows "when"."""
    return " and ".join(
        f"{write_name(name)} is {write_number(low)}"
        if low == high
        else f"{write_name(name)} is from {write_number(low)} to {write_number(high)}"
        for name, low, high in limits
    )


def declared(base: RuleBase, kind: str, about: str) -> list[Known]:
    """Return the file's declarations of this kind and subject."""
    subject = spelling(about).split()
    return [k for k in base.known if k.kind == kind and spelling(k.about).split() == subject]


def declaration(base: RuleBase, finding: Finding) -> Known | None:
    """Return the declaration that covers a finding. Holes are matched point by point instead."""
    if finding.kind == "hole":
        return None
    for known in declared(base, finding.kind, finding.about):
        at = finding.point
        if all(limit.input in at and limit.holds(at[limit.input]) for limit in known.when):
            return known
    return None
