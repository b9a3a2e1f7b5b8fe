"""Arguments of the form NAME=VALUE."""

from ostertagia.errors import Problem
from ostertagia.language import msg

Bounds = dict[str, tuple[float, float] | None]


def split_assignment(text: str) -> tuple[str, str | None]:
    """Return what stands on each side of the first "=", trimmed; with no "=", the value is None."""
    name, equals, value = text.partition("=")
    return name.strip(), value.strip() if equals else None


def read_bounds(option: str, given: list[str], problems: list[Problem]) -> Bounds:
    """Return each NAME or NAME=LOW:HIGH given to an option; faults go to `problems`."""
    bounds: Bounds = {}
    for text in given:
        name, span = split_assignment(text)
        low, _, high = (span or "").partition(":")
        if name in bounds:
            problems.append(
                Problem(
                    msg("{option} names '{name}' twice.", option=option, name=name),
                    msg("Name it once."),
                )
            )
        try:
            bounds[name] = None if span is None else (float(low), float(high))
        except ValueError:
            mend = msg("Write NAME or NAME=LOW:HIGH, as efficacy=0.7:1.")
            problems.append(
                Problem(
                    msg("{option} '{text}' needs two numbers as bounds.", option=option, text=text),
                    mend,
                )
            )
    return bounds
