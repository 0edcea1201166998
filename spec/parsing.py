"""Read a diagram from text, in any of the notations that people and programs write."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .validation import BlockError, block_of_each_point

# GAP breaks a long line with a backslash, even inside a number, and marks indentation with
# control characters.
_BREAK = r"\\\r?\n|[\x01-\x03]"
_PRIME = r"(?:['′’‘ʹʼ´`＇]|\^\s*\\prime|\^\s*\{\s*(?:\\prime|')\s*\})"
_TOKEN = re.compile(
    rf"""(?P<point>(?P<minus>[-−–—‐‑‒﹣－]\s*)?(?P<digits>[0-9]+)(?P<prime>{_PRIME})?)
    |(?P<space>[\s$~\ufeff\u200b]+|\\[,;:!\ ()\[\]]|\\(?:[bB]igg?[lr]?|left|right|q?quad)\b)
    |(?P<open>\\?\{{|\\lbrace\b|[\[(])|(?P<close>\\?\}}|\\rbrace\b|[\])])
    |(?P<comma>,)|(?P<bar>\||\\mid\b)|(?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
# What may stand before the blocks, and what must then stand after them.
_WRAPPERS = (
    (r"(?:Bipartition|Diagram\.from_blocks|[A-Za-z]{1,20}Diagrams\(\d+\))\s*\(", ")"),
    (r"<\s*(?:bipartition|block\s+bijection)\s*:", ">"),
    (r"[A-Z][A-Za-z]{0,2}(?=\{\s*[{}])", ""),  # a basis element of one of Sage's algebras
)
_NAME = r"[\s\ufeff]*\$*\s*(?:\\?[^\W\d]\w*\s*:?=)?\s*"
_TAIL = r"(?:\\in|∈)\s*(?:\\?[^\W\d_]|[{} ])+_?\{?(\d{1,9})\}?$"
_EMPTY = r"<\s*empty\s+(?:bipartition|block\s+bijection)\s*>|∅|\\emptyset|\\varnothing"
_CLOSERS = {"[": "]", "(": ")", "{": "}", "\\{": "\\}", "\\lbrace": "\\rbrace"}
_MOST_DIGITS = 18


class _Token(NamedTuple):
    kind: str
    place: int
    text: str
    point: int = 0


def read_labels(text: str) -> list[int]:
    """Give the block of each point, or raise a ValueError that points at the fault."""
    if not isinstance(text, str):
        raise TypeError(f"can only parse text, not {type(text).__name__}")
    text = re.sub(_BREAK, "", text)
    start, end, degree = _extent(text)
    if re.fullmatch(_EMPTY, text[start:end]):
        return []
    tokens = list(_tokens(text, start, end))
    if not tokens:
        raise ValueError("there is no diagram in the text; the diagram of degree 0 is []")
    if tokens[0].kind == "open":
        blocks = _bracketed(text, tokens, viewed=text[end:].lstrip().startswith(">"))
    else:
        blocks = _barred(text, tokens)
    try:
        labels = block_of_each_point([[token.point for token in block] for block in blocks])
    except BlockError as error:
        points = [token for block in blocks for token in block]
        # A missing point has no place, so show the point that makes it due.
        largest = max(points, key=lambda token: abs(token.point))
        culprit = largest if error.entry is None else points[error.entry]
        raise _fault(text, culprit.place, str(error)) from None
    if degree is not None and 2 * degree != len(labels):
        raise _fault(text, end, f"the blocks have degree {len(labels) // 2}, not {degree}")
    return labels


def _extent(text: str) -> tuple[int, int, int | None]:
    """Find the blocks within their wrapping, and the degree if the text states one."""
    name = re.match(_NAME, text)
    start, end, degree = name.end() if name else 0, len(text.rstrip(" \t\r\n;$.")), None
    if tail := re.compile(_TAIL).search(text, max(start, end - 40), end):
        end, degree = tail.start(), int(tail[1])
    if re.match(r"<[a-z ]+ of degree", text[start:]):
        raise _fault(text, start, "this is a summary without the blocks; print the blocks")
    for opening, closing in _WRAPPERS:
        if match := re.compile(opening).match(text, start):
            if not text.endswith(closing, start, end):
                raise _fault(text, end, f"the closing {closing} is missing")
            return match.end(), end - len(closing), degree
    return start, end, degree


def _tokens(text: str, start: int, end: int) -> Iterator[_Token]:
    for match in _TOKEN.finditer(text, start, end):
        kind, place = str(match.lastgroup), match.start()
        if kind == "other":
            raise _fault(text, place, _unexpected(text, place))
        if kind == "point":
            if match["minus"] and match["prime"]:
                raise _fault(text, place, "a point takes a minus sign or a prime, not both")
            if len(match["digits"]) > _MOST_DIGITS:
                raise _fault(text, place, "this point is too large")
            sign = -1 if match["minus"] or match["prime"] else 1
            yield _Token(kind, place, match[0], sign * int(match["digits"]))
        elif kind != "space":
            yield _Token(kind, place, match[0])


def _unexpected(text: str, place: int) -> str:
    if text[place : place + 5].lower().startswith(("true", "false")):
        return "a point must be an integer, not a boolean"
    return f"unexpected {text[place]!r}: a point must be an integer, such as 3, -3 or 3′"


def _barred(text: str, tokens: list[_Token]) -> list[list[_Token]]:
    """Read `1 4 | 2 3 4' 5'`."""
    blocks: list[list[_Token]] = [[]]
    for token in tokens:
        if token.kind == "point":
            blocks[-1].append(token)
        elif token.kind == "bar" and blocks[-1]:
            blocks.append([])
        elif token.kind == "bar":
            raise _fault(text, token.place, f"block {len(blocks)} is empty")
        elif token.kind != "comma":
            raise _fault(text, token.place, f"unexpected {token.text} among blocks parted by |")
    if not blocks[-1]:
        raise _fault(text, tokens[-1].place, f"block {len(blocks)} is empty")
    return blocks


def _bracketed(text: str, tokens: list[_Token], *, viewed: bool) -> list[list[_Token]]:
    """Read blocks in brackets, with or without one more pair around them all."""
    enclosed = len(tokens) > 1 and tokens[1].kind != "point"
    if not enclosed and not viewed and tokens[0].text == "[" and tokens[-1].kind == "close":
        if sum(token.kind == "open" for token in tokens) == 1:
            raise _fault(text, tokens[0].place, "expected a list of blocks, such as [[1, -1]]")
    depth_of_points = 2 if enclosed else 1
    blocks: list[list[_Token]] = []
    opened: list[_Token] = []
    previous = "open"
    for token in tokens:
        if enclosed and not opened and token is not tokens[0]:
            raise _fault(text, token.place, "there is text after the end of the diagram")
        if token.kind == "point" and len(opened) == depth_of_points:
            blocks[-1].append(token)
        elif token.kind == "open" and len(opened) < depth_of_points:
            opened.append(token)
            if len(opened) == depth_of_points:
                blocks.append([])
        elif token.kind == "close" and opened and _CLOSERS[opened[-1].text] == token.text:
            if len(opened) == depth_of_points and not blocks[-1]:
                raise _fault(text, opened[-1].place, f"block {len(blocks)} is empty")
            opened.pop()
        elif token.kind != "comma" or previous in ("open", "comma"):
            what = "point outside any block" if token.kind == "point" else token.text
            raise _fault(text, token.place, f"unexpected {what}")
        previous = token.kind
    if opened:
        raise _fault(text, opened[-1].place, f"this {opened[-1].text} is never closed")
    return blocks


def _fault(text: str, place: int, cause: str) -> ValueError:
    """Show the cause above the line of text, with a caret under the character."""
    line_start = text.rfind("\n", 0, place) + 1
    first = max(line_start, place - 40)
    shown = text[first : place + 30].partition("\n")[0]
    shown = "".join(character if character.isprintable() else " " for character in shown)
    where = f"character {place - line_start + 1}"
    if "\n" in text.strip():
        line = text.count("\n", 0, place) + 1
        where = f"line {line}, {where}"
    return ValueError(f"{cause}, at {where}\n  {shown}\n  {' ' * (place - first)}^")
