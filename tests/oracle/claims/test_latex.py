"""The LaTeX reader reads what LaTeX prints."""

import re
import shutil
import subprocess
from itertools import count
from random import Random

import pytest
from diagram_monoids.oracle.claims.formats.documents import read_documents
from diagram_monoids.oracle.claims.model.documents import Options

SOUND = r"\begin{tabular}{cc}$n$&$e(P_n)$\\3&114\end{tabular}" + "\n\n"


def grid(body, environment="tabular}{cc"):
    return rf"\begin{{{environment}}}{body}\end{{{environment.partition('}')[0]}}}"


def floating(content):
    return grid(r"\caption{$e(P_n)$}" + content, "table")


BODY = r"$n$&$e(B_n)$\\4&41"
UNNAMED = r"$n$&value\\4&41"
WRONG = grid(BODY)

# In each of these, LaTeX prints the 41, as a value of e(B_n).
PRINTED = {
    "import": r"\import{sub/}{t.tex}",
    "subimport": r"\subimport{sub/}{outer}",
    "if exists": r"\InputIfFileExists{sub/t}{}{}\InputIfFileExists{lost}{}{}",
    "subfile": r"\subfile{sub/whole}",
    "filecontents": "\\begin{filecontents*}{made.tex}\n"
    + WRONG
    + "\n\\end{filecontents*}\\input{made}",
    "after a subfile": r"\subfile{sub/empty}" + WRONG,
    "xparse": r"\NewDocumentEnvironment{t}{O{cc}}{\begin{tabular}{#1}}{\end{tabular}}"
    + rf"\begin{{t}}{BODY}\end{{t}}",
    "xparse body": rf"\NewDocumentEnvironment{{t}}{{b}}{{{grid('#1')}}}{{}}" + grid(BODY, "t"),
    "xparse caption": r"\NewDocumentEnvironment{t}{m}{\begin{table}}{\caption{#1}\end{table}}"
    + rf"\begin{{t}}{{$e(B_n)$}}{grid(UNNAMED)}\end{{t}}",
    "environ": rf"\NewEnviron{{t}}{{{grid(chr(92) + 'BODY')}}}\begin{{t}}{BODY}\end{{t}}",
    "commands": rf"\newenvironment{{t}}{{\tabular{{cc}}}}{{\endtabular}}\begin{{t}}{BODY}\end{{t}}",
    "talltblr": grid(BODY, "talltblr}{colspec={cc},hlines"),
    "longtblr": "On $e(P_n)$.\n\n"
    + grid(UNNAMED, "longtblr}[label=x,caption={Values of $e(B_n)$}]{cc"),
    "SetCell": grid(
        r"\SetCell[r=2]{c}$n$&\SetCell[c=2]{c}Brauer&\\&size&idempotents\\4&&41", "tblr}{ccc"
    ),
    "nicematrix": grid(r"[hvlines]\CodeBefore\rowcolor{red}{1}\Body " + BODY, "NiceTabular}{cc"),
    "tabu": rf"\begin{{tabu}} to \linewidth {{XX}}{BODY}\end{{tabu}}",
    "supertabular": r"\tablehead{$n$&value\\}\tablecaption{$e(B_n)$}"
    + grid("4&41", "supertabular}{cc"),
    "a tail": r"\tabletail{9&9\\}\tablelasttail{4&41\\}" + grid(r"n&e(B_n)\\", "supertabular}{cc"),
    "mathtools": r"\DeclarePairedDelimiter\abs\lvert\rvert" + grid(r"n&\abs*{E(B_n)}\\4&41"),
    "ctable": rf"\ctable[caption=$e(B_n)$]{{cc}}{{}}{{\FL {UNNAMED} \LL}}",
    "endhead": grid(r"$n$&$e(B_n)$\endhead 4&41\\", "longtable}{cc"),
    "kill": grid(r"$n$&$e(B_n)$\\ 9&999\kill 4&41", "longtable}{cc"),
    "subcaptionbox": floating(r"\subcaptionbox{$e(B_n)$}[3cm]{" + grid(UNNAMED) + "}"),
    "subfloat": floating(r"\subfloat[x][$e(B_n)$]{" + grid(UNNAMED) + "}"),
    "subtable": floating(grid(grid(UNNAMED) + r"\caption{$e(B_n)$}", "subtable}{3cm")),
    "unless": rf"\newif\ifshort\unless\ifshort{WRONG}\fi",
    "ifnum": rf"\def\v{{2}}\ifnum\v>1 {WRONG}\else\fi",
    "ifcase": rf"\ifcase 1 x\or{WRONG}\or y\else z\fi",
    "ifdefined": rf"\def\v{{}}\ifdefined\v{WRONG}\fi",
    "toggle": rf"\newtoggle{{a}}\toggletrue{{a}}\iftoggle{{a}}{{{WRONG}}}{{}}",
    "ifthenelse": rf"\newboolean{{a}}\ifthenelse{{\boolean{{a}}}}{{}}{{{WRONG}}}",
    "macros agree": r"\ifdefined\x\def\v{41}\else\def\v{\textbf{41}}\fi" + grid(r"n&e(B_n)\\4&\v"),
    "cells agree": grid(r"n&e(B_n)\\4&\ifmmode 41\else$41$\fi"),
    "tables agree": rf"\ifpdf{WRONG}\else{WRONG}\fi",
    "a guarded symbol": r"\ifx\B\undefined\def\B{\mathcal B}\fi" + grid(r"n&e(\B_n)\\4&41"),
    "two beginnings": r"\ifpdf\begin{tabular}{ll}\else" + grid(r"\fi" + BODY),
    "includecomment": rf"\includecomment{{comment}}\begin{{comment}}{WRONG}\end{{comment}}",
    "spacing": grid(r"n&e(B_n)\\ [0.5ex]\hdashline[2pt/2pt] 4&41\footnotemark[1]\tnote{a}$^{*}$"),
    "a prefix": grid(r"\multicolumn{1}{c}{}&$e(B_n)$\\4&41", "tabular}{>{$n=}c<{$}c"),
    "a hidden column": r"\newcolumntype{H}{>{\setbox0=\hbox\bgroup}c<{\egroup}@{}}"
    + grid(r"n&e(P_n)&e(B_n)\\4&1&41", "tabular}{cHc"),
    "a matrix": "\\[" + grid(BODY, "matrix") + "\\]",
}
# And in these it does not.
UNPRINTED = {
    "endinput": "\\endinput\n" + WRONG,
    "endinput in a part": r"\input{sub/short}",
    "comment": rf"\begin{{comment}}{{{WRONG}\end{{comment}}",
    "excludecomment": rf"\excludecomment{{old}}\begin{{old}}{WRONG}\end{{old}}",
    "own comment": r"\newenvironment{old}{\comment}{\endcomment}" + grid(WRONG, "old"),
    "includeonly": r"\includeonly{other}\include{sub/t}",
    "unless": rf"\unless\iftrue{WRONG}\fi",
    "nested": rf"\iffalse\newif\ifa\ifthenelse{{x}}{{}}{{}}\ifx ab\fi{WRONG}\fi",
    "ifx": rf"\def\a{{1}}\def\b{{2}}\ifx\a\b{WRONG}\fi",
    "a formula": r"\begin{align} x &= 1 \\ y &= 2 \end{align}",
    "a diagram": r"Write $e(\alpha)$ for \["
    + grid(r"A_1 & C_1 \\ B_1 & D_1", "array}{c|c")
    + r"\]",
    "an ignored input": "% diagram-monoids: ignore\n\\input{lost}",
    "an ignored stranger": "% diagram-monoids: ignore\n" + grid(BODY, "mytable"),
    "ignored in its float": rf"\begin{{table}}{WRONG}"
    + "\n% diagram-monoids: ignore\n\\end{table}",
}
# These cannot be decided or read.
UNSETTLED = {
    "a macro": r"\ifdefined\x\def\v{41}\else\def\v{40}\fi" + grid(r"n&e(B_n)\\4&\v"),
    "the other way": r"\ifdefined\x\def\v{40}\else\def\v{41}\fi" + grid(r"n&e(B_n)\\4&\v"),
    "a default": r"\ifdefined\v\else\def\v{40}\fi" + grid(r"n&e(B_n)\\4&\v"),
    "a cell": grid(r"n&e(B_n)\\4&\ifpdf 4\else 0\fi"),
    "a row's end": grid(r"n&e(B_n)\\4&\ifpdf 40\\\else 41\\\fi"),
    "a heading": grid(r"n&\ifpdf e(B_n)\else e(P_n)\fi\\4&40"),
    "a table": rf"\ifpdf{WRONG}\fi",
    "a switch": rf"\newif\ifa\ifpdf\atrue\fi\ifa{WRONG}\fi",
    "a test with arguments": grid(r"n&e(B_n)\\4&\ifthenelse{\value{page}>1}{40}{41}"),
    "an undefined symbol": grid(r"n&$|\Mot_n|$\\3&52"),
    "an undefined heading": grid(r"\deg&\Idem\\3&52"),
    "an unknown grid": rf"\begin{{mytable}}{BODY}\end{{mytable}}",
    "a grid in a macro": rf"\mytable{{{BODY}}}",
    "an unknown include": r"\myinput{sub/t}",
    "a lost import": r"\import{sub/}{lost}",
    "a claim in a cell": grid(r"Brauer & we find $e(B_4)=41$ here\\ Jones & none"),
}


