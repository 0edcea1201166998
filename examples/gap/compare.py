"""Compare counts and elements with GAP's Semigroups package: python compare.py GAP_PYTHON

Where GAP's monoid has other elements, one is shown with the verdict of the membership rule. The
exit status is 1 unless the monoids that differ are exactly those in differences.txt.
"""

import json
import subprocess
import sys
from pathlib import Path
from random import Random

from diagram_monoids.oracle import count, random_diagram
from diagram_monoids.oracle.claims.language.names import monoid_called
from diagram_monoids.oracle.claims.transcripts.dialects import GAP
from diagram_monoids.oracle.counting.generated import statistics
from diagram_monoids.spec import Diagram, Semigroup, get_family, write_diagram

HERE = Path(__file__).parent
MOST_ELEMENTS, HIGHEST = 7000, 8


def calls():
    """Yield each constructor that transcripts know, with its family and what its index lacks."""
    for function, name in GAP.constructors.items():
        for m in (1, 2, 3, 4) if "{}" in name else (None,):
            monoid = monoid_called(name.format(m))
            yield f"{function}({f'{m}, ' if m else ''}{{}})", monoid.family.name, monoid.shift


def named_monoids():
    """Yield each call, with its family and degree. GAP has no empty semigroup, nor index 0."""
    for call, name, shift in calls():
        for n in range(1 + shift, HIGHEST + 1):
            size = count("size", name, n)
            if size > MOST_ELEMENTS:
                break
            if size:
                yield call.format(n - shift), get_family(name), n


def random_semigroups():
    rng = Random(1)
    for _ in range(100):
        family, n = rng.choice(["P", "PB", "T", "PP"]), rng.randint(3, 5)
        generators = [random_diagram(family, n, rng) for _ in range(rng.randint(1, 3))]
        call = f"Semigroup({', '.join(write_diagram(a, 'gap') for a in generators)})"
        yield call, Semigroup(generators)


def witness(family, n, listed):
    theirs, ours = {Diagram(labels=labels) for labels in listed}, set(family.elements(n))
    for diagram in sorted(theirs ^ ours, key=lambda a: a.labels)[:1]:
        verdict = "obeys" if diagram in family else "breaks"
        side = "has" if diagram in theirs else "lacks"
        yield f"GAP {side} {diagram.to_blocks()}, which {verdict} the rule of {family.name}"


def differences(answer, ours):
    if "error" in answer:
        return [f"GAP fails: {answer['error'][:100]}"]
    return [f"{name} is {answer[name]}, not {x}" for name, x in ours.items() if answer[name] != x]


def main(gap_python):
    named, generated = list(named_monoids()), list(random_semigroups())
    calls = [call for call, *_ in named + generated]
    printed = subprocess.check_output(
        [gap_python, HERE / "ask_gap.py"], input="\n".join(calls), text=True
    )
    answers = dict(zip(calls, map(json.loads, printed.splitlines()), strict=True))
    found, values = {}, 0
    for call, family, n in named:
        answer = answers[call]
        ours = {
            name: count(name, family, n) for name in answer if name not in ("elements", "error")
        }
        found[call], values = differences(answer, ours), values + len(ours)
        if "elements" in answer:
            found[call] += witness(family, n, answer["elements"])
    for call, semigroup in generated:
        ours = {quantity.name: value for quantity, value in statistics(semigroup).items()}
        found[call], values = differences(answers[call], ours), values + len(ours)
    differing = {call for call in found if found[call]}
    for call in sorted(differing):
        print(f"{call}: {'; '.join(found[call])}")
    lines = (HERE / "differences.txt").read_text().splitlines()
    surprises = differing ^ {line for line in lines if line and not line.startswith("#")}
    print(f"{values} values of {len(named)} named and {len(generated)} generated semigroups")
    print(f"{len(differing)} semigroups differ; not as listed: {sorted(surprises) or 'none'}")
    return int(bool(surprises))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
