"""Bring in the files that a document inputs, and say which could not be."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from ...model import limits
from ...model.documents import Cell, Document
from ...model.places import Place
from ...model.reasons import Obstacle, Why
from ..decoding import decode
from ..files import Storage
from ..tex.scan import scanned, without_comments
from ..tex.tokens import (
    DAMAGE,
    END_OF_FILE,
    IGNORED,
    MISSED,
    Reader,
    Token,
    balanced,
    commands,
    numbers_among,
    remark,
    texts,
    tokenize,
)

_PLAIN = commands("input include subfile subfileinclude includestandalone expandableinput")
_PLAIN += commands("@input @@input primitiveinput loadglsentries")
_FROM_FOLDER = commands("import inputfrom includefrom subimport subinputfrom subincludefrom")
_PACKAGES = {"\\usepackage": "sty", "\\RequirePackage": "sty"}
_PACKAGES |= {"\\documentclass": "cls", "\\LoadClass": "cls"}
_IF_EXISTS = commands("InputIfFileExists IfFileExists")
COMMANDS = frozenset(
    (*_PLAIN, *_FROM_FOLDER, *_PACKAGES, *_IF_EXISTS, "\\includeonly", "\\endinput")
)

_ROOT = re.compile(
    r"""^[ \t]*%+[ \t]*![ \t]*TEX[ \t]+root[ \t]*=[ \t]*(\S.*?)[ \t]*$
    |^%+[ \t]*TeX-master:[ \t]*"(.+)"
    |^[ \t]*\\documentclass\[([^\]\n]+)\]\{subfiles\}""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


def declared_root(text: str, file: str) -> Path | None:
    """Give the main file that a chapter names, as in `% !TEX root = ../main.tex`."""
    match = _ROOT.search(text)
    if not match:
        return None
    name = match[match.lastindex or 0].strip('"')
    return Path(file).parent / (name if name.endswith((".tex", ".ltx")) else f"{name}.tex")


