"""Messages as data, and the languages that they are written in."""

from ostertagia.language.message import (
    Message,
    in_context,
    joined,
    lower_first,
    month_name,
    msg,
    plural,
)
from ostertagia.language.options import Option
from ostertagia.language.words import ENGLISH, Words

__all__ = [
    "ENGLISH",
    "Message",
    "Option",
    "Words",
    "in_context",
    "joined",
    "lower_first",
    "month_name",
    "msg",
    "plural",
]
