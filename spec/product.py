"""The product of Section 2, and the number m(α, β) of Section 6, as the paper defines them.

Draw α above β, and identify the two rows that meet. Two outer points share a block of αβ when a
path joins them, and m(α, β) components are left in the middle row. `a * b` gives the same, by the
faster way in `fast_product.py`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import TypeVar

from attrs import frozen

from .morphism import Morphism, require_composable

Vertex = tuple[str, int]  # ("top", x), ("middle", x) or ("bottom", x): the paper's x, x″ and x′
Node = TypeVar("Node", bound=Hashable)


def product_graph(upper: Morphism, lower: Morphism) -> ProductGraph:
    """Build Γ(α, β).

    >>> hook = Morphism.parse("1 2 | 1' 2'")
    >>> graph = product_graph(hook, hook)
    >>> graph.product() == hook, len(graph.floating())
    (True, 1)
    """
    require_composable(upper, lower)
    rows = {"top": upper.top, "middle": upper.bottom, "bottom": lower.bottom}
    vertices = [(name, x) for name, row in rows.items() for x in range(1, len(row) + 1)]
    edges = [*_edges(upper, "top", "middle"), *_edges(lower, "middle", "bottom")]
    return ProductGraph(tuple(vertices), tuple(edges))


def _edges(diagram: Morphism, above: str, below: str) -> list[tuple[Vertex, Vertex]]:
    """Draw each block as a path through its points."""
    paths = ([(above, x) if x > 0 else (below, -x) for x in block] for block in diagram.blocks)
    return [edge for path in paths for edge in pairwise(path)]


@frozen
class ProductGraph:
    """Γ(α, β): α drawn above β, with the row between them shared."""

    vertices: tuple[Vertex, ...]
    edges: tuple[tuple[Vertex, Vertex], ...]

    def components(self) -> list[frozenset[Vertex]]:
        """The connected components."""
        return connected_components(self.vertices, self.edges)

    def floating(self) -> list[frozenset[Vertex]]:
        """The components within the middle row. There are m(α, β) of them."""
        return [part for part in self.components() if all(row == "middle" for row, _ in part)]

    def product(self) -> Morphism:
        """Read off αβ, by the definition: outer points share a block if a path joins them."""
        part_of = {vertex: i for i, part in enumerate(self.components()) for vertex in part}
        top, bottom = (
            [part_of[v] for v in self.vertices if v[0] == row] for row in ("top", "bottom")
        )
        return Morphism.from_rows(top, bottom)


def connected_components(
    vertices: Iterable[Node], edges: Iterable[tuple[Node, Node]]
) -> list[frozenset[Node]]:
    """Gather the vertices that paths join."""
    neighbours: dict[Node, list[Node]] = {vertex: [] for vertex in vertices}
    for x, y in edges:
        neighbours[x].append(y)
        neighbours[y].append(x)
    components = []
    for start in list(neighbours):
        if start in neighbours:
            reached = [start]
            for vertex in reached:
                reached += neighbours.pop(vertex, ())
            components.append(frozenset(reached))
    return components
