"""The Rules tab: show a rate, probe it, and edit its terms, rules, formula or table."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from typing import Any

from pydantic import Field

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.document import Document
from ostertagia.files.editing import set_value
from ostertagia.files.rounding import significant
from ostertagia.files.schema import Section, validate
from ostertagia.fuzzy.explain import explain
from ostertagia.fuzzy.formats import yaml_edits
from ostertagia.fuzzy.response import typical, view_of
from ostertagia.fuzzy.shapes import SHAPES, shape_problem
from ostertagia.fuzzy.system import RuleBase, Term
from ostertagia.fuzzy.words import NUMBER
from ostertagia.language import msg
from ostertagia.rates import Rate
from ostertagia.rates.formula import Formula
from ostertagia.report.words import Words
from ostertagia.scenario import Scenario
from ostertagia.workbench import rules_view
from ostertagia.workbench.session import Request, Session


class _RulesRequest(Section):
    """What the page may send. Each route reads the keys that it needs."""

    slot: str
    variable: str = ""
    term: str = ""
    name: str = Field(default="", max_length=80)
    value: Any = None
    values: dict[str, Any] = Field(default={})
    rule: int = -1
    text: str = ""
    note: str = ""
    terms: dict[str, str] = Field(default={})
    weight: float = 1.0
    along: list[str] = Field(default=[], max_length=2)
    inputs: dict[str, float] = Field(default={})
    dragged: dict[str, list[float | str]] = Field(default={})
    table: dict[str, list[float]] = Field(default={})


def _read(session: Session, request: Request) -> tuple[_RulesRequest, Rate]:
    asked = validate(_RulesRequest, request.data, Document(None), ())
    rates = session.scenario.run.rates
    if asked.slot not in rates:
        cause = msg("The model has no rate '{slot}'.", slot=asked.slot)
        raise InputError(Problem(cause, suggest(asked.slot, rates)))
    return asked, rates[asked.slot]


def _rules(rate: Rate) -> RuleBase:
    if rate.rules is None:
        cause = msg("The rate '{slot}' is not given by rules.", slot=rate.slot.name)
        raise InputError(Problem(cause))
    return rate.rules


def list_rates(session: Session, request: Request) -> list[dict[str, str | None]]:
    """Return the model's rates, in its own order."""
    rates = session.scenario.run.rates.values()
    return [
        {"slot": rate.slot.name, "kind": rate.kind, "type": rate.rules.type if rate.rules else None}
        for rate in rates
    ]


def show(session: Session, request: Request) -> dict[str, object]:
    """Return all that the editor shows of a rate, but for its response and findings."""
    (_, rate), words = _read(session, request), request.words
    slot, base = rate.slot, rate.rules
    data: dict[str, object] = {
        "slot": slot.name,
        "kind": rate.kind,
        "description": " ".join(
            [words(slot.description), *_remarks(rate, session.scenario, words)]
        ),
        "unit": words(slot.unit),
        "offered": slot.inputs,
        "used": rate.inputs,
    }
    if base is None:
        own = slot.name in session.given("rates")
        preset = words("The preset '{name}'", name=session.scenario.preset)
        return data | {"given": rate.given, "source": words("This scenario") if own else preset}
    output = rules_view.output_of(rate, base)
    return data | {
        "source": words(base.source),
        "type": base.type,
        "inputs": [rules_view.variable_data(base, v, words) for v in base.inputs],
        "output": rules_view.variable_data(base, output, words),
        "rules": [rules_view.rule_data(rule, output) for rule in base.rules],
        "shapes": {name: shape.parameters for name, shape in SHAPES.items()},
    }


def _remarks(rate: Rate, scenario: Scenario, words: Words) -> Iterator[str]:
    """Say so if the run does not use a rate just as it is shown."""
    if (factor := rate.factored[1]) != 1:
        text = msg("The scenario multiplies what is shown here by {factor}.")
        yield words(text, factor=words.number(factor))
    keys = scenario.model.stand_ins.get(rate.slot.name)
    if keys and reduce(getattr, keys, scenario.settings) is not None:
        yield words("It is not used: the scenario gives {key}.", key=".".join(keys))


def response(session: Session, request: Request) -> dict[str, object]:
    """Return the response and the probe. `dragged` terms are tried, and not kept."""
    asked, rate = _read(session, request)
    rate = rate.factored[0]
    base, data = rate.rules, dict[str, object]()
    views = rules_view.input_views(rate, session.scenario.run.rates.values())
    if base is None:
        held = dict.fromkeys(rate.inputs, 1.0)
        held |= {name: significant((v.low + v.high) / 2, 3) for name, v in views.items()}
    else:
        held = {variable.name: typical(variable) for variable in base.inputs}
    held |= {name: value for name, value in asked.inputs.items() if name in held}
    if base is not None and asked.dragged:
        base, data["curves"] = _dragged(base, asked)
    names = [name for name in asked.along if name in views]
    names = names or [name for name in rate.inputs if name in views][:2]
    if names:
        data |= rules_view.response_data(rate, base, {name: views[name] for name in names}, held)
    return data | {"inputs": held, "drawable": list(views)} | _probe(rate, base, held)


