"""Answer many queries together, with one series or one sweep for all that can share it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from math import comb, factorial, prod
from typing import TYPE_CHECKING

from ...spec import Family, get_family
from ..progress import Progress, silent
from .halves import halves_by_rank
from .limits import require_countable
from .planar import Plan
from .query import Query

if TYPE_CHECKING:
    from .series import Generating

Answers = Iterator[tuple[Query, int]]
Cell = tuple[int, int | None, int]  # the order, the rank or None for all, and the degree


def count_all(
    queries: Iterable[Query], *, max_degree: int | None = None, progress: Progress = silent
) -> dict[Query, int]:
    """Answer every query, or raise NotCountableError before starting on any."""
    groups: dict[tuple[Family, Callable[..., Answers]], list[Query]] = defaultdict(list)
    answers = dict.fromkeys(queries, 0)
    for query in answers:
        if query.rank is None or query.rank <= query.n or query.kind.name == "ideal":
            require_countable(query, max_degree)
            groups[query.family, _METHODS[query.kind.name]].append(query)
    for (family, method), group in groups.items():
        answers.update(method(family, group, progress))
    return answers


def _ranks(query: Query) -> Iterable[int | None]:
    """The ranks whose idempotents the query adds up, with None for all at once."""
    if query.kind.name == "ideal":
        return range(min(query.rank or 0, query.n) + 1)
    weighted = query.kind.name == "completely-regular" and not query.family.planar
    return range(query.n + 1) if weighted and query.rank is None else [query.rank]


def _idempotents(family: Family, queries: list[Query], progress: Progress) -> Answers:
    """Answer all that rests on the idempotents of a family."""
    by_classes = [q for q in queries if q.shape or q.kind.name in ("c", "c0", "c1")]
    by_cells = set(queries).difference(by_classes)
    cells = {(q.order, rank, q.n) for q in by_cells for rank in _ranks(q)}
    if family.planar:
        counts = _swept(family, cells, progress)
    else:
        from .series import Generating

        series = Generating(family, max(query.n for query in queries), progress)
        counts = _from_series(series, cells)
        yield from _by_kernel_classes(series, by_classes)
    for query in by_cells:
        # The H-class of an idempotent is a symmetric group, or trivial in a planar family.
        groups = query.kind.name == "completely-regular" and not family.planar
        terms = ((counts[query.order, rank, query.n], rank) for rank in _ranks(query))
        yield query, sum(count * factorial(rank or 0) if groups else count for count, rank in terms)


def _from_series(series: Generating, cells: set[Cell]) -> dict[Cell, int]:
    totals: dict[int, set[int]] = defaultdict(set)
    ranked: dict[int, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
    for order, rank, n in cells:
        (totals[order] if rank is None else ranked[order][rank]).add(n)
    counts: dict[Cell, int] = {}
    for order, degrees in totals.items():
        counts |= {(order, None, n): value for n, value in series.totals(order, degrees).items()}
    for order, by_rank in ranked.items():
        for rank, values in series.by_rank(order, by_rank):
            counts |= {(order, rank, n): value for n, value in values.items()}
    return counts


def _swept(family: Family, cells: set[Cell], progress: Progress) -> dict[Cell, int]:
    lasts: dict[tuple[int, bool], int] = defaultdict(int)
    for order, rank, n in cells:
        lasts[order, rank is not None] = max(n, lasts[order, rank is not None])
    swept = {
        (order, by_rank): Plan(family, last, order, by_rank).run(progress)
        for (order, by_rank), last in lasts.items()
    }
    return {(order, r, n): swept[order, r is not None][n][r or 0] for order, r, n in cells}


def _by_kernel_classes(series: Generating, queries: list[Query]) -> Answers:
    from .series import to_counts

    if not queries:
        return
    sizes = {size for query in queries for size in query.shape or [query.n]}
    c0 = to_counts(series.c0, sizes) | {0: 1}  # the empty diagram has ker = X × X
    c1 = to_counts(series.c1, sizes)
    for query in queries:
        if query.shape is None:
            rank = {"c0": 0, "c1": 1}.get(query.kind.name, query.rank)
            yield query, c0[query.n] * (rank in (None, 0)) + c1[query.n] * (rank in (None, 1))
        elif sum(query.shape) == query.n:
            yield query, _of_shape(query, query.shape, c0, c1)


def _of_shape(query: Query, shape: tuple[int, ...], c0: dict[int, int], c1: dict[int, int]) -> int:
    from flint import fmpz_poly

    by_rank = prod((fmpz_poly([c0[size], c1[size]]) for size in shape), start=fmpz_poly([1]))
    ranks = range(len(shape), -1, -(query.order or len(shape) + 1))
    fillings = sum(int(by_rank[rank]) for rank in ranks if query.rank in (None, rank))
    symmetries = prod(map(factorial, [*shape, *Counter(shape).values()]))
    return factorial(query.n) // symmetries * fillings


def _sizes(family: Family, queries: list[Query], progress: Progress) -> Answers:
    """Answer what needs only half diagrams: sizes, and the numbers of R-classes."""
    due: dict[int, list[Query]] = defaultdict(list)
    for query in queries:
        due[query.n - (query.singletons or 0)].append(query)
    rows = (family.top, family.bottom, get_family("brauer").top)
    halves = zip(range(max(due) + 1), *map(halves_by_rank, rows), strict=False)
    for n, top, bottom, paired in halves:
        progress(f"halves of {family.symbol}_n", n, max(due) + 1)
        for query in due.get(n, ()):
            # The paper's ρ(K_n), with no rank, is for rank 0.
            rank = (query.rank or 0) if query.kind.name == "rho" else query.rank
            ranks = [r for r in range(n + 1) if rank in (None, r)]
            if query.kind.name == "size":
                matchings = [1 if family.planar else factorial(r) for r in ranks]
                yield (
                    query,
                    sum(top[r] * bottom[r] * k for r, k in zip(ranks, matchings, strict=True)),
                )
            elif query.singletons is None:
                yield query, sum(top[r] for r in ranks)
            elif query.singletons == 0 or 1 in family.top.loose:
                yield query, comb(query.n, query.singletons) * sum(paired[r] for r in ranks)


def _one_class(family: Family, queries: list[Query], progress: Progress) -> Answers:
    from .classes import in_class

    for done, query in enumerate(queries):
        progress("classes", done, len(queries))
        rank, alone = query.rank or 0, query.singletons or 0
        pairs, odd = divmod(query.n - rank - alone, 2)
        partial = 1 in family.top.loose
        if pairs >= 0 and not odd and (partial or not alone):
            yield query, in_class(rank, pairs, alone if partial else None, query.order)


def _joins(family: Family, queries: list[Query], progress: Progress) -> Answers:
    from .joins import joined_pairs

    joined = joined_pairs(max(query.n for query in queries))
    for query in queries:
        if (query.classes or 0) <= query.n:
            yield query, int(joined[query.n][query.rank, query.classes]) if query.n else 1


# A method leaves out the queries whose answer is 0 because no such class or shape exists.
_METHODS: dict[str, Callable[[Family, list[Query], Progress], Answers]] = {
    **dict.fromkeys(("e", "c", "c0", "c1", "ideal", "completely-regular"), _idempotents),
    **dict.fromkeys(("size", "rho"), _sizes),
    **dict.fromkeys(("r-class", "l-class"), _one_class),
    "joins": _joins,
}