class Inputs:
    """The files of one document. None outside its folder is read."""

    def __init__(
        self,
        storage: Storage,
        folder: Path,
        expand: Callable[[list[Token]], list[Token]],
        document: Document,
    ) -> None:
        self.storage, self.folder, self.expand, self.document = storage, folder, expand, document
        self.open: list[tuple[Path, Path]] = []  # each open file, and where its \input looks first
        self.written: dict[str, list[Token]] = {}  # by a filecontents environment
        self.only: set[str] | None = None
        self.packages: set[Path] = set()
        self.count = self.size = 0
        self.in_preamble = self.preamble_only = False

    def start(self, text: str, file: str) -> list[Token]:
        """Give the tokens of a file that no other inputs."""
        self.open = [(Path(file), Path(file).parent)]
        return self._tokens(text, file)

    def _tokens(self, text: str, file: str) -> list[Token]:
        if not (self.preamble_only or file.endswith((".sty", ".cls"))):
            self.document.sources.append(Cell(scanned(without_comments(text)), Place(file)))
        return balanced(tokenize(text, file))

    def carry_out(self, token: Token, reader: Reader) -> list[Token]:
        """Put a file's tokens in front of the reader, and give any remark on what was not read."""
        try:
            return self._carry_out(token, reader)
        except Obstacle as obstacle:
            return [remark(DAMAGE, obstacle.reason, token)]

    def _carry_out(self, token: Token, reader: Reader) -> list[Token]:
        if token.text == "\\endinput":
            self.leave(token, reader)
            return []
        reader.skip("*")
        reader.optional()
        name = self._name(reader)
        if token.text == "\\includeonly":
            self.only = {part.strip() for part in name.split(",")}
        elif token.text in _PACKAGES:
            self.in_preamble |= token.text == "\\documentclass"
            for part in reversed(name.split(",")):
                path = self._found([self.folder / f"{part.strip()}.{_PACKAGES[token.text]}"])
                if path and path not in self.packages:
                    self.packages.add(path)
                    self._open(token, reader, path, self.open[-1][1])
        elif token.text in _IF_EXISTS:
            return self._if_exists(token, reader, name)
        elif token.text in _FROM_FOLDER:
            base = (self.open[-1][1] if "sub" in token.text else self.folder) / name
            return self._input(token, reader, self._name(reader), base)
        elif token.text == "\\include" and self.only is not None and name not in self.only:
            return [remark(IGNORED, Why.LEFT_OUT(f"{name}, by \\includeonly"), token)]
        else:
            return self._input(token, reader, name, self.open[-1][1])
        return []

    def _name(self, reader: Reader) -> str:
        if reader.peek() == "{":
            words = reader.argument()
        else:
            words = reader.single()
            while (
                reader.stack
                and reader.stack[-1].text[0] not in " \\{}"
                and " " not in reader.stack[-1].text
            ):
                words.append(reader.stack.pop())
        return texts(self.expand(words)).strip().strip('"')

    def _choices(self, name: str, base: Path) -> list[Path]:
        return [folder / file for folder in (base, self.folder) for file in (f"{name}.tex", name)]

    def _is_inside(self, path: Path) -> bool:
        return self.storage.is_inside(path, self.folder)

    def _found(self, paths: list[Path]) -> Path | None:
        return next(filter(None, map(self.storage.find, filter(self._is_inside, paths))), None)

    def _input(self, token: Token, reader: Reader, name: str, base: Path) -> list[Token]:
        choices = self._choices(name, base)
        if path := self._found(choices):
            self._open(token, reader, path, path.parent if "subfile" in token.text else base)
        elif written := self.written.get(name) or self.written.get(f"{name}.tex"):
            self._push(token, reader, written, (Path(name), base), len(written))
        elif not all(map(self._is_inside, choices[:2])):
            return [remark(MISSED, Why.INPUT_OUTSIDE(name), token)]
        else:
            # A preamble often inputs a file of the TeX installation.
            kind = IGNORED if self.in_preamble else MISSED
            return [remark(kind, Why.INPUT_MISSING("input", name), token)]
        return []

    def _if_exists(self, token: Token, reader: Reader, name: str) -> list[Token]:
        yes, no = reader.argument(), reader.argument()
        choices = self._choices(name, self.open[-1][1])
        if not (self._found(choices) or name in self.written) and self._is_inside(choices[0]):
            reader.push(no)
            self.document.accounted += numbers_among(yes)
            return [remark(IGNORED, Why.INPUT_MISSING("optional", name), token)]
        notes = self._input(token, reader, name, self.open[-1][1]) if "Input" in token.text else []
        reader.push(yes)
        self.document.accounted += numbers_among(no)
        return notes

    def _open(self, token: Token, reader: Reader, path: Path, base: Path) -> None:
        if any(path == other for other, _ in self.open):
            raise Obstacle(Why.INPUTS_ITSELF(path.name))
        data = self.storage.read(path)
        tokens = self._tokens(decode(data, str(path)).replace("\0", "�"), str(path))
        self._push(token, reader, tokens, (path, base), len(data))

    def _push(
        self, token: Token, reader: Reader, tokens: list[Token], file: tuple[Path, Path], size: int
    ) -> None:
        self.count += 1
        self.size += size
        limits.require(self.count, limits.INPUT_FILES, "input files")
        limits.require(self.size, limits.FILE_BYTES, "bytes for all that a document inputs")
        self.open.append(file)
        reader.push([*tokens, token._replace(text=END_OF_FILE)])

    def leave(self, token: Token, reader: Reader) -> None:
        """Drop what is left of the open file after this line."""
        rest = []
        while reader.stack and reader.stack[-1].text != END_OF_FILE:
            rest.append(reader.stack.pop())
        reader.push([other for other in rest if other[1:3] == token[1:3]])
        self.document.accounted += numbers_among(x for x in rest if x[1:3] != token[1:3])
