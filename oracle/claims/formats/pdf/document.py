"""Make a document of a PDF's regions: give each table its caption, and join up the running text."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from attrs import evolve

from ...model.documents import UNREAD, Cell, Document, Table
from ...model.places import Place
from ...model.reasons import Note, Obstacle, Why, contained
from ..outline import Outline, last_sentence
from .extraction import Sheet, reason_called, sheets_of
from .grids import grid
from .lines import TextLine, lines_of
from .regions import CAPTION, Region, RegionKind, regions_of

_MOST_UNKNOWN = 0.3  # of a page's glyphs
_FAR = 3.2  # from one baseline to the next
_ENDS_A_CLAUSE = (".", ":", ";", ",", "?")


def read_pdf(data: bytes, file: str) -> Document:
    """Read a PDF, or raise an Obstacle."""
    return document_of(sheets_of(data), file)


def document_of(sheets: list[Sheet], file: str) -> Document:
    """Read the pages."""
    reader, numbered = _Reader(file), Counter[int]()
    document = reader.outline.document
    for sheet in sheets:
        place = Place(file, page=sheet.page)
        if sheet.problem:
            notes = document.ignored if sheet.problem == Why.PICTURE.name else document.unread
            notes.append(Note(place, reason_called(sheet.problem)))
        with contained(document.unread, place):
            _require_known_fonts(sheet)
            lines, first = lines_of(sheet), numbered[sheet.page] + 1
            for number, line in enumerate(lines, first):
                line.number = numbered[sheet.page] = number
            document.sources.append(Cell("\n".join(line.text for line in lines), place.at(first)))
            reader.read(list(regions_of(lines)))
    reader.end_text()
    return reader.outline.finish()


def _require_known_fonts(sheet: Sheet) -> None:
    unknown = sum(glyph.text == "�" for glyph in sheet.glyphs)
    if unknown > max(_MOST_UNKNOWN * len(sheet.glyphs), 20):
        raise Obstacle(Why.UNKNOWN_FONTS())


class _Reader:
    def __init__(self, file: str) -> None:
        self.file, self.outline = file, Outline(file, "")
        self.text: list[TextLine] = []  # the open paragraph, which may run on over a page
        self.last_table: Table | None = None
        self.lines_since_table = 0

    def read(self, regions: list[Region]) -> None:
        captions = dict(_captions(regions))
        for region in regions:
            if region.kind is RegionKind.HEADING:
                self.end_text()
                self.outline.heading("h1", self._joined(region.lines)[0])
            elif region.kind is RegionKind.TEXT:
                self._text(region)
            elif region.kind is RegionKind.CODE:
                self.end_text()
                lines = [Cell(x.text.translate({9: " "}), self._place(x)) for x in region.lines]
                self.outline.code(lines, lines[0].place)
            elif region.kind is RegionKind.GRID:
                self._table(region, captions.get(region))
            else:
                self._caption(region, is_used=region in captions.values())

    def _place(self, line: TextLine) -> Place:
        return Place(self.file, line.number, page=line.page)

    def _text(self, region: Region) -> None:
        if self.text and self.text[-1].text.endswith("."):
            self.end_text()
        self.text += region.lines
        self.lines_since_table += len(region.lines)

    def end_text(self) -> None:
        if self.text:
            lines = self._joined(self.text)
            words = " ".join(" ".join(line.text for line in lines[-6:]).split())
            self.outline.paragraph(lines, last_sentence(words))
        self.text = []

    def _joined(self, lines: list[TextLine]) -> list[Cell]:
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

    def _caption_text(self, region: Region) -> tuple[str, str]:
        text = " ".join(" ".join(line.text for line in self._joined(region.lines)).split())
        match = CAPTION.match(text)
        return (
            (match[1].capitalize() if match[1][-1].isdigit() else match[1], text[match.end() :])
            if match
            else ("", text)
        )

    def _caption(self, region: Region, *, is_used: bool) -> None:
        self.outline.prose(self._joined(region.lines))
        _, text = self._caption_text(region)
        is_a_list_entry = re.search(r"(?:…|\. \.|\t)[ .]*[0-9]+$", region.lines[-1].text)
        if not is_used and not is_a_list_entry:
            self.outline.gap(Note(self._place(region.lines[0]), Why.NO_GRID(), text), text)

    def _table(self, region: Region, caption: Region | None) -> None:
        name, text = self._caption_text(caption) if caption else ("", "")
        table = Table(name, self._place(region.lines[0]), grid(region.lines, self.file))
        table.captions = [text] if text else []
        last, is_near = self.last_table, self.lines_since_table < 4
        if last and is_near and (not caption or name == last.name) and _goes_on(last, table):
            last.rows += table.rows
            if self.text:  # no more than a running head or a footnote
                self.outline.prose(self._joined(self.text))
            self.text = []
        else:
            self.end_text()
            self.outline.table(table, table.place)
            self.last_table = table
        self.lines_since_table = 0


def _is_jump(above: TextLine, line: TextLine) -> bool:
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


def _captions(regions: list[Region]) -> Iterator[tuple[Region, Region]]:
    """Pair each grid with its caption. Grids that stand together share one."""
    for is_float, run in groupby(
        regions, lambda region: region.kind in (RegionKind.GRID, RegionKind.CAPTION)
    ):
        groups = [list(group) for _, group in groupby(run, _same_if_grids)] if is_float else []
        kinds = [group[0].kind for group in groups]
        alternates = len(kinds) % 2 == 0 and len({*kinds[::2]}) == len({*kinds[1::2]}) == 1
        for place, group in enumerate(groups):
            beside = [place ^ 1] if alternates else [place - 1, place + 1]
            near = [groups[i][0] for i in beside if 0 <= i < len(groups)]
            if kinds[place] is RegionKind.GRID and near:
                caption = min(near, key=lambda region: min(map(region.distance, group)))
                yield from ((each, caption) for each in group)


def _same_if_grids(region: Region) -> object:
    return RegionKind.GRID if region.kind is RegionKind.GRID else region
