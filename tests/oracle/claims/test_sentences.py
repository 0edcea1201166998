from pathlib import Path

import pytest
from diagram_monoids.oracle import check_claims
from diagram_monoids.oracle.claims.model import limits
from hypothesis import given, settings
from hypothesis import strategies as st

LINES = Path(__file__).with_name("sentences.txt").read_text(encoding="utf-8").splitlines()
CASES = [line.split(" :: ") for line in LINES if not line.startswith("#")]
ONLY_LATEX = ("\\begin", "\\footnote", "\\marginpar", "\\ifdraft")


def outcome(report):
    wrong = " ".join(f"{entry['claimed']}>{entry['actual']}" for entry in report["wrong"])
    unchecked = any(entry["text"] is not None for entry in report["unchecked"])
    return wrong or ("?" if unchecked else "-" if report["ignored"] else "in silence")


@pytest.mark.parametrize(("expected", "text"), CASES, ids=[text for _, text in CASES])
def test_a_sentence(tmp_path, expected, text):
    forms = ["tex"] if any(x in text for x in ONLY_LATEX) else ["tex", "md", "txt", "html"]
    for form in forms:
        path = tmp_path / f"paper.{form}"
        path.write_text(text.replace("<", "&lt;") if form == "html" else text, encoding="utf-8")
        assert outcome(check_claims(path).as_json()) == expected, form


def test_plain_text_with_a_claim_on_each_line(verdict):
    text = "Results\n\ne(B_3) = 10\n|P₅| = 115 975\n"
    text += "P_4 has 4,140 elements, of which\n1521 are idempotents."
    assert verdict(text, "notes.txt") == (1, 4, "1521>1512")
    assert verdict("|P_2| = 15 |P_1| = 2", "notes.md")[1] == 0
    assert verdict("|P_2| = 15\n|P_1| = 2", "notes.md") == (0, 2, "")
    assert verdict("e(B_4) = 2**5, and e(B_4) is ~41", "notes.md")[1] == 0


def test_text_and_a_table_in_one_file(verdict):
    text = "Note that e(B_5) = 269.\n\nn  e(B_n)\n3  10\n4  41\n"
    assert verdict(text, "notes.txt") == (1, 3, "41>40 269>296")
    assert verdict("n,e(B_n),note\n4,41,it is 9+30+1=40", "notes.txt") == (1, 1, "41>40")
    text = "Here M = 1 is fixed.\n\nThese are the counts.\n\nn  e^xi(B_n)\n4  40\n"
    assert verdict(text, "notes.txt") == (0, 1, "")


def test_sentences_part_the_grids_of_plain_text(verdict):
    table, remark = "n  e(B_n)\n3  10\n\n", "The next rows are new.\n\n"
    assert verdict(table + remark + "4  41\n", "notes.txt") == (1, 2, "41>40")
    assert verdict(table + remark + "year  pages  figures\n4  41  7\n", "notes.txt") == (0, 1, "")
    assert verdict(table + remark + "n,e(P_n)\n2,13\n", "notes.txt") == (1, 2, "13>12")
    for head in "# diagram-monoids: e(B_n)", "Idempotents of the Brauer monoid":
        assert verdict(f"{head}\n\n{remark}n  value\n4  41\n", "notes.txt") == (1, 1, "41>40")


@pytest.mark.parametrize("sentence", ["So e(P_2) = 12.", "The numbers e(P_n) are hard to find."])
@pytest.mark.parametrize("stray", ["7", "7   8", "1 0\n0 1"])
def test_bare_numbers_do_not_take_the_subject_of_the_sentence_before(verdict, sentence, stray):
    assert verdict(f"We have e(B_3) = 11.\n\n{sentence}\n\n{stray}", "a.txt")[2] == "11>10"


def test_bare_numbers_take_the_subject_that_leads_in_to_them(verdict):
    text = "That is all.\n\nThe values of e(B_n) are these:\n\n3   10\n4   41\n\nSo it is."
    assert verdict(text, "a.txt") == (1, 2, "41>40")


def test_a_sentence_over_a_list_of_terms_is_read(verdict):
    text = "We know that e(P_2) = 13.\n3 10\n4 40\n"
    assert verdict(text, "b.txt", "--quantity", "e(B_n)") == (1, 3, "13>12")


def test_each_number_has_its_own_line(check):
    text = "We\\label{40} have\n\\begin{align}\ne(B_4) &= 40 \\\\\ne(B_3) &=\n40\n\\end{align}"
    assert [(x["line"], x["label"]) for x in check(text, "a.tex")["wrong"]] == [(5, "e(B_3)")]


