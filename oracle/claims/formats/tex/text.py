"""The text that LaTeX tokens would print. An unknown command stays, so that it is noticed."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import product

from ...model.documents import Cell
from ...model.places import Place
from ...model.reasons import Why
from . import grouping
from .standard import GREEK
from .tokens import Reader, Token, commands, like, tokenize

_MOST_CONDITIONALS = 6  # in one cell


_STYLES = """
    bf it rm sf tt sc sl em bfseries itshape rmfamily sffamily ttfamily scshape mdseries upshape
    normalfont boldmath tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge
    textbf textit textrm textsf texttt textsc textup textnormal emph text mbox hbox fbox boxed
    underline uline hl mathbf mathit mathrm mathsf mathtt mathnormal
    boldsymbol bm pmb operatorname mathop ensuremath displaystyle textstyle scriptstyle
    big Big Biggl Biggr bigl bigr Bigl Bigr centering raggedleft raggedright arraybackslash
    strut mathstrut
    bigstrut selectfont relax protect noindent xspace hfill hfil smash rlap llap mathclap
    nobreak allowbreak hline firsthline lasthline morecmidrules newpage maketitle item textsl
    textmd mathrel mathord mathbin limits nolimits unskip ignorespaces leavevmode begingroup
    endgroup bgroup egroup Bigg bigg biggl biggr negthinspace FL hiderowcolors showrowcolors
    smallskip medskip bigskip nonumber notag qed qedhere indent intertext ! ( ) [ ] / - @
