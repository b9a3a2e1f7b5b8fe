"""Text for the user, kept with its template and values so that it can be translated."""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from string import Formatter
from types import MappingProxyType
from typing import Any, Self

from ostertagia.language.options import Option, Spelling, as_keyword


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Message(str):
    """Fixed text with `{names}`. A value is a number, a name, a date, a message or a list.

    A message is also a `str`: its English, for a Python caller. `Words` writes it again from
    `text` and `values`, in any language. `+` and `joined` keep the parts; an f-string and the
    methods of `str` give plain English.

    Parameters
    ----------
    text
        The English template, in the syntax of `str.format`. It is the key to the translation.
    values
        What each `{name}` stands for.
    plural
        The template for when the value `count` is not 1.
    context
        Tells apart two uses of one English text that translate differently.
    verbatim
        Write values as an f-string would, so that a date reads as it is typed: 2006-04-20.
    """

    text: str
    values: Mapping[str, Any] = field(default_factory=dict)
    plural: str | None = None
    context: str | None = None
    verbatim: bool = False

    def __new__(
        cls,
        text: str,
        values: Mapping[str, Any] = MappingProxyType({}),
        plural: str | None = None,
        context: str | None = None,
        verbatim: bool = False,
    ) -> Self:
        # A str cannot change, so its English is written from a draft with the same fields.
        draft = super().__new__(cls)
        vars(draft).update(
            text=str(text), values=values or {}, plural=plural, context=context, verbatim=verbatim
        )
        message = super().__new__(cls, _ENGLISH.write(draft))
        vars(message).update(vars(draft))
        return message

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), tuple(getattr(self, each.name) for each in fields(self))

    def __add__(self, other: str) -> "Message":
        return joined((self, other), "") if isinstance(other, str) else NotImplemented

    def __radd__(self, other: str) -> "Message":
        return joined((other, self), "") if isinstance(other, str) else NotImplemented

    @property
    def english(self) -> str:
        """The English template: `text`, or `plural` if the count calls for it."""
        return self.plural if self.plural and self.values["count"] != 1 else self.text

    def written(self, translate: Callable[[str], str], thousands: str, decimal: str) -> str:
        """Return the text, given what translates a template, and the marks used in numbers."""
        return Writer(lambda each: translate(each.english), thousands, decimal).write(self)

    def named_values(self) -> Iterator[tuple[str, object]]:
        """Yield each value with its name, those of the messages inside this one included."""
        for name, value in self.values.items():
            yield name, value
            if isinstance(value, Message):
                yield from value.named_values()

    def map_values(self, change: Callable[[Any], object]) -> "Message":
        """Return the message with each value changed, in the messages inside it too."""
        values = {
            name: value.map_values(change) if isinstance(value, Message) else change(value)
            for name, value in self.values.items()
        }
        return replace(self, values=values)


def msg(text: str, /, **values: object) -> Message:
    """Return a message whose English is that of the same f-string.

    Without values the text is left as it is, so this also marks a template for extraction.
    """
    return Message(text, values, verbatim=True)


def plural(one: str, many: str, count: float, /, **values: object) -> Message:
    """Return a message whose form depends on a number, which its templates call `{count}`."""
    return Message(one, {"count": count, **values}, plural=many, verbatim=True)


def in_context(context: str, text: str, /, **values: object) -> Message:
    """Return a message with a translation of its own, apart from other uses of the same text."""
    return Message(text, values, context=context, verbatim=True)


def joined(parts: Iterable[str | Option], separator: str = ", ") -> Message:
    """Join texts as `str.join` does, but so that each can still be translated."""
    values: dict[str, object] = {f"part{index}": part for index, part in enumerate(parts)}
    template = "{separator}".join(f"{{{name}}}" for name in values)
    return Message(template, values | {"separator": separator}, verbatim=True)


def lower_first(text: str) -> Message:
    """Return a sentence with a small first letter, to go on from another, in any language."""
    return Message("{text:lower_first}", {"text": text if isinstance(text, Message) else msg(text)})


class Writer(Formatter):
    """Fills in messages. `template_of` gives a message's template in the reader's language."""

    def __init__(
        self,
        template_of: Callable[[Message], str],
        thousands: str = ",",
        decimal: str = ".",
        spell: Spelling = as_keyword,
    ) -> None:
        self._template_of = template_of
        self._marks = {ord(","): thousands, ord("."): decimal}
        self._spell = spell

    def write(self, message: Message) -> str:
        """Return a message as plain text."""
        template = self._template_of(message)
        if message.verbatim and not message.values:
            return template
        pieces = []
        for literal, name, spec, conversion in self.parse(template):
            pieces.append(literal)
            if name is not None:
                value = self.convert_field(self.get_field(name, (), message.values)[0], conversion)
                filled = self.vformat(spec, (), message.values) if spec else ""
                pieces.append(self._value(value, filled, message.verbatim))
        return "".join(pieces)

    def _value(self, value: object, spec: str, verbatim: bool) -> str:
        if isinstance(value, Message):
            text = self.write(value)
            return text[:1].lower() + text[1:] if spec == "lower_first" else text
        if isinstance(value, Option):
            return self._spell(value)
        if isinstance(value, dt.date) and not verbatim:
            return f"{value.day} {self.write(month_name(value.month))} {value.year}"
        if isinstance(value, list) and not verbatim:
            return ", ".join(self._value(item, spec, verbatim) for item in value)
        text = format(value, spec)
        return text.translate(self._marks) if isinstance(value, int | float) else text


_ENGLISH = Writer(lambda message: message.english)

MONTHS = (
    *(msg("Jan"), msg("Feb"), msg("Mar"), msg("Apr"), msg("May"), msg("Jun")),
    *(msg("Jul"), msg("Aug"), msg("Sep"), msg("Oct"), msg("Nov"), msg("Dec")),
)


def month_name(number: int) -> Message:
    """Return the short name of a month; January is 1."""
    return MONTHS[number - 1]
