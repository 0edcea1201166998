"""Choose what to read in an archive or a folder: its LaTeX documents, and its files of data."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from ..model.documents import Document, Place, Skipped, UnreadableError
from .storage import Bundle

_LATEX = (".tex", ".ltx")
_OTHERS = """.csv .tsv .txt .md .markdown .json .jsonl .ndjson .xlsx .xls .ods .seq .html .htm
    .xhtml .tst .xml .py .pyx .sage .rst""".split()
_ARCHIVES = (".zip", ".tar", ".gz", ".tgz")
_CLASS = re.compile(rb"^[^%\n]{0,200}\\document(?:class|style)\b([^\n]*)", re.MULTILINE)
_FRAGMENT = re.compile(rb"\{(?:subfiles|standalone)\}")


def read_bundle(
    bundle: Bundle, left_out: list[Skipped], read: Callable[[bytes, str], Document]
) -> Iterator[Document]:
    """Read each main file with all that it inputs. With none, read every file of a known kind."""
    rest = Document(str(bundle.root), comment="")
    mains = _main_files(bundle)
    known = [path for path in sorted(bundle.members) if path.suffix.lower() in (*_LATEX, ".pdf")]
    data = [path for path in sorted(bundle.members) if path.suffix.lower() in _OTHERS]
    for path in (mains or _inputting_first(bundle, known)) + data:
        if path not in bundle.opened:
            try:
                document = read(bundle.read(path), str(path))
            except UnreadableError as error:
                document = Document(str(path), unread=[Skipped(error.place, error.reason)])
            yield document
    for path in sorted(bundle.members.keys() - bundle.opened):
        suffix, place = path.suffix.lower(), Place(str(path))
        if suffix in _ARCHIVES:
            reason = "an archive within an archive or folder is not opened; check it by itself"
            (rest.ignored if mains else rest.unread).append(Skipped(place, reason, ""))
        elif suffix in (*_LATEX, ".pdf"):
            rest.ignored.append(Skipped(place, "no main file inputs it as text", ""))
        else:
            rest.ignored.append(Skipped(place, "a file of this kind is not read", ""))
    for item in left_out:
        may_hold_claims = Path(item.place.file).suffix.lower() in (*_LATEX, *_OTHERS)
        (rest.unread if may_hold_claims else rest.ignored).append(item)
    if rest.unread or rest.ignored:
        yield rest


def _source(bundle: Bundle, path: Path) -> bytes:
    """Look at a file without counting it as read, and whatever its encoding."""
    try:
        return bundle.read(path).replace(b"\0", b"").replace(b"\r", b"\n")
    except UnreadableError:
        return b""
    finally:
        bundle.opened.discard(path)


def _main_files(bundle: Bundle) -> list[Path]:
    """List the files that name a class, so that one which another inputs comes after that one."""
    classes = {
        path: match[1]
        for path in sorted(bundle.members)
        if path.suffix.lower() in _LATEX and (match := _CLASS.search(_source(bundle, path)))
    }
    whole = [path for path, name in classes.items() if not _FRAGMENT.search(name)]
    # The class may stand in a preamble that the true main file inputs.
    bodies = [
        path
        for path in sorted(bundle.members.keys() - classes.keys())
        if classes and path.suffix.lower() in _LATEX
        if re.search(rb"^\s{0,99}\\begin\{document\}", _source(bundle, path), re.MULTILINE)
    ]
    return _inputting_first(bundle, whole + bodies or list(classes))


def _inputting_first(bundle: Bundle, paths: list[Path]) -> list[Path]:
    sources = (_source(bundle, path) for path in paths if path.suffix.lower() in _LATEX)
    inputs = re.compile(rb"\\(?:input|include|subfile)\W{1,3}([\w./-]{1,200})")
    named = {Path(name.decode()).stem for source in sources for name in inputs.findall(source)}
    return sorted(paths, key=lambda path: path.stem in named)
