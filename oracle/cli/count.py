"""diagram-monoids count"""

import re

import click
from attrs import evolve

from ..counting.batch import count_all
from ..counting.limits import require_countable
from ..counting.query import KINDS, Query
from ..counting.tables import WRITERS
from ..digits import to_digits
from .output import json_option, progress_bar, show


def _degrees(text: str) -> range:
    match = re.fullmatch(r"\s*(-?[0-9]{1,18})(?:\s*\.\.\s*(-?[0-9]{1,18}))?\s*", text)
    if not match:
        raise ValueError(f"the degree must be an integer N or a range A..B, not {text!r}")
    first, last = int(match[1]), int(match[2] or match[1])
    if min(first, last) < 0:
        raise ValueError(f"the degree n must not be negative, but it is {min(first, last)}")
    if first > last:
        raise ValueError(f"the range {text} is empty: it runs backwards")
    return range(first, last + 1)


def _shape(text: str | None) -> tuple[int, ...] | None:
    if text is not None and not re.fullmatch(r"[0-9]{1,9}([+,][0-9]{1,9})*", text):
        raise ValueError(f"a shape is written like 3+1+1, not {text!r}")
    return None if text is None else tuple(map(int, re.split("[+,]", text)))


# Unknown options are let through so that a negative degree gets its own message.
@click.command("count", context_settings={"ignore_unknown_options": True})
@click.argument("family")
@click.argument("degrees", metavar="N|A..B")
@click.option("--quantity", default="e", help=f"One of: {', '.join(k.name for k in KINDS)}.")
@click.option("--rank", type=int, help="Count one rank r.")
@click.option("--by-rank", is_flag=True, help="Count every rank.")
@click.option("--order", type=int, default=1, help="M, the order of ξ; 0 for no root of unity.")
@click.option("--singletons", type=int, help="t, for a class of PB_n.")
@click.option("--classes", type=int, help="s, for e(n, r, s).")
@click.option("--shape", help="μ, the sizes of the kernel classes, as in 3+1+1.")
@click.option("--format", "form", type=click.Choice(list(WRITERS), False), default="text")
@json_option
@click.option("--max-degree", type=click.IntRange(0), help="Replace the limit on the degree.")
def command(
    family: str,
    degrees: str,
    quantity: str,
    rank: int | None,
    by_rank: bool,
    order: int,
    singletons: int | None,
    classes: int | None,
    shape: str | None,
    form: str,
    as_json: bool,
    max_degree: int | None,
) -> None:
    """Count the idempotents of FAMILY in degree N, or in each degree from A to B.

    \b
    Examples:
      diagram-monoids count partition 10 --rank 8
      diagram-monoids count brauer 0..6 --by-rank --order 0 --format latex
    """
    if by_rank and rank is not None:
        raise ValueError("give --rank or --by-rank, not both")
    span = _degrees(degrees)
    rank = 0 if by_rank else rank
    last = Query(quantity, family, span[-1], rank, order, singletons, classes, _shape(shape))
    if len(span) > 1 or (rank or 0) <= last.n:
        require_countable(last, max_degree, by_rank=by_rank)
    queries = [
        evolve(last, n=n, rank=r) for n in span for r in (range(n + 1) if by_rank else [rank])
    ]
    with progress_bar() as progress:
        counts = count_all(queries, max_degree=max_degree, progress=progress)
    form = "json" if as_json else form
    if form == "text" and not by_rank and ".." not in degrees:
        show([to_digits(counts[last])])
    else:
        show(WRITERS[form](counts, by_rank))
