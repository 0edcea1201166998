"""Splitting work over the jobs of a CI matrix."""

import re

Shard = tuple[int, int]


def checked_shard(shard: Shard) -> Shard:
    """Require (I, K) with 1 ≤ I ≤ K."""
    if not 1 <= shard[0] <= shard[1]:
        raise ValueError(f"shard {shard[0]}/{shard[1]} does not exist: I/K needs 1 ≤ I ≤ K")
    return shard


def read_shard(text: str) -> Shard:
    """Read `2/5`."""
    match = re.fullmatch(r"\s*([0-9]{1,100})\s*/\s*([0-9]{1,100})\s*", text)
    if not match:
        raise ValueError(f"a shard is written I/K, such as 2/5, not {text!r}")
    return checked_shard((int(match[1]), int(match[2])))
