"""Choose what to read in an archive or a folder: its main files, and its files of data."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..model.documents import Document
from ..model.places import Place
from ..model.reasons import Note, Obstacle, Why
from .files import Bundle

LATEX = (".tex", ".ltx")
TABLES = (".csv", ".tsv")
PROGRAMS = (".tst", ".xml", ".py", ".pyx", ".sage", ".g", ".gi", ".gd", ".gap", ".rst")
_OTHER_TEXT = ".txt .md .markdown .html .htm .xhtml .seq .json .jsonl .ndjson .ipynb .log .tab"
TEXT = (*LATEX, *TABLES, *PROGRAMS, *_OTHER_TEXT.split())
MAYBE_TEXT = ("", ".dat", ".out")

_DATA = {*TEXT, *MAYBE_TEXT, ".xlsx", ".xls", ".ods"} - set(LATEX)
_ARCHIVES = (".zip", ".tar", ".gz", ".tgz")
_README = re.compile(r"00README(?:\.(?:XXX|json|ya?ml))?", re.IGNORECASE)
_FIELD = re.compile(r"""(filename|usage)"?\s*:\s*["']?([^"'\n]*[^"'\s])""")
_CLASS = re.compile(rb"^[^%\n]{0,200}\\document(?:class|style)\b([^\n]*)", re.MULTILINE)
_BODY = re.compile(rb"^\s{0,99}\\begin\{document\}", re.MULTILINE)
_FRAGMENT = re.compile(rb"\{(?:subfiles|standalone)\}")
_INPUT = re.compile(rb"\\(?:input|include|subfile)\W{1,3}([\w./-]{1,200})")


def _suffix(path: Path) -> str:
    return path.suffix.lower()


def chosen_files(bundle: Bundle) -> dict[Path, bool]:
    """List the files to read, and whether each is a main one. With none, all are read."""
    usage = _declared_usage(bundle)
    for path in (path for path in usage if usage[path] == "ignore"):
        bundle.left_out.append(Note(Place(str(path)), Why.README_IGNORES()))
    paths = [
        path
        for path, member in sorted(bundle.members.items())
        if member.size and usage.get(path) != "ignore" and not _README.fullmatch(path.name)
    ]
    sources = [path for path in paths if _suffix(path) in LATEX and usage.get(path) != "include"]
    declared = [path for path in usage if usage[path] in ("toplevel", "toplevelfile")]
    mains = declared or _inputting_first(bundle, _main_files(bundle, sources))
    others = [] if mains else _inputting_first(bundle, sources)
    for path in paths:
        stands_alone = not mains or usage.get(path) == "append" or "anc" in path.parts
        if _suffix(path) in _DATA or (_suffix(path) in (".pdf", *LATEX) and stands_alone):
            others.append(path)
    return dict.fromkeys(mains, True) | {path: False for path in others if path not in mains}


def the_rest(bundle: Bundle, *, has_main: bool) -> Document:
    """Account for what was not read. Where no paper is the point, a missing table may be."""
    rest, noted = Document(str(bundle.root), comment=""), {x.place.file for x in bundle.left_out}
    for path in sorted(bundle.members.keys() - bundle.opened):
        place, suffix = Place(str(path)), _suffix(path)
        if suffix in _ARCHIVES:
            (rest.ignored if has_main else rest.unread).append(Note(place, Why.INNER_ARCHIVE()))
        elif not bundle.members[path].size:
            is_missed = suffix in TABLES and not has_main
            (rest.unread if is_missed else rest.ignored).append(Note(place, Why.EMPTY()))
        elif place.file not in noted:
            why = Why.NOT_INPUT if suffix in (*LATEX, ".pdf") else Why.KIND_NOT_READ
            rest.ignored.append(Note(place, why()))
    for note in bundle.left_out:
        may_claim = note.reason.why is Why.CANNOT_OPEN or _suffix(Path(note.place.file)) in TEXT
        is_missed = may_claim and note.reason.why is not Why.README_IGNORES
        (rest.unread if is_missed else rest.ignored).append(note)
    return rest


def _source(bundle: Bundle, path: Path) -> bytes:
    """Look at a file, whatever its encoding. Any obstacle is met again when it is read."""
    try:
        return bundle.peek(path).replace(b"\0", b"").replace(b"\r", b"\n")
    except Obstacle:
        return b""


def _declared_usage(bundle: Bundle) -> dict[Path, str]:
    """Say what each 00README, as arXiv defines it, makes of the files beside it."""
    usage: dict[Path, str] = {}
    for readme in (path for path in sorted(bundle.members) if _README.fullmatch(path.name)):
        for name, word in _usages(_source(bundle, readme).decode("utf-8-sig", "replace")):
            if path := bundle.find(readme.parent / name):
                usage[path] = word
    return usage


def _usages(readme: str) -> Iterator[tuple[str, str]]:
    """Read lines of a name and a word, or a list of sources in JSON or YAML."""
    yield from re.findall(r"(?m)^[ \t]*(\S.*?)[ \t]+(ignore|include|toplevelfile)[ \t]*$", readme)
    for source in re.split(r"(?m)[{}]|^[ \t]*- ", readme):
        fields = dict(_FIELD.findall(source))
        if name := fields.get("filename"):
            name = re.sub(r"\\u([0-9a-f]{4})", lambda code: chr(int(code[1], 16)), name)
            yield name, fields.get("usage", "toplevel" if name.endswith(LATEX) else "")


def _main_files(bundle: Bundle, sources: list[Path]) -> list[Path]:
    """List the files that name a class. It may stand in a preamble that the main file inputs."""
    classes = {
        path: found[1] for path in sources if (found := _CLASS.search(_source(bundle, path)))
    }
    whole = [path for path, name in classes.items() if not _FRAGMENT.search(name)]
    others = (path for path in sources if classes and path not in classes)
    return whole + [path for path in others if _BODY.search(_source(bundle, path))] or list(classes)


def _inputting_first(bundle: Bundle, paths: list[Path]) -> list[Path]:
    names = (name for path in paths for name in _INPUT.findall(_source(bundle, path)))
    stems = {Path(name.decode()).stem for name in names}
    return sorted(paths, key=lambda path: path.stem in stems)
