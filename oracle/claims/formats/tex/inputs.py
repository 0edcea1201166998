"""Bring in the files that a document inputs, and say which could not be."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from ...model import limits
from ...model.documents import UnreadableError
from ..decoding import decode
from ..storage import Storage
from .tokens import END_OF_FILE, Reader, Token, marker, texts, tokenize


def _commands(names: str) -> tuple[str, ...]:
    return tuple(f"\\{name}" for name in names.split())


_PLAIN = _commands("input include subfile subfileinclude includestandalone expandableinput")
_PLAIN += _commands("@input @@input primitiveinput loadglsentries")
_FROM_FOLDER = _commands("import inputfrom includefrom subimport subinputfrom subincludefrom")
_PACKAGES = {"\\usepackage": "sty", "\\RequirePackage": "sty"}
_PACKAGES |= {"\\documentclass": "cls", "\\LoadClass": "cls"}
_IF_EXISTS = _commands("InputIfFileExists IfFileExists")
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
        self, storage: Storage, folder: Path, expand: Callable[[list[Token]], list[Token]]
    ) -> None:
        self.storage, self.folder, self.expand = storage, folder, expand
        self.bases = [folder]  # for each open file, the folder in which \input looks first
        self.written: dict[str, list[Token]] = {}  # by a filecontents environment
        self.only: set[str] | None = None
        self.packages: set[Path] = set()
        self.count = self.size = 0
        self.in_preamble = False

    def carry_out(self, token: Token, reader: Reader) -> list[Token]:
        """Put a file's tokens in front of the reader, and give any note on what was not read."""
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
                    self._open(token, reader, path, self.bases[-1])
        elif token.text in _IF_EXISTS:
            return self._if_exists(token, reader, name)
        elif token.text in _FROM_FOLDER:
            base = (self.bases[-1] if "sub" in token.text else self.folder) / name
            return self._input(token, reader, self._name(reader), base)
        elif token.text == "\\include" and self.only is not None and name not in self.only:
            return [marker("note", f"\\includeonly leaves out {name}", token)]
        else:
            return self._input(token, reader, name, self.bases[-1])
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
        return next(
            (path for path in paths if self._is_inside(path) and self.storage.is_file(path)), None
        )

    def _input(self, token: Token, reader: Reader, name: str, base: Path) -> list[Token]:
        choices = self._choices(name, base)
        if path := self._found(choices):
            self._open(token, reader, path, path.parent if "subfile" in token.text else base)
        elif written := self.written.get(name) or self.written.get(f"{name}.tex"):
            self._push(token, reader, written, base, len(written))
        elif not all(map(self._is_inside, choices[:2])):
            return [
                marker(
                    "unread", f"{name} is outside the document's folder, so it was not read", token
                )
            ]
        else:
            # A preamble often inputs a file of the TeX installation.
            kind = "note" if self.in_preamble else "unread"
            return [marker(kind, f"the input file {name} was not found", token)]
        return []

    def _if_exists(self, token: Token, reader: Reader, name: str) -> list[Token]:
        yes, no = reader.argument(), reader.argument()
        choices = self._choices(name, self.bases[-1])
        if not (self._found(choices) or name in self.written) and self._is_inside(choices[0]):
            reader.push(no)
            return [marker("note", f"the optional file {name} was not found", token)]
        notes = self._input(token, reader, name, self.bases[-1]) if "Input" in token.text else []
        reader.push(yes)
        return notes

    def _open(self, token: Token, reader: Reader, path: Path, base: Path) -> None:
        data = self.storage.read(path)
        self._push(token, reader, tokenize(decode(data, str(path)), str(path)), base, len(data))

    def _push(
        self, token: Token, reader: Reader, tokens: list[Token], base: Path, size: int
    ) -> None:
        self.count += 1
        self.size += size
        if self.count > limits.INPUT_FILES or self.size > limits.FILE_BYTES:
            raise UnreadableError(
                token.place,
                "a file inputs itself, or the inputs are beyond the limit on number or size",
            )
        self.bases.append(base)
        reader.push([*tokens, token._replace(text=END_OF_FILE)])

    @staticmethod
    def leave(token: Token, reader: Reader) -> None:
        """Drop what is left of the open file after this line."""
        rest_of_line = []
        while reader.stack and reader.stack[-1].text != END_OF_FILE:
            if (other := reader.stack.pop()).place == token.place:
                rest_of_line.append(other)
        reader.push(rest_of_line)
