import re
import shutil
import subprocess
from pathlib import Path

import pytest
from diagram_monoids.oracle import check_claims
from documents import as_written, pdf, with_faults, words
from places import shared

LINES = Path(__file__).with_name("formulas.txt").read_text(encoding="utf-8").splitlines()
CASES = [line.split(" :: ") for line in LINES if line and not line.startswith("#")]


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
        if "«" in text:
            assert outcome_of(as_written(text), path) == "+", form
        assert outcome_of(with_faults(text), path) == expected, form


def test_a_conjecture_from_the_shell(run):
    result = run("check", "-", input="e(T_n) = sum(k=0..n, binomial(n,k)*k^(n-k))\n")
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        "-:1  e(T_n) = Sum_{k=0..n} binomial(n, k)*k^(n - k)",
        "  holds for n = 0..24 (25 cases)",
        "",
        "1 formula checked, 0 wrong",
    ]


def test_the_json_of_a_chain(check):
    text = "The Jones monoid has\n\\begin{align*}\n|J_n| &= \\binom{2n}n/(n+1)\\\\\n"
    report = check(text + "&= \\binom{2n}n/(n+3).\n\\end{align*}", "paper.tex")
    assert (report["status"], report["checked"]) == (1, 2)
    right, wrong = report["formulas"]
    assert {key: right[key] for key in ("line", "formula", "range")} == {
        "line": 3,
        "formula": "|J_n| = binomial(2*n, n)/(n + 1)",
        "range": "n = 0..24 (25 cases)",
    }
    (finding,) = report["wrong"]
    keys = "line", "quantity", "family", "n", "claimed", "actual", "formula"
    assert [finding[key] for key in keys] == [4, "size", "jones", 1, "1/2", "1", wrong["formula"]]


def test_a_failure_in_the_last_degree_is_found(verdict):
    assert verdict("e(I_n) = 2^n + floor(n/24)", "a.txt") == (1, 1, f"{2**24 + 1}>{2**24}")
    assert verdict("e(I_n) = 2^n + floor(n/25)", "a.txt") == (0, 1, "")
    assert verdict("e(I_n) = n for n >= 30", "a.txt") == (1, 1, f"30>{2**30}")


def test_the_range_is_what_was_tried(check):
    (formula,) = check("e(I_n) = 2^n for odd n", "a.txt", "--max-degree", "7")["formulas"]
    assert formula["range"] == "n = 1..7 (4 cases)"
    assert check("e(I_n) = n + 1", "a.txt", "--max-degree", "1")["status"] == 2


def test_a_failure_at_the_start_is_a_remark_unless_a_range_is_stated(run):
    formula = "e(T_n) = sum(k=1..n, binomial(n,k)*k^(n-k))"
    result = run("check", "-", input=formula)
    assert result.exit_code == 0
    assert "the formula states no range, and fails for n = 0" in result.stdout
    assert run("check", "-", input=f"{formula} for n >= 0").exit_code == 1


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("|B_n| = (2n+1)!!", "the index is shifted: this is right for |B_{n+1}|"),
        ("|D_r(I_n)| = C(n,r+1)^2*(r+1)!", "the rank is shifted: this is right for |D_{r+1}(I_n)|"),
        ("|B_n| = (2n-1)!!/2", "a constant factor: the right side is always 1/2 times the left"),
        ("|B_n| = (2n-1)!! - 1", "a constant term: the right side less the left is always -1"),
        ("|B_n| = (2n-1)!! + n*(1-(-1)^n)", "it fails only for odd n"),
        ("|B_n| = (2n-1)!! + 0^abs(n-7)", "it fails only for n = 7"),
        ("|B_n|^2 = (2n-1)!!", "here the left side is 9, and the right 3"),
        ("|B_n| = n^3", None),
    ],
)
def test_a_cause(check, formula, cause):
    (finding,) = check(formula, "a.txt")["wrong"]
    assert finding["cause"] == cause


