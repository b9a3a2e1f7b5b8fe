"""The rule blocks of .fll and .fcl files, whose sentences have the same grammar."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.fuzzy.formats.draft import LONGEST_LINE, DraftVariable, RuleDraft
from ostertagia.fuzzy.operators import HEDGES, Hedge, hedged
from ostertagia.fuzzy.sentences import MOST_LEVELS
from ostertagia.fuzzy.system import And, Conclusion, Condition, Is, Not, Or, Rule, joins
from ostertagia.language import msg

ALWAYS = And(())
NEVER = Not(ALWAYS)
_KEYS = {And: "and_", Or: "or_"}


@dataclass
class Block:
    line: int
    operators: dict[str, str] = field(default_factory=dict)
    sentences: list[tuple[str, int]] = field(default_factory=list)
    enabled: bool = True


def add_blocks(draft: RuleDraft, blocks: Sequence[Block], *, fuzzylite: bool) -> None:
    """Add the rules of all blocks, which must agree on the operators that they use."""
    sugeno = draft.is_sugeno()
    shaped = set() if sugeno else {v.name for v in draft.outputs if not v.singletons}
    for block in (block for block in blocks if block.enabled):
        rules: list[Rule] = []
        for text, line in block.sentences:
            try:
                for rule in _Sentence(text, line, draft, fuzzylite=fuzzylite).rules():
                    rules += [rule] if sugeno else unhedged(rule, block.operators)
            except InputError as error:
                draft.fault(line, error.problems[0].cause, error.problems[0].mend)
        used = {_KEYS[join] for rule in rules for join in joins(rule.condition)}
        if any(c.output in shaped for rule in rules for c in rule.conclusions):
            used.add("implication")
        for key in sorted(used):
            name = block.operators.get(key, "max" if key == "or_" else "min")
            if draft.operators.setdefault(key, name) != name:
                what = msg(
                    "A second '{key}' ({name}, after {operator})",
                    key=key.rstrip("_"),
                    name=name,
                    operator=draft.operators[key],
                )
                draft.refuse(block.line, what, msg("Use the same operators in every rule block."))
        draft.rules += rules


def unhedged(rule: Rule, operators: dict[str, str]) -> list[Rule]:
    """Move fuzzylite's hedges of a conclusion, which act on the strength, into the condition."""
    if not any(conclusion.hedges for conclusion in rule.conclusions):
        return [rule]
    rules = []
    for conclusion in rule.conclusions:
        if rule.weight != 1 and (rule.weight < 0 or set(conclusion.hedges) - {"very", "somewhat"}):
            raise _unplaceable()
        condition = rule.condition
        for hedge in reversed(conclusion.hedges):
            condition = _hedge(condition, hedge, operators)
        weight = 1.0 if rule.weight == 1 else hedged(min(rule.weight, 2.0), conclusion.hedges)
        rules.append(Rule(condition, (replace(conclusion, hedges=()),), weight, rule.line))
    return rules


def _hedge(condition: Condition, hedge: Hedge, operators: dict[str, str]) -> Condition:
    if isinstance(condition, Is):
        return replace(condition, hedges=(hedge, *condition.hedges))
    if hedge == "not":
        return Not(condition)
    if isinstance(condition, And | Or):
        norm = operators.get(_KEYS[type(condition)], "min")
        if norm in ("min", "max") or (norm == "product" and hedge in ("very", "somewhat")):
            return type(condition)(tuple(_hedge(c, hedge, operators) for c in condition.conditions))
    raise _unplaceable()


def _unplaceable() -> InputError:
    return _fail(
        msg("A hedge in this rule's conclusion cannot be represented."), msg("Hedge the condition.")
    )


def _fail(cause: str, mend: str) -> InputError:
    return InputError(Problem(cause, mend))


