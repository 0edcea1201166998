"""Read the cells of a table that hold a formula in n, where its headings say what that counts."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from attrs import evolve

from ..formats.tex.passages import passage_of_lines
from ..language.phrases import read_label
from ..model.accounts import Account, Fate
from ..model.assertions import Origin
from ..model.documents import Cell, Table
from ..model.expressions import Node
from ..model.reasons import Obstacle, Reason, Why
from .equations import Equation
from .links import Link
from .pieces import NOTHING, Kind, sides_of
from .provisos import Provisos, Unclear
from .setting import Setting
from .subjects import subject_of
from .text import Paragraph, Sentence

_GENERAL = re.compile("[a-z]|formula|general n", re.IGNORECASE)
_OVER_MONOIDS = re.compile("monoid|semigroup|algebra|family", re.IGNORECASE)
_MOST_ROWS = 2000  # of a table of formulas
_MOST_TITLES = 8  # rows above its header
_LONGEST = 400  # characters


def read_cells(table: Table, account: Account, setting: Setting) -> None:
    """Add the formulas to the table's account."""
    if table.in_code or any(each.ignores for each in table.directives):
        return
    cells = [(cell, above, beside, _subject(above, beside)) for cell, above, beside in _body(table)]
    columns = {above for _, above, _, subject in cells if subject}
    for cell, above, beside, subject in cells:
        if subject:
            _take(cell, subject, table, account, setting)
        elif above in columns and account.fate(cell) is not Fate.INDEX:
            _pass_over(cell, Why.UNCLEAR_LABEL(beside), account)


def _take(cell: Cell, subject: Node, table: Table, account: Account, setting: Setting) -> None:
    try:
        links = _links(cell, subject, table, setting)
        account.formulas += [link.formula(cell, Origin(table.name, table.place)) for link in links]
    except Obstacle as obstacle:
        _pass_over(cell, obstacle.reason, account)
        return
    if links:
        account.enter(cell, Fate.CLAIMED)
        account.related = True


def _pass_over(cell: Cell, reason: Reason, account: Account) -> None:
    if account.fate(cell) not in (Fate.UNCHECKED, Fate.CLAIMED):
        account.enter(cell, Fate.PASSED_OVER, Why.UNREAD_FORMULA(reason))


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
    unclear = [Unclear(caption) for caption in table.captions if _may_qualify(caption)]
    equation = Equation(sides, piece.start, piece.end, piece, Provisos(unclear=unclear))
    return [Link(setting, sentence, equation, subject, "=", side.read) for side in sides]


def _may_qualify(caption: str) -> bool:
    label = read_label(caption)
    return not label.understood or label.whole.qualified or bool(label.whole.facts)


def _body(table: Table) -> Iterator[tuple[Cell, str, str]]:
    """Yield each cell that has a letter, with the headings of its column and of its row."""
    top = next((n for n, row in enumerate(table.rows[:_MOST_TITLES]) if _is_a_header(row)), 0)
    header = [cell.text for row in table.rows[top : top + 1] for cell in row]
    key = next((place for place, text in enumerate(header) if _OVER_MONOIDS.fullmatch(text)), 0)
    for row, following in pairwise([*table.rows[top + 1 : _MOST_ROWS], []]):
        heads_a_table = following and following[0].text.isdecimal()
        if heads_a_table or len(row) <= key:
            continue
        for above, cell in zip(header, row, strict=False):
            has_a_letter = len(cell.text) < _LONGEST and any(map(str.isalpha, cell.text))
            if has_a_letter and cell is not row[key] and not (cell.spanned or cell.problem):
                yield cell, above, row[key].text


def _is_a_header(row: Sequence[Cell]) -> bool:
    texts = [cell.text for cell in row if cell.text and not cell.spanned]
    return len(texts) > 1 and any(_names_something(text) for text in texts[:_MOST_TITLES])


def _names_something(heading: str) -> bool:
    label = read_label(heading)
    return bool(label.chains or label.whole.every_monoid)


def _subject(above: str, beside: str) -> Node | None:
    """One heading names the quantity and the other the monoid; or one is n, and the other both."""
    for quantity, other in ((above, beside), (beside, above)):
        words = quantity if _GENERAL.fullmatch(other) else f"{quantity} of {other}"
        if read_label(quantity).chains and (found := subject_of(words)):
            return found
    return None
