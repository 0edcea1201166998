"""Find the tables, transcripts and running text of a web page. Nothing is fetched or run."""

import html
import re

from ...model.documents import Cell, Document, Table
from ...model.places import Place
from ...model.reasons import Note, Why, contained
from .. import entries
from ..outline import HTML_COMMENT, Outline
from ..tex.scan import blanked, scanned
from ..tex.text import plain_text
from .shown import Node, shown_tree
from .tables import FORMULAS, grid, is_grid, is_table

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = {*"p div li dd dt blockquote section article body figure figcaption caption".split()}
_BLOCKS |= {*"ul ol dl table td th header footer nav aside details summary center hr".split()}
_NUMBERED = re.compile(r"(Table\s[\w.]*\w)[.:]?\s*(.*)", re.DOTALL)
_NOT_TEXT = re.compile(
    r"""<(script|style)\b(?:[^<]++|<(?!/\1))*+|<[/!?A-Za-z](?:[^<>"']++|"[^"]*+"|'[^']*+')*+>""",
    re.IGNORECASE,
)


def read_html(text: str, file: str) -> Document:
    """Read a page. One that shows an OEIS entry in the internal format is read as that entry."""
    outline = Outline(file, HTML_COMMENT)
    lines = add_html(outline, text, Place(file, 1))
    if entries.is_internal_format("\n".join(line.text for line in lines)):
        return entries.read_entry_lines(lines, file)
    bare = _NOT_TEXT.sub(blanked, re.sub(r"<su([bp])>", _as_script, text))
    outline.document.sources.append(Cell(scanned(html.unescape(bare)), Place(file)))
    return outline.finish()


def _as_script(tag: re.Match[str]) -> str:
    return "_" if tag[1] == "b" else "^"


def add_html(outline: Outline, text: str, start: Place) -> list[Cell]:
    """Add some HTML to an outline, and give its lines of text."""
    walker = _Walker(outline)
    walker.visit(shown_tree(text, start, outline.document))
    return walker.shown


class _Walker:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.open: list[tuple[Place, list[str]]] = []  # the lines of the paragraph so far
        self.shown: list[Cell] = []
        self.captions: list[str] = []  # of the figures that are open, innermost last
        self.in_formula = self.in_code = False

    def visit(self, node: Node | Cell) -> None:
        if isinstance(node, Cell):
            self._write(node)
        elif node.tag == "!":
            self.outline.comment(node.text, node.place)
        elif node.tag == "figcaption" or "ltx_note" in node.classes:
            self._aside(node)
        elif node.tag in _HEADINGS:
            self._end_paragraph()
            self.outline.heading(node.tag, Cell(node.text, node.place))
        elif node.tag == "pre" or "ltx_listing" in node.classes:
            self._code(node)
        elif is_table(node) and is_grid(node):
            self._end_paragraph()
            with contained(self.outline.document.unread, node.place):
                self._table(node)
        elif node.tag == "figure":
            self._figure(node)
        else:
            self._container(node)

    def _aside(self, node: Node) -> None:
        self.outline.prose([Cell(node.text, node.place)])

    def _container(self, node: Node) -> None:
        """In LaTeXML's pages, a sentence runs on through its displayed formulas."""
        was_in_formula = self.in_formula
        self.in_formula |= bool(node.classes & FORMULAS)
        runs_on = self.in_formula or self.in_code or "ltx_p" in node.classes
        if node.tag in _BLOCKS and not runs_on:
            self._end_paragraph()
        for child in node.children:
            self.visit(child)
        last = self.open[-1][0] if self.open else node.place
        if node.tag in ("br", "tr") or "ltx_listingline" in node.classes:
            self.open.append((last, []))
        elif node.tag in _BLOCKS and runs_on:
            self._write(Cell("\t", last))
        elif node.tag in _BLOCKS:
            self._end_paragraph()
        self.in_formula = was_in_formula

    def _write(self, cell: Cell) -> None:
        if not self.open or self.open[-1][0] != cell.place:
            self.open.append((cell.place, []))
        self.open[-1][1].append(cell.text.rstrip("\n"))

    def _take_lines(self) -> list[Cell]:
        lines, self.open = [Cell("".join(parts), place) for place, parts in self.open], []
        self.shown += lines
        return lines

    def _end_paragraph(self) -> None:
        if lines := [line for line in self._take_lines() if line.text.strip()]:
            self.outline.paragraph(lines, " ".join(" ".join(line.text for line in lines).split()))

    def _code(self, node: Node) -> None:
        self._end_paragraph()
        self.in_code = True
        for child in node.children:
            self.visit(child)
        self.in_code = False
        is_pre = node.tag == "pre"  # the source of a listing has line ends that are not shown
        self.outline.code([x for x in self._take_lines() if x.text.strip() or is_pre], node.place)

    def _figure(self, node: Node) -> None:
        self._end_paragraph()
        captions = [child.text for child in node.elements if child.tag == "figcaption"]
        tables = len(self.outline.document.tables)
        self.captions.append(captions[0] if len(captions) == 1 else "")
        self._container(node)
        caption = plain_text(self.captions.pop())
        if len(self.outline.document.tables) == tables and _NUMBERED.match(caption):
            self.outline.gap(
                Note(node.place, Why.NO_GRID(), caption), caption
            )  # it may be an image

    def _table(self, node: Node) -> None:
        own = [child for child in node.elements if child.tag == "caption"]
        table = Table("", node.place, grid(node))
        for caption in map(
            plain_text, filter(None, [*(x.text for x in own), *self.captions[::-1]])
        ):
            numbered = _NUMBERED.match(caption)
            table.name = table.name or (numbered[1] if numbered else "")
            table.captions.append(numbered[2] if numbered else caption)
        table.name = table.name or self.outline.next_name()
        for comment in (inner for inner in node.descendants() if inner.tag == "!"):
            self.outline.comment(comment.text, node.place)
        self.outline.table(table, node.place)
        for aside in (*own, *(x for x in node.descendants() if "ltx_note" in x.classes)):
            self._aside(aside)
        self.shown += [
            Cell(" ".join(c.text for c in row), row[0].place) for row in table.rows if row
        ]
