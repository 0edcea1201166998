"""Turn running text into a passage in which each word keeps its place."""

import re
from collections.abc import Callable, Sequence

from ...model.documents import Cell, Passage, Place
from .text import pieces
from .tokens import Token, tokenize

GAP = "gap here"  # markers, which print nothing in a cell
MATRIX = "matrix here"

_GAPS = (GAP, "\\\\", "\\quad", "\\qquad", "\\item", "\\newline", "\\[", "\\]", "&")
_INSTEAD = dict.fromkeys(_GAPS, "\t") | {MATRIX: "⊞"}
_DISPLAY = re.compile(
    r"\$\$|\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|split|eqnarray)\*?\}"
)


def passage(tokens: list[Token], place_of: Callable[[Token], Place] | None = None) -> Passage:
    """Give what LaTeX tokens print."""
    # With no file, unpaired braces are no error. The line then serves as an index.
    numbered = [Token(token.text, "", index) for index, token in enumerate(tokens)]
    parts: list[str] = []
    offsets: list[int] = []
    origins: list[Cell] = []
    length, space, last = 0, "", None
    for piece, printed in pieces(numbered):
        token = tokens[piece.line]
        is_display = token.text == "$" and tokens[piece.line - 1].text == "$"
        text = "\t" if is_display else _INSTEAD.get(piece.text, printed)
        if word := text.strip():
            space = space or " " * text[0].isspace()
            parts += [space * bool(parts), word]
            length += len(parts[-2])
            if token[1:] != last:
                offsets.append(length)
                place = place_of(token) if place_of else token.place
                origins.append(Cell("", place, conditions=token.conditions))
            length, space, last = length + len(word), " " * text[-1].isspace(), token[1:]
        elif text:
            space = "\t" if "\t" in (text, space) else " "
    printed = "".join(parts)
    return Passage(printed if printed.strip("⊞ \t") else "", tuple(offsets), tuple(origins))


def passage_of_lines(lines: Sequence[Cell]) -> Passage:
    """Read plain text, which may have formulas in LaTeX. A tab or a new line is a gap."""
    tokens: list[Token] = []
    for index, line in enumerate(lines):
        text = re.sub(r"(?<![^\s=~])~(?= ?[0-9])", "≈", line.text).replace("%", "\\%")
        text = _DISPLAY.sub("\t", text).replace("\t", " \\quad ")
        tokens += [*tokenize(text, "", index), Token(GAP, "", index)]
    return passage(tokens, lambda token: lines[min(token.line, len(lines) - 1)].place)
