"""The formulas against a second implementation. `verify` holds them to the fast counts too."""

from collections import Counter
from math import factorial

import pytest
import reference
from diagram_monoids.spec import Diagram
from diagram_monoids.spec.formulas import (
    brauer,
    classes,
    general,
    numbers,
    other,
    partial_brauer,
    partition,
    twisted,
)

DEGREES = range(9)
count = reference.count_idempotents


@pytest.mark.parametrize("family", reference.FAMILIES[:6])
@pytest.mark.parametrize("n", DEGREES)
def test_general_formulas(family, n):
    plain = [count(family, n, r) for r in range(n + 2)]
    assert general.e(family, n) == general.e_recurrence(family, n) == sum(plain)
    assert twisted.e(family, n) == twisted.e_recurrence(family, n) == count(family, n, None, 0)
    assert general.completely_regular(family, n) == sum(
        factorial(r) * e for r, e in enumerate(plain)
    )
    for r, expected in enumerate(plain):
        assert general.e_of_rank(family, n, r) == expected
        assert general.e_of_rank_recurrence(family, n, r) == expected
        assert general.e_of_ideal(family, n, r) == sum(plain[: r + 1])
        assert twisted.e_of_rank_recurrence(family, n, r) == count(family, n, r, 0)
    for order in (1, 2, 3):
        assert twisted.e_of_order(family, n, order) == count(family, n, None, order)


@pytest.mark.parametrize("n", DEGREES)
def test_special_formulas(n):
    for module, family in ((brauer, "brauer"), (partial_brauer, "partial-brauer")):
        assert module.e(n) == module.e_recurrence(n) == count(family, n)
        for r in range(n + 2):
            assert (
                module.e_of_rank(n, r) == module.e_of_rank_recurrence(n, r) == count(family, n, r)
            )
            assert twisted.brauer_e_of_rank_recurrence(n, r) == count(family, n, r, 0)
        assert twisted.brauer_e(n) == twisted.brauer_e_recurrence(n) == count(family, n, None, 0)
    for module in (partition, brauer, partial_brauer):
        assert module.c(n + 1) == module.c0(n + 1) + module.c1(n + 1)
    routes = other.transformation_e, other.transformation_e_recurrence, other.transformation_e_usual
    assert {route(n) for route in routes} == {count("transformation", n)}


@pytest.mark.parametrize("n", DEGREES)
def test_sums_over_r_classes(n):
    by_rank = Counter()
    for r, t in classes.ranks_and_singletons(n):
        by_rank[r] += classes.rho_nrt(n, r, t) * classes.a_nrt(n, r, t)
    assert by_rank == {r: count("partial-brauer", n, r) for r in range(n + 1)}
    assert list(classes.brauer_ranks(n)) == [r for r in range(n + 1) if count("brauer", n, r)]
    for r in classes.brauer_ranks(n):
        assert classes.rho_nr(n, r) * classes.a_nr(n, r) == count("brauer", n, r)
        assert classes.rho_nr(n, r) * twisted.b_nr(n, r) == count("brauer", n, r, 0)


def test_the_printed_forms_go_wrong_where_the_notes_say():
    assert partial_brauer.e_of_rank_recurrence(3, 0, True) == 0  # Table 7 has 16
    assert partial_brauer.e_of_rank_recurrence(4, 0, True) == 100
    assert general.e("partition", 2, as_printed=True) == 4


def test_shape():
    assert numbers.shape(Diagram.parse("1 1' | 2 3 | 2' | 3'")) == (2, 1)


def test_planar_families_are_not_covered():
    for formula in (general.e, general.rho):
        with pytest.raises(ValueError, match="do not cover the jones family"):
            formula("jones", 3)


def test_no_formula_goes_through_floating_point():
    n = 24
    assert brauer.e(n) == general.e("B", n) == count("brauer", n)
    assert partial_brauer.e(n) == count("partial-brauer", n)
    assert twisted.brauer_e(n) == count("brauer", n, None, 0)
    assert other.transformation_e(n) == count("transformation", n)


def test_the_index_set_j():
    assert classes.ranks_and_singletons(2) == [(0, 0), (0, 2), (1, 1), (2, 0)]


def test_the_irreducible_idempotents_of_the_partition_monoid():
    assert [partition.c(n) for n in range(1, 6)] == [2, 8, 58, 648, 9794]  # A256034
