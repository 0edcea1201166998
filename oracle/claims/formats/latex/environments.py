"""The environments and commands of the common packages that make tables, floats and formulas."""

import re

from ...model import limits
from ...model.reasons import Why
from ..tex.grouping import FENCES
from ..tex.tokens import DAMAGE, Discard, Reader, Token, like, marker, remark, texts, too_deep

_MATRICES = [f"{x}{y}matrix" for x in ("", "p", "b", "B", "v", "V") for y in ("", "small")]
_MATRICES += [f"{x}NiceMatrix" for x in ("", "p", "b")]
_TABULARRAY = ("tblr", "longtblr", "talltblr", "booktabs", "longtabs", "talltabs")
# Each kind of grid, with the number of arguments before its body. The last gives the columns.
GRIDS = {
    **dict.fromkeys((*_MATRICES, *(f"{name}*" for name in _MATRICES)), 0),
    **dict.fromkeys(("tabular", "array", "longtable", "longtable*", "tabu", "longtabu"), 1),
    **dict.fromkeys(("supertabular", "mpsupertabular", "xtabular", "mpxtabular"), 1),
    **dict.fromkeys(("NiceTabular", "NiceArray", "pNiceArray", "blockarray", *_TABULARRAY), 1),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular", "supertabular*"), 2),
    **dict.fromkeys(("xtabular*", "NiceTabular*", "NiceTabularX"), 2),
}
FRAME_ARGUMENTS = {"minipage": 1, "subtable": 1, "subfigure": 1, "wraptable": 2, "wrapfigure": 2}
BOXES_WITH_CAPTIONS = ("\\subfloat", "\\subtable", "\\subfigure", "\\subcaptionbox", "\\captionbox")
SUPERTABULAR = {"\\tablefirsthead": "first", "\\tablehead": "head"}
SUPERTABULAR |= {"\\tablelasttail": "last", "\\tabletail": "tail"}
SUPERTABULAR |= dict.fromkeys(("\\tablecaption", "\\topcaption", "\\bottomcaption"), "caption")
FORMULAS_WITH_COLUMNS = ("alignat", "alignedat", "xalignat", "IEEEeqnarray")
LISTINGS = ("\\lstinputlisting", "\\verbatiminput", "\\VerbatimInput", "\\inputminted")

_FRAME = re.compile(
    r"(?:sub|sideways|wrap|threepart|margin|SC)?(?:table|figure)\*?|minipage|center|subfloat"
)
_FORMULA = re.compile(
    r"(?:(?:fl|x|xx)?align(?:ed)?(?:at)?|eqnarray|split|[drl]*cases|numcases|IEEEeqnarray"
    r"|tikzcd|tikzpicture|gather(?:ed)?|multlined?|CD|ytableau|Young|xy|diagram|psmatrix|quantikz)\*?"
)
# Commands whose argument has cells of a formula or a commutative diagram, and arrows in those.
_DRAWS = re.compile(
    r"\\(?:xy(?:matrix|graph)|Qcircuit|(?:p|border)?matrix|cases|l?eqalign|displaylines|tikz|infer"
    r"|ytableaushort|diagram|ar(?:row)?\b|[rldu]{1,2}(?:To|to|Onto|Into)\b)"
)
_STATEMENT = re.compile(
    r"(?:th(?:eore)?m|theo|lem(?:ma)?|prop(?:n|osition)?|cor(?:o|ollary)?|conj(?:ecture)?|claim"
    r"|fact|def(?:n|inition)?|rem(?:ark)?|rmk|example|exercise|problem)\*?",
    re.IGNORECASE,
)
_LONGEST_STACK = 1000  # tokens
_NOT_READ = re.compile(
    r"\\(?:startdata|csv(?:auto|reader|loop)\w*|pgfplotstabletypeset|DTLdisplay\w*"
    r"|DTLforeach|CatchFile\w*|ExecuteMetaData|includepdf|\w*[Ii](?:nput|mport)(?!enc|line|path)\w*"
    r"|include(?!graphics|svg|movie|media|video|inkscape)\w+)"
)


def is_frame(name: str) -> bool:
    """Decide whether an environment keeps its captions to itself."""
    return bool(_FRAME.fullmatch(name))


def is_table(name: str) -> bool:
    """Decide whether an environment is a whole float for a table."""
    return name.rstrip("*") in ("table", "sidewaystable", "wraptable")


def is_formula(name: str) -> bool:
    """Decide whether the & of an environment lines up mathematics or a picture."""
    return bool(_FORMULA.fullmatch(name))


def is_stack(name: str) -> bool:
    """Decide whether an environment sets rows within a formula."""
    return name.rstrip("*").endswith("cases")


