"""The paper's notation for quantities, such as e^ξ(D_r(P_n)), however it is typeset."""

import re
import unicodedata
from typing import Any

from attrs import frozen

from ...spec import get_family
from .formats.tex_text import plain_text

# What is known of a cell: its family, n, rank, order, singletons, classes or shape.
Facts = dict[str, Any]

_GREEK = str.maketrans(
    {"ξ": "xi", "μ": "mu", "ρ": "rho", "α": "alpha", "∖": "\\", "∗": "*", "−": "-"}
)
_INDEX = r"(?:[rk]|[0-9]{1,18})"
MONOID = r"(?P<symbol>[a-z]{1,5}?\*?)(?P<n>n|[0-9]{1,18})(?P<star>\*)?(?P<algebra>xi)?"
_WITHIN = rf"(?:(?P<part>[di]{_INDEX}|[rl](?:alpha|a)?)\()?{MONOID}(?(part)\))"
_NOT_IN_A_FORMULA = r"(?<![0-9/+·×])(?:(?=\|)|(?<![a-z]))", r"(?![/+·×!0-9]|-[a-z]?[0-9(])"
_PATTERNS = (
    rf"(?P<bar>\|)?#?(?P<head>e(?:xi)?(?:mu)?(?:xi)?|c[01r]?|creg|rho)\({_WITHIN}\)(?(bar)\|)",
    rf"(?P<head>\|){_WITHIN}\|",
    rf"(?P<head>e)\((?P<n>n|[0-9]{{1,18}}),(?P<r>{_INDEX}),(?P<s>s|[0-9]{{1,18}})\)",
    r"(?P<head>[ab]|rho)n,?r(?P<t>,?t)?\b",
)
EXPRESSIONS = [re.compile(pattern.join(_NOT_IN_A_FORMULA)) for pattern in _PATTERNS]
_HEADS = {"|": "size", "cr": "c", "creg": "completely-regular", "a": "r-class", "b": "r-class"}
_PARTS = {"i": "ideal", "r": "r-class", "l": "l-class"}


@frozen
class Name:
    """A quantity as a label names it. `twisted` is None where the label leaves that open."""

    kind: str
    twisted: bool | None = None
    ranked: bool = False
    facts: tuple[tuple[str, Any], ...] = ()


def normalise(text: str) -> str:
    r"""Reduce the many ways to typeset a label to one.

    >>> normalise(r"$e^\xi(\mathcal{B}_{n})$"), normalise("e^ξ ( 𝓑ₙ )")
    ('exi(bn)', 'exi(bn)')
    """
    text = unicodedata.normalize("NFKC", plain_text(text)).lower().translate(_GREEK)
    text = re.sub(r" ?([_^(=,|*/\\∈]) ?| (\))", r"\1\2", " ".join(text.split()))
    return re.sub(r"[_^`]|(?<=[a-z*]) (?=n\)|[01r]\(|xi\()", "", text).strip()


def monoid_facts(match: re.Match[str]) -> Facts | None:
    """Read the family and degree of a match of MONOID, or give None for an unknown family."""
    facts: Facts = {} if match["n"] == "n" else {"n": int(match["n"])}
    if match["symbol"] == "k":  # the paper's letter for any family, and also Kauffman's
        return facts
    try:
        return facts | {"family": get_family(match["symbol"] + (match["star"] or ""))}
    except ValueError:
        return None


def name_of(match: re.Match[str]) -> Name | None:
    """Read a match of one of EXPRESSIONS, or give None if it names nothing known."""
    groups = match.groupdict()
    head, part = groups["head"], groups.get("part") or ""
    if "s" in groups:
        letters = {"n": groups["n"], "rank": groups["r"], "classes": groups["s"]}
        given = [(name, int(text)) for name, text in letters.items() if text.isdigit()]
        return Name("joins", False, True, (("family", get_family("P")), *given))
    if "t" in groups:
        family = get_family("PB" if groups["t"] else "B")
        return Name(_HEADS.get(head, head), head == "b", True, (("family", family),))
    facts = monoid_facts(match)
    if facts is None or (part[:1] in _PARTS and not head.startswith("e")):
        return None
    if part[1:].isdigit():
        facts["rank"] = int(part[1:])
    if "mu" in head:
        facts["by_shape"] = True
    twisted = "xi" in head or bool(groups["algebra"])
    kind = _PARTS.get(part[:1], "e") if head.startswith("e") else _HEADS.get(head, head)
    return Name(kind, twisted, bool(part) or head == "cr", tuple(facts.items()))
