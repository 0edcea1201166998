"""Excel workbooks: every sheet is a table."""

import html
import io
import re
import warnings
from decimal import Decimal
from typing import Any
from zipfile import ZipFile

from attrs import evolve
from openpyxl import load_workbook
from openpyxl.utils import get_column_letter, range_boundaries

from ..model import limits
from ..model.documents import Cell, Document, Table, numbered_lines
from ..model.places import Place
from ..model.reasons import Note, Why, contained
from .archives import damage_reported
from .listings import add_fragments

_RUN = re.compile(rb"<(?:\w+:)?r>.{0,2000}?</(?:\w+:)?r>", re.DOTALL)  # a run of rich text
_STRIKE = re.compile(rb'<(?:\w+:)?strike(?: val="(?:1|true)")? ?/>')
_PARAGRAPH = re.compile(r"<(text|a:p)>(.*?)</\1>", re.DOTALL)  # of a comment or a text box


def read_workbook(data: bytes, file: str) -> Document:
    """Read the values that the sheets show."""
    document = Document(file, comment="diagram-monoids: {}")
    # openpyxl warns about styles, which do not matter here.
    with damage_reported("xlsx workbook"), warnings.catch_warnings(action="ignore"):
        archive = ZipFile(io.BytesIO(data))
        size = sum(part.file_size for part in archive.infolist())
        limits.require(size, limits.UNPACKED_BYTES, "bytes, unpacked")
        data = _with_scripts_spelt_out(archive, data)
        shown, typed = (
            load_workbook(io.BytesIO(data), read_only=True, data_only=values_only)
            for values_only in (True, False)
        )
        for values, formulas in zip(shown.worksheets, typed.worksheets, strict=True):
            with contained(document.unread, Place(file)), damage_reported("sheet"):
                document.tables.append(_table(values, formulas, archive, document))
        for name in filter(
            re.compile(r"xl/(?:comments|drawings/drawing)").match, archive.namelist()
        ):
            for _, markup in _PARAGRAPH.findall(archive.read(name).decode()):
                text = html.unescape(re.sub("<[^>]*>", "", markup))
                add_fragments(
                    document, numbered_lines(text, Place(file, cell="a comment or text box"))
                )
    return document


def _with_scripts_spelt_out(archive: ZipFile, data: bytes) -> bytes:
    """Write scripts as ^{...} and _{...}, and drop struck text. openpyxl would run all together."""

    def spelt_out(run: re.Match[bytes]) -> bytes:
        if not (script := re.search(rb'vertAlign val="(super|sub)script"', run[0])):
            return b"" if _STRIKE.search(run[0]) else run[0]
        mark = b"^" if script[1] == b"super" else b"_"
        return re.sub(rb"(<(?:\w+:)?t(?: [^>]*)?>)([^<]*)", rb"\1%b{\2}" % mark, run[0])

    parts = {name: archive.read(name) for name in archive.namelist()}
    if not any(
        re.search(b"vertAlign|strike", x) for name, x in parts.items() if "styles" not in name
    ):
        return data
    with ZipFile(stream := io.BytesIO(), "w") as copy:
        for name, part in parts.items():
            copy.writestr(name, _RUN.sub(spelt_out, part) if name.endswith(".xml") else part)
    return stream.getvalue()


def _awaits_recalculation(archive: ZipFile) -> bool:
    """A program that cannot calculate stores 0 for each formula, and asks for this."""
    settings = re.search(rb"<(?:\w+:)?calcPr\b[^>]*>", archive.read("xl/workbook.xml"))
    return bool(
        settings and re.search(rb'fullCalcOnLoad="(?:1|true)"|calcMode="manual"', settings[0])
    )


def _table(values: Any, formulas: Any, archive: ZipFile, document: Document) -> Table:
    file, stale = document.file, _awaits_recalculation(archive)
    # A read-only sheet does not report merged cells, so they come from its XML.
    xml = archive.read(values._worksheet_path)
    sheets = (values, formulas) if re.search(rb"<(?:\w+:)?f[ >/]", xml) else (values,)
    for sheet in sheets:
        sheet.reset_dimensions()  # the stored extent is often wrong
    rows: dict[int, list[Cell]] = {}
    cells, blank = 0, Cell("", Place(file))
    for number, versions in enumerate(
        zip(*(s.iter_rows(values_only=True) for s in sheets), strict=True), 1
    ):
        cells += max(len(versions[0]), 1)
        limits.require(cells, limits.CELLS, "cells")
        if any(value is not None for value in versions[-1]):
            rows[number] = [
                _cell(
                    value,
                    source,
                    stale,
                    Place(file, number, f"{values.title}!{get_column_letter(i)}{number}"),
                )
                for i, (value, source) in enumerate(zip(versions[0], versions[-1], strict=True), 1)
            ]
    if any(font.strike for font in values.parent._fonts):
        _drop_struck_cells(values, rows, document)
    width = max(map(len, rows.values()), default=0)
    for reference in re.findall(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"', xml):
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(reference.decode()))
        first = rows[top][left - 1] if len(rows.get(top, ())) >= left else blank
        columns = range(left - 1, min(right, width)) if first.text else range(0)
        cells += (bottom - top + 1) * len(columns)
        limits.require(cells, limits.CELLS, "cells")
        for row in (rows[n] for n in range(top, bottom + 1) if columns and n in rows):
            row += [blank] * (columns.stop - len(row))
            row[columns.start : columns.stop] = [evolve(first, spanned=i >= left) for i in columns]
    return Table(f"sheet {values.title}", Place(file), list(rows.values()), captions=[values.title])


def _drop_struck_cells(sheet: Any, rows: dict[int, list[Cell]], document: Document) -> None:
    for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
        if cell.font.strike:
            old = rows[cell.row][cell.column - 1]
            rows[cell.row][cell.column - 1] = Cell("", old.place)
            document.ignored.append(Note(old.place, Why.STRUCK(), old.text))


def _cell(value: object, source: object, stale: bool, place: Place) -> Cell:
    if value is None and source is None:
        return Cell("", place)
    if value is None or (value == 0 and stale and source != value):
        return Cell("(a formula)" if value is None else "0", place, problem=Why.NOT_CALCULATED())
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(str(value))
        whole = number == number.to_integral_value()
        return Cell(f"{number:.0f}" if whole else f"{number:.12f}", place, floating=True)
    return Cell(str(value).strip(), place)
