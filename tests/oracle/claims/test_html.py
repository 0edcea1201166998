import pytest
from damage import damaged
from hypothesis import given, settings

# As LaTeXML writes it for arXiv, with each formula here in «».
ARXIV = r"""<!DOCTYPE html><html><head><title>e(B_2) = 3</title><script>e(B_2) = 3</script></head>
<body><div class="ltx_para"><p class="ltx_p">Suppose that</p>
<table class="ltx_equation ltx_eqn_table"><tr><td>«e(B_{4})=42».</td></tr></table></div>
<div class="ltx_para"><p class="ltx_p">So<span class="ltx_note"><sup class="ltx_note_mark">2</sup>
<span class="ltx_note_content">Also «e(B_{3})=10».</span></span></p>
<table class="ltx_equationgroup ltx_eqn_table"><tr><td>«\displaystyle e(B_{6})»</td><td>«=19%
63»</td><td><span class="ltx_tag ltx_tag_equation">(1)</span></td></tr></table></div>
<figure class="ltx_table"><span class="ltx_tabular"><span class="ltx_tr">
<span class="ltx_td">«n»</span><span class="ltx_td">3</span><span class="ltx_td">4</span></span>
<span class="ltx_tr"><span class="ltx_td">«e^{\xi}(\mathcal{B}_{n})»</span>
<span class="ltx_td">7</span><span class="ltx_td">26</span></span></span>
<figcaption><span class="ltx_tag">Table 7: </span>Values with «M=0».</figcaption></figure>
""".replace("«", '<math alttext="').replace("»", '"><mi>x</mi><annotation>7</annotation></math>')


def test_a_page_of_arxiv(check):
    report = check(ARXIV, "2.html")
    found = [(x["table"], x["line"], x["claimed"], x["actual"]) for x in report["wrong"]]
    assert found == [("Table 7", 11, "26", "25"), ("", 7, "1963", "1936")]
    assert (report["checked"], report["unchecked"]) == (4, [])


MATHML = "<math><mi>e</mi><mo>(</mo><msub><mi>B</mi><mi>n</mi></msub><mo>)</mo></math>"


@pytest.mark.parametrize(
    "page",
    [
        "<TABLE><TR><TH>n<TH>e(B<SUB>n</SUB>)<TR><TD>3<TD><b>10</b><TR><TD>4<TD>41</TABLE>",
        f"<table><tr><td>n<td>{MATHML}<tr><td>3<td>10<tr><td>4<td><del>40</del>41</table>",
        r"<table><tr><td>$n$<td>\(e(\mathcal B_n)\)<tr><td>3<td>10<tr><td>4<td>41"
        "<tr hidden><td>5<td>1",
        "<h2>Idempotents of the Brauer monoid</h2>"
        "<table><tr><td>n<td>3<td>4<tr><td>value<td>10<td>41",
        "<table><caption>Idempotents</caption><tr><th>monoid<th>n<th>value"
        "<tr><td rowspan=2>Brauer<td>3<td>10<tr><td>4<td>41</table>",
        "<table><tr><th rowspan=2>n<th colspan=2>Brauer monoid<tr><th>elements<th>idempotents"
        "<tr><td>4<td>105<td>41</table>",
        "<div role=table><div role=row><i role=columnheader>n</i><i role=cell>3</i><i role=cell>4"
        "</i></div><div role=row><i role=cell>e(B_n)</i><i role=cell>10</i><i role=cell>41",
        "<table><tr><td>n<td>e(B_n)<tr><td>3<td>10<tr><td>4<td><input value=41>",
        "<table><tr><td>Menu<td><table><tr><td>n<td>e(B_n)<tr><td>3<td>10<tr><td>4<td>41</table></table>",
        "<!-- diagram-monoids: e(B_n) --><table><tr><td>n<td>found<tr><td>3<td>10<tr><td>4<td>41",
        "<html><body><p>e(B<sub>3</sub>) = 10<br>e(B<sub>4</sub>)&nbsp;=&nbsp;41</p></body></html>",
        "<html><p>e(B_3) = 10</p></body></html><p>e(B_4) = 41, and e(B_4) = 2<sup>5</sup> + 8",
    ],
)
def test_plain_pages(verdict, page):
    assert verdict(page, "page.html") == (1, 2, "41>40")


def test_a_table_that_is_a_picture(tally):
    figure = "<figure><img src=t.png><figcaption>Table 1: Values of e(B_n).</figcaption></figure>"
    assert tally("<p>e(B_3) = 10</p>" + figure, "page.html") == (1, 0, 1)


@pytest.mark.parametrize(
    ("page", "reason"),
    [
        ("<div>" * 5000 + "e(B_3) = 10", "limit on nesting"),
        ("<table>" + "<tr>" * 2000 + "<td colspan=1000>1" * 3, "limit of 4,000,000 cells"),
    ],
    ids=["deep", "wide"],
)
def test_limits(check, page, reason):
    assert reason in check(page, "page.html")["unchecked"][0]["reason"]


