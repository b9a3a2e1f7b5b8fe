"""Reading the .fis files of MATLAB, Octave's fuzzy-logic-toolkit and fuzzylite."""

import math
import re
from dataclasses import dataclass, field

from ostertagia.errors import InputError
from ostertagia.fuzzy.formats import dialects
from ostertagia.fuzzy.formats.blocks import ALWAYS, NEVER, unhedged
from ostertagia.fuzzy.formats.draft import DraftVariable, RuleDraft
from ostertagia.fuzzy.formats.terms import read_term
from ostertagia.fuzzy.operators import Hedge
from ostertagia.fuzzy.system import And, Conclusion, Condition, Is, Or, Rule, RuleBase
from ostertagia.language import msg

_TERM = re.compile(r"'(.*)' ?: ?'([^']*)' ?, ?\[([^\]]*)\] ?(?:[;%#].*)?")
_RULE = re.compile(r"([^():]*)(?:\(([^()]*)\))? ?: ?([12])(?:\.0*)? ?;?")
_FUZZYLITE = re.compile(r"^[#%].*generated with fuzzylite", re.M)
_FUZZYLITE_HEDGES: dict[float, tuple[Hedge, ...]] = {
    0.1: ("seldom",),
    0.5: ("somewhat",),
    2: ("very",),
    3: ("extremely",),
    4: ("very", "very"),
}
_ANY = 9.9
OPERATORS = {
    "AndMethod": ("and_", dialects.AND_NAMES),
    "OrMethod": ("or_", dialects.OR_NAMES),
    "ImpMethod": ("implication", dialects.AND_NAMES),
    "AggMethod": ("aggregation", dialects.AGGREGATION_NAMES),
}


@dataclass
class _Section:
    line: int
    keys: dict[str, tuple[str, int]] = field(default_factory=dict)
    rows: list[tuple[str, int]] = field(default_factory=list)
    """The terms of a variable, or the rules."""

    def get(self, key: str) -> tuple[str, int]:
        value, line = self.keys.get(key.lower(), ("", self.line))
        quoted = re.match(r"""(['"])(.*)\1""", value)
        return quoted[2] if quoted else re.split("[%#]", value)[0].strip(" ;"), line


def rules_from_fis(text: str, file: str | None = None) -> RuleBase:
    """Read the text of a .fis file; `file` names it in messages."""
    draft = RuleDraft(text, file)
    sections = _sections(draft, text)
    system = sections.get("system", _Section(1))
    draft.name = system.get(msg("Name"))[0]
    kind, line = system.get("Type")
    if "system" not in sections:
        draft.fault(1, msg("There is no [System] section."), msg("Check that this is a .fis file."))
    elif kind.lower() not in ("mamdani", "sugeno", "takagi-sugeno", "takagisugeno", "larsen", ""):
        draft.refuse(
            line,
            msg("The type '{kind}'", kind=kind[:60]),
            msg("Only type-1 mamdani and sugeno can."),
        )
    sugeno = "sugeno" in kind.lower()
    for key, (ours, table) in OPERATORS.items():
        value, line = system.get(key)
        matters = not sugeno or ours in ("and_", "or_")
        if matters and (name := draft.choose(value, table, key, line)):
            draft.operators[ours] = name
    value, line = system.get("DefuzzMethod")
    if name := draft.choose(value, dialects.DEFUZZIFIER_NAMES, "DefuzzMethod", line):
        draft.operators["defuzzifier"] = name
    for side in ("input", "output"):
        titles = sorted((t for t in sections if t.startswith(side)), key=lambda t: (len(t), t))
        for title in titles:
            _variable(draft, sections[title], output=side == "output")
        _count(draft, system, f"Num{side.title()}s", len(titles))
    for output in draft.outputs:
        output.defuzzifier = name
        if name in ("smallest_of_maxima", "largest_of_maxima") and min(output.range or [0]) < 0:
            cause = msg(
                "'{value}' goes by the signed values of '{name}'. Some versions of MATLAB go "
                "by their distance from 0, and give other results below it.",
                value=value,
                name=output.name,
            )
            draft.doubt(line, cause, msg("Move the range above 0 to make the two agree."))
    draft.stop_if_faulty()
    rows = sections.get("rules", _Section(1)).rows
    _count(draft, system, "NumRules", len(rows))
    fuzzylite, sugeno = bool(_FUZZYLITE.search(text)), draft.is_sugeno()
    for row, line in rows:
        if rule := _rule(draft, row, line, fuzzylite=fuzzylite, sugeno=sugeno):
            try:
                moved = fuzzylite and not sugeno
                draft.rules += unhedged(rule, draft.operators) if moved else [rule]
            except InputError as error:
                draft.fault(line, error.problems[0].cause, error.problems[0].mend)
    return draft.finish()


