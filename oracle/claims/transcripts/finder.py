"""Find the assertions of a transcript: each count that it asks for, with the answer it prints."""

import re
from collections.abc import Iterator, Sequence

from ...counting.quantities import get_quantity
from ...support.progress import Progress
from ..language.numbers import read_number
from ..language.symbols import Glossary
from ..model.accounts import Account, Fate, Form
from ..model.assertions import Assertion, Origin, Reservations, Subject
from ..model.documents import Break, Cell, Directive, Document, Exchange, Options, System
from ..model.reasons import Obstacle, Reason, Why, contained
from ..subjects.queries import query_of, shifted_degree
from .dialects import DIALECTS
from .sessions import Asked, Count, Session
from .syntax import statements_of

_NUMBERS = re.compile(r"[0-9]+|[\[(] ?[0-9]+(?:, ?[0-9]+)* ?[\])]")
_DISOWNED = re.compile(r"\b(?:random|not tested|known bug|not implemented)\b", re.IGNORECASE)
_FAILED = ("Error", "Syntax error", "Traceback")


def find(
    document: Document, glossary: Glossary, options: Options, progress: Progress
) -> Iterator[Account]:
    """Yield an account for each system. Variables last from one transcript to the next."""
    for system in System:
        session, account = Session(DIALECTS[system]), None
        for item in document.transcript:
            if isinstance(item, Break):
                session.interrupt(item)
            elif item.system is system:
                name = f"{system.name} transcript"
                account = account or Account(Form.TRANSCRIPT, name, item.place, ["a transcript"])
                with contained(account.faults, item.place):
                    _take(item, session, account)
        if account:
            account.related = bool(account.assertions or account.unchecked)
            yield account


def _take(exchange: Exchange, session: Session, account: Account) -> None:
    statements = statements_of(exchange)
    followed = [(session.follow(statement), statement.prints) for statement in statements]
    if any(line.text.startswith(_FAILED) for line in exchange.output):
        session.lose([name for statement in statements for name in statement.binds])
    printing = [asked for asked, prints in followed if prints]
    for asked, answer in zip(printing, _answers(exchange.output, len(printing)), strict=True):
        if not asked.concerns_us:
            continue
        if reason := _obstacle(exchange, asked, answer):
            account.enter(Cell(exchange.code.strip(), exchange.place), Fate.PASSED_OVER, reason)
        elif answer:
            doubt = Why.STALE_VARIABLE() if asked.is_stale else None
            numbers = [asked.expected] if asked.expected else re.findall("[0-9]+", answer.text)
            for count, number in zip(asked.counts, numbers, strict=True):
                cell = Cell(number, answer.place)
                _claim(account, cell, count, Reservations(exchange.branches, doubt))


def _answers(output: list[Cell], statements: int) -> Sequence[Cell | None]:
    """Share the output among the statements that print, where that is certain."""
    if statements == 1 and output:
        return [Cell(" ".join(line.text for line in output), output[0].place)]
    return output if len(output) == statements else [None] * statements


def _obstacle(exchange: Exchange, asked: Asked, answer: Cell | None) -> Reason | None:
    """Say why an answer claims nothing."""
    comments = (Directive.within(text, exchange.place) for text in exchange.comment.split("#"))
    if any(directive and directive.ignores for directive in comments):
        return Why.IGNORED()
    if not asked.counts:
        return Why.OTHER_CALL()
    if _DISOWNED.search(exchange.comment):
        return Why.DISOWNED()
    if answer and asked.expected:
        return None if answer.text.lower() == "true" else Why.NO_ANSWER()
    is_plain = answer and _NUMBERS.fullmatch(answer.text)
    return (
        None
        if answer and is_plain and answer.text.count(",") + 1 == len(asked.counts)
        else Why.NO_ANSWER()
    )


def _claim(account: Account, cell: Cell, count: Count, conditions: Reservations) -> None:
    things = count.things
    try:
        query = query_of(get_quantity(things.quantity or ""), things.monoid, things.index, {})
    except Obstacle as obstacle:
        account.enter(cell, Fate.UNCHECKED, obstacle.reason)
        return
    subject = Subject.of([query], frozenset({"n"}), shifted_degree(things.monoid))
    origin = Origin(account.name, account.place)
    account.claim(cell, Assertion(subject, read_number(cell.text), conditions, cell.place, origin))
