"""CSV, TSV, and columns lined up with spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from ..language.headings import corner, variable
from ..language.phrases import read_label
from ..model.documents import (
    DIRECTIVE,
    Cell,
    Document,
    Place,
    Skipped,
    Table,
    UnreadableError,
    require_few_cells,
)

_DELIMITERS = ("\t", ";", ",", "|")
_SAMPLE_LINES = 60


def read_delimited(text: str, file: str) -> Document:
    """Read the file as one grid. A line that starts with # is a title, or else is passed over."""
    lines, document = text.split("\n"), Document(file)
    hint = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE)
    comments = {number: line for number, line in enumerate(lines, 1) if _is_comment(line)}
    lines = ["" if _is_comment(line) else line for line in lines]
    if hint:
        lines[0] = ""
    delimiter = hint[1] if hint else _delimiter([x for x in lines if x.strip()][:_SAMPLE_LINES])
    require_few_cells(text.count(delimiter or "\n"), Place(file))
    rows = []
    for number, fields in _quoted(lines, delimiter, file) if delimiter else _aligned(lines):
        place, comment = Place(file, number), comments.get(number, "").strip('"#%,; \t')
        if comment and _is_title(comment):
            fields = [comment]
        elif comment:
            document.ignored.append(Skipped(place, "the row is commented out", comment))
        rows.append([Cell(field.strip(), place) for field in fields])
    document.tables.append(Table("", Place(file), rows))
    return document


def aligned_rows(lines: list[Cell]) -> list[list[Cell]]:
    """Read lines of another format as columns of text."""
    rows = _aligned([line.text.replace(", ", "  ") for line in lines])
    return [[Cell(x, lines[n - 1].place) for x in fields] for n, fields in rows]


def _is_title(comment: str) -> bool:
    is_a_row = re.search(r"[,;\t] *[0-9]", comment)
    return not is_a_row or bool(DIRECTIVE.match(comment)) or read_label(comment).understood


def _is_comment(line: str) -> bool:
    """A spreadsheet's error, such as #DIV/0!, is none; nor is a column that is headed #."""
    if DIRECTIVE.match(line.lstrip('"#% \t')):
        return True
    return line.startswith("#") and not re.match(r"#(?:#*|[A-Z/0]+[!?]?) *[,;|\t]", line)


def _delimiter(lines: list[str]) -> str | None:
    """Choose the delimiter that sets `n` apart in a header, or else the most regular one."""
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        # A title has spaces too, and perhaps an n, but the line below it is not like it.
        for delimiter in (*_DELIMITERS, None) if len(_spaced(below)) > 1 else _DELIMITERS:
            fields = _spaced(line) if delimiter is None else line.split(delimiter)
            names = [field.strip(' "') for field in fields[:100]]
            if len(fields) > 1 and any(variable(name) == "n" or corner(name) for name in names):
                uses = sum((delimiter or " ") in other for other in lines)
                if uses > 1 or len(set(map(variable, names))) > 2:
                    return delimiter

    def regularity(delimiter: str) -> int:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(counts.values(), default=0)

    best = max(_DELIMITERS, key=regularity)
    return best if regularity(best) * 2 > len(lines) or sum(best in x for x in lines) > 1 else None


def _quoted(lines: list[str], delimiter: str, file: str) -> Iterator[tuple[int, list[str]]]:
    before = csv.field_size_limit(2**31 - 1)  # counts are long, and the file's size is limited
    spaces = re.compile(rf'"[ \xa0]+(?={re.escape(delimiter)}|$)')
    tidied = (spaces.sub('"', line) + "\n" for line in lines)
    reader = csv.reader(tidied, delimiter=delimiter, skipinitialspace=True, strict=True)
    start = 1
    try:
        for fields in reader:
            yield start, fields
            start = reader.line_num + 1
    except csv.Error as error:
        raise UnreadableError(
            Place(file, start), f"the quotation marks do not pair up: {error}"
        ) from None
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
        if fields and (variable(fields[0]) or corner(fields[0])):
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
