import pytest
import reference
from diagram_monoids.spec import Diagram, get_family, graphs, in_ideal, is_completely_regular


def coloured(n, red=(), blue=()):
    return graphs.ColouredGraph(frozenset(range(1, n + 1)), frozenset(red), frozenset(blue))


def test_the_product_graph_gives_the_product():
    for a in reference.elements("partition", 2):
        for b in reference.elements("partition", 2):
            graph = graphs.product_graph(Diagram.from_blocks(a), Diagram.from_blocks(b))
            assert (graph.product().to_blocks(), len(graph.floating())) == reference.compose(a, b)


@pytest.mark.parametrize(
    ("graph", "form"),
    [
        (coloured(1), 1),
        (coloured(3, [(1, 2)], [(2, 3)]), 1),
        (coloured(2, [(1, 2)], [(1, 2)]), 2),
        (coloured(1, [(1, 1)], [(1, 1)]), 3),
        (coloured(2, [(1, 2)], [(1, 1), (2, 2)]), 4),
        (coloured(2, [(1, 2)]), None),
        (coloured(1, [(1, 1)]), None),
        (coloured(3, [(1, 2), (2, 3)]), None),
    ],
)
def test_the_four_forms(graph, form):
    assert graphs.component_type(graph) == form
    assert graphs.is_balanced(graph) == (form is not None)
    assert graphs.is_reduced(graph) == (form in (1, 2))
    assert graphs.is_cycle_or_path(graph) or (1, 1) in graph.blue


def test_neither_a_star_nor_two_points_is_a_path():
    assert not graphs.is_cycle_or_path(coloured(4, [(1, 2), (1, 3)], [(1, 4)]))
    assert not graphs.is_cycle_or_path(coloured(2))


def test_idempotents_and_balanced_graphs_correspond():
    for a in get_family("PB").elements(4):
        graph = graphs.lambda_graph(a)
        assert graphs.is_balanced(graph) == is_completely_regular(a)
        if a * a == a:
            assert graphs.idempotent_of(graph) == a


def test_completely_regular_elements_lie_in_subgroups():
    for a in get_family("P").elements(3):
        assert is_completely_regular(a) == (a**7 == a)
        assert in_ideal(a, 1) == (reference.rank(a.blocks) < 2)


def test_misuse():
    with pytest.raises(ValueError, match="partial Brauer"):
        graphs.lambda_graph(Diagram.parse("1 2 1' 2'"))
    with pytest.raises(ValueError, match="not balanced"):
        graphs.idempotent_of(coloured(2, [(1, 2)]))
    with pytest.raises(ValueError, match="different degrees"):
        graphs.product_graph(Diagram.identity(1), Diagram.identity(2))
