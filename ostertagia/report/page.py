"""Reports as one HTML file that needs nothing else."""

from base64 import b64encode
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ostertagia.report.words import Words


def render(template: str, words: Words, **values: object) -> str:
    """Fill in a template, escaping every value. In it, `_` translates the fixed words."""
    return _environment().get_template(template).render(_=words, **values)


def picture_address(png: bytes) -> str:
    """Return a picture as an address that holds the picture itself."""
    return f"data:image/png;base64,{b64encode(png).decode()}"


@cache
def _environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
