"""Two versions of a rule base: what changed in meaning, and how far the response moved."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ostertagia.fuzzy.degrees import memberships
from ostertagia.fuzzy.phrasing import write_linear, write_rule
from ostertagia.fuzzy.response import View, conclusion_label, view_of, with_holes
from ostertagia.fuzzy.shapes import Array
from ostertagia.fuzzy.system import (
    And,
    Condition,
    Is,
    Linear,
    Not,
    Or,
    Rule,
    RuleBase,
    Variable,
    joins,
)

POINTS = 20_000
ROUNDING = 1e-9
"""A smaller move, as a share of an output's largest value, is no move."""

Kind = Literal["setting", "variable", "term", "name", "rule", "conclusion", "weight"]
Names = Mapping[tuple[str, str], str]


@dataclass(frozen=True)
class Change:
    """One change. `old` is None for what was added, and `new` for what was removed.

    `line` is in the new file, or in the old one for what was removed.
    """

    kind: Kind
    subject: str
    old: str | None
    new: str | None
    line: int | None = None


def changes(old: RuleBase, new: RuleBase) -> list[Change]:
    """List what differs. Order, layout, notes and other spellings of one curve do not count."""
    before, after = _settings(old), _settings(new)
    found = [
        Change("setting", key, before[key], after[key])
        for key in before
        if key in after and before[key] != after[key]
    ]
    renamed: dict[tuple[str, str], str] = {}
    for ours, theirs in ((old.inputs, new.inputs), (old.outputs, new.outputs)):
        was, now = {v.name: v for v in ours}, {v.name: v for v in theirs}
        for name in was | now:
            if name not in now:
                found.append(Change("variable", name, _span(was[name]), None, was[name].line))
            elif name not in was:
                found.append(Change("variable", name, None, _span(now[name]), now[name].line))
            else:
                for change in _term_changes(was[name], now[name]):
                    found.append(change)
                    if change.kind == "name":
                        renamed[name, str(change.old)] = str(change.new)
    return found + list(_rule_changes(old, new, renamed))


def _span(variable: Variable) -> str:
    return f"[{variable.range[0]:.12g}, {variable.range[1]:.12g}]"


def _settings(base: RuleBase) -> dict[str, str]:
    """Return the settings that have an effect on these rules."""
    used = {join for rule in base.rules for join in joins(rule.condition)}
    found: dict[str, str] = {"type": base.type, "out_of_range": base.out_of_range}
    found |= {"and": base.operators.and_} if And in used else {}
    found |= {"or": base.operators.or_} if Or in used else {}
    found |= {f"{v.name}: unit": v.unit for v in base.inputs + base.outputs if v.unit}
    for v in base.inputs:
        found |= {f"{v.name}: range": _span(v), f"{v.name}: cyclic": str(v.cyclic).lower()}
        found[f"{v.name}: default"] = "~" if v.default is None else f"{v.default:.12g}"
    for v in base.outputs:
        found |= {
            f"{v.name}: defuzzifier": base.defuzzifier(v),
            f"{v.name}: no_rule": str(v.no_rule),
        }
        if base.type == "mamdani":
            found |= {f"{v.name}: range": _span(v), f"{v.name}: aggregation": base.aggregation(v)}
            found |= {
                "implication": base.operators.implication,
                "samples": str(base.samples or "~"),
            }
    return found


def _ordered(linear: Linear) -> Linear:
    slopes = sorted((name, float(slope)) for name, slope in linear.coefficients if slope)
    return Linear(float(linear.constant) + 0.0, tuple(slopes))


