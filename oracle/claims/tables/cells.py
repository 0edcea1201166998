"""Read the cells of one block: a header and the rows below it."""

from __future__ import annotations

import re

from attrs import evolve

from ...support.text import excerpt, plural
from ..language.numbers import Number, claims_nothing, read_index, read_number, starts_as_number
from ..model import limits
from ..model.accounts import Claim, Fate, Ledger, Sense, Sum, has_digits
from ..model.documents import (
    UNDECIDED,
    Cell,
    Directive,
    Numbering,
    Options,
    Skipped,
    Table,
    UnreadableError,
)
from ..subjects.comments import Instructions
from ..subjects.context import Context, ForeignError, undefined
from .axes import find_axes
from .headings import Line
from .panels import Block, Row, directive_in, filled, has_numbers
from .relevance import concerns_us
from .resolve import Elsewhere, Resolver
from .totals import Summand, total

_MOST_CAPTIONS = 8  # that a subheading adds to


class BlockReader:
    """Enters a block's cells in the ledger. It is `related` if any was meant as a claim."""

    def __init__(
        self,
        table: Table,
        block: Block,
        context: Context,
        instructions: Instructions,
        options: Options,
        ledger: Ledger,
    ) -> None:
        self.table, self.block, self.context = table, block, context
        self.instructions, self.options, self.ledger = instructions, options, ledger
        self.axes = find_axes(block, context, instructions.across or options.across)
        self.row_labels: dict[int, str] = {}  # the user's, by the identity of the row
        self._obey_user()
        self.resolver = Resolver(context, self._elsewhere(), self._numbering())
        self.section: list[Row] = []  # the rows since the last subheading
        self.total_rows = 0
        self.header = [cell for row in block.header for cell in row]
        self.conditions = table.conditions.union(*(cell.conditions for cell in self.header))
        self.related = False

    @property
    def layout(self) -> str:
        """How the block is laid out, in words."""
        if self.axes.plain:
            return "one claim a row"
        if self.table.numbering:
            return "a sequence"
        down = [*dict.fromkeys(self.axes.keys.values()), *["labels"] * bool(self.axes.labels)]
        across = self.axes.across or ["labels"]
        return f"{', '.join(down) or 'nothing'} down, {', '.join(across)} across"

    def read(self) -> None:
        """Read every cell."""
        block, axes = self.block, self.axes
        if self.instructions.ignores:
            self._enter(block.cells(), Fate.PASSED_OVER, Directive.IGNORED)
        if self.instructions.ignores or self.table.passed_over:
            return
        self._enter([*block.title_cells, *self.header], Fate.INDEX)
        for cell, reason in block.strays:
            self.ledger.enter(cell, Fate.UNCHECKED, reason)
        if block.strays:
            labels = (self.context.read(cell.text) for cell in self.header)
            self.related = any(r.ours for r in (*self.context.caption_readings, *labels))
        if any(has_digits(cell) for row in block.body for cell in row):
            self.related |= axes.plain or any(line.ours for line in axes.values.values())
        for row in block.body:
            if not self._take_text(row):
                self.section.append(row)
                self._read_row(row)

    def _enter(self, cells: list[Cell], fate: Fate, reason: str = "") -> None:
        for cell in filter(has_digits, cells):
            self.ledger.enter(cell, fate, reason)

    def _obey_user(self) -> None:
        """Put the labels of a comment in place of the table's own, if there is one for each line.
        Otherwise a single label is left to act as a caption."""
        axes, labels = self.axes, self.instructions.labels
        if len(labels) == len(axes.values) + len(axes.asides) and not (axes.across or axes.plain):
            axes.restore_asides()
        columns, rows = list(axes.values), [row for row in self.block.body if has_numbers(row)]
        by_rows = "n" in axes.across and "rank" not in axes.keys.values()
        by_columns = not (axes.across or axes.plain)
        if labels and by_rows and len(labels) == len(rows):
            self.row_labels = dict(zip(map(id, rows), labels, strict=True))
        elif by_columns and len(labels) == len(columns):
            lines = (Line.of_user(label, self.context) for label in labels)
            axes.values = dict(zip(columns, lines, strict=True))
        elif len(labels) > 1:
            lines_found = plural(len(rows), "row") if by_rows else plural(len(columns), "column")
            reason = f"this comment has {len(labels)} labels, for {lines_found} of values"
            self.instructions.faults.append(Skipped(self.block.place, reason, "; ".join(labels)))
        elif self.options.quantity and len(columns) == 1:
            line = axes.values[columns[0]]
            if line.foreign and not line.ours:  # the option says what the column holds
                axes.values[columns[0]] = Line()

    def _elsewhere(self) -> Elsewhere:
        labels = {row[index].text for index in self.axes.labels for row in self.block.body}
        lines = [*self.axes.values.values(), *(Line.of(text, self.context) for text in labels)]
        names = [name for line in lines for name in line.chain]
        monoids = [monoid for line in lines for monoid in line.every_monoid]
        twisted = any(n.twisted for n in names) or any(m.twisted or m.kauffman for m in monoids)
        return Elsewhere(twisted, any(name.ranked for name in names))

    def _numbering(self) -> Numbering | None:
        numbering, offset = self.table.numbering, self.options.offset
        if numbering and not numbering.stated and offset is not None and self.block.body:
            return Numbering(int(read_index(self.block.body[0][0].text, "the index")), offset)
        return numbering

    def _take_text(self, row: Row) -> bool:
        """Deal with a row that is one piece of text: a subheading, a footnote, or a broken row."""
        cells = filled(row)
        if directive := directive_in(row):
            self.instructions.faults.append(directive.unused())
            return True
        if len(cells) > 1 or has_numbers(row) or cells[0] is not row[0]:
            return False
        cell, reading = cells[0], self.context.read(cells[0].text)
        words = re.split(r"[\s,;|]+", cell.text)
        numbers = sum(word.isdigit() for word in words)
        if not reading.understood and numbers > 1 and len(words) - numbers <= 3:
            reason = "this row is not split into cells as the header is"
            self.ledger.enter(cell, Fate.UNCHECKED, reason)
        elif self.axes.plain and reading.understood and reading.monoids:
            return False
        elif reading.ours or (reading.phrases and reading.understood):
            captions = (cell.text, *self.context.captions[:_MOST_CAPTIONS])
            context, old = evolve(self.context, captions=captions), self.resolver
            self.resolver, self.section = Resolver(context, old.elsewhere, old.numbering), []
            self._enter([cell] if reading.understood else [], Fate.INDEX)
        return True

    def _read_row(self, row: Row) -> None:
        axes, users_label = self.axes, self.row_labels.get(id(row))
        line = axes.row(row, 0, users_label)
        self.total_rows += line.total
        if line.total and self.total_rows > limits.TOTAL_ROWS:
            raise UnreadableError(
                row[0].place, f"the table is beyond the limit of {limits.TOTAL_ROWS} rows of totals"
            )
        self._enter([row[index] for index in (*axes.keys, *axes.labels)], Fate.INDEX)
        for index, heading in axes.asides.items():
            reason = f"its column, {excerpt(heading, 40)!r}, holds no claims"
            self._enter([row[index]], Fate.PASSED_OVER, reason)
        for index, column in axes.values.items():
            is_missing = not row[index].text and axes.plain and not column.chain
            if is_missing or not claims_nothing(row[index].text):
                own = axes.row(row, index, users_label) if axes.repeats_keys else line
                self._read_cell(row, own, index)

    def _read_cell(self, row: Row, line: Line, index: int) -> None:
        cell, column = row[index], self.axes.values[index]
        if line.ignored or column.ignored:
            self._enter([cell], Fate.PASSED_OVER, Directive.IGNORED)
            return
        try:
            self.ledger.claim(cell, self._claim(row, line, index))
        except ValueError as error:
            self._not_a_claim(cell, line, column, error)

    def _not_a_claim(self, cell: Cell, row: Line, column: Line, error: ValueError) -> None:
        """The cell stays unchecked only if its table turns out to be ours."""
        ours, is_number = row.ours or column.ours, starts_as_number(cell.text)
        foreign = isinstance(error, ForeignError) and not ours
        if macros := self._undefined_macros(row, column) if is_number else []:
            self.related = True
            self.ledger.enter(cell, Fate.UNCHECKED, undefined(macros[0]))
        elif foreign and isinstance(error, ForeignError) and error.is_stated:
            self._enter([cell], Fate.PASSED_OVER, str(error))
            self.ledger.explained.add(id(cell))
        elif has_digits(cell) or ours or not (row.foreign or column.foreign):
            self.ledger.enter(cell, Fate.UNCHECKED, str(error))
            if is_number and not self.related:
                meant = not foreign and concerns_us(self.context, self.axes, row, column)
                self.related = meant or self.table.numbering is not None

    def _undefined_macros(self, row: Line, column: Line) -> list[str]:
        """In a caption, only one that stands for a monoid matters."""
        monoids = (m for r in self.context.caption_readings for m in r.whole.every_monoid)
        symbols = [m.symbol for m in monoids if m.symbol and m.symbol.startswith("\\")]
        unknown = [symbol for symbol in symbols if not self.context.knows(symbol)]
        return [*column.macros, *row.macros, *self.axes.macros, *unknown]

    def _claim(self, row: Row, line: Line, index: int) -> Claim:
        cell = row[index]
        sums, sense = self._sums((row, line, index))
        self.related |= starts_as_number(cell.text) or bool(cell.problem) or line.ours
        number = self._number(row, index)
        labels = (row[other] for other in (*self.axes.keys, *self.axes.labels))
        if any(label.text and label.conditions != cell.conditions for label in labels):
            raise ValueError(UNDECIDED)
        conditions = self.conditions | cell.conditions
        return Claim(cell.place, self.table.name, number, sums, sense, conditions, self.block.place)

    def _sums(self, cell: Summand) -> tuple[tuple[Sum, ...], Sense]:
        """Give what a cell is claimed to equal. A total adds up the cells that it stands for."""
        _, line, index = cell
        column = self.axes.values[index]
        if line.total or column.total:
            sums = total(self.axes, self.section, cell, lambda part: self._sums(part)[0])
            return sums, Sense(line.varying | column.varying if len(sums[0]) == 1 else frozenset())
        queries, sense = self.resolver.resolve(line, column, plain=self.axes.plain)
        return tuple((query,) for query in queries), sense

    def _number(self, row: Row, index: int) -> Number:
        cell: Cell = row[index]
        after = row[index + 1] if index + 1 < len(row) else None
        if cell.problem or not cell.text:
            raise ValueError(cell.problem or "the value is missing")
        if cell.spanned or (after and after.spanned):
            raise ValueError("the cell spans several columns")
        if after and re.fullmatch("[0-9]{3}", after.text) and re.fullmatch("[0-9]{1,3}", cell.text):
            if self.block.header and not any(head[index + 1].text for head in self.block.header):
                raise ValueError(
                    "the row has more cells than the header; if commas "
                    "group the digits, put the value in quotes"
                )
        return read_number(cell.text, floating=cell.floating, dot_groups=self.options.dot_groups)