def _sections(draft: RuleDraft, text: str) -> dict[str, _Section]:
    sections: dict[str, _Section] = {}
    title = ""
    for line, raw in enumerate(text.split("\n"), start=1):
        content = " ".join(raw.replace("\x1a", "").split())
        key, equals, value = (piece.strip() for piece in content.partition("="))
        if not content or content.startswith(("%", "#", "//")):
            continue
        if heading := re.match(r"\[ ?(system|rules|(?:in|out)put ?\d*) ?\]", content.lower()):
            title = heading[1].replace(" ", "")
            if title in sections:
                draft.fault(
                    line,
                    msg("The section {heading} stands twice.", heading=heading[0]),
                    msg("Renumber it."),
                )
            sections[title] = _Section(line)
        elif title == "rules":
            sections[title].rows.append((re.split("[%#]", content)[0].strip(), line))
        elif not title:
            continue  # MATLAB skips whatever stands before the first section.
        elif not equals:
            draft.fault(
                line,
                msg("'{content}' does not belong here.", content=content[:60]),
                msg("Correct or remove it."),
            )
        elif re.fullmatch(r"mf ?\d+", key.lower()):
            sections[title].rows.append((value, line))
        elif re.match(r"mf\d+[ul]|typered", key.lower()):
            draft.refuse(
                line, msg("A type-2 system ('{key}')", key=key[:60]), msg("Convert it to type 1.")
            )
        else:
            sections[title].keys[key.lower()] = value, line
    return sections


def _count(draft: RuleDraft, section: _Section, key: str, found: int) -> None:
    stated, line = section.get(key)
    if stated and stated.partition(".")[0] != str(found):
        draft.doubt(
            line,
            msg(
                "{key} is {stated}, but the file has {found}; those are used.",
                key=key,
                stated=stated[:20],
                found=found,
            ),
        )


def _variable(draft: RuleDraft, section: _Section, *, output: bool) -> None:
    variable = draft.add_variable(section.get(msg("Name"))[0], section.line, output=output)
    draft.set_range(variable, *section.get("Range"))
    variable.enabled = section.get("Enabled")[0] not in ("0", "false")
    variable.locked = section.get("LockRange")[0] in ("1", "true")
    if section.get("Default")[0]:
        draft.set_default(variable, *section.get("Default"))
    for key in ("LockPrevious", "LockValid"):
        if section.get(key)[0] in ("1", "true"):
            draft.keeps_last_result(variable, section.get(key)[1])
    _count(draft, section, "NumMFs", len(section.rows))
    for row, line in section.rows:
        if found := _TERM.fullmatch(row if row.startswith("'") else row.replace('"', "'")):
            term = read_term(draft, found[2], found[3], line, padded=True)
            draft.add_term(variable, found[1], term, line)
        elif row.count("[") > 1:
            draft.refuse(
                line, msg("A type-2 term, with a lower curve,"), msg("Convert it to type 1.")
            )
        else:
            draft.fault(line, msg("This is not a term."), msg("Write MF1='low':'trimf',[0 1 2]."))


def _rule(draft: RuleDraft, row: str, line: int, *, fuzzylite: bool, sugeno: bool) -> Rule | None:
    found = _RULE.fullmatch(row)
    if not found:
        draft.fault(
            line,
            msg("'{row}' is not a rule.", row=row[:60]),
            msg("Write, for example: 1 2, 3 (1) : 1"),
        )
        return None
    variables = draft.inputs + draft.outputs
    codes = draft.numbers(found[1], line, len(variables))
    weight = draft.numbers(found[2] or "1", line, 1)
    if not codes or not weight:
        return None
    parts: list[Condition] = []
    conclusions: list[Conclusion] = []
    for place, (variable, code) in enumerate(zip(variables, codes, strict=True)):
        if not code or not (state := _state(draft, variable, code, line, fuzzylite=fuzzylite)):
            continue
        term, hedges = state
        if place < len(draft.inputs):
            anything = NEVER if hedges else ALWAYS
            clause = Is(variable.name, term, hedges) if term else anything
            parts.append(clause if variable.enabled else NEVER)
        elif variable.enabled and term:
            if fuzzylite:
                hedges += conclusions[-1].hedges if conclusions else ()
            elif sugeno:
                hedges = tuple(h if isinstance(h, str) else 1 / h for h in hedges)
            conclusions.append(Conclusion(variable.name, term, hedges))
    if fuzzylite and not parts:
        cause = msg(
            "This rule has no condition: fuzzylite leaves out those that are about outputs."
        )
        draft.fault(line, cause, msg("Read the system's .fll or .fcl file."))
        return None
    if not conclusions or (not parts and found[3] == "2"):
        draft.doubt(line, msg("This rule has no effect, and is left out."))
        return None
    condition = parts[0] if len(parts) == 1 else (And if found[3] == "1" else Or)(tuple(parts))
    return Rule(condition, tuple(conclusions), weight[0], line)


def _state(
    draft: RuleDraft, variable: DraftVariable, code: float, line: int, *, fuzzylite: bool
) -> tuple[str, tuple[Hedge, ...]] | None:
    """Return a code's term (none for "any") and hedges. Its decimals are a tenth of a power."""
    decimals, index = math.modf(abs(code))
    power = round(decimals * 10, 9)
    hedges: tuple[Hedge, ...] = ("not",) if code < 0 else ()
    if power == _ANY and not index:
        return "", hedges
    if not 1 <= index <= len(variable.terms):
        mend = msg("It has {count} term(s).", count=len(variable.terms))
        draft.fault(
            line, msg("'{name}' has no term number {code:g}.", name=variable.name, code=code), mend
        )
        return None
    if power:
        hedges += _FUZZYLITE_HEDGES.get(power, (power,)) if fuzzylite else (power,)
    return variable.terms[int(index) - 1].name, hedges