class _Sentence:
    def __init__(self, text: str, line: int, draft: RuleDraft, *, fuzzylite: bool) -> None:
        if len(text) > LONGEST_LINE:
            raise _fail(
                msg("The rule has over {longest_line:,} characters.", longest_line=LONGEST_LINE),
                msg("Split it."),
            )
        self._ahead: list[str] = re.findall(r"[(),]|[^\s(),]+", text)[::-1]
        self._line, self._draft, self._fuzzylite = line, draft, fuzzylite

    def rules(self) -> list[Rule]:
        """Return a rule for each weight. A weight only at the end holds for all conclusions."""
        self._need("if")
        condition = self._condition(0)
        self._need("then")
        weighted: list[tuple[Conclusion, float | None]] = []
        carried: tuple[Hedge, ...] = ()
        first = True
        while first or self._take("and") or self._take(","):
            first, bracket = False, self._take("(")
            output = self._variable(self._draft.outputs, msg("an output"))
            hedges = self._hedges(output)
            term = self._term(output)
            if bracket:
                self._need(")")
            weight = self._weight() if self._take("with") else None
            if output.enabled:
                # In fuzzylite a hedge stays on the strength for the conclusions that follow.
                carried = hedges + carried if self._fuzzylite else hedges
                weighted.append((Conclusion(output.name, term, carried), weight))
        if self._ahead:
            raise self._expected(msg("the end"))
        if len(carried) > MOST_LEVELS:
            raise _fail(
                msg("A conclusion has over {most_levels} hedges.", most_levels=MOST_LEVELS),
                msg("Remove some."),
            )
        each_its_own = any(own is not None for _, own in weighted[:-1])
        groups: dict[float, list[Conclusion]] = {}
        for conclusion, own in weighted:
            share = own if each_its_own else weight
            groups.setdefault(1.0 if share is None else share, []).append(conclusion)
        return [Rule(condition, tuple(group), share, self._line) for share, group in groups.items()]

    def _weight(self) -> float:
        word = self._word(msg("a weight"))
        try:
            return float(word)
        except ValueError:
            raise _fail(
                msg("The weight '{word}' is not a number.", word=word), msg("Give one from 0 to 1.")
            ) from None

    def _condition(self, level: int) -> Condition:
        options: list[Condition] = []
        while not options or self._take("or"):
            parts = [self._clause(level)]
            while self._take("and"):
                parts.append(self._clause(level))
            if options and len(parts) > 1 and not self._fuzzylite:
                cause = msg(
                    "AND binds before OR, as in the standard; jFuzzyLogic goes from the left."
                )
                self._draft.doubt(self._line, cause, msg("Add brackets."))
            options.append(parts[0] if len(parts) == 1 else And(tuple(parts)))
        return options[0] if len(options) == 1 else Or(tuple(options))

    def _clause(self, level: int) -> Condition:
        if level > MOST_LEVELS // 2:
            raise _fail(
                msg("The rule nests over {most_levels} levels.", most_levels=MOST_LEVELS // 2),
                msg("Split it."),
            )
        if self._take("not"):
            return Not(self._clause(level + 1))
        if self._take("("):
            inner = self._condition(level + 1)
            self._need(")")
            return inner
        variable = self._variable(self._draft.inputs + self._draft.outputs, msg("a variable"))
        hedges = self._hedges(variable)
        if not self._at_term(variable) and self._take("any"):
            if self._at_term(variable):
                self._ahead.pop()
            return ALWAYS if variable.enabled and hedged(1.0, hedges) else NEVER
        term = self._term(variable)
        return Is(variable.name, term, hedges) if variable.enabled else NEVER

    def _variable(self, known: Sequence[DraftVariable], what: str) -> DraftVariable:
        names = [variable.name for variable in known]
        variable = known[names.index(self._name(names, what))]
        self._need("is")
        return variable

    def _term(self, variable: DraftVariable) -> str:
        return self._name(
            [term.name for term in variable.terms], msg("a term of '{name}'", name=variable.name)
        )

    def _at_term(self, variable: DraftVariable) -> bool:
        return any(self._ahead[-1:] == [term.name] for term in variable.terms)

    def _hedges(self, variable: DraftVariable) -> tuple[Hedge, ...]:
        hedges: list[Hedge] = []
        while self._ahead and self._ahead[-1].lower() in HEDGES and not self._at_term(variable):
            hedges.append(self._ahead.pop().lower())
            if len(hedges) > MOST_LEVELS // 2:
                raise _fail(
                    msg("A term has over {most_levels} hedges.", most_levels=MOST_LEVELS // 2),
                    msg("Remove some."),
                )
        return tuple(hedges)

    def _name(self, names: list[str], what: str) -> str:
        word = self._word(what)
        found = [word] if word in names else [n for n in names if n.lower() == word.lower()]
        if len(found) != 1:
            raise _fail(
                msg("'{word}' is not {what}.", word=word[:60], what=what), suggest(word, names)
            )
        return found[0]

    def _word(self, what: str) -> str:
        if not self._ahead:
            raise self._expected(what)
        return self._ahead.pop()

    def _take(self, word: str) -> bool:
        return bool(self._ahead and self._ahead[-1].lower() == word and self._ahead.pop())

    def _need(self, word: str) -> None:
        if not self._take(word):
            raise self._expected(f"'{word}'")

    def _expected(self, what: str) -> InputError:
        found = (
            msg("'{ahead}' stands", ahead=self._ahead[-1][:60])
            if self._ahead
            else msg("The rule ends")
        )
        return _fail(
            msg("{found} where {what} should be.", found=found, what=what),
            msg("Write: if A is a and B is b then C is c."),
        )
