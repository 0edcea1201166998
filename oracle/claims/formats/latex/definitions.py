"""Read the commands that define macros."""

from collections.abc import Callable

from attrs import Factory, define, frozen

from ..tex.tokens import Reader, Token, texts

FROZEN = "\0"  # marks a command that \let saved before any redefinition
HIDDEN_BODY = "\\comment"  # it hides the rest of the environment that it begins


@frozen
class Parameter:
    """One argument: a group, an optional one with a default, all before closing tokens, a star,
    or the body of an environment."""

    default: list[Token] | None = None
    closing: tuple[str, ...] = ()
    star: bool = False
    body_of: str | None = None

    def read(self, reader: Reader, call: Token, *, is_long: bool = True) -> list[Token] | None:
        """Take the argument, or give None if what should close it does not come."""
        if self.body_of:
            return reader.environment_body(self.body_of)
        if self.star:
            return [call._replace(text="*")] if reader.skip("*") else []
        if self.closing:
            first, *rest = self.closing
            given = reader.until(first, "".join(rest), is_long=is_long)
            for text in rest if given is not None else ():
                reader.skip(text)
            return given
        if self.default is None:
            return [] if reader.peek() == "\\par" else reader.argument()
        given = reader.optional()
        return list(self.default) if given is None else given


@frozen
class Macro:
    """A definition. `prefix` holds the tokens that must follow its name."""

    body: list[Token]
    parameters: tuple[Parameter, ...] = ()
    prefix: tuple[str, ...] = ()
    is_long: bool = False  # whether an argument may run on to a closer in another paragraph

    @property
    def text(self) -> str:
        """Its body, as it was written."""
        return texts(self.body).lstrip(FROZEN)

    @property
    def meaning(self) -> tuple[str, int]:
        """Equal for macros that expand alike, wherever they were defined."""
        return self.text, len(self.parameters)


def _macro(*words: str) -> Macro:
    return Macro([Token(word, "", 0) for word in words])


def switch(test: str) -> Macro:
    """Make the macro behind a \\newif."""
    return _macro(test)


MacroDefinitions = dict[str, Macro]
Replaced = dict[str, Macro | None]


@define
class Meanings:
    """The macros in force, and what each open group or undecided branch has replaced."""

    macros: MacroDefinitions = Factory(lambda: {"begin comment": _macro(HIDDEN_BODY)})
    scopes: list[Replaced] = Factory(list)
    watchers: list[Replaced] = Factory(list)

    def assign(self, name: str, macro: Macro, *, is_global: bool) -> None:
        """Define a macro, in the open group or for good."""
        for replaced in self.watchers[-1:] + ([] if is_global else self.scopes[-1:]):
            replaced.setdefault(name, self.macros.get(name))
        self.macros[name] = macro

    def undo(self, replaced: Replaced) -> Replaced:
        """Put back what was replaced, and give what stood in its place."""
        current = {name: self.macros.pop(name, None) for name in replaced}
        self.macros.update({name: macro for name, macro in replaced.items() if macro})
        return current


def _signature(reader: Reader) -> tuple[Parameter, ...]:
    count = texts(reader.optional() or []).strip()
    default = reader.optional()
    number = int(count) if count in tuple("123456789") else 0
    return tuple(Parameter(None if index else default) for index in range(number))


def _command(reader: Reader) -> MacroDefinitions:
    reader.skip("*")
    name, parameters = reader.word(), _signature(reader)
    return {name: Macro(reader.argument(), parameters)}


def _environment(reader: Reader) -> MacroDefinitions:
    reader.skip("*")
    name, parameters = reader.word(), _signature(reader)
    return {
        f"begin {name}": Macro(reader.argument(), parameters),
        f"end {name}": Macro(reader.argument()),
    }


def _specified(name: str, specification: Reader) -> tuple[Parameter, ...] | None:
    """Read the arguments as xparse gives them, or give None for a kind that is not known."""
    parameters = []
    while letter := texts(specification.single()):
        if letter in "moO":
            default = None if letter == "m" else specification.argument() if letter == "O" else []
            parameters.append(Parameter(default))
        elif letter in "sb":
            parameters.append(
                Parameter(star=letter == "s", body_of=name if letter == "b" else None)
            )
        elif letter not in "+!":
            return None  # left undefined, it shows wherever it is used
    return tuple(parameters)


def _document_command(reader: Reader) -> MacroDefinitions:
    name = reader.word()
    parameters, body = _specified(name, Reader(reader.argument())), reader.argument()
    return {} if parameters is None else {name: Macro(body, parameters)}


