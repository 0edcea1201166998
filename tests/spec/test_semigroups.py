import definitions
import pytest
from diagram_monoids.spec import Diagram, Semigroup
from diagram_monoids.spec._internal.growth import carried_on
from diagram_monoids.strategies import diagram_tuples
from hypothesis import example, given, settings

SHIFT = Diagram.parse("1 2' | 2 3' | 3 | 1'")


def frozen(diagrams):
    return frozenset(definitions.frozen(a.to_blocks()) for a in diagrams)


@settings(max_examples=60)
@given(diagram_tuples(2, min_degree=2, max_degree=4) | diagram_tuples(3, "PB", degree=3))
@example((SHIFT,))
@example((SHIFT, SHIFT, SHIFT * SHIFT, SHIFT.star()))
def test_elements_and_classes_against_the_ideals_multiplied_out(generators):
    semigroup = Semigroup(generators)
    expected = definitions.closure([a.to_blocks() for a in generators])
    assert (frozen(semigroup), len(semigroup)) == (expected, len(expected))
    if len(expected) < 100:
        classes = definitions.green_classes(expected)
        for relation in "RLHDJ":
            found = set(map(frozen, semigroup.classes(relation)))
            assert found == classes[relation.replace("J", "D")]


def test_a_long_chain_of_classes_needs_no_recursion():
    n = 1500
    shift = Diagram.from_blocks([[n], [-1], *([x, -x - 1] for x in range(1, n))])
    assert len(Semigroup([shift]).classes("R")) == n


def test_the_limit_is_exact():
    assert len(Semigroup([SHIFT], max_elements=3)) == 3
    with pytest.raises(ValueError, match="beyond the limit of 2 elements"):
        Semigroup([SHIFT], max_elements=2)


def test_refusals():
    with pytest.raises(ValueError, match="at least one generator"):
        Semigroup([])
    with pytest.raises(ValueError, match="generator 1 has 3, and generator 2 has 0"):
        Semigroup([SHIFT, Diagram.identity(0)])
    with pytest.raises(TypeError, match="generator 1 must be a Diagram"):
        Semigroup([[[1, -1]]])
    with pytest.raises(ValueError, match="not in the semigroup"):
        Semigroup([SHIFT]).related(SHIFT, SHIFT.star(), "D")
    with pytest.raises(ValueError, match="unknown relation"):
        Semigroup([SHIFT]).classes("RL")


@pytest.mark.parametrize("size", [lambda n: 2**n, lambda n: 3 ** (n // 2), lambda n: n**3])
def test_growth_is_carried_on_exactly_where_it_is_regular(size):
    assert carried_on(size, 6, 12) == pytest.approx(size(12))
