"""Find the diagrams in pasted text: after a prompt, in a list, or one on each line."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise

from .diagram import Diagram
from .lexing import fault
from .morphism import Morphism
from .parsing import Extent, extent_of, read_one

# GAP breaks a long line with a backslash, even inside a number, and marks indentation with
# control characters.
_BREAK = r"\\\r?\n|[\x01-\x03]"
_PROMPT = re.compile(r"^[ \t\ufeff]*(?:gap>|sage:|>>>)", re.MULTILINE)
_CONTINUATION = re.compile(r"^[ \t]*(?:>(?=[ \t]+\S)|\.\.\.\.:|\.\.\.(?= ))", re.MULTILINE)
_INPUT = re.compile(rf".*(?:\n{_CONTINUATION.pattern}.*)*", re.MULTILINE)
_LIST = re.compile(r"\[\s*(?:[<A-Z]|da\.|[\[{]\s*[\[{])")

Span = tuple[int, int]
Read = Callable[[str, Extent], Morphism]


def read_single(text: str, *, unequal_rows: bool) -> Morphism:
    """Read a text that holds one diagram."""
    if not isinstance(text, str):
        raise TypeError(f"can only parse text, not {type(text).__name__}")
    first, *others = read_all(text, unequal_rows=unequal_rows)
    if others:
        raise ValueError(f"the text holds {len(others) + 1} diagrams, where one is expected")
    return first


def read_all(text: str, *, unequal_rows: bool = False) -> list[Morphism]:
    """Read one diagram or several, or raise a ValueError that points at the fault."""
    text, read = re.sub(_BREAK, "", text), partial(read_one, unequal_rows=unequal_rows)
    prompts = [match.start() for match in _PROMPT.finditer(text)]
    if not prompts or text[: prompts[0]].strip():
        return _whole_or_by_lines(read, text, 0, len(text))
    bare = _blanked(_CONTINUATION, _blanked(_PROMPT, text))
    diagrams = []
    for start, end in pairwise([*prompts, len(text)]):
        typed = _INPUT.match(text, start, end)
        diagrams += _exchange(read, bare, start, typed.end() if typed else end, end)
    return diagrams


def _blanked(pattern: re.Pattern[str], text: str) -> str:
    """Keep every character in its place, for the sake of the messages."""
    return pattern.sub(lambda match: " " * len(match[0]), text)


def _exchange(read: Read, text: str, start: int, answer: int, end: int) -> list[Morphism]:
    """Read what was typed at one prompt and what came back. An echo counts once."""
    try:
        printed = _whole_or_by_lines(read, text, answer, end) if text[answer:end].strip() else []
    except ValueError:
        return _one_or_list(read, text, start, end)  # the input goes on, with no prompt
    try:
        typed = _one_or_list(read, text, start, answer)
    except ValueError:
        if printed:
            return printed
        raise
    return typed if printed == typed else typed + printed


def _whole_or_by_lines(read: Read, text: str, start: int, end: int) -> list[Morphism]:
    try:
        return _one_or_list(read, text, start, end)
    except ValueError:
        lines = [line.span() for line in re.compile(r"\S.*").finditer(text, start, end)]
        diagrams: list[Morphism] = []
        with suppress(ValueError):
            diagrams = _one_or_list(read, text, *lines[0]) if lines[1:] else []
        if not diagrams:
            raise
    return diagrams + [diagram for line in lines[1:] for diagram in _one_or_list(read, text, *line)]


def _one_or_list(read: Read, text: str, start: int, end: int) -> list[Morphism]:
    extent = extent_of(text, start, end)
    if extent.wrapper or not _LIST.match(text, extent.start, extent.end):
        return [read(text, extent)]
    items = [extent_of(text, *span) for span in _items(text, extent)]
    if len(items) == 1 and not items[0].wrapper and text[items[0].start] == "[":
        return [read(text, extent)]  # more likely a bracket too many than a list of one
    diagrams = [read(text, item) for item in items]
    if all(item.wrapper == "Transformation" for item in items):
        return _in_one_degree(diagrams)
    return diagrams


def _items(text: str, extent: Extent) -> Iterator[Span]:
    """Split a list at its own commas."""
    start, depth = extent.start + 1, 0
    for mark in re.compile(r"[\[\](){}<>,]").finditer(text, extent.start, extent.end):
        depth += (mark[0] in "[({<") - (mark[0] in "])}>")
        if depth == 0 and mark.end() < extent.end:
            raise fault(text, mark.end(), "there is text after the end of the list")
        if depth == 0 or (depth == 1 and mark[0] == ","):
            yield start, mark.start()
            start = mark.end()
    if depth:
        raise fault(text, extent.start, "this [ is never closed")


def _in_one_degree(transformations: list[Morphism]) -> list[Morphism]:
    """GAP prints a transformation without its last fixed points."""
    n = max(a.above for a in transformations)
    return [a.tensor(Diagram.identity(n - a.above)) for a in transformations]