def _term_changes(old: Variable, new: Variable) -> Iterator[Change]:
    lines = {t.name: _ordered(t) for t in old.terms if isinstance(t, Linear)}
    for line in new.terms:
        if isinstance(line, Linear) and lines.get(line.name, _ordered(line)) != _ordered(line):
            texts = write_linear(lines[line.name]), write_linear(line)
            yield Change("term", f"{new.name}: {line.name}", *texts, line.line)
    if not (old.sets or new.sets):
        return
    view = view_of(*(v for v in (old, new) if v.sets))
    x = np.union1d(view.values(501), view.corners)
    x = np.union1d(x, (x[1:] + x[:-1]) / 2)
    # A change of range is reported as such; terms are compared where both versions reach.
    x = x[(max(old.range[0], new.range[0]) <= x) & (x <= min(old.range[1], new.range[1]))]
    before, after = memberships(old, x), memberships(new, x)
    was, now = (
        {t.name: f"{t.shape} [{', '.join(f'{n:.12g}' for n in t.parameters)}]" for t in v.sets}
        for v in (old, new)
    )

    def same(ours: str, theirs: str) -> bool:
        if not x.size:
            return was[ours] == now[theirs]
        return bool(np.abs(before[ours] - after[theirs]).max() <= ROUNDING)

    added = [name for name in now if name not in was]
    for name, text in was.items():
        subject = f"{new.name}: {name}"
        if name in now:
            if not same(name, name):
                yield Change("term", subject, text, now[name], new.term(name).line)
        elif twin := next((other for other in added if same(name, other)), None):
            added.remove(twin)
            yield Change("name", new.name, name, twin, new.term(twin).line)
        else:
            yield Change("term", subject, text, None, old.term(name).line)
    for name in added:
        yield Change("term", f"{new.name}: {name}", None, now[name], new.term(name).line)


def _canonical(condition: Condition, renamed: Names) -> Condition:
    """Return one spelling of a condition, whatever the order and grouping of its clauses."""
    if isinstance(condition, Is):
        key = condition.variable, condition.term
        return replace(condition, term=renamed.get(key, condition.term))
    if isinstance(condition, Not):
        inner = _canonical(condition.condition, renamed)
        return (
            replace(inner, hedges=("not", *inner.hedges)) if isinstance(inner, Is) else Not(inner)
        )
    parts: list[Condition] = []
    for part in (_canonical(each, renamed) for each in condition.conditions):
        alike = isinstance(part, And | Or) and type(part) is type(condition)
        parts += part.conditions if alike and isinstance(part, And | Or) else [part]
    return parts[0] if len(parts) == 1 else type(condition)(tuple(sorted(parts, key=repr)))


def _single_rules(base: RuleBase, other: RuleBase, renamed: Names) -> list[tuple[Rule, Rule]]:
    """Return a rule for each conclusion: its meaning, and as it is written."""
    shared = {(v.name, term.name) for v in other.outputs for term in v.terms}
    found = []
    for rule in base.rules:
        condition = _canonical(rule.condition, renamed)
        for conclusion in rule.conclusions:
            term = conclusion.term
            if isinstance(term, str) and (conclusion.output, term) not in shared:
                # A Sugeno value means the same with a name as without.
                named = base.variable(conclusion.output).term(term)
                key = conclusion.output, term
                term = named if isinstance(named, Linear) else renamed.get(key, term)
            meant = replace(conclusion, term=term if isinstance(term, str) else _ordered(term))
            written = replace(rule, conclusions=(conclusion,))
            found.append((Rule(condition, (meant,), rule.weight), written))
    return found


def _unmatched(
    ours: list[tuple[Rule, Rule]], theirs: list[tuple[Rule, Rule]]
) -> Iterator[tuple[Rule, Rule]]:
    spare = Counter(meaning for meaning, _ in theirs)
    for meaning, written in ours:
        spare[meaning] -= 1
        if spare[meaning] < 0:
            yield meaning, written


