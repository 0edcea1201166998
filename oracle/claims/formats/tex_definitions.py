"""Read the commands that define macros."""

from collections.abc import Callable

from attrs import frozen

from .tex_tokens import Reader, Token


@frozen
class Parameter:
    """One argument: a group, an optional one with a default, or all before a closing token."""

    default: list[Token] | None = None
    closing: str | None = None

    def read(self, reader: Reader) -> list[Token]:
        """Take the argument."""
        if self.closing:
            return reader.until(self.closing)
        given = reader.argument() if self.default is None else reader.optional()
        return list(self.default or ()) if given is None else given


@frozen
class Macro:
    """A definition. `prefix` holds the tokens that must follow its name."""

    body: list[Token]
    parameters: tuple[Parameter, ...] = ()
    prefix: tuple[str, ...] = ()


Definitions = dict[str, Macro]


def _signature(reader: Reader) -> tuple[Parameter, ...]:
    count = "".join(token.text for token in reader.optional() or ()).strip()
    default = reader.optional()
    number = int(count) if count in tuple("123456789") else 0
    return tuple(Parameter(None if index else default) for index in range(number))


def _command(reader: Reader) -> Definitions:
    reader.skip("*")
    name, parameters = reader.word(), _signature(reader)
    return {name: Macro(reader.argument(), parameters)}


def _environment(reader: Reader) -> Definitions:
    reader.skip("*")
    name, parameters = reader.word(), _signature(reader)
    return {
        f"begin {name}": Macro(reader.argument(), parameters),
        f"end {name}": Macro(reader.argument()),
    }


def _document_command(reader: Reader) -> Definitions:
    name, specification, body = reader.word(), Reader(reader.argument()), reader.argument()
    parameters = []
    while letter := specification.single():
        if letter[0].text in ("m", "o", "O"):
            defaults = {"m": None, "o": list[Token]()}
            parameters.append(
                Parameter(
                    defaults[letter[0].text] if letter[0].text != "O" else specification.argument()
                )
            )
        elif letter[0].text not in "+!":
            return {}  # left undefined, it shows in any cell that uses it
    return {name: Macro(body, tuple(parameters))}


def _operator(reader: Reader) -> Definitions:
    reader.skip("*")
    return {reader.word(): Macro(reader.argument())}


def _paired_delimiter(reader: Reader) -> Definitions:
    name, left, right = reader.word(), reader.argument(), reader.argument()
    return {name: Macro([*left, Token("#1", "", 0), *right], (Parameter(),))}


def _def(reader: Reader) -> Definitions:
    name, prefix = reader.word(), list[str]()
    parameters: list[Parameter] = []
    for token in reader.until("{"):
        if token.text[0] == "#":
            parameters.append(Parameter())
        elif not parameters:
            prefix.append(token.text)
        elif parameters[-1].closing is None:
            parameters[-1] = Parameter(closing=token.text)
    return {name: Macro(reader.until("}"), tuple(parameters), tuple(prefix))}


def _conditional(reader: Reader) -> Definitions:
    name = reader.word()

    def setting(value: str) -> Macro:
        return Macro([Token(text, "", 0) for text in ("\\let", name, f"\\if{value}")])

    switches = {f"\\{name[3:]}{value}": setting(value) for value in ("true", "false")}
    return switches | {name: Macro([Token("\\iffalse", "", 0)])}


DEFINERS: dict[str, Callable[[Reader], Definitions]] = {
    f"\\{name}": definer
    for names, definer in (
        ("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd", _command),
        ("newenvironment renewenvironment", _environment),
        ("NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand", _document_command),
        ("ProvideDocumentCommand NewExpandableDocumentCommand", _document_command),
        ("DeclareMathOperator", _operator),
        ("DeclarePairedDelimiter", _paired_delimiter),
        ("def gdef edef xdef", _def),
        ("newif", _conditional),
    )
    for name in names.split()
}
