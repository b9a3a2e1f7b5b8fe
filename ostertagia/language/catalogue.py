"""The gettext catalogues: a folder of `.po` files for each language, read with Babel."""

import gettext
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ostertagia.language.message import Message

FOLDER = Path(__file__).parent

Forms = dict[tuple[str | None, str], tuple[str, ...]]
"""Translations by context and English text. A text with a plural has several."""


@dataclass(frozen=True)
class Catalogue(Mapping[str, str]):
    """A language's translations, by English text. The files are read when first needed."""

    language: str

    def __getitem__(self, text: str) -> str:
        return _read(self.language)[0][None, text][0]

    def __iter__(self) -> Iterator[str]:
        return (text for context, text in _read(self.language)[0] if context is None)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def template_of(self, message: Message) -> str:
        """Return the translation for a message's context and count, or else its English."""
        translations, form_for = _read(self.language)
        if (forms := translations.get((message.context, message.text))) is None:
            return message.english
        if message.plural is None:
            return forms[0]
        count = float(message.values["count"])
        # gettext counts in whole numbers; a fraction takes the last form.
        return forms[form_for(int(count)) if count.is_integer() else -1]


@cache
def _read(language: str) -> tuple[Forms, Callable[[int], int]]:
    """Read the `.po` files themselves, so that no compiled copy can go stale."""
    from babel.messages.pofile import read_po

    forms: Forms = {}
    plural_rule = "n != 1"
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            entries = read_po(file, abort_invalid=True)
        plural_rule = entries.plural_expr
        for entry in entries:
            texts = (entry.string,) if isinstance(entry.string, str) else tuple(entry.string or ())
            if entry.id and texts and all(texts) and not entry.fuzzy:
                forms[entry.context, entry.id if isinstance(entry.id, str) else entry.id[0]] = texts
    return forms, gettext.c2py(plural_rule)
