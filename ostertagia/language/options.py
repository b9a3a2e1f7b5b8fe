"""A setting that a message names, and how each interface spells it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class Option:
    """A setting, by its Python keyword, with an example of its value if that helps."""

    keyword: str
    value: object = None


Spelling = Callable[[Option], str]


def as_keyword(option: Option) -> str:
    """Spell an option for a Python caller: `gaps="short"`, or `gaps` alone."""
    if option.value is None:
        return f"`{option.keyword}`"
    return f"`{option.keyword}={option.value!r}`".replace("'", '"')


def as_key(option: Option) -> str:
    """Spell an option for the author of a scenario: 'gaps: short', or 'gaps' alone."""
    if option.value is None:
        return f"'{option.keyword}'"
    return f"'{option.keyword}: {_in_yaml(option.value)}'"


def _in_yaml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_in_yaml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_in_yaml, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)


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
