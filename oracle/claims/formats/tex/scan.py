"""LaTeX as a plain scan sees it: without comments, references and measurements of the layout.

This shares nothing with the expander, so that it can show what the expander has lost.
"""

import re

from .text import HIDDEN

_GROUP = r"\s?\{(?:[^{}]++|\{(?:[^{}]++|\{[^{}]*+\})*+\})*+\}"
_OPTIONS = r"\*?(?:\s?\[[^\[\]]{0,300}\]|\([lr]+\))*"
_ARGUMENTS = HIDDEN | {"\\multicolumn": 2, "\\url": 1, "\\href": 1, "\\Block": 1, "\\SetCell": 1}
_ARGUMENTS |= dict.fromkeys(("\\caption", "\\chapter", "\\section", "\\subsection", "\\\\"), 0)
_ARGUMENTS |= dict.fromkeys(("\\input", "\\include", "\\usepackage", "\\documentclass"), 1)
del _ARGUMENTS["\\footnote"]


def _with_arguments(count: int) -> str:
    names = "|".join(re.escape(name) for name, own in _ARGUMENTS.items() if own == count)
    return rf"(?:{names})(?![A-Za-z])(?:{_OPTIONS}{_GROUP}){{{count}}}{_OPTIONS}"


_NOT_PRINTED = re.compile(
    "|".join(map(_with_arguments, range(4)))
    + rf"|\\begin\{{[^{{}}]*\}}(?:\[[^\[\]]{{0,300}}\]|(?=\{{){_GROUP})*"
    + rf"|\\(?:texorpdfstring|replaced){_OPTIONS}{_GROUP}{_GROUP}"
    + r"|\[[0-9]\](?:\[[^\[\]]*\])?(?=\s*\{)|[0-9.]+\\[a-z]*width"
)


def blanked(match: re.Match[str]) -> str:
    """Give what keeps the numbers of the lines after it."""
    return " " + "\n" * match[0].count("\n")


def scanned(text: str) -> str:
    """Blank out what prints no value. In other formats than LaTeX, % starts no comment."""
    return _NOT_PRINTED.sub(blanked, text) if "\\" in text else text


def without_comments(text: str) -> str:
    """Cut each line at its %."""
    return re.sub(r"(\\[\\%])|%.*", r"\1", text)
