"""Timing and memory of child processes, and where the peers are."""

import os
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

ROOT = Path(__file__).resolve().parent.parent
COMMAND = str(Path(sys.executable).with_name("diagram-monoids"))


@dataclass
class Run:
    seconds: float
    mebibytes: float  # the peak of the largest process
    output: str
    status: int


def run(*words, limit=None):
    """Run a command to its end, or kill it after `limit` seconds."""
    with tempfile.TemporaryFile("w+") as output:
        start = perf_counter()
        process = subprocess.Popen(list(map(str, words)), stdout=output, stderr=subprocess.DEVNULL)
        timer = threading.Timer(limit or 10**6, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = perf_counter() - start
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1024, output.read().strip(), process.returncode)


def best(*words, times=3):
    """Give the fastest of several runs, each of which must succeed."""
    runs = [run(*words) for _ in range(times)]
    if any(each.status for each in runs):
        sys.exit(f"this failed: {words}")
    return min(runs, key=lambda each: each.seconds)


def ours(arguments, times=1):
    return best(COMMAND, *arguments.split(), times=times)


def python(script, times=1):
    return best(sys.executable, "-c", script, times=times)


def peer(name):
    """Give the Python of a peer that scripts/peers has installed, or say that it is missing."""
    path = Path(os.environ.get("PEERS", ROOT / ".peers")) / name / "bin/python"
    if path.exists():
        return path
    print(f"{name} is not installed, so it is left out; see scripts/peers")
    return None


def same(first, second):
    """A ratio means nothing unless both sides gave one answer."""
    if first != second:
        sys.exit(f"the answers differ: {first[:40]} and {second[:40]}")
