"""Read the cells of a table that hold a formula in n, where its headings say what that counts."""

from collections.abc import Iterator

from ..language.phrases import read_label
from ..model.accounts import Account, Fate
from ..model.assertions import Origin
from ..model.documents import Cell, Passage, Table
from ..model.expressions import Node
from ..model.reasons import Obstacle, Why
from .links import Link
from .pieces import Kind, sides_of
from .provisos import Equation
from .setting import Setting
from .subjects import subject_of
from .text import Paragraph

_MOST_CELLS = 2000  # of a table of formulas
_LONGEST = 400  # characters


def read_cells(table: Table, account: Account, setting: Setting) -> None:
    """Add the formulas to the table's account."""
    if table.in_code or any(each.ignores for each in table.directives):
        return
    for cell, subject in _with_subjects(table):
        passage = Passage(cell.text, (0,), (cell,), table.position)
        before = sum(each.passage.position < table.position for each in setting.paragraphs)
        sentence, *others = Paragraph([passage], before).sentences
        piece, *rest = sentence.pieces
        if others or piece.kind in (Kind.WORD, Kind.STOP) or not piece.letters or rest[1:]:
            continue
        equation = Equation(sides_of(piece, cell.text), piece.start, piece.end, piece)
        try:
            if (rest and rest[0].key != ".") or any(x.relation != "=" for x in equation.sides):
                raise Obstacle(Why.NO_EXPRESSION(cell.text))
            links = [
                Link(setting, sentence, equation, subject, "=", x.read) for x in equation.sides
            ]
            account.formulas += [x.formula(cell, Origin(table.name, table.place)) for x in links]
            account.enter(cell, Fate.CLAIMED)
            account.related = True
        except Obstacle as obstacle:
            if account.fate(cell) is not Fate.UNCHECKED:
                account.enter(cell, Fate.PASSED_OVER, Why.UNREAD_FORMULA(obstacle.reason))


def _with_subjects(table: Table) -> Iterator[tuple[Cell, Node]]:
    cells = (
        (cell, table.rows[0][column].text, row[0].text)
        for row in table.rows[1:_MOST_CELLS]
        for column, cell in enumerate(row[: len(table.rows[0])])
        if column and not (cell.spanned or cell.problem)
    )
    for cell, above, beside in cells:
        if any(map(str.isalpha, cell.text)) and len(cell.text) < _LONGEST:
            if subject := _subject(above, beside):
                yield cell, subject


def _subject(above: str, beside: str) -> Node | None:
    """One heading names the quantity and the other the monoid; or one is n, and the other both."""
    for first, second in ((above, beside), (beside, above)):
        is_general = (len(second) == 1 and second.isalpha()) or second.lower() in (
            "formula",
            "general n",
        )
        if read_label(first).chains and (
            found := subject_of(first if is_general else f"{first} of {second}")
        ):
            return found
    return None
