"""Bare sequences: b-files, and pasted lists of terms."""

import re

from ..language.headings import corner, variable
from ..language.oeis import a_numbers
from ..language.phrases import read_label
from ..model.documents import (
    DIRECTIVE,
    Cell,
    Directive,
    Document,
    Numbering,
    Options,
    Place,
    Skipped,
    Table,
    UnreadableError,
)

_TERM = r"[-−+]?[0-9][0-9.,'’eE+\xa0\u2009\u202f]*"
_PAIR = re.compile(rf"\s*([0-9]{{1,17}})[ \t\xa0]+({_TERM}(?: [0-9]{{3}})*)\s*")
LIST = re.compile(r"[-−+0-9.,;…eE\s\[\]{}()\"]*")


def sequence_table(
    name: str, terms: list[tuple[int, Cell]], numbering: Numbering, file: str
) -> Table:
    """Set terms beside their indices."""
    place = terms[0][1].place if name and terms else Place(file)
    rows = [[Cell(str(index), cell.place), cell] for index, cell in terms]
    header = [Cell("n", place), Cell("value", place)]
    return Table(name, place, [header, *rows], numbering=numbering)


def directives_in(lines: list[tuple[Place, str]]) -> list[Directive]:
    """Find the comments to this package."""
    matches = ((place, DIRECTIVE.match(line.lstrip("#% \t"))) for place, line in lines)
    return [Directive(match[1], place) for place, match in matches if match]


def numbered_lines(text: str, file: str) -> list[tuple[Place, str]]:
    """List the lines that are not blank."""
    return [(Place(file, n), line) for n, line in enumerate(text.split("\n"), 1) if line.strip()]


def read_bare(text: str, file: str, options: Options) -> Document | None:
    """Read a b-file or a list of terms, or give None if the text is neither."""
    document, lines = Document(file), numbered_lines(text, file)
    directives = directives_in(lines)
    lines = [(place, line) for place, line in lines if not directives_in([(place, line)])]
    comments = [line.strip("# \t") for _, line in lines if line.lstrip().startswith("#")][:20]
    for place, line in lines:
        if (
            re.search(r"(?<![\w_])[0-9]", remark := line.partition("#")[2])
            and not read_label(remark).understood
        ):
            document.ignored.append(Skipped(place, "a comment is not read", remark.strip()))
    lines = [(place, code) for place, line in lines if (code := _uncommented(line))]
    if (
        len(lines) > 1
        and not re.search(r"(?:^|[:,;\t])\s*[0-9]", lines[0][1])
        and _is_title(lines[0][1])
    ):
        comments.insert(0, lines.pop(0)[1])
    elif lines and ":" in lines[0][1] and _is_title(title := lines[0][1].rpartition(":")[0]):
        comments.insert(0, title)
        lines[0] = lines[0][0], lines[0][1].rpartition(":")[2]
    pairs = [_PAIR.fullmatch(line) for _, line in lines]
    indices = [int(pair[1]) for pair in pairs if pair]
    steps = [after - before for before, after in zip(indices, indices[1:], strict=False)]  # noqa: RUF007
    is_list = bool(lines) and all(LIST.fullmatch(line) for _, line in lines)
    if (
        lines
        and pairs[0]
        and 2 * len(indices) >= len(lines)
        and (options.offset is None or set(steps) == {1})
    ):
        terms = [
            (int(p[1]), Cell(p[2], place)) for (place, _), p in zip(lines, pairs, strict=True) if p
        ]
        reason = "a line of a b-file is an index and a term"
        document.unread = [
            Skipped(place, reason, line)
            for (place, line), p in zip(lines, pairs, strict=True)
            if not p
        ]
        numbering = Numbering()
    elif is_list and re.search("[0-9]", text) and not (options.offset is None and _is_grid(lines)):
        terms, offset = list(enumerate(_terms(lines))), options.offset
        monoids = read_label(options.quantity or "").whole.every_monoid
        if offset is None and len(terms) == 1 and monoids and (index := monoids[0].index):
            offset = None if index.letter else int(index.constant)  # as in --quantity 'e(B_4)'
        if offset is None:
            reason = "a bare list of terms does not say at which n it starts; give --offset"
            raise UnreadableError(Place(file), reason)
        numbering = Numbering(0, offset, stated=True)
    else:
        return None
    table = sequence_table("", terms, numbering, file)
    table.directives = directives
    # Comments often cite related entries, so the one in the file's name comes first.
    table.captions = sorted(comments, key=lambda comment: not read_label(comment).understood)
    named = a_numbers(file.rpartition("/")[2])
    table.captions = [
        c for c in table.captions if not named or read_label(c).understood or not read_label(c).ours
    ]
    document.tables.append(table)
    return document


def _uncommented(line: str) -> str:
    """A # begins a comment at the start of a line, or after a number."""
    return re.sub(r"^\s*#.*|(?<=[0-9,;\]])\s*#.*", "", line)


def _is_title(line: str) -> bool:
    """Decide whether a first line names a sequence, rather than heading columns."""
    fields = [field.strip(' "') for field in (*re.split(r"[,;\t]", line), *line.split())]
    return read_label(line).ours and not any(variable(x) == "n" or corner(x) for x in fields)


def _is_grid(lines: list[tuple[Place, str]]) -> bool:
    """Decide whether the lines are the rows of a table without a header, or with a blank corner."""
    return (
        len(lines) > 1
        and all(
            re.search(r"[0-9][,;\s]+[0-9]", line) and not line.rstrip().endswith(", ")
            for _, line in lines[:2]
        )
        and not any(", " in line or "[" in line for _, line in lines)
    )


def _terms(lines: list[tuple[Place, str]]) -> list[Cell]:
    """Split a list. Where terms are parted by `, ` or `;`, a bare comma may group digits."""
    spaced = any(re.search(r", |;", line) for _, line in lines)
    column = len(lines) > 2 and all(
        re.fullmatch(r"\s*[0-9]{1,3}(,[0-9]{3})*\s*", line) for _, line in lines
    )
    separator = r",(?![0-9]{3}\b)|;" if spaced or column else r"[,\s]"
    return [
        Cell(term, place)
        for place, line in lines
        for piece in re.split(separator, line)
        if (term := piece.strip(' \t[]{}()"').rstrip(".…"))
    ]
