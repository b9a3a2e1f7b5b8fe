"""Writing a rule base as a .fis file, exactly or not at all."""

import math
import warnings
from collections.abc import Mapping
from itertools import product

from ostertagia.errors import InputError, InputWarning, Problem
from ostertagia.fuzzy.degrees import point_value
from ostertagia.fuzzy.formats import dialects
from ostertagia.fuzzy.formats.draft import RuleDraft
from ostertagia.fuzzy.formats.fis_reader import OPERATORS
from ostertagia.fuzzy.operators import Hedge
from ostertagia.fuzzy.system import (
    And,
    Condition,
    Is,
    Linear,
    Not,
    Or,
    Rule,
    RuleBase,
    Term,
    Variable,
)
from ostertagia.language import joined, msg

MOST_ROWS_A_RULE = 256
_POWERS = {"very": 2.0, "somewhat": 0.5}
_NOT_IN_MATLAB = ("points", "concave", "cosine", "spike")
_MATLAB_METHODS = ("min", "max", "prod", "probor", "sum")
_SPELT = {"product": "prod", "probabilistic_sum": "probor"}


class _UnwritableError(Exception):
    """Names what a .fis file cannot hold."""


def rules_to_fis(base: RuleBase) -> str:
    """Return the text of a .fis file, or refuse by name everything that it cannot hold."""
    report = RuleDraft("", base.file)
    beyond: set[str] = set()
    terms = {variable.name: list(variable.terms) for variable in base.inputs + base.outputs}
    rows: list[str] = []
    for rule in base.rules:
        try:
            rows += _rows(base, rule, terms, beyond)
        except _UnwritableError as what:
            report.fault(
                rule.line,
                msg("A .fis file cannot hold {what}.", what=what),
                msg("Rewrite the rule."),
            )
    sugeno, first = base.type == "sugeno", base.outputs[0]
    chosen = {ours: getattr(base.operators, ours) for ours, _ in OPERATORS.values()}
    chosen["aggregation"] = base.aggregation(first)
    if sugeno:
        chosen |= {"implication": "product", "aggregation": "sum"}
    methods = {key: _SPELT.get(chosen[ours], chosen[ours]) for key, (ours, _) in OPERATORS.items()}
    beyond |= set(methods.values()).difference(_MATLAB_METHODS)
    lines = ["[System]", f"Name={_quoted(base.name)}", f"Type='{base.type}'", "Version=2.0"]
    lines += [f"NumInputs={len(base.inputs)}", f"NumOutputs={len(base.outputs)}"]
    lines += [f"NumRules={len(rows)}", *(f"{key}='{name}'" for key, name in methods.items())]
    lines += [f"DefuzzMethod='{_theirs(base.defuzzifier(first), dialects.DEFUZZIFIER_NAMES)}'"]
    for side, variables in (("Input", base.inputs), ("Output", base.outputs)):
        for number, variable in enumerate(variables, start=1):
            lines += ["", f"[{side}{number}]", *_variable(base, variable, terms, beyond)]
            if variable.cyclic:
                cause = msg(
                    "A .fis file cannot hold the cyclic input '{name}'.", name=variable.name
                )
                report.fault(variable.line, cause, msg("Split the terms that cross its ends."))
    for output in base.outputs:
        mixed = not sugeno and base.aggregation(output) != base.aggregation(first)
        if mixed or base.defuzzifier(output) != base.defuzzifier(first):
            cause = msg(
                "A .fis file cannot hold methods of its own for the output '{name}'.",
                name=output.name,
            )
            report.fault(output.line, cause, msg("Give all outputs the same."))
    report.stop_if_faulty()
    if beyond:
        cause = msg(
            "MATLAB lacks {beyond}; they are written as Octave or fuzzylite do.",
            beyond=joined(sorted(beyond)),
        )
        warnings.warn(Problem(cause, file=base.file).message, InputWarning, stacklevel=2)
    for output in base.outputs:
        if any(point_value(output, term.name) is not None for term in output.sets):
            cause = msg(
                "'{name}' has terms of no width, which MATLAB's samples may miss.", name=output.name
            )
            problem = Problem(
                cause, msg("Widen them, or use Sugeno constants."), base.file, output.line
            )
            warnings.warn(problem.message, InputWarning, stacklevel=2)
    return "\n".join([*lines, "", "[Rules]", *rows, ""])


