import re
from pathlib import Path

import pytest
from diagram_monoids.oracle import check_claims

LINES = Path(__file__).with_name("formulas.txt").read_text(encoding="utf-8").splitlines()
CASES = [line.split(" :: ") for line in LINES if line and not line.startswith("#")]
PLANTED = re.compile("«(.*?)¦(.*?)»")


def outcome(report):
    wrong = " ".join(f"{entry['claimed']}>{entry['actual']}" for entry in report["wrong"])
    if wrong or any(entry["text"] is not None for entry in report["unchecked"]):
        return wrong or "?"
    return "-" if report["ignored"] else "+" if report["formulas"] else "in silence"


def outcome_of(text, path):
    text = text.replace(" ¶ ", "\n\n")
    path.write_text(text.replace("<", "&lt;") if path.suffix == ".html" else text, encoding="utf-8")
    return outcome(check_claims(path, max_degree=9).as_json())


@pytest.mark.parametrize(("expected", "text"), CASES, ids=[text for _, text in CASES])
def test_a_formula(tmp_path, expected, text):
    forms = ["tex", "md"] if "$" in text else ["txt", "md"]
    for form in ["tex"] if text.startswith("\\") else forms:
        path = tmp_path / f"paper.{form}"
        if PLANTED.search(text):
            assert outcome_of(PLANTED.sub(r"\1", text), path) == "+", form
        assert outcome_of(PLANTED.sub(r"\2", text), path) == expected, form
