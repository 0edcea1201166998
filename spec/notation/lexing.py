"""Cut the text of a diagram into points and brackets, and show where a fault lies."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_PRIME = r"(?:['′’‘ʹʼ´`＇]|\^\s*\\prime|\^\s*\{\s*(?:\\prime|')\s*\})"
_TOKEN = re.compile(
    rf"""(?P<point>(?P<minus>[-−–—‐‑‒﹣－]\s*)?(?P<digits>[0-9]+)(?P<prime>{_PRIME})?)
    |(?P<space>[\s$~\ufeff\u200b]+|\\[,;:!\ ()\[\]]|\\(?:[bB]igg?[lr]?|left|right|q?quad)\b)
    |(?P<open>\\?\{{|\\lbrace\b|[\[(])|(?P<close>\\?\}}|\\rbrace\b|[\])])
    |(?P<and>and\b|\\(?:text|textrm|mathrm|mbox|hbox)\s*\{{[\s~]*and[\s~]*\}})
    |(?P<comma>,)|(?P<bar>\||\\mid\b)|(?P<range>\.\.(?!\.))|(?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_MOST_DIGITS = 18
_MOST_IN_RANGES = 1_000_000  # points


class Token(NamedTuple):
    """A point, a bracket or a separator, and where it starts."""

    kind: str
    place: int
    text: str
    point: int = 0


def tokens_of(text: str, start: int, end: int) -> list[Token]:
    """Give the tokens of a part of the text, with GAP's ranges written out."""
    result: list[Token] = []
    source = _tokens(text, start, end)
    for token in source:
        if token.kind == "range":
            result += _rest_of_range(text, result, token, next(source, token))
        else:
            result.append(token)
    return result


def _rest_of_range(text: str, before: list[Token], dots: Token, last: Token) -> list[Token]:
    """Continue [first .. last] or [first, second .. last]."""
    kinds = [token.kind for token in before[-4:]]
    has_step = kinds == ["open", "point", "comma", "point"]
    if last.kind != "point" or not (has_step or kinds[-2:] == ["open", "point"]):
        raise fault(text, dots.place, "a range is written [1 .. 3] or [-1, -2 .. -3]")
    reached = before[-1].point
    step = reached - before[-3].point if has_step else 1
    if not step or (last.point - reached) % step or (last.point - reached) // step < 0:
        raise fault(text, dots.place, f"steps of {step} do not lead to {last.point}")
    points = range(reached + step, last.point + step, step)
    if len(before) + len(points) > _MOST_IN_RANGES:
        raise fault(text, dots.place, f"the range is beyond the limit of {_MOST_IN_RANGES:,}")
    return [last._replace(point=point) for point in points]


def _tokens(text: str, start: int, end: int) -> Iterator[Token]:
    for match in _TOKEN.finditer(text, start, end):
        kind, place = str(match.lastgroup), match.start()
        if kind == "other":
            raise fault(text, place, _unexpected(text, place))
        if kind == "point":
            if match["minus"] and match["prime"]:
                raise fault(text, place, "a point takes a minus sign or a prime, not both")
            if len(match["digits"]) > _MOST_DIGITS:
                raise fault(text, place, "this point is too large")
            sign = -1 if match["minus"] or match["prime"] else 1
            yield Token(kind, place, match[0], sign * int(match["digits"]))
        elif kind != "space":
            yield Token(kind, place, match[0])


def _unexpected(text: str, place: int) -> str:
    if text[place : place + 5].lower().startswith(("true", "false")):
        return "a point must be an integer, not a boolean"
    return f"unexpected {text[place]!r}: a point must be an integer, such as 3, -3 or 3′"


def fault(text: str, place: int, cause: str) -> ValueError:
    """Show the cause above the line of text, with a caret under the character."""
    line_start = text.rfind("\n", 0, place) + 1
    first = max(line_start, place - 40)
    shown = text[first : place + 30].partition("\n")[0]
    shown = "".join(character if character.isprintable() else " " for character in shown)
    where = f"character {place - line_start + 1}"
    if "\n" in text.strip():
        line = text.count("\n", 0, place) + 1
        where = f"line {line}, {where}"
    return ValueError(f"{cause}, at {where}\n  {shown}\n  {' ' * (place - first)}^")
