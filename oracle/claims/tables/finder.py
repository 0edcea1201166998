"""Turn a table into claims, and give every number in it a fate in the ledger."""

from __future__ import annotations

import re

from attrs import Factory, define

from ...support.text import excerpt
from ..language.facts import Letters
from ..language.headings import letters_of
from ..language.phrases import read_label
from ..language.symbols import Symbols, definitions_in
from ..model.accounts import Claim, Fate, Ledger, has_digits
from ..model.documents import Cell, Directive, Options, Skipped, Table
from ..subjects.comments import read_directives
from ..subjects.context import GIVE_QUANTITY, Context
from .cells import BlockReader
from .panels import split_blocks
from .runs import follow_up

_MOST_LABELS_SHOWN = 6
_MOST_LABELS_READ = 400  # in a first look at a table
_EQUATION = re.compile(r"[)|] ?[=≈] ?[0-9]")


@define
class Interpretation:
    """How one table was understood. `faults` are those of the user's comments on it."""

    table: Table
    ledger: Ledger = Factory(Ledger)
    faults: list[Skipped] = Factory(list)
    layouts: list[str] = Factory(list)
    related: bool = False

    @property
    def claims(self) -> list[Claim]:
        """What was read as a claim."""
        return self.ledger.claims

    @property
    def unchecked(self) -> list[Skipped]:
        """What may be a claim, but could not be read as one."""
        return list(dict.fromkeys(self.faults)) + self.ledger.skipped(Fate.UNCHECKED)

    @property
    def ignored(self) -> list[Skipped]:
        """What was passed over."""
        return self.ledger.skipped(Fate.PASSED_OVER)

    @property
    def verdict(self) -> str:
        """Why a table that is not ours was set aside."""
        excused = any(item.reason == Directive.IGNORED for item in self.ignored)
        return Directive.IGNORED if excused else self.table.passed_over or "about something else"

    def summary(self) -> str:
        """Say what was found, and how it was laid out."""
        if not self.related:
            about = [*self.table.captions, *self.table.surroundings][:1]
            return "".join([self.verdict, *(f" ({excerpt(text, 50)})" for text in about)])
        names = self._names()
        more = len(names) - _MOST_LABELS_SHOWN
        listed = "; ".join(names[:_MOST_LABELS_SHOWN]) + (f"; and {more} more" if more > 0 else "")
        return f"{listed or 'no claim could be read'} ({'; '.join(dict.fromkeys(self.layouts))})"

    def _names(self) -> list[str]:
        """Name what was claimed. Where only one rank occurs, it is shown."""
        by_rank: dict[str, dict[int | None, Claim]] = {}
        for claim in self.claims:
            if claim.sense.varying or len(claim.sums[0]) == 1:
                by_rank.setdefault(claim.read_as(), {})[claim.sums[0][0].rank] = claim
        return [
            claims.popitem()[1].read_as(rank_fixed=True) if len(claims) == 1 else name
            for name, claims in by_rank.items()
        ]


def interpret(table: Table, symbols: Symbols, options: Options) -> Interpretation:
    """Read the claims of a table."""
    result, titles, labels = Interpretation(table), list[str](), _labels(table)
    letters = _letters(table, labels, options)
    for block in split_blocks(table.rows, letters):
        starts_afresh = any(read_label(title).ours for title in block.titles)
        titles = block.titles if starts_afresh else block.titles + titles[:4]
        instructions = read_directives(block.directives or table.directives)
        captions = (*titles, *table.captions)
        defined = (found for text in reversed(captions) for found in definitions_in(text))
        context = Context(
            instructions.sole_label,
            captions,
            tuple(table.surroundings),
            options.quantity,
            symbols + defined + instructions.symbols,
            letters,
        )
        reader = BlockReader(table, block, context, instructions, options, result.ledger)
        reader.read()
        result.layouts.append(reader.layout)
        result.related |= reader.related
        result.faults += instructions.faults
    if result.ledger.cells(Fate.UNCHECKED) and not result.related:
        # However it is laid out, a grid with one of our labels is not about something else.
        result.related = any(r.ours and r.understood for r in map(read_label, labels))
    if table.unnamed and not result.claims:
        _blame_the_name(result.ledger, table.unnamed)
    _close(result)
    return result


def _blame_the_name(ledger: Ledger, reason: str) -> None:
    for cell in ledger.cells(Fate.UNCHECKED):
        ledger.enter(cell, Fate.UNCHECKED, f"{reason}; {GIVE_QUANTITY}")


def _labels(table: Table) -> list[str]:
    texts = dict.fromkeys(cell.text for row in table.rows for cell in row if cell.text)
    return [text for text in texts if not text[0].isdigit()][:_MOST_LABELS_READ]


def _letters(table: Table, labels: list[str], options: Options) -> Letters:
    comments = [directive.text for directive in table.directives]
    around = [*comments, *table.captions, *table.surroundings[:1], options.quantity or ""]
    return letters_of(labels, around)


def _close(result: Interpretation) -> None:
    """Give every number that is left a fate, and let the values speak before any is set aside."""
    ledger, rows = result.ledger, result.table.rows
    if not (result.related or result.claims or result.faults):
        ledger.set_aside("its table is about something else")
    cells = [cell for row in rows for cell in row if has_digits(cell)]
    for cell in cells:
        _enter_leftover(ledger, cell, result.table)
    # In a table that made no sense, what was taken for a header may be values too.
    unsettled = [Fate.PASSED_OVER, Fate.UNCHECKED] + [Fate.INDEX] * (not result.claims)
    follow_up(
        rows, ledger, [c for c in cells if ledger.fate(c) in unsettled and not ledger.excuses(c)]
    )
    result.related |= bool(result.claims or result.unchecked)


def _enter_leftover(ledger: Ledger, cell: Cell, table: Table) -> None:
    fate = ledger.fate(cell)
    settled = fate in (Fate.CLAIMED, Fate.UNCHECKED) or ledger.excuses(cell) or table.passed_over
    if not settled and _EQUATION.search(cell.text) and read_label(cell.text).ours:
        ledger.enter(cell, Fate.UNCHECKED, "an equation within a cell is not read")
    elif fate is None:
        ledger.enter(cell, Fate.PASSED_OVER, table.passed_over or "it stands among words")
