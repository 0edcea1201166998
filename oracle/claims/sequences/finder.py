"""Find what each sequence counts, and make an assertion of each term."""

from collections.abc import Iterator
from math import isqrt
from pathlib import PurePath

from attrs import evolve

from ...support.progress import Progress
from ..language import oeis
from ..language.meanings import Facts
from ..language.numbers import number_in, whole_number
from ..language.phrases import USUAL, read_label
from ..language.symbols import Glossary, Symbols
from ..model.accounts import Account, Fate, Form, Run
from ..model.assertions import Assertion, Assumption, Origin, Subject
from ..model.documents import Document, Options, Sequence
from ..model.reasons import Note, Obstacle, Why, contained
from ..subjects.comments import Instructions, read_directives
from ..subjects.context import Context
from ..subjects.naming import Labels, Named
from ..subjects.scope import Scope

_MOST_COMMENTS = 20  # that may say what a sequence is


def find(
    document: Document, glossary: Glossary, options: Options, progress: Progress
) -> Iterator[Account]:
    """Yield an account of each sequence."""
    for sequence in document.sequences:
        account = Account(
            Form.SEQUENCE, sequence.name, sequence.place, ["a sequence"], related=True
        )
        with contained(account.faults, sequence.place):
            _read(sequence, account, Symbols(glossary), options)
        yield account


def _read(sequence: Sequence, account: Account, symbols: Symbols, options: Options) -> None:
    instructions = read_directives(sequence.directives)
    account.faults += instructions.faults
    if instructions.labels[1:]:
        reason = Why.LABEL_COUNT(len(instructions.labels), "1 column")
        account.faults.append(Note(sequence.place, reason, "; ".join(instructions.labels)))
    if instructions.ignores:
        account.related = False
        for _, cell in sequence.terms:
            account.enter(cell, Fate.PASSED_OVER, Why.IGNORED())
        return
    context = Context(instructions, _captions(sequence), (), options.quantity, symbols, USUAL)
    _take_terms(sequence, account, context, options)
    for cell in sequence.comments:
        if any(map(str.isdigit, cell.text)) and not read_label(cell.text).understood:
            account.enter(cell, Fate.PASSED_OVER, Why.COMMENT())
    for cell in sequence.entry_text if account.assertions else ():
        account.enter(cell, Fate.PASSED_OVER, Why.ENTRY_TEXT())
    if account.assertions and not instructions.labels:
        _remark_on_the_name(
            sequence, account, evolve(context, instructions=Instructions()), options
        )


def _clear_name(sequence: Sequence) -> str | None:
    """Give an entry's name as a caption, if every word of it is understood."""
    name = oeis.as_label(sequence.entry_name.text) if sequence.entry_name else ""
    label = read_label(name)
    return name if label.understood and len(label.chains) == 1 else None


def _number(sequence: Sequence) -> list[str]:
    """Give the A-number that the entry or its file has, if any."""
    return (oeis.a_numbers(sequence.name) or oeis.a_numbers(PurePath(sequence.place.file).name))[:1]


def _captions(sequence: Sequence) -> list[str]:
    """A known A-number outweighs an entry's name. Comments often cite related entries."""
    number = _number(sequence)
    if sequence.entry_name and not oeis.QUANTITIES.keys() & number:
        return list(filter(None, [_clear_name(sequence)]))
    labels = {cell.text: read_label(cell.text) for cell in sequence.comments[:_MOST_COMMENTS]}
    clear = [text for text, label in labels.items() if label.understood]
    others = [text for text, x in labels.items() if not (x.understood or (number and x.ours))]
    return clear + others + number


def _take_terms(sequence: Sequence, account: Account, context: Context, options: Options) -> None:
    offset = _offset(sequence, options)
    try:
        scopes = Scope.each(context, Labels(by_user=context.instructions.sole_label is not None))
    except Obstacle as obstacle:
        scopes, reason = [], obstacle.reason
        if sequence.entry_name and not context.captions:
            reason = Why.UNCLEAR_NAME(sequence.name, sequence.entry_name.text)
    for index, cell in sequence.terms:
        try:
            if not scopes:
                raise Obstacle(reason)
            place = index if offset is None else index - sequence.terms[0][0]
            facts = _position(place, offset or 0, sequence, scopes[0].named)
            queries = [scope.query(facts) for scope in scopes]
            subject = Subject.of(queries, frozenset(facts), scopes[0].shifted_degree)
            number = number_in(cell, dot_groups=options.dot_groups)
        except Obstacle as obstacle:
            account.enter(cell, Fate.UNCHECKED, obstacle.reason)
            continue
        conditions = scopes[0].named.conditions
        if offset and "rank" in facts and not conditions.assumption:
            conditions = evolve(conditions, assumption=Assumption(Why.TRIANGLE()))
        origin = Origin(sequence.name, sequence.place)
        account.claim(cell, Assertion(subject, number, conditions, cell.place, origin))
    unchecked = [
        (index, cell) for index, cell in sequence.terms if account.fate(cell) is Fate.UNCHECKED
    ]
    values = {index: n for index, cell in unchecked if (n := whole_number(cell.text)) is not None}
    account.runs = [Run([cell for _, cell in unchecked], [values])]


def _offset(sequence: Sequence, options: Options) -> int | None:
    """Give the n of the first term, unless the indices are n."""
    offset = options.offset if sequence.offset is None else sequence.offset
    if offset is not None or sequence.is_indexed:
        return offset
    monoids = read_label(options.quantity or "").whole.every_monoid
    if len(sequence.terms) == 1 and monoids and (index := monoids[0].index) and not index.letter:
        return int(index.constant)  # as in --quantity 'e(B_4)'
    raise Obstacle(Why.NO_OFFSET())


def _position(place: int, first: int, sequence: Sequence, named: Named) -> Facts:
    """Turn the place of a term into n or, in a triangle read by rows, into n and r."""
    has_one_rank = "rank" in dict(named.name.facts) | named.phrase.facts
    if has_one_rank or not (named.name.ranked or named.phrase.by_rank):
        return {"n": place + first}
    # A regular triangle's first row has one term, so its ranks start where n does.
    corner = first if sequence.regular else 0
    place += (first - corner) * (first - corner + 1) // 2
    n = (isqrt(8 * max(place, 0) + 1) - 1) // 2
    return {"n": n + corner, "rank": place - n * (n + 1) // 2 + corner}


def _remark_on_the_name(
    sequence: Sequence, account: Account, context: Context, options: Options
) -> None:
    """Notice an entry whose name says one thing, where its terms count another."""
    if not (sequence.entry_name and (name := _clear_name(sequence))):
        return
    by_name = Account(Form.SEQUENCE, sequence.name, sequence.place)
    _take_terms(sequence, by_name, evolve(context, captions=[name]), options)
    said, counted = ([x.subject for x in each.assertions] for each in (by_name, account))
    if said and [x.sums for x in said] != [x.sums for x in counted]:
        reason = Why.MISNAMED(sequence.name, said[-1].label(), counted[-1].label())
        account.remarks.append(Note(sequence.entry_name.place, reason, name))
