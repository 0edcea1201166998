"""libsemigroups, through libsemigroups-pybind11. Requests are passed on unchecked."""

from functools import reduce
from importlib.metadata import version
from operator import eq, mul

from libsemigroups_pybind11 import Bipartition, FroidurePin, ReportGuard

QUIET = ReportGuard(False)


class Libsemigroups:
    name = f"libsemigroups-pybind11 {version('libsemigroups-pybind11')}"
    # It has one type for all diagrams, so any family's members will do.
    families = ("partition", "brauer", "partial-brauer", "jones", "motzkin", "planar-partition")
    own_objects = True
    load, multiply, equal = Bipartition, mul, eq

    def dump(self, x):
        n, found = x.degree(), {}
        for i in range(2 * n):
            found.setdefault(x[i], []).append(i + 1 if i < n else n - i - 1)
        return list(found.values())

    def rank(self, x):
        return x.rank()

    def is_idempotent(self, x):
        return x * x == x

    def generated(self, quantity, generators):
        if quantity not in ("size", "e"):
            raise NotImplementedError
        semigroup = FroidurePin(generators)
        return semigroup.size() if quantity == "size" else semigroup.number_of_idempotents()

    def validate(self, factors):
        return reduce(mul, factors) is not None
