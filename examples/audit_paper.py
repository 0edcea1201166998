"""Check the paper's tables, and succeed if that finds its four misprints and nothing else."""

import os
import sys
from pathlib import Path

from diagram_monoids.oracle import check_claims

MISPRINTS = [("725860", "725760"), ("168", "960"), ("195", "168"), ("2289", "22890")]

report = check_claims(os.path.relpath(Path(__file__).with_name("paper-tables.md")))
print(*report.lines(), sep="\n")
document = report.as_json()
found = [(entry["claimed"], entry["actual"]) for entry in document["wrong"]]
if (document["checked"], found, document["unchecked"]) != (498, MISPRINTS, []):
    sys.exit("The audit should have checked 498 values, and found just the four misprints.")
print("These are the paper's four known misprints, so the audit did its job.")
