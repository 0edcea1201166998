"""Split a grid into panels, each with its titles, its header rows and its body."""

from bisect import bisect
from collections.abc import Iterator
from itertools import takewhile

from attrs import Factory, define, evolve

from ..language.facts import Letters
from ..language.headings import corner, is_value_heading, variable
from ..language.numbers import looks_numeric
from ..language.phrases import read_label
from ..model import limits
from ..model.documents import Cell, Directive
from ..model.places import Place

Row = list[Cell]


@define
class Panel:
    """One header and the rows below it. `strays` are numbers that have no place in it."""

    place: Place
    header: list[Row]
    body: list[Row]
    titles: list[str] = Factory(list)
    title_cells: list[Cell] = Factory(list)
    directives: list[Directive] = Factory(list)
    strays: list[Cell] = Factory(list)

    def cells(self) -> list[Cell]:
        """List all that it holds."""
        inside = [cell for row in self.header + self.body for cell in row]
        return [*self.title_cells, *self.strays, *inside]


def filled(row: Row) -> list[Cell]:
    """Give the cells that hold something of their own."""
    return [cell for cell in row if cell.text and not cell.spanned]


def has_numbers(row: Row) -> bool:
    """Decide whether any cell is a number."""
    return any(looks_numeric(cell.text) for cell in row if cell.text)


def split_panels(rows: list[Row], letters: Letters) -> Iterator[Panel]:
    """Start a panel at each header, as where a long table repeats it or a sheet has two tables."""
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
        panel = Panel(rows[anchor][0].place, [], rows[start : after[0]])
        for row in rows[lead:anchor]:
            _take_lead(panel, row, rows[anchor], letters)
        panel.header += rows[anchor:start]
        if not panel.header and panel.directives:  # the comment changes the sense, not the columns
            panel.header = [list(row) for row in last_header]
        last_header = panel.header
        _take_named_corner(panel)
        if not panel.body:
            numbers = (
                cell for row in panel.header for cell in filled(row) if looks_numeric(cell.text)
            )
            panel.strays += numbers
        panel.header[:-1] = map(_stretched, panel.header[:-1])
        yield panel


def _anchors(rows: list[Row], letters: Letters) -> list[int]:
    """Find the rows at which panels start: headers, and the first row of cells after a comment."""
    wide = [index for index, row in enumerate(rows) if len(filled(row)) > 1]
    comments = [
        index for index in sorted(set(range(len(rows))) - set(wide)) if directive_in(rows[index])
    ]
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
    return first - 1 if under_blank_corner else first


def _take_named_corner(panel: Panel) -> None:
    """A quantity before a row of numbers is a title over a column of numbers, and otherwise
    the label of a first row of values, in a table that has no header."""
    if len(panel.header) != 1 or not read_label((first := panel.header[0][0]).text).chains:
        return
    if all(looks_numeric(cell.text) for cell in filled(panel.header[0])[1:]) and has_numbers(
        panel.header[0]
    ):
        if any(looks_numeric(row[0].text) for row in panel.body):
            panel.titles.insert(0, first.text)
            panel.title_cells.append(first)
            panel.header[0] = [evolve(first, text=""), *panel.header[0][1:]]
        else:
            panel.body.insert(0, panel.header.pop())


def _trimmed(rows: list[Row]) -> list[Row]:
    """Drop empty rows and empty columns, and make the rest one width."""
    rows = [row for row in rows if filled(row)]
    used = sorted({index for row in rows for index, cell in enumerate(row) if cell.text})
    limits.require(len(used), limits.COLUMNS, "columns")
    limits.require(len(rows) * len(used), limits.CELLS, "cells")
    return [row if len(row) == len(used) == used[-1] + 1 else _fitted(row, used) for row in rows]


def _fitted(row: Row, columns: list[int]) -> Row:
    return [row[index] if index < len(row) else Cell("", row[-1].place) for index in columns]


def directive_in(row: Row) -> Directive | None:
    """In a file with no comments, a row may hold one."""
    cells = filled(row)
    return Directive.within(cells[0].text, cells[0].place) if len(cells) == 1 else None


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


def _take_lead(panel: Panel, row: Row, anchor: Row, letters: Letters) -> None:
    """File a row above the header as a title, an upper header row, or stray numbers."""
    if directive := directive_in(row):
        panel.directives.append(directive)
        panel.title_cells += filled(row)
        return
    cells = filled(row)
    texts = [cell.text for cell in cells]
    numbers = [cell for cell in cells if looks_numeric(cell.text)]
    over_values = not row[0].text and (len(cells) > 1 or variable(texts[0], letters))
    partial_span = not row[0].text and any(cell.spanned for cell in row)
    if (over_values or partial_span) and (not numbers or not has_numbers(anchor)):
        if all(variable(text, letters) or read_label(text, letters).understood for text in texts):
            panel.header.append(row)
            return
    if len(cells) == 2 and variable(texts[0], letters):
        named = variable(texts[0], letters) in ("family", "quantity")
        panel.titles.insert(0, texts[1] if named else f"{texts[0].rstrip(':= ')} = {texts[1]}")
    elif len(numbers) > 1 or (numbers and read_label(texts[0]).understood and len(cells) > 1):
        panel.strays += numbers
        return
    else:
        panel.titles.insert(0, ", ".join(texts))
    if read_label(panel.titles[0], letters).understood:
        panel.title_cells += cells