def is_statement(name: str) -> bool:
    """Decide whether an environment is a theorem or the like, with hypotheses of its own."""
    return bool(_STATEMENT.fullmatch(name))


def draws(command: str) -> bool:
    """Decide whether the & near a command line up a diagram or a formula."""
    return bool(_DRAWS.match(command))


def is_mathematical(grid: str) -> bool:
    """Decide whether a grid stands within a formula."""
    return grid.rstrip("*").lower().endswith(("matrix", "array"))


def is_not_read(command: str) -> bool:
    """Decide whether a command may print a table, or bring in a file, in a way that is unknown."""
    return bool(_NOT_READ.fullmatch(command))


def read_arguments(name: str, reader: Reader) -> tuple[list[Token], list[Token] | None]:
    """Take what comes before a grid's body: give its columns, and any caption among its options."""
    if name.endswith("tabu") and reader.peek() in ("to", "spread"):
        while reader.peek() not in ("{", ""):
            reader.single()
    options, specification = list[Token](), list[Token]()
    for _ in range(GRIDS[name]):
        options += reader.optional() or []
        specification = reader.argument()
    if name.startswith("Nice") or (name.endswith("*") and not GRIDS[name]):
        options += reader.optional() or []
    is_keyed = name in _TABULARRAY and "=" in texts(specification)
    columns = (_value_of("colspec", specification) or []) if is_keyed else specification
    return columns, _value_of("caption", options)


def _value_of(key: str, options: list[Token]) -> list[Token] | None:
    reader = Reader([*options, Token(",", "", 0)])
    while reader.stack:
        option = Reader(reader.until(",") or reader.single())
        if option.skip(key) and option.skip("="):
            return option.argument() if option.peek() == "{" else option.stack[::-1]
    return None


def without_code(body: list[Token], discard: Discard) -> list[Token]:
    """Drop what nicematrix draws before and after the cells."""
    words = [token.text for token in body]
    start = words.index("\\Body") + 1 if "\\Body" in words else 0
    end = words.index("\\CodeAfter") if "\\CodeAfter" in words else len(body)
    discard(body[:start] + body[end:])
    return body[start:end]


def paired(tokens: list[Token]) -> list[Token]:
    """Put a remark in place of the beginning of each grid that has no end, or lies too deep.

    A beginning that stands in one branch of a conditional may share its end with another's.
    """
    opened, result = list[int](), list(tokens)
    unended: list[int] = []
    for place, token in enumerate(tokens):
        edge, _, name = token.text.partition(" ")
        if edge == "begin" and name in GRIDS:
            opened.append(place)
            if len(opened) > limits.NESTING // 4:
                result[opened.pop()] = too_deep(token)
        elif edge == "end" and any(tokens[start].text == f"begin {name}" for start in opened):
            while tokens[start := opened.pop()].text != f"begin {name}":
                unended.append(start)
    for start in unended + opened:
        token, name = tokens[start], tokens[start].text.removeprefix("begin ")
        result[start] = (
            marker("spare", name, token)
            if token.branches
            else remark(DAMAGE, Why.UNENDED(name), token)
        )
    return result


def with_stacks(tokens: list[Token]) -> list[Token]:
    """An array after a brace holds cases, and one column of two rows is a binomial: no tables."""
    result, reader = list[Token](), Reader(tokens)
    while reader.stack:
        token = reader.stack.pop()
        name = token.text.removeprefix("begin ")
        if name in GRIDS and token.is_marker and (body := _stacked(name, result, reader)):
            opening, closing = ([token._replace(text=x)] for x in FENCES.get(name, (" ", " ")))
            result += like(token, opening, "begin cases", body, "end cases", closing)
        else:
            result.append(token)
    return result


def _stacked(name: str, before: list[Token], reader: Reader) -> list[Token] | None:
    """Take the body of a grid, if it is no more than a part of a formula."""
    fence = FENCES[name][0] if name in FENCES else texts(before[-3:]).rstrip()[-2:]
    if not (is_mathematical(name) and fence.endswith(("\\{", "("))):
        return None
    ahead = reader.stack[:-_LONGEST_STACK:-1]
    end = next((place for place, token in enumerate(ahead) if token.is_marker), None)
    if end is None or ahead[end].text != f"end {name}":
        return None
    words = [token.text for token in ahead[:end]]
    is_binomial = "&" not in words and words.count("\\\\") == 1
    if not (is_binomial or (name == "array" and fence == "\\{" and "\\hline" not in words)):
        return None
    del reader.stack[-end - 1 :]
    body = Reader(ahead[:end])
    read_arguments(name, body)
    return body.stack[::-1] or like(ahead[end], " ")