def _theirs(ours: str, table: Mapping[str, str]) -> str:
    for theirs, name in table.items():
        if name == ours:
            return theirs
    raise InputError(
        Problem(msg("A .fis file cannot hold '{ours}'.", ours=ours), msg("Replace it."))
    )


def _quoted(name: str) -> str:
    return "'" + " ".join(name.replace("'", "\u2019").split()) + "'"


def _number(number: float) -> str:
    return repr(float(number)).removesuffix(".0").replace("inf", "Inf")


def _variable(
    base: RuleBase, variable: Variable, terms: dict[str, list[Term | Linear]], beyond: set[str]
) -> list[str]:
    own, ends = terms[variable.name], variable.range
    if not all(map(math.isfinite, ends)):
        constants = [term.constant for term in own if isinstance(term, Linear)]
        ends = min([0.0, *constants]), max([1.0, *constants])
    lines = [f"Name={_quoted(variable.name)}", f"Range=[{' '.join(map(_number, ends))}]"]
    if not isinstance(variable.no_rule, str):
        beyond.add("defaults")
        lines.append(f"Default={_number(variable.no_rule)}")
    lines.append(f"NumMFs={len(own)}")
    for number, term in enumerate(own, start=1):
        if isinstance(term, Linear):
            slopes = [sum(k for n, k in term.coefficients if n == v.name) for v in base.inputs]
            kind = "linear" if term.coefficients else "constant"
            numbers = (*(slopes if term.coefficients else ()), term.constant)
        else:
            kind, numbers = _shape(term)
            beyond |= {term.shape} if kind[:-2] in ("discrete", *_NOT_IN_MATLAB) else set()
        name = _quoted(term.name or f"mf{number}")
        lines.append(f"MF{number}={name}:'{kind}',[{' '.join(map(_number, numbers))}]")
    return lines


def _shape(term: Term) -> tuple[str, tuple[float, ...]]:
    shape, p = term.shape, term.parameters
    if shape == "points":
        usual = {(0, 1, 0): "triangle", (0, 1, 1, 0): "trapezoid", (0, 1): "ramp"}
        outline = tuple(int(degree) if degree in (0, 1) else -1 for degree in p[1::2])
        if outline == (1, 0):
            return "linzmf", p[::2]
        shape, p = (usual[outline], p[::2]) if outline in usual else (shape, p)
    if shape == "rectangle":
        return "trapmf", (p[0], p[0], p[1], p[1])
    if shape == "ramp":
        return ("linsmf", p) if p[0] <= p[1] else ("linzmf", p[::-1])
    if shape == "trapezoid" and (p[0] == -math.inf) != (p[3] == math.inf):
        return ("linsmf", p[:2]) if p[3] == math.inf else ("linzmf", p[2:])
    return _theirs(shape, dialects.SHAPE_NAMES), p


def _rows(
    base: RuleBase, rule: Rule, terms: dict[str, list[Term | Linear]], beyond: set[str]
) -> list[str]:
    conclusions: list[dict[str, str]] = [{}]
    for conclusion in rule.conclusions:
        own, term = terms[conclusion.output], conclusion.term
        if isinstance(term, Linear) and term not in own:
            own.append(term)
        index = own.index(term) if isinstance(term, Linear) else [t.name for t in own].index(term)
        if conclusion.output in conclusions[-1]:
            conclusions.append({})
        code = _code(index, conclusion.hedges, beyond, inverse=base.type == "sugeno")
        conclusions[-1][conclusion.output] = code
    rows = []
    for parts, connective in _flat(base, rule):
        codes = dict.fromkeys((variable.name for variable in base.inputs), "0")
        for part in parts:
            if part.variable not in codes:
                raise _UnwritableError(
                    msg("the output '{variable}' in a condition", variable=part.variable)
                )
            if codes[part.variable] != "0":
                raise _UnwritableError(
                    msg("'{variable}' twice in one condition", variable=part.variable)
                )
            index = [term.name for term in terms[part.variable]].index(part.term)
            codes[part.variable] = _code(index, part.hedges, beyond, inverse=False)
        for said in conclusions:
            then = " ".join(said.get(output.name, "0") for output in base.outputs)
            rows.append(
                f"{' '.join(codes.values())}, {then} ({_number(rule.weight)}) : {connective}"
            )
    return rows


