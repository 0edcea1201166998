import pytest
import reference
from diagram_monoids.spec import FAMILIES, Diagram, get_family

each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)


@each_family
def test_enumeration_and_size(family):
    for n in range(5):
        expected = sorted(reference.elements(family.name, n))
        assert sorted(a.to_blocks() for a in family.elements(n)) == expected
        assert family.size(n) == len(expected)
        for rank in range(n + 2):
            of_rank = [a for a in expected if reference.rank(a) == rank]
            assert sorted(a.to_blocks() for a in family.elements(n, rank)) == of_rank
            assert family.size(n, rank) == len(of_rank)


@each_family
def test_membership(family):
    for blocks in reference.elements("partition", 3) + reference.elements("partial-brauer", 4):
        assert (Diagram.from_blocks(blocks) in family) == reference.is_member(blocks, family.name)


@each_family
def test_generators_generate(family):
    for n in range(5):
        generators, reached = family.generators(n), [Diagram.identity(n)]
        seen = set(reached)
        for a in reached:
            new = {a * g for g in generators} - seen
            seen |= new
            reached += new
        assert seen == set(family.elements(n))


@each_family
def test_any_slice_is_reached_directly(family):
    start = family.size(40) // 3
    part = list(family.elements(40, start=start, stop=start + 20))
    assert len(set(part)) == 20
    assert all(reference.is_member(a.to_blocks(), family.name) for a in part)
    assert list(family.elements(3, start=1, stop=10**9)) == list(family.elements(3))[1:]


def test_names():
    spellings = {"PB": "partial-brauer", "Partial_Brauer": "partial-brauer", "tl": "jones"}
    spellings |= {"I*": "dual-symmetric-inverse", "I_n^*": "dual-symmetric-inverse"}
    spellings |= {"i": "symmetric-inverse", "Brauer algebra": "brauer"}
    assert {name: get_family(name).name for name in spellings} == spellings
    assert eval(repr(FAMILIES[1])) is FAMILIES[1]
    with pytest.raises(ValueError, match="unknown family 'walled': choose from partition, brauer"):
        get_family("walled")
    with pytest.raises(TypeError, match="named by text"):
        get_family(3)
    with pytest.raises(ValueError, match="degree must not be negative"):
        FAMILIES[0].elements(-1)
    with pytest.raises(ValueError, match="limit of 1000"):
        FAMILIES[0].elements(1001)
