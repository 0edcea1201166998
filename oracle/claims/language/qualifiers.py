"""Notice the words around a phrase that may change what it counts.

`unknown` marks the tokens that were not understood, and `span` holds the places of the phrase.
"""

from .tokens import Token, at
from .words import Words


def is_qualified(tokens: list[Token], unknown: list[bool], span: range) -> bool:
    """Decide whether the phrase may mean something other than it would alone."""
    names = [tokens[place].value for place in span if tokens[place].kind == "NAME"]
    in_words = any(name.in_words for name in names)
    return (
        _qualified_before(tokens, unknown, span.start)
        or (_qualified_after(tokens, unknown, span.stop) and (in_words or not names))
        or (bool(names) and _altered(tokens, span, in_words=in_words))
        or _has_family_as_adjective(tokens, span)
    )


def _qualified_before(tokens: list[Token], unknown: list[bool], start: int) -> bool:
    """As in "primitive idempotents", "the walled Brauer monoid" and "the centre of B_n"."""
    first, place, linked = tokens[start], start - 1, False
    while place >= 0 and not unknown[place] and _is_mere_filler(tokens[place]):
        linked |= tokens[place].key == "of" and at(tokens, place - 1) not in Words.VALUE
        place -= 1
    hyphenated = at(tokens, place).text == "-" and not tokens[place].spaced and place == start - 1
    at_word = place - 1 if hyphenated else place
    word = at(tokens, at_word)
    if place < 0 or not unknown[at_word] or word.kind not in ("WORD", "FORMULA"):
        return False
    if linked:
        is_greens = at(tokens, place - 1).key == "green"  # Green's classes, relations or structure
        return not is_greens and word not in Words.HARMLESS_NOUN
    in_words = first.kind == "NAME" and first.value.in_words
    in_words |= first.kind == "MONOID" and first.value.family is not None
    return in_words and place == start - 1 and word not in Words.HARMLESS_BEFORE


def _is_mere_filler(token: Token) -> bool:
    return token in Words.FILLER and token not in Words.OR


def _qualified_after(tokens: list[Token], unknown: list[bool], end: int) -> bool:
    """As in "idempotents in the minimal ideal" and "Brauer diagrams fixed by a rotation"."""
    place = end
    while place < len(tokens) and not unknown[place] and tokens[place].kind == "WORD":
        place += 1
    if not (place < len(tokens) and unknown[place]) or tokens[place].kind == "MARK":
        return False
    between = tokens[end:place]
    if any(token in Words.MOVING_ON for token in between):
        return False
    return bool(between) or tokens[place] not in Words.HARMLESS_AFTER


def _altered(tokens: list[Token], span: range, *, in_words: bool) -> bool:
    """Look through the sentence for a word such as "modulo" or "excluding"."""
    stops = [place for place, token in enumerate(tokens) if token in Words.STOP]
    start = max((place for place in stops if place < span.start), default=0)
    end = min((place for place in stops if place >= span.stop), default=len(tokens))
    if any(token in Words.ALTERING or token in Words.BOUND for token in tokens[start:end]):
        return True
    # A clause restricts a noun, unless a comma sets it off. On a formula it only comments.
    clauses = (place for place in range(span.stop, end) if tokens[place] in Words.RESTRICTING)
    return in_words and any(
        tokens[place - 1].text != "," or tokens[place].key != "which" for place in clauses
    )


def _has_family_as_adjective(tokens: list[Token], span: range) -> bool:
    """As in "planar idempotents of the Brauer monoid"."""
    kinds = [tokens[place].kind for place in span]
    return kinds[:2] == ["MONOID", "NAME"] and "MONOID" in kinds[2:]
