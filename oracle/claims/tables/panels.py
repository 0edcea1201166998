"""Split a grid into blocks, each with its titles, its header rows and its body."""

from bisect import bisect
from collections.abc import Iterator
from itertools import takewhile

from attrs import Factory, define, evolve

from ..language.facts import Letters
from ..language.headings import corner, is_value_heading, variable
from ..language.numbers import looks_numeric
from ..language.phrases import read_label
from ..model import limits
from ..model.documents import DIRECTIVE, Cell, Directive, Place, UnreadableError, require_few_cells

Row = list[Cell]


@define
class Block:
    """One header and the rows below it. `strays` are numbers that have no place in it."""

    place: Place
    header: list[Row]
    body: list[Row]
    titles: list[str] = Factory(list)
    title_cells: list[Cell] = Factory(list)
    directives: list[Directive] = Factory(list)
    strays: list[tuple[Cell, str]] = Factory(list)

    def cells(self) -> list[Cell]:
        """List all that it holds."""
        inside = [cell for row in self.header + self.body for cell in row]
        return [*self.title_cells, *(cell for cell, _ in self.strays), *inside]


def filled(row: Row) -> list[Cell]:
    """Give the cells that hold something of their own."""
    return [cell for cell in row if cell.text and not cell.spanned]


def has_numbers(row: Row) -> bool:
    """Decide whether any cell is a number."""
    return any(looks_numeric(cell.text) for cell in row if cell.text)


def split_blocks(rows: list[Row], letters: Letters) -> Iterator[Block]:
    """Start a block at each header, as where a long table repeats it or a sheet has two tables."""
    rows = _trimmed(rows)
    anchors = _anchors(rows, letters)
    spans: list[tuple[int, int, int]] = []  # where the titles, the header and the body start
    for anchor in anchors if rows else ():
        floor = spans[-1][2] if spans else 0
        if anchor >= floor:
            lead = anchor if spans else 0
            while lead > floor and _may_lead(rows[lead - 1], letters):
                lead -= 1
            spans.append((lead, anchor, _header_end(rows, anchor, letters)))
    last_header: list[Row] = []
    for (lead, anchor, start), after in zip(spans, [*spans[1:], (len(rows),)], strict=False):
        block = Block(rows[anchor][0].place, [], rows[start : after[0]])
        for row in rows[lead:anchor]:
            _take_lead(block, row, rows[anchor], letters)
        block.header += rows[anchor:start]
        if not block.header and block.directives:  # the comment changes the sense, not the columns
            block.header = [list(row) for row in last_header]
        last_header = block.header
        _take_named_corner(block)
        if not block.body:
            numbers = (
                cell for row in block.header for cell in filled(row) if looks_numeric(cell.text)
            )
            block.strays += [(c, "its row reads as a header, with nothing below") for c in numbers]
        block.header[:-1] = map(_stretched, block.header[:-1])
        yield block


def _anchors(rows: list[Row], letters: Letters) -> list[int]:
    """Find the rows at which blocks start: headers, and the first row of cells after a comment."""
    wide = [index for index, row in enumerate(rows) if len(filled(row)) > 1]
    comments = [index for index, row in enumerate(rows) if directive_in(row)]
    headers = [index for index, row in enumerate(rows) if _is_anchor(row, letters)]
    if not headers and wide:
        headers = [_likeliest_header(rows, wide, letters)]
    after_comments = {wide[at] for index in comments if (at := bisect(wide, index)) < len(wide)}
    first_of_cells = next((index for index, row in enumerate(rows) if not directive_in(row)), 0)
    return sorted({*headers, *after_comments}) or [first_of_cells]


def _likeliest_header(rows: list[Row], wide: list[int], letters: Letters) -> int:
    """With no heading for n, take the row that heads the monoids, or else the first of cells."""
    for index in takewhile(lambda index: not has_numbers(rows[index]), wide):
        if any(variable(cell.text, letters) == "family" for cell in rows[index]):
            return index
    first = wide[0]
    under_blank_corner = first > 0 and not rows[first - 1][0].text and len(rows[first]) == 2
    return first - under_blank_corner


def _take_named_corner(block: Block) -> None:
    """A quantity before a row of numbers is a title over a column of numbers, and otherwise
    the label of a first row of values, in a table that has no header."""
    if len(block.header) != 1 or not read_label((first := block.header[0][0]).text).chains:
        return
    if all(looks_numeric(cell.text) for cell in filled(block.header[0])[1:]) and has_numbers(
        block.header[0]
    ):
        if any(looks_numeric(row[0].text) for row in block.body):
            block.titles.insert(0, first.text)
            block.title_cells.append(first)
            block.header[0][0] = evolve(first, text="")
        else:
            block.body.insert(0, block.header.pop())


