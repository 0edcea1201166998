"""Read the cells of a table that hold a formula in n, where its headings say what that counts."""

import re
from collections.abc import Iterator
from itertools import pairwise

from attrs import evolve

from ..formats.tex.passages import passage_of_lines
from ..language.phrases import read_label
from ..model.accounts import Account, Fate
from ..model.assertions import Origin
from ..model.documents import Cell, Table
from ..model.expressions import Node
from ..model.reasons import Obstacle, Why
from .equations import Equation
from .links import Link
from .pieces import NOTHING, Kind, sides_of
from .setting import Setting
from .subjects import subject_of
from .text import Paragraph, Sentence

_GENERAL = re.compile("[a-z]|formula|general n", re.IGNORECASE)
_MOST_ROWS = 2000  # of a table of formulas
_LONGEST = 400  # characters


def read_cells(table: Table, account: Account, setting: Setting) -> None:
    """Add the formulas to the table's account."""
    if table.in_code or any(each.ignores for each in table.directives):
        return
    for cell, subject in _with_subjects(table):
        try:
            links = _links(cell, subject, table, setting)
            account.formulas += [x.formula(cell, Origin(table.name, table.place)) for x in links]
        except Obstacle as obstacle:
            if account.fate(cell) is not Fate.UNCHECKED:
                account.enter(cell, Fate.PASSED_OVER, Why.UNREAD_FORMULA(obstacle.reason))
            continue
        if links:
            account.enter(cell, Fate.CLAIMED)
            account.related = True


def _links(cell: Cell, subject: Node, table: Table, setting: Setting) -> list[Link]:
    """There are none if the cell has words, or only names a count as a heading does."""
    passage = evolve(passage_of_lines([cell]), position=table.position)
    before = sum(each.passage.position < table.position for each in setting.paragraphs)
    sentence = Sentence(Paragraph([passage], before), 0, passage.text, 0)
    piece, *rest = sentence.pieces or [NOTHING]
    if rest[1:] or piece.kind in (Kind.WORD, Kind.STOP) or not piece.letters:
        return []
    sides = sides_of(piece, sentence.text)
    if any(side.tree and side.tree.head == "mention" for side in sides[:1]):
        return []
    if (rest and rest[0].key != ".") or any(side.relation != "=" for side in sides):
        raise Obstacle(Why.NO_EXPRESSION(cell.text))
    equation = Equation(sides, piece.start, piece.end, piece)
    return [Link(setting, sentence, equation, subject, "=", side.read) for side in sides]


def _with_subjects(table: Table) -> Iterator[tuple[Cell, Node]]:
    for row, following in pairwise([*table.rows[1:_MOST_ROWS], []]):
        heads_a_table = following and following[0].text.isdecimal()
        for above, cell in zip(table.rows[0][1:], [] if heads_a_table else row[1:], strict=False):
            has_a_letter = len(cell.text) < _LONGEST and any(map(str.isalpha, cell.text))
            if has_a_letter and not (cell.spanned or cell.problem):
                if subject := _subject(above.text, row[0].text):
                    yield cell, subject


def _subject(above: str, beside: str) -> Node | None:
    """One heading names the quantity and the other the monoid; or one is n, and the other both."""
    for quantity, other in ((above, beside), (beside, above)):
        words = quantity if _GENERAL.fullmatch(other) else f"{quantity} of {other}"
        if read_label(quantity).chains and (found := subject_of(words)):
            return found
    return None
