"""Pipe tables in Markdown.

markdown-it finds the headings, paragraphs and code. Rows are split here, since it drops the
cells beyond the header's width without a word, and cuts `$|E(P_n)|$` at its bars.
"""

import html
import re

from markdown_it import MarkdownIt
from markdown_it.token import Token

from ..grid import Cell, Document, Place, Skipped, Table, require_few_cells

_CELL = re.compile(r"(?:`[^`]*`|\$[^$]{1,200}\$|\\\||[^|])*")
_CAPTION = re.compile(r"[*_]*(?:Table\b|:)")


def is_rule(line: str) -> bool:
    """Decide whether a line is the rule under a table's header."""
    return "|" in line and "-" in line and not line.strip("|-: \t")


def read_markdown(text: str, file: str) -> Document:
    """Read each table, with the paragraph before it and the headings above it."""
    require_few_cells(text.count("|"), Place(file))
    document = Document()
    headings: dict[str, str] = {}
    before: list[str] = []
    previous: Table | None = None
    tokens = MarkdownIt("commonmark").disable("inline").parse(text)
    for index, token in enumerate(tokens):
        first = token.map[0] + 1 if token.map else 1
        lines = token.content.split("\n")
        if token.type == "inline" and tokens[index - 1].type == "heading_open":
            level = tokens[index - 1].tag
            headings = {tag: title for tag, title in headings.items() if tag < level}
            headings[level], before, previous = _plain(token.content), [], None
        elif re.search(
            r"<table|\\begin\{(?:tabular|array|longtable)", token.content, re.IGNORECASE
        ):
            reason = "an HTML or LaTeX table inside Markdown is not read"
            document.unread.append(Skipped(Place(file, first), reason, ""))
        elif rules := [place for place, line in enumerate(lines) if place and is_rule(line)]:
            rows = [_row(line, Place(file, first + i)) for i, line in enumerate(lines)]
            rows = [
                row for i, row in enumerate(rows) if i >= rules[0] - 1 and not is_rule(lines[i])
            ]
            before = [_plain(" ".join(lines[: rules[0] - 1]))] if rules[0] > 1 else before
            previous = Table(
                f"Table {len(document.tables) + 1}", Place(file, first + rules[0] - 1), rows
            )
            (
                previous.captions if before and _CAPTION.match(before[0]) else previous.surroundings
            ).extend(before)
            previous.surroundings += reversed(headings.values())
            document.tables.append(previous)
            before = []
        elif re.search(r"^\s*\|.*[0-9].*\|\s*$", token.content, re.MULTILINE):
            reason = "these rows belong to no table: a header and a rule must stand just above them"
            document.unread.append(Skipped(Place(file, first), reason, lines[0]))
        elif token.type in ("fence", "code_block") and re.search("[0-9]", token.content):
            document.ignored.append(
                Skipped(Place(file, first), "a code block is not read", lines[0])
            )
        elif token.type == "inline":
            before = [_plain(" ".join(lines))]
            if (
                previous
                and not previous.captions
                and _CAPTION.match(before[0])
                and not _leads(tokens[index : index + 4])
            ):
                previous.captions, before = before, []
            previous = None
    return document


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
    text = re.sub(r"\[([^\[\]]*)\]\([^()]*\)|\[\^\w+\]|</?(?:b|i|em|strong|sub|code)>", r"\1", text)
    text = re.sub(r"\*\*|__|`|</sup>", "", text.replace("<sup>", "^")).strip()
    text = re.sub(r"^([*_])(.+)\1$", r"\2", text)
    return html.unescape(re.sub(r"\\([\\_*])", r"\1", text)).strip()
