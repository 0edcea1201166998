"""Read the formulas of an entry of the OEIS, in which a(n) or T(n, k) is the entry's own count."""

import re

from ..language.meanings import Monoid
from ..model.accounts import Account, Fate
from ..model.assertions import Assertion, Origin
from ..model.documents import Cell, Passage, Sequence
from ..model.expressions import Node, joined, letter, node, number, shifted
from ..model.reasons import Why
from ..subjects.background import Background
from ..subjects.counted import Counted
from .definitions import Alias
from .generating import EntryCount
from .reader import FormulaReader
from .setting import Setting
from .text import paragraphs_of

_SIGNATURE = re.compile(
    r"(?:^From |[-(\[] ?(?:[A-Za-z]+ (?:by|from) )?)_[A-Z][^_]{2,60}_.*?(?:\(Start\):?|[)\]]|$)"
    r"|\((?:Start|End)\)"
)


def read_entry(sequence: Sequence, account: Account, background: Background) -> None:
    """Add the formulas to the account of its terms. A line with none is passed over."""
    lines = [*filter(None, [sequence.entry_name]), *sequence.entry_formulas]
    passages = [Passage(_SIGNATURE.sub(" ", x.text).strip() or " ", (0,), (x,)) for x in lines]
    entry, taken = _entry(account.assertions, sequence.offset or 0), set[int]()
    if entry:
        pattern = node("symbol", *map(letter, "nk"[: len(entry.term.letters)]))
        names = ("a", "T", sequence.name) if pattern.parts[1:] else ("a", sequence.name)
        given = {(name, len(pattern.parts)): Alias(pattern, entry.term) for name in names}
        setting = Setting(paragraphs_of(passages, joined=False), background, given, entry)
        reader = FormulaReader(setting, account, Origin(sequence.name, sequence.place))
        reader.read()
        taken = {id(sentence.cell(0)) for sentence, _ in reader.taken}
    for cell in sequence.entry_formulas:
        if id(cell) not in taken and _says_something(cell):
            account.enter(cell, Fate.PASSED_OVER, Why.ENTRY_TEXT())


def _says_something(line: Cell) -> bool:
    return any(map(str.isalnum, _SIGNATURE.sub("", line.text)))


def _entry(assertions: list[Assertion], offset: int) -> EntryCount | None:
    """Say what the terms were taken to count, in terms of the entry's own indices."""
    subject = assertions[0].subject
    first, last = subject.first, assertions[-1].subject.first
    is_a_triangle = "rank" in subject.varying
    steps = len(assertions) - 1
    scale = 1 if is_a_triangle or not steps else (last.n - first.n) // steps
    if scale < 1 or (not is_a_triangle and last.n - first.n != scale * steps):
        return None
    n = joined("*", [number(scale), letter("n")] if scale > 1 else [letter("n")])
    slots: dict[str, Node] = {"n": shifted(n, first.n - scale * offset)}
    if is_a_triangle or first.rank is not None:
        slots["rank"] = letter("k") if is_a_triangle else number(first.rank or 0)
    if first.order != 1:
        slots["order"] = number(first.order)
    counted = Counted(first.quantity, Monoid(first.family), tuple(slots))
    return EntryCount(node("count", *slots.values(), value=counted), offset)
