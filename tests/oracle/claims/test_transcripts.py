import definitions
import pytest
from damage import damaged
from hypothesis import given, settings
from hypothesis import strategies as st

GAP = "gap> S := JonesMonoid(6);;\ngap> Size(S);\n123\n"
SAGE = "sage: P = PartitionAlgebra(5/2, q)\nsage: P.dimension()\n25\n"


# The values are those of the paper, of tests/support/oeis.py, and of counting by hand.
@pytest.mark.parametrize(
    ("code", "values"),
    [
        ("gap> NrIdempotents(BrauerMonoid(5));", "296"),
        ("gap> S := BrauerMonoid(4);\n<monoid of degree 4>\ngap> NrDClasses(S); # three", "3"),
        ("gap> n := 3;; S := BrauerMonoid(n);; T := S;; NrRClasses(T);", "4"),
        ("gap> FullTransformationMonoid(3);;\ngap> NrLClasses(last);", "7"),
        ("gap> NrRClasses(FullTransformationMonoid(3));", "5"),
        ("gap> Length(Idempotents(\n> PartitionMonoid(2)));\n#I  a note", "12"),
        ("gap> Size(GreensHClasses(JonesMonoid(4)));", "14"),
        ("gap> Size(ModularPartitionMonoid(2, 3));", "31"),
        ("gap> Size(SingularBrauerMonoid(3));", "9"),
        ("gap> Size(RookPartitionMonoid(2));", "52"),
        ("gap> NrIdempotents(PartialTransformationMonoid(3));", "23"),
        ("gap> List([3 .. 5], n -> NrIdempotents(BrauerMonoid(n)));", "[ 10, 40,\n  296 ]"),
        ("gap> Size(PartitionMonoid(6));", "4213\\\n597"),
        ("sage: da.BrauerDiagrams(7/2).cardinality()  # long time", "15"),
        (
            "sage: from sage.combinat.x import PlanarDiagrams\nsage: len(PlanarDiagrams(3).list())",
            "132",
        ),
        ("sage: A = algebras.Brauer(3, x, prefix='B'); A.basis().cardinality()", "15"),
        ("sage: R.<q> = QQ[]\nsage: TemperleyLiebAlgebra(4, q, R).dimension()", "14"),
        ("sage: SetPartitionsIk(2.5).cardinality()", "50"),
        ("sage: [BrauerDiagrams(k).cardinality() for k in range(2, 5)]", "[3, 15, 105]"),
    ],
)
def test_a_right_answer_passes_and_a_wrong_one_is_caught(tally, code, values):
    count = values.count(",") + 1
    assert tally(f"{code}\n{values}\n", "a.tst") == (count, 0, 0)
    wrong = values.replace(last := values.rstrip(" ]")[-1], str(int(last) ^ 1))
    checked, accused, unchecked = tally(f"{code}\n{wrong}\n", "a.tst")
    assert (checked, accused > 0, unchecked) == (count, True, 0)


@pytest.mark.parametrize(
    "between",
    [
        "gap> S := Semigroup(S, x);;",
        "gap> S := \n> MinimalIdeal(S);;",
        "gap> for S in list do Print(S); od;",
        "gap> if true then\n> S := T;\n> fi;",
        "gap> x := 1;; S := f(x);;",
        "gap> Unbind(S);",
        'gap> Read("more.g");',
        "gap> JonesMonoid := f;; S := JonesMonoid(3);;",
        "gap> S := JonesMonoid(3) / cong;;",
        "gap> S := JonesMonoid(n);;",
        "gap> S := JonesMonoid(3, rec());;",
    ],
)
def test_gap_forgets_a_variable_that_may_be_bound_again(tally, between):
    text = "gap> S := JonesMonoid(3);;\n{}\ngap> Size(S);\n4\n"
    assert tally(text.format('gap> Print("S := 1");'), "a.tst")[:2] == (1, 1)
    assert tally(text.format(between), "a.tst")[:2] == (0, 0)