@pytest.fixture
def judged(verdict, tmp_path):
    parts = {
        "t": WRONG,
        "outer": r"\input{t}",
        "whole": rf"\documentclass{{standalone}}\begin{{document}}{WRONG}\end{{document}}",
        "empty": rf"\begin{{document}}\end{{document}}{WRONG}",
        "short": "\\endinput\n" + WRONG,
    }
    (tmp_path / "sub").mkdir()
    for name, text in parts.items():
        (tmp_path / f"sub/{name}.tex").write_text(text)
    return lambda text: verdict(SOUND + text, "main.tex")


@pytest.mark.parametrize("name", PRINTED)
def test_what_is_printed_is_checked(judged, name):
    status, _, wrong = judged(PRINTED[name])
    assert (status, set(wrong.split())) == (1, {"41>40"})


@pytest.mark.parametrize("name", UNPRINTED)
def test_what_is_not_printed_is_not_accused(judged, name):
    assert judged(UNPRINTED[name]) == (0, 1, "")


@pytest.mark.parametrize("name", UNSETTLED)
def test_what_is_unsettled_is_unchecked(judged, name):
    assert judged(UNSETTLED[name]) == (2, 1, "")


@pytest.mark.parametrize("joint", [",", r"\,", ""])
def test_digits_that_are_set_in_two_columns(judged, joint):
    body = r"n&\multicolumn{2}{c}{e(B_n)}\\4&&40\\6&1&936\\7&17&873"
    assert judged(grid(body, f"tabular}}{{cr@{{{joint}}}l")) == (1, 4, "17873>17872")
    assert judged(grid(r"n&e(B_n)&e(P_n)\\3&10&114", f"tabular}}{{cr@{{{joint}}}l")) == (0, 3, "")


