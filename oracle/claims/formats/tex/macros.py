"""Expand a document's own macros and environments. Nothing is run."""

from pathlib import Path

from attrs import evolve

from ...model import limits
from ...model.documents import UnreadableError
from ..decoding import decode
from ..storage import Storage
from . import inputs
from .conditionals import BRANCH_ENDS, WITH_ARGUMENTS, Conditionals
from .definitions import DEFINERS, FROZEN, HIDDEN_BODY, Macro, Meanings
from .tokens import END_OF_FILE, Reader, Token, marker, require_shallow, texts, tokenize

# An environment's own commands, which the definition of another may use.
_AS_COMMANDS = {
    f"\\{end}{name}": f"{end or 'begin'} {name}"
    for name in ("tabular", "array", "longtable", "tabularx")
    for end in ("", "end")
}


class Expander:
    """The state of expansion in one document."""

    def __init__(self, storage: Storage, folder: Path) -> None:
        self.meanings = Meanings()
        self.conditionals = Conditionals(self.meanings, self.expand)
        self.inputs = inputs.Inputs(storage, folder, self.expand)
        self.produced = self.burst = self.depth = 0
        self.origin = Token("", "", 1)  # the call in the source that is being expanded
        self.low_water = 2**62
        self.next_is_global = self.preamble_only = False
        self.environment = ""  # the last to begin

    def learn(self, storage: Storage, file: str) -> list[Token]:
        """Take the macros of another file, up to any \\begin{document}, and give its tokens."""
        own = self.inputs.storage, self.inputs.folder
        self.inputs.storage, self.inputs.folder = storage, Path(file).parent
        self.inputs.bases = [self.inputs.folder]
        self.preamble_only = True
        tokens = self.run(decode(storage.read(Path(file)), file), file)
        self.inputs.storage, self.inputs.folder = own
        self.preamble_only = self.inputs.in_preamble = False
        self.inputs.only = None
        return tokens

    def run(self, text: str, file: str) -> list[Token]:
        """Expand one file."""
        self.low_water = 2**62
        return self.expand(tokenize(text, file))

    def expand(self, tokens: list[Token]) -> list[Token]:
        """Give the tokens that are left when every known macro is expanded."""
        self.depth += 1
        require_shallow(self.depth * 4, self.origin)
        reader, output, macros = Reader(tokens), list[Token](), self.meanings.macros
        while reader.stack:
            token = reader.stack.pop()
            if token.text in macros and token.text[0] == "\\":
                self._call(macros[token.text], token, reader)
                continue
            kept = [token]
            if token.text[0] in "\\{}" + FROZEN:
                kept = self._primitive(token._replace(text=token.text.lstrip(FROZEN)), reader)
            elif token.is_marker:
                kept = self._marker(token)
            if conditions := self.conditionals.conditions:
                kept = [t._replace(conditions=t.conditions | conditions) for t in kept]
            output += kept
        self.depth -= 1
        return output

    def _marker(self, token: Token) -> list[Token]:
        if token.text == END_OF_FILE:
            self.inputs.bases.pop()
        elif token.text.startswith("filecontents "):
            name, _, content = token.text.removeprefix("filecontents ").partition("\n")
            self.inputs.written[name] = tokenize(content, token.file, token.line + 1)
        else:
            return [token]
        return []

    def _call(self, macro: Macro, call: Token, reader: Reader) -> None:
        for text in macro.prefix:
            reader.skip(text)
        arguments = {f"#{i}": p.read(reader, call) for i, p in enumerate(macro.parameters, 1)}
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
            reader.stack.append(
                Token(text, call.file, call.line, token.conditions | call.conditions)
            )

    def _primitive(self, token: Token, reader: Reader) -> list[Token]:
        """Carry out one command, and give what stays of it."""
        text = token.text
        if text in DEFINERS:
            self._define(text, reader)
        elif text in ("\\let", "\\NewCommandCopy"):
            self._let(token, reader)
        elif text == "\\global":
            self.next_is_global = True
        elif text == "\\csname":
            reader.push(
                [token._replace(text="\\" + texts(self.expand(reader.until("\\endcsname"))))]
            )
        elif text == "\\expandafter":
            self._expand_after(reader)
        elif text in inputs.COMMANDS:
            # A guard against loading a file twice does not end its first loading.
            if not (text == "\\endinput" and self.conditionals.conditions):
                self.low_water = 2**62
                return self.inputs.carry_out(token, reader)
        elif text in ("\\begin", "\\end"):
            return self._environment(token, reader)
        elif text == HIDDEN_BODY:
            return self._hide(token, reader)
        elif text in _AS_COMMANDS:
            return [token._replace(text=_AS_COMMANDS[text])]
        elif not self._conditional(token, reader):
            self._group(token)
            return [token]
        return []

    def _conditional(self, token: Token, reader: Reader) -> bool:
        """Carry out a part of a conditional, if the token is one."""
        conditionals = self.conditionals
        if token.text in WITH_ARGUMENTS:
            reader.push(conditionals.rewritten(token, reader))
        elif token.text in BRANCH_ENDS:
            conditionals.end_branch(token, reader)
        elif token.text == "\\unless" and conditionals.starts_one(test := texts(reader.single())):
            if macro := self.meanings.macros.get(test):
                test = macro.text
            conditionals.start(token._replace(text=test), reader, negated=True)
        elif conditionals.starts_one(token.text):
            conditionals.start(token, reader)
            require_shallow(len(conditionals.open), token)
        else:
            return False
        return True

    def _define(self, definer: str, reader: Reader) -> None:
        for name, macro in DEFINERS[definer](reader).items():
            if definer in ("\\edef", "\\xdef"):
                macro = evolve(macro, body=self.expand(macro.body))
            self.next_is_global |= definer in ("\\gdef", "\\xdef")
            if not (definer.lower().startswith("\\provide") and name in self.meanings.macros):
                self._assign(name, macro)

    def _let(self, token: Token, reader: Reader) -> None:
        name = reader.word()
        reader.skip("=")
        value = texts(reader.single()) if token.text == "\\let" else reader.word()
        frozen = Macro([token._replace(text=FROZEN + (value or " "))])
        self._assign(name, self.meanings.macros.get(value) or frozen)

    def _assign(self, name: str, macro: Macro) -> None:
        self.meanings.assign(name, macro, is_global=self.next_is_global)
        self.next_is_global = False

    def _expand_after(self, reader: Reader) -> None:
        first, second = reader.single(), reader.single()
        text = texts(second)
        if text in self.meanings.macros:
            self._call(self.meanings.macros[text], second[0], reader)
        elif text in ("\\csname", "\\expandafter") or (
            text in BRANCH_ENDS and not self.conditionals.conditions
        ):
            self._primitive(second[0], reader)
        else:
            reader.push(second)
        reader.push(first)

    def _group(self, token: Token) -> None:
        if token.text in ("{", "\\begin", "\\begingroup"):
            self.meanings.scopes.append({})
            require_shallow(len(self.meanings.scopes), token)
        elif token.text in ("}", "\\end", "\\endgroup") and self.meanings.scopes:
            self.meanings.undo(self.meanings.scopes.pop())

    def _environment(self, token: Token, reader: Reader) -> list[Token]:
        """Turn \\begin{name} into the one token `begin name`, unless the document defines it."""
        name = texts(self.expand(reader.argument())).strip()
        edge = marker(token.text[1:], name, token)
        self.environment = name
        if macro := self.meanings.macros.get(edge.text):
            self._call(macro, edge, reader)
            return []
        if name == "document":
            self.inputs.in_preamble = False
            if token.text == "\\end" or self.preamble_only:
                self.inputs.leave(token._replace(line=0), reader)
                return []
        self._group(token)
        return [edge]

    def _hide(self, token: Token, reader: Reader) -> list[Token]:
        body = reader.environment_body(self.environment, token)
        has_digits = any(other.text.isdigit() for other in body)
        return [
            marker("note", f"LaTeX leaves out this {self.environment} environment", token)
        ] * has_digits