@pytest.mark.parametrize(
    "between",
    [
        "sage: P = P.center()",
        "sage: x, P = f()",
        "sage: (P, x) = f()",
        "sage: P.<x> = QQ[]",
        "sage: x = P = f()",
        "sage: P += 1",
        "sage: for P in L:\n....:     pass",
        "sage: from mine import thing as P",
        "sage: from mine import BrauerDiagrams; P = BrauerDiagrams(3)",
        "sage: load('more.sage')",
        '"""\ndef other():\n    """',
    ],
)
def test_sage_forgets_too(tally, between):
    text = "sage: P = BrauerDiagrams(3)\n{}\nsage: P.cardinality()\n4\n"
    assert tally(text.format("sage: Q = f(P, x=2)"), "a.py")[:2] == (1, 1)
    assert tally(text.format(between), "a.py")[:2] == (0, 0)


@pytest.mark.parametrize(
    "exchange",
    [
        "gap> Size(Generators(JonesMonoid(3)));\n2",
        "gap> Size(JonesMonoid(3)) - 1;\n4",
        "gap> 2 * Size(JonesMonoid(3));\n10",
        "gap> Size(JonesMonoid(3)) mod 2;\n1",
        "gap> Size(JonesMonoid(3)) = 4;\nfalse",
        "gap> Number(JonesMonoid(3), IsIdempotent);\n4",
        "gap> Size(JonesMonoid(3));\nError, no method found",
        "gap> Size(JonesMonoid(3)); # diagram-monoids: ignore\n4",
        "sage: BrauerDiagrams(3).cardinality()  # known bug\n16",
        "sage: BrauerAlgebra(3, 1).center().dimension()\n4",
    ],
)
def test_what_is_no_count_is_listed(check, exchange):
    report = check(exchange, "a.tst")
    assert (report["checked"], [x["line"] for x in report["ignored"]]) == (0, [1, None])


def test_comparisons_and_several_answers(verdict):
    assert verdict("\x1b[1;34mgap> \x1b[0mSize(JonesMonoid(3));\n4", "a.log") == (1, 1, "4>5")
    assert verdict("gap> Size(JonesMonoid(3)) = 4;\ntrue", "a.tst") == (1, 1, "4>5")
    text = "gap> S := BrauerMonoid(3); Size(S); NrIdempotents(S);\n<monoid>\n15\n11\n"
    assert verdict(text, "a.tst") == (1, 2, "11>10")


@pytest.mark.parametrize(
    ("call", "family", "n", "printed"),
    [
        ("SingularPlanarUniformBlockBijectionMonoid(4)", "singular-planar-uniform", 4, "4 4 4 4 4"),
        (
            "SingularPlanarModularPartitionMonoid(2, 4)",
            "singular-planar-modular-2",
            4,
            "52 52 14 5 42",
        ),
        (
            "SingularPlanarModularPartitionMonoid(3, 4)",
            "singular-planar-modular-3",
            4,
            "12 12 6 4 12",
        ),
        ("SingularPlanarModularPartitionMonoid(5, 4)", "singular-planar-modular-5", 4, "4 4 4 4 4"),
        ("ModularPartitionMonoid(2, 1)", "modular-2", 1, "2 2 2 2 2"),
        ("PartialDualSymmetricInverseMonoid(2)", "half-dual-symmetric-inverse", 3, "8 - - 4 -"),
        ("PartialDualSymmetricInverseMonoid(3)", "half-dual-symmetric-inverse", 4, "80 - - 6 -"),
    ],
)
def test_the_errors_in_gaps_own_tests_by_the_definitions(check, call, family, n, printed):
    asked = {"Size": "size", "NrHClasses": "h-classes", "NrRClasses": "r-classes"}
    asked |= {"NrDClasses": "d-classes", "NrIdempotents": "e"}
    answers = {name: x for name, x in zip(asked, printed.split(), strict=True) if x != "-"}
    text = "".join(f"gap> {name}({call});\n{x}\n" for name, x in answers.items())
    things = definitions.counted_things(definitions.members(family, n))
    found = [int(entry["actual"]) for entry in check(text, "a.tst")["wrong"]]
    assert found == [len(things[asked[name]]) for name in answers]