def test_a_chapter_takes_its_macros_from_its_main_file(verdict, check, tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "macros.tex").write_text(r"\newcommand\Mot{\mathcal M}")
    (tmp_path / "main.tex").write_text(
        rf"\input{{macros}}\begin{{document}}{WRONG}\end{{document}}"
    )
    chapter = grid(r"n&$|\Mot_n|$\\3&52")
    assert "--macros FILE" in check(chapter, "parts/c.tex")["unchecked"][0]["reason"]
    assert verdict("% !TEX root = ../main.tex\n" + chapter, "parts/c.tex") == (1, 1, "52>51")
    for source in ("main.tex", "macros.tex"):
        assert verdict(chapter, "parts/c.tex", "--macros", tmp_path / source) == (1, 1, "52>51")
    assert verdict("% !TEX root = lost.tex\n" + chapter, "parts/c.tex") == (2, 0, "")


PREAMBLE = r"""\documentclass{article}
\usepackage[paperwidth=60cm]{geometry}
\usepackage{amsmath,array,booktabs,multirow,tabularx,tabulary,longtable,supertabular}
\usepackage[table]{xcolor}
\usepackage{graphicx,threeparttable,siunitx,tabularray,nicematrix,adjustbox,wrapfig}
\usepackage{comment,import,subfiles,environ,etoolbox,ifthen,SUBFIGURES}
\excludecomment{old}\includecomment{new}
\newif\ifyes\yestrue\newif\ifno\newtoggle{off}\newboolean{on}\setboolean{on}{true}
\newcommand\two{2}\newcommand\same[1]{#1}\newcommand\gone[1]{}\newcommand\second[2][0]{#2}
\newcolumntype{H}{>{\setbox0=\hbox\bgroup}c<{\egroup}@{}}
\NewDocumentEnvironment{own}{m}{\begin{tabular}{#1}}{\end{tabular}}
\NewEnviron{whole}{\begin{tabular}{ccc}\BODY\end{tabular}}
\pagestyle{empty}
\begin{document}
"""
# In these, N is a new number, and X is what is wrapped.
CELLS = r"""N $N$ \textbf{N} \same{N} N\gone{N} \second[N]{N} \phantom{N}N \textcolor{red}{N}
    \ifyes~N\else~N\fi \ifno~N\else~N\fi \iftoggle{off}{N}{N} \ifthenelse{\boolean{on}}{N}{N}
    \shortstack{N} \num[group-digits=none]{N} N\label{N} \makebox[3cm][r]{N} \hspace{2pt}N
    \ifnum\two>1~N\else~N\fi \ifcase\two\relax~N\or~N\or~N\fi""".split()
