"""Parse the formula that starts at some token, by the grammar in notation.lark."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

import lark
from attrs import frozen

from .tokens import Token, at

_LONGEST = 40  # tokens
_SIZE_OF = ("#", "dim", "card", "ord")
_FUNCTION = re.compile("[a-jρCDE]")  # the later small letters are variables
_MARKS = {"|": "_BAR", ")": "_CLOSE", ",": "_COMMA", "/": "_OVER", "∖": "_WITHOUT"}
_MARKS |= {"⟨": "_LANGLE", "⟩": "_RANGLE", "+": "SIGN", "-": "SIGN"}


@frozen
class Term:
    """A head with its scripts and arguments. The head of |x| is |, and likewise /, ∖ and ⟨."""

    head: Token
    sub: str = ""
    sup: str = ""
    arguments: tuple[Term, ...] = ()


def _operator(mark: str, *arguments: Term) -> Term:
    return Term(Token("MARK", mark), arguments=arguments)


class _Terms(lark.Transformer[lark.Token, Term]):
    def named(self, parts: list[Any]) -> Term:
        scripts = [part for part in parts if isinstance(part, lark.Token)]
        sub, sup = ("".join(s.value.text for s in scripts if s.type == x) for x in ("SUB", "SUP"))
        return Term(parts[0].value, sub, sup, parts[-1] if isinstance(parts[-1], tuple) else ())

    def arguments(self, parts: list[Term]) -> tuple[Term, ...]:
        return tuple(parts)

    def parameter(self, parts: list[Any]) -> Term:
        texts = (part.head.text if isinstance(part, Term) else part.value.text for part in parts)
        return Term(Token("NUMBER", "".join(texts)))

    def size(self, parts: list[Any]) -> Term:
        return _operator("|", parts[-1])

    def quotient(self, parts: list[Term]) -> Term:
        return _operator("/", *parts)

    def difference(self, parts: list[Term]) -> Term:
        return _operator("∖", *parts)

    def generated(self, parts: list[Term]) -> Term:
        return _operator("⟨", *parts)


class _Given(lark.lexer.Lexer):
    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, tokens: list[lark.Token]) -> Iterator[lark.Token]:  # type: ignore[override]
        return iter(tokens)


@cache
def _parser() -> Any:
    grammar = files(__package__).joinpath("notation.lark").read_text(encoding="utf-8")
    return lark.Lark(grammar, parser="lalr", lexer=_Given, transformer=_Terms())


def _terminal(tokens: list[Token], place: int) -> str | None:
    token = tokens[place]
    if token.key in _SIZE_OF:
        return "SIZE_OF"
    if token.kind in ("WORD", "FAMILY", "QUANTITY"):
        return "NAME"
    if token.kind != "MARK":
        return token.kind
    if token.text == "(":
        return "_OPEN" if not token.spaced or _opens_arguments(tokens, place) else None
    return "SUP" if token.text == "*" else _MARKS.get(token.text)


def _opens_arguments(tokens: list[Token], place: int) -> bool:
    """After a space, a bracket is an aside, unless it follows a short head or holds one letter."""
    head = next((t for t in reversed(tokens[max(place - 3, 0) : place]) if t.kind == "WORD"), None)
    is_function = head is not None and (_FUNCTION.fullmatch(head.text) or head.key in _SIZE_OF)
    return bool(is_function) or (
        len(at(tokens, place + 1).text) == 1 and at(tokens, place + 2).text == ")"
    )


def term_at(tokens: list[Token], start: int) -> tuple[Term, int] | None:
    """Give the longest formula that starts here, and where it ends. A lone word is none."""
    first = _terminal(tokens, start)
    second = _terminal(tokens, start + 1) if start + 1 < len(tokens) else None
    if first not in ("_BAR", "SIZE_OF") and (
        first != "NAME" or second not in ("SUB", "SUP", "_OPEN")
    ):
        return None
    fed: list[lark.Token] = []
    for place in range(start, min(start + _LONGEST, len(tokens))):
        if (kind := _terminal(tokens, place)) is None:
            break
        fed.append(lark.Token(kind, tokens[place], start_pos=len(fed)))
    while len(fed) > 1:
        try:
            return _parser().parse(fed), start + len(fed)
        except lark.UnexpectedToken as error:
            stop = len(fed) - 1 if error.token.type == "$END" else error.token.start_pos
            del fed[stop:]
    return None
