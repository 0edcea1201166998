"""The array code beside libsemigroups, GAP and the specification.

A time "inside" leaves out start-up, on both sides: Python's, and GAP's six seconds.
"""

import json
import sys
from random import Random

from beside_peers import MAKERS, TIMING
from diagram_monoids.oracle import random_diagram
from diagram_monoids.spec import get_family, write_diagram
from measure import COMMAND, best, in_turn, ours, peer, same

ARRAY_TIMING = """
import json, sys, timeit, numpy
from diagram_monoids import Diagram, DiagramArray
sides = zip(*json.load(open(sys.argv[1])))
a, b = (DiagramArray(map(Diagram.from_blocks, side)) for side in sides)
a, b = (side[numpy.arange(2**16 if a.degree < 50 else 2**12) % len(side)] for side in (a, b))
print(1e6 * min(timeit.repeat(sys.argv[2], number=1, repeat=9, globals=globals())) / len(a))
"""
INSIDE = """
import sys, time, numpy
from diagram_monoids.oracle.cli import main, count, generate
start = time.perf_counter()
try:
    main(sys.argv[1:])
except SystemExit:
    print(time.perf_counter() - start)
"""
INSIDE_GAP = """
import os, sys, time, passagemath_gap
from sage.libs.gap.libgap import libgap
results = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
libgap.LoadPackage("semigroups")
libgap.SetInfoLevel(libgap.InfoSemigroups, 0)
start = time.perf_counter()
print(libgap.eval(sys.argv[1]), time.perf_counter() - start, file=results, flush=True)
"""


def arrays(folder):
    """Microseconds for each diagram of an array, beside one product in libsemigroups."""
    other, file = peer("libsemigroups"), folder / "pairs.json"
    for n in (6, 10, 20, 100):
        rng = Random(n)
        file.write_text(
            json.dumps(
                [[random_diagram("P", n, rng).to_blocks() for _ in "ab"] for _ in range(200)]
            )
        )
        commands = {
            "product and m": [sys.executable, "-c", ARRAY_TIMING, file, "a.compose(b)"],
            "Theorem 5": [sys.executable, "-c", ARRAY_TIMING, file, "a[:].is_idempotent()"],
            "Diagram": [sys.executable, "-c", MAKERS["diagram-monoids"] + TIMING, file, "x * y"],
        }
        if other:
            commands["libsemigroups"] = [
                other,
                "-c",
                MAKERS["libsemigroups"] + TIMING,
                file,
                "x * y",
            ]
        times = {
            name: min(float(best(*words, times=1).output) for _ in range(2))
            for name, words in commands.items()
        }
        unit = times["product and m"]
        print(f"degree {n}:", "; ".join(f"{k} {t:.3f} ({t / unit:.2f})" for k, t in times.items()))


def sweep(folder):
    """The batch engine on P_7 and on a shard of P_8, against the specification's rate on P_6."""
    rates = []
    for arguments in ("P 6", "P 7 --engine batch", "P 8 --engine batch --shard 20/50"):
        result = ours(f"sweep {arguments} --json")
        report = json.loads(result.output)
        rates.append(int(report["elements"]) / result.seconds)
        print(
            f"{arguments}: {report['elements']} elements, {report['idempotents']} idempotents, "
            f"{result.seconds:.1f} s, {rates[-1]:,.0f} a second "
            f"({rates[-1] / rates[0]:.0f} times), {result.mebibytes:.0f} MiB"
        )


def _beside_gap(name, words, call, answer):
    gap = peer("gap")
    commands = [
        [sys.executable, "-c", INSIDE, *words],
        *([[gap, "-c", INSIDE_GAP, call]] if gap else []),
    ]
    rounds = [[run.output for run in in_turn(commands, times=1)] for _ in range(3)]
    mine, *theirs = (
        min(float(output.split()[-1]) for output in each) for each in zip(*rounds, strict=True)
    )
    whole = best(COMMAND, *words)
    print(f"{name}: {mine:.2f} s inside, {whole.seconds:.2f} s in all, {whole.mebibytes:.0f} MiB")
    for seconds in theirs:
        same(answer(whole.output), rounds[0][1].split()[0])
        print(f"  GAP: {seconds:.2f} s inside; ours takes {mine / seconds:.2f} of that")


def pairs(folder):
    """Idempotents of families with no formula, beside GAP's NrIdempotents."""
    for family, n, call in (
        ("annular-jones", 14, "AnnularJonesMonoid(14)"),
        ("planar-modular-2", 11, "PlanarModularPartitionMonoid(2, 11)"),
        ("apsis-3", 12, "ApsisMonoid(3, 12)"),
    ):
        _beside_gap(f"{family} {n}", ["count", family, n], f"NrIdempotents({call})", str)


def semigroup(folder):
    """`generate`, with Green's classes, beside GAP's listing from the same generators of P_5."""
    generators = get_family("partition").generators(5)
    words = ["generate", "--json", *(write_diagram(a, "json") for a in generators)]
    call = f"Length(AsList(Semigroup({', '.join(write_diagram(a, 'gap') for a in generators)})))"
    _beside_gap("generate P_5", words, call, lambda output: json.loads(output)["size"])
