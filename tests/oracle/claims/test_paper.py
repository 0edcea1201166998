import oeis
import pytest
from places import ROOT, shared

MISPRINTS = [
    ("c", "partial-brauer", 9, None, 1, "725860", "725760"),
    ("r-class", "brauer", 10, 4, 0, "168", "960"),
    ("r-class", "brauer", 10, 6, 0, "195", "168"),
    ("e", "partition", 10, 8, 1, "2289", "22890"),
]
FIELDS = ("quantity", "family", "n", "rank", "order", "claimed", "actual")


def assert_the_four_misprints(report, text, in_sentences=0):
    values = report["checked"] - len(report["formulas"])
    assert (report["status"], values, report["unchecked"]) == (1, 498 + in_sentences, [])
    wrong = [entry for entry in report["wrong"] if "formula" not in entry]
    assert [tuple(entry[field] for field in FIELDS) for entry in wrong] == MISPRINTS
    for entry in wrong:
        assert f" {entry['claimed']} " in text.splitlines()[entry["line"] - 1]


def test_the_example(check):
    text = (ROOT / "examples/paper-tables.md").read_text()
    assert_the_four_misprints(check(text, "tables.md"), text)


@pytest.mark.parametrize("renamed", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_the_papers_own_source(check, renamed):
    text = shared("paper/dolinka-et-al-2014.tex").read_text()
    if renamed:
        for old, new in (
            ("\\nc", "\\define"),
            ("\\exi", "\\twist"),
            ("\\Dr", "\\Layer"),
            ("tab:", "x"),
        ):
            text = text.replace(old, new)
    report = check(text, "paper.tex")
    assert_the_four_misprints(report, text, in_sentences=2)
    (theorem_25,) = (entry for entry in report["wrong"] if "formula" in entry)
    assert [theorem_25[field] for field in FIELDS] == ["e", "partial-brauer", 1, 0, 1, "0", "1"]
    assert (theorem_25["line"], theorem_25["cause"]) == (1106, "it fails only for odd n")
    assert len(report["formulas"]) >= 80


@pytest.mark.parametrize(("name", "terms"), [("A060639", 21), ("A225797", 16), ("A281441", 66)])
def test_oeis_entries(tally, name, terms):
    values = oeis.terms(name)
    entry = (
        f"%I {name}\n%S {name} {','.join(map(str, values.values()))}\n%O {name} {min(values)},2\n"
    )
    assert tally(entry, "entry.txt") == (terms, 0, 0)
