"""OEIS entries: the internal format, with or without A-numbers, and the JSON of a search."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePath

from attrs import Factory, define

from ...support.text import excerpt
from ..language import oeis
from ..language.phrases import read_label
from ..model.documents import Cell, Directive, Document, Numbering, Place, Skipped
from .sequences import LIST, directives_in, numbered_lines, sequence_table

_FIELD = re.compile(r"\s*%([A-Za-z])(?:[ \t\xa0]+(A[0-9]{6})\b(?![,.]))?(?:[ \t\xa0]+(.*)|$)")
_TERMS = re.compile(r"^[ \t]*%(?:[IST]\sA[0-9]{6}|S[ \t\xa0]+-?[0-9]+ ?,)", re.MULTILINE)
_JSON_KEYS = {"data": "S", "name": "N", "offset": "O", "keyword": "K"}
_JSON_KEYS |= {"comment": "C", "formula": "F", "example": "e"}


@define
class Field:
    """One line of an entry."""

    place: Place
    letter: str
    text: str


@define
class Entry:
    """The fields of one entry. A draft has no number."""

    number: str
    fields: list[Field] = Factory(list)
    directives: list[Directive] = Factory(list)

    def lines(self, letters: str) -> list[Field]:
        """Give the fields of these kinds."""
        return [field for field in self.fields if field.letter in letters]

    def said(self, letter: str) -> str:
        """Give the text of one kind of field."""
        return " ".join(field.text for field in self.lines(letter)).strip()


def is_internal_format(text: str) -> bool:
    """Look for a line of terms, or of identification."""
    return bool(_TERMS.search(text))


def read_entries(text: str, file: str) -> Document:
    """Read one or more entries in the internal format."""
    return read_entry_lines(numbered_lines(text, file), file)


def _carries_on_the_terms(last: Field, line: str) -> bool:
    is_unfinished = last.letter in "STU" and last.text.rstrip().endswith(",")
    return is_unfinished and bool(LIST.fullmatch(line))


def read_entry_lines(lines: Iterable[tuple[Place, str]], file: str) -> Document:
    """Do the same for lines that know their places. A line of terms may be wrapped."""
    document, entries, pending = Document(file), list[Entry](), list[Directive]()
    heading = ""  # the last number on a line of its own page, as in "A227545 The number of ..."
    for place, line in lines:
        last = entries[-1].fields[-1] if entries else None
        if comments := directives_in([(place, line)]):
            pending += comments
        elif match := _FIELD.match(line):
            if not entries or _starts_anew(entries[-1], match[1], match[2]):
                entries.append(Entry(match[2] or heading))
                heading = ""
            entries[-1].fields.append(Field(place, match[1], match[3] or ""))
            entries[-1].directives += pending
            pending = []
        elif last and _carries_on_the_terms(last, line):
            entries[-1].fields.append(Field(place, last.letter, line))
        elif last and last.letter in "STU" and re.search("[0-9]", line):
            reason = "this line is not part of an entry's terms"
            document.unread.append(Skipped(place, reason, line))
            last.text = last.text.rpartition(",")[0] + ",?"  # it may be cut
        elif last and last.letter == "N" and not last.text.rstrip().endswith("."):
            last.text += f" {line}"
        elif re.search("[0-9]", line):
            heading = "".join(re.findall(r"^\s*(A[0-9]{6})\b", line)) or heading
            reason = "this line belongs to no field of an entry"
            document.ignored.append(Skipped(place, reason, line))
    document.unread += [directive.unused() for directive in pending]
    for entry in entries:
        if len(entries) == 1 and not entry.number:
            entry.number = "".join(oeis.a_numbers(PurePath(file).name)[:1])
        take_entry(document, entry)
    return document


def _starts_anew(entry: Entry, letter: str, number: str | None) -> bool:
    """Without its number on each line, a field may still begin by citing another entry."""
    if letter == "I" or (letter == "S" and entry.lines("S")):
        return True
    return letter == "S" and number not in (None, entry.number)


def entry_of_record(record: Mapping[str, object], place: Place) -> Entry | None:
    """Read one result of a search, if the JSON object is one."""
    if not isinstance(record.get("data"), str) or record.keys().isdisjoint(("number", "offset")):
        return None
    number = re.fullmatch(r"A?([0-9]{1,6})(?:\.0)?", str(record.get("number")))
    fields = [
        Field(place, _JSON_KEYS[key], str(record[key])) for key in _JSON_KEYS if key in record
    ]
    return Entry(f"A{number[1].zfill(6)}" if number else "", fields)


def take_entry(document: Document, entry: Entry) -> None:
    """Make a table of the terms, under the entry's number if that is known, or else its name."""
    terms = [
        Cell(term.strip(), field.place)
        for field in entry.lines("STU")
        for term in field.text.split(",")
        if term.strip()
    ]
    title, place = entry.number or "the entry", entry.fields[0].place
    offset = re.match(r"[0-9]{1,9}\b", entry.said("O"))
    if not terms or not offset:
        reason = f"{title} lacks its terms (%S) or an offset (%O) that is not negative"
        document.unread.append(Skipped(place, reason, title))
        return
    numbering = Numbering(0, int(offset[0]), regular="tabl" in entry.said("K"), stated=True)
    table = sequence_table(title, list(enumerate(terms)), numbering, place.file)
    name = oeis.as_label(entry.said("N"))
    reading = read_label(name)
    is_clear = reading.understood and len(reading.chains) == 1
    if entry.number in oeis.QUANTITIES or not name:
        table.captions = [entry.number] * bool(entry.number)
        if is_clear:
            table.claimed_name = Cell(name, entry.lines("N")[0].place)
    elif is_clear:
        table.captions = [name]
    else:
        known = f"{title} is not a sequence that this package knows"
        table.unnamed = f"{known}, and its name was not understood ({excerpt(entry.said('N'), 60)})"
    table.directives = entry.directives
    document.tables.append(table)
    reason = "an entry's comments, formulas and examples are not read"
    document.ignored += [Skipped(field.place, reason, "") for field in entry.lines("CFe")[:1]]
