"""haarpy, which lists set partitions of points round a circle, and has no product."""

from importlib.metadata import version

import haarpy

LISTINGS = {
    "partition": lambda points: haarpy.set_partitions(tuple(range(points))),
    "brauer": lambda points: haarpy.pair_partitions(tuple(range(points))),
    "planar-partition": haarpy.non_crossing_partitions,
    "jones": lambda points: haarpy.non_crossing_partitions(points, pair=True),
}


def circle(n):
    return [*range(1, n + 1), *range(-n, 0)]


class Haarpy:
    name = f"haarpy {version('haarpy')}"
    families = tuple(LISTINGS)

    def elements(self, family, n):
        point = circle(n)
        return [[[point[x] for x in block] for block in a] for a in LISTINGS[family](2 * n)]

    def is_member(self, a, family):
        if family != "planar-partition":
            raise NotImplementedError
        place = circle(sum(map(len, a)) // 2).index
        blocks = sorted(tuple(sorted(map(place, block))) for block in a)
        return not haarpy.is_crossing_partition(tuple(blocks))
