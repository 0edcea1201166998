"""Find the tables, transcripts and running text of a web page. Nothing is fetched or run."""

import re

from lxml import etree

from ...language.phrases import read_label
from ...model import limits
from ...model.documents import Cell, Document, Place, Table, UnreadableError
from .. import entries
from ..outline import HTML_COMMENT, Outline
from ..tex.text import plain_text
from .inline import Element, classes, is_hidden, own_text, tag, text_of
from .tables import grid, is_grid, is_table

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = {*"p div li dd dt blockquote section article body figure figcaption caption".split()}
_BLOCKS |= {*"ul ol dl table td th header footer nav aside details summary center hr".split()}
_NUMBERED = re.compile(r"(Table\s[\w.]*\w)[.:]?\s*(.*)", re.DOTALL)


def read_html(text: str, file: str) -> Document:
    """Read a page. One that shows an OEIS entry in the internal format is read as that entry."""
    outline = Outline(file, HTML_COMMENT)
    lines = read_fragment(text, outline, 1)
    if entries.is_internal_format("\n".join(line.text for line in lines)):
        return entries.read_entry_lines([(x.place, x.text) for x in lines if x.text.strip()], file)
    return outline.finish()


def read_fragment(text: str, outline: Outline, first_line: int) -> list[Cell]:
    """Add some HTML to an outline, and give its lines of text."""
    place = Place(outline.document.file, first_line)
    parser = etree.HTMLParser(encoding="utf-8", huge_tree=True, no_network=True)
    try:
        root = etree.fromstring(f"<html><body>{_body(text)}".encode(errors="replace"), parser)
    except etree.LxmlError as error:
        raise UnreadableError(place, f"this is not readable HTML: {error}") from None
    _require_shallow(root, place)
    walker = _Walker(outline, first_line)
    walker.visit(root)
    return walker.shown


def _body(text: str) -> str:
    """Browsers read on after the closing tags, and libxml2 may not."""
    return re.sub(r"</?(?:html|body)\b[^<>\n]*>", "", text, flags=re.IGNORECASE)


def _require_shallow(root: Element, place: Place) -> None:
    depth = 0
    for event, element in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > limits.NESTING:
            reason = f"elements are beyond the limit on nesting, {limits.NESTING} deep"
            raise UnreadableError(Place(place.file, element.sourceline), reason)


class _Walker:
    def __init__(self, outline: Outline, first_line: int) -> None:
        self.outline, self.first_line = outline, first_line
        self.line = first_line
        self.open: list[tuple[int, list[str]]] = []  # the lines of the paragraph so far
        self.shown: list[Cell] = []
        self.captions: list[str] = []  # of the figures that are open, innermost last
        self.in_formula = self.in_code = False

    def place(self, element: Element) -> Place:
        line = (element.sourceline or 1) + self.first_line - 1
        return Place(self.outline.document.file, max(line, self.line))

    def visit(self, element: Element) -> None:
        self.line, name = self.place(element).line or 1, tag(element)
        if isinstance(element, etree._Comment):
            self.outline.comment((element.text or "").strip(), self.place(element))
        elif is_hidden(element):
            return
        elif (own := own_text(element)) is not None:
            self._write(own)
        elif "ltx_note" in classes(element):
            self.outline.prose([Cell(text_of(element), self.place(element))], aside=True)
        elif name in _HEADINGS:
            self._end_paragraph()
            self.outline.heading(name, Cell(text_of(element), self.place(element)))
        elif name == "pre" or "ltx_listing" in classes(element):
            self._code(element)
        elif is_table(element) and is_grid(element):
            self._table(element)
        elif name == "figure":
            self._figure(element)
        elif name == "figcaption":
            self.outline.prose([Cell(text_of(element), self.place(element))], aside=True)
        else:
            self._container(element)

    def _children(self, element: Element) -> None:
        self._write(element.text or "")
        for child in element:
            self.visit(child)
            self._write(child.tail or "")

    def _container(self, element: Element) -> None:
        """In LaTeXML's pages, a sentence runs on through its displayed formulas."""
        name, names, was_in_formula = tag(element), classes(element), self.in_formula
        self.in_formula |= bool(names & {"ltx_eqn_table", "ltx_equation", "ltx_equationgroup"})
        runs_on = self.in_formula or self.in_code or "ltx_p" in names
        is_line = name in ("br", "tr") or "ltx_listingline" in names
        if name in _BLOCKS and not runs_on:
            self._end_paragraph()
        self._children(element)
        if is_line:
            self.open.append((self.line, []))
        elif name in _BLOCKS and runs_on:
            self._write("\t")
        elif name in _BLOCKS:
            self._end_paragraph()
        self.in_formula = was_in_formula

    def _write(self, text: str) -> None:
        for index, part in enumerate(text.split("\n")):
            self.line += index > 0
            if not self.open or self.open[-1][0] != self.line:
                self.open.append((self.line, []))
            self.open[-1][1].append(part)

    def _take_lines(self) -> list[Cell]:
        file = self.outline.document.file
        lines = [Cell("".join(parts), Place(file, line)) for line, parts in self.open]
        self.open = []
        self.shown += lines
        return lines

    def _end_paragraph(self) -> None:
        if lines := [line for line in self._take_lines() if line.text.strip()]:
            text = " ".join(" ".join(line.text for line in lines).split())
            self.outline.paragraph(lines, text)

    def _code(self, element: Element) -> None:
        self._end_paragraph()
        place, self.in_code = self.place(element), True
        self._children(element)
        self.in_code = False
        is_listing = tag(element) != "pre"  # its source has line ends that are not shown
        self.outline.code(
            [x for x in self._take_lines() if x.text.strip() or not is_listing], place
        )

    def _figure(self, element: Element) -> None:
        self._end_paragraph()
        captions = [text_of(child) for child in element if tag(child) == "figcaption"]
        tables = len(self.outline.document.tables)
        self.captions.append(" ".join(captions) if len(captions) == 1 else "")
        self._container(element)
        caption = plain_text(self.captions.pop())
        if len(self.outline.document.tables) == tables and _NUMBERED.match(caption):
            if read_label(caption).ours:  # it may be an image
                reason = "this table holds no grid that can be read"
                self.outline.unread(self.place(element), reason, caption)

    def _table(self, element: Element) -> None:
        self._end_paragraph()
        place, own = self.place(element), [x for x in element if tag(x) == "caption"]
        table = Table("", place, grid(element, self.place))
        for caption in map(plain_text, filter(None, [*map(text_of, own), *self.captions[::-1]])):
            numbered = _NUMBERED.match(caption)
            table.name = table.name or (numbered[1] if numbered else "")
            table.captions.append(numbered[2] if numbered else caption)
        table.name = table.name or self.outline.next_name()
        for comment in element.iter(etree.Comment):
            self.outline.comment((comment.text or "").strip(), place)
        self.outline.table(table, place.line)
        notes = element.xpath(".//*[contains(concat(' ', @class, ' '), ' ltx_note ')]")
        for aside in (*own, *notes):
            self.outline.prose([Cell(text_of(aside), self.place(aside))], aside=True)
        self.shown += [
            Cell(" ".join(c.text for c in row), row[0].place) for row in table.rows if row
        ]