GRIDS = [
    r"\begin{tabular}{|l|*{2}{r}|}\hline X\\ \hline\end{tabular}",
    r"\begin{tabular}[t]{lHr}\toprule X\\ \bottomrule\end{tabular}",
    r"\begin{tabular}{l@{\quad}>{\bfseries}cp{3cm}}X\end{tabular}",
    r"\begin{tabularx}{20cm}{XXX}X\end{tabularx}",
    r"\begin{tabulary}{20cm}{LLL}X\end{tabulary}",
    r"\begin{tblr}{colspec={ccc},hlines}X\end{tblr}",
    r"\begin{talltblr}[caption={x}]{ccc}X\end{talltblr}",
    r"\begin{NiceTabular}{ccc}[hvlines]X\end{NiceTabular}",
    r"\begin{own}{ccc}X\end{own}",
    r"\begin{whole}X\end{whole}",
]
LONG_GRIDS = [
    r"\begin{longtable}{ccc}a&b&c\\\endfirsthead d&e&f\\\endhead "
    r"N&N&N\\\endlastfoot N&N&N\kill X\end{longtable}",
    r"\tablehead{N&N&N\\}\begin{supertabular}{ccc}X\\\end{supertabular}",
    r"\begin{longtblr}[caption={x}]{ccc}X\end{longtblr}",
]
BOXES = [
    "X",
    r"\resizebox{20cm}{!}{X}",
    r"\begin{adjustbox}{max width=30cm}X\end{adjustbox}",
    r"\begin{table}[h]\begin{threeparttable}\caption{x}X\end{threeparttable}\end{table}",
]
SUBFIGURES = {
    "subcaption": [r"\subcaptionbox{x}{X}", r"\begin{subtable}{20cm}X\caption{x}\end{subtable}"],
    "subfig": [r"\subfloat[x]{X}", r"\subfloat[x][y]{X}"],
    "subfigure": [r"\subtable[x]{X}"],
}
WRAPPERS = [
    *("X", "X", r"\ifyes X\fi", r"\ifno X\fi", r"\unless\ifno X\fi", r"\unless\ifyes X\fi"),
    *(r"\iffalse\ifyes X\fi\fi", r"\ifdefined\two X\fi", r"\ifx\two\undefined X\fi"),
    *(f"\n\\begin{{{name}}}\nX\n\\end{{{name}}}\n" for name in ("old", "new", "comment")),
    *(r"\input{sub/FILE}", r"\import{sub/}{FILE.tex}", r"\subimport{sub/}{FILE}"),
    *(r"\InputIfFileExists{sub/FILE.tex}{}{}", r"\include{sub/FILE}", r"\subfile{sub/FILE}"),
]


