"""Outputs of .fll and .fcl files whose terms are plain numbers or straight lines.

A Sugeno base counts every rule once. Where a file asks for something else, its numbers become
Mamdani terms of no width, which follow any aggregation and any defuzzifier.
"""

from collections import Counter
from dataclasses import replace

from ostertagia.fuzzy.formats.draft import DraftVariable, RuleDraft
from ostertagia.fuzzy.operators import DEFUZZIFIERS
from ostertagia.fuzzy.system import Conclusion, Condition, Linear, Or, Rule, Term, joins
from ostertagia.language import msg


def join_shapes(draft: RuleDraft) -> None:
    """Let outputs of plain numbers stand beside outputs of shapes. Call it before adding rules."""
    outputs = [output for output in draft.outputs if output.enabled]
    if any(isinstance(term, Term) for output in outputs for term in output.terms):
        for output in filter(_is_constant, outputs):
            _as_points(draft, output)


def count_every_rule(draft: RuleDraft) -> None:
    """Follow fuzzylite 6, whose weighted defuzzifiers pay no heed to the aggregation."""
    for output in draft.outputs:
        if not output.singletons and not draft.is_sugeno():
            continue
        if output.aggregation not in (None, "sum") and _repeats(draft, output):
            cause = msg(
                "Every rule for '{name}' counts, as in fuzzylite 6. pyfuzzylite 8 first joins "
                "those with the same term by {aggregation}.",
                name=output.name,
                aggregation=output.aggregation,
            )
            draft.doubt(output.line, cause, msg("Remove the aggregation to make the two agree."))
        if output.singletons or not output.aggregation:
            output.aggregation = "sum"


def accumulate(draft: RuleDraft) -> None:
    """Follow the FCL standard, which accumulates equal conclusions before it defuzzifies."""
    if not draft.is_sugeno():
        return
    merged = [v for v in draft.outputs if v.aggregation != "sum" and _repeats(draft, v)]
    if all(_is_constant(output) or not output.terms for output in draft.outputs):
        averaged = (None, *DEFUZZIFIERS["sugeno"])
        if merged or any(output.defuzzifier not in averaged for output in draft.outputs):
            for output in filter(_is_constant, draft.outputs):
                _as_points(draft, output)
    else:
        for output in merged:
            _join_by_or(draft, output)


def _is_constant(output: DraftVariable) -> bool:
    kinds = {isinstance(term, Linear) and not term.coefficients for term in output.terms}
    return kinds == {True} and output.defuzzifier != "weighted_sum"


def _repeats(draft: RuleDraft, output: DraftVariable) -> bool:
    """Say whether several rules conclude the same value."""
    values = {term.name: replace(term, name="") for term in output.terms}
    said = (c for rule in draft.rules for c in rule.conclusions if c.output == output.name)
    return any(count > 1 for count in Counter(values[str(c.term)] for c in said).values())


def _as_points(draft: RuleDraft, output: DraftVariable) -> None:
    terms = [term for term in output.terms if isinstance(term, Linear)]
    ends = [*(term.constant for term in terms), *(output.range or ())]
    low, high = min(ends), max(ends)
    if output.locked and output.range not in (None, (low, high)):
        draft.refuse(
            output.line, msg("lock-range on '{name}', which can leave its range,", name=output.name)
        )
    output.range = (low, high) if low < high else (low - 1, high + 1)
    output.terms = [Term(t.name, "triangle", (t.constant,) * 3, t.line) for t in terms]
    output.singletons = True
    if output.defuzzifier == "weighted_average":
        output.defuzzifier = None


def _join_by_or(draft: RuleDraft, output: DraftVariable) -> None:
    """Make one rule of those that conclude the same line, with the accumulation as its OR."""
    how = output.aggregation or "sum"
    uses_or = any(Or in joins(rule.condition) for rule in draft.rules)
    own = [r for r in draft.rules if any(c.output == output.name for c in r.conclusions)]
    if (uses_or and draft.operators["or_"] != how) or any(rule.weight != 1 for rule in own):
        mend = msg("Write ACCU : SUM, or give each rule a term of its own.")
        draft.refuse(
            output.line,
            msg("The {how} of these rules for '{name}'", how=how, name=output.name),
            mend,
        )
        return
    draft.operators["or_"] = how
    options: dict[Conclusion, list[Condition]] = {}
    lines: dict[Conclusion, int | None] = {}
    kept: list[Rule] = []
    for rule in draft.rules:
        for conclusion in (c for c in rule.conclusions if c.output == output.name):
            options.setdefault(conclusion, []).append(rule.condition)
            lines.setdefault(conclusion, rule.line)
        if others := tuple(c for c in rule.conclusions if c.output != output.name):
            kept.append(replace(rule, conclusions=others))
    draft.rules = kept + [
        Rule(Or(tuple(parts)) if len(parts) > 1 else parts[0], (said,), line=lines[said])
        for said, parts in options.items()
    ]