"""
_SYMBOLS = {
    **dict.fromkeys([*commands(_STYLES), "{", "}", "$"], ""),
    **dict.fromkeys(
        [*commands(", ; : \\ quad qquad thinspace enspace par newline"), "~", "\\ ", "\\\n"], " "
    ),
    **dict.fromkeys(commands("dots ldots cdots vdots ddots dotsb dotsc dotsm textellipsis"), "…"),
    **dict.fromkeys(commands("setminus smallsetminus backslash textbackslash diagdown"), "∖"),
    **dict.fromkeys(commands("| vert lvert rvert mid textbar"), "|"),
    **dict.fromkeys(commands("textendash textemdash"), "–"),
    **dict(
        zip(commands("sum in times cdot approx langle rangle ell colon"), "∑∈×·≈⟨⟩ℓ:", strict=True)
    ),
    **GREEK,
    **{f"\\{name}": f" {name} " for name in ("dim", "card", "ord", "log")},
    **dict.fromkeys(commands("mod bmod pmod"), " mod "),
    "\\sharp": "#",
    "\\coloneqq": "=",
    "\\leqslant": "≤",
    "\\geqslant": "≥",
    **dict(
        zip(
            commands("ast star dagger dag ddagger le leq ge geq ne neq"),
            "**††‡≤≤≥≥≠≠",
            strict=True,
        )
    ),
    **dict(zip(commands("textsubscript textsuperscript _ # % &"), "_^_#%&", strict=True)),
}
STRIKES = commands("sout xout st cancel bcancel xcancel deleted DIFdel")
# Commands whose first arguments print nothing, with how many those are.
HIDDEN = {
    **dict.fromkeys(commands("num numprint np tablenum makecell thead shortstack"), 0),
    **dict.fromkeys(
        commands("toprule midrule bottomrule addlinespace footnotemark hdashline Hline"), 0
    ),
    **dict.fromkeys(commands("pagebreak nopagebreak linebreak tmark makebox framebox"), 0),
    **dict.fromkeys(
        commands(
            """phantom hphantom vphantom hspace vspace color cellcolor rowcolor textcolor colorbox
            arrayrulecolor label cline cmidrule hhline noalign footnote tnote cite ref eqref
            rotatebox scalebox raisebox parbox Xhline cdashline Xcline SetRow SetHline SetColumn
            TblrNote citep citet cref Cref autoref index mspace rowfont
            adjustbox tag includegraphics captionsetup"""
        ),
        1,
    ),
    **dict.fromkeys(
        commands("rule setlength resizebox multirow rowcolors fontsize fcolorbox addtolength"), 2
    ),
    **dict.fromkeys(STRIKES, 1),
    "\\specialrule": 3,
}
_CORNERS = commands("diagbox backslashbox slashbox")
_FONTS = {"\\mathcal": "SCRIPT", "\\mathscr": "SCRIPT", "\\EuScript": "SCRIPT", "\\cal": "SCRIPT"}
_FONTS |= {"\\mathfrak": "FRAKTUR", "\\mathbb": "DOUBLE-STRUCK", "\\mathds": "DOUBLE-STRUCK"}
_KERNS = commands("kern mkern hskip mskip")


def render(tokens: list[Token]) -> str:
    """Give the printed text, with single spaces. A script keeps the braces that it needs."""
    if len(tokens) == 1 and tokens[0].text.isalnum():
        return tokens[0].text
    return " ".join("".join(text for _, text in pieces(tokens)).split())


def pieces(tokens: list[Token]) -> Iterator[tuple[Token, str]]:
    """Yield each token that is not hidden, with what it prints."""
    reader, text = Reader(grouping.with_prefixes(tokens)), ""
    closings: list[tuple[str, str]] = []  # for each open group: what ends it, and the font outside
    font = ""
    while reader.stack:
        token = reader.stack.pop()
        if token.text[0] == " " or (token.text.isalnum() and not font):
            yield token, (text := token.text)
        elif token.text in HIDDEN:
            while reader.optional() is not None:
                pass
            if token.text == "\\cmidrule":
                reader.optional("(", ")")
            reader.drop(HIDDEN[token.text])
        elif token.text in _REWRITERS:
            reader.push(_REWRITERS[token.text](token, reader))
        elif token.text == "{":
            is_script = text in ("_", "^") and _needs_braces(reader)
            closings.append(("}" if is_script else "", font))
            yield token, (text := "{" if is_script else "")
        elif token.text == "}" and closings:
            text, font = closings.pop()
            yield token, text
        elif token.text == "\\underline" and text == "{":  # a falling factorial is no power
            yield token, (text := "\\underline ")
        elif token.text.startswith(_FONT_SWITCH):
            font = token.text[1:]
        elif token.is_marker:
            yield token, ""
        else:
            unknown = token.text[0] == "\\" and token.text[1:].isalpha()
            text = _SYMBOLS.get(token.text, f"{token.text} " if unknown else token.text)
            yield token, text if unknown or not font else "".join(in_font(x, font) for x in text)


def _needs_braces(reader: Reader) -> bool:
    """Decide whether the script that starts here would be unclear without them."""
    first, second, third = [*(token.text for token in reader.stack[:-4:-1]), "", "", ""][:3]
    return second not in ("}", "") or (first.isalpha() and len(first) > 1) or third.isalnum()


@lru_cache(maxsize=512)
def in_font(letter: str, font: str) -> str:
    """Give a capital in a mathematical font. Unicode keeps a few of each under older names."""
    older = "BLACK-LETTER" if font == "FRAKTUR" else font
    for name in (f"MATHEMATICAL {font} CAPITAL {letter}", f"{older} CAPITAL {letter}"):
        with suppress(KeyError):
            return unicodedata.lookup(name) if "A" <= letter <= "Z" else letter
    return letter


def _switched(token: Token, reader: Reader) -> list[Token]:
    switch = _FONT_SWITCH + _FONTS[token.text]
    return (
        like(token, switch)
        if token.text == "\\cal"
        else like(token, "{", switch, reader.argument(), "}")
    )


def _kern(token: Token, reader: Reader) -> list[Token]:
    """Take a length such as -1.5pt, whose unit may run on into the next letter."""
    while reader.peek() in ("-", "+", ".") or reader.peek().isdigit():
        reader.single()
    if reader.peek().isalpha():
        reader.single()
        reader.single()
    return []


def _first_of_two(token: Token, reader: Reader) -> list[Token]:
    reader.optional()
    return [reader.argument(), reader.argument()][0]


def _corner(token: Token, reader: Reader) -> list[Token]:
    reader.optional()
    return like(token, reader.argument(), "∖")


_FONT_SWITCH = "\1"
_REWRITERS: dict[str, Callable[[Token, Reader], list[Token]]] = {
    **dict.fromkeys(_FONTS, _switched),
    **dict.fromkeys(_KERNS, _kern),
    **dict.fromkeys(_CORNERS, _corner),
    **grouping.REWRITERS,
    "\\abs": lambda token, reader: like(token, "|", reader.argument(), "|"),
    **dict.fromkeys(commands("texorpdfstring replaced"), _first_of_two),
}


def printed(tokens: list[Token], place: Place) -> Cell:
    """Give what is printed whichever way the undecided conditionals go, if that is one thing."""
    branches = frozenset().union(*(token.branches for token in tokens))
    if not branches:
        return Cell(render(tokens), place)
    shared = frozenset.intersection(*(t.branches for t in tokens if t.text != " "), branches)
    sides: dict[int, set[int]] = {}
    for number, side in branches - shared:
        sides.setdefault(number, {0, 1}).add(side)
    if len(sides) > _MOST_CONDITIONALS:
        return Cell(render(tokens), place, problem=Why.UNDECIDED())
    ways = (shared.union(zip(sides, way, strict=True)) for way in product(*sides.values()))
    texts = dict.fromkeys(render([t for t in tokens if t.branches <= way]) for way in ways)
    if len(texts) == 1:
        return Cell(next(iter(texts)), place, branches=shared)
    return Cell(" or ".join(filter(None, texts)), place, problem=Why.UNDECIDED(), branches=branches)


def with_percent_signs(text: str) -> str:
    """Outside a LaTeX file, % starts no comment."""
    return re.sub(r"(\\.)|%", lambda match: match[1] or "\\%", text) if "%" in text else text


@lru_cache(maxsize=4096)
def plain_text(text: str) -> str:
    r"""Render LaTeX that stands in a cell of any format.

    >>> plain_text(r"$\mathbf{1{,}936}$")
    '1,936'
    """
    if not any(character in text for character in "\\${"):
        return text
    return render(tokenize(with_percent_signs(text), ""))
