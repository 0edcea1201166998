"""CSV, TSV, and columns lined up with spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..model import limits
from ..model.documents import Cell, Directive, Document, Table
from ..model.places import Place
from ..model.reasons import Note, Why

_CORNER = r"\w*\$? ?(?:/|\\+|∖) ?\$?(?:[a-z]|rank|degree|order)"
_INDEX_HEADING = re.compile(rf"[$ ]*(?:{_CORNER}|n|deg(?:rees?)?(?: \(?[a-z]\)?)?)[$:= ]*", re.I)
_DELIMITERS = ("\t", ";", ",", "|")
_SAMPLE_LINES = 60
_NOWHERE = Place("")


def heads_an_index(text: str) -> bool:
    r"""Decide whether a field looks like the heading that shows a header: n, or a corner n\r."""
    return bool(_INDEX_HEADING.fullmatch(text.strip('" ')))


def read_delimited(text: str, start: Place, document: Document) -> Table:
    """Read text as one grid. A line that starts with # is a title, or else is passed over."""
    lines, before = text.split("\n"), (start.line or 1) - 1
    hint = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)
    comments = {number: line for number, line in enumerate(lines, 1) if _is_comment(line)}
    for number in (*comments, 1) if hint else comments:
        lines[number - 1] = ""
    delimiter = (
        hint[1] if hint else _delimiter(list(islice(filter(str.strip, lines), _SAMPLE_LINES)))
    )
    limits.require(text.count(delimiter or " ") + len(lines), limits.CELLS, "cells")
    rows = []
    for number, fields in _quoted(lines, delimiter) if delimiter else _aligned(lines):
        place, comment = start.at(before + number), comments.get(number, "").strip('"#%,; \t')
        if fields is None:
            document.unread.append(Note(place, Why.OPEN_QUOTE(), lines[number - 1]))
            document.accounted.append(Cell(lines[number - 1], place))
        elif comment and _is_title(comment):
            fields = [comment]
        elif comment:
            document.ignored.append(Note(place, Why.COMMENTED_OUT(), comment))
            document.accounted.append(Cell(comment, place))
        rows.append([Cell(field.strip(), place) for field in fields or ()])
    return Table("", start, rows)


def aligned_rows(lines: list[Cell]) -> list[list[Cell]]:
    """Read lines of another format as columns of text."""
    rows = _aligned([line.text.replace(", ", "  ") for line in lines])
    return [[Cell(x, lines[n - 1].place) for x in fields] for n, fields in rows]


def _is_title(comment: str) -> bool:
    return "=" in comment or not re.search(r"[,;\t] *[0-9]", re.sub(r"\([^()]*\)", "", comment))


def _is_comment(line: str) -> bool:
    """A spreadsheet's error, such as #DIV/0!, is none; nor is a column that is headed #."""
    if Directive.within(line, _NOWHERE):
        return True
    return line.startswith("#") and not re.match(r"#(?:#*|[A-Z/0]+[!?]?) *[,;|\t]", line)


def _delimiter(lines: list[str]) -> str | None:
    """Choose the delimiter that sets `n` apart in a header, or else the most regular one."""
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        # A title has spaces too, and perhaps an n, but the line below it is not like it.
        for delimiter in (*_DELIMITERS, None) if len(_spaced(below)) > 1 else _DELIMITERS:
            fields = _spaced(line) if delimiter is None else line.split(delimiter)
            names = [field.strip(' "') for field in fields[:100]]
            if len(fields) > 1 and any(map(heads_an_index, names)):
                uses = sum((delimiter or " ") in other for other in lines)
                if uses > 1 or sum(map(str.isalpha, names)) > 2:
                    return delimiter

    def regularity(delimiter: str) -> int:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(counts.values(), default=0)

    best = max(_DELIMITERS, key=regularity)
    return best if regularity(best) * 2 > len(lines) or sum(best in x for x in lines) > 1 else None


def _quoted(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str] | None]]:
    """Yield each record with its line, or None for a line whose quotation marks do not pair up."""
    before = csv.field_size_limit(2**31 - 1)  # counts are long, and the file's size is limited
    spaces = re.compile(rf'"[ \xa0]+(?={re.escape(delimiter)}|$)')
    done, end = 0, len(lines)
    try:
        while done < end:
            start, tidied = done, (spaces.sub('"', lines[n]) + "\n" for n in range(done, end))
            reader = csv.reader(tidied, delimiter=delimiter, skipinitialspace=True, strict=True)
            try:
                for fields in reader:
                    yield done + 1, fields
                    done = start + reader.line_num
            except csv.Error:
                done += 1
                yield done, None
                if start + reader.line_num == len(lines) > done and lines[-1]:
                    yield len(lines), None  # the file may be cut short in that line
                    end = len(lines) - 1
    finally:
        csv.field_size_limit(before)


def _spaced(line: str) -> list[str]:
    """Split at wide gaps if there are any; a single space may then be part of a label."""
    line = re.sub(r" *\\ +", r"\\", line.strip())
    fields = re.split(r" {2,}", line)
    if len(fields) == 1 and re.search(r"[a-zA-Z]{2} [a-zA-Z]+ [a-zA-Z(]|=", line):
        return line.split() if "n" in line.split() and "=" not in line else fields
    return [part for field in fields for part in _words(field, wide=len(fields) > 1)]


def _words(field: str, *, wide: bool) -> list[str]:
    return [field] if wide and not re.fullmatch("[0-9 ]+", field) else field.split()


def _aligned(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Read columns of text. A short row's cells go under the headings that they line up with."""
    header: list[tuple[int, int]] = []
    for number, line in enumerate(lines, 1):
        fields = _spaced(line) if line.strip(" -=+─") else []
        spans = [match.span() for match in re.finditer(r"\S+", line)]
        if fields and (heads_an_index(fields[0]) or re.fullmatch("[A-Za-z]|rank", fields[0])):
            header = spans[-len(fields) :]
        elif len(spans) == len(fields) < len(header):
            for side in (1, 0):
                columns = {span[side]: index for index, span in enumerate(header) if index}
                if all(span[side] in columns for span in spans[1:]):
                    placed = {
                        columns[s[side]]: f for s, f in zip(spans[1:], fields[1:], strict=True)
                    }
                    fields = fields[:1] + [placed.get(i, "") for i in range(1, len(header))]
                    break
        yield number, fields
