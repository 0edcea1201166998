"""Get the text of a file, however it was saved."""

import codecs
import re
import sys
from pathlib import Path

from ..model import limits
from ..model.documents import Place, UnreadableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(file: str) -> bytes:
    """Read a file, or standard input for `-`, up to the limit on size."""
    try:
        if file == "-":
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        else:
            with Path(file).open("rb") as stream:
                data = stream.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise UnreadableError(Place(file), "no such file: it does not exist") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise UnreadableError(Place(file), f"cannot read the file: {reason}") from None
    require_small(data, file)
    return data


def require_small(data: bytes, file: str) -> None:
    """Refuse a file that is beyond the limit on size."""
    if len(data) > limits.FILE_BYTES:
        reason = f"the file is beyond the size limit of {limits.FILE_BYTES >> 20} MiB; split it"
        raise UnreadableError(Place(file), reason)


def decode(data: bytes, file: str) -> str:
    """Decode UTF-8, UTF-16 or Windows-1252, and make every line end in a newline alone."""
    try:
        text = _decoded(data)
    except UnicodeError:
        raise UnreadableError(Place(file), "the file is not text in a known encoding") from None
    if "\0" in text:
        raise UnreadableError(Place(file), "the file is not text: it holds zero bytes")
    text = re.sub(r"\x1b\[[0-9;]{0,20}m", "", text)  # the colours of a terminal
    return re.sub("\r+\n|[\r\x85\u2028]", "\n", text.replace("\ufeff", "").rstrip("\x1a"))


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # Without a mark, UTF-16 shows by the zero byte in each ASCII character.
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > len(data[:4000]) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
