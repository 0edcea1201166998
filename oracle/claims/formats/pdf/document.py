"""Make a document of a PDF's blocks: give each table its caption, and join up the running text."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from attrs import evolve

from ...language.phrases import read_label
from ...model.documents import Cell, Document, Place, Skipped, Table
from ..outline import Outline
from .blocks import CAPTION, Block, Kind, blocks_of
from .extraction import Sheet, sheets_of
from .grids import grid
from .lines import Line, lines_of
from .pieces import UNREAD

_MOST_UNKNOWN = 0.3  # of a page's glyphs
_FAR = 3.2  # from one baseline to the next
_ENDS_A_CLAUSE = (".", ":", ";", ",", "?")


def read_pdf(data: bytes, file: str) -> Document:
    """Read a PDF, or raise UnreadableError."""
    return document_of(sheets_of(data, file), file)


def document_of(sheets: list[Sheet], file: str) -> Document:
    """Read the pages."""
    reader, numbered = _Reader(file), Counter[int]()
    for sheet in sheets:
        if problem := sheet.problem or _unknown_fonts(sheet):
            reader.outline.document.unread.append(
                Skipped(Place(file, page=sheet.page), problem, "")
            )
            continue
        lines = lines_of(sheet)
        for line in lines:
            numbered[sheet.page] += 1
            line.number = numbered[sheet.page]
        reader.read(list(blocks_of(lines)))
    reader.end_text()
    return reader.outline.finish()


def _unknown_fonts(sheet: Sheet) -> str | None:
    unknown = sum(glyph.text == "�" for glyph in sheet.glyphs)
    if unknown > max(_MOST_UNKNOWN * len(sheet.glyphs), 20):
        return "the fonts of this page do not say which characters they draw"
    return None


class _Reader:
    def __init__(self, file: str) -> None:
        self.file, self.outline = file, Outline(file, "")
        self.text: list[Line] = []  # the open paragraph, which may run on over a page
        self.last_table: Table | None = None
        self.lines_since_table = 0

    def read(self, blocks: list[Block]) -> None:
        captions = dict(_captions(blocks))
        for block in blocks:
            if block.kind is Kind.HEADING:
                self.end_text()
                self.outline.heading("h1", self._joined(block.lines)[0])
            elif block.kind is Kind.TEXT:
                self._text(block)
            elif block.kind is Kind.CODE:
                self.end_text()
                lines = [Cell(x.text.translate({9: " "}), self._place(x)) for x in block.lines]
                self.outline.code(lines, lines[0].place)
            elif block.kind is Kind.GRID:
                self._table(block, captions.get(block))
            else:
                self._caption(block, is_used=block in captions.values())

    def _place(self, line: Line) -> Place:
        return Place(self.file, line.number, page=line.page)

    def _text(self, block: Block) -> None:
        if self.text and self.text[-1].text.endswith("."):
            self.end_text()
        self.text += block.lines
        self.lines_since_table += len(block.lines)

    def end_text(self) -> None:
        if self.text:
            lines = self._joined(self.text)
            words = " ".join(" ".join(line.text for line in lines[-6:]).split())
            self.outline.paragraph(lines, re.split(r"(?<=[a-z)0-9]\.) (?=[A-Z])", words)[-1])
        self.text = []

    def _joined(self, lines: list[Line]) -> list[Cell]:
        """Mend hyphens, and mark each jump after which the text may not simply go on."""
        cells: list[Cell] = []
        for above, line in zip([None, *lines], lines, strict=False):
            text = line.text
            if above and _is_jump(above, line):
                text = f"{UNREAD} {text}"
            elif cells and re.search("[a-z]-$", cells[-1].text) and text[0].islower():
                rest, _, text = text.partition(" ")
                cells[-1] = evolve(cells[-1], text=cells[-1].text[:-1] + rest)
            cells.append(Cell(text, self._place(line)))
        return cells

    def _caption_text(self, block: Block) -> tuple[str, str]:
        text = " ".join(" ".join(line.text for line in self._joined(block.lines)).split())
        match = CAPTION.match(text)
        return (
            (match[1].capitalize() if match[1][-1].isdigit() else match[1], text[match.end() :])
            if match
            else ("", text)
        )

    def _caption(self, block: Block, *, is_used: bool) -> None:
        self.outline.prose(self._joined(block.lines), aside=True)
        name, text = self._caption_text(block)
        is_a_list_entry = re.search(r"(?:…|\. \.|\t)[ .]*[0-9]+$", block.lines[-1].text)
        if not is_used and not is_a_list_entry and read_label(text).ours:
            reason = f"no grid that can be read stands beside the caption of {name}"
            self.outline.unread(self._place(block.lines[0]), reason, text)

    def _table(self, block: Block, caption: Block | None) -> None:
        name, text = self._caption_text(caption) if caption else ("", "")
        table = Table(name, self._place(block.lines[0]), grid(block.lines, self.file))
        table.captions = [text] * bool(text)
        last, is_near = self.last_table, self.lines_since_table < 4
        if last and is_near and (not caption or name == last.name) and _goes_on(last, table):
            last.rows += table.rows
            self.text = []  # no more than a running head
        else:
            self.end_text()
            self.outline.table(table, None)
            self.last_table = table
        self.lines_since_table = 0


def _is_jump(above: Line, line: Line) -> bool:
    """As to another page or column, or into a fraction or the limits of a sum."""
    drop = line.drop_from(above)
    if line.page == above.page and -1.5 < drop < 0.95:
        return True
    is_a_foot = drop > _FAR and line.text[0].isdigit()
    is_far = line.page != above.page or drop < 0 or is_a_foot
    return is_far and not above.text.endswith(_ENDS_A_CLAUSE)


def _goes_on(last: Table, table: Table) -> bool:
    """A long table goes on over a page with its header again, or with none."""
    first = [cell.text for cell in table.rows[0]]
    if table.place.page == last.rows[-1][0].place.page or len(first) != len(last.rows[0]):
        return False
    is_all_numbers = all(text[:1].isdigit() for text in first if text) and bool(first[0])
    return is_all_numbers or first == [cell.text for cell in last.rows[0]]


def _captions(blocks: list[Block]) -> Iterator[tuple[Block, Block]]:
    """Pair each grid with its caption. Grids that stand together share one."""
    for is_float, run in groupby(blocks, lambda block: block.kind in (Kind.GRID, Kind.CAPTION)):
        groups = [list(group) for _, group in groupby(run, _same_if_grids)] if is_float else []
        kinds = [group[0].kind for group in groups]
        alternates = len(kinds) % 2 == 0 and len({*kinds[::2]}) == len({*kinds[1::2]}) == 1
        for place, group in enumerate(groups):
            beside = [place ^ 1] if alternates else [place - 1, place + 1]
            near = [groups[i][0] for i in beside if 0 <= i < len(groups)]
            if kinds[place] is Kind.GRID and near:
                caption = min(near, key=lambda block: min(map(block.distance, group)))
                yield from ((each, caption) for each in group)


def _same_if_grids(block: Block) -> object:
    return Kind.GRID if block.kind is Kind.GRID else block
