"""The values as evidence, the ledger, and the user's comments."""

import io
import re
from xml.etree import ElementTree

import pytest
import xlsxwriter
from diagram_monoids.oracle import check_claims
from diagram_monoids.oracle.claims.formats.documents import read_documents
from diagram_monoids.oracle.claims.language.symbols import Glossary
from diagram_monoids.oracle.claims.model.accounts import Fate
from diagram_monoids.oracle.claims.model.documents import Options
from diagram_monoids.oracle.claims.tables import finder
from diagram_monoids.oracle.claims.verdicts import evidence
from diagram_monoids.oracle.support.progress import silent
from hypothesis import given, settings
from hypothesis import strategies as st

SOUND = "|n|e(P_n)|\n|-|-|\n|3|114|\n\n# More\n\n"


def beside_a_sound_table(heading, values, first=1):
    rows = "".join(f"|{n}|{value}|\n" for n, value in enumerate(values, first))
    return f"{SOUND}|size|{heading}|\n|-|-|\n{rows}"


@pytest.mark.parametrize(
    ("values", "guess"),
    [
        ([2, 9, 52, 323, 2188], "|M_n| from n = 1, but 52 stands for 51 (n = 3)"),
        ([10, 40, 296, "1,936"], "e(B_n) from n = 3"),
        ([1, 2, 5, 14, 42, 132], "|J_n| from n = 1"),
        ([3, 20, 127, 1472], "e(modular-2_n) from n = 2"),
        ([25, 70, 18, 1], "e(D_r(P_3)) from r = 0"),
    ],
)
def test_a_telling_run_is_ours_whatever_its_label(check, values, guess):
    report = check(beside_a_sound_table("widgets", values), "t.md")
    assert (report["status"], report["checked"], report["wrong"]) == (2, 1, [])
    assert [f"the values follow {guess}." in entry["reason"] for entry in report["unchecked"]] == [
        True
    ] * len(values)


@pytest.mark.parametrize(
    "text",
    [
        "|x|a|b|c|d|\n|-|-|-|-|-|\n|widgets|10|40|296|1936|",
        "|k|widgets|\n|-|-|\n|2|2|\n|4|40|\n|6|1936|\n|8|164480|",
        "```\n3 10\n4 40\n5 296\n6 1937\n```",
        "Running times\n\n|n|seconds|found|\n|-|-|-|\n|4|1|40|\n|5|1|296|\n|6|2|1936|",
    ],
)
def test_runs_in_rows_with_gaps_and_in_odd_places(check, text):
    report = check(SOUND + text, "t.md")
    assert (report["status"], "e(B_n)" in report["unchecked"][0]["reason"]) == (2, True)


@pytest.mark.parametrize(
    "values",
    [
        range(1, 30),
        [2**n for n in range(20)],
        [2**n - 1 for n in range(1, 20)],
        [n * n for n in range(20)],
        [n * (n + 1) // 2 for n in range(20)],
        [1, 2, 6, 24, 120, 720],
        [1, 2, 5, 14],
        [1, 8, 28, 56, 70, 56, 28, 8, 1],
        [17, 40, 99, 296, 1000, 1234],
    ],
)
def test_other_runs_tell_nothing(check, values):
    assert check(beside_a_sound_table("widgets", values), "t.md")["status"] == 0


def test_a_bare_letter_that_mostly_disagrees_is_unchecked_with_a_guess(check, verdict):
    rows = "\n2,3\n3,15\n4,105\n5,945"
    report = check("n,|M_n|" + rows)
    assert (report["status"], report["checked"], len(report["unchecked"])) == (2, 0, 4)
    assert re.search(r"--symbol M=FAMILY.*follow \|B_n\|", report["unchecked"][0]["reason"])
    assert verdict("n,|M_n|\n2,3\n3,15")[0] == verdict("n,|M_n|\n2,9\n3,15\n4,323")[0] == 1
    for named in ("n,Size of the Motzkin monoid", "The Motzkin monoid\nn,|M_n|"):
        assert verdict(named + rows)[:2] == (1, 4)
    assert verdict("n,|M_n|" + rows, "t.csv", "--symbol", "M=motzkin")[:2] == (1, 4)
    assert verdict("n,value" + rows, "t.csv", "--quantity", "|M_n|")[:2] == (1, 4)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ("40 296 1936", "shifted by one: these are the values for n + 1"),
        ("7 25 181", "these are all the values of e^xi(B_n), M = 0"),
        ("38 241 1922", "these are all the values of e(PB_n)"),
        ("15 105 945", "these are all the values of |B_n|"),
    ],
)
def test_a_whole_column_has_its_cause_said_once(run, values, cause):
    rows = (f"{n},{value}" for n, value in enumerate(values.split(), 3))
    result = run("check", "-", input="\n".join(["n,Idempotents of the Brauer monoid", *rows]))
    assert (result.exit_code, result.stdout.count(cause), result.stdout.count("also ")) == (1, 1, 2)


