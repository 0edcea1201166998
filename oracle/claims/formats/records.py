"""JSON and JSON Lines: one object for each claim, or for each OEIS entry."""

import json
import re
from collections.abc import Iterator

from ..model.documents import (
    Cell,
    Document,
    Place,
    Skipped,
    Table,
    UnreadableError,
    require_few_cells,
)
from .entries import entry_of_record, take_entry

_SPACE = re.compile(r"\s*")
_RESULTS = re.compile(r'"results"\s*:\s*(?=\[)')
_WRAPPER = re.compile(r'\{\s*"[^"\\]{0,40}"\s*:\s*(?=\[)')


class _Float(str):
    """A number that was written with a point or an exponent."""


class _Pairs(list[tuple[str, object]]):
    """An object, with any repeated keys kept."""


# Numbers stay as text, so that none is rounded or refused for its length.
_DECODER = json.JSONDecoder(
    parse_int=str, parse_float=_Float, parse_constant=str, object_pairs_hook=_Pairs
)


def read_json(text: str, file: str) -> Document:
    """Read a list of objects, such a list under one key, or one object on each line."""
    document, records = Document(file, comment=""), []
    line, reached = 1, 0
    try:
        for start, value in _values(text):
            line, reached = line + text.count("\n", reached, start), start
            place = Place(file, line)
            if isinstance(value, _Pairs) and (entry := entry_of_record(dict(value), place)):
                take_entry(document, entry)
            elif record := _record(value, place, document):
                records.append((place, record))
    except json.JSONDecodeError as error:
        reason = f"this is not valid JSON: {error.msg} at column {error.colno}"
        raise UnreadableError(Place(file, error.lineno), reason) from None
    except RecursionError:
        raise UnreadableError(
            Place(file, line), "the JSON is beyond the limit on nesting"
        ) from None
    keys = list({key: None for _, record in records for key in record})
    if {"family", "n", "value"} & set(keys):
        keys += [key for key in ("family", "n") if key not in keys and "value" in keys]
    require_few_cells(len(keys) * len(records), Place(file))
    rows = [[_cell(record.get(key), place) for key in keys] for place, record in records]
    if rows:
        header = [Cell(key, records[0][0]) for key in keys]
        document.tables.append(Table("", Place(file), [header, *rows]))
    return document


def _skip(text: str, place: int) -> int:
    match = _SPACE.match(text, place)
    return match.end() if match else place


def _values(text: str) -> Iterator[tuple[int, object]]:
    """Yield each claim with where it starts, which the standard decoder does not tell."""
    place = _skip(text, 0)
    while place < len(text):
        whole, end = _DECODER.raw_decode(text, place)
        wrapper = _WRAPPER.match(text, place)
        if wrapper and len(whole) == 1:
            place, whole = wrapper.end(), whole[0][1]
        elif _is_search(whole) and (wrapper := _RESULTS.search(text, place, end)):
            place, whole = wrapper.end(), dict(whole)["results"]
        if isinstance(whole, list) and not isinstance(whole, _Pairs):
            for _ in whole:
                place = _skip(text, place + 1)
                value, after = _DECODER.raw_decode(text, place)
                yield place, value
                place = _skip(text, after)
        else:
            yield place, whole
        place = _skip(text, end)


def _is_search(value: object) -> bool:
    """The OEIS used to wrap what it found."""
    fields = dict(value) if isinstance(value, _Pairs) else {}
    return "query" in fields and type(fields.get("results")) is list


def _record(value: object, place: Place, document: Document) -> dict[str, object] | None:
    if not isinstance(value, _Pairs) or not value:
        reason = "a claim must be an object with family, n and value"
    elif len(record := {key.strip().lower(): item for key, item in value}) < len(value):
        reason = "the object gives one key twice"
    elif any(
        isinstance(item, list) and any(isinstance(x, _Pairs) for x in item)
        for item in record.values()
    ):
        reason = "the object holds a list of objects; make that list the whole file"
    else:
        return record
    document.unread.append(Skipped(place, reason, ""))
    return None


def _cell(value: object, place: Place) -> Cell:
    if isinstance(value, str):
        return Cell(value.strip(), place, floating=isinstance(value, _Float))
    text = "" if value is None else "(a list)" if isinstance(value, list) else str(value).lower()
    return Cell(text, place)
