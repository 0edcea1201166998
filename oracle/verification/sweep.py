"""Both characterisations against squaring, on every element of a monoid."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from itertools import islice

from ... import spec
from ...spec._internal.validation import natural
from ..counting.batch import count_all
from ..counting.definition import BY_DEFINITION
from ..counting.limits import route_for
from ..counting.quantities import IDEMPOTENTS, SIZE
from ..counting.query import Query
from ..support.progress import Progress, silent
from ..support.shards import Shard, checked_shard
from .engines import ENGINES, Chunk
from .sweep_report import SweepInterrupted as SweepInterrupted
from .sweep_report import SweepReport as SweepReport

ELEMENT_LIMIT = 10**10
_MOST_LISTED = 10_000  # in a chunk that has to carry its elements


def _chunks(family: spec.Family, n: int, start: int, stop: int, size: int) -> Iterator[Chunk]:
    size = size if family.rows else min(size, _MOST_LISTED)
    for first in range(start, stop, size):
        last = min(first + size, stop)
        listed = [] if family.rows else list(family.elements(n, start=first, stop=last))
        yield Chunk(family.name, n, range(first, last), family.rows, listed)


def sweep(
    family: str | spec.Family,
    n: int,
    *,
    executor: Executor | None = None,
    shard: Shard = (1, 1),
    in_flight: int | None = None,
    max_elements: int = ELEMENT_LIMIT,
    progress: Progress = silent,
    engine: str = "spec",
) -> SweepReport:
    """Sweep K_n, or shard (I, K) of it, here or on an executor with `in_flight` chunks at a time.

    The `engine` is "spec", or "batch" for the arrays.

    >>> report = sweep("brauer", 4)
    >>> report.elements, report.idempotents, report.disagreements
    (105, 40, 0)
    """
    members, (index, shards) = spec.get_family(family), checked_shard(shard)
    if engine not in ENGINES:
        raise ValueError(f"unknown engine {engine!r}: choose from {', '.join(ENGINES)}")
    run, chunk_size, highest = ENGINES[engine]
    if natural(n, "the degree n") > highest:
        raise ValueError(f"degree {n} is beyond the limit of {highest} for the {engine} engine")
    size = members.size(n)
    start, stop = size * (index - 1) // shards, size * index // shards
    if stop - start > max_elements:
        raise ValueError(
            f"{stop - start:,} elements are beyond the limit of {max_elements:,}; split the work "
            "with --shard, or lift the limit with --max-elements (in Python, max_elements=)"
        )
    report = SweepReport(members.name, n, due=stop - start)
    chunks = _chunks(members, n, start, stop, chunk_size)
    try:
        for part in _run(run, chunks, executor, in_flight or 2 * (os.cpu_count() or 1)):
            report._add(part)
            progress(f"sweeping {members.symbol}_{n}", report.elements, report.due)
    except KeyboardInterrupt:
        report.stopped = "interrupted"
        raise SweepInterrupted(report) from None
    except Exception as error:  # each executor has its own way to say that a worker is lost
        report.stopped = f"a worker failed: {error!r}"
    report.whole = shards == 1 and not report.stopped
    if report.whole:
        _compare_counts(report, members)
    return report


def _run(
    run: Callable[[Chunk], SweepReport],
    chunks: Iterator[Chunk],
    executor: Executor | None,
    in_flight: int,
) -> Iterator[SweepReport]:
    """Keep only a few chunks submitted, so that memory does not grow with the monoid."""
    if executor is None:
        yield from map(run, chunks)
        return
    running: set[Future[SweepReport]] = set()
    try:
        while True:
            running |= {executor.submit(run, c) for c in islice(chunks, in_flight - len(running))}
            if not running:
                return
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in finished)
    finally:
        for future in running:
            future.cancel()


def _compare_counts(report: SweepReport, family: spec.Family) -> None:
    """The counts for every order from 0 to n determine the whole tally by m."""
    n, size = report.n, Query(SIZE, family, report.n)
    found = {size: report.elements}
    for order in range(max(n, 1) + 1):
        for rank in range(n + 1):
            allowed = range(0, n + 1, order or n + 1)
            found[Query(IDEMPOTENTS, family, n, rank, order)] = sum(
                report.tallies[rank, m] for m in allowed
            )
    # The definition would only square the same elements again.
    fast = [query for query in found if route_for(query) is not BY_DEFINITION]
    for query, count in count_all(fast, max_degree=n).items():
        if count != found[query]:
            report._disagree(
                f"{query.label()}: the sweep found {found[query]}, the fast count is {count}"
            )
    report.counts_compared = any(query != size for query in fast)
