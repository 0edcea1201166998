"""The text of a formula on a page: MathML, or what MathJax or KaTeX has made of some LaTeX."""

import re
from typing import Any

from turbohtml import Element, Text

from ...model.documents import STACK_CLOSE, STACK_OPEN, UNREAD

_FRAMES = """MathJax MathJax_Display MathJax_SVG MathJax_SVG_Display MathJax_CHTML MJXc-display
    MathJax_Preview MathJax_MathML katex mwe-math-element""".split()
_TEMPLATES = {"msub": "{}_{{{}}}", "msup": "{}^{{{}}}", "msubsup": "{}_{{{}}}^{{{}}}"}
_TEMPLATES |= {"munder": _TEMPLATES["msub"], "munderover": _TEMPLATES["msubsup"]}
_TEMPLATES |= {"mfrac": "\\frac{{{}}}{{{}}}", "mroot": "\\sqrt[{1}]{{{0}}}"}
# What stands before, between and after the parts of an element that may have any number.
_LISTS = {"msqrt": ("\\sqrt{", "", "}"), "mtable": (STACK_OPEN, " \\quad ", STACK_CLOSE)}
_LISTS |= {"mtr": ("", " \\quad ", ""), "mtd": ("", "", "")}
_GLYPHS = ("c", "use", "path")  # with which MathJax draws a character
_PLAIN = (*"math mrow mi mn mo mtext mstyle mpadded semantics texatom script".split(), *_GLYPHS)
_NOT_SHOWN = ("annotation", "annotation-xml", "mphantom")
_FONTS = {"script": "mathcal", "fraktur": "mathfrak", "double-struck": "mathbb"}
_DEEPEST = 60


def tag(element: Element) -> str:
    """Give the tag without its namespace."""
    return element.tag.rpartition(":")[2]


def attribute(element: Element, name: str) -> str:
    """Give an attribute, or "" if it has none."""
    return element.attr(name) or ""


def _is_source(node: Any) -> bool:
    return (
        isinstance(node, Element) and node.tag == "script" and "math/tex" in attribute(node, "type")
    )


def formula_text(element: Element) -> str | None:
    """Give a formula as LaTeX, or UNREAD; or None for an element that is no formula.

    A page that is saved after MathJax has run holds each formula up to four times.
    """
    if _is_source(element):
        return _braced(element.text, is_block="display" in attribute(element, "type"))
    is_frame = any(name in _FRAMES for name in attribute(element, "class").split())
    if not (is_frame or tag(element) in ("math", "mjx-container")):
        return None
    if is_frame and _has_its_source_beside(element):
        return ""
    parts = [element, *(x for x in element.descendants if isinstance(x, Element))]
    maths = [part for part in parts if tag(part) == "math"]
    maths += [part for part in parts if _name(part) == "math"]
    if not maths:
        return "" if element.has_class("MathJax_Preview") else UNREAD
    stored = [x.text for x in parts if attribute(x, "encoding") == "application/x-tex"]
    latex = attribute(maths[0], "alttext") or "".join(stored[:1]) or _mathml(maths[0], 0)
    return _braced(latex, is_block=attribute(maths[0], "display") == "block")


def _has_its_source_beside(frame: Element) -> bool:
    for sibling in frame.next_siblings:
        is_blank = isinstance(sibling, Text) and not sibling.data.strip()
        if not (
            is_blank or (isinstance(sibling, Element) and any(map(sibling.has_class, _FRAMES)))
        ):
            return _is_source(sibling)
    return False


def _braced(latex: str, *, is_block: bool) -> str:
    if "\\pgfpicture" in latex:
        return UNREAD
    latex = " ".join(re.sub(r"(?<!\\)%\s*", "", latex).split())  # LaTeXML wraps it with a %
    return f"\t{{{latex}}}\t" if is_block else f"{{{latex}}}"


def _name(element: Element) -> str:
    """MathJax draws with elements that mirror those of MathML."""
    return attribute(element, "data-mml-node").lower() or tag(element).removeprefix("mjx-")


def _drawn_character(element: Element) -> str:
    written = attribute(element, "data-c") or attribute(element, "class").partition("mjx-c")[2]
    code = re.match(r"1?[0-9A-F]{1,4}\b", written)
    is_drawn = code and _name(element) in _GLYPHS and not element.text
    return chr(int(code[0], 16)) if code and is_drawn else ""


def _escaped(text: str) -> str:
    return re.sub("[{}]", r"\\\g<0>", text)


def _mathml(element: Element, depth: int) -> str:
    """A construction that is not known stays as a command, so that nothing around it is trusted."""
    name = _name(element)
    if depth > _DEEPEST:
        return UNREAD
    children = (x for x in element.children if isinstance(x, Element) and tag(x) not in _NOT_SHOWN)
    parts = [_mathml(child, depth + 1) for child in children]
    if name == "mfrac" and re.fullmatch("0[a-z]*", attribute(element, "linethickness")):
        return " \\atop ".join(parts)
    if name in _TEMPLATES and len(parts) == len(re.findall(r"\{[01]?\}", _TEMPLATES[name])):
        return _TEMPLATES[name].format(*parts)
    if name in _LISTS:
        start, joint, end = _LISTS[name]
        return start + joint.join(parts) + end
    if name == "mfenced":
        defaults = {"open": "(", "separators": ",", "close": ")"}
        start, joint, end = (
            x if (x := element.attr(k)) is not None else v for k, v in defaults.items()
        )
        return _escaped(start) + joint.strip()[:1].join(parts) + _escaped(end)
    if name == "mspace":
        return " "
    own = "".join(child.data for child in element.children if isinstance(child, Text)).strip()
    text = re.sub("[\u2061-\u2064]", "", _escaped(own + _drawn_character(element)) + "".join(parts))
    if name in ("mtext", "mi", "mo") and re.fullmatch("[a-z][a-z ]+", text):
        return f" {text} "
    if font := _FONTS.get(attribute(element, "mathvariant")):
        return f"\\{font}{{{text}}}"
    return text if name in _PLAIN else f"\\{name} {text}{UNREAD}"
