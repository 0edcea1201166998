"""Cut a label into tokens that keep their case, their font and their subscripts."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from ..formats.tex.text import plain_text


class Token(NamedTuple):
    """A WORD, NUMBER, SUB, SUP or MARK at first; later passes make other kinds, with a value."""

    kind: str
    text: str
    spaced: bool = True  # whether a space stands before it
    font: str = ""
    value: Any = None
    span: tuple[int, int] = (0, 0)  # in its sentence, if it is a part of a formula

    @property
    def key(self) -> str:
        """Its text, for comparison with the words of the vocabulary."""
        return self.text.lower()


END = Token("END", "")

_FONTS = {"SCRIPT": "script", "FRAKTUR": "fraktur", "BLACK-LETTER": "fraktur"}
_FONTS |= {"DOUBLE-STRUCK": "blackboard"}
_SAME = str.maketrans("∗⋆★−–—‐‑∣│\\╲⁄〈〉⟨⟩♯`⟮⟯", "***-----||∖∖/⟨⟩⟨⟩# ()")
SPELT_GREEK = {"xi": "ξ", "mu": "μ", "rho": "ρ", "alpha": "α", "delta": "δ", "tau": "τ"}
_TOKEN = re.compile(
    r"""(?P<SUB>_)|(?P<SUP>\^)|(?P<NUMBER>[0-9]+)|(?P<MACRO>\0[A-Za-z@]+)
    |(?P<WORD>[Α-ω]|[^\W\d_Α-ω]+)|(?P<MARK>\.{2,}|[<>]=|:=|\S)""",
    re.VERBOSE,
)
_SCRIPT = re.compile(r" ?(?:\{([^{}]{0,40})\}|\(([^()]{1,20})\)|([0-9]+|[^\W\d_]+|\S))")


@lru_cache(maxsize=4096)
def plain_character(character: str) -> tuple[str, str]:
    """Give a character without its style, and its font or its kind of script."""
    plain = unicodedata.normalize("NFKC", character).translate(_SAME)
    script = {"<sub>": "_", "<super>": "^"}.get(unicodedata.decomposition(character).split(" ")[0])
    name = unicodedata.name(character, "")
    return plain, script or next((font for word, font in _FONTS.items() if word in name), "")


def _unstyled(text: str) -> tuple[str, list[str]]:
    """Give plain characters and the font of each. A run such as ₁₀ becomes _{10}."""
    if text.isascii():
        return text.translate(_SAME), []
    characters: list[str] = []
    fonts: list[str] = []
    script = ""
    for character in text + " ":
        plain, style = plain_character(character)
        wanted = style if style in ("_", "^") else ""
        if wanted != script:
            plain = ("}" if script else "") + (wanted + "{" if wanted else "") + plain
        script = wanted
        characters.append(plain)
        fonts += ["" if wanted else style] * len(plain)
    return "".join(characters), fonts


def tokenize(text: str) -> list[Token]:
    r"""Give the tokens of plain text, Unicode mathematics or LaTeX.

    >>> [token.text for token in tokenize(r"$e^\xi(\mathcal{B}_{n+1})$")]
    ['e', 'ξ', '(', 'B', 'n+1', ')']
    """
    # A backslash before one small letter is that of a corner such as n\r.
    text = re.sub(r"\\(?=[A-Z@]|[a-z]{2})", "\0", plain_text(text))
    return list(_tokens(*_unstyled(re.sub(r"(?<=[a-z])['’]s\b", "", text))))


def _tokens(text: str, fonts: list[str]) -> Iterator[Token]:
    place = 0
    while match := _TOKEN.search(text, place):
        kind, found, spaced = match.lastgroup or "", match[0], match.start() > place
        place = match.end()
        if kind in ("SUB", "SUP") and (script := _SCRIPT.match(text, place)):
            found, place = (script[script.lastindex or 0]).replace(" ", ""), script.end()
        elif kind == "MACRO":
            kind, found = "WORD", "\\" + found[1:]
        found = SPELT_GREEK.get(found.lower(), found)
        styles = set(fonts[match.start() : place]) - {""} if kind == "WORD" else set()
        yield Token(kind, found, spaced, min(styles, default=""))


def spelt(tokens: Iterable[Token]) -> str:
    """Write tokens out again, to quote them."""
    marks = {"SUB": "_", "SUP": "^"}
    return "".join(
        (" " if token.spaced else "") + marks.get(token.kind, "") + token.text for token in tokens
    ).strip()


def at(tokens: list[Token], place: int) -> Token:
    """Give a token, or END beyond either end."""
    return tokens[place] if 0 <= place < len(tokens) else END
