import re
from itertools import product

import pytest
import reference
from diagram_monoids.spec import Diagram, TwistedAlgebra, get_family
from diagram_monoids.strategies import algebra_elements, diagram_tuples
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st


def printed_by_sage(algebra, text):
    terms = re.findall(r"(-?) ?(?:(\d+)\*)?[OP](\{\{.*?\}\})", text)
    return algebra.combination((Diagram.parse(a), int(f"{sign}{c or 1}")) for sign, c, a in terms)


# What PartitionAlgebra(n, 11, ZZ) and its orbit_basis() print, in passagemath 10.8.13.
@pytest.mark.parametrize(
    ("a", "b", "printed"),
    [
        (
            "1 1' | 2 3 | 2' | 3'",
            "1 1' | 2 | 3 | 2' 3'",
            "56*O{{-3, -2}, {-1, 1}, {2, 3}} + 72*O{{-3, -2, 2, 3}, {-1, 1}}",
        ),
        (
            "1 2 1' | 3 | 2' | 3'",
            "1 2' | 2 | 3 | 1' | 3'",
            "42*O{{-3}, {-2, 1, 2}, {-1}, {3}} + 56*O{{-3}, {-2, 1, 2}, {-1, 3}}"
            " + 56*O{{-3, 3}, {-2, 1, 2}, {-1}}",
        ),
    ],
)
def test_products_are_sages(a, b, printed):
    orbits = TwistedAlgebra(3, 11).orbit_basis()
    assert orbits(Diagram.parse(a)) * orbits(Diagram.parse(b)) == printed_by_sage(orbits, printed)


def test_the_change_of_basis_is_sages():
    algebra, a = TwistedAlgebra(2, 11), Diagram.parse("1 | 2 1' | 2'")
    orbits = algebra.orbit_basis()
    assert orbits(a).to_diagram_basis() == printed_by_sage(
        algebra,
        "-P{{-2}, {-1, 1, 2}} + P{{-2}, {-1, 2}, {1}} + 2*P{{-2, -1, 1, 2}}"
        " - P{{-2, -1, 2}, {1}} - P{{-2, 1}, {-1, 2}}",
    )
    assert algebra(a).to_orbit_basis() == printed_by_sage(
        orbits,
        "O{{-2}, {-1, 1, 2}} + O{{-2}, {-1, 2}, {1}} + O{{-2, -1, 1, 2}}"
        " + O{{-2, -1, 2}, {1}} + O{{-2, 1}, {-1, 2}}",
    )


def test_the_product_rule_agrees_with_the_change_of_basis_for_every_xi():
    orbits = TwistedAlgebra(2, fmpz_poly([0, 1])).orbit_basis()
    for a, b in product(map(orbits, get_family("P").elements(2)), repeat=2):
        assert a * b == (a.to_diagram_basis() * b.to_diagram_basis()).to_orbit_basis()


@settings(max_examples=20)
@given(st.data(), st.sampled_from([0, 1, -2, 7]))
def test_the_change_of_basis_is_an_isomorphism(data, xi):
    algebra = TwistedAlgebra(3, xi)
    a, b = (data.draw(algebra_elements(algebra, max_terms=2)) for _ in range(2))
    assert a.to_orbit_basis().to_diagram_basis() == a
    assert a.to_orbit_basis() * b.to_orbit_basis() == (a * b).to_orbit_basis()
    assert a.to_orbit_basis() * algebra.orbit_basis().one == a.to_orbit_basis() * 1


@given(diagram_tuples(1, max_degree=4), st.integers(-3, 20))
def test_products_count_colourings(single, xi):
    (a,) = single
    orbits = TwistedAlgebra(a.degree, xi).orbit_basis()
    terms = reference.orbit_product(a.to_blocks(), a.star().to_blocks(), xi)
    expected = orbits.combination((Diagram.from_blocks(blocks), c) for c, blocks in terms)
    assert orbits(a) * orbits(a.star()) == expected


def test_too_many_terms_are_refused_at_once():
    algebra, apart = TwistedAlgebra(12, 2), Diagram(labels=range(24))
    with pytest.raises(ValueError, match="beyond the limit"):
        algebra(apart).to_orbit_basis()
    with pytest.raises(ValueError, match="beyond the limit"):
        algebra.orbit_basis()(apart) * algebra.orbit_basis()(apart)