def _dragged(base: RuleBase, asked: _RulesRequest) -> tuple[RuleBase, dict[str, object]]:
    old = next((v for v in base.inputs + base.outputs if v.name == asked.variable), None)
    if old is None or not old.sets:
        raise InputError(
            Problem(
                msg("The rules have no variable '{variable}' to drag.", variable=asked.variable)
            )
        )

    def moved(term: Term) -> Term:
        with suppress(ValueError):
            numbers = tuple(map(float, asked.dragged.get(term.name, term.parameters)))
            if not shape_problem(term.shape, numbers):
                return replace(term, parameters=numbers)
        return term

    new = replace(old, terms=tuple(map(moved, old.sets)))
    inputs, outputs = (
        tuple(new if v is old else v for v in side) for side in (base.inputs, base.outputs)
    )
    return replace(base, inputs=inputs, outputs=outputs), rules_view.curves(new, view_of(old))


def _probe(rate: Rate, base: RuleBase | None, inputs: dict[str, float]) -> dict[str, object]:
    if base is None:
        with suppress(InputError):
            return {"value": rate(inputs), "fired": []}
        return {"value": None, "fired": []}
    explanation, name = explain(base, inputs), rules_view.output_of(rate, base).name
    return {
        "value": next(each.value for each in explanation.outputs if each.variable.name == name),
        "fired": [{"rule": r.number - 1, "strength": r.strength} for r in explanation.fired],
        "used": {state.variable.name: state.used for state in explanation.inputs},
    }


def check(session: Session, request: Request) -> list[dict[str, object]]:
    """Return what the checks find in a rate's rules."""
    return rules_view.findings_data(_rules(_read(session, request)[1]), request.words)


def set_given(session: Session, request: Request) -> dict[str, object]:
    """Make a rate a number, a formula or a table."""
    asked, rate = _read(session, request)
    given: Any = {key: _tidy(column) for key, column in asked.table.items()}
    if not given:
        given = asked.text.strip()
        Formula(given)  # Anything else could be taken for the path of a file.
    text = set_value(session.scenario_text, session.keys_of(asked.slot), _tidy(given))
    # A constant is shown with its factor, so what was typed includes it.
    if rate.constant is not None and (at := session.given("factors").get(asked.slot)):
        text = set_value(text, at, 1)
    session.edit_scenario(text)
    return {}


def _tidy(value: Any) -> Any:
    """Write a typed number as a number, and a whole one without its point."""
    if isinstance(value, dict):
        return {key: _tidy(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_tidy(each) for each in value]
    if isinstance(value, str) and (NUMBER.fullmatch(value.strip()) or value in ("inf", "-inf")):
        value = float(value)
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
    return int(value) if is_whole else value


def _editing(
    change: Callable[[str, _RulesRequest, str], str],
) -> Callable[[Session, Request], object]:
    """Make a route of a change that takes the rule file's text, the request and the output."""

    def route(session: Session, request: Request) -> dict[str, object]:
        asked, rate = _read(session, request)
        output = rules_view.output_of(rate, _rules(rate)).name
        _, text = session.rule_text(asked.slot)
        if (edited := change(text, asked, output)) != text:
            session.edit_rule(asked.slot, edited)
        return {}

    return route


_CHANGES: dict[str, Callable[[str, _RulesRequest, str], str]] = {
    "set_terms": lambda text, a, _: yaml_edits.set_terms(text, a.variable, _tidy(a.values)),
    "add_term": lambda text, a, _: yaml_edits.add_term(text, a.variable, a.name, _tidy(a.value)),
    "rename_term": lambda text, a, _: yaml_edits.rename_term(text, a.variable, a.term, a.name),
    "remove_term": lambda text, a, _: yaml_edits.remove_term(text, a.variable, a.term),
    "add_rule": lambda text, a, _: yaml_edits.add_rule(text, a.text.strip(), a.note.strip()),
    "set_rule": lambda text, a, _: yaml_edits.set_rule(text, a.rule, a.text.strip()),
    "remove_rule": lambda text, a, _: yaml_edits.remove_rule(text, a.rule),
    "set_cell": lambda text, a, output: yaml_edits.set_cell(
        text, output, a.terms, a.text, a.weight
    ),
}

ROUTES: dict[str, Callable[[Session, Request], object]] = {
    "rules_list": list_rates,
    "rules_show": show,
    "rules_response": response,
    "rules_check": check,
    "rules_set_given": set_given,
    **{f"rules_{name}": _editing(change) for name, change in _CHANGES.items()},
}
