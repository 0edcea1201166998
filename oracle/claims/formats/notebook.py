"""Jupyter notebooks: the text cells, and the cells of Sage or GAP with their stored output."""

import json
import re
from typing import Any

from ..model.documents import Break, Cell, Document, Exchange, System, Table, numbered_lines
from ..model.places import Place
from ..model.reasons import Note, Why, contained
from .archives import damage_reported
from .decoding import tidied
from .delimited import aligned_rows
from .listings import add_fragments, print_into, type_into
from .markdown import add_markdown
from .outline import HTML_COMMENT, Outline

_Run = tuple[int | None, Exchange]  # with the number that the notebook shows beside it


def is_notebook(text: str, suffix: str) -> bool:
    """Decide by the name, or by the keys."""
    return suffix == ".ipynb" or (text.lstrip()[0] == "{" and '"nbformat"' in text)


def _text(source: Any) -> str:
    return tidied("".join(source) if isinstance(source, list) else source)


def read_notebook(text: str, file: str) -> Document:
    """Read each cell. A place is a cell, and a line of its source or its output."""
    with damage_reported("notebook"):
        notebook = json.loads(text)
        sheets = notebook.get("worksheets", [notebook])  # the format before 2015
        cells = [cell for sheet in sheets for cell in sheet.get("cells", ())]
        language = str(notebook.get("metadata", {}).get("kernelspec", {})).lower()
    system = System.GAP if re.search(r"\bgap\b", language) else System.Sage
    outline, runs = Outline(file, HTML_COMMENT), list[_Run]()
    for number, cell in enumerate(cells, 1):
        place = Place(file, 1, f"cell {number}")
        with contained(outline.document.unread, place), damage_reported("cell of a notebook"):
            source = _text(cell.get("source", cell.get("input", "")))
            if cell["cell_type"] != "code":
                add_markdown(outline, source, place)
                continue
            exchange = _exchange(outline, source, cell.get("outputs") or [], system, place)
            runs.append((cell.get("execution_count", cell.get("prompt_number")), exchange))
    _add_in_the_order_run(outline.document, runs)
    return outline.finish()


def _exchange(
    outline: Outline, source: str, outputs: Any, system: System, place: Place
) -> Exchange:
    document = outline.document
    if magic := re.match(r"\s*%%(\w+).*", source):
        system, source = System.GAP if magic[1] == "gap" else system, source[magic.end() :]
    exchange = Exchange(system, place, is_a_cell=True)
    type_into(exchange, source)
    add_fragments(document, [x for x in numbered_lines(source, place) if "#" in x.text])
    for number, output in enumerate(outputs, 1):
        data, own = (
            output.get("data", output),
            Place(place.file, 1, f"{place.cell}, output {number}"),
        )
        text = _text(data.get("text/plain", data.get("text", "")))
        if output.get("output_type") in ("error", "pyerr"):
            print_into(exchange, Cell("Error", own))
        elif output.get("name") != "stderr":
            for line in numbered_lines(text, own):
                print_into(exchange, line)
        rich = data.get("text/markdown") or data.get("text/html") or data.get("text/latex")
        if rich:
            add_markdown(outline, re.sub(r"\n\s*\n(?=\s*<)", "\n", _text(rich)), own)
        elif re.search("[A-Za-z]", text):
            _add_printed(outline, numbered_lines(text, own))
        if any(kind.startswith("image/") for kind in data):
            document.ignored.append(Note(own, Why.PICTURE()))
    return exchange


def _add_printed(outline: Outline, lines: list[Cell]) -> None:
    add_fragments(outline.document, lines)
    if len(lines) > 2:
        outline.table(Table("", lines[0].place, aligned_rows(lines), in_code=True), lines[0].place)


def _add_in_the_order_run(document: Document, runs: list[_Run]) -> None:
    """A cell with no number was never run, unless the numbers have all been stripped."""
    numbered = [(count, exchange) for count, exchange in runs if isinstance(count, int)]
    counts = [count for count, _ in numbered]
    if len(set(counts)) == len(counts):  # otherwise they are of several sessions
        numbered.sort(key=lambda run: run[0])
    last = None
    for count, exchange in numbered:
        if last is not None and count not in (last, last + 1):
            document.transcript.append(Break.SKIPPED_CELL)
        document.transcript.append(exchange)
        last = count
    for shown, exchange in runs:
        if not isinstance(shown, int) and (exchange.output or not numbered):
            document.transcript += [Break.SKIPPED_CELL, exchange] if numbered else [exchange]