PLACES = {
    "a.txt": ("Try this.\n\n{}", 5),
    "a.md": ("Try this.\n\n```gap\n{}```\n", 6),
    "b.md": ("{}", 3),
    "a.tex": ("Try this.\n\\begin{{verbatim}}\n{}\\end{{verbatim}}", 5),
    "b.tex": ("\\begin{{session}}[frame=single]\n{}\\end{{session}}", 4),
    "a.xml": ("<Example><![CDATA[{}]]></Example>\n7", 3),
    "a.html": ("<p>Try this.</p>\n<pre><code>{}</code></pre>", 4),
    "a.py": ('def f():\n    """\n{}    """\n    return 1', 5),
}


@pytest.mark.parametrize("name", PLACES)
@pytest.mark.parametrize(("code", "claimed"), [(GAP, "123"), (SAGE, "25")])
def test_wherever_a_transcript_stands(check, name, code, claimed):
    template, line = PLACES[name]
    report = check(template.format(code), name)
    assert [(x["claimed"], x["line"]) for x in report["wrong"]] == [(claimed, line)]
    assert report["unchecked"] == []


def test_variables_outlast_a_block_but_not_other_code(tally):
    first, second = "```\ngap> S := JonesMonoid(3);;\n```\n", "```\ngap> Size(S);\n4\n```\n"
    assert tally(first + second, "a.md")[:2] == (1, 1)
    assert tally(first + "```\nS := Other();\n```\n" + second, "a.md")[:2] == (0, 0)
    assert tally(first + "<!-- diagram-monoids: ignore -->\n" + second, "a.md")[:2] == (0, 0)


def test_nothing_is_run_and_deep_or_long_input_is_passed_over(check, tmp_path):
    mark = tmp_path / "ran"
    deep, long = "Size(" * 300 + "JonesMonoid(3)" + ")" * 300, "Size(JonesMonoid(3))" + "+0" * 5000
    text = f"sage: open({str(mark)!r}, 'w')\ngap> {deep};\n1\ngap> {long};\n1\n"
    assert len(check(text, "a.tst")["ignored"]) == 3
    assert not mark.exists()


@pytest.mark.slow
@settings(max_examples=200)
@given(st.sampled_from(list(PLACES)), st.data())
def test_a_damaged_transcript_gives_a_report(survives, name, data):
    code = GAP + SAGE + "gap> List([1 .. 2], n -> Size(ApsisMonoid(2, n)));\n[ 1, 2 ]\n"
    survives(data.draw(damaged(PLACES[name][0].format(code).encode())), name)


@pytest.mark.parametrize(
    ("between", "is_kept"),
    [
        ("sage: m = [f(x) for x in A.basis()]", True),
        ("sage: A.cardinality()\n15", True),
        ("sage: B = g(A=3)", True),
        ("sage: A == 3\nFalse", True),
        ("sage: A, B = f()", False),
        ("sage: for A in others: pass", False),
        ("sage: A = A.quotient(I)", False),
        ("sage: from elsewhere import A", False),
    ],
)
def test_a_variable_holds_until_it_may_have_been_bound_again(verdict, between, is_kept):
    text = f"sage: A = BrauerDiagrams(3)\n{between}\nsage: A.cardinality()\n16\n"
    assert verdict(text, "a.txt")[2] == ("16>15" if is_kept else "")


def test_a_variable_that_a_branch_binds_holds_only_there(verdict):
    first = "#@if IsBound(x)\ngap> S := BrauerMonoid(3);;\ngap> Size(S);\n16\n"
    second = "#@else\ngap> S := BrauerMonoid(4);;\n#@fi\ngap> Size(S);\n15\n"
    assert verdict(first + second, "a.tst") == (1, 1, "16>15")


@pytest.mark.parametrize(
    "typed",
    [
        "gap> Size(\n> BrauerMonoid(3));",
        "gap> Size(\nBrauerMonoid(3));",
        "gap> Size(Brauer\\\n> Monoid(3));",
        "sage: BrauerDiagrams(\n....:     3).cardinality()",
    ],
)
def test_an_input_may_run_over_lines(verdict, typed):
    assert verdict(f"{typed}\n16\n", "a.txt") == (1, 1, "16>15")
