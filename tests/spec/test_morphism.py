import pickle
from itertools import product

import pytest
import reference
from diagram_monoids.spec import FAMILIES, Diagram, Morphism, get_family, write_diagram
from diagram_monoids.spec.morphism import CORNERS
from diagram_monoids.spec.notation.writing import NOTATIONS
from diagram_monoids.spec.product import product_graph
from diagram_monoids.strategies import morphism_chains, morphisms
from hypothesis import given
from hypothesis import strategies as st
from registry import WHOLE, each

SHAPES = [(p, q) for p, q in product(range(6), repeat=2) if p + q <= 6]
CUP = Morphism.from_blocks([[1, 2]])


@given(morphism_chains(2))
def test_the_product_is_that_of_the_definition_and_of_the_reference(pair):
    a, b = pair
    ab, m = a.compose(b)
    graph = product_graph(a, b)
    assert (ab.to_blocks(), m) == reference.compose(a.to_blocks(), b.to_blocks())
    assert (graph.product(), len(graph.floating())) == (ab, m)


@given(morphisms(), morphisms(), st.integers())
def test_the_operations_are_those_of_the_reference(a, b, steps):
    blocks = a.to_blocks()
    assert (a.shape, a.rank) == (reference.shape(blocks), reference.rank(blocks))
    assert a.star().to_blocks() == reference.normal(reference.star(blocks))
    assert a.tensor(b).to_blocks() == reference.tensor(blocks, b.to_blocks())
    assert a.reflect().to_blocks() == reference.reflect(blocks)
    assert a.rotate(steps).to_blocks() == reference.rotate(blocks, steps)
    for corner in CORNERS:
        if a.shape[corner.startswith("bottom")]:
            assert a.bend(corner).to_blocks() == reference.bend(blocks, corner)


def test_the_conventions():
    a = Morphism.parse("1 | 2 1' | 3 2'")
    assert a.rotate(1) == Morphism.parse("2 | 3 1 | 2' 1'")
    assert a.bend("top-left") == Morphism.parse("1' | 1 2' | 2 3'")
    assert a.bend("bottom-right") == Morphism.parse("1 | 2 1' | 3 4")
    assert Morphism.parse("1 | 2 1'").matrix(2) == [[1, 0], [0, 1], [1, 0], [0, 1]]


@given(morphisms(max_row=3), st.integers(1, 3))
def test_the_matrix_is_that_of_the_reference(a, d):
    assert a.matrix(d) == reference.matrix(a.to_blocks(), d)


def test_diagrams_and_morphisms_mix():
    hook = Diagram.parse("1 2 | 1' 2'")
    assert (hook.compose(CUP), CUP.star() * hook) == ((CUP, 1), CUP.star())
    assert {CUP * CUP.star(), Morphism.parse("1 2 | 1' 2'")} == {hook}
    assert (CUP * CUP.star()).kernel == ((1, 2),)
    assert {type(x) for x in (hook.tensor(hook), hook.rotate(1), hook.reflect())} == {Diagram}
    assert len({CUP, CUP.star(), CUP.bend("top-left")}) == 3
    assert pickle.loads(pickle.dumps([CUP, hook])) == [CUP, hook]


@pytest.mark.parametrize("notation", ["json", "paper", "latex", "bars", "python", "sage-printed"])
@given(morphisms())
def test_what_is_written_is_read(notation, a):
    assert Morphism.parse(write_diagram(a, notation)) == a


@pytest.mark.parametrize("notation", ["gap", "libsemigroups", "sage"])
def test_systems_without_unequal_rows_are_not_written(notation):
    assert notation in NOTATIONS
    with pytest.raises(ValueError, match="equal"):
        write_diagram(CUP, notation)


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda: CUP * CUP, "bottom row has length 0, but the second's top row has length 2"),
        (lambda: CUP.bend("left"), "unknown corner 'left'"),
        (lambda: CUP.bend("bottom-left"), "the bottom row is empty"),
        (lambda: CUP.matrix(0), "at least 1"),
        (lambda: CUP.matrix(10**100), "too large"),
        (lambda: Diagram.identity(10**4).matrix(2), "too large"),
        (lambda: CUP.rotate(0.5), "must be an integer"),
        (lambda: CUP.tensor([[1]]), "expected a Diagram or a Morphism"),
        (lambda: Morphism.from_blocks([[1, 3]]), "point 2 is missing"),
        (lambda: Morphism.from_blocks([[-(10**20)]]), "is missing"),
        (lambda: Diagram.from_blocks([[1, 2]]), "is missing"),
        (lambda: CUP in get_family("annular-jones"), "no meaning for unequal rows"),
        (lambda: CUP in get_family("half-partition"), "no meaning for unequal rows"),
        (lambda: get_family("P").count_morphisms(-1, 1), "negative"),
        (lambda: get_family("uniform").morphisms(40, 40), "beyond the limit"),
    ],
)
def test_errors_name_the_cause(misuse, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        misuse()


@each(FAMILIES)
def test_members_are_those_of_the_reference(family):
    for shape in SHAPES:
        listed = sorted(a.to_blocks() for a in family.morphisms(*shape))
        assert listed == sorted(map(reference.normal, reference.morphisms(family.name, *shape)))


@each([family for family in WHOLE if family.has_morphisms])
def test_listing_counting_and_membership_agree(family):
    for shape in SHAPES:
        members = [a for a in get_family("P").morphisms(*shape) if a in family]
        assert set(family.morphisms(*shape)) == set(members)
        assert family.count_morphisms(*shape) == len(members)


def test_sizes_depend_on_the_points_alone_where_rows_bend():
    # The Bell and Catalan numbers of 20 and 10, and the maps from 7 points to 3.
    assert get_family("partition").count_morphisms(3, 17) == 51724158235372
    assert get_family("jones").count_morphisms(14, 6) == 16796
    assert get_family("transformation").count_morphisms(7, 3) == 3**7


@pytest.mark.parametrize(
    ("above", "error"), [(5, ValueError), (-1, ValueError), (0.5, TypeError), (True, TypeError)]
)
def test_the_top_row_is_a_part_of_the_points(above, error):
    with pytest.raises(error, match="top row"):
        Morphism(labels=[0, 0], above=above)
