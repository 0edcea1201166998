"""Sage's diagram algebras, through passagemath. Requests are passed on unchecked."""

from functools import reduce
from importlib.metadata import version

import passagemath_combinat  # noqa: F401
import passagemath_modules  # noqa: F401
from sage.combinat import diagram_algebras as sage
from serving import serve

FAMILIES = {
    "partition": sage.PartitionDiagrams,
    "brauer": sage.BrauerDiagrams,
    "jones": sage.TemperleyLiebDiagrams,
    "planar-partition": sage.PlanarDiagrams,
}


def degree(a):
    """Sage has to be told the degree, so give it the largest point."""
    return max((abs(x) for block in a for x in block), default=0)


def diagram(a):
    return sage.PartitionDiagrams(degree(a))(a)


def product(factors):
    return reduce(lambda x, y: x.compose(y)[0], map(diagram, factors))


def blocks(x):
    return [[int(point) for point in block] for block in x]


serve(
    f"Sage (passagemath {version('passagemath-combinat')})",
    FAMILIES,
    {
        "multiply": lambda factors: blocks(product(factors)),
        "floating": lambda a, b: int(diagram(a).compose(diagram(b))[1]),
        "equal": lambda left, right: product(left) == product(right),
        "rank": lambda a: int(diagram(a).propagating_number()),
        "star": lambda a: blocks(diagram(a).dual()),
        "is_idempotent": lambda a: product([a, a]) == diagram(a),
        "is_member": lambda a, family: a in FAMILIES[family](degree(a)),
        "elements": lambda family, n: [blocks(x) for x in FAMILIES[family](n)],
        "validate": lambda factors: product(factors) is not None,
    },
)
