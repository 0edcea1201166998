import pytest
from diagram_monoids.spec import Diagram, conversions, write_diagram
from diagram_monoids.spec.morphism import read_all
from diagram_monoids.spec.notation.writing import NOTATIONS
from diagram_monoids.strategies import diagram_tuples, diagrams
from hypothesis import given
from hypothesis import strategies as st


@pytest.mark.parametrize(
    "text",
    [
        "[[1,2,-1],[-2]]",
        "Bipartition( [ [ 1, 2, -1 ], [ -2 ] ] );",
        "x := Bipartition([[1, 2, -1], [-2]]);;",
        "<bipartition: [ 1, 2, -1 ],\n  [ -\\\n2 ]>",
        "\x01\x01<bipartition:\x02 \x01[ 1, 2, -1 ]\x02, \x01[ -2 ]\x02>\x02",
        "{{-2}, {-1, 1, 2}}",
        "P{{-2}, {-1, 1, 2}}",
        "{1,2,1'},{2’}",
        "{1, 2, −1} {– 2}",
        r"$\al=\big\{ \{1,2,1^\prime\},\,\{2^{\prime}\}\big\}\in\P_2$.",
        r"\left\{\{1,2,1'\},\{2'\}\right\} \in \mathcal{P}_{2}",
        "\ufeff1 2 1′ | 2′\r\n",
    ],
)
def test_notations(text):
    assert Diagram.parse(text).to_blocks() == [[1, 2, -1], [-2]]


@pytest.mark.parametrize(
    "text", ["[]", "{}", "P{}", "<empty bipartition>", "Bipartition([  ])", "∅"]
)
def test_degree_zero(text):
    assert Diagram.parse(text).degree == 0


def test_one_block():
    texts = ["<block bijection: [ 1, -1 ]>", "{1,1'}", "1 -1"]
    assert set(map(Diagram.parse, texts)) == {Diagram.identity(1)}


@given(diagrams(max_degree=12), st.sampled_from(list(NOTATIONS)))
def test_what_is_written_is_read_back(a, notation):
    assert Diagram.parse(write_diagram(a, notation)) == a


def test_what_is_written():
    a = Diagram.from_blocks([[1, -2], [2], [-1]])
    assert {notation: write_diagram(a, notation) for notation in NOTATIONS} == {
        "json": "[[1, -2], [2], [-1]]",
        "gap": "Bipartition( [ [ 1, -2 ], [ 2 ], [ -1 ] ] )",
        "sage": "PartitionDiagrams(2)([[1, -2], [2], [-1]])",
        "sage-printed": "{{-2, 1}, {-1}, {2}}",
        "libsemigroups": "Bipartition([[1, -2], [2], [-1]])",
        "paper": "{1,2'},{2},{1'}",
        "latex": r"\big\{ \{1,2'\},\{2\},\{1'\} \big\}",
        "bars": "1 2' | 2 | 1'",
        "python": "Diagram.from_blocks([[1, -2], [2], [-1]])",
    }
    assert write_diagram(a) == "[[1, -2], [2], [-1]]"
    assert write_diagram(Diagram.identity(0), "latex") == r"\emptyset"
    with pytest.raises(ValueError, match="unknown notation"):
        write_diagram(a, "braille")


