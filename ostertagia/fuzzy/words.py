"""The words of a rule: keywords, names and numbers."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ostertagia.errors import InputError, Problem
from ostertagia.fuzzy.operators import HEDGES
from ostertagia.language import msg

MOST_CHARACTERS = 10_000

_ENGLISH = ("if", "is", "and", "or", "then", "always", "with", "weight", "power", *HEDGES)
_SPANISH = {
    "if": "si",
    "is": "es está esta son están estan",
    "and": "y e",
    "or": "o u",
    "then": "entonces",
    "always": "siempre",
    "with": "con",
    "weight": "peso",
    "power": "potencia",
    "not": "no",
    "very": "muy",
    "somewhat": "algo",
    "extremely": "extremadamente",
    "seldom": "raramente",
}
KEYWORDS: dict[str, str] = {word: word for word in _ENGLISH} | {
    word: keyword for keyword, words in _SPANISH.items() for word in words.split()
}
"""Each spelling, in lower case, and the English keyword that it stands for."""

NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.ASCII)
SIGNS = frozenset("()*/,")

_BARE = re.compile(r"""[^\s()*/,"'“][^\s()*/,"]*""")
_WORD = re.compile(rf""""((?:[^"]|"")*)"|'([^']*)'|“([^”]*)”|([()*/,]|{_BARE.pattern})|(\S)""")


class Word(NamedTuple):
    """A name, keyword, number or sign. A word in quotes can only be a name."""

    text: str
    quoted: bool = False

    @property
    def role(self) -> str | None:
        """The keyword or sign that this word can be."""
        if self.quoted:
            return None
        return self.text if self.text in SIGNS else KEYWORDS.get(spelling(self.text).lower())

    @property
    def number(self) -> float | None:
        return float(self.text) if not self.quoted and NUMBER.fullmatch(self.text) else None


def split(text: str) -> list[Word]:
    """Cut a rule into words."""
    if len(text) > MOST_CHARACTERS:
        cause = msg(
            "The rule is over {most_characters:,} characters long.", most_characters=MOST_CHARACTERS
        )
        raise InputError(Problem(cause, msg("Split it into several rules.")))
    words = []
    for match in _WORD.finditer(text):
        double, single, curly, bare, stray = match.groups()
        if stray:
            raise InputError(
                Problem(
                    msg("A quote is opened and not closed."),
                    msg("Add or drop a {stray}.", stray=stray),
                )
            )
        quoted = (double or "").replace('""', '"') or single or curly or ""
        words.append(Word(bare.replace("−", "-")) if bare else Word(quoted, quoted=True))
    return words


def spelling(text: str) -> str:
    """Return one form for names that look alike: an accent may be a character of its own."""
    return unicodedata.normalize("NFC", text)


def by_spelling(names: Iterable[str]) -> dict[str, str]:
    return {spelling(name): name for name in names}


def write_name(name: str) -> str:
    """Return a name as a rule must spell it: in quotes unless it can only be a name.

    Names such as "y" and "no" need none: in an English sentence their place tells them apart.
    """
    plain = name.isidentifier() and name.lower() not in _ENGLISH
    return name if plain else '"' + name.replace('"', '""') + '"'


def write_number(number: float) -> str:
    return repr(float(number)).removesuffix(".0")
