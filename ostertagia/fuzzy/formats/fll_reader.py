"""Reading the FuzzyLite Language of fuzzylite 4 to 8."""

from ostertagia.fuzzy.formats import dialects, singletons
from ostertagia.fuzzy.formats.blocks import Block, add_blocks
from ostertagia.fuzzy.formats.draft import DraftVariable, RuleDraft
from ostertagia.fuzzy.formats.terms import UNUSED, read_term
from ostertagia.fuzzy.system import RuleBase
from ostertagia.language import msg

_OPERATORS = {
    "conjunction": ("and_", dialects.AND_NAMES),
    "disjunction": ("or_", dialects.OR_NAMES),
    "implication": ("implication", dialects.AND_NAMES),
}


def rules_from_fll(text: str, file: str | None = None) -> RuleBase:
    """Read the text of a .fll file; `file` names it in messages."""
    draft = RuleDraft(text, file)
    blocks: list[Block] = []
    terms: list[tuple[DraftVariable, str, int]] = []
    part: DraftVariable | Block | None = None
    for line, content in enumerate(text.split("\n"), start=1):
        key, colon, value = (piece.strip() for piece in content.partition("#")[0].partition(":"))
        key = key.lower()
        if not colon:
            if key:
                draft.fault(
                    line,
                    msg("'{key}' is not a key and its value.", key=key[:60]),
                    msg("Add a colon."),
                )
        elif key == "engine":
            draft.name, part = value, None
        elif key in ("inputvariable", "outputvariable"):
            part = draft.add_variable(value, line, output=key == "outputvariable")
        elif key == "ruleblock":
            blocks.append(part := Block(line))
        elif key == "description":
            if not isinstance(part, Block):
                (part or draft).description = value
        elif part and key == "enabled":
            part.enabled = _flag(draft, value, line)
        elif isinstance(part, DraftVariable) and key == "term":
            terms.append((part, value, line))
        elif not part or not _set(draft, part, key, value, line):
            draft.fault(
                line, msg("The key '{key}' does not belong here.", key=key[:60]), msg("Remove it.")
            )
    # Terms come last, since a linear one needs all the inputs.
    for variable, value, line in terms:
        name, kind, numbers = [*value.split(maxsplit=2), "", "", ""][:3]
        if kind.lower() == "constant" and any(variable is v for v in draft.inputs):
            kind, numbers = "discrete", f"0 {numbers}"
        if variable.enabled or any(variable is v for v in draft.inputs):
            draft.add_term(variable, name, read_term(draft, kind, numbers, line), line)
        else:
            draft.add_term(variable, name, UNUSED, line)
    singletons.join_shapes(draft)
    add_blocks(draft, blocks, fuzzylite=True)
    singletons.count_every_rule(draft)
    return draft.finish()


def _flag(draft: RuleDraft, value: str, line: int) -> bool:
    if value.lower() not in ("true", "false"):
        draft.fault(line, msg("'{value}' is neither true nor false.", value=value[:60]))
    return value.lower() == "true"


def _set(draft: RuleDraft, part: DraftVariable | Block, key: str, value: str, line: int) -> bool:
    """Set one key, and say whether it is known."""
    first = [*value.split(), ""][0]
    if isinstance(part, Block):
        if key == "activation":
            # Up to version 5 this key named the implication.
            if first.lower() not in dialects.AND_NAMES:
                if first.lower() not in ("general", "none", "") and part.enabled:
                    draft.refuse(
                        line, msg("The activation '{value}'", value=value[:60]), msg("Use General.")
                    )
                return True
            key = "implication"
        if key == "rule":
            part.sentences.append((value, line))
        elif key in _OPERATORS and (name := draft.choose(value, _OPERATORS[key][1], key, line)):
            part.operators[_OPERATORS[key][0]] = name
        return key == "rule" or key in _OPERATORS
    if key == "range":
        draft.set_range(part, value, line)
    elif key == "lock-range":
        part.locked = _flag(draft, value, line)
    elif key in ("lock-previous", "lock-valid"):
        if _flag(draft, value, line):
            draft.keeps_last_result(part, line)
    elif key == "default":
        draft.set_default(part, value, line)
    elif key in ("aggregation", "accumulation"):
        part.aggregation = draft.choose(value, dialects.AGGREGATION_NAMES, key, line)
    elif key == "defuzzifier":
        part.defuzzifier = draft.choose(first, dialects.FUZZYLITE_DEFUZZIFIER_NAMES, key, line)
    else:
        return False
    return True