@pytest.mark.parametrize(
    ("before", "after", "cause"),
    [
        ("1 2 ", "3 1' 2'", r"point 3′ \(-3\) is missing"),
        ("[[1,-1],[", "1,2,-2]]", "appears twice"),
        ("[[1,-1],[", "0]]", "zero"),
        ("[[1,-1],", "[]]", "block 2 is empty"),
        ("1 1' | ", "| 2 2'", "block 2 is empty"),
        ("1 1' ", "|", "block 2 is empty"),
        ("[[1", ".5,-1]]", "must be an integer"),
        ("[[", "true,-1]]", "boolean"),
        ("[[1,", "-1']]", "not both"),
        ("[[1,", ",-1]]", "unexpected ,"),
        ("[[1,-1", "}]", "unexpected }"),
        ("[[1,-1],", "2]", "outside any block"),
        ("[[", "[1,-1]]]", r"unexpected \["),
        ("[[1,-1]] ", "[]", "after the end"),
        ("", "[[1,-1]", "never closed"),
        ("", "[1,-1]", "list of blocks"),
        ("gap> x := ", "[2, 1];;", r"mark it as Transformation"),
        ("Transformation(", "[3, 1])", "not one of 1..2"),
        ("Transformation(", "[1, 2], [2, 1])", "one list"),
        ("BipartitionByIntRep(", "[1, 1, 2])", "3 points"),
        ("[[3 ", ".. 1]]", "do not lead to 1"),
        ("[[1, 3 ", ".. 4]]", "do not lead to 4"),
        ("[[1, 2, 3 ", ".. 4]]", "a range is written"),
        ("[[1 ", ".. 99999999999]]", "limit"),
        ("{1 ", "and 1'}", "unexpected and"),
        ("1 1' ", "and 2 2'", "unexpected and"),
        ("[[[1,-1]], [[1,", "0]]]", "zero"),
        ("[[[1,-1]], [[1,-1]]]", " [[1,-1]]", "after the end"),
        ("{1,1'}, ", "{}", "block 2 is empty"),
        ("1 ", "{1'}", "unexpected {"),
        ("[[", "9" * 19 + "]]", "too large"),
        ("Bipartition([[1,-1]]", "", "closing"),
        ("{1,1'}", r"\in P_2", "degree 1, not 2"),
        ("", "<bipartition of degree 99>", "summary"),
    ],
)
def test_an_error_points_at_the_character(before, after, cause):
    with pytest.raises(ValueError, match=cause) as caught:
        Diagram.parse(before + after)
    message, shown, caret = str(caught.value).split("\n")
    assert message.endswith(f", at character {len(before) + 1}")
    assert shown[caret.index("^") :] == after


A, B = [[1, 2, -1], [-2]], [[1, -2], [2, -1]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gap> x := Bipartition([[1, 2, -1], [-2]]);;", [A]),
        ("gap> x := Bipartition([[1, 2, -1],\n> [-2]]);\n<bipartition: [ 1, 2, -1 ], [ -2 ]>", [A]),
        ("gap> x * y;\n<block bijection: [ 1, -2 ],\n [ 2, -1 ]>\n", [B]),
        ("gap> x := [[1, 2, -1],\n  [-2]];;\ngap> y := Transformation( [ 2, 1 ] );;", [A, B]),
        ("sage: d = SetPartition([[1, 2, -1],\n....:   [-2]])", [A]),
        ("sage: da.BrauerDiagram([{1, -2}, {2, -1}])", [B]),
        (">>> x = Bipartition([[1, -2],\n...     [2, -1]])", [B]),
        ("Transformation([1, 1])", [A]),
        ("BipartitionByIntRep([ 1, 2, 2, 1 ])", [B]),
        ("BipartitionByIntRep([1 .. 2])", [[[1], [-1]]]),
        ("Bipartition([[1..3], [-1, -2 .. -3]])", [[[1, 2, 3], [-1, -2, -3]]]),
        ("<bipartition: [ 1, 3 .. 3 ], [ -3 .. -1 ], [ 2 ]>", [[[1, 3], [2], [-1, -2, -3]]]),
        (r"$\{1,2,1'\}$ and $\{2'\}$", [A]),
        (r"\{1\}, \{2, 1'\}, \text{ and } \{2'\}", [[[1], [2, -1], [-2]]]),
        (
            "[ <bipartition: [ 1, 2, -1 ], [ -2 ]>,\n  <block bijection: [ 1, -2 ], [ 2, -1 ]> ]",
            [A, B],
        ),
        ("gens := [Bipartition([[1, 2, -1], [-2]]), Transformation([2, 1])];", [A, B]),
        ("[{{-2}, {-1, 1, 2}}, {{-2, 1}, {-1, 2}}]", [A, B]),
        (str([A, B, A]), [A, B, A]),
        (f"gap> s := Semigroup([BipartitionNC({A}), BipartitionNC({B})]);", [A, B]),
        (
            f"gap> Semigroup(Bipartition({A}));\n<bipartition semigroup of degree 2>",
            [A],
        ),
        (f"Semigroup(Bipartition({A}), TransformationNC([2, 1]), rec(acting := true));;", [A, B]),
        (f"Monoid([Bipartition({A})])", [A, [[1, -1], [2, -2]]]),
        (f"InverseSemigroup([Bipartition({A})])", [A, [[1, -1, -2], [2]]]),
        ("[Transformation([1]), Transformation([2, 1])]", [[[1, -1], [2, -2]], B]),
    ],
)
def test_pastes(text, expected):
    assert [diagram.to_blocks() for diagram in read_all(text)] == expected
    if len(expected) == 1:
        assert Diagram.parse(text).to_blocks() == expected[0]
    else:
        with pytest.raises(ValueError, match=f"holds {len(expected)} diagrams"):
            Diagram.parse(text)


