"""Any diagram of a given rank, from two halves and a matching."""

from ..spec import Diagram, Family
from ..spec.families.combinatorics import up_to
from ..spec.families.numbering import Rows, assemble
from ..spec.families.rows import Half, Row, half_from
from .picking import Pick, one_of, shuffled


def _rows(family: Family) -> Rows:
    assert family.rows, "other families draw on pools"
    return family.rows


def top_row(family: Family) -> Row:
    """Give what the family allows in its top row."""
    return _rows(family)[0]


def _can_fill(row: Row, points: int) -> bool:
    """Decide whether non-transversal blocks can hold exactly so many points."""
    return points == 0 or 1 in row.loose or (2 in row.loose and points % 2 == 0)


def has_rank(family: Family, degree: int, rank: int) -> bool:
    """Decide whether D_r(K_n) has any element."""
    rows = _rows(family)
    return rank <= degree and all((r.wide and rank) or _can_fill(r, degree - rank) for r in rows)


def any_diagram(pick: Pick, family: Family, degree: int, rank: int) -> Diagram:
    """Build an element of D_r(K_n). Every one can be reached."""
    upper, lower = (_half(pick, row, degree, rank, family.planar) for row in _rows(family))
    return assemble(upper, lower, list(range(rank)))


def _half(pick: Pick, row: Row, degree: int, rank: int, planar: bool) -> Half:
    ends, spare = [1] * rank, degree - rank
    if row.wide and rank:
        extra = pick(spare + 1) if row.loose else spare
        for _ in range(extra):
            ends[pick(rank)] += 1
        spare -= extra
    sizes = []
    while spare:
        most = spare if len(row.loose) < 3 or pick(3) == 2 else min(spare, 3)
        sizes.append(one_of(pick, up_to(row.loose, most)))
        spare -= sizes[-1]
    if planar:
        labels = [label for label, size in enumerate(ends) for _ in range(size)]
        for label, size in enumerate(sizes, rank):
            place = pick(len(labels) + 1)
            labels[place:place] = [label] * size  # a run of points crosses nothing
        return tuple(labels)
    places = iter(shuffled(pick, range(degree)))
    blocks = [[next(places) for _ in range(size)] for size in ends + sizes]
    return half_from(blocks[:rank], blocks[rank:])
