"""The tree that a browser builds, less what it hides, with formulas and scripts as in LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any

import turbohtml
from attrs import Factory, define
from turbohtml import Comment, Element, Text
from turbohtml.cssom import computed_style

from ...model import limits
from ...model.documents import UNREAD, Cell, Document, numbered_lines
from ...model.places import Place
from ...model.reasons import Note, Why
from .formulas import attribute, formula_text, tag

_NO_TEXT = {"script", "style", "head", "template", "rt"}
_NOT_READ = {"svg", "button", "select", "iframe"}  # any number that they show is missed by the scan
_STRUCK = {"del", "s", "strike"}
# LaTeXML, which makes arXiv's pages, sets these beside the text.
_MARGINS = {"ltx_note_mark", "ltx_tag_note", "ltx_tag_equation", "ltx_tag_item", "ltx_phantom"}
_MARGINS |= {"ltx_tag_listingline", "ltx_note_type"}
_SCRIPTS = {"sup": "^", "super": "^", "superscript": "^", "sub": "_", "subscript": "_"}
_INLINE = {"span", "font", "small", "i", "b", "em", "a", "var", "sub", "sup"}
_ROLES = {"table": "table", "grid": "table", "row": "tr"}  # make a table of other elements
_ROLES |= dict.fromkeys(("cell", "gridcell", "columnheader", "rowheader"), "td")
_STRUCTURE = re.compile("t(?:able|head|body|foot|r|d|h)|caption|p|pre|h[1-6]")
_STRIKING_RULE = re.compile(r"([^{}]{1,300})\{[^{}]*line-through")


@define(eq=False)
class Node:
    """An element, or with the tag "!" a comment. Its text is in cells of one line each."""

    tag: str
    place: Place
    classes: frozenset[str] = frozenset()
    spans: tuple[str, str] = ("", "")  # its rowspan and colspan
    children: list[Node | Cell] = Factory(list)

    @property
    def elements(self) -> list[Node]:
        """Its children, without the text."""
        return [child for child in self.children if isinstance(child, Node)]

    def descendants(self) -> Iterator[Node]:
        """Yield the elements within it."""
        for child in self.elements:
            yield child
            yield from child.descendants()

    @property
    def text(self) -> str:
        """All its text, on one line, without its footnotes."""
        return " ".join("".join(self._pieces()).split())

    def _pieces(self) -> Iterator[str]:
        for child in self.children:
            if isinstance(child, Cell):
                yield child.text
            elif child.tag != "!" and "ltx_note" not in child.classes:
                edge = " " if child.tag in ("br", "p", "div", "tr", "td", "li") else ""
                yield from (edge, *child._pieces(), edge)


def shown_tree(markup: str, start: Place, document: Document) -> Node:
    """Parse some HTML. What is hidden is set aside in the document."""
    return _Browser(turbohtml.parse(markup), start, document).tree()


def inline_lines(markup: str, start: Place, document: Document) -> list[Cell]:
    """Give the lines of a paragraph of HTML."""

    def cells(node: Node) -> Iterator[Cell]:
        for child in node.children:
            yield from [child] if isinstance(child, Cell) else cells(child)
            if isinstance(child, Node) and child.tag == "br":
                yield Cell("\t", child.place)

    lines = groupby(cells(shown_tree(f"<p>{markup}", start, document)), lambda cell: cell.place)
    return [Cell("".join(x.text for x in line).rstrip("\n"), place) for place, line in lines]


class _Browser:
    def __init__(self, page: Any, start: Place, document: Document) -> None:
        self.page, self.start, self.document = page, start, document
        self.line = start.line or 1
        sheets = " ".join(style.text for style in page.select("style"))
        self.has_sheets, self.struck = bool(sheets), set()
        for selector in _STRIKING_RULE.findall(sheets) if "line-through" in sheets else ():
            with suppress(turbohtml.SelectorSyntaxError):
                self.struck.update(page.select(selector.strip()))

    @property
    def here(self) -> Place:
        return self.start.at(self.line)

    def tree(self) -> Node:
        root, too_deep = Node("html", self.start), None
        pending = [(child, root, 0) for child in reversed(self.page.children)]
        while pending:
            source, parent, depth = pending.pop()
            if isinstance(source, str | Text):
                parent.children += self._lines(source if isinstance(source, str) else source.data)
            elif isinstance(source, Comment):
                parent.children.append(Node("!", self.here, children=[*self._lines(source.data)]))
            elif (
                isinstance(source, Element)
                and (children := self._content(source, parent)) is not None
            ):
                # Past the limit, first the mere wrappers and then all elements join their parent.
                if depth < limits.NESTING + (20 if _STRUCTURE.fullmatch(source.tag) else 0):
                    parent.children.append(node := self._node(source))
                    parent, depth = node, depth + 1
                else:
                    too_deep = too_deep or self.here
                    children = children if source.tag in _INLINE else ["\t", *children, "\t"]
                pending += [(child, parent, depth) for child in reversed(children)]
        if too_deep:
            self.document.unread.append(
                Note(too_deep, Why.BEYOND_LIMIT("nesting", limits.NESTING), None)
            )
        return root

    def _lines(self, text: str) -> list[Cell]:
        lines = numbered_lines(text, self.here)
        self.line += len(lines) - 1
        return [Cell(line.text + "\n", line.place) for line in lines[:-1]] + lines[-1:]

    def _node(self, element: Element) -> Node:
        classes = frozenset(attribute(element, "class").split())
        spans = attribute(element, "rowspan"), attribute(element, "colspan")
        name = _ROLES.get(attribute(element, "role"), tag(element))
        return Node(name, self.here, classes, spans)

    def _content(self, element: Element, parent: Node) -> list[Any] | None:
        """Give what stands within an element. If that is only text or nothing, deal with it."""
        line = (element.source_line or 0) + attribute(element, "alttext").count("\n")
        self.line = max(self.line, line + (self.start.line or 1) - 1)
        name, classes = tag(element), attribute(element, "class").split()
        style = self._style(element)
        is_off = "hidden" in element.attrs or style.get("display") == "none"
        is_off |= style.get("visibility") in ("hidden", "collapse")
        is_struck = (
            name in _STRUCK
            or element in self.struck
            or "line-through" in attribute(element, "style")
        )
        if (formula := formula_text(element)) is not None and not is_struck:
            parent.children.append(Cell(formula, self.here))
            self._leave_out(element, on_purpose=formula != UNREAD)
        elif name in _NO_TEXT or not _MARGINS.isdisjoint(classes):
            self._leave_out(element, on_purpose=True)
        elif is_struck or (
            is_off and not any(getattr(x, "tag", "") == "math" for x in element.children)
        ):
            if re.search("[0-9]", element.text):  # MathML may hide behind its picture
                self.document.ignored.append(Note(self.here, Why.STRUCK(), element.text[:80]))
            self._leave_out(element, on_purpose=True)
        elif name in _NOT_READ:
            self._leave_out(element, on_purpose=False)
        elif name == "img":
            return [] if attribute(element, "aria-hidden") else [UNREAD + attribute(element, "alt")]
        elif name == "input" and attribute(element, "type") in ("", "text", "number"):
            return [attribute(element, "value")]
        elif name in _INLINE and (mark := _script_mark([name, *classes], style)):
            return [mark + "{", *element.children, "}"]
        else:
            return list(element.children)
        return None

    def _style(self, element: Element) -> Any:
        if self.has_sheets or "style" in element.attrs:
            with suppress(ValueError, RecursionError):  # the rules are too costly to apply
                return computed_style(element)
        return {}

    def _leave_out(self, element: Element, *, on_purpose: bool) -> None:
        lines = self._lines(element.text)
        if on_purpose and element.tag not in ("script", "style"):
            self.document.accounted += lines


def _script_mark(names: list[str], style: Any) -> str | None:
    """Give ^ or _ for text that is raised or lowered by its tag, its class or its style."""
    align = style.get("vertical-align") or ""
    if mark := next(filter(None, map(_SCRIPTS.get, [*names, align])), None):
        return mark
    rises = {align: ("^", "_")}
    if style.get("position") == "relative":
        rises |= {style.get("top"): ("_", "^"), style.get("bottom"): ("^", "_")}
    for length, (positive, negative) in rises.items():
        if re.match(r"[-+]?[0.]*[1-9]", length):
            return negative if length[0] == "-" else positive
    is_small = style.get("font-size", "medium") != "medium"
    return "^" if align in ("top", "text-top") and is_small else None
