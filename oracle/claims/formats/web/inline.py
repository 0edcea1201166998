"""The text that an HTML element shows, with formulas and scripts written as in LaTeX."""

import re
from collections.abc import Iterator
from typing import Any

Element = Any  # of lxml

_NOT_SHOWN = {"script", "style", "head", "title", "template", "noscript", "svg", "del", "s"}
_NOT_SHOWN |= {"annotation", "annotation-xml", "mphantom", "button", "select", "rt", "strike"}
# LaTeXML, which makes arXiv's pages, sets these beside the text.
_MARGINS = {"ltx_note_mark", "ltx_tag_note", "ltx_tag_equation", "ltx_tag_item", "ltx_phantom"}
_MARGINS |= {"ltx_tag_listingline", "ltx_note_type", "katex-html", "MathJax_Preview"}
_TEMPLATES = {"msub": "{}_{{{}}}", "msup": "{}^{{{}}}", "msubsup": "{}_{{{}}}^{{{}}}"}
_TEMPLATES |= {"mfrac": "({})/({})"}
_PLAIN_MATHML = {
    "math",
    "mrow",
    "mi",
    "mn",
    "mo",
    "mtext",
    "mstyle",
    "mspace",
    "mpadded",
    "semantics",
}
_FONTS = {"script": "mathcal", "fraktur": "mathfrak", "double-struck": "mathbb"}


def tag(element: Element) -> str:
    """Give the tag without its namespace, or "" for a comment."""
    return element.tag.rpartition(":")[2] if isinstance(element.tag, str) else ""


def classes(element: Element) -> set[str]:
    """Give its classes."""
    return set((element.get("class") or "").split())


def is_hidden(element: Element) -> bool:
    """Decide whether a reader of the page would not take it as a part of the text."""
    if not tag(element) or classes(element) & _MARGINS:
        return True
    if tag(element) in _NOT_SHOWN:
        return not element.get("type", "").startswith("math/tex")
    is_off = "hidden" in element.attrib or re.search(r"display: ?none", element.get("style", ""))
    return bool(is_off) and element.find("math") is None  # MathML may hide behind its picture


def own_text(element: Element) -> str | None:
    """Give the text of a formula, a script or a picture, or None for any other element."""
    name = tag(element)
    if name == "math":
        stored = element.xpath(".//*[@encoding='application/x-tex']/text()")
        latex = element.get("alttext") or "".join(stored[:1]) or _mathml(element)
        if "\\pgfpicture" in latex:
            return "⊞"
        latex = " ".join(re.sub(r"(?<!\\)%\s*", "", latex).split())  # LaTeXML wraps it with a %
        return f"\t{{{latex}}}\t" if element.get("display") == "block" else f"{{{latex}}}"
    if name in ("sub", "sup"):
        return f"{'_' if name == 'sub' else '^'}{{{text_of(element)}}}"
    if name == "img":
        return "" if element.get("aria-hidden") else f"⊞{element.get('alt', '')}"
    return None


def _mathml(element: Element) -> str:
    """A construction that is not known stays as a command, so that nothing around it is trusted."""
    name = tag(element)
    parts = [_mathml(child) for child in element if not is_hidden(child)]
    if name in _TEMPLATES and len(parts) == _TEMPLATES[name].count("{}"):
        return _TEMPLATES[name].format(*parts)
    text = (element.text or "").strip() + "".join(parts)
    text = re.sub("[\u2061-\u2064]", "", text) if name != "mspace" else " "
    if font := _FONTS.get(element.get("mathvariant")):
        return f"\\{font}{{{text}}}"
    return text if name in _PLAIN_MATHML else f"\\{name} {text}⊞"


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if not is_hidden(child) and "ltx_note" not in classes(child):
            own = own_text(child)
            edge = " " * (tag(child) in ("br", "p", "div", "tr", "td", "li"))
            yield from (edge, *_pieces(child), edge) if own is None else (own,)
        yield child.tail or ""


def text_of(element: Element) -> str:
    """Give all its text, on one line, without its footnotes."""
    return " ".join("".join(_pieces(element)).split())
