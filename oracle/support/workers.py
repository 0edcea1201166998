"""Pools of processes."""

import os
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context

_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more


def default_jobs() -> int:
    """Give the number of cores that this process may use, as far as a pool can."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_ON_WINDOWS if sys.platform == "win32" else sys.maxsize)


@contextmanager
def processes(jobs: int) -> Iterator[Executor | None]:
    """Give a pool, or None if the work is to stay in this process."""
    if jobs == 1:
        yield None
        return
    # Ctrl-C reaches the whole process group, but it is the parent's to handle.
    deaf = (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), signal.signal, deaf)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
