"""Read the number in a cell, and know when it has been rounded."""

import re
import unicodedata
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from ...support.digits import from_digits
from ..formats.tex.text import plain_text
from ..model.assertions import Number
from ..model.documents import Cell
from ..model.reasons import Obstacle, Why
from .grammar import LABELS, rewritten
from .tokens import Token, at
from .words import Words

SPREADSHEET_DIGITS = 15

_PLAIN = re.compile("0|[1-9][0-9]{0,14}")
_HALF = re.compile(r"[0-9]{0,17}[13579]/2|[0-9]{1,17}\.5")
_NUMERIC = re.compile("[-−+≈~(]? ?[0-9][^a-df-wzA-DF-Z]*")
_NOTHING = re.compile(r"[-‐‑‒–—―−.…·⋅⋯⋮⋱•\s]*")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}([, '’_.])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
)
_SCIENTIFIC = re.compile(
    r"([0-9]+)(?:[.,]([0-9]*))? ?(?:[eE]|[×x*·⋅] ?10\^[({]?)\+?([0-9]{1,5})[)}]?"
)
_SUPERSCRIPTS = re.compile("[⁰¹²³⁴-⁹ᵃᵇᶜᵈ]+")
# A raised 1 leaves the value alone, be it a mark or a power. A raised 2 could be either.
_FOOTNOTE = re.compile(r"(?<=[0-9]) ?(?:\^\{?\(?[a-d1]\)?\}?|\^?\{?[*†‡§]+\}?)$")

_WORD_VALUES = {
    "a": 1,
    **{word: n for n, word in enumerate(f"{Words.UNIT.value} {Words.TEEN.value}".split(), 1)},
    **{word: 10 * n for n, word in enumerate(Words.TENS.value.split(), 2)},
}


@lru_cache(maxsize=4096)
def tidy(text: str) -> str:
    """Strip markup and unusual spaces and digits."""
    if text.isascii() and text.isdigit():
        return text
    text = _SUPERSCRIPTS.sub(lambda match: "^" + match[0], plain_text(text))
    text = " ".join(unicodedata.normalize("NFKC", text).replace("\u200b", "").split())
    # Spreadsheets are made to keep digits as text by '123 and ="123".
    return re.sub(r'^(?:\'(?=[0-9])|="(?=.*"$))(.*?)"?$', r"\1", text)


def claims_nothing(text: str) -> bool:
    """Decide whether a cell is blank, or holds only dashes or dots."""
    return not text or (not text[0].isalnum() and bool(_NOTHING.fullmatch(tidy(text))))


def looks_numeric(text: str) -> bool:
    """Decide whether a cell is meant as a number, readable or not."""
    return bool(_PLAIN.fullmatch(text) or _NUMERIC.fullmatch(_FOOTNOTE.sub("", tidy(text))))


def starts_as_number(text: str) -> bool:
    """Decide whether a cell is a number, perhaps with a remark, as in "40 (by hand)"."""
    return looks_numeric(text) or bool(re.match(r"[0-9][0-9,]*(?:$| |\\)", tidy(text)))


def is_grouped(text: str) -> bool:
    """Decide whether digits are in the groups of one long number."""
    return bool(_GROUPED.fullmatch(text))


def whole_number(text: str) -> int | None:
    """Give a cell's value, if it is an exact natural number."""
    try:
        number = read_number(text, dot_groups=True)
    except Obstacle:
        return None
    return number.value if number.unit == 1 and number.value >= 0 else None


def read_number(text: str, *, floating: bool = False, dot_groups: bool = False) -> Number:
    """Read an integer, or raise an Obstacle.

    >>> read_number("17 827").value, read_number("9.0828E+14").unit
    (17827, 10000000000)
    """
    if _PLAIN.fullmatch(text):
        return Number(int(text), text)
    shown = tidy(text)
    body = shown if _SCIENTIFIC.fullmatch(shown) else _FOOTNOTE.sub("", shown)
    sign = -1 if body.startswith(("-", "−")) else 1
    body = body[1:].lstrip() if body.startswith(("-", "−", "+")) else body
    if match := _SCIENTIFIC.fullmatch(body):
        digits, shift = match[1] + (match[2] or ""), int(match[3]) - len(match[2] or "")
        if shift >= 0:
            return _rounded(sign, digits + "0" * shift, shown, shift, floating=True)
        body = f"{digits[:shift]}.{digits[shift:]}0000"
    grouped = _GROUPED.fullmatch(body)
    if grouped and body.count(".") == 1 and not dot_groups:
        raise Obstacle(Why.DOT(shown))
    if not grouped and (match := re.fullmatch(r"(.*[0-9])([.,])0+", body)):
        if match[2] not in match[1]:
            body, floating = match[1], True
            grouped = _GROUPED.fullmatch(body)
    digits = re.sub("[^0-9]", "", body) if grouped else body
    if not (digits.isascii() and digits.isdigit()):
        raise Obstacle(Why.NOT_WHOLE(shown))
    return _rounded(sign, digits, shown, 0, floating=floating)


def number_in(cell: Cell, *, dot_groups: bool) -> Number:
    """Read the value of a cell."""
    if cell.problem or not cell.text:
        raise Obstacle(cell.problem or Why.MISSING())
    return read_number(cell.text, floating=cell.floating, dot_groups=dot_groups)


def _rounded(sign: int, digits: str, shown: str, unknown: int, *, floating: bool) -> Number:
    digits = digits.lstrip("0") or "0"
    if floating:
        unknown = max(unknown, len(digits) - SPREADSHEET_DIGITS)
    exact = ("-" if sign < 0 else "") + digits
    return Number(sign * from_digits(digits), shown if unknown else exact, 10**unknown)


def read_index(text: str, name: str) -> int | Fraction:
    """Read a rank or the like, or an n, which may be a half."""
    if _PLAIN.fullmatch(text):
        return int(text)
    if name == "n" and _HALF.fullmatch(shown := tidy(text)):
        return Fraction(shown)
    with suppress(Obstacle):
        if 0 <= (value := read_number(text).value) < 10**18:
            return value
    raise Obstacle(Why.BAD_INDEX(name, tidy(text)))


def with_spelt_numbers(tokens: list[Token]) -> list[Token]:
    """Turn words such as "twenty-one" into a NUMBER, which keeps the first word's other fields."""
    parser = LABELS.over(tokens)

    def read(place: int) -> tuple[list[Token], int] | None:
        if not (found := parser.match("spelt_number", place)):
            return None
        value = _spelt_value([token.key for token in tokens[place : found.end]])
        if value == 1 and not _is_one_a_count(at(tokens, place - 1), at(tokens, found.end)):
            return None
        return [tokens[place]._replace(kind="NUMBER", text=str(value))], found.end

    return rewritten(tokens, read)


def _is_one_a_count(before: Token, after: Token) -> bool:
    """Mostly it is the pronoun, as in "one has" and "one of"."""
    is_last = after.kind == "END" or after in Words.PUNCTUATION or after.text == "-"
    return after.key in ("idempotent", "element") or (is_last and before.text not in ("the", "-"))


def _spelt_value(words: list[str]) -> int:
    thousands = rest = 0
    for word in words:
        if word == "thousand":
            thousands, rest = rest, 0
        elif word == "hundred":
            rest *= 100
        else:
            rest += _WORD_VALUES.get(word, 0)
    return 1000 * thousands + rest
