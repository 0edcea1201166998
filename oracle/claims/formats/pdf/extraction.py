"""Get the glyphs and rules of each page.

A damaged file can make pdfminer loop or fill the memory, so this runs as a process of its own.
"""

import io
import json
import logging
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from statistics import median_low
from typing import Any, NamedTuple

from ...model import limits
from ...model.documents import Place, UnreadableError

_THIN = 2  # points
_SCANNED_SHARE = 0.7  # of a page, which one picture covers
_MOST_GLYPHS = 50_000  # on a page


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
    problem: str | None = None


def sheets_of(data: bytes, file: str) -> list[Sheet]:
    """Read every page, or raise UnreadableError."""
    if find_spec("pdfplumber") is None:
        reason = (
            "reading a PDF needs the pdf extra: pip install '/path/to/the/clone[pdf]', "
            "or pip install pdfplumber"
        )
        raise UnreadableError(Place(file), reason)
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.PDF_SECONDS)
    except subprocess.TimeoutExpired:
        reason = f"reading the PDF is beyond the limit of {limits.PDF_SECONDS} s"
        raise UnreadableError(Place(file), reason) from None
    found = json.loads(done.stdout) if done.returncode == 0 else "the PDF reader crashed on it"
    if isinstance(found, str):
        raise UnreadableError(Place(file), found)
    return [
        Sheet(page, [Glyph(*glyph) for glyph in glyphs], [Rule(*rule) for rule in rules], problem)
        for page, glyphs, rules, problem in found
    ]


def extract(data: bytes) -> list[Sheet] | str:
    """Give the sheets, or the reason why there are none."""
    import pdfplumber

    try:
        pages = pdfplumber.open(io.BytesIO(data)).pages
        if len(pages) > limits.PDF_PAGES:
            return f"the PDF is beyond the limit of {limits.PDF_PAGES} pages; split it"
        return [sheet for page in pages for sheet in _sheets(page)] or "the PDF has no pages"
    except MemoryError:
        return f"the PDF is beyond the limit of {limits.PDF_MEMORY_BYTES >> 30} GiB of memory"
    except Exception as error:  # damage surfaces as almost any exception
        if "Password" in repr(error) or "Encryption" in repr(error):
            return "the PDF is encrypted; save a copy without its password"
        return f"this is not a readable PDF: {str(error)[:200] or type(error).__name__}"


def _sheets(page: Any) -> Iterator[Sheet]:
    number, area = page.page_number, page.width * page.height
    if any(image["width"] * image["height"] > _SCANNED_SHARE * area for image in page.images) or (
        page.images and not page.chars
    ):
        reason = (
            "this page is a scan or a picture; it is not read, nor is any text recognised in it"
        )
        yield Sheet(number, [], [], reason)
    elif len(page.chars) > _MOST_GLYPHS:
        yield Sheet(number, [], [], f"this page is beyond the limit of {_MOST_GLYPHS:,} characters")
    elif not page.chars:
        yield Sheet(
            number,
            [],
            [],
            "this page has no text: it is blank, drawn or damaged" if page.curves else None,
        )
    else:
        by_turn: dict[int, list[Any]] = defaultdict(list)
        for char in page.chars:
            if char["text"].strip():
                by_turn[_turn(char)].append(char)
        strokes = page.lines + page.rects
        thin = [x for x in strokes[:_MOST_GLYPHS] if min(x["width"], x["height"]) < _THIN]
        for turn, chars in by_turn.items():
            yield Sheet(number, _glyphs(chars, turn), [_box(stroke, turn) for stroke in thin])
    page.close()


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
