"""Split a grid into blocks, each with its titles, its header rows and its body."""

from collections.abc import Iterator

from attrs import Factory, define, evolve

from . import limits
from .grid import Cell, Place, Skipped, UnreadableError, require_few_cells
from .labels import corner, is_value_heading, read_label, variable
from .numbers import looks_numeric

Row = list[Cell]


@define
class Block:
    """One header and the rows below it. `strays` are numbers above the header."""

    place: Place
    header: list[Row]
    body: list[Row]
    titles: list[str] = Factory(list)
    strays: list[Skipped] = Factory(list)


def filled(row: Row) -> list[Cell]:
    """Give the cells that hold something of their own."""
    return [cell for cell in row if cell.text and not cell.spanned]


def has_numbers(row: Row) -> bool:
    """Decide whether any cell is a number."""
    return any(looks_numeric(cell.text) for cell in row if cell.text)


def split_blocks(rows: list[Row]) -> Iterator[Block]:
    """Start a block at each header, as where a long table repeats it or a sheet has two tables."""
    rows = _trimmed(rows)
    anchors = [index for index, row in enumerate(rows) if _is_anchor(row)]
    if not anchors:
        anchors = [index for index, row in enumerate(rows) if len(filled(row)) > 1][:1] or [0]
    spans: list[tuple[int, int, int]] = []  # where the titles, the header and the body start
    for anchor in anchors if rows else ():
        floor = spans[-1][2] if spans else 0
        if anchor >= floor:
            lead = anchor if spans else 0
            while lead > floor and _may_lead(rows[lead - 1]):
                lead -= 1
            spans.append((lead, anchor, _header_end(rows, anchor)))
    for (lead, anchor, start), after in zip(spans, [*spans[1:], (len(rows),)], strict=False):
        block = Block(rows[anchor][0].place, [], rows[start : after[0]])
        for row in rows[lead:anchor]:
            _take_lead(block, row, rows[anchor])
        block.header += rows[anchor:start]
        _take_named_corner(block)
        if not block.body:
            numbers = (
                cell for row in block.header for cell in filled(row) if looks_numeric(cell.text)
            )
            block.strays += [
                Skipped(c.place, "its row reads as a header, with nothing below", c.text)
                for c in numbers
            ]
        block.header[:-1] = map(_stretched, block.header[:-1])
        yield block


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


def _is_anchor(row: Row) -> bool:
    """Decide whether a row is the header row that names n."""
    cells = filled(row)
    if variable(cells[0].text) == "rank" and len(cells) > 2:
        return True
    for cell in cells:
        if looks_numeric(cell.text):
            return False
        if variable(cell.text) == "n" or corner(cell.text):
            return len(cells) > 1 or cell is not row[0]
    return len(cells) > 1 and all("n" in read_label(cell.text).facts for cell in cells[1:])


def _may_lead(row: Row) -> bool:
    """Decide whether a row belongs to the header below it, rather than the body above."""
    cells = filled(row)
    if has_numbers(row):
        return False
    return len(cells) == 1 or not row[0].text or all(read_label(c.text).understood for c in cells)


def _header_end(rows: list[Row], anchor: int) -> int:
    if all(looks_numeric(cell.text) for cell in filled(rows[anchor])) and rows[anchor][0].text:
        return anchor  # there is no header
    end = anchor + 1
    while end < len(rows) and _continues(rows[end - 1], rows[end]):
        end += 1
    return end


def _continues(above: Row, row: Row) -> bool:
    """Decide whether a row is one more row of the header."""
    if any(is_value_heading(cell.text) for cell in above):
        return False
    first, cells = row[0].text, filled(row)
    if corner(first) or variable(first) in ("n", "rank") or (variable(first) and len(first) > 1):
        return True
    if not has_numbers(row):
        return not first and all(read_label(cell.text).understood for cell in cells)
    heads = [head for head, cell in zip(_stretched(above), row, strict=True) if cell.text]
    return (
        not first
        and not has_numbers(above)
        and len({variable(h.text) for h in heads} - {None}) == len({h.text for h in heads}) == 1
    )


def _stretched(row: Row) -> Row:
    """Let a heading in an upper row run on over the blanks to its right."""
    result = row[:2]
    for cell in row[2:]:
        result.append(cell if cell.text else evolve(result[-1], spanned=True))
    return result


def _take_lead(block: Block, row: Row, anchor: Row) -> None:
    """File a row above the header as a title, an upper header row, or stray numbers."""
    cells = filled(row)
    texts = [cell.text for cell in cells]
    numbers = [cell for cell in cells if looks_numeric(cell.text)]
    over_values = not row[0].text and (len(cells) > 1 or variable(texts[0]))
    partial_span = not row[0].text and any(cell.spanned for cell in row)
    if (over_values or partial_span) and (not numbers or not has_numbers(anchor)):
        if all(variable(text) or read_label(text).understood for text in texts):
            block.header.append(row)
            return
    if len(cells) == 2 and variable(texts[0]):
        named = variable(texts[0]) in ("family", "quantity")
        block.titles.insert(0, texts[1] if named else f"{texts[0].rstrip(':= ')} = {texts[1]}")
    elif len(numbers) > 1 or (numbers and read_label(texts[0]).understood and len(cells) > 1):
        block.strays += [Skipped(c.place, "it stands above the header", c.text) for c in numbers]
    else:
        block.titles.insert(0, ", ".join(texts))
