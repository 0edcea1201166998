"""Read the facts that a text states: n = 5, of rank 2, M = 3, by rank, ξ is no root of unity."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from attrs import Factory, frozen

from .model import Facts
from .tokens import Token, at

NUMERIC_VARIABLES = ("n", "rank", "order", "singletons", "classes")

_ROLES = {"n": "n", "r": "rank", "k": "rank", "m": "order", "t": "singletons", "s": "classes"}
_ROLES |= {"degree": "n", "degrees": "n", "deg": "n", "rank": "rank", "ranks": "rank"}
_ROLES |= {"order": "order", "singletons": "singletons", "μ": "shape", "shape": "shape"}
_BOUNDS = ("<", ">", "≤", "≥", "≠", "<=", ">=", "∈")
_IN_RANGES = {*_BOUNDS, *"= ... .. - { } to from up between through at most least even odd".split()}
_PARAMETERS = ("ξ", "δ")


@frozen
class Letters:
    """The letters that a table's own labels use for the degree and the rank."""

    degree: frozenset[str] = frozenset()
    rank: frozenset[str] = frozenset()
    n_is_free: bool = False  # as in P_k(n)

    def role(self, word: str) -> str | None:
        """Give the variable that a letter or word stands for."""
        if word in self.rank:
            return "rank"
        if word in self.degree:
            return "n"
        return None if self.n_is_free and word == "n" else _ROLES.get(word.lower())


@frozen
class Fact:
    """What a few words settle, and what they leave open."""

    values: Facts = Factory(dict)
    unsure: tuple[str, ...] = ()
    by_rank: bool = False
    root_of_unity: bool = False  # the order is positive, and must be given beside this
    ranges_over: str | None = None  # the variable for which it gives several values


Found = tuple[Fact, int] | None


def _says(tokens: list[Token], start: int, text: str) -> int | None:
    """Give where these words end, if they stand here."""
    words = text.split()
    found = [token.key for token in tokens[start : start + len(words)]]
    return start + len(words) if found == words else None


_SAYINGS = {
    **dict.fromkeys(
        (
            "is not a root of unity",
            "not a root of unity",
            "is no root of unity",
            "no root of unity",
        ),
        Fact({"order": 0}),
    ),
    "generic": Fact({"order": 0}),
    "root of unity": Fact(root_of_unity=True),
    "roots of unity": Fact(root_of_unity=True),
    "triangle read by rows": Fact(by_rank=True),
    **dict.fromkeys(("by rank", "per rank", "each rank"), Fact(by_rank=True)),
}


def _saying(tokens: list[Token], start: int, letters: Letters) -> Found:
    for text, fact in _SAYINGS.items():
        if text.startswith(tokens[start].key) and (end := _says(tokens, start, text)):
            return fact, end + (fact.by_rank and letters.role(at(tokens, end).text) == "rank")
    return None


def _parameter(tokens: list[Token], start: int, letters: Letters) -> Found:
    """Of the numbers, only 1 and -1 are roots of unity."""
    if tokens[start].text not in _PARAMETERS or at(tokens, start + 1).text != "=":
        return None
    negative = at(tokens, start + 2).text == "-"
    value, end = at(tokens, start + 2 + negative), start + 3 + negative
    goes_on = at(tokens, end).text in tuple("./,+-") and at(tokens, end + 1).kind == "NUMBER"
    if (
        value.kind != "NUMBER"
        or goes_on
        or (not at(tokens, end).spaced and at(tokens, end).kind != "MARK")
    ):
        return Fact(unsure=("order",)), start + 2
    return Fact({"order": 1 + negative if value.text == "1" else 0}), end


