"""Read one diagram from text, in any of the notations that people and programs write."""

import re
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from .._internal.equivalences import canonical
from .._internal.validation import (
    BlockError,
    block_of_each_point,
    labels_of_map,
    natural,
    require_two_rows,
)
from .lexing import Token, fault, tokens_of

_BLOCKS = (
    r"Bipartition|SetPartition|(?:Diagram|Morphism)\.from_blocks|[A-Za-z]{1,20}Diagram(?:s\(\d+\))?"
)
_FROM_NUMBERS: dict[str, Callable[[list[int]], list[int]]] = {
    "Transformation": lambda images: labels_of_map(images, total=True, injective=False),
    "BipartitionByIntRep": lambda indices: [natural(x, "a block index") for x in indices],
}
# What may stand before the blocks, and what must then stand after them. GAP's NC means "no check".
_WRAPPERS = (
    (rf"(?:da\.)?({_BLOCKS}|{'|'.join(_FROM_NUMBERS)})(?:NC)?\s*\(", ")"),
    (r"<\s*(bipartition|block\s+bijection)\s*:", ">"),
    (r"([A-Z][A-Za-z]{0,2})(?=\{\s*[{}])", ""),  # a basis element of one of Sage's algebras
)
_NAME = re.compile(r"[\s\ufeff]*\$*\s*(?:\\?[^\W\d]\w*\s*:?=)?\s*")
_TAIL = re.compile(r"(?:\\in|∈)\s*(?:\\?[^\W\d_]|[{} ])+_?\{?(\d{1,9})\}?$")
_EMPTY = r"<\s*empty\s+(?:bipartition|block\s+bijection)\s*>|∅|\\emptyset|\\varnothing"
_CLOSERS = {"[": "]", "(": ")", "{": "}", "\\{": "\\}", "\\lbrace": "\\rbrace"}
_BARE_LIST = (
    "a bare list of integers is ambiguous: write a list of blocks, such as [[1, -1]], or mark it "
    "as Transformation([...]) or BipartitionByIntRep([...])"
)


class Extent(NamedTuple):
    """Where the blocks stand, the name around them, and the degree if the text states one."""

    start: int
    end: int
    wrapper: str = ""
    degree: int | None = None


class Labelled(NamedTuple):
    """A diagram that has been read: the block of each point, and the length of its top row."""

    labels: tuple[int, ...]
    above: int


