"""What the OEIS entries about these monoids count."""

import re

QUANTITIES = {
    "A060639": "c_0(P_n)",
    "A088009": "e^xi(B_n), M = 0",
    "A225797": "e(P_n)",
    "A225798": "e(J_n)",
    "A227545": "e(B_n)",
    "A256672": "e(M_n)",
    "A281438": "e^xi(J_n), M = 0",
    "A281441": "e(D_r(J_n))",
}
_NUMBER = re.compile(r"(?<![a-z0-9])[ab]([0-9]{6})(?![0-9])", re.IGNORECASE)


def a_numbers(text: str) -> list[str]:
    """Find the A-numbers in a text; a b-file's name gives one too."""
    return list(dict.fromkeys(f"A{digits}" for digits in _NUMBER.findall(text)))


def without_a_numbers(text: str) -> str:
    """Blank out the A-numbers."""
    return _NUMBER.sub(" ", text)