def _rule_changes(old: RuleBase, new: RuleBase, renamed: Names) -> Iterator[Change]:
    before, after = _single_rules(old, new, renamed), _single_rules(new, old, {})
    gone: dict[tuple[Condition, str], list[tuple[Rule, Rule]]] = defaultdict(list)
    for meaning, rule in _unmatched(before, after):
        gone[meaning.condition, meaning.conclusions[0].output].append((meaning, rule))
    for meaning, rule in _unmatched(after, before):
        if not (earlier := gone[meaning.condition, meaning.conclusions[0].output]):
            yield Change("rule", "", None, write_rule(rule), rule.line)
            continue
        meant, was = earlier.pop(0)
        sentence = write_rule(replace(rule, weight=1.0))
        if meant.conclusions != meaning.conclusions:
            labels = conclusion_label(was.conclusions[0]), conclusion_label(rule.conclusions[0])
            yield Change("conclusion", sentence, *labels, rule.line)
        if was.weight != rule.weight:
            yield Change("weight", sentence, f"{was.weight:.12g}", f"{rule.weight:.12g}", rule.line)
    for left in gone.values():
        yield from (Change("rule", "", write_rule(rule), None, rule.line) for _, rule in left)


@dataclass(frozen=True)
class Region:
    """A share of the viewed inputs, which is 0 for a point or a line, and one place in it."""

    share: float
    example: dict[str, float]


@dataclass(frozen=True)
class Shift:
    """How an output moved. `old` and `new` are its values at `moved.example`, the largest move.

    `bounds` has the lowest and highest value of each input at which it was found to move.
    """

    output: str
    moved: Region | None
    old: float
    new: float
    mean_move: float
    bounds: dict[str, tuple[float, float]]
    new_holes: Region | None
    mended_holes: Region | None


def joint_views(old: RuleBase, new: RuleBase) -> dict[str, View]:
    """Return a view of each input of either version."""
    inputs = new.inputs + old.inputs
    return {v.name: view_of(*(each for each in inputs if each.name == v.name)) for v in inputs}


def shifts(old: RuleBase, new: RuleBase) -> list[Shift]:
    """Compare each shared output at seeded points.

    Shares come from `POINTS` spread over the viewed spans. As many again lie on the terms'
    corners and the ends of the ranges, where the largest moves and the narrowest holes are.
    """
    random, points = np.random.default_rng(0), {}
    for name, view in joint_views(old, new).items():
        even = view.at((random.permutation(POINTS) + 0.5) / POINTS)
        corners = random.choice([*view.corners, view.low, view.high], POINTS)
        points[name] = np.concatenate([even, np.where(random.random(POINTS) < 0.7, corners, even)])
    before, after = with_holes(old).evaluate(points), with_holes(new).evaluate(points)
    return [
        _shift(name, points, np.asarray(before[name]), np.asarray(after[name]), old, new)
        for name in after
        if name in before
    ]


def _shift(
    name: str, points: Mapping[str, Array], before: Array, after: Array, *bases: RuleBase
) -> Shift:
    def region(where: np.ndarray, index: np.intp) -> Region | None:
        example = {key: float(x[index]) for key, x in points.items()}
        return Region(float(where[:POINTS].mean()), example) if where.any() else None

    opened, closed = np.isnan(after) & ~np.isnan(before), np.isnan(before) & ~np.isnan(after)
    # Where no rule fires, a user gets the output's `no_rule` number, if it has one.
    before, after = (
        x if isinstance(fill := base.variable(name).no_rule, str) else np.nan_to_num(x, nan=fill)
        for x, base in zip((before, after), bases, strict=True)
    )
    move = np.nan_to_num(np.abs(after - before))
    moved = move > ROUNDING * np.nan_to_num(np.abs(before)).max()
    top = move.argmax()
    return Shift(
        name,
        region(moved, top),
        float(before[top]),
        float(after[top]),
        float(move[:POINTS].mean()),
        {
            k: (float(x[moved].min()), float(x[moved].max()))
            for k, x in points.items()
            if moved.any()
        },
        region(opened, opened.argmax()),
        region(closed, closed.argmax()),
    )
