"""What may keep a plain statement from being the author's claim about one of our monoids."""

import re

from ..language.tokens import Token, at
from ..language.words import Words

_SUPPOSES = re.compile(r"(?:\w+,? ){0,4}?(suppose|assume|imagine)\b", re.IGNORECASE)


def supposition(text: str, last: str | None) -> str | None:
    """Give the word by which a sentence supposes, or goes on from the last supposition."""
    if match := _SUPPOSES.match(text):
        return match[1]
    return last if text.lower().startswith("then") else None


def doubtful_word(tokens: list[Token]) -> str | None:
    """Give the word by which a sentence supposes, denies or changes what it says."""
    if at(tokens, len(tokens) - 1).text == "?":
        return "?"
    for place, token in enumerate(tokens):
        before, after = at(tokens, place - 1), at(tokens, place + 1)
        subject = at(tokens, place + 2) if after in Words.PARAMETER else after
        is_harmless = (
            (token.key in ("if", "when") and subject.kind == "FACT")
            or (token.key == "not" and after.key in ("hard", "difficult"))
            or (token.key == "claim" and before.key == "we")
        )
        is_of_a_type = token.key == "type" and after.text[:1].isupper()
        is_reported = token in Words.REPORTING and after.key == "that" and before.key != "we"
        if (token in Words.DOUBTFUL and not is_harmless) or is_of_a_type or is_reported:
            return token.text
        if (token.key, after.key) == ("up", "to"):
            return "up to"
    return None
