"""Timing and memory of child processes, and where the peers are."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMMAND = str(Path(sys.executable).with_name("diagram-monoids"))


@dataclass
class Run:
    seconds: float
    mebibytes: float  # the peak of the largest process
    output: str
    status: int


# A child inherits its parent's peak memory, so a small launcher stands between the two.
LAUNCHER = """
import os, signal, sys, time
start = time.perf_counter()
child = os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ)
signal.signal(signal.SIGALRM, lambda *_: os.kill(child, 9))
signal.alarm(int(sys.argv[1]))
_, status, usage = os.wait4(child, 0)
print(f"\\n{time.perf_counter() - start} {usage.ru_maxrss / 1024} {status}")
"""


def run(*words, limit=0):
    """Run a command to its end, or kill it after `limit` seconds."""
    launch = [sys.executable, "-S", "-c", LAUNCHER, str(limit), *map(str, words)]
    printed = subprocess.check_output(launch, text=True, stderr=subprocess.DEVNULL)
    output, _, figures = printed.rstrip().rpartition("\n")
    seconds, mebibytes, status = figures.split()
    return Run(float(seconds), float(mebibytes), output.strip(), int(status))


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


def in_turn(commands, times=3):
    """Run each in turn, again and again, so that a slow spell falls on all. Give the best runs."""
    rounds = [[best(*words, times=1) for words in commands] for _ in range(times)]
    return [min(runs, key=lambda each: each.seconds) for runs in zip(*rounds, strict=True)]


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
