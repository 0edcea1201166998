import definitions
import numpy as np
import pytest
import reference
from diagram_monoids import Diagram, DiagramArray, Semigroup, count, get_family, spec
from diagram_monoids.oracle.arrays import index, projections
from diagram_monoids.oracle.arrays import semigroup as array_semigroup
from diagram_monoids.oracle.arrays.numbered import numbered_arrays
from diagram_monoids.oracle.arrays.semigroup import ArraySemigroup
from diagram_monoids.strategies import diagram_tuples, idempotents, near_idempotents
from diagram_monoids.strategies.shapes import hard_shapes
from hypothesis import given, settings
from hypothesis import strategies as st
from registry import WHOLE, each

# Each side of each change of word, and of the change of kernel.
DEGREES = [0, 1, 2, 3, 5, 6, 8, 9, 10, 11, 16, 17, 21, 22, 41, 129]


def agrees_with_spec(upper, lower):
    a, b = DiagramArray(upper), DiagramArray(lower)
    assert list(zip(*a.compose(b), strict=True)) == list(map(Diagram.compose, upper, lower))
    assert (list(a), list(a.star())) == (upper, [x.star() for x in upper])
    assert a.rank.tolist() == [x.rank for x in upper]
    assert (a == b).tolist() == [x == y for x, y in zip(upper, lower, strict=True)]
    assert a.is_idempotent().tolist() == [x * x == x for x in upper]
    for order in (0, 2, 3, 10**30):
        expected = [spec.is_twisted_idempotent(x, order) for x in upper]
        assert a.is_twisted_idempotent(order).tolist() == expected
        assert a.is_idempotent_of_congruent_rank(order).tolist() == expected


@pytest.mark.parametrize("n", DEGREES)
@settings(max_examples=5)
@given(st.data())
def test_each_operation_is_that_of_spec(n, data):
    telling = [idempotents(degree=n), *([near_idempotents(degree=n)] if n > 1 else [])]
    some = [*data.draw(diagram_tuples(4, degree=n)), *map(data.draw, telling)]
    agrees_with_spec(some, some[1:] + some[:1])


@pytest.mark.parametrize("n", DEGREES)
def test_the_hard_shapes(n):
    shapes = list(hard_shapes(get_family("P"), n).values())
    agrees_with_spec(shapes, shapes)
    agrees_with_spec(shapes, shapes[::-1])


@pytest.mark.parametrize("n", [3, 30])
def test_long_arrays_single_diagrams_and_indexing(n):
    shapes = list(hard_shapes(get_family("P"), n).values())
    places = np.arange(40_000 if n == 3 else 3000) % len(shapes)
    array, g = DiagramArray(shapes)[places], shapes[5]
    assert (array * g == DiagramArray([a * g for a in shapes])[places]).all()
    assert (g * array == DiagramArray([g * a for a in shapes])[places]).all()
    assert (array[-1], list(array[:2])) == (shapes[places[-1]], shapes[:2])
    assert set(array[array == g]) == {g}
    assert not (DiagramArray.from_labels(-(10**9) * array.labels.astype(int)) != array).any()
    empty = DiagramArray([], degree=n)
    assert len(empty * g) == len(empty.is_idempotent()) == len(empty.star().rank) == 0


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda a: DiagramArray([]), "needs a degree"),
        (lambda a: DiagramArray([*a, Diagram.identity(1)]), "item 3 has degree 1, not 2"),
        (lambda a: DiagramArray([[[1, -1]]]), "item 0 must be a Diagram"),
        (lambda a: DiagramArray.from_labels([[0, 1, 2]]), "even length"),
        (lambda a: DiagramArray.from_labels([[0.5, 1]]), "must be integers"),
        (lambda a: a * a[:2], "lengths differ: 3 and 2"),
        (lambda a: a * Diagram.identity(3), "degrees differ"),
        (lambda a: a * 2, "expected a DiagramArray or a Diagram"),
        (lambda a: a.is_twisted_idempotent(-1), "negative"),
    ],
)
def test_errors_name_the_cause(misuse, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        misuse(DiagramArray(get_family("B").elements(2)))


@each([family for family in WHOLE if family.rows])
def test_elements_are_numbered_as_in_spec(family):
    stretches = [(n, range(family.size(n))) for n in range(4)]
    for n in (9, 15):
        middle = family.size(n) // 2 if family.size(n) < 10**6 or n > 9 else family.size(n) - 99
        stretches.append((n, range(middle, middle + 20)))
    for n, indices in stretches:
        found = [a for batch in numbered_arrays(family.rows, n, indices) for a in batch]
        assert found == list(family.elements(n, start=indices.start, stop=indices.stop))


def test_diagrams_that_share_a_hash_are_told_apart():
    array = DiagramArray(get_family("P").elements(2))
    found = index.Index(array)
    found._weights = [0] * 4
    numbers, _ = found.add(DiagramArray.concatenate([array, array]))
    assert (len(found), numbers[:15].tolist()) == (15, numbers[15:].tolist())


def partition_of(labels, elements):
    return {frozenset(elements[labels == label]) for label in set(labels.tolist())}


@settings(max_examples=40)
@given(diagram_tuples(3, max_degree=4) | diagram_tuples(2, "PB", degree=5))
def test_a_semigroup_has_the_classes_of_the_definition(generators):
    fast, slow = ArraySemigroup(generators), Semigroup(generators)
    for relation in "RLD":
        expected = set(map(frozenset, slow.classes(relation)))
        assert partition_of(fast.classes[relation], fast.elements) == expected
    assert fast.count_classes("H") == len(slow.classes("H"))
    assert fast.count_idempotents() == sum(a * a == a for a in slow)


def test_many_generators_in_small_steps_and_a_high_degree(monkeypatch):
    monkeypatch.setattr(array_semigroup, "_PRODUCTS_AT_ONCE", 100)
    members = [Diagram.from_blocks(a) for a in definitions.members("singular-partition", 3)]
    wide = [a.tensor(Diagram.identity(20)) for a in members]
    for generators in members, wide:
        found = ArraySemigroup(generators)
        assert (set(found.elements), found.count_classes("D")) == (set(generators), 3)
        assert len(found.right) < 50
    with pytest.raises(ValueError, match="limit of 100 elements"):
        ArraySemigroup(members, max_elements=100)


@pytest.mark.parametrize(
    ("family", "n", "idempotents"),
    [("annular-jones", 14, 5511749), ("planar-modular-2", 11, 3606484), ("apsis-3", 12, 172234)],
)
def test_counts_by_pairs_are_gaps(family, n, idempotents):
    """NrIdempotents in Semigroups 5.6.3."""
    assert count("e", family, n) == idempotents


def test_pairs_give_the_reference_tally_whatever_the_tiles(monkeypatch):
    monkeypatch.setattr(projections, "_WORKSPACE_BYTES", 9999)
    for name, n in ("partition", 5), ("brauer", 8):
        tally = projections.idempotents_by_rank_and_m(get_family(name).generators(n), n)
        assert tally == {key: k for key, k in reference._tally(name, n).items() if k}
