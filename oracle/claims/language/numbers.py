"""Read the number in a cell, and know when it has been rounded."""

import re
import unicodedata
from fractions import Fraction

from attrs import frozen

from ...support.digits import from_digits
from ...support.text import excerpt
from ..formats.tex.text import plain_text

SPREADSHEET_DIGITS = 15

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


@frozen
class Number:
    """A claimed value. If `unit` is above 1, it is known only to within that much."""

    value: int
    text: str
    unit: int = 1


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
    return bool(re.match(r"[-−+≈~(]? ?[0-9][^a-df-wzA-DF-Z]*$", _FOOTNOTE.sub("", tidy(text))))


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
    except ValueError:
        return None
    return number.value if number.unit == 1 and number.value >= 0 else None


def read_number(text: str, *, floating: bool = False, dot_groups: bool = False) -> Number:
    """Read an integer, or raise ValueError with the reason.

    >>> read_number("17 827").value, read_number("9.0828E+14").unit
    (17827, 10000000000)
    """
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
        raise ValueError(
            f"{shown} is ambiguous: the dot may be a decimal point; "
            "if it groups digits, give --dot-groups"
        )
    if not grouped and (match := re.fullmatch(r"(.*[0-9])([.,])0+", body)):
        if match[2] not in match[1]:
            body, floating = match[1], True
            grouped = _GROUPED.fullmatch(body)
    digits = re.sub("[^0-9]", "", body) if grouped else body
    if not (digits.isascii() and digits.isdigit()):
        raise ValueError(f"cannot read {excerpt(shown, 40)!r} as a whole number")
    return _rounded(sign, digits, shown, 0, floating=floating)


def _rounded(sign: int, digits: str, shown: str, unknown: int, *, floating: bool) -> Number:
    digits = digits.lstrip("0") or "0"
    if floating:
        unknown = max(unknown, len(digits) - SPREADSHEET_DIGITS)
    exact = ("-" if sign < 0 else "") + digits
    return Number(sign * from_digits(digits), shown if unknown else exact, 10**unknown)


def read_index(text: str, name: str) -> int | Fraction:
    """Read a rank or the like, or an n, which may be a half."""
    if name == "n" and re.fullmatch(r"[0-9]{0,17}[13579]/2|[0-9]{1,17}\.5", tidy(text)):
        return Fraction(tidy(text))
    try:
        number = read_number(text)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if number.value < 0:
        raise ValueError(f"{name} must not be negative, but it is {excerpt(number.text, 40)}")
    if number.value >= 10**18:
        raise ValueError(f"{name} is too large: {excerpt(number.text, 40)}")
    return number.value
