"""Files that have no usable header, read by a provider's pattern for their lines."""

import re

import numpy as np

from ostertagia.errors import InputError, Problem
from ostertagia.files.tables import Dialect, Table, TableOptions
from ostertagia.files.text import decode_with_name
from ostertagia.language import msg
from ostertagia.weather.reading.providers import HEAD_BYTES, ProviderLayout, providers
from ostertagia.weather.reading.vocabulary import key


def patterned_table(
    content: bytes, name: str, options: TableOptions
) -> tuple[Table, ProviderLayout] | None:
    """Return the table in a file whose lines follow a provider's pattern."""
    head = content[:HEAD_BYTES].decode("latin-1").removeprefix("ï»¿")
    sample = [line for line in head.splitlines() if line.strip() and not line.startswith("*")]
    for provider in providers():
        if provider.line and re.search(provider.marker, head):
            fits = sum(bool(re.fullmatch(provider.line, line)) for line in sample)
            # A report is mostly title and summary.
            if fits and (provider.end or 2 * fits >= len(sample) - 2):
                text, encoding = decode_with_name(content, name, options.encoding)
                return _table(text, name, Dialect(encoding=encoding), options, provider), provider
    return None


def _table(
    text: str, name: str, dialect: Dialect, options: TableOptions, provider: ProviderLayout
) -> Table:
    preamble, matches = _matches(text.rstrip("\x1a").split("\n"), name, provider)
    headers = list(re.compile(provider.line or "").groupindex)
    rows = [(number, match.groups("")) for number, match in matches]
    if provider.slot:
        slot = re.compile(provider.slot)
        wanted = {code for codes in provider.columns.values() for code in codes}
        headers = [*headers[:-1], "day", *slot.groupindex]
        rows = [
            (number, (*match.groups()[:-1], str(day), *cells))
            for place, (number, match) in enumerate(matches)
            if place == 0 or key(match["element"]) in wanted
            for day, cells in enumerate(slot.findall(match["slots"])[:31], 1)
        ]
    if provider.latitude and (place := re.search(provider.latitude, "\n".join(preamble))):
        preamble = [f"latitude: {place[1]}"]
    lines, cells = zip(*rows, strict=True)
    columns = [np.array([c.strip() for c in column], object) for column in zip(*cells, strict=True)]
    if not options.date_format and not options.date_order:
        options = options.model_copy(update={"date_format": provider.date_format})
    units = [""] * len(headers)
    return Table(name, headers, units, columns, np.array(lines), preamble, [], dialect, options)


def _matches(
    lines: list[str], name: str, provider: ProviderLayout
) -> tuple[list[str], list[tuple[int, re.Match[str]]]]:
    """Return the lines above the data, and each line of data with its number."""
    pattern = re.compile(provider.line or "")
    preamble: list[str] = []
    matches: list[tuple[int, re.Match[str]]] = []
    begun, ended = not provider.end, False
    for number, line in enumerate(lines, 1):
        if ended:
            if re.search(provider.marker, line):
                cause = msg("A second report starts here.")
                raise InputError(
                    Problem(cause, msg("Give each as a file of its own."), name, number)
                )
        elif begun and (match := pattern.fullmatch(line)):
            matches.append((number, match))
        elif not matches:
            preamble.append(line)
            begun = begun or bool(re.search(provider.marker, line))
        elif provider.end and re.match(provider.end, line):
            ended = True
        elif line.strip() and not line.startswith("*") and line not in preamble:
            cause = msg(
                "This line is not in the layout of {name}, as the others are.", name=provider.name
            )
            raise InputError(
                Problem(cause, msg("Correct it, or get the file again."), name, number)
            )
    if not matches:
        raise InputError(
            Problem(msg("There are no days of weather."), msg("Get the file again."), name)
        )
    return preamble, matches