def _code(index: int, hedges: tuple[Hedge, ...], beyond: set[str], *, inverse: bool) -> str:
    negated, power = False, 1.0
    for hedge in hedges:
        if hedge == "not" and power == 1:
            negated = not negated
        elif isinstance(hedge, str) and hedge not in _POWERS:
            raise _UnwritableError(msg("the hedge '{hedge}' in this place", hedge=hedge))
        else:
            power *= _POWERS[hedge] if isinstance(hedge, str) else hedge
    power = 1 / power if inverse and power else power
    if not 0 < power < 10 or not math.isclose(power, round(power, 1), rel_tol=1e-12):
        raise _UnwritableError(msg("the power {power:g}", power=power))
    beyond |= {"hedges"} if power != 1 else set()
    return f"{'-' * negated}{index + 1}" + (f".{round(power * 10):02d}" if power != 1 else "")


def _flat(base: RuleBase, rule: Rule) -> list[tuple[list[Is], int]]:
    """Return rows of clauses, each joined by AND (1) or OR (2), that act as the rule does."""
    condition = _pushed(base, rule.condition, negated=False)
    if isinstance(condition, And | Or):
        parts = [part for part in condition.conditions if isinstance(part, Is)]
        if len({part.variable for part in parts}) == len(condition.conditions):
            return [(parts, 1 if isinstance(condition, And) else 2)]
    # Every AND distributes over max, and under max one rule for each option comes to the same.
    outputs = (base.variable(conclusion.output) for conclusion in rule.conclusions)
    separable = base.type == "mamdani" and base.operators.or_ == "max"
    separable &= all(base.aggregation(output) == "max" for output in outputs)
    options = _options(condition)
    if len(options) > 1 and not separable:
        raise _UnwritableError(msg("a nested condition, unless 'or' and the aggregation are max"))
    return [(option, 1) for option in options]


def _pushed(base: RuleBase, condition: Condition, *, negated: bool) -> Condition:
    """Move every "not" onto a term, by De Morgan's laws."""
    if isinstance(condition, Is):
        return Is(condition.variable, condition.term, ("not",) * negated + condition.hedges)
    if isinstance(condition, Not):
        return _pushed(base, condition.condition, negated=not negated)
    dual = dialects.DE_MORGAN[base.operators.and_] == base.operators.or_
    if negated and len(condition.conditions) > 1 and not dual:
        raise _UnwritableError(msg("'not' before a bracket, with these operators"))
    kind = And if isinstance(condition, And) != negated else Or
    parts = [_pushed(base, part, negated=negated) for part in condition.conditions]
    return kind(tuple(c for p in parts for c in (p.conditions if isinstance(p, kind) else (p,))))


def _options(condition: Condition) -> list[list[Is]]:
    if not isinstance(condition, And | Or):
        return [[condition]] if isinstance(condition, Is) else []
    parts = [_options(part) for part in condition.conditions]
    if isinstance(condition, Or):
        return [option for part in parts for option in part]
    if math.prod(map(len, parts)) > MOST_ROWS_A_RULE:
        raise _UnwritableError(
            msg(
                "a nested condition that makes over {most_rows_a_rule} rules",
                most_rows_a_rule=MOST_ROWS_A_RULE,
            )
        )
    return [[clause for option in choice for clause in option] for choice in product(*parts)]
