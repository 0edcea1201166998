"""Counts for the planar families: what a sweep will cost, and the sweep itself."""

import os
from collections import Counter
from pathlib import Path

from attrs import frozen

from ...spec import Family
from ..progress import Progress

# Fitted to the runs in docs/planar.md: the load at the peak is about scale × growth^points states.
_STATES = {False: (1.05, 1.585), True: (0.65, 2.11)}
_BYTES_A_STATE = 48
_STATES_A_SECOND = 500_000
_MOST_POINTS = {False: 53, True: 27}  # beyond these, a state does not fit in 64 bits


@frozen
class Plan:
    """One sweep, which counts every degree up to `last`."""

    family: Family
    last: int
    order: int
    by_rank: bool

    @property
    def dead_ends(self) -> bool:
        """Whether a point may stand alone, as in the Motzkin monoid."""
        return not self.family.top.wide and 1 in self.family.top.loose

    @property
    def scale(self) -> int:
        """A planar partition of degree n is swept as a Jones diagram of degree 2n."""
        return 2 if self.family.top.wide else 1

    @property
    def states(self) -> float:
        """Estimate the number of states at the peak."""
        scale, growth = _STATES[self.dead_ends]
        tags = (1.8 if self.by_rank else 1) * (1.7 if 1 < self.order <= self.last else 1)
        return scale * tags * growth ** min(self.scale * self.last, 200)

    @property
    def memory(self) -> float:
        """Estimate the memory needed, in bytes."""
        return self.states * _BYTES_A_STATE

    @property
    def seconds(self) -> float:
        """Estimate the time needed on two cores."""
        return self.states / _STATES_A_SECOND

    def cost(self) -> str:
        """Put the estimates into words."""
        return f"about {self.seconds:,.0f} s and {self.memory / 2**30:,.1f} GiB"

    def obstacle(self) -> str | None:
        """Say why the sweep cannot fit, whatever limit is lifted."""
        most = _MOST_POINTS[self.dead_ends] // self.scale
        if self.last > most:
            return f"{self.family.name} idempotents cannot be counted beyond degree {most}"
        available = memory_available()
        if available is not None and self.memory > available:
            return (
                f"{self.family.symbol}_{self.last} needs {self.cost()}, which cannot fit in "
                f"the {available / 2**30:.1f} GiB of memory here"
            )
        return None

    def run(self, progress: Progress) -> list[Counter[int]]:
        """Count the twisted idempotents of each degree: by rank, or all under 0."""
        from .planar_packed import Sweep

        results = Sweep(
            self.scale * self.last,
            dead_ends=self.dead_ends,
            order=self.order,
            by_rank=self.by_rank,
            shaded=self.scale == 2,
        ).run(lambda task, done, total: progress(f"{task} ({self.cost()})", done, total))
        return [
            Counter({rank // self.scale: count for rank, count in counts.items()})
            for counts in results[:: self.scale]
        ]


def memory_available() -> int | None:
    """Give the least of the machine's memory and any cap on this process, if one is known."""
    if os.name != "posix":
        return None
    import resource

    limits = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    container = Path("/sys/fs/cgroup/memory.max")
    if os.access(container, os.R_OK) and (text := container.read_text().strip()).isdigit():
        limits.append(int(text))
    return min(limit for limit in limits if limit > 0)
