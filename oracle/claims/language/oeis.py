"""What the OEIS entries about these monoids count, and how their names are worded."""

import re

QUANTITIES = {
    "A000248": "e(T_n)",
    "A002720": "|I_n|",
    "A005046": "|modular-2_n|",
    "A014235": "|PI*_n|",
    "A020557": "|P_n|",
    "A023997": "|I*_n|",
    "A023998": "|F_n|",
    "A026945": "|M_n|",
    "A036679": "|Sing(T_n)|",
    "A048990": "|PP_n|",
    "A059297": "e(D_r(T_n))",
    "A060639": "c_0(P_n)",
    "A061691": "|D_r(F_n)|",
    "A066223": "|PB_n|",
    "A080108": "e(PT_{n-1})",
    "A088009": "e^xi(B_n), M = 0",
    "A090657": "|D_r(T_n)|",
    "A099977": "|P_{n+1/2}|",
    "A144084": "|D_r(I_n)|",
    "A225797": "e(P_n)",
    "A225798": "e(J_n)",
    "A227545": "e(B_n)",
    "A256031": "c(PB_n)",
    "A256032": "e(PB_n)",
    "A256033": "c_1(P_n)",
    "A256034": "c(P_n)",
    "A256035": "e^xi(P_n), M = 0",
    "A256036": "e(D_r(B_n))",
    "A256037": "a_nr",
    "A256038": "b_nr, M = 0",
    "A256039": "e(D_r(PB_n))",
    "A256040": "e(D_r(P_n))",
    "A256041": "e^xi(D_r(B_n)), M = 0",
    "A256042": "e^xi(D_r(P_n)), M = 0",
    "A256492": "e(PJ_n)",
    "A256672": "e(M_n)",
    "A277379": "e(B_n)",
    "A281438": "e^xi(J_n), M = 0",
    "A281441": "e(D_r(J_n))",
    "A281442": "e^xi(D_r(J_n)), M = 0",
    "A286867": "e^xi(PP_n), M = 0",
    "A289620": "e^xi(D_r(PP_n)), M = 0",
    "A401122": "|AJ_n|",
}
_NUMBER = re.compile(r"(?<![a-z0-9])[ab]([0-9]{6})(?![0-9])", re.IGNORECASE)
_N_POINTS = r"(?:the set )?(?:\[1 ?\.\. ?n\]|\[n\]|\{1, ?(?:2, ?)?\.\.\., ?n\})|an n-set"
# The turns of phrase that the OEIS adds to a label.
_HOUSE_STYLE = (
    (rf"\b(?:on|of) (?:{_N_POINTS}|n (?:points|strands|strings))", "of degree n"),
    (r"(?:\ba\(n\)|\bT\(n, ?[kr]\)),? (?:\(?0 <= [kr] <= n\)?,? )?(?:is|=|gives) ", ""),
    (r"\((?:or|also) (?:Temperley-Lieb|Jones)\) |(?<=\^)\\(?=tau)", ""),
)


def a_numbers(text: str) -> list[str]:
    """Find the A-numbers in a text; a b-file's name gives one too."""
    return list(dict.fromkeys(f"A{digits}" for digits in _NUMBER.findall(text)))


def without_a_numbers(text: str) -> str:
    """Blank out the A-numbers."""
    return _NUMBER.sub(" ", text)


def as_label(name: str) -> str:
    """Word an entry's name as a caption would be.

    >>> as_label("a(n) is the size of the Brauer monoid on [1..n].")
    'the size of the Brauer monoid of degree n.'
    """
    for pattern, replacement in _HOUSE_STYLE:
        name = re.sub(pattern, replacement, name)
    return name
