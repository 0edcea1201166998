"""Keep in the text what a formula shows by its layout: fractions, roots, binomials and cases."""

import re
from collections.abc import Callable

from attrs import define

from ...model.documents import CLOSE, OPEN, OVER, STACK_CLOSE, STACK_OPEN
from .tokens import GAP, Reader, Token, commands, like

_INFIX = {"\\over": "\\frac", "\\choose": "\\binom", "\\brace": "\\stirling"}
_EDGES = ("$", *commands("( ) [ ]"))  # of a formula
_STACKS = re.compile(
    r"\\begin\{(?P<begin>[drl]?cases|[pB]?matrix)\}|\\begin\{array\}\{[lcr ]*\}"
    r"|\\end\{(?P<end>[drl]?cases|[pB]?matrix|array)\}"
)
FENCES = {"pmatrix": ("(", ")"), "psmallmatrix": ("(", ")"), "Bmatrix": ("\\{", "\\}")}


def _operand(token: Token, argument: list[Token]) -> list[Token]:
    text = argument[0].text if len(argument) == 1 else ""
    is_plain = text.isdigit() or (len(text) == 1 and text.isalpha())
    return argument if is_plain else like(token, OPEN, argument, CLOSE)


def _fraction(token: Token, reader: Reader) -> list[Token]:
    top, bottom = (_operand(token, reader.argument()) for _ in range(2))
    return like(token, [] if top[1:] else " ", top, OVER, bottom, [] if bottom[1:] else " ")


def _binomial(token: Token, reader: Reader) -> list[Token]:
    return like(token, " ", "binomial", OPEN, reader.argument(), ",", " ", reader.argument(), CLOSE)


def _stirling(token: Token, reader: Reader) -> list[Token]:
    return like(token, "\\{", reader.argument(), "\\atop", reader.argument(), "\\}")


def _general_fraction(token: Token, reader: Reader) -> list[Token]:
    left, right, rule, _, top, bottom = (reader.argument() for _ in range(6))
    if rule and rule[0].text == "0":
        return like(token, left, top, "\\atop", bottom, right)
    return like(token, left, "\\frac", "{", top, "}", "{", bottom, "}", right)


def _root(token: Token, reader: Reader) -> list[Token]:
    if index := reader.optional():
        return like(token, "\\root", OPEN, index, ",", " ", reader.argument(), CLOSE)
    return like(token, "√", OPEN, reader.argument(), CLOSE)


def _fence(token: Token, reader: Reader) -> list[Token]:
    r"""The dot of \right. is no full stop."""
    reader.skip(".")
    return []


REWRITERS: dict[str, Callable[[Token, Reader], list[Token]]] = {
    **dict.fromkeys(commands("frac tfrac dfrac cfrac nicefrac sfrac"), _fraction),
    **dict.fromkeys(commands("binom tbinom dbinom"), _binomial),
    **dict.fromkeys(commands("left right"), _fence),
    "\\stirling": _stirling,
    "\\genfrac": _general_fraction,
    "\\sqrt": _root,
    "\\substack": lambda token, reader: reader.argument(),
}


@define
class _Group:
    """Where its content starts, and where any infix command stands."""

    start: int
    infix: int | None = None


def with_prefixes(tokens: list[Token]) -> list[Token]:
    r"""Turn {a \over b} into {\frac{a}{b}}, and likewise \choose and \brace."""
    if not any(token.text in _INFIX for token in tokens):
        return tokens
    result, groups = list[Token](), [_Group(0)]
    for token in tokens:
        closes = token.text in ("}", "\\right") and len(groups) > 1
        if closes:
            _prefix(result, groups.pop())
        elif token.text in _EDGES or (token.text == GAP and len(groups) == 1):
            _prefix(result, groups[-1])
            groups[-1] = _Group(len(result) + 1)
        elif token.text in _INFIX:
            groups[-1].infix = len(result)
        elif token.text == "{":
            groups.append(_Group(len(result) + 1))
        elif token.text == "\\left":
            groups.append(_Group(len(result) + 2))
        result.append(token)
    _prefix(result, groups[-1])
    return result


def _prefix(tokens: list[Token], group: _Group) -> None:
    if group.infix is not None and group.infix >= group.start:
        command = tokens[group.infix]
        top, bottom = tokens[group.start : group.infix], tokens[group.infix + 1 :]
        tokens[group.start :] = like(command, _INFIX[command.text], "{", top, "}", "{", bottom, "}")


def with_stacks(text: str) -> str:
    """Mark the edges of cases and arrays, in text that is not a LaTeX document."""

    def edge(match: re.Match[str]) -> str:
        opening, closing = FENCES.get(match["begin"] or match["end"], ("", ""))
        return STACK_CLOSE + closing if match["end"] else opening + STACK_OPEN

    return _STACKS.sub(edge, text)