PASTED = [
    "Monoid(",
    "rec(",
    "gap> ",
    "sage: ",
    "\n",
    "\n> ",
    "Transformation(",
    "<bipartition:",
    " and ",
    "..",
    ":=",
]


@given(st.lists(st.sampled_from([*PASTED, *"[[[]]]{}()>,,;-12", "[[1,-1]]"])).map("".join))
def test_a_damaged_paste_gives_diagrams_or_a_value_error(text):
    try:
        assert read_all(text)
    except ValueError as error:
        assert "character" in str(error) or "no diagram" in str(error)


def test_other_errors():
    with pytest.raises(ValueError, match="line 2, character 3"):
        Diagram.parse("[[1, -1],\n [x]]")
    with pytest.raises(ValueError) as caught:
        Diagram.parse("[[1, -1],\n[2, -2],\n [false\x1b]\n]\n")
    assert str(caught.value).endswith("boolean, at line 3, character 3\n   [false ]\n    ^")
    with pytest.raises(ValueError, match="no diagram"):
        Diagram.parse("  ")
    with pytest.raises(TypeError, match="not list"):
        Diagram.parse([[1, -1]])


@given(st.text("[]{}()<>|,-'12 \n\\$P"))
def test_any_text_gives_a_diagram_or_a_value_error(text):
    try:
        a = Diagram.parse(text)
    except ValueError as error:
        assert "character" in str(error) or "no diagram" in str(error)
    else:
        assert a.degree <= 2


@given(diagram_tuples(2, "transformation"))
def test_transformations_compose_from_left_to_right(pair):
    f, g = map(conversions.to_transformation, pair)
    assert conversions.from_transformation(g[x - 1] for x in f) == pair[0] * pair[1]


@given(diagrams("symmetric-inverse"))
def test_other_conversions(a):
    images = conversions.to_partial_permutation(a)
    assert all((x, -y) in a.blocks if y else (x,) in a.blocks for x, y in enumerate(images, 1))
    assert conversions.from_partial_permutation(images) == a
    assert conversions.from_block_indices(conversions.to_block_indices(a, start=1)) == a
    assert conversions.to_block_indices(a, start=1) == [
        x + 1 for x in conversions.to_block_indices(a)
    ]
    if None not in images:
        assert conversions.from_permutation(conversions.to_permutation(a)) == a


@pytest.mark.parametrize(
    ("convert", "value", "cause"),
    [
        (conversions.from_permutation, [1, 1], "image of two points"),
        (conversions.from_permutation, [None], "must be an integer"),
        (conversions.from_partial_permutation, [None, 1, 1], "image of two points"),
        (conversions.from_transformation, [0, 1], "not one of 1..2"),
        (conversions.from_transformation, [3, 1], "not one of 1..2"),
        (conversions.from_transformation, [None], "must be an integer"),
        (conversions.from_block_indices, [0, -1], "negative"),
        (conversions.to_permutation, Diagram.parse("1 2 1' | 2'"), "not a permutation"),
        (conversions.to_transformation, Diagram.parse("1 | 1'"), "not a transformation"),
    ],
)
def test_bad_conversions(convert, value, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        convert(value)