COMMENTED = {
    "t.tex": (
        "% diagram-monoids: {}\n",
        "\\begin{{tabular}}{{rr}} n & {} \\\\ 5 & {} \\end{{tabular}}\n",
    ),
    "t.md": ("<!-- diagram-monoids: {} -->\n", "|n|{}|\n|-|-|\n|5|{}|\n\n"),
    "t.csv": ("# diagram-monoids: {}\n", "n,{}\n5,{}\n\n"),
}


@pytest.mark.parametrize("name", COMMENTED)
def test_a_comment_has_the_last_word_on_its_own_table(verdict, check, name):
    comment, table = (text.format for text in COMMENTED[name])
    after = table("e(B_n)", 296)
    assert verdict(comment("e(J_n)") + table("mine", 37) + after, name) == (1, 2, "37>36")
    assert verdict(after + comment("e(J_n)") + table("e(B_n)", 36), name) == (0, 2, "")
    assert verdict(comment("ignore") + table("e(B_n)", 1) + after, name) == (0, 1, "")
    assert verdict(comment("K=kauffman") + table("e(K_n)", 15) + after, name) == (0, 2, "")
    for text in (
        comment("e(J_") + after,
        after + comment("ignore"),
        comment("e(J_n); |J_n|") + after,
    ):
        assert "this comment" in check(text, name)["unchecked"][0]["reason"]
    remedy = check(table("e(X_n)", 1), name)["unchecked"][0]["reason"]
    assert comment("ignore").strip() in remedy
    assert "--symbol X=" in remedy


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("# diagram-monoids: e(J_n); ignore; |M_n|\nn,a,b,c\n4,12,7,323", 2),
        ("# diagram-monoids: e(J_n); |M_n|\nn,3,4\na,5,12\nb,51,323", 4),
        ("# diagram-monoids: e(J_n); ignore\nn,found,seconds\n4,12,7", 1),
        ("# diagram-monoids: e(J_n)\nn,found,seconds\n4,12,7", 1),
        ("# diagram-monoids: size\nn,B_n,P_n\n3,15,203", 2),
        ("# diagram-monoids: e^xi(B_n); across=order\nn,0,1\n4,25,40", 2),
        ("# diagram-monoids: e(D_r(P_n))\nn\\r,0,1\n2,4,7", 2),
        ("n,e(B_n)\n4,40\n# diagram-monoids: e(J_n)\n4,12\n5,36", 3),
        ("# diagram-monoids: e(J_n)\n4 12\n5 36", 2),
    ],
)
def test_comments_on_wider_tables(verdict, text, values):
    assert verdict(text) == (0, values, "")


@pytest.mark.parametrize(
    ("caption", "code"),
    [
        ("ξ is a root of unity with M = 1", 0),
        ("ξ is a root of unity with M = 0", 2),
        ("ξ is a root of unity", 2),
        ("ξ is not a root of unity, M ≥ 2", 2),
        ("M = 1, n = k/2", 0),
    ],
)
def test_what_a_caption_says_of_the_order_must_agree(verdict, caption, code):
    assert verdict(f"Table 1: e^ξ(B_n), {caption}\n\n|n|value|\n|-|-|\n|4|40|\n")[0] == code


def test_what_is_about_something_else_takes_one_line(run):
    text = SOUND + "|a|b|\n|-|-|\n|1|2|\n\n" * 50
    assert run("check", "-", input=text).stdout.count("about something else") == 1
    assert run("check", "-", "--verbose", input=text).stdout.count("about something else") == 50


def written(fill):
    book = xlsxwriter.Workbook(stream := io.BytesIO())
    sheet = book.add_worksheet()
    sheet.write_column("A1", ["n", 3, 4])
    sheet.write_column("B1", ["e(B_n)", 10])
    fill(sheet, book.add_format({"font_script": 1}))
    book.close()
    return stream.getvalue()


@pytest.mark.parametrize(
    ("fill", "expected"),
    [
        (lambda sheet, raised: sheet.write_formula("B3", "=4*10"), (2, 1, "")),
        (lambda sheet, raised: sheet.write_formula("B3", "=4*10+1", None, 41), (1, 2, "41>40")),
        (lambda sheet, raised: sheet.write("B3", 0), (1, 2, "0>40")),
        (lambda sheet, raised: sheet.write_rich_string("B3", "40", raised, "1"), (0, 2, "")),
        (lambda sheet, raised: sheet.write_rich_string("B3", "41", raised, "a"), (1, 2, "41>40")),
        (lambda sheet, raised: sheet.write_rich_string("B3", "40", raised, "2"), (2, 1, "")),
    ],
)
def test_formulas_and_footnotes_in_workbooks(verdict, fill, expected):
    assert verdict(written(fill), "t.xlsx") == expected


def test_junit_names_are_unique(run, tmp_path):
    text = "n,e(B_n),e(B_n),e(X_n),e(Y_n)\n4,40,41,1,1"
    run("check", "-", "--junit", tmp_path / "j.xml", input=text)
    names = [case.get("name") for case in ElementTree.parse(tmp_path / "j.xml").iter("testcase")]
    assert len(set(names)) == len(names) == 4


