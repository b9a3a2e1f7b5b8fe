"""Reading a user's file as text, whatever wrote it."""

import codecs
import re
import warnings
from itertools import islice
from pathlib import Path

from ostertagia.errors import InputError, InputWarning, Problem, nearest
from ostertagia.language import msg

MEGABYTE = 1_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows, old Macs and DOS, in order of preference.
_WESTERN = ("cp1252", "mac_roman", "cp850")
_STRAY = re.compile("[\udc80-\udcff]")
_LATIN_LETTER = re.compile("[A-Za-z][à-ü]|°C")
# What Western text seldom has: rare signs, a capital or a sign inside a word, heaps of accents.
_ODD = re.compile(
    r"[^\x00-\x7fáàâãäåçéèêëíîïñóôõöøúüßÁÀÂÃÄÅÇÉÊÍÑÓÔÕÖØÚÜ°ºª²³µ±×·§©®£€¿¡«»“”\u2018’–—…•\xa0]"
    r"|(?<=[a-z])[À-Þ]|(?<=[A-Za-z])[–—…•“”«»·§£¿¡\xa0](?=[a-z])|(?<=[^\x00-\x7f]{2})[À-ÿ]"
    r"|(?<![A-Za-z])[ø¡](?=[CF]\b)"
)


def read_bytes(path: Path, limit_mb: float) -> bytes:
    """Return a file's content, or refuse one that is absent or larger than the limit."""
    limit = int(limit_mb * MEGABYTE)
    try:
        size = path.stat().st_size
        too_large = size > limit
        with path.open("rb") as file:
            # A pipe has no size, and is read up to the limit.
            content = b"" if too_large else file.read((size or limit) + 1)
    except FileNotFoundError:
        raise InputError(
            Problem(msg("There is no such file."), _nearest(path), str(path))
        ) from None
    except (OSError, ValueError) as error:
        cause = msg(
            "The file cannot be read ({reason}).", reason=str(getattr(error, "strerror", error))
        )
        raise InputError(
            Problem(cause, msg("Give the path of a readable file."), str(path))
        ) from None
    if too_large or len(content) > limit:
        cause = msg("The file is larger than the limit of {limit_mb:g} MB.", limit_mb=limit_mb)
        raise InputError(
            Problem(cause, msg("Check that it is the right file, or cut it."), str(path))
        )
    return content


def _nearest(path: Path) -> str:
    names = [other.name for other in path.parent.glob("*")]
    return nearest(path.name, names) or msg("Check the path.")


def decode(content: bytes, name: str) -> str:
    """Return the text in bytes of any common encoding, with plain line ends."""
    return decode_with_name(content, name)[0]


def decode_with_name(content: bytes, name: str, encoding: str | None = None) -> tuple[str, str]:
    """Return the text in bytes, with plain line ends, and the encoding, found if not given."""
    codec = encoding or _find_encoding(content)
    if not encoding and codec and not codec.startswith("utf") and _is_mostly_utf8(content):
        # Text added with another program: one code page for all would garble the rest.
        content, codec = (
            _STRAY.sub(_as_western, content.decode(errors="surrogateescape")).encode(),
            "utf-8",
        )
    try:
        text = content.decode(codec) if codec else None
    except (LookupError, ValueError):
        text = None
    if codec and text is not None and "\0" not in text:
        if not encoding and not codec.startswith("utf") and _oddities(text[:MEGABYTE]):
            cause = msg(
                "The file is not in UTF-8, and is read as {codec}; some letters may be wrong.",
                codec=codec,
            )
            doubt = Problem(cause, msg("Save it as UTF-8."), name)
            warnings.warn(doubt.message, InputWarning, stacklevel=2)
        text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        return text, codec.removesuffix("-sig")
    if encoding:
        cause = msg("The file cannot be read in the encoding '{encoding}'.", encoding=encoding)
        raise InputError(
            Problem(cause, msg("Give another, such as utf-8 or cp1252, or none."), name)
        )
    raise InputError(Problem(msg("The file is not text."), msg("Save it as text, in UTF-8."), name))


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode(errors="surrogateescape")
    sound = _STRAY.sub("", text)
    letters = len(sound) - len(sound.encode("ascii", "ignore"))
    return letters >= len(text) - len(sound) or bool(_LATIN_LETTER.search(sound))


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _find_encoding(content: bytes) -> str | None:
    for mark, codec in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return codec
    if b"\0" in (head := content[:2000]):
        # In UTF-16, every other byte of Latin text is zero.
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) / 4 and min(even, odd) <= len(head) / 50:
            return "utf-16-le" if odd > even else "utf-16-be"
        return None
    try:
        content.decode()
    except UnicodeDecodeError:
        return _legacy_encoding(content) if re.search(rb"[ -~]", content) else None
    return "utf-8"


def _legacy_encoding(content: bytes) -> str | None:
    """Prefer the Western code page that gives likely words; a detector errs on so few accents."""
    lines = (line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(islice(lines, 200))[:50_000]
    odd = {codec: _oddities(sample.decode(codec, "replace")) for codec in _WESTERN}
    best = min(odd, key=odd.__getitem__)
    if odd[best] <= sum(byte > 127 for byte in sample) // 4:
        return best
    from charset_normalizer import from_bytes  # Late, as few files need it.

    match = from_bytes(sample, cp_exclusion=["utf_16", "utf_16_be", "utf_16_le"]).best()
    return match.encoding if match else best


def _oddities(text: str) -> int:
    return len(_ODD.findall(text))


def read_text(path: Path, limit_mb: float) -> str:
    """Return a file's text."""
    return decode(read_bytes(path, limit_mb), str(path))
