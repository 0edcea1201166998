"""What a table's column specification adds to its cells, joins or hides."""

from collections.abc import Mapping

from attrs import Factory, define

from ...model import limits
from ..tex.text import render
from ..tex.tokens import Reader, Token, texts
from .definitions import Macro

_ARGUMENTS = {"p": 1, "m": 1, "b": 1, "w": 2, "W": 2, "D": 3}
_BOXES = ("\\setbox", "\\sbox", "begin lrbox")  # they swallow the cell
_MOST_STEPS = 4 * limits.COLUMNS


@define
class Column:
    """`joint` is what stands in place of the gap before the column, if something does."""

    prefix: list[Token] = Factory(list)
    suffix: list[Token] = Factory(list)
    joint: str | None = None
    hidden: bool = False


def read_columns(specification: list[Token], macros: Mapping[str, Macro]) -> list[Column]:
    """Read a specification such as `l*{2}{r@{,}l}>{$}c<{$}`."""
    reader, columns, coming = Reader(specification), list[Column](), Column()
    for _ in range(_MOST_STEPS):
        letter = texts(reader.single())
        if not letter:
            break
        if letter == "*":
            times, part = reader.word(), reader.argument()
            count = int(times) if times.isdecimal() and len(times) < 5 else 1
            reader.push(part * min(count, _MOST_STEPS // (len(part) + len(reader.stack) + 1)))
        elif own := macros.get(f"column {letter}"):
            arguments = {
                f"#{i}": p.read(reader, specification[0]) or []
                for i, p in enumerate(own.parameters, 1)
            }
            body = [t for token in own.body for t in arguments.get(token.text, [token])]
            reader.push(body[: max(_MOST_STEPS - len(reader.stack), 0)])
        elif letter in "@!":
            coming.joint = _joint(reader.argument())
        elif letter == ">":
            inserted = reader.argument()
            coming.hidden |= any(token.text in _BOXES for token in inserted)
            coming.prefix = _printing(inserted) + coming.prefix
        elif letter == "<":
            inserted = reader.argument()
            if columns:
                columns[-1].suffix = _printing(inserted) + columns[-1].suffix
        elif letter.isalpha():
            reader.optional()
            for _ in range(_ARGUMENTS.get(letter, 0)):
                reader.argument()
            columns.append(coming)
            coming = Column()
        elif letter == "|":
            coming.joint = None
    return columns


def _joint(tokens: list[Token]) -> str | None:
    """A comma, a point, a thin space or nothing may stand between the parts of one number."""
    written = texts(tokens).translate(str.maketrans("", "", "${} "))
    return {"": "", ",": ",", ".": ".", "\\,": " ", "\\thinspace": " "}.get(written)


def _printing(tokens: list[Token]) -> list[Token]:
    """Keep an insertion that prints plain text, and drop one that sets a style."""
    text = render(tokens)
    return tokens if text and "\\" not in text else []
