"""OEIS entries: the internal format, with or without A-numbers, and the JSON of a search."""

import re
from collections.abc import Iterable, Mapping

from attrs import Factory, define

from ..model.documents import Cell, Directive, Document, Sequence, numbered_lines
from ..model.places import Place
from ..model.reasons import Note, Why
from .sequences import LIST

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
    return read_entry_lines(numbered_lines(text, Place(file)), file)


def _carries_on_the_terms(last: Field, line: str) -> bool:
    is_unfinished = last.letter in "STU" and last.text.rstrip().endswith(",")
    return is_unfinished and bool(LIST.fullmatch(line))


def read_entry_lines(lines: Iterable[Cell], file: str) -> Document:
    """Do the same for lines that know their places. A line of terms may be wrapped."""
    document, entries, pending = Document(file), list[Entry](), list[Directive]()
    heading = ""  # the last number on a line of its own page, as in "A227545 The number of ..."
    for place, line in ((cell.place, cell.text) for cell in lines if cell.text.strip()):
        last = entries[-1].fields[-1] if entries else None
        if not _FIELD.match(line):
            document.accounted.append(Cell(line, place))
        if directive := Directive.within(line, place):
            pending.append(directive)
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
            document.unread.append(Note(place, Why.NO_TERM(), line))
            document.accounted.append(Cell(last.text, last.place))
            last.text = last.text.rpartition(",")[0] + ",?"  # it may be cut
        elif last and last.letter == "N" and not last.text.rstrip().endswith("."):
            last.text += f" {line}"
        elif re.search("[0-9]", line):
            heading = "".join(re.findall(r"^\s*(A[0-9]{6})\b", line)) or heading
            document.ignored.append(Note(place, Why.NO_FIELD(), line))
    document.unread += [directive.unused() for directive in pending]
    for entry in entries:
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
        Field(place, _JSON_KEYS.get(key, "?"), str(line))
        for key, value in record.items()
        for line in (value if isinstance(value, list) else [value])
    ]
    return Entry(f"A{number[1].zfill(6)}" if number else "", fields)


def take_entry(document: Document, entry: Entry) -> None:
    """Add its sequence to the document."""
    terms = [
        Cell(term.strip(), field.place)
        for field in entry.lines("STU")
        for term in field.text.split(",")
        if term.strip()
    ]
    title, place = entry.number or "the entry", entry.fields[0].place
    document.accounted += [Cell(x.text, x.place) for x in entry.fields if x.letter not in "STU"]
    if not terms or not (offset := re.match(r"[0-9]{1,9}\b", entry.said("O"))):
        document.unread.append(Note(place, Why.INCOMPLETE_ENTRY(title), title))
        document.accounted += terms
        return
    sequence = Sequence(title, terms[0].place, list(enumerate(terms)), int(offset[0]))
    sequence.regular, sequence.directives = "tabl" in entry.said("K"), entry.directives
    sequence.entry_text = [Cell(field.text, field.place) for field in entry.lines("Ce")]
    sequence.entry_formulas = [Cell(field.text, field.place) for field in entry.lines("F")]
    if name := entry.said("N"):
        sequence.entry_name = Cell(name, entry.lines("N")[0].place)
    document.sequences.append(sequence)
