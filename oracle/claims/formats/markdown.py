"""Markdown: pipe tables, running text and code.

markdown-it finds the headings, paragraphs and code. Rows are split here, since it drops the
cells beyond the header's width without a word, and cuts `$|E(P_n)|$` at its bars.
"""

import html
import re

from markdown_it import MarkdownIt
from markdown_it.token import Token

from ..model.documents import Cell, Document, Place, Table, require_few_cells
from .outline import HTML_COMMENT, Outline
from .transcripts import has_prompts

_CELL = re.compile(r"(?:`[^`]*`|\$[^$]{1,200}\$|\\\||[^|])*")
_COMMENT = re.compile(r"<!--(.*?)-->", re.DOTALL)
_ROW_OF_NUMBERS = re.compile(r"\s*[0-9][0-9,.]*(?:[ \t|&]+[0-9][0-9,.]*)+\s*")
_STRAY_ROW = re.compile(r"[ \t]*\|(?![^|]*\| ?=)(?=.*[0-9]).*\|\s*")


def is_rule(line: str) -> bool:
    """Decide whether a line is the rule under a table's header."""
    return "|" in line and "-" in line and not line.strip("|-: \t")


def read_markdown(text: str, file: str) -> Document:
    """Read each table, with the paragraph before it and the headings above it."""
    require_few_cells(text.count("|"), Place(file))
    outline = Outline(file, HTML_COMMENT)
    tokens = MarkdownIt("commonmark").disable("inline").parse(_without_comments(text, outline))
    for index, token in enumerate(tokens):
        place = Place(file, token.map[0] + 1 if token.map else None)
        if token.type == "inline" and tokens[index - 1].type == "heading_open":
            outline.heading(tokens[index - 1].tag, Cell(_plain(token.content), place))
        elif token.content and token.map:
            _block(outline, place, tokens[index : index + 4])
    return outline.finish()


def _without_comments(text: str, outline: Outline) -> str:
    """Blank out the comments, and hand them to the outline."""
    line, reached = 1, 0

    def blanked(comment: re.Match[str]) -> str:
        nonlocal line, reached
        line, reached = line + text.count("\n", reached, comment.start()), comment.start()
        outline.comment(comment[1].strip(), Place(outline.document.file, line))
        return "\n" * comment[0].count("\n")

    end = text.rfind("-->") + 3 if "-->" in text else 0
    return _COMMENT.sub(blanked, text[:end]) + text[end:]


def _block(outline: Outline, place: Place, ahead: list[Token]) -> None:
    token = ahead[0]
    texts, first = token.content.split("\n"), (place.line or 1) + (token.type == "fence")
    lines = [Cell(text, Place(place.file, number)) for number, text in enumerate(texts, first)]
    is_code = token.type in ("fence", "code_block") and token.info.strip() != "math"
    if token.type == "html_block" and _is_whole_html(token.content):
        from .web.document import read_fragment

        read_fragment(token.content, outline, first)
    elif re.search(r"<t[rdh]\b|<table|\\begin\{(?:tabular|array|longtable)", token.content, re.I):
        outline.unread(
            place, "a LaTeX table, or a part of an HTML one, is not read in Markdown", ""
        )
    elif rules := [index for index, text in enumerate(texts) if index and is_rule(text)]:
        _table(outline, lines, rules[0] - 1)
    elif any(map(_STRAY_ROW.fullmatch, texts)):
        reason = "these rows belong to no table: a header and a rule must stand just above them"
        outline.unread(place, reason, texts[0])
    elif is_code or has_prompts(token.content):
        outline.code(lines, place)
    elif sum(bool(_ROW_OF_NUMBERS.fullmatch(text)) for text in texts) > (len(texts) > 2):
        outline.unread(place, "these lines look like a table, but not a pipe table", texts[0])
    else:
        _paragraph(outline, lines, may_look_back=not _leads(ahead))


def _is_whole_html(text: str) -> bool:
    """A blank line ends a block of HTML, even within a table."""
    text = text.lower()
    rows_have_a_table = "<table" in text or not re.search(r"<t[rdh]\b", text)
    return rows_have_a_table and text.count("<table") == text.count("</table")


def _table(outline: Outline, lines: list[Cell], header: int) -> None:
    if header:
        _paragraph(outline, lines[:header])
    rows = [_row(line.text, line.place) for line in lines[header:] if not is_rule(line.text)]
    outline.table(Table(outline.next_name(), lines[header].place, rows), lines[-1].place.line)


def _paragraph(outline: Outline, lines: list[Cell], *, may_look_back: bool = False) -> None:
    # Two backslashes before a space end a line of a formula.
    plain = [Cell(_plain(re.sub(r"\\\\(?![^\s&])", "\t", x.text)), x.place) for x in lines]
    text = _plain(" ".join(line.text for line in lines))
    outline.paragraph(plain, text, may_look_back=may_look_back)


def _leads(tokens: list[Token]) -> bool:
    """Decide whether a caption is followed at once by a table, and so belongs to that one."""
    return not tokens[0].content.startswith(("Table:", ":")) and any(
        map(is_rule, tokens[-1].content.split("\n"))
    )


def _row(line: str, place: Place) -> list[Cell]:
    line, cells, start = line.strip().removeprefix("|"), [], 0
    while start < len(line) and (match := _CELL.match(line, start)):
        cells.append(Cell(_plain(match[0].replace("\\|", "|")), place))
        start = match.end() + 1
    return cells


def _plain(text: str) -> str:
    """Strip emphasis, links and escapes."""
    text = re.sub(r"\[([^\[\]]*)\]\([^()]*\)|\[\^\w+\]|</?(?:b|i|em|strong|code)>", r"\1", text)
    text = re.sub(r"</su[bp]>", "}", text.replace("<sup>", "^{").replace("<sub>", "_{"))
    text = re.sub(r"\*\*|__|`", "", re.sub(r"(?<=[0-9])\*\*(?=[0-9])", "^", text)).strip()
    text = re.sub(r"(?<![\w)}^])\*([^\W_]+)\*", r"\1", re.sub(r"^([*_])(.+)\1$", r"\2", text))
    return html.unescape(re.sub(r"\\([\\_*])", r"\1", text)).strip()
