from collections import Counter
from random import Random

import pytest
from diagram_monoids.spec import Morphism, TwistedAlgebra, get_family
from diagram_monoids.strategies import linear_combinations, morphism_chains, morphisms
from diagram_monoids.strategies.category import any_morphism
from hypothesis import find
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument
from registry import WHOLE, each
from sampling import sample

EMPTY = Morphism.from_blocks([])


@each([family for family in WHOLE if family.has_morphisms])
def test_chains_compose_within_the_family(family):
    for a, b in sample(morphism_chains(2, family), 30):
        assert all(x in family for x in (a, b, a * b))


@pytest.mark.parametrize(
    ("family", "top", "bottom"), [("P", 1, 3), ("J", 6, 2), ("M", 3, 1), ("PP", 2, 2), ("T", 3, 2)]
)
def test_every_member_is_reachable(family, top, bottom):
    pick = Random(1).randrange
    drawn = [any_morphism(pick, get_family(family), top, bottom) for _ in range(1000)]
    assert set(drawn) == set(get_family(family).morphisms(top, bottom))


def test_empty_rows_and_floating_components_are_common():
    assert sum(0 in a.shape for a in sample(morphisms(), 200)) > 30
    pairs = sample(morphism_chains(2), 200)
    assert sum(not b.top and bool(a.top and b.bottom) for a, b in pairs) > 10
    assert sum(a.floating_components(b) > 0 for a, b in pairs) > 20


def test_they_shrink_to_the_least_shape():
    assert find(st.from_type(Morphism), lambda a: True) == EMPTY
    assert sum(find(morphisms("B"), lambda a: a.shape[0] != a.shape[1]).shape) == 2
    assert find(morphisms("B", top=3), lambda a: True).shape == (3, 1)
    a, b = find(morphism_chains(2), lambda pair: pair[0].floating_components(pair[1]))
    assert (a.shape, b.shape) == ((0, 1), (1, 0))


def test_terms_repeat_and_cancel():
    algebra = TwistedAlgebra(4, 3)
    outcomes = Counter()
    for terms in sample(linear_combinations(algebra), 200):
        first = dict(reversed(terms))
        total = algebra.combination(terms)
        outcomes["repeats"] += len(first) < len(terms)
        outcomes["cancels"] += any(c and not total.coefficient(a) for a, c in first.items())
    assert min(outcomes.values()) > 20
    assert find(linear_combinations(algebra), lambda terms: True) == []


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        (lambda: morphisms("brauer", top=1, bottom=2), "no brauer diagram with top=1, bottom=2"),
        (lambda: morphisms("annular-jones"), "no meaning for unequal rows"),
        (lambda: morphisms(top=-1), "top"),
        (lambda: morphism_chains(2, max_row=10**6), "beyond the limit"),
    ],
)
def test_impossible_requests_are_refused(request_, cause):
    with pytest.raises(InvalidArgument, match=cause):
        request_()
