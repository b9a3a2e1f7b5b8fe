"""Writing a rule base as a YAML rule file. Defaults are left out, and rules are sentences."""

import math
import sys
from dataclasses import asdict
from io import StringIO
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.scalarstring import DoubleQuotedScalarString

from ostertagia.fuzzy.checks.findings import write_limits
from ostertagia.fuzzy.formats.yaml_schema import VERSION
from ostertagia.fuzzy.phrasing import write_linear, write_rule
from ostertagia.fuzzy.system import Linear, Operators, RuleBase, Term, Variable


def rules_to_yaml(base: RuleBase) -> str:
    """Return the text of a rule file that reads back as the same rule base."""
    yaml = YAML(pure=True)
    yaml.indent(mapping=2, sequence=4, offset=2)
    yaml.width = sys.maxsize
    text = StringIO()
    yaml.dump(_styled(rules_to_data(base), ()), text)
    return text.getvalue()


def rules_to_data(base: RuleBase) -> dict[str, Any]:
    """Return the content of the rule file as dicts, lists, text and numbers."""
    usual = asdict(Operators())
    operators = {k.rstrip("_"): v for k, v in asdict(base.operators).items() if v != usual[k]}
    return _stated(
        version=VERSION,
        name=base.name,
        description=base.description,
        source=base.source,
        type=base.type,
        operators=operators,
        out_of_range=None if base.out_of_range == "clip" else base.out_of_range,
        samples=base.samples,
        inputs={variable.name: _variable(variable) for variable in base.inputs},
        outputs={variable.name: _variable(variable) for variable in base.outputs},
        rules=[
            {"rule": write_rule(rule), "note": rule.note} if rule.note else write_rule(rule)
            for rule in base.rules
        ],
        expect=[expectation.text for expectation in base.expectations] or None,
        known=[
            _stated(finding=k.kind, about=k.about, when=write_limits(k.when), reason=k.reason)
            for k in base.known
        ]
        or None,
    )


def _stated(**keys: Any) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value not in (None, "", {})}


def _variable(variable: Variable) -> dict[str, Any]:
    return _stated(
        description=variable.description,
        unit=variable.unit,
        range=None if all(map(math.isinf, variable.range)) else list(map(_number, variable.range)),
        cyclic=variable.cyclic or None,
        default=None if variable.default is None else _number(variable.default),
        no_rule=None if variable.no_rule == "error" else variable.no_rule,
        aggregation=variable.aggregation,
        defuzzifier=variable.defuzzifier,
        terms={term.name: _term(term) for term in variable.terms},
    )


def _term(term: Term | Linear) -> Any:
    if isinstance(term, Linear):
        return write_linear(term) if term.coefficients else _number(term.constant)
    numbers = list(map(_number, term.parameters))
    if term.shape == "points":
        return {term.shape: [numbers[i : i + 2] for i in range(0, len(numbers), 2)]}
    return {term.shape: numbers}


def _number(number: float) -> float:
    return int(number) if abs(number) < 1e15 and number == int(number) else float(number)


def _styled(data: Any, at: tuple[str, ...]) -> Any:
    """Put each term and each range on one line."""
    if isinstance(data, str):
        # Our reader takes these words in any case; YAML itself would leave "tRue" bare.
        is_word = data.lower().lstrip("+-") in ("true", "false", "null", ".inf")
        return DoubleQuotedScalarString(data) if is_word or not data.isprintable() else data
    if isinstance(data, dict):
        styled: Any = CommentedMap((k, _styled(v, (*at, k))) for k, v in data.items())
    elif isinstance(data, list):
        styled = CommentedSeq(_styled(item, at) for item in data)
    else:
        return data
    if len(at) > 3 or at[2:] == ("range",):
        styled.fa.set_flow_style()
    return styled
