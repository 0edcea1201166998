"""Get the text of a file, however it was saved."""

import codecs
import re
from contextlib import suppress

from ..model.places import Place
from ..model.reasons import Obstacle, Why

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# As HTML, XML, LaTeX and editors declare it.
_DECLARED = re.compile(
    rb"""<meta\b[^<>]{0,200}?charset\s*=\s*["']?([\w-]+)|coding\s*[:=]\s*["']?([\w-]+)
    |^[^%\n]{0,200}\\usepackage\[([\w-]+)\]\{inputenc\}""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_OTHER_NAMES = {"applemac": "mac-roman", "windows-874": "cp874", "x-sjis": "cp932"}
_WESTERN = ("utf-8", "ascii", "iso8859-1")  # browsers take these two for Windows-1252
_STRAY_BYTES = {0xDC00 + n: bytes([n]).decode("cp1252", "replace") for n in range(128, 256)}


def decode(data: bytes, file: str) -> str:
    """Decode a file, and make every line end in a newline alone."""
    try:
        text = _decoded(data)
    except UnicodeError:
        raise Obstacle(Why.NOT_TEXT(), Place(file)) from None
    return tidied(text)


def tidied(text: str) -> str:
    """Take out the colours of a terminal, and other marks that show nothing."""
    text = re.sub(r"\x1b\[[0-9;]{0,20}m", "", text)
    return re.sub("\r+\n|[\r\x85\u2028]", "\n", text.replace("\ufeff", "").rstrip("\x1a"))


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # Without a mark, UTF-16 shows by the zero byte in each ASCII character.
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > len(data[:4000]) / 4 and min(even, odd) < max(even, odd) / 2:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")  # no other text is valid UTF-8 by chance, whatever it declares
    if declared := _DECLARED.search(data[:20_000]):
        name = declared[declared.lastindex or 0].decode().lower()
        with suppress(LookupError, UnicodeError):
            codec = codecs.lookup(_OTHER_NAMES.get(name, name)).name
            if codec not in _WESTERN and "<a".encode(codec) == b"<a":
                return data.decode(codec, "replace")
    return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
