"""Turn running text into a passage in which each word keeps its place."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate

from ...model.documents import UNREAD, Cell, Passage
from ...model.places import Place
from .grouping import with_stacks
from .text import pieces, with_percent_signs
from .tokens import GAP, MATRIX, Token, tokenize

_GAPS = (GAP, "\\\\", "\\quad", "\\qquad", "\\item", "\\newline", "\\[", "\\]", "&")
_INSTEAD = dict.fromkeys(_GAPS, "\t") | {MATRIX: UNREAD}
_ABOUT = re.compile(r"(?<![^\s=~])~(?= ?[0-9])|(?<= )~(?= )")
_LATEX = re.compile(r"[\\${}~&]")
_DOLLARS = re.compile(r"(?<!\\)\$\$?")
_SPACES = re.compile(r"\s{2,}|[^\S \t]")
_DISPLAY = re.compile(
    r"\$\$|\\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|split|eqnarray|multline)\*?\}"
)


def passage(tokens: list[Token], place_of: Callable[[Token], Place] | None = None) -> Passage:
    """Give what LaTeX tokens print."""
    lines: list[tuple[Token, list[str]]] = []
    last, origin, parts = "", None, list[str]()
    for token, printed in pieces(tokens):
        if (own := token[1:4]) != origin:  # its file, line and branches
            lines.append((token, parts := []))
        text, origin = token.text, own
        parts.append("\t" if text == last == "$" else _INSTEAD.get(text, printed))
        last = text
    return _joined(
        Cell("".join(parts), place_of(token) if place_of else token.place, branches=token.branches)
        for token, parts in lines
    )


def passage_of_lines(lines: Sequence[Cell]) -> Passage:
    """Read plain text, which may have formulas in LaTeX. A tab or a new line is a gap."""
    texts = [_ABOUT.sub("≈", line.text) for line in lines]
    if not any(map(_LATEX.search, texts)):
        return _joined(Cell(f"{text}\t", x.place) for text, x in zip(texts, lines, strict=True))
    tokens: list[Token] = []
    for index, (text, end) in enumerate(zip(texts, _line_ends(texts), strict=True)):
        text = _DISPLAY.sub("\t", with_stacks(with_percent_signs(text))).replace("\t", " \\quad ")
        tokens += [*tokenize(text, "", index), Token(end, "", index)]
    return passage(tokens, lambda token: lines[min(token.line, len(lines) - 1)].place)


def _line_ends(texts: list[str]) -> list[str]:
    """Between dollar signs, the end of a line is only a space."""
    totals = list(accumulate(len(_DOLLARS.findall(text)) for text in texts))
    return [" " if total % 2 and totals[-1] % 2 == 0 else GAP for total in totals]


def _joined(lines: Iterable[Cell]) -> Passage:
    """Make each run of white space one space, or one tab if it has any."""
    parts, offsets, origins = list[str](), list[int](), list[Cell]()
    length, space = 0, ""
    for line in lines:
        text = _SPACES.sub(lambda run: "\t" if "\t" in run[0] else " ", space + line.text)
        words = text.rstrip() if parts else text.strip()
        space = text[len(text.rstrip()) :]
        if words:
            offsets.append(length + len(words) - len(words.lstrip()))
            origins.append(Cell("", line.place, branches=line.branches))
            parts.append(words)
            length += len(words)
    printed = "".join(parts)
    return Passage(printed if printed.strip(f"{UNREAD} \t") else "", tuple(offsets), tuple(origins))