def _trimmed(rows: list[Row]) -> list[Row]:
    """Drop empty rows and empty columns, and make the rest one width."""
    rows = [row for row in rows if filled(row)]
    used = sorted({index for row in rows for index, cell in enumerate(row) if cell.text})
    if len(used) > limits.COLUMNS:
        raise UnreadableError(
            rows[0][0].place, f"the table is beyond the limit of {limits.COLUMNS:,} columns"
        )
    if rows:
        require_few_cells(len(rows) * len(used), rows[0][0].place)
    return [[row[i] if i < len(row) else Cell("", row[-1].place) for i in used] for row in rows]


def directive_in(row: Row) -> Directive | None:
    """In a file with no comments, a row may hold one."""
    cells = filled(row)
    match = DIRECTIVE.match(cells[0].text.lstrip("#% ")) if len(cells) == 1 else None
    return match and Directive(match[1], cells[0].place)


def _is_anchor(row: Row, letters: Letters) -> bool:
    """Decide whether a row is the header row that names n."""
    cells = filled(row)
    if variable(cells[0].text, letters) == "rank" and len(cells) > 2:
        return True
    for cell in cells:
        if looks_numeric(cell.text):
            return False
        if variable(cell.text, letters) == "n" or corner(cell.text, letters):
            return len(cells) > 1 or cell is not row[0]
    return len(cells) > 1 and all(
        "n" in read_label(cell.text, letters).whole.facts for cell in cells[1:]
    )


def _may_lead(row: Row, letters: Letters) -> bool:
    """Decide whether a row belongs to the header below it, rather than the body above."""
    cells = filled(row)
    if has_numbers(row):
        return False
    return (
        len(cells) == 1
        or not row[0].text
        or all(read_label(c.text, letters).understood for c in cells)
    )


def _header_end(rows: list[Row], anchor: int, letters: Letters) -> int:
    if all(looks_numeric(cell.text) for cell in filled(rows[anchor])) and rows[anchor][0].text:
        return anchor  # there is no header
    end = anchor + 1
    while end < len(rows) and _continues(rows[end - 1], rows[end], letters):
        end += 1
    return end


def _continues(above: Row, row: Row, letters: Letters) -> bool:
    """Decide whether a row is one more row of the header."""
    if any(is_value_heading(cell.text) for cell in above):
        return False
    first, cells = row[0].text, filled(row)
    name = variable(first, letters)
    if (
        corner(first, letters)
        or name in ("n", "rank")
        or (name and len(first) > 1 and not _names_values(row))
    ):
        return True
    if not has_numbers(row):
        return not first and all(read_label(cell.text, letters).understood for cell in cells)
    heads = [head for head, cell in zip(_stretched(above), row, strict=True) if cell.text]
    return (
        not first
        and not has_numbers(above)
        and len({variable(h.text, letters) for h in heads} - {None})
        == len({h.text for h in heads})
        == 1
    )


def _names_values(row: Row) -> bool:
    """In a row, "order" before large numbers is a size, and not M."""
    return any(cell.text.isdigit() and len(cell.text) > 2 for cell in row)


def _stretched(row: Row) -> Row:
    """Let a heading in an upper row run on over the blanks to its right."""
    result = row[:2]
    for cell in row[2:]:
        result.append(cell if cell.text else evolve(result[-1], spanned=True))
    return result


def _take_lead(block: Block, row: Row, anchor: Row, letters: Letters) -> None:
    """File a row above the header as a title, an upper header row, or stray numbers."""
    if directive := directive_in(row):
        block.directives.append(directive)
        block.title_cells += filled(row)
        return
    cells = filled(row)
    texts = [cell.text for cell in cells]
    numbers = [cell for cell in cells if looks_numeric(cell.text)]
    over_values = not row[0].text and (len(cells) > 1 or variable(texts[0], letters))
    partial_span = not row[0].text and any(cell.spanned for cell in row)
    if (over_values or partial_span) and (not numbers or not has_numbers(anchor)):
        if all(variable(text, letters) or read_label(text, letters).understood for text in texts):
            block.header.append(row)
            return
    if len(cells) == 2 and variable(texts[0], letters):
        named = variable(texts[0], letters) in ("family", "quantity")
        block.titles.insert(0, texts[1] if named else f"{texts[0].rstrip(':= ')} = {texts[1]}")
    elif len(numbers) > 1 or (numbers and read_label(texts[0]).understood and len(cells) > 1):
        block.strays += [(cell, "it stands above the header") for cell in numbers]
        return
    else:
        block.titles.insert(0, ", ".join(texts))
    if read_label(block.titles[0], letters).understood:
        block.title_cells += cells
