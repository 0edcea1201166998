import pytest
import reference
from diagram_monoids import spec
from diagram_monoids.spec import Diagram


def test_both_characterisations_on_all_of_p_4_without_multiplying(monkeypatch):
    monkeypatch.setattr("diagram_monoids.spec.morphism.stack", None)
    for blocks in (a for n in range(5) for a in reference.elements("partition", n)):
        a = Diagram.from_blocks(blocks)
        square, m = reference.compose(blocks, blocks)
        assert spec.is_idempotent(a) == spec.is_twisted_idempotent(a) == (square == blocks)
        for order in range(5):
            expected = square == blocks and (m % order if order else m) == 0
            assert spec.is_twisted_idempotent(a, order=order) == expected
            assert spec.is_idempotent_of_congruent_rank(a, order) == expected


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        ("1 2' | 2 1'", (False, True, True)),
        ("1 2 1' | 3 2' 3'", (True, False, True)),
        ("1 | 1'", (True, True, False)),
    ],
)
def test_the_conditions_are_independent(text, conditions):
    a = Diagram.parse(text)
    found = spec.splits_over_kernel(a), spec.ranks_at_most_one(a)
    assert (*found, spec.rank_zero_classes_are_multiple(a, 2)) == conditions


@pytest.mark.parametrize("test", [spec.is_twisted_idempotent, spec.is_idempotent_of_congruent_rank])
def test_a_bad_order_is_refused_even_where_it_would_not_matter(test):
    with pytest.raises(ValueError, match="order must not be negative"):
        test(Diagram.parse("1 2' | 2 1'"), -1)
