"""Expand a document's own macros and environments. Nothing is run."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from attrs import evolve, frozen

from ...model import limits
from ...model.documents import Cell, Document
from ...model.reasons import Why
from ..decoding import decode
from ..files import Storage
from ..tex.tokens import (
    DAMAGE,
    END_OF_FILE,
    IGNORED,
    Reader,
    Token,
    balanced,
    marker,
    numbers_among,
    remark,
    texts,
    tokenize,
    too_deep,
)
from . import inputs
from .conditionals import BRANCH_ENDS, WITH_ARGUMENTS, Conditionals
from .definitions import DEFINERS, FROZEN, HIDDEN_BODY, Macro, Meanings

_MOST_MISSES = 20  # each may search a whole paragraph, so then the macro is left as it stands
_PRIMITIVE = "\\{}" + FROZEN
# An environment's own commands, which the definition of another may use.
_AS_COMMANDS = {
    f"\\{end}{name}": f"{end or 'begin'} {name}"
    for name in ("tabular", "array", "longtable", "tabularx")
    for end in ("", "end")
}


class _RunawayError(Exception):
    """An expansion does not end."""


@frozen
class _Call:
    """A call in the source, with what is needed to take its expansion back."""

    token: Token
    arguments: list[list[Token]]
    waiting: int  # tokens after it
    printed: int  # tokens before it
    conditionals: int


class Expander:
    """The state of expansion in one document."""

    def __init__(self, storage: Storage, folder: Path, document: Document) -> None:
        self.document, self.meanings = document, Meanings()
        self.conditionals = Conditionals(self.meanings, self.expand, self.discard)
        self.inputs = inputs.Inputs(storage, folder, self.expand, document)
        self.outputs: list[list[Token]] = []  # of the expansions that are under way
        self.origin: _Call | None = None
        self.produced = self.burst = 0
        self.allowance = limits.TOKENS_FROM_ONE_MACRO  # each runaway halves it
        self.misses = Counter[str]()  # how often each macro's argument has had no end
        self.prefixes: set[str] = set()  # of the next definition
        self.environment = ""  # the last to begin

    def discard(self, tokens: Iterable[Token]) -> None:
        """Account for tokens that LaTeX does not print."""
        self.document.accounted += numbers_among(tokens)

    def learn(self, storage: Storage, file: str) -> list[Token]:
        """Take the macros of another file, up to any \\begin{document}, and give its tokens."""
        own = self.inputs.storage, self.inputs.folder
        self.inputs.storage, self.inputs.folder = storage, Path(file).parent
        self.inputs.preamble_only = True
        tokens = self.run(decode(storage.read(Path(file)), file), file)
        self.inputs.storage, self.inputs.folder = own
        self.inputs.preamble_only = self.inputs.in_preamble = False
        self.inputs.only = None
        return tokens

    def run(self, text: str, file: str) -> list[Token]:
        """Expand one file. A call that runs away is left opaque, with its arguments."""
        reader, output = Reader(self.inputs.start(text, file)), list[Token]()
        self.origin = None
        while reader.stack:
            self.outputs = [output]
            try:
                self._expand(reader, output)
            except _RunawayError:
                self._take_back(reader, output)
        return output

    def expand(self, tokens: list[Token]) -> list[Token]:
        """Give the tokens that are left when every known macro is expanded."""
        if len(self.outputs) > limits.NESTING // 4:
            raise _RunawayError
        self.outputs.append([])
        self._expand(Reader(tokens), self.outputs[-1])
        return self.outputs.pop()

    def _expand(self, reader: Reader, output: list[Token]) -> None:
        macros, conditionals = self.meanings.macros, self.conditionals
        while reader.stack:
            token = reader.stack.pop()
            kept = [token]
            if token.text[0] == "\\" and token.text in macros:
                kept = self._call(macros[token.text], token, reader)
            elif token.text[0] in _PRIMITIVE:
                kept = self._primitive(token._replace(text=token.text.lstrip(FROZEN)), reader)
            elif token.text.startswith((END_OF_FILE, "filecontents ")):
                kept = self._file_marker(token)
            if conditionals.branches:
                kept = [t._replace(branches=t.branches | conditionals.branches) for t in kept]
            output += kept

    def _take_back(self, reader: Reader, output: list[Token]) -> None:
        call, self.origin = self.origin, None
        self.allowance = max(self.allowance // 2, 1000)
        if call is None:  # the source itself nests too deeply
            output.append(too_deep(output[-1] if output else Token("", self.document.file, 1)))
            return
        del reader.stack[call.waiting :], output[call.printed :]
        self.conditionals.abandon(call.conditionals)
        output += [remark(DAMAGE, Why.RUNAWAY(call.token.text), call.token), call.token]
        for argument in reversed(call.arguments):
            reader.push([call.token._replace(text="{"), *argument, call.token._replace(text="}")])

    def _file_marker(self, token: Token) -> list[Token]:
        if token.text == END_OF_FILE:
            del self.inputs.open[max(len(self.inputs.open) - 1, 1) :]
        else:
            name, _, content = token.text.removeprefix("filecontents ").partition("\n")
            self.inputs.written[name] = balanced(tokenize(content, token.file, token.line + 1))
            self.document.accounted.append(Cell(content, token.place))
        return []

    def _call(self, macro: Macro, call: Token, reader: Reader) -> list[Token]:
        """Put a macro's expansion in front of the reader. If that cannot be done, keep the call."""
        if self.produced > limits.TOKENS_FROM_ALL_MACROS or self.misses[call.text] > _MOST_MISSES:
            return [call]
        for text in macro.prefix:
            reader.skip(text)
        given: list[list[Token]] = []
        for parameter in macro.parameters:
            if (argument := parameter.read(reader, call, is_long=macro.is_long)) is None:
                self.misses[call.text] += 1
                reader.push([token for argument in given for token in argument])
                return [call]
            given.append(argument)
        arguments = {f"#{number}": argument for number, argument in enumerate(given, 1)}
        if len(self.outputs) == 1 and (not self.origin or len(reader.stack) < self.origin.waiting):
            sizes = len(reader.stack), len(self.outputs[0]), len(self.conditionals.open)
            self.origin, self.burst = _Call(call, given, *sizes), 0
        size = 1 + sum(len(arguments.get(token.text, "1")) for token in macro.body)
        self.burst += size
        self.produced += size
        if self.burst > self.allowance or self.produced > limits.TOKENS_FROM_ALL_MACROS:
            raise _RunawayError
        self._substitute(macro, call, arguments, reader)
        return []

    def _substitute(
        self, macro: Macro, call: Token, arguments: dict[str, list[Token]], reader: Reader
    ) -> None:
        used = {token.text for token in macro.body} if arguments else set()
        if call.text not in used:  # a macro that calls itself may be eating the text
            self.discard(token for name in arguments.keys() - used for token in arguments[name])
        for token in reversed(macro.body):
            if token.text in arguments:
                reader.push(arguments[token.text])
                continue
            text = "#" if token.text == "##" else token.text
            if text == "#" and reader.stack and reader.stack[-1].text[0].isdigit():
                text += reader.single()[0].text  # ##1 in a nested definition
            branches = token.branches | call.branches
            reader.stack.append(Token(text, call.file, call.line, branches, token.reason))

    def _primitive(self, token: Token, reader: Reader) -> list[Token]:
        """Carry out one command, and give what stays of it."""
        text = token.text
        if text in DEFINERS:
            self._define(text, reader)
        elif text in ("\\let", "\\NewCommandCopy"):
            self._let(token, reader)
        elif text in ("\\global", "\\long"):
            self.prefixes.add(text)
        elif text == "\\futurelet":
            name, first, second = reader.single(), reader.single(), reader.single()
            reader.push([token._replace(text="\\let"), *name, *second, *first, *second])
        elif text == "\\csname":
            name = self.expand(reader.until("\\endcsname", is_long=False) or [])
            reader.push([token._replace(text="\\" + texts(name))])
        elif text == "\\expandafter":
            self._expand_after(reader)
        elif text in inputs.COMMANDS:
            # A guard against loading a file twice does not end its first loading.
            if not (text == "\\endinput" and self.conditionals.branches):
                self.origin = None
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
        else:
            return False
        return True

    def _define(self, definer: str, reader: Reader) -> None:
        is_in_the_source = not self.origin or len(reader.stack) <= self.origin.waiting
        for name, macro in DEFINERS[definer](reader).items():
            if is_in_the_source:
                self.discard(macro.body)
            macro = evolve(macro, is_long="\\long" in self.prefixes)
            if definer in ("\\edef", "\\xdef"):
                macro = evolve(macro, body=self.expand(macro.body))
            if definer in ("\\gdef", "\\xdef"):
                self.prefixes.add("\\global")
            if not (definer.lower().startswith("\\provide") and name in self.meanings.macros):
                self._assign(name, macro)

    def _let(self, token: Token, reader: Reader) -> None:
        name = reader.word()
        reader.skip("=")
        value = texts(reader.single()) if token.text == "\\let" else reader.word()
        frozen = Macro([token._replace(text=FROZEN + (value or " "))])
        self._assign(name, self.meanings.macros.get(value) or frozen)

    def _assign(self, name: str, macro: Macro) -> None:
        self.meanings.assign(name, macro, is_global="\\global" in self.prefixes)
        self.prefixes.clear()

    def _expand_after(self, reader: Reader) -> None:
        first, second = reader.single(), reader.single()
        text = texts(second)
        if text in self.meanings.macros:
            reader.push(self._call(self.meanings.macros[text], second[0], reader))
        elif text in ("\\csname", "\\expandafter") or (
            text in BRANCH_ENDS and not self.conditionals.branches
        ):
            self._primitive(second[0], reader)
        else:
            reader.push(second)
        reader.push(first)

    def _group(self, token: Token) -> None:
        if token.text in ("{", "\\begin", "\\begingroup"):
            self.meanings.scopes.append({})
        elif token.text in ("}", "\\end", "\\endgroup") and self.meanings.scopes:
            self.meanings.undo(self.meanings.scopes.pop())

    def _environment(self, token: Token, reader: Reader) -> list[Token]:
        """Turn \\begin{name} into the one token `begin name`, unless the document defines it."""
        name = texts(self.expand(reader.argument())).strip() if reader.peek() == "{" else "?"
        edge = marker(token.text[1:], name, token)
        self.environment = name
        if macro := self.meanings.macros.get(edge.text):
            return self._call(macro, edge, reader)
        if name == "document":
            self.inputs.in_preamble = False
            if token.text == "\\end" or self.inputs.preamble_only:
                self.inputs.leave(token._replace(line=0), reader)
                return []
        self._group(token)
        return [edge]

    def _hide(self, token: Token, reader: Reader) -> list[Token]:
        if (body := reader.environment_body(self.environment)) is None:
            return [token]  # it is a package's command, and begins no environment
        self.discard(body)
        reason = Why.LEFT_OUT(f"this {self.environment} environment")
        return [remark(IGNORED, reason, token)] if numbers_among(body) else []
