"""libsemigroups, through libsemigroups-pybind11. Requests are passed on unchecked."""

from functools import reduce
from importlib.metadata import version
from operator import mul

from libsemigroups_pybind11 import Bipartition
from serving import serve


def product(factors):
    return reduce(mul, map(Bipartition, factors))


def blocks(x):
    # Index it: the iterator of a temporary product reads freed memory.
    n, found = x.degree(), {}
    for i in range(2 * n):
        found.setdefault(x[i], []).append(i + 1 if i < n else n - i - 1)
    return list(found.values())


serve(
    f"libsemigroups-pybind11 {version('libsemigroups-pybind11')}",
    # It has one type for all diagrams, so any family's members will do.
    ["partition", "brauer", "partial-brauer", "jones", "motzkin", "planar-partition"],
    {
        "multiply": lambda factors: blocks(product(factors)),
        "equal": lambda left, right: product(left) == product(right),
        "rank": lambda a: Bipartition(a).rank(),
        "is_idempotent": lambda a: product([a, a]) == Bipartition(a),
        "validate": lambda factors: product(factors) is not None,
    },
)
