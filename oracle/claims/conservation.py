"""Check the readers from outside: no number near a quantity or a monoid may just vanish.

Digits are counted line by line, in the source and in all that its reader passed on or set aside.
To count digits, and not numbers, makes it no matter how a reader has joined or split them.
"""

import re
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ..support.text import excerpt
from .language.sentences import may_be_ours
from .model.documents import Cell, Document
from .model.reasons import Note, Why

_NUMBER, _NO_DIGITS = re.compile("[0-9]+"), re.compile("[^0-9]+")
_FREE_NUMBER = re.compile(r"(?<![\w^.#])(?<![_^]\{)[0-9]+(?![A-Za-z0-9])")
_NEAR = 120  # characters
_ROWS_BACK = 60
_NEIGHBOURS = 3  # a reader may place text so many uneven lines away


def losses(document: Document) -> tuple[list[Note], list[Note]]:
    """List what was not read: that which is near our subject, and that which is not."""
    near = [gap.note for gap in document.gaps if may_be_ours(gap.words)]
    others = [gap.note for gap in document.gaps if not may_be_ours(gap.words)]
    kept: dict[object, list[Cell]] = defaultdict(list)
    for cell in _kept(document) if document.sources else ():
        kept[_part(cell)].append(cell)
    for source in document.sources:
        near += _lost(source, kept[_part(source)])
    return near, others


def _part(cell: Cell) -> object:
    return cell.place.file, cell.place.cell, cell.place.page


def _kept(document: Document) -> Iterator[Cell]:
    yield from document.accounted
    for table in document.tables:
        yield from (cell for row in table.rows for cell in row if not cell.spanned)
    for sequence in document.sequences:
        yield from (cell for _, cell in sequence.terms)
    for passage in document.passages:
        ends = (*passage.offsets[1:], len(passage.text))
        for start, end, origin in zip(passage.offsets, ends, passage.origins, strict=True):
            yield Cell(passage.text[start:end], origin.place)


def _numbers(pieces: Iterable[tuple[int | None, str]]) -> dict[int, list[str]]:
    by_line: dict[int, list[str]] = defaultdict(list)
    for line, text in pieces:
        if numbers := _NUMBER.findall(text):
            by_line[line or 0] += numbers
    return by_line


def _digits(numbers: list[str]) -> Counter[str]:
    return Counter("".join(numbers))


def _lost(source: Cell, kept: list[Cell]) -> Iterator[Note]:
    if _NO_DIGITS.sub("", source.text) == _NO_DIGITS.sub("", "".join(x.text for x in kept)):
        return
    lines = dict(enumerate(source.text.split("\n"), source.place.line or 1))
    printed, read = _numbers(lines.items()), _numbers((x.place.line, x.text) for x in kept)
    uneven = sorted(line for line in {*printed, *read} if printed[line] != read[line])
    spare = {line: x for line in uneven if (x := _digits(read[line]) - _digits(printed[line]))}
    order = list(spare)
    for line in uneven:
        missing, middle = _digits(printed[line]) - _digits(read[line]), bisect(order, line)
        for other in order[max(middle - _NEIGHBOURS, 0) : middle + _NEIGHBOURS] if missing else ():
            missing, spare[other] = missing - spare[other], spare[other] - missing
        gone = {x for x in Counter(printed[line]) - Counter(read[line]) if Counter(x) <= missing}
        for number in _FREE_NUMBER.finditer(lines[line]) if gone else ():
            if number[0] in gone and may_be_ours(_around(lines, line, number)):
                shown = lines[line][max(number.start() - 25, 0) : number.end() + 10]
                yield Note(source.place.at(line), Why.LOST(), excerpt(shown))
                break


def _around(lines: dict[int, str], line: int, number: re.Match[str]) -> str:
    """Give the text near a number. In what may be a row of a table, its header is near too."""
    text = [lines[line][max(number.start() - _NEAR, 0) : number.end() + _NEAR]]
    is_a_row = len(re.findall("[a-z]{3} [a-z]{2}", text[0])) < 2
    for above in range(line - 1, line - 1 - (_ROWS_BACK if is_a_row else 1), -1):
        if not lines.get(above):
            break
        text.insert(0, lines[above][-_NEAR:])
    return " ".join(text)