def _shape(tokens: list[Token], start: int, letters: Letters) -> Found:
    if letters.role(tokens[start].text) != "shape" or at(tokens, start + 1).text != "=":
        return None
    bracket = at(tokens, start + 2).text == "("
    place, parts = start + 2 + bracket, []
    while _is_small_number(at(tokens, place)):
        parts.append(int(tokens[place].text))
        place += 1 + (at(tokens, place + 1).text == ("," if bracket else "+"))
    return (Fact({"shape": tuple(parts)}), place + bracket) if parts else None


def _is_small_number(token: Token) -> bool:
    return token.kind == "NUMBER" and len(token.text) < 19


def _variable(tokens: list[Token], start: int, letters: Letters) -> Found:
    """Read one value of a variable, or a range of them, as in 0 ≤ r ≤ n or n = 1, ..., 10."""
    lead = 2 * (tokens[start].kind == "NUMBER" and at(tokens, start + 1).text in _BOUNDS)
    head = at(tokens, start + lead)
    role = letters.role(head.text) if head.kind == "WORD" else None
    if role not in NUMERIC_VARIABLES:
        return None
    first = start + lead + 1
    first += len(head.text) > 1 and letters.role(at(tokens, first).text) == role  # "rank r"
    end = _range_end(tokens, first, letters)
    rest = [token.key for token in tokens[first:end]]
    following = at(tokens, end)
    is_scaled = bool(rest) and following.kind in ("WORD", "SUP") and not following.spaced
    if is_scaled or rest[:1] in (["+"], ["-"], ["/"]):
        return None  # degree 2n, rank n - 1
    named = len(head.text) > 1 or rest[:1] == ["="]
    if not lead and named and _is_small_number(at(tokens, end - 1)) and rest[:-1] in ([], ["="]):
        return Fact({role: int(rest[-1])}), end
    is_halved = rest[:1] == ["="] and rest[2:] == ["/", "2"]
    if role == "n" and is_halved and _is_small_number(tokens[first + 1]):
        return Fact({role: Fraction(int(rest[1]), 2)}), end
    if role == "n" or role == "rank":
        return Fact(by_rank=role == "rank", ranges_over=role), end
    return (Fact(unsure=(role,), ranges_over=role), end) if rest or lead else None


def _range_end(tokens: list[Token], place: int, letters: Letters) -> int:
    """Pass over bounds and lists, and give where the last number, letter or parity ends."""
    end = place
    while place < len(tokens):
        token, last = tokens[place], at(tokens, place - 1)
        is_letter = len(token.text) == 1 and bool(letters.role(token.text))
        if (
            token.kind == "NUMBER"
            or token.key in ("even", "odd", "}", "...")
            or (is_letter and (last.text in _BOUNDS or last.key in ("=", "to", "most")))
        ):
            end = place + 1
        elif token.key in (",", "and", "or", "/", "+"):
            if at(tokens, place + 1).kind != "NUMBER" and at(tokens, place + 1).text != "...":
                break
            if at(tokens, place + 2).text in _BOUNDS:  # another range starts
                break
        elif token.key not in _IN_RANGES:
            break
        place += 1
    return end


def _membership(tokens: list[Token], start: int, letters: Letters) -> Found:
    """The paper's α ∈ D_r(B_n) says that the class has no singletons."""
    if _says(tokens, start, "α ∈") and at(tokens, start + 2).key in ("dr(bn)", "dk(bn)"):
        return Fact({"in_brauer": True}), start + 3
    return None


_READERS: tuple[Callable[[list[Token], int, Letters], Found], ...] = (
    _saying,
    _parameter,
    _shape,
    _membership,
    _variable,
)


def with_facts(tokens: list[Token], letters: Letters) -> list[Token]:
    """Turn each statement of a fact into one FACT token."""
    result, place = [], 0
    while place < len(tokens):
        found = next(filter(None, (read(tokens, place, letters) for read in _READERS)), None)
        fact, end = found or (None, place + 1)
        text = " ".join(token.text for token in tokens[place:end])
        result.append(
            Token("FACT", text, tokens[place].spaced, value=fact) if fact else tokens[place]
        )
        place = end
    return result
