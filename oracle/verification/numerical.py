"""The paper's numerical statements: which numbers each gives, and by which formula."""

from collections.abc import Callable, Iterable, Iterator

from ...spec.formulas import brauer, classes, general, other, partial_brauer, partition, twisted
from ...spec.formulas.numbers import bell, integer_partitions
from ..counting.quantities import get_quantity
from ..counting.query import Query
from .trials import Formula

LAST = 12  # the formulas and the fast counts are compared up to this degree
THREE = ("partition", "brauer", "partial-brauer")
BRAUERS = ("brauer", "partial-brauer")
SECTION_4_4 = ("transformation", "symmetric-inverse", "dual-symmetric-inverse")


def total(
    value: Callable[[str, int], int],
    families: Iterable[str] = THREE,
    kind: str = "e",
    order: int = 1,
    first: int = 0,
) -> Formula:
    """Test a formula in the family and n, from n = `first`."""
    return Formula(
        lambda: (
            Query(get_quantity(kind), f, n, order=order)
            for f in families
            for n in range(first, LAST + 1)
        ),
        lambda query: value(query.family.name, query.n),
    )


def ranked(
    value: Callable[[str, int, int], int],
    families: Iterable[str] = THREE,
    kind: str = "e",
    order: int = 1,
    ranks: Callable[[int], Iterable[int]] = lambda n: range(n + 1),
) -> Formula:
    """Test a formula in the family, n and r."""
    return Formula(
        lambda: (
            Query(get_quantity(kind), f, n, r, order)
            for f in families
            for n in range(LAST + 1)
            for r in ranks(n)
        ),
        lambda query: value(query.family.name, query.n, query.rank or 0),
    )


def _irreducible(
    family: str, c0: Callable[[int], int], c1: Callable[[int], int], c: Callable[[int], int]
) -> list[Formula]:
    def trial(kind: str, formula: Callable[[int], int]) -> Formula:
        return total(lambda _, n: formula(n), [family], kind, first=1)

    return [trial("c0", c0), trial("c1", c1), trial("c", c)]


def _shapes(order: int, by_rank: bool) -> Iterator[Query]:
    for family in THREE:
        for n in range(1, 8):
            for mu in integer_partitions(n):
                for rank in range(len(mu) + 1) if by_rank else [None]:
                    yield Query(get_quantity("e"), family, n, rank, order, shape=mu)


def _of_order(order: int) -> list[Formula]:
    return [
        total(lambda f, n: twisted.e_of_order(f, n, order), order=order),
        Formula(
            lambda: _shapes(order, False),
            lambda q: twisted.e_of_shape_and_order(q.family.name, q.shape or (), order),
        ),
    ]


def _brauer_classes(each: Callable[[int, int], int], order: int) -> list[Formula]:
    """Parts (i) to (iii) of Theorems 30 and 40."""
    ranks = classes.brauer_ranks

    def in_rank(_: str, n: int, r: int) -> int:
        return classes.rho_nr(n, r) * each(n, r)

    return [
        ranked(lambda _, n, r: each(n, r), ["brauer"], "r-class", order, ranks),
        ranked(lambda _, n, r: each(n, r), ["brauer"], "l-class", order, ranks),
        *_sums_over_classes(in_rank, "brauer", order, ranks),
    ]


def _sums_over_classes(
    in_rank: Callable[[str, int, int], int],
    family: str,
    order: int,
    ranks: Callable[[int], Iterable[int]],
) -> list[Formula]:
    return [
        ranked(in_rank, [family], "e", order, ranks),
        total(lambda f, n: sum(in_rank(f, n, r) for r in ranks(n)), [family], order=order),
    ]


def _with_singletons(kind: str, value: Callable[[int, int, int], int]) -> Formula:
    return Formula(
        lambda: (
            Query(get_quantity(kind), "partial-brauer", n, r, singletons=t)
            for n in range(LAST + 1)
            for r, t in classes.ranks_and_singletons(n)
        ),
        lambda query: value(query.n, query.rank or 0, query.singletons or 0),
    )


def _partial_in_rank(_: str, n: int, r: int) -> int:
    return sum(
        classes.rho_nrt(n, r, t) * classes.a_nrt(n, r, t) for t in classes.brauer_ranks(n - r)
    )


