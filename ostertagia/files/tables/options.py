"""What the user may say about a table, and what the reader found out."""

from dataclasses import dataclass
from typing import Literal

from pydantic import Field, field_validator

from ostertagia.files.schema import Section
from ostertagia.language import Message, joined, msg

ALIGNED = " "
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": ALIGNED}


_SEPARATOR_NAMES = {",": msg("comma"), ";": msg("semicolon"), "\t": msg("tab"), "|": msg("bar")}
_FORMS: dict[str, str] = {"text": msg("text"), "spreadsheet": msg("spreadsheet")}


class TableOptions(Section):
    """Overrides for the reader's guesses. Lines and sheets are counted from 1."""

    encoding: str | None = None
    separator: str | None = None
    decimal: Literal[".", ","] | None = None
    header_line: int | None = Field(None, ge=0)
    """0 says that there is no header."""
    sheet: str | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    date_format: str | None = None
    """A `strptime` format, or "serial" for a spreadsheet's day numbers."""
    missing: tuple[str, ...] = ()

    @field_validator("separator")
    @classmethod
    def _one_character(cls, given: str | None) -> str | None:
        if given is None:
            return None
        separator = {**SEPARATORS, "\\t": "\t", "spaces": ALIGNED}.get(given.lower(), given)
        if len(separator) != 1 or separator in '"\r\n':
            raise ValueError(
                msg("Give one character, or one of: {separators}.", separators=joined(SEPARATORS))
            )
        return separator

    @field_validator("decimal", "date_order", mode="before")
    @classmethod
    def _by_name(cls, given: object) -> object:
        if not isinstance(given, str):
            return given
        return {"comma": ",", "point": ".", "dot": "."}.get(given.lower(), given.lower())

    @field_validator("missing", mode="before")
    @classmethod
    def _one_or_many(cls, given: object) -> object:
        return (given,) if isinstance(given, str | int | float) else given


@dataclass(frozen=True)
class Dialect:
    """How a table was written. `message` says so to the user."""

    form: str = "text"
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header_line: int | None = None
    sheet: str | None = None

    @property
    def message(self) -> Message:
        """The form, encoding, separator and header, as a phrase."""
        form = _FORMS.get(self.form, self.form)
        parts = [f"{self.encoding} " + form if self.encoding else form]
        if self.sheet:
            parts.append(msg("sheet '{sheet}'", sheet=self.sheet))
        if self.separator == ALIGNED:
            parts.append(msg("aligned columns"))
        elif self.separator:
            name = _SEPARATOR_NAMES.get(self.separator, repr(self.separator))
            parts.append(msg("separated by {separator}", separator=name))

        if self.decimal:
            parts.append(msg("decimal comma") if self.decimal == "," else msg("decimal point"))
        if self.header_line:
            parts.append(msg("header on line {header_line}", header_line=self.header_line))
        return joined(parts)

    def __str__(self) -> str:
        return str(self.message)
