import pickle
from itertools import product
from random import Random

import attrs
import pytest
import reference
from diagram_monoids.spec import Diagram, get_family, is_idempotent, related
from diagram_monoids.strategies import diagram_tuples, diagrams
from hypothesis import given

# Figure 2 of the paper, and the worked example before Theorem 1.
A = Diagram.from_blocks([[1, 4], [2, 3, -4, -5], [5, 6], [-1, -3, -6], [-2]])
B = Diagram.from_blocks([[1, 3], [2, 4, -3], [5, -4, -5, -6], [6], [-1], [-2]])


def test_figure_2():
    assert (A * B).to_blocks() == [[1, 4], [2, 3, -3, -4, -5, -6], [5, 6], [-1], [-2]]
    assert A.floating_components(B) == 1


def test_the_papers_worked_example():
    assert (A.degree, A.rank, A.domain, A.codomain) == (6, 1, (2, 3), (4, 5))
    assert A.upper_kernel == ((1, 4), (2, 3), (5, 6))
    assert A.lower_kernel == ((1, 3, 6), (2,), (4, 5))
    assert A.is_irreducible
    assert not B.is_irreducible
    assert B.kernel == ((1, 3), (2, 4, 5, 6))


@given(diagram_tuples(2, max_degree=16))
def test_product_agrees_with_the_reference(pair):
    a, b = pair
    result, floating = a.compose(b)
    assert (result.to_blocks(), floating) == reference.compose(a.to_blocks(), b.to_blocks())


@given(diagrams())
def test_unary_operations_agree_with_the_reference(a):
    blocks = a.to_blocks()
    assert blocks == reference.normal(blocks)
    assert a.rank == reference.rank(blocks)
    assert a.star().to_blocks() == reference.normal(reference.star(blocks))
    rows = [[abs(x) for x in block if x * sign > 0] for block in blocks for sign in (1, -1)]
    assert sorted(a.kernel) == sorted(tuple(sorted(c)) for c in reference.glue(filter(None, rows)))
    assert [a**k for k in (0, 1, 2, 5)] == [Diagram.identity(a.degree), a, a * a, a * a * a * a * a]


def test_a_diagram_is_a_canonical_value():
    twin = Diagram.from_blocks({frozenset(block) for block in A.blocks})
    assert {A: "found"}[twin] == "found"
    assert pickle.loads(pickle.dumps(A)) == A == eval(repr(A))
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        A.labels = ()


def test_degree_zero():
    empty = Diagram.from_blocks([])
    assert empty.compose(empty) == (empty, 0)
    assert (empty.rank, empty.kernel, empty.components(), empty.is_irreducible) == (
        0,
        (),
        (),
        False,
    )
    assert is_idempotent(empty)


def test_a_long_path_needs_no_recursion():
    n = 30_001
    zigzag = [[x, x + 1] if x % 2 else [-x, -x - 1] for x in range(1, n)] + [[n, -1]]
    a = Diagram.parse(str(zigzag))
    assert a * a == a
    assert is_idempotent(a)
    assert a in get_family("jones")


def test_sums_restrictions_and_components():
    first, second = Diagram.parse("1 2 1' | 2'"), Diagram.parse("1 | 1'")
    total = first.direct_sum(second, second)
    assert total == Diagram.parse("1 2 1' | 2' | 3 | 3' | 4 | 4'")
    assert total.components() == (first, second, second)
    moved = total.relabel([2, 4, 1, 3])
    assert moved == Diagram.parse("2 4 2' | 4' | 1 | 1' | 3 | 3'")
    assert moved.restrict([4, 2]) == first


def test_green_relations_agree_with_the_reference():
    monoid = list(get_family("P").elements(2))
    for a, b, relation in product(monoid, monoid, "RLHD"):
        expected = reference.Reference().related(a.to_blocks(), b.to_blocks(), relation)
        assert related(a, b, relation) == expected
        assert related(a, b, "J") == related(a, b, "D")


@pytest.mark.parametrize(
    ("blocks", "error", "cause"),
    [
        ([[1, -1], [1, 2, -2]], ValueError, "point 1 appears twice: blocks 1 and 2 overlap"),
        ([[1, -1, -1]], ValueError, r"1′ \(-1\) appears twice: block 1 repeats"),
        ([[1, 2, -1]], ValueError, r"2′ \(-2\) is missing, though there is a point 2"),
        ([[1, -1], [-3]], ValueError, "2 is missing, though there is a point 3′"),
        ([[-1]], ValueError, "point 1 is missing"),
        ([[1, -1], [10**5000]], ValueError, "point 2 is missing"),
        ([[0, 1, -1]], ValueError, "block 1 holds zero"),
        ([[1, -1], []], ValueError, "block 2 is empty"),
        ([[True, -1]], TypeError, "boolean"),
        ([[1.0, -1]], TypeError, "not an integer"),
        ([1, -1], TypeError, "block 1 must be a list of points, not int"),
        ("[[1,-1]]", TypeError, "a diagram must be a list of blocks, not str"),
    ],
    ids=range(12),
)
def test_malformed_blocks(blocks, error, cause):
    with pytest.raises(error, match=cause):
        Diagram.from_blocks(blocks)


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: A * Diagram.identity(2), ValueError, "different degrees, 6 and 2"),
        (lambda: A * 2, TypeError, "unsupported operand"),
        (lambda: A.compose([[1, -1]]), TypeError, "expected a Diagram or a Morphism, not list"),
        (lambda: A**-1, ValueError, "exponent must not be negative"),
        (lambda: Diagram.identity(True), TypeError, "degree must be an integer"),
        (lambda: Diagram(labels=[0]), ValueError, "cannot have 1 points"),
        (lambda: A.restrict([1]), ValueError, "leaves the set"),
        (lambda: A.restrict([0]), ValueError, "0 is not one of the points"),
        (lambda: A.restrict([7]), ValueError, "7 is not one of the points"),
        (lambda: A.relabel([1] * 6), ValueError, "not a permutation"),
        (lambda: Diagram.parse("1 2' | 2 1'").components(), ValueError, "joins two kernel"),
        (lambda: related(A, B, "X"), ValueError, "unknown relation"),
        (lambda: related(A, Diagram.identity(1), "R"), ValueError, "degrees differ"),
    ],
)
def test_misuse(action, error, cause):
    with pytest.raises(error, match=cause):
        action()


def test_products_in_which_many_small_blocks_merge_in_no_order():
    rng = Random(1)
    for _ in range(100):
        a, b = (Diagram(labels=rng.choices(range(30), k=80)) for _ in "ab")
        result, floating = a.compose(b)
        assert (result.to_blocks(), floating) == reference.compose(a.to_blocks(), b.to_blocks())
