"""Find the assertions of each table, and give every other number in it a fate."""

import re
from collections.abc import Iterator

from attrs import evolve

from ...support.progress import Progress
from ..formats.tex.passages import passage_of_lines
from ..language.facts import Letters
from ..language.headings import letters_of
from ..language.phrases import read_label
from ..language.sentences import may_concern_us
from ..language.symbols import Glossary, Symbols
from ..model.accounts import Account, Fate, Form, has_digits
from ..model.documents import Cell, Document, Options, Passage, Table
from ..model.reasons import Why, contained
from ..subjects.comments import read_directives
from ..subjects.context import Context
from .cells import PanelReader
from .panels import split_panels
from .runs import runs_among

_MOST_LABELS_READ = 400  # in a first look at a table
_EQUATION = re.compile(r"(?:[)|]|_\{?[0-9]+\}?) ?= ?\S")
_MAY_BE_A_SENTENCE = re.compile(r"=|\w+ \w+ \w")


def find(
    document: Document, glossary: Glossary, options: Options, progress: Progress
) -> Iterator[Account]:
    """Yield an account of each table."""
    for table in document.tables:
        about = [*table.captions, *table.surroundings, ""][0]
        account = Account(Form.TABLE, table.name, table.place, about=about)
        with contained(account.faults, table.place):
            if equations := _as_equations(table):
                account.passages.append(evolve(equations, position=table.position))
            else:
                _read(table, Symbols(glossary, (table.position, -1)), options, account, progress)
        account.related |= bool(account.faults)
        yield account


def _as_equations(table: Table) -> Passage | None:
    """A grid with an equation in every row only lines up formulas."""
    if table.directives or table.in_code or table.branches or table.captions:
        return None
    lines = []
    for row in (row for row in table.rows if any(cell.text for cell in row)):
        lines.append(Cell("\t".join(cell.text for cell in row if not cell.spanned), row[0].place))
        is_plain = not any(cell.problem or cell.branches for cell in row)
        if not is_plain or not _EQUATION.search(" ".join(lines[-1].text.split())):
            return None
    return passage_of_lines(lines) if lines else None


def _read(
    table: Table, symbols: Symbols, options: Options, account: Account, progress: Progress
) -> None:
    titles, labels = list[str](), _labels(table)
    letters = _letters(table, labels, options)
    for panel in split_panels(table.rows, letters):
        starts_afresh = any(read_label(title).ours for title in panel.titles)
        titles = panel.titles if starts_afresh else panel.titles + titles[:4]
        instructions = read_directives(panel.directives or table.directives)
        captions = (*titles, *table.captions)
        context = Context(
            instructions, captions, table.surroundings, options.quantity, symbols, letters
        )
        reader = PanelReader(table, panel, context, options, account)
        account.layouts.append(reader.layout)
        reader.read(progress)
        account.related |= reader.related
        account.faults += instructions.faults
    if table.in_code and not (table.directives or account.assertions):
        account.related = False
    elif not account.related and account.cells(Fate.UNCHECKED):
        # However it is laid out, a grid with one of our labels is not about something else.
        account.related = any(label.ours and label.understood for label in map(read_label, labels))
    _close(account, table)


def _labels(table: Table) -> list[str]:
    texts = dict.fromkeys(cell.text for row in table.rows for cell in row)
    return [text for text in texts if text and not text[0].isdigit()][:_MOST_LABELS_READ]


def _letters(table: Table, labels: list[str], options: Options) -> Letters:
    comments = [directive.text for directive in table.directives]
    around = [*comments, *table.captions, *table.surroundings[:1], options.quantity or ""]
    return letters_of(labels, around)


def _close(account: Account, table: Table) -> None:
    """Give every number that is left a fate, and hand on what may yet be found among them."""
    if not (account.related or account.assertions or account.faults):
        account.set_aside(Why.CODE() if table.in_code else Why.OTHER_SUBJECT())
    doubtful = []
    for cell in (cell for row in table.rows for cell in row if not cell.spanned):
        fate = account.fate(cell)
        # In a table that made no sense, what was taken for a header may be values too.
        if fate is Fate.CLAIMED or (fate is Fate.INDEX and account.assertions):
            continue
        is_just_code = table.in_code and not (table.directives or account.assertions)
        if (fate is None or is_just_code) and has_digits(cell):
            _enter_leftover(account, cell, table)
        if fate and account.is_for(cell, Why.IGNORED):
            continue
        if has_digits(cell):
            doubtful.append(cell)
        elif account.assertions and cell in table.rows[0]:  # its values have been checked
            continue
        if not table.in_code and _MAY_BE_A_SENTENCE.search(cell.text) and may_concern_us(cell.text):
            passage = passage_of_lines([cell])
            account.passages.append(evolve(passage, position=table.position, fragment=True))
    account.runs = runs_among(table.rows, doubtful)
    account.related |= bool(account.assertions)


def _enter_leftover(account: Account, cell: Cell, table: Table) -> None:
    account.enter(cell, Fate.PASSED_OVER, Why.CODE() if table.in_code else Why.AMONG_WORDS())