def test_sequences_as_people_save_them(verdict):
    assert verdict("%S A227545 1,1,2,10,40,\n296,1937\n%O A227545 0,3\n", "a.seq") == (
        1,
        7,
        "1937>1936",
    )
    assert verdict("%S A227545 1,1,2,10,40,2\n96,1937\n%O A227545 0,3\n", "a.seq") == (2, 5, "")
    triangle, by_rank = "%S A999999 1,2,1,3,6,1\n%K A999999 {}\n%O A999999 1,2", "e(D_r(T_n))"
    assert verdict(triangle.format("nonn,tabl"), "a.seq", "--quantity", by_rank) == (0, 6, "")
    assert verdict(triangle.format("nonn"), "a.seq", "--quantity", by_rank) == (2, 0, "")
    listed = "1\n2\n5 # at once\n13 # after 1 minute"
    assert verdict(listed, "a.txt", "--quantity", "e(J_n)", "--offset", 1) == (1, 4, "13>12")
    record = '[{"family":"brauer","quantity":"e(B_n)","n":3,"value":11}]'
    assert verdict(record, "a.json", "--offset", 4) == (1, 1, "11>10")


def test_one_of_our_labels_in_an_odd_place_keeps_its_grid_from_being_set_aside(verdict):
    assert verdict(SOUND + "|a|b|c|\n|-|-|-|\n|x|41|7|\n|y|e(B_n)|8|", "t.md") == (2, 1, "")


def test_markdown_that_is_hidden_or_not_a_pipe_table(verdict):
    assert verdict(SOUND + "<!--\n|n|e(B_n)|\n|-|-|\n|4|41|\n-->", "t.md") == (0, 1, "")
    assert verdict(SOUND + "n   e(B_n)\n--- ---\n4   41\n5   296", "t.md") == (2, 1, "")


WORDS = ["", "", "n", "n", "value", "e(B_n)", "|P_n|", "B_n", "total", "time", "notes", "widgets"]
WORDS += ["rank", "family", "brauer", "n/r", "e(X_n)", "order", "see the text", "-"]
FORMS = ["{}", "{}", "{}", "{}", "{}*", "{} (est.)", "n = {}", "about {}", "{}.5", "B_{}"]


@st.composite
def grids(draw):
    """Give rows of any sense, in which no two numbers are alike."""
    fresh, width = iter(range(1001, 2000, 7)), draw(st.integers(2, 5))
    cell = st.sampled_from(WORDS) | st.sampled_from(FORMS)
    rows = draw(st.lists(st.lists(cell, min_size=width, max_size=width), min_size=2, max_size=6))
    return [[text.format(next(fresh)) for text in row] for row in rows]


def as_document(rows, form):
    if form == "md":
        lines = [[f"`{cell}`" for cell in row] for row in rows]
        return "\n".join(
            f"| {' | '.join(row)} |" for row in [lines[0], ["-"] * len(rows[0]), *lines[1:]]
        )
    if form == "tex":
        return r"\begin{tabular}{r}" + " \\\\\n".join(map(" & ".join, rows)) + r"\end{tabular}"
    return "sep=;\n" + "\n".join(map(";".join, rows))


def accounts(path):
    (document,) = read_documents(str(path), Options())
    return finder.find(document, Glossary(document.passages), Options(), silent)


def unaccounted(path, rows):
    """Give the numbers that the report does not have exactly once."""
    report = check_claims(path, max_degree=0)
    document = report.as_json()
    entries = [
        entry.get("text") or entry["claimed"]
        for key in ("unchecked", "wrong", "ignored")
        for entry in document[key]
        if entry.get("text") or "claimed" in entry
    ]
    entries += [claim.number.text for claim in report.right]
    entries += [cell.text for account in accounts(path) for cell in account.cells(Fate.INDEX)]
    found = re.findall("1[0-9]{3}", " ".join(entries))
    return [number for number in re.findall("1[0-9]{3}", str(rows)) if found.count(number) != 1]


@pytest.mark.slow
@settings(max_examples=400)
@given(grids(), st.sampled_from(["csv", "md", "tex"]))
def test_every_number_of_a_grid_has_one_fate(tmp_path_factory, rows, form):
    path = tmp_path_factory.getbasetemp() / f"ledger.{form}"
    path.write_text(as_document(rows, form))
    assert unaccounted(path, rows) == []


def test_a_dropped_number_would_be_noticed(monkeypatch, tmp_path):
    rows = [["n", "e(B_n)", "notes"], ["4", "40", "about 1008"]]
    (tmp_path / "t.csv").write_text(as_document(rows, "csv"))
    monkeypatch.setattr(finder, "_enter_leftover", lambda *arguments: None)
    assert unaccounted(tmp_path / "t.csv", rows) == ["1008"]


def test_no_run_in_n_is_computed_for_numbers_that_do_not_grow(tally, monkeypatch):
    asked = []
    monkeypatch.setattr(evidence, "_places", lambda shelf, _: asked.append(shelf) or {})
    assert tally("step,visits\n1,90210\n2,4711\n3,5040\n4,1234\n5,1300") == (0, 0, 0)
    assert set(asked) == {evidence.known_by_rank}