def test_a_symbol_means_what_was_last_said(verdict):
    first, second = (f"Let $X_n$ be the {x} monoid. Then $e(X_4)=12$." for x in ("Jones", "Brauer"))
    assert verdict(f"{first} {second}", "a.tex") == (1, 2, "12>40")
    assert verdict("$|M_2|=16$", "a.tex", "--symbol", "M=motzkin") == (1, 1, "16>9")


@pytest.mark.parametrize(
    ("name", "comment"), [("a.tex", "% {}"), ("a.md", "<!-- {} -->"), ("a.txt", "# {}")]
)
def test_a_comment_excuses_one_paragraph(verdict, tally, name, comment):
    ignore = comment.format("diagram-monoids: ignore paragraph")
    assert verdict(f"{ignore}\ne(B_4) = 41.\n\ne(B_3) = 11.", name) == (1, 1, "11>10")
    assert tally(f"e(B_3) = 10.\n\n{ignore}\n", name) == (1, 0, 1)


def test_what_is_passed_over_is_shown_and_changes_no_status(run, tmp_path):
    (path := tmp_path / "a.md").write_text("e(B_3) = 10.\n\nSuppose that e(B_4) = 41.")
    result = run("check", path)
    assert result.exit_code == 0
    assert "a.md:3  passed over [Suppose that e(B_4) = 41.]" in result.stdout


def test_the_limit_on_a_sentence(check):
    report = check("e(B_3) = 10. So e(B_4) = " + "1 + " * 6000 + "1.", "a.tex")
    assert report["checked"] == 1
    assert "limit of 20,000 characters" in report["unchecked"][0]["reason"]


def test_too_many_sentences_are_refused_and_the_tables_are_still_checked(check, monkeypatch):
    monkeypatch.setattr(limits, "SENTENCES", 2)
    report = check("So e(B_3) = 10. " * 3 + "\n\n|n|e(B_n)|\n|-|-|\n|4|41|", "a.md")
    assert (report["checked"], outcome(report)) == (1, "41>40")
    assert "limit of 2 sentences" in report["unchecked"][0]["reason"]


WORDS = [word for _, text in CASES for word in text.replace("$", " ").split()]


@pytest.mark.slow
@settings(max_examples=300)
@given(st.sampled_from(CASES), st.lists(st.tuples(st.integers(0, 12), st.sampled_from(WORDS))))
def test_a_damaged_sentence_gives_a_report(survives, case, changes):
    words = case[1].split()
    for place, word in changes:
        words[place : place + len(word) % 2] = [word]
    survives(" ".join(words).encode(), ["tex", "md", "txt"][len(changes) % 3])


def test_a_value_under_an_unsure_symbol_may_be_right_and_otherwise_quotes_the_phrase(check):
    text = "Let $TL_n$ be the Temperley-Lieb algebra of type B. Then $\\dim TL_4={}$."
    assert check(text.format(14), "a.tex")["status"] == 0
    assert "algebra of type B" in check(text.format(70), "a.tex")["unchecked"][0]["reason"]
    assert check(text.format(70), "a.tex", "--symbol", "TL=jones")["status"] == 1


def test_the_bipartition_of_a_graph_is_no_diagram(check):
    text = "The graph has a bipartition $V_1$, $V_2$. Here $|V_1|=7$ and $|V_2|=3$."
    assert check(text, "a.tex")["wrong"] == []


@pytest.mark.parametrize("index", ["2.5", "1,000", "1 000", "²", "0x10", "1e3", "-1", "9" * 30])
def test_an_odd_index_costs_only_its_sentence(verdict, index):
    assert verdict(f"So $e(B_{{{index}}}) = 7$.\n\nAnd $e(B_4)=41$.", "a.md")[2].endswith("41>40")


def test_the_last_line_counts_possible_claims_and_strict_makes_them_exit_2(run, tmp_path):
    (path := tmp_path / "a.md").write_text("e(B_3) = 10. Suppose e(B_4) = 41. Is e(B_5) = 7?")
    for options, status in ([], 0), (["--strict"], 2):
        result = run("check", path, *options)
        last = "1 value checked, 0 wrong, 2 possible claims passed over"
        assert (result.exit_code, result.stdout.splitlines()[-1]) == (status, last)
    report = check_claims(path, strict=True).as_json()
    assert (report["status"], report["passed_over"]) == (2, 2)
    assert [entry["possible_claim"] for entry in report["ignored"]] == [True, True]


def test_strict_leaves_alone_what_cannot_be_a_claim_or_is_ignored_on_purpose(verdict):
    text = "e(B_3) = 10.\n\n|year|pages|\n|-|-|\n|2014|34|\n\n"
    text += "<!-- diagram-monoids: ignore paragraph -->\nSuppose e(B_4) = 41."
    assert verdict(text, "a.md", "--strict") == (0, 1, "")
    assert verdict("e(B_3) = 11. Suppose e(B_4) = 41.", "a.md", "--strict") == (1, 1, "11>10")
