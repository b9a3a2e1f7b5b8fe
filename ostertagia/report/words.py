"""Choosing the language of a result."""

from ostertagia.errors import InputError, Problem
from ostertagia.language import msg
from ostertagia.language.words import ENGLISH, LANGUAGES, NO_VALUE, Words

__all__ = ["ENGLISH", "NO_VALUE", "Language", "Words", "words_for"]

Language = str | Words
"""What the methods of a result take: a language's code, or the language itself."""


def words_for(lang: Language) -> Words:
    """Return the language with this code: `en` or `es`."""
    if isinstance(lang, Words):
        return lang
    if words := LANGUAGES.get(str(lang).strip().lower()):
        return words
    cause = msg("There is no language '{lang}'.", lang=lang)
    raise InputError(Problem(cause, msg("Choose en (English) or es (Spanish).")))
