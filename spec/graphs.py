"""The paper's graphs: Γ(α), Λ(α) and balanced graphs (Section 5), and the product graph."""

from __future__ import annotations

from itertools import pairwise

from attrs import frozen

from ._internal.equivalences import Classes
from .diagram import Diagram
from .families.catalogue import get_family
from .product import ProductGraph, connected_components, product_graph

__all__ = [
    "ColouredGraph",
    "ProductGraph",
    "component_type",
    "gamma_graph",
    "idempotent_of",
    "is_balanced",
    "is_cycle_or_path",
    "is_reduced",
    "lambda_graph",
    "product_graph",
]

Edge = tuple[int, int]  # the lesser end first; a loop repeats its vertex


@frozen
class ColouredGraph:
    """A graph with red edges, from the top row, and blue edges, from the bottom row."""

    vertices: frozenset[int]
    red: frozenset[Edge]
    blue: frozenset[Edge]

    def components(self) -> list[ColouredGraph]:
        """The connected components, as graphs."""
        return [
            ColouredGraph(
                part,
                frozenset(edge for edge in self.red if edge[0] in part),
                frozenset(edge for edge in self.blue if edge[0] in part),
            )
            for part in connected_components(sorted(self.vertices), self.red | self.blue)
        ]


def _chains(classes: Classes) -> frozenset[Edge]:
    return frozenset(edge for points in classes for edge in pairwise(points))


def gamma_graph(diagram: Diagram) -> ColouredGraph:
    """Build Γ(α), whose red and blue components are the upper and lower kernel classes.

    >>> sorted(gamma_graph(Diagram.parse("1 2 3 1' | 2' 3'")).red)
    [(1, 2), (2, 3)]
    """
    vertices = frozenset(range(1, diagram.degree + 1))
    return ColouredGraph(vertices, _chains(diagram.upper_kernel), _chains(diagram.lower_kernel))


def lambda_graph(diagram: Diagram) -> ColouredGraph:
    """Build Λ(α) for a partial Brauer diagram: Γ(α) with a loop for each singleton block.

    >>> graph = lambda_graph(Diagram.parse("1 2 | 1' | 2'"))
    >>> sorted(graph.red), sorted(graph.blue)
    ([(1, 2)], [(1, 1), (2, 2)])
    """
    if diagram not in get_family("partial-brauer"):
        raise ValueError("Λ(α) is defined for partial Brauer diagrams only")
    gamma = gamma_graph(diagram)
    alone = [block[0] for block in diagram.blocks if len(block) == 1]
    return ColouredGraph(
        gamma.vertices,
        gamma.red | {(x, x) for x in alone if x > 0},
        gamma.blue | {(-x, -x) for x in alone if x < 0},
    )


def is_cycle_or_path(graph: ColouredGraph) -> bool:
    """Decide whether the graph is connected, with no vertex on more than two edges (Lemma 16).

    >>> is_cycle_or_path(gamma_graph(Diagram.parse("1 2 | 3 1' | 2' 3'")))
    True
    """
    ends = [x for edge in (*graph.red, *graph.blue) for x in edge]
    return len(graph.components()) == 1 and all(ends.count(x) <= 2 for x in graph.vertices)


def component_type(graph: ColouredGraph) -> int | None:
    """Say which of the four forms of Lemma 27 a connected graph has, if any.

    All alternate in colour: (1) a path of even length, (2) a circuit, (3) a path of even length
    with a loop at each end, (4) a path of odd length with a loop at each end.

    >>> component_type(lambda_graph(Diagram.parse("1 2 | 1' 2'")))
    2
    """
    for edges in (graph.red, graph.blue):
        ends = [x for edge in edges for x in set(edge)]
        if len(ends) != len(set(ends)):
            return None
    loops = sum(x == y for x, y in (*graph.red, *graph.blue))
    length = len(graph.red) + len(graph.blue) - loops
    if length == len(graph.vertices):
        return 2
    return {(0, 0): 1, (2, 0): 3, (2, 1): 4}.get((loops, length % 2))


def is_balanced(graph: ColouredGraph) -> bool:
    """Decide whether every component has one of the forms (1) to (4).

    >>> is_balanced(lambda_graph(Diagram.parse("1 2' | 2 | 1'")))
    False
    """
    return all(component_type(part) is not None for part in graph.components())


def is_reduced(graph: ColouredGraph) -> bool:
    """Decide whether every component has form (1) or (2).

    >>> is_reduced(lambda_graph(Diagram.parse("1 | 1'")))
    False
    """
    return all(component_type(part) in (1, 2) for part in graph.components())


def idempotent_of(graph: ColouredGraph) -> Diagram:
    """Invert the bijection Φ of Proposition 28: find the idempotent α with this Λ(α).

    >>> idempotent_of(lambda_graph(Diagram.parse("1 2' | 2 1'")))
    Diagram.from_blocks([[1, -1], [2, -2]])
    """
    if not is_balanced(graph):
        raise ValueError("the graph is not balanced")
    blocks = [{x, y} for x, y in graph.red] + [{-x, -y} for x, y in graph.blue]
    for part in graph.components():
        if component_type(part) == 1:
            (start,) = part.vertices.difference(*part.red)
            (end,) = part.vertices.difference(*part.blue)
            blocks.append({start, -end})
    return Diagram.from_blocks(blocks)
