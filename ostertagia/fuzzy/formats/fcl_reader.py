"""Reading the Fuzzy Control Language: IEC 61131-7, and jFuzzyLogic's and fuzzylite's dialects."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ostertagia.fuzzy.formats import dialects, singletons
from ostertagia.fuzzy.formats.blocks import Block, add_blocks
from ostertagia.fuzzy.formats.draft import DraftVariable, RuleDraft
from ostertagia.fuzzy.formats.terms import read_term
from ostertagia.fuzzy.system import Linear, RuleBase, Term
from ostertagia.language import msg

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|\(\*.*?(?:\*\)|\Z)|(?://|#)[^\n]*", re.S)
_SECTIONS = "FUNCTION_BLOCK|FUZZIFY|DEFUZZIFY|RULEBLOCK|OPTIONS?|VAR_INPUT|VAR_OUTPUT|VAR"
_OPENING = r"TERM[ \t]+[^\s:]+|METHOD|DEFAULT|RANGE|ACCU|ACT|AND|OR"
# fuzzylite writes no semicolon after a rule, and people forget them elsewhere. So the start of
# the next statement or section also ends one.
_BREAK = re.compile(
    rf";|(?<!\S)(?=RULE\s+\w+\s*:)|\b(END_(?:{_SECTIONS})|VAR_INPUT|VAR_OUTPUT)\b"
    rf"|^[ \t]*((?:{_SECTIONS})\b(?![ \t]*:)(?:[ \t]+[^\s;]+)?)"
    rf"|^[ \t]*(?=(?:{_OPENING})[ \t]*:)",
    re.I | re.M,
)
_FUZZYLITE = re.compile(
    r"fuzzylite|:=\s*(?:Triangle|Trapezoid|Rectangle|Ramp|Binary|Discrete|Gaussian|Bell|Sigmoid"
    r"|[SZ]Shape|PiShape|Concave|Spike|Constant|Linear)"
)
_OPERATORS = {
    "AND": ("and_", dialects.AND_NAMES),
    "OR": ("or_", dialects.OR_NAMES),
    "ACT": ("implication", dialects.AND_NAMES),
}
_PARTNERS = {"hamacher_product": "einstein_sum"} | {
    both: either for both, either in dialects.DE_MORGAN.items() if both != "hamacher_product"
}
"""The OR that jFuzzyLogic takes with each AND, where a block names only one of the two."""


def rules_from_fcl(text: str, file: str | None = None) -> RuleBase:
    """Read the text of a .fcl file; `file` names it in messages."""
    reader = _Reader(RuleDraft(text, file), fuzzylite=bool(_FUZZYLITE.search(text)))
    for statement, line, is_heading in _statements(text):
        if not is_heading:
            reader.statement(statement, line)
        elif not reader.heading(statement, line):
            break
    return reader.finish()


def _statements(text: str) -> Iterator[tuple[str, int, bool]]:
    text = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), text) + ";"
    start, line = 0, 1
    for mark in _BREAK.finditer(text):
        piece = text[start : mark.start()]
        if words := piece.split():
            yield " ".join(words), line + piece[: piece.index(words[0])].count("\n"), False
        line += piece.count("\n")
        if heading := mark[1] or mark[2]:
            yield heading, line, True
        start = mark.end()


class _Reader:
    def __init__(self, draft: RuleDraft, *, fuzzylite: bool) -> None:
        self.draft, self.fuzzylite = draft, fuzzylite
        self.section = ""
        self.begun = False
        self.variable: DraftVariable | None = None
        self.blocks: list[Block] = []
        self.accumulations: dict[int, str] = {}

    def heading(self, text: str, line: int) -> bool:
        """Enter or leave a section, and say whether to read on."""
        word, name = [*text.split(), ""][:2]
        self.section, self.variable, draft = word.upper(), None, self.draft
        if self.section == "FUNCTION_BLOCK":
            if self.begun:
                draft.doubt(
                    line, msg("Only the first function block is read, and not '{name}'.", name=name)
                )
                return False
            draft.name, self.begun = name, True
        elif self.section == "RULEBLOCK":
            self.blocks.append(Block(line))
        elif self.section in ("FUZZIFY", "DEFUZZIFY"):
            output = self.section == "DEFUZZIFY"
            known = draft.outputs if output else draft.inputs
            found = [v for v in known if v.name == name]
            found = found or [v for v in known if v.name.lower() == name.lower()]
            self.variable = found[0] if found else draft.add_variable(name, line, output=output)
        return True

    def statement(self, text: str, line: int) -> None:
        head, colon, value = (piece.strip() for piece in text.partition(":"))
        value = value.removeprefix("=").strip()
        key, _, name = head.partition(" ")
        if self.section in ("VAR", "OPTION", "OPTIONS"):
            return
        if colon and self.section in ("VAR_INPUT", "VAR_OUTPUT"):
            if key.upper() == "RANGE" and ".." in value and self.variable:
                self._in_variable(self.variable, "RANGE", "", value, line)
                return
            for each in head.split(","):
                output = self.section == "VAR_OUTPUT"
                self.variable = self.draft.add_variable(each, line, output=output)
        elif colon and self.section == "RULEBLOCK":
            self._in_block(key.upper(), value, line)
        elif colon and self.variable:
            self._in_variable(self.variable, key.upper(), name, value, line)
        elif self.variable and (bare := re.fullmatch(r"RANGE ?(\(.*)", text, re.I)):
            self._in_variable(self.variable, "RANGE", "", bare[1], line)
        else:
            self._stray(text, line)

    def _stray(self, text: str, line: int) -> None:
        self.draft.fault(
            line,
            msg("'{text}' does not belong here.", text=text[:60]),
            msg("Correct or remove it."),
        )

    def _in_block(self, key: str, value: str, line: int) -> None:
        block = self.blocks[-1]
        if key == "RULE":
            block.sentences.append((value, line))
        elif key in _OPERATORS:
            if name := self.draft.choose(
                value, _OPERATORS[key][1], msg("{key} method", key=key), line
            ):
                block.operators[_OPERATORS[key][0]] = name
        elif key == "ACCU":
            if name := self._accumulation(value, line):
                self.accumulations[len(self.blocks) - 1] = name
        elif key == "ENABLED":
            block.enabled = value.upper() != "FALSE"
        else:
            self._stray(key, line)

    def _in_variable(self, it: DraftVariable, key: str, name: str, value: str, line: int) -> None:
        draft = self.draft
        if key == "TERM":
            draft.add_term(it, name, self._term(value, line), line)
        elif key == "RANGE":
            draft.set_range(it, value.replace("..", " "), line)
        elif key == "METHOD":
            names = (
                dialects.FUZZYLITE_DEFUZZIFIER_NAMES
                if self.fuzzylite
                else dialects.DEFUZZIFIER_NAMES
            )
            it.defuzzifier = draft.choose(value, names, msg("method"), line)
        elif key == "ACCU":
            it.aggregation = self._accumulation(value, line)
        elif key in ("DEFAULT", "LOCK"):
            # fuzzylite joins several choices with a bar.
            for choice in value.upper().split("|"):
                if choice.strip() in ("NC", "PREVIOUS", "VALID"):
                    draft.keeps_last_result(it, line)
                elif key == "DEFAULT":
                    draft.set_default(it, choice, line)
                else:
                    it.locked = True
        elif key == "ENABLED":
            it.enabled = value.upper() != "FALSE"
        else:
            self._stray(key, line)

    def _accumulation(self, value: str, line: int) -> str | None:
        if value.upper() == "NSUM" and not self.fuzzylite:
            cause = msg("NSUM is read as in jFuzzyLogic and fuzzylite: a sum that stops at 1.")
            self.draft.doubt(line, cause, msg("For the standard's rescaled sum, write SUM."))
        return self.draft.choose(value, dialects.AGGREGATION_NAMES, msg("accumulation"), line)

    def _term(self, value: str, line: int) -> Term | Linear:
        kind, _, numbers = value.replace("(", " (", 1).partition(" ")
        if value.startswith("("):
            kind, numbers = "discrete", value
        elif not value[:1].isalpha():
            kind, numbers = "constant", value
            if self.section == "FUZZIFY":
                kind, numbers = "rectangle", f"{value} {value}"
        term = read_term(self.draft, kind, numbers, line)
        if self.fuzzylite or not isinstance(term, Term):
            return term
        p = term.parameters
        if term.shape == "cosine":
            # jFuzzyLogic gives half of the width, and then the centre.
            return replace(term, parameters=(p[1], 2 * p[0]))
        if term.shape == "sigmoid_difference" and (p[0] != p[2] or p[0] * (p[3] - p[1]) < 0):
            cause = msg("Where the second curve of DSIGM is the higher, jFuzzyLogic gives 0.")
            self.draft.doubt(
                line, msg("{cause} Here the difference counts, without its sign.", cause=cause)
            )
        return term

    def finish(self) -> RuleBase:
        draft = self.draft
        if self.section and not self.section.startswith(("END_", "FUNCTION_BLOCK")):
            draft.fault(
                None,
                msg("The file ends inside {section}.", section=self.section),
                msg("Check that it is whole."),
            )
        for output in draft.outputs:
            if output.defuzzifier == "centroid" and all(
                isinstance(t, Linear) for t in output.terms
            ):
                output.defuzzifier = "weighted_average" if output.terms else None
        singletons.join_shapes(draft)
        for number, block in enumerate(self.blocks):
            self._add(block, self.accumulations.get(number))
        if self.fuzzylite:
            singletons.count_every_rule(draft)
        else:
            self._sum_by_default()
            singletons.accumulate(draft)
        return draft.finish()

    def _add(self, block: Block, accumulation: str | None) -> None:
        draft, stated = self.draft, block.operators
        for both, either in _PARTNERS.items():
            if stated.get("and_") == both or stated.get("or_") == either:
                block.operators = {"and_": both, "or_": either} | block.operators
        paired = "and_" not in stated or block.operators["or_"] == _PARTNERS[stated["and_"]]
        if not paired and not self.fuzzylite:
            cause = msg(
                "AND and OR are not a pair. Each is used as given; jFuzzyLogic obeys the later."
            )
            draft.doubt(
                block.line, cause, msg("Pair MIN with MAX, PROD with ASUM or BDIF with BSUM.")
            )
        before = len(draft.rules)
        add_blocks(draft, [block], fuzzylite=self.fuzzylite)
        concluded = {c.output for rule in draft.rules[before:] for c in rule.conclusions}
        for output in draft.outputs:
            if accumulation and output.name in concluded:
                if output.aggregation not in (None, accumulation):
                    draft.refuse(
                        block.line, msg("A second accumulation for '{name}'", name=output.name)
                    )
                output.aggregation = accumulation

    def _sum_by_default(self) -> None:
        concluded = {c.output for rule in self.draft.rules for c in rule.conclusions}
        for output in self.draft.outputs:
            if output.name in concluded and not output.aggregation:
                output.aggregation = "sum"
                cause = msg(
                    "'{name}' has no ACCU. Its rules are summed, as in jFuzzyLogic.",
                    name=output.name,
                )
                self.draft.doubt(
                    output.line, cause, msg("Add ACCU : SUM; or ACCU : MAX; to the rules.")
                )
