import shutil
import subprocess
import sys

import pytest
from damage import damaged
from diagram_monoids.oracle.claims.model import limits
from documents import PICTURE, pdf, rows, words
from hypothesis import given, settings
from places import shared

TABLE = rows(50, 700, "n|e(B_n)", "4|41", "6|1 936")


def test_each_finding_has_its_page(run, tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(pdf(words(50, 700, "So e(B_3) = 11."), TABLE))
    report = run("check", path, "--json").document
    assert [(x["page"], x["claimed"]) for x in report["wrong"]] == [(2, "41"), (1, "11")]
    assert (report["checked"], report["unchecked"]) == (3, [])
    assert "a.pdf:page 2  e(B_4)" in run("check", path).stdout


def captioned(x, y, number, family, value, *, above):
    caption = words(
        x, y + 20 if above else y - 50, f"Table {number}: Idempotents of the {family} monoid."
    )
    table = rows(x, y, "n|value", f"4|{value}", "2|2")
    return caption + table if above else table + caption


@pytest.mark.parametrize("above", [True, False])
@pytest.mark.parametrize("second", [(50, 610), (320, 700)], ids=["one column", "two"])
def test_captions_go_with_their_own_tables(pdf_in_process, verdict, above, second):
    page = captioned(50, 700, 1, "Brauer", 40, above=above)
    page += captioned(*second, 2, "Jones", 40, above=above)
    assert verdict(pdf(page), "a.pdf") == (1, 4, "40>12")


@pytest.mark.parametrize(
    ("pages", "expected"),
    [
        ([f"0 1 -1 0 800 0 cm 1 0 0 1 0 -200 cm {TABLE}"], (1, 2, "41>40")),
        (
            [TABLE + words(300, 40, "1"), rows(50, 760, "7|17 827", "3|10")],
            (1, 4, "41>40 17827>17872"),
        ),
        ([words(50, 700, "So e(B_2) = 2^1 and e(B_3) = 10.")], (0, 1, "")),
        (
            [words(50, 60, "e(B_3) = 10, e(B_4) =") + words(300, 20, "1"), words(50, 760, "2 Ann")],
            (0, 1, ""),
        ),
        ([rows(50, 700, "The monoid B_4 has 41 idem-", "potents.")], (1, 1, "41>40")),
        ([rows(50, 700, "n|e(B_n)", "3|10", "|40")], (2, 1, "")),
        ([rows(50, 700, "n|size of P_n", "6|4 213 597", "9|682 076 806 159")], (0, 2, "")),
        ([rows(50, 700, "n||e(B_n)", "4||40", "7|17|872")], (2, 1, "")),
        ([TABLE.replace("41", "40"), PICTURE], (2, 2, "")),
        (
            [words(50, 700, "e(B_3) = 10.") + words(50, 600, "Table 1: Values of e(B_n).")],
            (2, 1, ""),
        ),
    ],
    ids=[
        "sideways",
        "long",
        "power",
        "page break",
        "hyphen",
        "no label",
        "groups",
        "wide groups",
        "scan",
        "no grid",
    ],
)
def test_layouts(pdf_in_process, verdict, pages, expected):
    assert verdict(pdf(*pages), "a.pdf") == expected


def test_a_scan_is_refused_even_with_recognised_text(pdf_in_process, check):
    report = check(pdf(PICTURE + TABLE), "a.pdf")
    assert (report["checked"], report["unchecked"][0]["page"]) == (0, 1)
    assert "scan" in report["unchecked"][0]["reason"]


def test_a_missing_extra_is_named(check, monkeypatch):
    monkeypatch.setitem(sys.modules, "pdfplumber", None)
    assert "needs the pdf extra" in check(pdf(TABLE), "a.pdf")["unchecked"][0]["reason"]


def test_limits_and_damage(check, monkeypatch):
    assert "not a readable PDF" in check(b"%PDF-1.4 and no more", "a.pdf")["unchecked"][0]["reason"]
    assert "limit of 500 pages" in check(pdf(*[""] * 501), "a.pdf")["unchecked"][0]["reason"]
    monkeypatch.setattr(limits, "PDF_SECONDS", 0.001)
    assert "limit of 0.001 s" in check(pdf(TABLE), "a.pdf")["unchecked"][0]["reason"]


@settings(max_examples=150)
@given(
    damaged(pdf(captioned(50, 700, 1, "Brauer", 40, above=True)))
    | damaged(TABLE.encode()).map(lambda x: pdf(x.decode("ascii", "ignore")))
)
@pytest.mark.usefixtures("pdf_in_process")
def test_a_damaged_pdf_gives_a_report(survives, content):
    survives(content, "pdf")


@pytest.mark.slow
def test_the_paper(run):
    report = run("check", shared("paper/dolinka-et-al-2014.pdf"), "--json").document
    found = [(x["page"], x["claimed"]) for x in report["wrong"]]
    assert found == [(26, "725860"), (28, "168"), (28, "195"), (28, "2289")]
    assert (report["checked"] - len(report["formulas"]), report["unchecked"]) == (500, [])
    assert "e(I_n) = 2^n" in [each["formula"] for each in report["formulas"]]


FILLING = "We study several monoids of diagrams, and show that graphs govern their structure. " * 14
SOURCE = r"""@
\section{Values}
The partition monoid $\mathcal P_4$ has $4140$ elements, of which $1521$ are idempotents, and
\begin{equation} e(\mathcal P_3) = 114, \qquad |\mathcal P_5| = 115\,975. \end{equation}
Note $e(\mathcal B_4)\neq 41$ and $|\overline{\mathcal P}_2| = 11$. We get
\[ \frac{e(\mathcal B_4)}{e(\mathcal B_3)} = 4, \qquad e(\mathcal B_3)=2\frac{10}{|\mathcal P_1|}.
\] @
\begin{table}[ht]\centering\caption{Idempotents, which were computed in two independent ways.}
\begin{tabular}{rrr}\toprule $n$ & $e(\mathcal B_n)$ & $e(\mathcal J_n)$\\\midrule
4&40&12\\5&296&36\\6&1\,936&96\\7&17\,827&311\\8&164\,480&886\\\bottomrule\end{tabular}\end{table}
\begin{table}[ht]\centering\caption{Values of $e^\xi(D_r(\mathcal B_n))$ with $M=0$.}
\begin{tabular}{|c|cccc|}\hline \diagbox{$n$}{$r$}&1&2&3&4\\\hline
1&1\\2&&1\\3&6&&1\\4&&25&&1\\\hline\end{tabular}\end{table}
@
\begin{table}[ht]\centering\small\setlength\tabcolsep{2pt}
\begin{tabular}{l|rrrr} $n$&2&3&4&5\\\hline Partition&12&114&1{,}512&25{,}826\\
Partial Brauer&7&38&241&1{,}923\end{tabular}\caption{The number of idempotents.}\end{table}
@
\begin{table}[ht]\centering\caption{Sizes.}
\begin{tabular}{lcc}\toprule &\multicolumn{2}{c}{Motzkin monoid}\\\cmidrule{2-3}
$n$& elements & idempotents\\\midrule 3&51&31\\4&323&154\\\bottomrule\end{tabular}\end{table}
\noindent\begin{minipage}{5cm}\begin{verbatim}
gap> S := JonesMonoid(6);;
gap> Size(S);
123
\end{verbatim}\end{minipage}

@""".replace("@", FILLING + "\n")
PREAMBLES = [
    "{article}",
    "[twocolumn]{article}",
    "{amsart}",
    r"[12pt]{article}\usepackage{mathptmx}",
    r"[11pt,twocolumn]{article}\usepackage{mathpazo}",
    r"{scrartcl}\usepackage[T1]{fontenc}\usepackage{lmodern}",
    "{IEEEtran}",
    r"[5p]{elsarticle}\usepackage{txfonts}",
    r"[review]{elsarticle}\usepackage{lineno}\linenumbers",
    "[twocolumn]{revtex4-2}",
    "{llncs}",
    r"{article}\usepackage{setspace}\doublespacing",
]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("preamble", PREAMBLES)
def test_other_classes_and_fonts(run, tmp_path, preamble):
    start = rf"\documentclass{preamble}\usepackage{{amsmath,booktabs,diagbox}}\begin{{document}}"
    (tmp_path / "a.tex").write_text(start + SOURCE + r"\end{document}")
    subprocess.run(["pdflatex", "-interaction=batchmode", "a"], cwd=tmp_path, capture_output=True)
    if not (tmp_path / "a.pdf").exists():
        pytest.skip("a class or package is not installed")
    report = run("check", tmp_path / "a.pdf", "--json").document
    assert {x["claimed"] for x in report["wrong"]} == {"1521", "17827", "25", "1923", "154", "123"}
    assert (report["checked"], report["unchecked"]) == (33, [])


def picture(height):
    return PICTURE.replace("600 0 0 800 0 0", f"400 0 0 {height} 50 300")


@pytest.mark.parametrize(
    ("drawn", "status"),
    [
        (picture(200), 2),
        (picture(200) + words(50, 280, "Figure 1: A diagram."), 0),
        (picture(10), 0),
    ],
    ids=["scan", "figure", "logo"],
)
def test_a_scan_may_fill_only_a_part_of_a_page(pdf_in_process, verdict, drawn, status):
    assert verdict(pdf(words(50, 700, "So e(B_3) = 10.") + drawn), "a.pdf") == (status, 1, "")


def test_text_that_is_printed_twice_to_look_bold_is_read_once(pdf_in_process, verdict):
    bold = "".join(words(x, 700, "So e(B_4) = 41.") for x in (50, 50.3))
    assert verdict(pdf(bold), "a.pdf") == (1, 1, "41>40")


def test_a_struck_value_is_no_claim(pdf_in_process, verdict):
    stroke = "0.5 w 109 690 m 122 690 l S\n"
    assert verdict(pdf(rows(50, 700, "n|e(B_n)", "4|41", "3|10") + stroke), "a.pdf")[1:] == (1, "")


def test_a_number_is_not_lost_under_a_long_cell_to_its_left(pdf_in_process, check):
    table = rows(50, 700, "n|e(P_n)", "6|541254", "4", "3(Martin1994a)")
    report = check(pdf(table + words(138, 674, "1512") + words(155, 661, "141")), "a.pdf")
    assert (report["status"], report["checked"]) == (2, 2)
    assert not any("was not read" in entry["reason"] for entry in report["unchecked"])
