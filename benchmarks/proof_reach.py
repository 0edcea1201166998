"""The highest degree that each fixed-degree claim reaches in ten minutes.

Degrees are proved in turn, and the time includes building the formulas. A degree is not started
if the growth between the last two says that it would overrun.

    python benchmarks/proof_reach.py [CLAIM]...
"""

import sys
from time import perf_counter

from diagram_monoids.oracle.proofs.fixed import CLAIMS
from diagram_monoids.oracle.proofs.runner import DEGREE_LIMIT
from diagram_monoids.oracle.proofs.solving import discharge

BUDGET = 600


def reach(claim):
    deadline, times = perf_counter() + BUDGET, []
    for degree in range(1, DEGREE_LIMIT + 1):
        start = perf_counter()
        if len(times) > 2 and times[-1] ** 2 / times[-2] > deadline - start:
            return times, "the next would overrun"
        for obligation in claim.obligations(degree):
            left = max(deadline - perf_counter(), 0.001)
            verdict = discharge(obligation, left, propositional=True)
            if verdict.result != "proved":
                return times, f"the next was {verdict.result}"
        times.append(perf_counter() - start)
    return times, "this is the limit on the degree"


if __name__ == "__main__":
    for claim in CLAIMS:
        if claim.name in sys.argv[1:] or not sys.argv[1:]:
            times, why = reach(claim)
            print(f"{claim.name}: degree {len(times)}, in {times[-1]:.0f} s; {why}", flush=True)
