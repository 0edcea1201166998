"""Expand a document's own macros, and bring in the files that it inputs. Nothing is run."""

from pathlib import Path

from attrs import evolve

from .. import limits
from ..grid import Skipped, UnreadableError
from .decoding import decode, read_bytes
from .tex_definitions import DEFINERS, Macro
from .tex_tokens import Reader, Token, tokenize

_FROZEN = "\0"  # marks a command that \let saved before any redefinition
_NOT_CONDITIONALS = ("\\iff", "\\ifthenelse")


def _is_conditional(text: str) -> bool:
    return text.startswith("\\if") and text not in _NOT_CONDITIONALS


class Expander:
    """The state of expansion in one document."""

    def __init__(self, file: str) -> None:
        self.root, self.folder = file, Path(file).parent
        self.macros: dict[str, Macro] = {}
        self.scopes: list[dict[str, Macro | None]] = []  # what each open group has replaced
        self.conditions: list[bool] = []  # whether each open conditional is known to be true
        self.unread: list[Skipped] = []
        self.inputs = self.input_bytes = self.produced = self.burst = self.depth = 0
        self.origin = Token("", file, 1)  # the call in the source that is being expanded
        self.low_water = 2**62
        self.in_preamble = self.next_is_global = False

    def expand(self, tokens: list[Token]) -> list[Token]:
        """Give the tokens that are left when every known macro is expanded."""
        self.depth += 1
        self._require_shallow(self.depth * 4, self.origin)
        reader, output = Reader(tokens), list[Token]()
        while reader.stack:
            token = reader.stack.pop()
            if token.text in self.macros and token.text[0] == "\\":
                self._call(self.macros[token.text], token, reader)
            elif token.text[0] in "\\{}" + _FROZEN:
                output += self._primitive(token._replace(text=token.text.lstrip(_FROZEN)), reader)
            else:
                output.append(token)
        self.depth -= 1
        return output

    def _call(self, macro: Macro, call: Token, reader: Reader) -> None:
        for text in macro.prefix:
            reader.skip(text)
        arguments = {f"#{i}": p.read(reader) for i, p in enumerate(macro.parameters, 1)}
        if self.depth == 1 and len(reader.stack) < self.low_water:
            self.low_water, self.origin, self.burst = len(reader.stack), call, 0
        size = 1 + sum(len(arguments.get(token.text, "1")) for token in macro.body)
        self.burst += size
        self.produced += size
        if (
            self.burst > limits.TOKENS_FROM_ONE_MACRO
            or self.produced > limits.TOKENS_FROM_ALL_MACROS
        ):
            raise UnreadableError(
                self.origin.place,
                f"the macro {self.origin.text} expands for ever, or "
                "beyond the limit on macro expansion",
            )
        for token in reversed(macro.body):
            if token.text in arguments:
                reader.push(arguments[token.text])
                continue
            text = "#" if token.text == "##" else token.text
            if text == "#" and reader.stack and reader.stack[-1].text[0].isdigit():
                text += reader.single()[0].text  # ##1 in a nested definition
            reader.stack.append(Token(text, call.file, call.line))

    def _primitive(self, token: Token, reader: Reader) -> list[Token]:
        """Carry out one command, and give what stays of it."""
        text = token.text
        if text in DEFINERS:
            self._define(text, reader)
        elif text in ("\\let", "\\NewCommandCopy"):
            name = reader.word()
            reader.skip("=")
            value = reader.word() if text != "\\let" else "".join(t.text for t in reader.single())
            self._assign(
                name,
                self.macros.get(value) or Macro([token._replace(text=_FROZEN + (value or " "))]),
            )
        elif text == "\\global":
            self.next_is_global = True
        elif text == "\\csname":
            name = "".join(t.text for t in self.expand(reader.until("\\endcsname")))
            reader.push([token._replace(text=f"\\{name}")])
        elif text == "\\expandafter":
            first, second = reader.single(), reader.single()
            if second and second[0].text == "\\csname":
                self._primitive(second[0], reader)
            elif second and second[0].text in self.macros:
                self._call(self.macros[second[0].text], second[0], reader)
            else:
                reader.push(second)
            reader.push(first)
        elif text in ("\\input", "\\include", "\\subfile", "\\usepackage"):
            self._input(token, reader)
        elif text in ("\\begin", "\\end"):
            return self._environment(token, reader)
        elif _is_conditional(text) or text in ("\\else", "\\fi"):
            return self._conditional(token, reader)
        else:
            self._group(token)
            self.in_preamble |= text == "\\documentclass"
            return [token]
        return []

    def _define(self, definer: str, reader: Reader) -> None:
        for name, macro in DEFINERS[definer](reader).items():
            if definer in ("\\edef", "\\xdef"):
                macro = evolve(macro, body=self.expand(macro.body))
            self.next_is_global |= definer in ("\\gdef", "\\xdef")
            if not (definer.lower().startswith("\\provide") and name in self.macros):
                self._assign(name, macro)

    def _assign(self, name: str, macro: Macro) -> None:
        if self.scopes and not self.next_is_global:
            self.scopes[-1].setdefault(name, self.macros.get(name))
        self.macros[name], self.next_is_global = macro, False

    def _group(self, token: Token) -> None:
        if token.text in ("{", "\\begin", "\\begingroup"):
            self.scopes.append({})
            self._require_shallow(len(self.scopes), token)
        elif token.text in ("}", "\\end", "\\endgroup") and self.scopes:
            for name, macro in self.scopes.pop().items():
                self.macros.pop(name, None)
                self.macros.update({name: macro} if macro else {})

    def _require_shallow(self, depth: int, token: Token) -> None:
        if depth > limits.NESTING:
            raise UnreadableError(
                token.place, f"groups are beyond the limit on nesting, {limits.NESTING} deep"
            )

    def _environment(self, token: Token, reader: Reader) -> list[Token]:
        """Turn \\begin{name} into the one token `begin name`, unless the document defines it."""
        name = "".join(t.text for t in self.expand(reader.argument())).strip()
        marker = token._replace(text=f"{token.text[1:]} {name}")
        if marker.text in self.macros:
            self._call(self.macros[marker.text], marker, reader)
            return []
        self.in_preamble &= name != "document"
        if marker.text == "end document" and token.file == self.root:
            reader.stack.clear()
        self._group(token)
        return [marker]

    def _conditional(self, token: Token, reader: Reader) -> list[Token]:
        """Follow \\iftrue and \\iffalse. Of any other test both branches are read."""
        if token.text == "\\iffalse":
            if self._skip_branch(reader, token) == "\\else":
                self.conditions.append(True)
        elif token.text == "\\else" and self.conditions[-1:] == [True]:
            self._skip_branch(reader, token)
            self.conditions.pop()
        elif token.text == "\\fi":
            del self.conditions[-1:]
        elif token.text != "\\else":
            self.conditions.append(token.text == "\\iftrue")
            return [] if self.conditions[-1] else [token]
        return []

    def _skip_branch(self, reader: Reader, start: Token) -> str:
        depth = 0
        while reader.stack:
            text = reader.stack.pop().text
            if depth == 0 and text in ("\\else", "\\fi"):
                return text
            depth += _is_conditional(text) - (text == "\\fi")
        raise UnreadableError(start.place, "this conditional has no \\fi")

    def _input(self, token: Token, reader: Reader) -> None:
        package = token.text == "\\usepackage"
        reader.optional()
        words = reader.argument() if reader.peek() == "{" else self._bare_name(reader)
        name = "".join(t.text for t in self.expand(words)).strip().strip('"')
        choices = (
            [f"{part.strip()}.sty" for part in name.split(",")]
            if package
            else [f"{name}.tex", name]
        )
        paths = [self.folder / choice for choice in choices]
        try:
            inside = all(path.resolve().is_relative_to(self.folder.resolve()) for path in paths)
            found = [path for path in paths if inside and path.is_file()]
        except (OSError, ValueError, RuntimeError):
            inside, found = True, []
        if not inside and not package:
            reason = f"{name} is outside the document's folder, so it was not read"
            self.unread.append(Skipped(token.place, reason, name))
        elif not found and not package and not self.in_preamble:
            self.unread.append(Skipped(token.place, f"the input file {name} was not found", name))
        for path in reversed(found if package else found[:1]):
            data = read_bytes(str(path))
            self.inputs += 1
            self.input_bytes += len(data)
            if self.inputs > limits.INPUT_FILES or self.input_bytes > limits.FILE_BYTES:
                raise UnreadableError(
                    token.place,
                    f"{name} inputs itself, or the inputs are beyond the limit on number or size",
                )
            reader.push(tokenize(decode(data, str(path)), str(path)))
            self.low_water = 2**62

    @staticmethod
    def _bare_name(reader: Reader) -> list[Token]:
        words = reader.single()
        while reader.stack and reader.stack[-1].text[0] not in " \\{}":
            words.append(reader.stack.pop())
        return words
