"""GAP's Semigroups package, through passagemath. Requests are passed on unchecked."""

from functools import cache, reduce
from operator import mul

import passagemath_gap  # noqa: F401
from sage.libs.gap.libgap import libgap as gap
from serving import serve

gap.LoadPackage("semigroups")
gap.SetInfoLevel(gap.InfoSemigroups, 0)
SAME = gap.eval("{f, x, y} -> f(x) = f(y)")  # the bridge cannot hold the blocks of degree 0

# GAP's name for each monoid, and the degree beyond which its counts take too long for a test.
FAMILIES = {
    "partition": ("PartitionMonoid", 5),
    "brauer": ("BrauerMonoid", 8),
    "partial-brauer": ("PartialBrauerMonoid", 6),
    "dual-symmetric-inverse": ("DualSymmetricInverseMonoid", 6),
    "jones": ("JonesMonoid", 12),
    "motzkin": ("MotzkinMonoid", 8),
    "planar-partition": ("PlanarPartitionMonoid", 6),
}


@cache
def monoid(family, n):
    name, most = FAMILIES[family]
    if n > most:
        raise NotImplementedError
    return getattr(gap, name)(n)


def product(factors):
    return reduce(mul, map(gap.Bipartition, factors))


def blocks(x):
    return [[int(point) for point in block] for block in gap.ExtRepOfObj(x)]


def count_idempotents(family, n, rank, order):
    if order != 1:
        raise NotImplementedError
    if rank is None:
        return int(gap.NrIdempotents(monoid(family, n)))
    classes = gap.DClasses(monoid(family, n))
    return sum(
        int(gap.NrIdempotents(d))
        for d in classes
        if gap.RankOfBipartition(gap.Representative(d)) == rank
    )


def related(a, b, relation):
    x, y = gap.Bipartition(a), gap.Bipartition(b)
    if relation == "D":
        return bool(gap.RankOfBipartition(x) == gap.RankOfBipartition(y))
    sides = {"R": ["LeftBlocks"], "L": ["RightBlocks"], "H": ["LeftBlocks", "RightBlocks"]}
    return all(SAME(getattr(gap, side), x, y) for side in sides[relation])


serve(
    f"GAP Semigroups {gap.InstalledPackageVersion('semigroups')}",
    FAMILIES,
    {
        "multiply": lambda factors: blocks(product(factors)),
        "equal": lambda left, right: bool(product(left) == product(right)),
        "rank": lambda a: int(gap.RankOfBipartition(gap.Bipartition(a))),
        "star": lambda a: blocks(gap.Star(gap.Bipartition(a))),
        "is_idempotent": lambda a: bool(gap.IsIdempotent(gap.Bipartition(a))),
        "related": related,
        "is_member": lambda a, family: bool(
            gap.Bipartition(a) in monoid(family, sum(map(len, a)) // 2)
        ),
        "elements": lambda family, n: [blocks(x) for x in gap.AsList(monoid(family, n))],
        "count_idempotents": count_idempotents,
        "validate": lambda factors: product(factors) is not None,
    },
)