def _joins() -> Iterator[Query]:
    for n in range(1, 10):
        for r in range(1, n + 1):
            yield from (
                Query(get_quantity("joins"), "partition", n, r, classes=s) for s in range(1, n + 1)
            )


def formula_trials() -> dict[int, list[Formula]]:
    """Give the trials of each numerical statement, by its number."""
    b, pb = ["brauer"], ["partial-brauer"]
    return {
        7: [total(general.e), total(general.e_recurrence)],
        8: [
            ranked(general.e_of_rank),
            Formula(
                lambda: _shapes(1, True),
                lambda q: general.e_of_shape(q.family.name, q.shape or (), q.rank or 0),
            ),
        ],
        9: [ranked(general.e_of_ideal, kind="ideal")],
        10: [ranked(general.e_of_rank_recurrence)],
        11: [total(general.rho, kind="rho")],
        12: [total(general.completely_regular, kind="completely-regular")],
        13: _irreducible("partition", partition.c0, partition.c1, partition.c),
        14: [total(lambda _, n: partition.c0(n), ["partition"], "c0", first=1)],
        15: [Formula(_joins, lambda q: partition.joined_pairs(q.n, q.rank or 0, q.classes or 0))],
        17: _irreducible("brauer", brauer.c0, brauer.c1, brauer.c),
        18: [total(lambda _, n: brauer.e(n), b), ranked(lambda _, n, r: brauer.e_of_rank(n, r), b)],
        20: [total(lambda _, n: brauer.e_recurrence(n), b)],
        21: [ranked(lambda _, n, r: brauer.e_of_rank_recurrence(n, r), b)],
        22: _irreducible("partial-brauer", partial_brauer.c0, partial_brauer.c1, partial_brauer.c),
        23: [
            total(lambda _, n: partial_brauer.e(n), pb),
            ranked(lambda _, n, r: partial_brauer.e_of_rank(n, r), pb),
        ],
        24: [total(lambda _, n: partial_brauer.e_recurrence(n), pb)],
        25: [ranked(lambda _, n, r: partial_brauer.e_of_rank_recurrence(n, r), pb)],
        29: [ranked(lambda _, n, r: classes.rho_nr(n, r), b, "rho", 1, classes.brauer_ranks)],
        30: _brauer_classes(classes.a_nr, 1),
        31: [_with_singletons("rho", classes.rho_nrt)],
        32: [
            _with_singletons("r-class", classes.a_nrt),
            *_sums_over_classes(_partial_in_rank, "partial-brauer", 1, lambda n: range(n + 1)),
        ],
        35: [total(twisted.e, order=0), total(twisted.e_recurrence, order=0)],
        36: [trial for order in range(1, 7) for trial in _of_order(order)],
        37: [ranked(twisted.e_of_rank_recurrence, order=0)],
        38: [
            total(lambda _, n: twisted.brauer_e(n), BRAUERS, order=0),
            total(lambda _, n: twisted.brauer_e_recurrence(n), BRAUERS, order=0),
        ],
        39: [ranked(lambda _, n, r: twisted.brauer_e_of_rank_recurrence(n, r), BRAUERS, order=0)],
        40: _brauer_classes(twisted.b_nr, 0),
        41: _sums_over_classes(
            lambda _, n, r: classes.rho_nr(n, r) * twisted.b_nr(n, r),
            "partial-brauer",
            0,
            classes.brauer_ranks,
        ),
    }


def other_subsemigroups() -> list[Formula]:
    """Give the trials of Section 4.4."""
    t = ["transformation"]
    return [
        total(general.e, SECTION_4_4),
        total(general.e_recurrence, SECTION_4_4),
        ranked(general.e_of_rank, SECTION_4_4),
        ranked(general.e_of_rank_recurrence, SECTION_4_4),
        total(lambda _, n: other.transformation_e(n), t),
        total(lambda _, n: other.transformation_e_recurrence(n), t),
        total(lambda _, n: other.transformation_e_usual(n), t),
        total(lambda _, n: 2**n, ["symmetric-inverse"]),
        total(lambda _, n: bell(n), ["dual-symmetric-inverse"]),
    ]