def generated(rng, folder):
    """Write a document of random tables, and give its main file."""
    numbers, package = count(100_001, 37), rng.choice(list(SUBFIGURES))
    floats = [rf"\begin{{table}}[h]\caption{{x}}{box}\end{{table}}" for box in SUBFIGURES[package]]

    def around(outer, inner):
        outer = re.sub(r"(?<![A-Za-z\\])N(?![A-Za-z])", lambda _: str(next(numbers)), outer)
        return re.sub(r"(?<![A-Za-z])X(?![A-Za-z])", lambda _: inner, outer)

    def table():
        rows = (
            " & ".join(around(rng.choice(CELLS), "").replace("~", " ") for _ in "abc") for _ in "ab"
        )
        body = rng.choice([r"\\", r"\\[1ex]", "\\\\ % N\n"]).join(rows)
        if rng.random() < 0.2:
            return around(rng.choice(LONG_GRIDS), body)
        return around(rng.choice(BOXES + floats), around(rng.choice(GRIDS), body))

    (folder / "sub").mkdir()
    parts = []
    for index, wrapper in enumerate(rng.sample(WRAPPERS, len(WRAPPERS))):
        text = f"{table()}\n\\endinput\n{table()}"
        if "subfile" in wrapper:
            text = r"\documentclass[../main.tex]{subfiles}" + grid(table(), "document")
        (folder / f"sub/part{index}.tex").write_text(text)
        parts.append(around(wrapper.replace("FILE", f"part{index}"), table()))
    body = "\n\\clearpage\n".join(parts)
    (folder / "main.tex").write_text(
        f"{PREAMBLE.replace('SUBFIGURES', package)}{body}\n\\end{{document}}\n{table()}"
    )
    return folder / "main.tex"


@pytest.mark.slow
@pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")),
    reason="needs pdflatex and pdftotext",
)
@pytest.mark.parametrize("seed", range(12))
def test_the_numbers_read_are_those_that_pdflatex_prints(seed, tmp_path):
    main = generated(Random(seed), tmp_path)
    compiled = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", main], cwd=tmp_path, capture_output=True
    )
    assert compiled.returncode == 0, re.findall(rb"^!.*\n.*\n.*", compiled.stdout, re.MULTILINE)
    printed = subprocess.check_output(["pdftotext", main.with_suffix(".pdf"), "-"], text=True)
    (document,) = read_documents(str(main), Options())
    read = [cell.text for table in document.tables for row in table.rows for cell in row]
    assert document.unread == []
    assert sorted(text for text in read if re.search("[0-9]", text)) == sorted(
        re.findall("[0-9]{6}", printed)
    )
    assert len(read) > 50


