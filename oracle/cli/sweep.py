"""diagram-monoids sweep"""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

import click

from ..support.shards import read_shard
from ..support.workers import default_jobs, processes
from ..verification.engines import ENGINES
from ..verification.sweep import ELEMENT_LIMIT, SweepInterrupted, SweepReport, sweep
from .monoids import read_monoids
from .output import jobs_option, json_option, progress_bar, show, show_json


@contextmanager
def _workers(jobs: int | None, scheduler: str | None) -> Iterator[tuple[Executor | None, int]]:
    """Give an executor, and how many workers it has."""
    if scheduler:
        try:
            from distributed import Client
        except ImportError:
            raise ValueError(
                "--scheduler needs the cluster extra: pip install '.[cluster]'"
            ) from None
        with Client(scheduler, timeout=10) as client:
            threads = sum(client.nthreads().values())
            if not threads:
                raise ValueError(f"the scheduler at {scheduler} has no workers")
            yield client.get_executor(pure=False), jobs or threads
        return
    jobs = jobs or default_jobs()
    with processes(jobs) as pool:
        yield pool, jobs


def _lines(report: SweepReport) -> Iterator[str]:
    yield from (f"disagreement: {example}" for example in report.examples)
    if report.stopped:
        spans = ", ".join(f"{start}..{stop - 1}" for start, stop in report.covered) or "none"
        yield (
            f"{report.stopped}: covered {report.elements} of "
            f"{report.due} elements (indices {spans})"
        )
    yield (
        f"{report.family} {report.n}: {report.elements} elements, "
        f"{report.idempotents} idempotents, {report.disagreements} disagreements"
    )
    if report.counts_compared:
        yield "The tallies by rank and m were compared with the fast counts."
    elif report.whole:
        yield "This family has no fast counts with which to compare the tallies."
    else:
        yield "This is not the whole monoid, so the tallies were not compared with the fast counts."


@click.command("sweep", context_settings={"ignore_unknown_options": True})
@click.argument("family")
@click.argument("degree", metavar="N")
@jobs_option
@click.option(
    "--engine",
    type=click.Choice(list(ENGINES)),
    default="spec",
    help="Run the specification, or the array code.",
)
@click.option("--shard", default="1/1", metavar="I/K", help="Do part I of K, counting from 1.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on a Dask cluster.")
@click.option("--max-elements", type=click.IntRange(0), default=ELEMENT_LIMIT, show_default=True)
@json_option
def command(
    family: str,
    degree: str,
    jobs: int | None,
    engine: str,
    shard: str,
    scheduler: str | None,
    max_elements: int,
    as_json: bool,
) -> None:
    """Set Theorems 5 and 33 against squaring on every element of FAMILY in degree N.

    \b
    Example:
      diagram-monoids sweep partition 4 --shard 1/2
    """
    part, monoids = read_shard(shard), read_monoids(family, degree)
    if len(monoids.degrees) > 1:
        raise ValueError(f"sweep takes one degree, not the range {degree}")
    with _workers(jobs, scheduler) as (executor, workers), progress_bar() as progress:
        try:
            report = sweep(
                monoids.family,
                monoids.degrees[0],
                executor=executor,
                shard=part,
                in_flight=workers + 1,
                max_elements=max_elements,
                progress=progress,
                engine=engine,
            )
        except SweepInterrupted as interruption:
            report = interruption.report
    if as_json:
        show_json(report.as_json())
    else:
        show(_lines(report))
    raise SystemExit(report.status)
