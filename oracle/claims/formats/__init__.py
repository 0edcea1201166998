"""Read a file of any supported format into documents. The content decides, helped by the name."""

import os
import re
from collections.abc import Iterator
from functools import partial
from pathlib import PurePath

from ..language.oeis import a_numbers
from ..model.documents import Document, Options, Place, UnreadableError
from . import archives
from .bundles import read_bundle
from .decoding import decode, read_bytes, require_small
from .storage import Disk, Storage

_GZIP, _ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")
_OTHER_FORMATS: dict[bytes | tuple[bytes, ...], str] = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel or Word file; save it as xlsx, CSV or PDF",
    (b"BZh91AY", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"): "compressed; unpack it first",
    _GZIP: "compressed twice; unpack it first",
    b"%!PS": "PostScript; convert it to PDF",
}
_OTHER_ZIPS = {
    "word/document.xml": "a Word file; save it as PDF or HTML",
    "META-INF/manifest.xml": "in an OpenDocument format; save it as xlsx, CSV or PDF",
}
_SOURCES = (".tst", ".xml", ".py", ".pyx", ".sage", ".g", ".gi", ".gd", ".rst")
_HTML = re.compile(r"\s*(?:<\?xml[^>]{0,200}>\s*)?<(?:!doctype html|html|head|body|table)\b", re.I)


def read_documents(file: str, options: Options) -> Iterator[Document]:
    """Read a file, an archive or a folder, or raise UnreadableError."""
    if os.path.isdir(file) and file != "-":
        bundle, left_out = archives.open_folder(file)
    else:
        data = read_bytes(file)
        data = archives.gunzipped(data, file) if data.startswith(_GZIP) else data
        if not _is_archive(data, file):
            yield _read_file(data, file, options, Disk())
            return
        bundle, left_out = archives.open_archive(data, file)
    yield from read_bundle(bundle, left_out, partial(_read_file, options=options, storage=bundle))


def _is_archive(data: bytes, file: str) -> bool:
    if not data.startswith(_ZIP):
        return archives.is_tar(data)
    return {"[Content_Types].xml", *_OTHER_ZIPS}.isdisjoint(archives.names_in_zip(data, file))


def _read_file(data: bytes, file: str, options: Options, storage: Storage) -> Document:
    require_small(data, file)
    advice = [text for signature, text in _OTHER_FORMATS.items() if data.startswith(signature)]
    if data.startswith(_ZIP):
        advice = [_OTHER_ZIPS[x] for x in archives.names_in_zip(data, file) if x in _OTHER_ZIPS]
    if advice:
        raise UnreadableError(Place(file), f"the file is {advice[0]}")
    if data.startswith(_ZIP):
        from .workbook import read_workbook

        document = read_workbook(data, file)
    elif re.match(rb"[^\\]{0,1000}?%PDF-[0-9]", data) or data.startswith(b"%PDF"):
        from .pdf.document import read_pdf

        document = read_pdf(data, file)
    else:
        document = _read_text(decode(data, file), file, options, storage)
    for table in document.tables:
        table.surroundings += a_numbers(PurePath(file).name)
        if table.numbering:
            table.captions += table.surroundings
    return document


def _read_text(text: str, file: str, options: Options, storage: Storage) -> Document:
    from . import entries, markdown, plain, records, sequences, transcripts
    from .tex.document import read_latex

    if not text.strip():
        raise UnreadableError(Place(file), "the file is empty")
    suffix = PurePath(file.lower().removesuffix(".gz")).suffix
    if suffix in (".html", ".htm", ".xhtml") or (_HTML.match(text) and not suffix.startswith(".m")):
        from .web.document import read_html

        return read_html(text, file)
    if entries.is_internal_format(text):
        return entries.read_entries(text, file)
    if suffix in (".md", ".markdown"):
        return markdown.read_markdown(text, file)
    if suffix in _SOURCES:
        return transcripts.read_source(text, file)
    if suffix in (".tex", ".ltx") or re.search(r"\\(?:begin\s*\{|documentclass)", text):
        return read_latex(text, file, options, storage)
    if re.match(r'\s*(?:\[\s*[{\]]|\{\s*(?:"[^"\n]*"\s*:|\}))', text):
        return records.read_json(text, file)
    if document := sequences.read_bare(text, file, options):
        return document
    if suffix in (".json", ".jsonl", ".ndjson") or re.match(r"\s*\[\s*\[", text):
        return records.read_json(text, file)
    if any(map(markdown.is_rule, text.split("\n"))):
        return markdown.read_markdown(text, file)
    return plain.read_plain(text, file, has_prose=suffix not in (".csv", ".tsv"))
