"""Parse an input into statements. GAP's calls are near enough to Python's to share its parser."""

import ast
import re
import warnings
from collections.abc import Iterator
from textwrap import dedent

from attrs import frozen

from ..model import limits
from ..model.documents import Exchange, System

SPAN = "__span__"  # stands for [a .. b]

_NAME = re.compile(r"[A-Za-z_]\w*")
_SPAN = re.compile(r"(?:\[|(?<![\w)])\()([\w+\- ]+?)\.\.([\w+\- ]+)[\])]")
_GAP_BINDS = re.compile(r"(?<![\w.])(\w+)\s*:=|\b(?:for |Unbind\( ?|Set[A-Z]\w*\( ?)(\w+)")
_GAP_COMPOUND = re.compile(r"\b(?:do|then|function|repeat)\b")
_GAP_AS_PYTHON = ((r"(?<![:<>])=", "=="), (":=", "="), (r"(\w+) ?->", r"lambda \1:"))
_SAGE_BINDS = re.compile(r"(?<![=!<>])=(?!=)|\b(?:for|as|del|def|class|import|global)\b")
_OWN_SCOPES = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, ast.Lambda)


@frozen
class Statement:
    """One statement, with the names that it may bind. It has no tree if it was not understood."""

    text: str
    tree: ast.stmt | None
    binds: list[str]
    prints: bool

    @property
    def names(self) -> set[str]:
        """All the names in it."""
        return set(_NAME.findall(self.text))


def statements_of(exchange: Exchange) -> list[Statement]:
    """Cut an input up."""
    if exchange.system is System.GAP:
        return list(_in_gap(" ".join(exchange.code.split())))
    return list(_in_sage(dedent(exchange.code).strip(), only_last=exchange.is_a_cell))


def _parsed(code: str) -> list[ast.stmt] | None:
    if len(code) > limits.STATEMENT_CHARACTERS:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(code).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _in_gap(code: str) -> Iterator[Statement]:
    is_compound = _GAP_COMPOUND.search(code)
    for text, ending in [(code, "")] if is_compound else re.findall(r"([^;]*[^; ]) ?(;*)", code):
        python = _SPAN.sub(rf"{SPAN}(\1, \2)", text.strip())
        for pattern, replacement in _GAP_AS_PYTHON:
            python = re.sub(pattern, replacement, python)
        trees = None if is_compound else _parsed(python)
        binds = [assigned or other for assigned, other in _GAP_BINDS.findall(text)]
        yield Statement(text, trees[0] if trees else None, binds, prints=ending != ";;")


def _in_sage(code: str, *, only_last: bool) -> Iterator[Statement]:
    code = re.sub(r"(?m)^[ \t]*%(?:time |.*)", "", code)  # IPython's own commands
    code = _SPAN.sub(rf"{SPAN}(\1, \2)", re.sub(r"(\w+)\.<([\w, ]+)> *=", r"\1, \2 =", code))
    if (trees := _parsed(code)) is None:
        yield Statement(code, None, _NAME.findall(code) if _SAGE_BINDS.search(code) else [], True)
        return
    for tree in trees:
        is_shown = isinstance(tree, ast.Expr) and (tree is trees[-1] or not only_last)
        prints = is_shown or any(getattr(node, "id", "") == "print" for node in ast.walk(tree))
        yield Statement(
            ast.get_source_segment(code, tree) or code, tree, list(_bound_by(tree)), prints
        )


def _bound_by(tree: ast.stmt) -> Iterator[str]:
    """An import from Sage leaves a name its meaning, unless it renames."""
    is_from_sage = isinstance(tree, ast.ImportFrom) and (tree.module or "").startswith("sage")
    nodes: list[ast.AST] = [tree]
    while nodes:
        node = nodes.pop()
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            yield node.id
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.alias) and (node.asname or not is_from_sage):
            yield node.asname or node.name
        if not isinstance(node, _OWN_SCOPES):
            nodes += ast.iter_child_nodes(node)