@pytest.mark.parametrize(
    "code",
    [
        r"\verb+a % b+",
        r"\verb*|{|",
        r"\lstinline{k % 3}",
        r"\lstinline[x=y]!$!",
        r"\url{a%20b}",
        r"\mintinline{c}{k % 3}",
        r"\href{a%20b}{this}",
    ],
)
def test_inline_code_hides_nothing_after_it(verdict, code):
    assert verdict(f"See {code}. We have $e(B_4)=41$.", "a.tex") == (1, 1, "41>40")


@pytest.mark.parametrize(
    "diagram",
    [
        r"\[ \xymatrix@C=2pc{ 1 \ar[r] & 2 \\ 3 & 4 } \]",
        r"\section{Products} \[ \begin{bmatrix} x \end{bmatrix} = \begin{bmatrix} 2 & 3 \\ 3 & 4"
        r" \end{bmatrix} \]",
        r"\begin{tikzcd} 1 \arrow[r] & 2 \\ 3 & 4 \end{tikzcd}",
        r"\[ \begin{CD} 1 @>>> 2 \\ 3 @>>> 4 \end{CD} \]",
        r"\begin{tikzpicture} \matrix { 1 & 2 \\ 3 & 4 \\ }; \end{tikzpicture}",
    ],
)
def test_a_commutative_diagram_or_a_matrix_is_no_table(tally, diagram):
    assert tally(f"$e(B_4)=40$.\n\n{diagram}", "a.tex") == (1, 0, 0)


@pytest.mark.parametrize(
    "trouble",
    [
        r"\def\a{\a} \a",
        r"\def\a{x\a\a} \a",
        r"\def\upto#1;{#1} \upto no semicolon",
        r"\makeatletter \def\more#1{#1\@ifnextchar\bgroup{\more}{}} \more{a}{b}",
        r"\def\b#1{\b{#1#1}} \b x",
    ],
)
def test_a_macro_that_cannot_be_expanded_costs_nothing_else(verdict, trouble):
    assert verdict(f"$e(B_3)=11$.\n\n{trouble}\n\n$e(B_4)=41$.", "a.tex") == (1, 2, "11>10 41>40")


@pytest.mark.parametrize(
    "source",
    [
        r"\def\skipto#1 stop{} \skipto so $e(B_3)=11$ is to be left out stop here. ",
        r"\def\skipto#1!?{} \skipto Look! $e(B_3)=11$ is left out!? ",
        r"\def\word#1 {} \word drop this word only. ",
        r"\newcommand\four[4]{} \four ab cd and more. ",
    ],
)
def test_an_argument_ends_where_tex_ends_it(verdict, source):
    assert verdict(source + "So $e(B_4)=41$.", "a.tex") == (1, 1, "41>40")


@pytest.mark.parametrize("cells", [r"I_2 & 0 \\ 0 & 0", r"T_1 & 1 & 2 \\ 0 & 3 & 4"])
def test_a_block_matrix_is_not_accused(verdict, cells):
    text = rf"As $s_1 \mid s_2 \mid s_3$, it is \[ \begin{{bmatrix}} {cells} \end{{bmatrix}} \]"
    assert verdict(text, "a.tex")[2] == ""


def test_a_table_made_with_tabs_is_unchecked(tally):
    table = r"\begin{tabbing} $n$ \= $e(B_n)$ \\ 4 \> 41 \end{tabbing}"
    assert tally(f"$e(B_3)=10$.\n\n{table}", "a.tex") == (1, 0, 1)


@pytest.mark.parametrize("strike", [r"\sout{39}", r"\st{39}", r"$\cancel{39}$"])
def test_a_struck_value_is_no_claim(verdict, strike):
    table = rf"\begin{{tabular}}{{cc}} $n$ & $e(B_n)$ \\ 3 & 10 \\ 4 & {strike} 41 \end{{tabular}}"
    assert verdict(table, "a.tex") == (1, 2, "41>40")