def test_one_slip_in_a_recurrence_spoils_no_other_formula(verdict):
    text = "|B_n| = 2n|B_{n-1}| for n >= 1\n\n|PB_n| = sum(k=0..n, C(2n,2k)*|B_k|)"
    assert verdict(text, "a.txt") == (1, 2, "2>1")


def test_a_letter_for_several_families_must_be_right_for_each(check):
    text = "Here $K_n$ is one of $P_n$, $B_n$, $PB_n$. These monoids have $c_1(K_n) = c_1(B_n)$."
    assert [entry["family"] for entry in check(text, "a.tex")["wrong"]] == ["partition"]


@pytest.mark.parametrize(
    ("between", "expected"), [(" ", "+"), (" ¶ ", "?"), (" ¶ So. ¶ It goes. ¶ On. ¶ ", "1>2")]
)
def test_how_far_a_hypothesis_reaches(tmp_path, between, expected):
    text = f"Let $n$ be even.{between}The monoid has $e(I_n) = 2^n + ((-1)^n - 1)/2$."
    assert outcome_of(text, tmp_path / "a.tex") == expected


MATHML = (
    "<p>The Jones monoid has <math display=block><mo>|</mo><msub><mi>J</mi><mi>n</mi></msub>"
    "<mo>|</mo><mo>=</mo><mfrac><mn>1</mn><mrow><mi>n</mi>«<mo>+</mo><mn>1</mn>¦»</mrow></mfrac>"
    "<mrow><mo>(</mo><mfrac linethickness=0><mrow><mn>2</mn><mi>n</mi></mrow><mi>n</mi></mfrac>"
    "<mo>)</mo></mrow></math></p>"
)
PLANTED_DOCUMENTS = {
    "macros.tex": r"""\newcommand\J{\mathcal J}\newcommand\cat[1]{\frac1{#1«+1¦»}\binom{2#1}{#1}}
        \begin{document} The Jones monoid has $|\J_n| = \cat n$. \end{document}""",
    "display.md": "We have\n\n$$\n\\dim TL_n = \\frac1{n«+1¦»}\\binom{2n}n\n$$\n\nfor all $n$.",
    "scripts.html": "<p>dim <i>TL<sub>n</sub></i> = (2n)!/(n!<sup>2</sup>(n«+1¦»)).",
    "mathjax.html": r"<p>The Jones monoid has \(|J_n| = \frac1{n«+1¦»}\binom{2n}n\).</p>",
    "mathml.html": MATHML,
    "rows.md": "| Monoid | Size |\n|-|-|\n| Jones | $\\frac1{n«+1¦»}\\binom{2n}n$ |",
    "titled.csv": "Some sizes\n\nSize,Monoid\n(2n)!/(n!(n«+1¦»)!),Jones",
    "last-row.csv": "n,|J_n|\n3,5\n4,14\nn,(2n)!/(n!(n«+1¦»)!)",
    "columns.tex": r"""\begin{tabular}{lll} & $\mathcal B_n$ & $\mathcal J_n$ \\
        size & $(2n-1)!!$ & $\frac1{n«+1¦»}\binom{2n}n$ \end{tabular}""",
}


@pytest.mark.parametrize("name", PLANTED_DOCUMENTS)
def test_a_formula_in_each_kind_of_document(check, verdict, name):
    right = check(as_written(PLANTED_DOCUMENTS[name]), name, "--strict")
    assert (right["status"], bool(right["formulas"])) == (0, True)
    assert verdict(with_faults(PLANTED_DOCUMENTS[name]), name) == (1, right["checked"], "2>1")


def test_a_formula_in_the_row_of_an_unknown_monoid_is_listed(check):
    report = check("Monoid,Size\nBrauer,(2n-1)!!\nBlob,n!")
    assert (report["checked"], report["passed_over"]) == (1, 1)


@pytest.mark.parametrize(("caption", "status"), [("Sizes", 1), ("Sizes up to conjugacy", 2)])
def test_a_caption_may_qualify_the_formulas_under_it(check, caption, status):
    table = r"\begin{tabular}{ll} Monoid & Size \\ Brauer & $n!$ \end{tabular}"
    text = rf"\begin{{table}}\caption{{{caption}}}{table}\end{{table}}"
    assert check(text, "a.tex")["status"] == status


