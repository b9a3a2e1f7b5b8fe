"""A setting that a message names, and how each interface spells it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class Option:
    """A setting that a remedy names.

    Attributes
    ----------
    keyword
        Its name in Python, which is also its key in a scenario.
    value
        The value to give it, or an example.
    under
        The keys that it stands under, such as `("weather",)`.
    """

    keyword: str
    value: object = None
    under: tuple[str, ...] = ()


Spelling = Callable[[Option], str]


def as_keyword(option: Option) -> str:
    """Spell an option for a Python caller: `gaps="short"`, or `weather={"gaps": "short"}`."""
    if option.value is None and not option.under:
        return f"`{option.keyword}`"
    keyword, value = _nested(option)
    return f"`{keyword}={_literal(value, quoted=True)}`"


def as_key(option: Option) -> str:
    """Spell an option for the author of a scenario: 'gaps: short', or 'weather: {gaps: short}'."""
    if option.value is None and not option.under:
        return f"'{option.keyword}'"
    key, value = _nested(option)
    return f"'{key}: {_literal(value, quoted=False)}'"


def _nested(option: Option) -> tuple[str, object]:
    key, value = option.keyword, option.value
    for outer in reversed(option.under):
        key, value = outer, {key: value}
    return key, value


def _literal(value: object, quoted: bool) -> str:
    """Write a value in Python if `quoted`, and else in YAML. None is left for the user to fill."""
    if isinstance(value, Mapping):
        pairs = (f"{_literal(k, quoted)}: {_literal(v, quoted)}" for k, v in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        items = ", ".join(_literal(item, quoted) for item in value)
        return f"({items})" if quoted and isinstance(value, tuple) else f"[{items}]"
    if value is None:
        return "..."
    if isinstance(value, bool) and not quoted:
        return str(value).lower()
    return f'"{value}"' if quoted and isinstance(value, str) else str(value)


_SPELLING: ContextVar[Spelling] = ContextVar("spelling", default=as_keyword)


def spelled(option: Option) -> str:
    """Spell an option for the interface that is in use."""
    return _SPELLING.get()(option)


@contextmanager
def spelling_options(spelling: Spelling) -> Iterator[None]:
    """Within the block, `Words` spells options in this way. An interface sets it once."""
    token = _SPELLING.set(spelling)
    try:
        yield
    finally:
        _SPELLING.reset(token)