def test_no_entity_brings_in_a_file(tally, tmp_path):
    (secret := tmp_path / "secret").write_text("e(B_3) = 11")
    assert tally(f'<!DOCTYPE x [<!ENTITY s SYSTEM "{secret.as_uri()}">]><p>&s;', "a.html")[0] == 0


@pytest.mark.slow
@settings(max_examples=100)
@given(damaged(ARXIV.encode()))
def test_a_damaged_page_gives_a_report(survives, content):
    survives(content, "html")


def mathjax_2(latex, drawn):
    return (
        f'<span class="MathJax_Preview">{latex}</span><span class="MathJax"><nobr>{drawn}</nobr>'
        f'<span class="MJX_Assistive_MathML"><math><mi>{drawn}</mi></math></span></span>'
        f'<script type="math/tex">{latex}</script>'
    )


def mathjax_3(digits):
    drawn = "".join(f'<mjx-c class="mjx-c{ord(digit):X}"></mjx-c>' for digit in digits)
    return f"<mjx-container><mjx-math><mjx-mn>{drawn}</mjx-mn></mjx-math></mjx-container>"


def katex(latex):
    return (
        f'<span class="katex"><span class="katex-mathml"><math><semantics><mn>{latex}</mn>'
        f'<annotation encoding="application/x-tex">{latex}</annotation></semantics></math></span>'
        f'<span class="katex-html" aria-hidden="true">{latex}</span></span>'
    )


FENCED = "<math><mi>e</mi><mfenced><msub><mi>B</mi><mn>4</mn></msub></mfenced></math>"
RULES = "<style>.old{text-decoration:line-through} .off{display:none} .low{vertical-align:sub}"
RULES += "</style>"


@pytest.mark.parametrize(
    "claim",
    [
        mathjax_2("e(B_4)", "e(B4)") + " = " + mathjax_2("41", "41"),
        "e(B_4) = " + mathjax_3("41"),
        "e(B_4) = " + katex("41"),
        FENCED + " = 41",
        'e(B<span style="vertical-align: sub">4</span>) = 41',
        'e(B<span style="position: relative; top: 0.3em">4</span>) = 41',
        RULES + 'e(B<span class="low">4</span>) = 41',
        RULES + 'e(B_4) = <span class="old">39</span> 41<span class="off">7</span>',
        'e(B_4) = <s>39</s> <span style="text-decoration: line-through">38</span> 41',
    ],
    ids=range(9),
)
def test_a_claim_is_read_once_and_as_a_browser_shows_it(verdict, claim):
    assert verdict(f"<!doctype html><p>{claim}.", "page.html") == (1, 1, "41>40")
    assert verdict(f"<!doctype html><p>{claim}.".replace("41", "40"), "page.html")[1] == 1


@pytest.mark.parametrize("style", ["vertical-align: super", "position: relative; bottom: 4px"])
def test_a_raised_digit_does_not_join_its_number(verdict, style):
    assert verdict(f'<p>|T_3| = 3<span style="{style}">3</span>.', "page.html")[2] == ""


@pytest.mark.parametrize(
    "rows",
    [
        "<tr><td>3<td>10<td rowspan=2>new<tr><td>4<td>41",
        "<tr><td>3<td>10<td rowspan=0>new<tr><td>4<td>41",
        "<tbody><tr><td rowspan=9>3<td>10</tbody><tbody><tr><td>4<td>41</tbody>",
        "<td>3<td>10</tr><td>4<td>41",
        "<form><tr><td>3<td><b>10</tr></form><tr><td>4</div><td>41",
        "<tfoot><tr><td>4<td>41</tfoot><tbody><tr><td>3<td>10",
    ],
    ids=["span", "to the end", "past its group", "no tr", "misnested", "foot first"],
)
def test_spans_and_repairs_are_a_browsers(verdict, rows):
    page = f"<table><thead><tr><th>n<th>e(B_n)<th>note</thead>{rows}</table>"
    assert verdict(page, "page.html") == (1, 2, "41>40")


@pytest.mark.parametrize(
    ("declaration", "encoding"),
    [
        ('<meta charset="iso-8859-7">', "iso-8859-7"),
        ('<meta http-equiv="Content-Type" content="text/html; charset=windows-1253">', "cp1253"),
        ('<meta charset="Shift_JIS">', "shift_jis"),
        ('<?xml version="1.0" encoding="gb2312"?>', "gb2312"),
        ('<meta charset="iso-8859-7">', "utf-8"),
    ],
)
def test_a_declared_character_set_is_followed(verdict, declaration, encoding):
    page = f"{declaration}<p>For M = 0, e<sup>ξ</sup>(B<sub>4</sub>) = 26."
    assert verdict(page.encode(encoding), "page.html") == (1, 1, "26>25")