def test_the_heading_of_a_second_table_is_no_formula(verdict):
    assert verdict("n,e(P_n)\n2,12\nn,e(B_n)\n3,10") == (0, 2, "")
    assert verdict("n,e(P_n)\n2,12\nn,2^n\n3,8")[2] == ""


@pytest.mark.usefixtures("pdf_in_process")
def test_a_pdf_is_read_only_where_its_layout_is_certain(check, verdict):
    line = "The Brauer monoid has |B_n| = (2n{}1)!! for all n, as is well known to us."
    assert verdict(pdf(words(50, 700, line.format("-"))), "a.pdf") == (0, 1, "")
    assert verdict(pdf(words(50, 700, line.format("+"))), "a.pdf") == (1, 1, "3>1")
    fraction = words(50, 700, "The Brauer monoid has") + words(200, 670, "|B_n| = (2n)!")
    report = check(pdf(fraction + words(235, 655, "2^n n!")), "a.pdf")
    assert (report["checked"], report["wrong"]) == (0, [])
    assert any("displayed formula" in entry["reason"] for entry in report["ignored"])


def test_a_formula_that_is_passed_over_fails_a_strict_check(check):
    text = "|B_3| = 15.\n\n|B_n| = f(n)."
    assert [check(text, "a.txt", *flags)["status"] for flags in ([], ["--strict"])] == [0, 2]


def test_a_comment_passes_a_formula_over(verdict):
    text = "$|B_3| = 15$.\n\n% diagram-monoids: ignore paragraph\n$|B_n| = n!$."
    assert verdict(text, "a.tex") == (0, 1, "")


def test_nothing_is_run_as_code(check, tmp_path):
    target = tmp_path / "made"
    assert check(f"|B_n| = __import__('os').mkdir('{target}')", "a.txt")["status"] == 2
    assert not target.exists()


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("((((n+9)!)!)!)!", "argument of a standard function"),
        ("9^(9^(9^(9^n)))", "bits in a number"),
        ("f(n), where f(0) = 1 and f(n) = f(n+2) + 1", "the recursion for f does not end"),
        ("sum(k=0..10^30, n)", "steps for one formula"),
        ("n" + "+(n" * 70 + ")" * 70, "levels in a formula"),
        ("n" + "+n" * 600, "symbols in a formula"),
    ],
)
def test_work_past_a_limit_is_unchecked(check, formula, reason):
    report = check(f"|B_n| = {formula}", "a.txt")
    assert report["status"] == 2
    assert reason in report["unchecked"][0]["reason"]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    "frame", ["We see that $#$ as we claimed.", r"We see that \[#\] as claimed."]
)
def test_no_right_formula_is_accused_once_it_is_printed(tmp_path, frame):
    texts = (re.fullmatch(r"\$([^$]*)\$", as_written(text)) for _, text in CASES if "«" in text)
    body = "\n\n".join(frame.replace("#", text[1]) for text in texts if text)
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    names = "We study the Brauer, Jones, partition and Motzkin monoids."
    (tmp_path / "a.tex").write_text(f"{start} {names}\n\n{body}\\end{{document}}")
    subprocess.run(["pdflatex", "-interaction=batchmode", "a"], cwd=tmp_path, capture_output=True)
    report = check_claims(tmp_path / "a.pdf", max_degree=8).as_json()
    assert (report["wrong"], report["unchecked"]) == ([], [])
    assert len(report["formulas"]) + report["passed_over"] > 0.9 * body.count("We see")


def test_the_formula_cases_beside_the_checkout():
    folder = shared("cases")
    rows = [line.split("\t") for line in (folder / "expected.tsv").read_text().splitlines()]
    expected = {name: int(status) for kind, name, _, status, *_ in rows if kind == "formula"}
    assert expected
    assert {name: check_claims(folder / name).status for name in expected} == expected