def _document_environment(reader: Reader) -> MacroDefinitions:
    name = reader.word()
    parameters = _specified(name, Reader(reader.argument()))
    start, end = reader.argument(), reader.argument()
    if parameters is None:
        return {}
    if any(token.text[0] == "#" for token in end) and not any(p.body_of for p in parameters):
        # The end uses the arguments, so the whole must be expanded at once.
        parameters += (Parameter(body_of=name),)
        start = [*start, Token(f"#{len(parameters)}", "", 0)]
    if any(parameter.body_of for parameter in parameters):
        return {f"begin {name}": Macro(start + end, parameters)}
    return {f"begin {name}": Macro(start, parameters), f"end {name}": Macro(end)}


def _environment_with_body(reader: Reader) -> MacroDefinitions:
    name, parameters = reader.word(), _signature(reader)
    last = f"#{len(parameters) + 1}"
    body = [t._replace(text=last) if t.text == "\\BODY" else t for t in reader.argument()]
    return {f"begin {name}": Macro(body, (*parameters, Parameter(body_of=name)))}


def _excluded(reader: Reader) -> MacroDefinitions:
    return {f"begin {reader.word()}": _macro(HIDDEN_BODY)}


def _included(reader: Reader) -> MacroDefinitions:
    name = reader.word()
    return {f"begin {name}": _macro(), f"end {name}": _macro()}


def _special_comment(reader: Reader) -> MacroDefinitions:
    name = reader.word()
    return {f"begin {name}": Macro(reader.argument()), f"end {name}": Macro(reader.argument())}


def _tabularray(reader: Reader) -> MacroDefinitions:
    name = reader.word()
    return {f"{edge} {name}": _macro(f"{edge} tblr") for edge in ("begin", "end")}


def _column_type(reader: Reader) -> MacroDefinitions:
    name, parameters = reader.word(), _signature(reader)
    return {f"column {name}": Macro(reader.argument(), parameters)}


def _operator(reader: Reader) -> MacroDefinitions:
    reader.skip("*")
    return {reader.word(): Macro(reader.argument())}


def _paired_delimiter(reader: Reader) -> MacroDefinitions:
    name, left, right = reader.word(), reader.argument(), reader.argument()
    sizing = Parameter(star=True), Parameter(default=[])
    return {name: Macro([*left, Token("#3", "", 0), *right], (*sizing, Parameter()))}


def _def(reader: Reader) -> MacroDefinitions:
    name, prefix = reader.word(), list[str]()
    parameters: list[Parameter] = []
    for token in (head := reader.until("{", is_long=False)) or ():
        if token.text[0] == "#":
            parameters.append(Parameter())
        elif not parameters:
            prefix.append(token.text)
        else:
            parameters[-1] = Parameter(closing=(*parameters[-1].closing, token.text))
    body = None if head is None else reader.until("}")
    return {} if body is None else {name: Macro(body, tuple(parameters), tuple(prefix))}


def _conditional(reader: Reader) -> MacroDefinitions:
    """Read \\newif\\ifdraft, or the \\newtoggle{draft} of a package."""
    name = reader.word().removeprefix("\\if")
    setters = {
        f"\\{name}{x}": _macro("\\let", f"\\if{name}", f"\\if{x}") for x in ("true", "false")
    }
    return setters | {f"\\if{name}": switch("\\iffalse")}


def _setting(value: str | None) -> Callable[[Reader], MacroDefinitions]:
    """Read \\toggletrue{draft}, or with no value here, \\setboolean{draft}{true}."""
    return lambda reader: {f"\\if{reader.word()}": switch(f"\\if{value or reader.word().lower()}")}


DEFINERS: dict[str, Callable[[Reader], MacroDefinitions]] = {
    f"\\{name}": definer
    for names, definer in (
        ("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd", _command),
        ("newenvironment renewenvironment", _environment),
        ("NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand", _document_command),
        ("ProvideDocumentCommand NewExpandableDocumentCommand", _document_command),
        ("DeclareMathOperator", _operator),
        ("DeclarePairedDelimiter", _paired_delimiter),
        ("def gdef edef xdef", _def),
        ("newif newtoggle providetoggle newbool providebool newboolean", _conditional),
        ("toggletrue booltrue", _setting("true")),
        ("togglefalse boolfalse", _setting("false")),
        ("settoggle setbool setboolean", _setting(None)),
        ("NewDocumentEnvironment RenewDocumentEnvironment", _document_environment),
        ("DeclareDocumentEnvironment ProvideDocumentEnvironment", _document_environment),
        ("NewEnviron RenewEnviron", _environment_with_body),
        ("excludecomment excludeversion", _excluded),
        ("includecomment includeversion", _included),
        ("specialcomment", _special_comment),
        ("NewTblrEnviron", _tabularray),
        ("newcolumntype", _column_type),
    )
    for name in names.split()
}
