"""Keep other people's text inert, and short enough to read."""

import re

_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    r"""Spell out the characters that a terminal would obey or XML would reject.

    >>> print(printable("a\x1b[2Jb"))
    a\x1b[2Jb
    """
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def excerpt(text: str, most: int = 80) -> str:
    """Put text on one line, and cut its middle out if it is long."""
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most * 2 // 3]}…{text[-(most // 3) :]}"


def plural(number: int, noun: str, many: str | None = None) -> str:
    """Write `1 value` or `2 values`."""
    return f"{number} {noun if number == 1 else many or noun + 's'}"
