"""The sentences under `expect:`, and the `when` of a known finding, in English or Spanish."""

import math
from collections.abc import Iterable, Mapping

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.fuzzy.system import Expectation, Limit, RuleBase, Variable
from ostertagia.fuzzy.words import Word, spelling, split
from ostertagia.language import msg

ABOUT = 0.05
"""How far off "about" may be, as a share of the value."""

_EXAMPLE = msg(
    "Write as in 'migration never falls with rain' or 'migration is about 0.4 within 0.1 when "
    "season is 120 and rain is from 5 to 10'."
)
_PHRASES = {
    "never_falls": ("never falls with", "nunca baja con"),
    "never_rises": ("never rises with", "nunca sube con"),
    "about": ("about", "aproximadamente"),
    "at_least": ("at least", "al menos"),
    "at_most": ("at most", "como máximo"),
    "is": ("is", "es"),
    "within": ("within", "con margen"),
    "when": ("when", "cuando"),
    "and": ("and", "y"),
    "from": ("from", "between", "de", "entre"),
    "to": ("to", "and", "a", "y"),
    "%": ("%",),
}


def read_expectation(text: str, base: RuleBase, line: int | None = None) -> Expectation:
    """Read a sentence such as "migration never falls with rain when season is 120"."""
    words = _Reader(text, base)
    output = words.variable(base.outputs).name
    along, value, tolerance = None, 0.0, 0.0
    if claim := words.take("never_falls", "never_rises"):
        along = words.variable(base.inputs).name
    else:
        words.need("is", msg("'is', 'never falls with' or 'never rises with'"))
        claim = words.take("about", "at_least", "at_most")
        value = words.number()
        tolerance = ABOUT * abs(value) if claim == "about" else 0.0
    if words.take("within"):
        tolerance = words.number()
        if not along and words.take("%"):
            tolerance *= abs(value) / 100
        if tolerance < 0:
            raise InputError(Problem(msg("A tolerance cannot be negative."), msg("Drop the sign.")))
    when = words.limits() if words.take("when") else ()
    words.end()
    if any(name == along and low == high for name, low, high in when):
        cause = msg(
            "'{along}' is held at one value, so nothing can rise or fall with it.", along=along
        )
        raise InputError(Problem(cause, msg("Give it a span, as in 'is from 5 to 10'.")))
    return Expectation(text, output, claim or "about", along, value, tolerance, when, line)


def read_limits(text: str, base: RuleBase) -> tuple[Limit, ...]:
    """Read "season is 120 and rain is from 5 to 10"."""
    words = _Reader(text, base)
    limits = words.limits()
    words.end()
    return limits


class _Reader:
    def __init__(self, text: str, base: RuleBase) -> None:
        self._base = base
        self._ahead: list[Word] = []
        for word in split(text.strip().removesuffix(".")):
            share = Word(word.text.removesuffix("%"), word.quoted)
            is_share = share != word and share.number is not None
            self._ahead += [share, Word("%")] if is_share else [word]

    def take(self, *meanings: str) -> str | None:
        for meaning in meanings:
            for phrase in map(str.split, _PHRASES[meaning]):
                if [spelling(w.text).lower() for w in self._ahead[: len(phrase)]] == phrase:
                    del self._ahead[: len(phrase)]
                    return meaning
        return None

    def need(self, meaning: str, wanted: str = "") -> None:
        if not self.take(meaning):
            raise self._expected(wanted or f"'{meaning}'")

    def end(self) -> None:
        if self._ahead:
            raise self._expected(msg("the end"))

    def number(self) -> float:
        number = self._ahead[0].number if self._ahead else None
        if number is None or not math.isfinite(number):
            raise self._expected(msg("a number"))
        del self._ahead[0]
        return number

    def variable(self, among: Iterable[Variable]) -> Variable:
        known: Mapping[str, Variable] = {spelling(each.name): each for each in among}
        if not self._ahead:
            raise self._expected(msg("a name"))
        for count in (4, 3, 2, 1):
            name = spelling(" ".join(word.text for word in self._ahead[:count]))
            if name in known:
                del self._ahead[:count]
                return known[name]
        raise InputError(
            Problem(
                msg("The name '{name}' cannot stand here.", name=name[:60]), suggest(name, known)
            )
        )

    def limits(self) -> tuple[Limit, ...]:
        limits: dict[str, Limit] = {}
        while not limits or self.take("and"):
            limit = self._limit(self.variable(self._base.inputs))
            if limit.input in limits:
                mend = msg("Name it once, as in 'is from 5 to 10'.")
                raise InputError(Problem(msg("'{input}' is named twice.", input=limit.input), mend))
            limits[limit.input] = limit
        return tuple(limits.values())

    def _limit(self, variable: Variable) -> Limit:
        self.need("is")
        start, end = variable.range
        form = self.take("at_least", "at_most", "from")
        low = high = self.number()
        if form == "from":
            self.need("to")
            high = self.number()
        elif form:
            low, high = (low, end) if form == "at_least" else (start, high)
        if not (start <= low <= end and start <= high <= end):
            mend = msg("Keep it from {start:g} to {end:g}.", start=start, end=end)
            raise InputError(
                Problem(msg("'{name}' is put outside its range.", name=variable.name), mend)
            )
        if low > high and not variable.cyclic:
            cause = msg(
                "'{name}' cannot run from {low:g} down to {high:g}.",
                name=variable.name,
                low=low,
                high=high,
            )
            raise InputError(Problem(cause, msg("Put the lesser number first.")))
        return Limit(variable.name, low, high)

    def _expected(self, wanted: str) -> InputError:
        met = f"'{self._ahead[0].text[:60]}'" if self._ahead else msg("nothing")
        return InputError(
            Problem(msg("Expected {wanted}, but found {met}.", wanted=wanted, met=met), _EXAMPLE)
        )
