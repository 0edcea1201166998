"""Get the glyphs and rules of each page.

A damaged file can make pdfminer loop or fill the memory, so this runs as a process of its own.
"""

import io
import json
import logging
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from statistics import median_low
from typing import Any, NamedTuple

from ...model import limits
from ...model.reasons import Obstacle, Reason, Why

_THIN = 2  # points
_SCANNED_SHARE = 0.7  # of a page: with so much in pictures, none of its text is trusted
_SMALL_SHARE = 0.05  # pictures that cover less hold no table
_OVERPRINT = 0.1  # of a glyph's size
_FIGURE = re.compile(r"(?:Figure|FIGURE|Fig\.|FIG\.) ?[A-Z]?\.?[0-9]")


class Glyph(NamedTuple):
    """One character, turned upright. `base` is its baseline, measured downwards."""

    text: str
    left: float
    right: float
    base: float
    size: float
    font: str


class Rule(NamedTuple):
    """A thin line."""

    left: float
    right: float
    top: float
    bottom: float


class Sheet(NamedTuple):
    """What runs in one direction on one page, in the order in which it is drawn."""

    page: int
    glyphs: list[Glyph]
    rules: list[Rule]
    problem: str | None = None  # the name of a reason


def reason_called(name: str) -> Reason:
    """Give a reason from its name, which is how it comes from the other process."""
    beyond = {
        "pages": limits.PDF_PAGES,
        "characters on a page": limits.PDF_GLYPHS,
        "bytes of memory": limits.PDF_MEMORY_BYTES,
    }
    return Why.BEYOND_LIMIT(name, beyond[name]) if name in beyond else Why[name]("PDF")


def sheets_of(data: bytes) -> list[Sheet]:
    """Read every page, or raise an Obstacle."""
    if find_spec("pdfplumber") is None:
        raise Obstacle(Why.NO_PDF_EXTRA())
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.PDF_SECONDS)
    except subprocess.TimeoutExpired:
        raise Obstacle(Why.BEYOND_LIMIT("s", limits.PDF_SECONDS)) from None
    found = json.loads(done.stdout) if done.returncode == 0 else Why.DAMAGED.name
    if isinstance(found, str):
        raise Obstacle(reason_called(found))
    return [
        Sheet(page, [Glyph(*glyph) for glyph in glyphs], [Rule(*rule) for rule in rules], problem)
        for page, glyphs, rules, problem in found
    ]


def extract(data: bytes) -> list[Sheet] | str:
    """Give the sheets, or the name of the reason why there are none."""
    import pdfplumber

    try:
        pages = pdfplumber.open(io.BytesIO(data)).pages
    except Exception as error:  # damage surfaces as almost any exception
        is_locked = "Password" in repr(error) or "Encryption" in repr(error)
        return Why.ENCRYPTED.name if is_locked else Why.DAMAGED.name
    if len(pages) > limits.PDF_PAGES:
        return "pages"
    sheets: list[Sheet] = []
    for page in pages:
        try:
            sheets += _sheets(page)
            page.close()
        except MemoryError:
            return "bytes of memory"
        except Exception:
            sheets.append(Sheet(page.page_number, [], [], Why.DAMAGED.name))
    return sheets or Why.DAMAGED.name


def _sheets(page: Any) -> Iterator[Sheet]:
    number, chars = page.page_number, [char for char in page.chars if char["text"].strip()]
    share = sum(x["width"] * x["height"] for x in page.images) / (page.width * page.height)
    if len(chars) > limits.PDF_GLYPHS:
        yield Sheet(number, [], [], "characters on a page")
        return
    if share > _SMALL_SHARE or (page.images and not chars):
        # Text within a picture was recognised in it, or else labels it.
        chars = [x for x in chars if share < _SCANNED_SHARE and not _lies_within(x, page.images)]
        is_a_figure = _FIGURE.search("".join(char["text"] for char in chars))
        yield Sheet(number, [], [], Why.PICTURE.name if is_a_figure else Why.SCAN.name)
    elif not chars and page.curves:
        yield Sheet(number, [], [], Why.NO_TEXT.name)
    by_turn: dict[int, list[Any]] = defaultdict(list)
    for char in chars:
        by_turn[_turn(char)].append(char)
    strokes = (page.lines + page.rects)[: limits.PDF_GLYPHS]
    thin = [stroke for stroke in strokes if min(stroke["width"], stroke["height"]) < _THIN]
    for turn, turned in by_turn.items():
        yield Sheet(number, _printed_once(_glyphs(turned, turn)), [_box(x, turn) for x in thin])


def _lies_within(char: Any, images: list[Any]) -> bool:
    return any(
        image["x0"] <= char["x0"] < image["x1"] and image["y0"] <= char["y0"] < image["y1"]
        for image in images[:100]
    )


def _printed_once(glyphs: list[Glyph]) -> list[Glyph]:
    """Bold type and shadows may be made by drawing the same text again, a little to one side."""
    seen: dict[tuple[str, int], list[Glyph]] = defaultdict(list)
    kept = []
    for glyph in glyphs:
        column, reach = round(glyph.left / 4), _OVERPRINT * glyph.size
        near = (x for step in (-1, 0, 1) for x in seen[glyph.text, column + step][-60:])
        if not any(
            abs(x.left - glyph.left) < reach and abs(x.base - glyph.base) < reach for x in near
        ):
            seen[glyph.text, column].append(glyph)
            kept.append(glyph)
    return kept


def _turn(char: Any) -> int:
    """Count the quarter turns, anticlockwise, of a character."""
    along_x, along_y = char["matrix"][:2]
    if abs(along_x) >= abs(along_y):
        return 0 if along_x > 0 else 2
    return 1 if along_y > 0 else 3


def _upright(x: float, y: float, turn: int) -> tuple[float, float]:
    return ((x, -y), (y, x), (-x, y), (-y, -x))[turn]


def _box(item: Any, turn: int) -> Rule:
    corners = _upright(item["x0"], item["y0"], turn), _upright(item["x1"], item["y1"], turn)
    xs, ys = map(sorted, zip(*corners, strict=True))
    return Rule(*xs, *ys)


def _glyphs(chars: list[Any], turn: int) -> list[Glyph]:
    """A character's matrix leaves out its rise, so its baseline comes from its box, less the depth
    that its font usually has."""
    boxes = [_box(char, turn) for char in chars]
    depths: dict[str, list[float]] = defaultdict(list)
    for char, box in zip(chars, boxes, strict=True):
        _, origin = _upright(char["matrix"][4], char["matrix"][5], turn)
        depths[str(char["fontname"])].append((box.bottom - origin) / (box.bottom - box.top or 1))
    usual = {font: median_low(found) for font, found in depths.items()}

    def glyph(char: Any, box: Rule) -> Glyph:
        font, size = str(char["fontname"]), box.bottom - box.top
        text = "�" if char["text"].startswith("(cid:") else char["text"]
        return Glyph(text, box.left, box.right, box.bottom - usual[font] * size, size, font)

    return list(map(glyph, chars, boxes))


def _main() -> None:
    logging.disable()
    with suppress(ImportError, ValueError, OSError):  # not every system has this limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (limits.PDF_MEMORY_BYTES,) * 2)
    sys.stdout.write(json.dumps(extract(sys.stdin.buffer.read())))


if __name__ == "__main__":
    _main()
