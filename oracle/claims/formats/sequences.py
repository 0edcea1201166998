"""Bare sequences: b-files, and pasted lists of terms."""

import re
from itertools import pairwise

from ..model import limits
from ..model.documents import Cell, Directive, Document, Sequence, numbered_lines
from ..model.places import Place
from ..model.reasons import Note, Why
from .delimited import heads_an_index
from .tex.passages import passage_of_lines

_TERM = r"[-−+]?[0-9][0-9.,'’eE+\xa0\u2009\u202f]*"
_PAIR = re.compile(rf"\s*([0-9]{{1,17}})[ \t\xa0]+({_TERM}(?: [0-9]{{3}})*)\s*")
_COMMENT = re.compile(r"^\s*#.*|(?<=[0-9,;\]])\s*#.*")  # at the start of a line, or after a number
_STATES_A_VALUE = re.compile(r"(?:[)|]\$? ?=| has| are) ?\$?[0-9]")
LIST = re.compile(r"[-−+0-9.,;…eE\s\[\]{}()\"]*")


def read_bare(text: str, file: str, *, has_offset: bool) -> Document | None:
    """Read a b-file or a list of terms, or give None if the text is neither."""
    if len(re.findall(r"(?m)^[^#%\n]*[a-df-z]", text[:2000])) > 20:
        return None
    document, sequence, lines = Document(file), Sequence("", Place(file), []), []
    for line in numbered_lines(text, Place(file)):
        if directive := Directive.within(line.text, line.place):
            sequence.directives.append(directive)
            document.accounted.append(line)
            continue
        if comment := "#" in line.text and _COMMENT.search(line.text):
            sequence.comments.append(Cell(comment[0].strip("# \t"), line.place))
            line = Cell(line.text[: comment.start()], line.place)
        if line.text.strip():
            lines.append(line)
    title = _take_title(lines)
    if title and title[0].text.rstrip().endswith(".") and _STATES_A_VALUE.search(title[0].text):
        document.add_passage(passage_of_lines(title))
    else:
        sequence.comments[:0] = title
    document.accounted += sequence.comments
    pairs = [(line, _PAIR.fullmatch(line.text)) for line in lines]
    indices = [int(pair[1]) for _, pair in pairs if pair]
    is_indexed = not has_offset or {b - a for a, b in pairwise(indices)} == {1}
    if pairs and pairs[0][1] and 2 * len(indices) >= len(lines) and is_indexed:
        sequence.is_indexed = True
        sequence.terms = [(int(pair[1]), Cell(pair[2], x.place)) for x, pair in pairs if pair]
        document.unread = [Note(x.place, Why.NO_TERM(), x.text) for x, pair in pairs if not pair]
        document.accounted += [Cell(pair[1] if pair else x.text, x.place) for x, pair in pairs]
    elif all(LIST.fullmatch(line.text) for line in lines) and (has_offset or not _is_grid(lines)):
        sequence.terms = list(enumerate(_terms(lines)))
    document.sequences.append(sequence)
    limits.require(len(sequence.terms), limits.ROWS, "terms")
    return document if any(re.search("[0-9]", cell.text) for _, cell in sequence.terms) else None


def _take_title(lines: list[Cell]) -> list[Cell]:
    """Take off a first line that names the sequence, or what stands before a colon in it."""
    first = lines[0] if lines else Cell("", Place(""))
    if lines[1:] and not re.search(r"(?:^|[:,;\t])\s*[0-9]", first.text) and _is_title(first.text):
        return [lines.pop(0)]
    title, _, rest = first.text.rpartition(":")
    if _is_title(title):
        lines[0] = Cell(rest, first.place)
        return [Cell(title, first.place)]
    return []


def _is_title(line: str) -> bool:
    """Decide whether a line has words, and does not head columns."""
    outside = re.sub(r"\([^()]*\)|\{[^{}]*\}", "", line)
    has_columns = re.search(r"[;\t]|,(?! )|\S {2,}\S", outside)
    names_an_index = any(map(heads_an_index, line.replace(", ", " ").split()[:2]))
    is_a_label = "(" in line or "|" in line or len(line.split()) > 2 or re.match(r"A[0-9]{6}", line)
    return bool(is_a_label) and not (has_columns or names_an_index or LIST.fullmatch(line))


def _is_grid(lines: list[Cell]) -> bool:
    """Decide whether the lines are the rows of a table without a header, or with a blank corner."""
    are_rows = all(
        re.search(r"[0-9][,;\s]+[0-9]", line.text) and not line.text.rstrip().endswith(", ")
        for line in lines[:2]
    )
    return len(lines) > 1 and are_rows and not any(", " in x.text or "[" in x.text for x in lines)


def _terms(lines: list[Cell]) -> list[Cell]:
    """Split a list. Where terms are parted by `, ` or `;`, a bare comma may group digits."""
    spaced = any(re.search(r", |;", line.text) for line in lines)
    column = len(lines) > 2 and all(
        re.fullmatch(r"\s*[0-9]{1,3}(,[0-9]{3})*\s*", line.text) for line in lines
    )
    separator = r",(?![0-9]{3}\b)|;" if spaced or column else r"[,\s]"
    return [
        Cell(term, line.place)
        for line in lines
        for piece in re.split(separator, line.text)
        if (term := piece.strip(' \t[]{}()"').rstrip(".…"))
    ]
