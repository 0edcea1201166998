"""The text that LaTeX tokens would print. An unknown command stays, so that it is noticed."""

from functools import lru_cache

from .tex_tokens import Reader, Token, tokenize


def _commands(names: str) -> list[str]:
    return [f"\\{name}" for name in names.split()]


_STYLES = """
    bf it rm sf tt sc sl em cal bfseries itshape rmfamily sffamily ttfamily scshape mdseries upshape
    normalfont boldmath tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge
    textbf textit textrm textsf texttt textsc textup textnormal emph text mbox hbox fbox boxed
    underline uline hl mathbf mathit mathrm mathsf mathtt mathcal mathscr mathbb mathfrak mathnormal
    boldsymbol bm pmb operatorname mathop ensuremath displaystyle textstyle scriptstyle left right
    big Big bigl bigr Bigl Bigr centering raggedleft raggedright arraybackslash strut mathstrut
    bigstrut relax protect noindent xspace hfill hfil smash rlap llap mathclap nobreak allowbreak
    hline endfirsthead endhead endfoot endlastfoot pagebreak nopagebreak newpage footnotemark
    smallskip medskip bigskip ! ( ) [ ] / - @
"""
_SYMBOLS = {
    **dict.fromkeys([*_commands(_STYLES), "{", "}", "$"], ""),
    **dict.fromkeys(
        [*_commands(", ; : \\ quad qquad thinspace enspace par newline"), "~", "\\ ", "\\\n"], " "
    ),
    **dict.fromkeys(_commands("dots ldots cdots vdots ddots dotsc textellipsis"), "…"),
    **dict.fromkeys(_commands("setminus smallsetminus backslash textbackslash diagdown"), "∖"),
    **dict.fromkeys(_commands("| vert lvert rvert mid textbar"), "|"),
    **dict.fromkeys(_commands("textendash textemdash"), "–"),
    **dict(
        zip(_commands("xi mu rho alpha Sigma sum in times cdot approx"), "ξμραΣ∑∈×·≈", strict=True)
    ),
    **dict(
        zip(
            _commands("ast star dagger dag ddagger le leq ge geq ne neq"),
            "**††‡≤≤≥≥≠≠",
            strict=True,
        )
    ),
    **dict(zip(_commands("textsubscript textsuperscript _ # % &"), "_^_#%&", strict=True)),
}
# Commands whose first arguments print nothing, with how many those are.
_HIDDEN = {
    **dict.fromkeys(_commands("num numprint np tablenum makecell thead shortstack"), 0),
    **dict.fromkeys(_commands("toprule midrule bottomrule addlinespace"), 0),
    **dict.fromkeys(
        _commands(
            """phantom hphantom vphantom hspace vspace color cellcolor rowcolor textcolor colorbox
            arrayrulecolor label cline cmidrule hhline noalign footnote tnote cite ref eqref
            rotatebox scalebox raisebox parbox Xhline"""
        ),
        1,
    ),
    **dict.fromkeys(_commands("rule setlength resizebox multirow rowcolors"), 2),
    "\\specialrule": 3,
}
_CORNERS = _commands("diagbox backslashbox slashbox")


def render(tokens: list[Token]) -> str:
    """Give the printed text, with single spaces."""
    if len(tokens) == 1 and tokens[0].text.isalnum():
        return tokens[0].text
    reader, parts = Reader(tokens), []
    while reader.stack:
        token = reader.stack.pop()
        if token.text in _HIDDEN:
            reader.optional()
            if token.text == "\\cmidrule":
                reader.optional("(", ")")
            reader.drop(_HIDDEN[token.text])
        elif token.text in _CORNERS:
            reader.optional()
            reader.push([*reader.argument(), token._replace(text="∖")])
        else:
            unknown = token.text[0] == "\\" and token.text[1:].isalpha()
            parts.append(_SYMBOLS.get(token.text, token.text + " " * unknown))
    return " ".join("".join(parts).split())


@lru_cache(maxsize=4096)
def plain_text(text: str) -> str:
    r"""Render LaTeX that stands in a cell of any format.

    >>> plain_text(r"$\mathbf{1{,}936}$")
    '1,936'
    """
    if not any(character in text for character in "\\${"):
        return text
    return render(tokenize(text.replace("%", "\\%"), ""))
