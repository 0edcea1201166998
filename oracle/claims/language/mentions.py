"""Join the words that make up one mention: "the twisted Brauer algebra B_n(δ)"."""

from attrs import evolve

from ...counting.quantities import SIZE, Quantity
from .model import Monoid, Name
from .tokens import Token, at
from .words import FILLERS, HARMLESS_AFTER, KINDS

_LISTING = (",", "and", "or")
_BEFORE_MONOIDS = ("the", "these", "some", "several", "various", "small", "diagram")


def with_mentions(tokens: list[Token]) -> list[Token]:
    """Leave one NAME for each quantity in words, and one MONOID for each family in words."""
    result: list[Token] = []
    place = 0
    while place < len(tokens):
        twisted = tokens[place].key == "twisted"
        token = at(tokens, place + twisted)
        if quantity := _quantity_at(tokens, place + twisted):
            name = Name(quantity, twisted=twisted or "basis" in token.key or None, in_words=True)
            result.append(token._replace(kind="NAME", value=name))
            place += twisted + 1
        elif token.kind == "FAMILY" and (found := _families(tokens, place + twisted, twisted)):
            result += found[0]
            place = found[1]
        else:
            result.append(
                tokens[place]._replace(kind="WORD") if token.kind == "FAMILY" else tokens[place]
            )
            place += 1
    return result


def _quantity_at(tokens: list[Token], place: int) -> Quantity | None:
    """The word "order" is a size only in "the order of" a monoid."""
    token = at(tokens, place)
    if token.kind == "QUANTITY":
        quantity: Quantity = token.value
        return quantity
    if token.key in ("order", "orders") and at(tokens, place + 1).key == "of":
        start = place + 2
        while at(tokens, start).key in _BEFORE_MONOIDS:
            start += 1
        owner = at(tokens, start)
        if owner.kind in ("FAMILY", "MONOID") or owner.key in KINDS or owner.key == "twisted":
            return SIZE
    return SIZE if token.key in ("dim", "card") else None


def _listed(tokens: list[Token], place: int, kind: str) -> tuple[list[Token], int]:
    """Take "A, B and C", each of this kind."""
    items = []
    while at(tokens, place).kind == kind:
        items.append(tokens[place])
        place = following = place + 1
        while at(tokens, following).key in _LISTING:
            following += 1
        if following == place or at(tokens, following).kind != kind:
            break
        place = following
    return items, place


def _families(tokens: list[Token], place: int, twisted: bool) -> tuple[list[Token], int] | None:
    """Read a list of families, the word that says what they are, and their symbols if given."""
    families, place = _listed(tokens, place, "FAMILY")
    kind = ""
    while at(tokens, place).key in KINDS:
        kind, place = tokens[place].key, place + 1
    after = at(tokens, place)
    is_other_noun = after.kind == "WORD" and after.key not in FILLERS | HARMLESS_AFTER
    if not kind and (is_other_noun or after.kind == "FAMILY" or after.key.startswith("number")):
        return None  # the Jones polynomial, planar Brauer diagrams, Motzkin numbers
    algebra = kind.startswith("algebra")
    monoids = [
        evolve(token.value, twisted=twisted or algebra, algebra=algebra and not twisted)
        for token in families
    ]
    symbols, end = _symbols_after(tokens, place, len(monoids))
    if symbols:
        monoids, place = list(map(_with_symbol, monoids, symbols)), end
    return [
        t._replace(kind="MONOID", value=m) for t, m in zip(families, monoids, strict=True)
    ], place


def _symbols_after(tokens: list[Token], place: int, count: int) -> tuple[list[Monoid], int]:
    """Find the symbols in "Jones monoid J_n", "monoid (J_n)" and "monoid, denoted by J_n"."""
    if at(tokens, place).key == "of" and at(tokens, place + 1).key == "degree":
        place += 2 + (at(tokens, place + 2).key == "n")
    is_aside = at(tokens, place).text in (",", "(")
    place += is_aside
    announced = at(tokens, place).key in ("denoted", "written", "is")
    while at(tokens, place).key in ("denoted", "written", "by", "as", "here") or (
        at(tokens, place).key == "is" and at(tokens, place + 1).key in ("denoted", "written")
    ):
        place += 1
    symbols, end = _listed(tokens, place, "MONOID")
    if len(symbols) > count and (announced or not is_aside):
        symbols, end = (symbols[:1], place + 1) if count == 1 else ([], end)
    if len(symbols) != count or not all(token.value.symbol for token in symbols):
        return [], place
    return [token.value for token in symbols], end


def _with_symbol(named: Monoid, written: Monoid) -> Monoid:
    return evolve(
        named,
        symbol=written.symbol,
        font=written.font,
        index=written.index,
        parameter=written.parameter,
        marked=written.marked,
        twisted=named.twisted or written.twisted,
    )