def with_equal_rows(labels: Iterable[Hashable]) -> Labelled:
    """Number the blocks in order of appearance."""
    numbered = canonical(labels)
    require_two_rows(numbered)
    return Labelled(numbered, len(numbered) // 2)


def read_one(text: str, extent: Extent, unequal_rows: bool) -> Labelled:
    """Read a diagram, or raise a ValueError that points at the fault."""
    if re.fullmatch(_EMPTY, text[extent.start : extent.end]):
        return Labelled((), 0)
    tokens = tokens_of(text, extent.start, extent.end)
    if not tokens:
        raise ValueError("there is no diagram in the text; the diagram of degree 0 is []")
    if extent.wrapper in _FROM_NUMBERS:
        diagram = _from_numbers(text, tokens, extent)
    else:
        diagram = _from_blocks(text, tokens, extent, unequal_rows)
    lengths = {diagram.above, len(diagram.labels) - diagram.above}
    if extent.degree is not None and lengths != {extent.degree}:
        has = f"degree {diagram.above}" if len(lengths) == 1 else "unequal rows"
        cause = f"the blocks have {has}, not {extent.degree}"
        raise fault(text, extent.end, cause)
    return diagram


def extent_of(text: str, start: int, end: int) -> Extent:
    """Find the blocks within their wrapping, in this part of the text."""
    end = start + len(text[start:end].rstrip(" \t\r\n;$."))
    name = _NAME.match(text, start, end)
    start, degree = name.end() if name else start, None
    if tail := _TAIL.search(text, max(start, end - 40), end):
        end, degree = tail.start(), int(tail[1])
    if re.match(r"<[a-z ]+ of degree", text[start:end]):
        raise fault(text, start, "this is a summary without the blocks; print the blocks")
    for opening, closing in _WRAPPERS:
        if match := re.compile(opening).match(text, start, end):
            if not text.endswith(closing, start, end):
                raise fault(text, end, f"the closing {closing} is missing")
            return Extent(match.end(), end - len(closing), match[1], degree)
    return Extent(start, end, degree=degree)


def _from_numbers(text: str, tokens: list[Token], extent: Extent) -> Labelled:
    """Read the images of a transformation, or the index of each point's block."""
    brackets = [token.text for token in tokens if token.kind not in ("point", "comma")]
    if brackets != ["[", "]"] or brackets != [tokens[0].text, tokens[-1].text]:
        raise fault(text, extent.start, f"{extent.wrapper} takes one list of integers")
    try:
        numbers = [token.point for token in tokens if token.kind == "point"]
        return with_equal_rows(_FROM_NUMBERS[extent.wrapper](numbers))
    except ValueError as error:
        raise fault(text, extent.start, str(error)) from None


def _from_blocks(text: str, tokens: list[Token], extent: Extent, unequal_rows: bool) -> Labelled:
    if tokens[0].kind == "open":
        blocks = _bracketed(text, tokens, viewed=extent.wrapper.islower())
    else:
        blocks = _barred(text, tokens)
    try:
        numbers = ([token.point for token in block] for block in blocks)
        labels, above = block_of_each_point(numbers, unequal_rows=unequal_rows)
        return Labelled(canonical(labels), above)
    except BlockError as error:
        points = [token for block in blocks for token in block]
        # A missing point has no place, so show the point that makes it due.
        largest = max(points, key=lambda token: abs(token.point))
        culprit = largest if error.entry is None else points[error.entry]
        raise fault(text, culprit.place, str(error)) from None


def _barred(text: str, tokens: list[Token]) -> list[list[Token]]:
    """Read `1 4 | 2 3 4' 5'`."""
    blocks: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == "point":
            blocks[-1].append(token)
        elif token.kind == "bar" and blocks[-1]:
            blocks.append([])
        elif token.kind == "bar":
            raise fault(text, token.place, f"block {len(blocks)} is empty")
        elif token.kind != "comma":
            raise fault(text, token.place, f"unexpected {token.text} among blocks parted by |")
    if not blocks[-1]:
        raise fault(text, tokens[-1].place, f"block {len(blocks)} is empty")
    return blocks


def _bracketed(text: str, tokens: list[Token], *, viewed: bool) -> list[list[Token]]:
    """Read blocks in brackets, with or without one more pair around them all."""
    enclosed = len(tokens) > 1 and tokens[1].kind != "point"
    if not enclosed and not viewed and tokens[0].text == "[" and tokens[-1].kind == "close":
        if sum(token.kind == "open" for token in tokens) == 1:
            raise fault(text, tokens[0].place, _BARE_LIST)
    depth_of_points = 2 if enclosed else 1
    blocks: list[list[Token]] = []
    opened: list[Token] = []
    previous = "open"
    for token in tokens:
        if enclosed and not opened and token is not tokens[0]:
            raise fault(text, token.place, "there is text after the end of the diagram")
        if token.kind == "point" and len(opened) == depth_of_points:
            blocks[-1].append(token)
        elif token.kind == "open" and len(opened) < depth_of_points:
            opened.append(token)
            if len(opened) == depth_of_points:
                blocks.append([])
        elif token.kind == "close" and opened and _CLOSERS[opened[-1].text] == token.text:
            if len(opened) == depth_of_points and not blocks[-1]:
                raise fault(text, opened[-1].place, f"block {len(blocks)} is empty")
            opened.pop()
        elif token.kind == "and" and len(opened) < depth_of_points and blocks:
            pass
        elif token.kind != "comma" or previous in ("open", "comma"):
            what = "point outside any block" if token.kind == "point" else token.text
            raise fault(text, token.place, f"unexpected {what}")
        previous = token.kind
    if opened:
        raise fault(text, opened[-1].place, f"this {opened[-1].text} is never closed")
    return blocks
