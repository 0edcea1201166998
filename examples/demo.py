"""Test the paper's statements and audit its tables, in one screen. Arguments go to `verify`."""

import json
import subprocess
import sys
from pathlib import Path

from diagram_monoids import check_claims

MISPRINTS = [("725860", "725760"), ("168", "960"), ("195", "168"), ("2289", "22890")]


def statements():
    """Say what held and what did not, and give whether all is as it should be."""
    command = [sys.executable, "-m", "diagram_monoids", "verify", "--json", *sys.argv[1:]]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if not done.stdout:
        return False
    report = json.loads(done.stdout)
    numbered, others = report["statements"], report["unnumbered"]
    held, laws = (sum(s["status"] == "passed" for s in part) for part in (numbered, others))
    cases = sum(s["cases"] for s in numbered + others)
    print(f"What held, in {cases:,} cases (seed {report['seed']})")
    print(f"  {held} of the paper's {len(numbered)} statements, and {laws} unnumbered claims")
    for s in numbered + others:
        if s["status"] != "passed":
            note = s["reason"] or s["counterexample"] or "see the errata"
            print(f"  {s['number'] or s['title']} {s['status']}: {note}")
    print("\nErrata: each printed form is refuted, and the corrected one tested")
    for s in numbered:
        for erratum in s["errata"]:
            print(f"  {s['number']:>2}  {erratum['correction']}")
    return done.returncode == 0


def tables():
    """List the wrong values, and give whether they are just the four known misprints."""
    report = check_claims(Path(__file__).with_name("paper-tables.md")).as_json()
    print(f"\nMisprints, among {report['checked']} values in its tables")
    for entry in report["wrong"]:
        where = f"{entry['table']:<8} {entry['label']:<35}"
        print(f"  {where} is printed as {entry['claimed']}, but is {entry['actual']}")
    found = [(entry["claimed"], entry["actual"]) for entry in report["wrong"]]
    return (report["checked"], found, report["unchecked"]) == (498, MISPRINTS, [])


if not all([statements(), tables()]):
    sys.exit("\nThis is not what was expected: run `diagram-monoids verify` and `check` in full.")
