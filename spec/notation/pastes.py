"""Find the diagrams in pasted text: after a prompt, in a list, or one on each line."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise

from .lexing import fault
from .parsing import Extent, Labelled, extent_of, read_one, with_equal_rows

# GAP breaks a long line with a backslash, even inside a number, and marks indentation with
# control characters.
_BREAK = r"\\\r?\n|[\x01-\x03]"
_PROMPT = re.compile(r"^[ \t\ufeff]*(?:gap>|sage:|>>>)", re.MULTILINE)
_CONTINUATION = re.compile(r"^[ \t]*(?:>(?=[ \t]+\S)|\.\.\.\.:|\.\.\.(?= ))", re.MULTILINE)
_INPUT = re.compile(rf".*(?:\n{_CONTINUATION.pattern}.*)*", re.MULTILINE)
_LIST = re.compile(r"\[\s*(?:[<A-Z]|da\.|[\[{]\s*[\[{])")
_GENERATED = re.compile(r"(?P<inverse>Inverse)?(?:Semigroup|(?P<monoid>Monoid))\s*\(")
_SUMMARY = re.compile(r"\s*<[^<>:]*(?:semigroup|monoid|group)\s[^<>]*>\s*")  # GAP's answer to that

Span = tuple[int, int]
Read = Callable[[str, Extent], Labelled]


def only_one_in(text: str, *, unequal_rows: bool) -> Labelled:
    """Read a text that holds one diagram."""
    if not isinstance(text, str):
        raise TypeError(f"can only parse text, not {type(text).__name__}")
    first, *others = all_in(text, unequal_rows=unequal_rows)
    if others:
        raise ValueError(f"the text holds {len(others) + 1} diagrams, where one is expected")
    return first


def all_in(text: str, *, unequal_rows: bool) -> list[Labelled]:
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


def _exchange(read: Read, text: str, start: int, answer: int, end: int) -> list[Labelled]:
    """Read what was typed at one prompt and what came back. An echo counts once."""
    has_more = text[answer:end].strip() and not _SUMMARY.fullmatch(text, answer, end)
    try:
        printed = _whole_or_by_lines(read, text, answer, end) if has_more else []
    except ValueError:
        return _one_or_list(read, text, start, end)  # the input goes on, with no prompt
    try:
        typed = _one_or_list(read, text, start, answer)
    except ValueError:
        if printed:
            return printed
        raise
    return typed if printed == typed else typed + printed


def _whole_or_by_lines(read: Read, text: str, start: int, end: int) -> list[Labelled]:
    try:
        return _one_or_list(read, text, start, end)
    except ValueError:
        lines = [line.span() for line in re.compile(r"\S.*").finditer(text, start, end)]
        diagrams: list[Labelled] = []
        with suppress(ValueError):
            diagrams = _one_or_list(read, text, *lines[0]) if lines[1:] else []
        if not diagrams:
            raise
    return diagrams + [diagram for line in lines[1:] for diagram in _one_or_list(read, text, *line)]


def _one_or_list(read: Read, text: str, start: int, end: int) -> list[Labelled]:
    extent = extent_of(text, start, end)
    if not extent.wrapper and (call := _GENERATED.match(text, extent.start, extent.end)):
        return _generators(read, text, call, extent.end)
    if extent.wrapper or not _LIST.match(text, extent.start, extent.end):
        return [read(text, extent)]
    items = [extent_of(text, *span) for span in _items(text, extent)]
    if len(items) == 1 and not items[0].wrapper and text[items[0].start] == "[":
        return [read(text, extent)]  # more likely a bracket too many than a list of one
    return _each(read, text, items)


def _generators(read: Read, text: str, call: re.Match[str], end: int) -> list[Labelled]:
    """Read Semigroup(a, b) or Semigroup([a, b]). A monoid has the identity among its generators as
    a semigroup, and an inverse semigroup has their inverses."""
    arguments = [extent_of(text, *span) for span in _items(text, Extent(call.end() - 1, end))]
    arguments = [each for each in arguments if not text.startswith("rec(", each.start)]
    if len(arguments) == 1 and not arguments[0].wrapper and text[arguments[0].start] == "[":
        arguments = [extent_of(text, *span) for span in _items(text, arguments[0])]
    if not arguments:
        raise fault(text, call.end(), "there are no generators")
    found = _each(read, text, arguments)
    if call["inverse"]:
        found += [with_equal_rows(a.labels[a.above :] + a.labels[: a.above]) for a in found]
    if call["monoid"]:
        found.append(_with_fixed_points(Labelled((), 0), found[0].above))
    return found


def _each(read: Read, text: str, items: list[Extent]) -> list[Labelled]:
    diagrams = [read(text, item) for item in items]
    if all(item.wrapper == "Transformation" for item in items):
        return _in_one_degree(diagrams)
    return diagrams


def _items(text: str, extent: Extent) -> Iterator[Span]:
    """Split a list at its own commas."""
    start, depth = extent.start + 1, 0
    for mark in re.compile(r"[\[\](){}<>,]").finditer(text, extent.start, extent.end):
        if mark[0] != ",":
            depth += 1 if mark[0] in "[({<" else -1
        if depth == 0 and mark.end() < extent.end:
            raise fault(text, mark.end(), "there is text after the end of the list")
        if depth == 0 or (depth == 1 and mark[0] == ","):
            yield start, mark.start()
            start = mark.end()
    if depth:
        raise fault(text, extent.start, f"this {text[extent.start]} is never closed")


def _in_one_degree(transformations: list[Labelled]) -> list[Labelled]:
    """GAP prints a transformation without its last fixed points."""
    n = max(a.above for a in transformations)
    return [_with_fixed_points(a, n) for a in transformations]


def _with_fixed_points(a: Labelled, degree: int) -> Labelled:
    fixed = range(-degree, -a.above)  # labels that no block has
    return with_equal_rows([*a.labels[: a.above], *fixed, *a.labels[a.above :], *fixed])
