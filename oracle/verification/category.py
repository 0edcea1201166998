"""The laws of the partition category and of its matrices, each as a predicate on one case."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ... import spec
from ...spec import Diagram, Morphism
from ...spec.morphism import CORNERS
from ...spec.product import product_graph

_DIMENSIONS = (1, 2, 3)
_ACROSS = {"top": "bottom", "bottom": "top"}


def small_chains(length: int, longest: int) -> Iterator[tuple[Morphism, ...]]:
    """Yield every chain of so many factors whose rows have up to `longest` points."""
    family = spec.get_family("partition")
    for rows in product(range(longest + 1), repeat=length + 1):
        yield from product(*map(family.morphisms, rows, rows[1:]))


def product_by_definition(a: Morphism, b: Morphism) -> bool:
    """The product and m are what the product graph says."""
    graph = product_graph(a, b)
    return a.compose(b) == (graph.product(), len(graph.floating()))


def associativity(a: Morphism, b: Morphism, c: Morphism) -> bool:
    """(αβ)γ = α(βγ), with as many floating components either way."""
    m = Morphism.floating_components
    return (a * b) * c == a * (b * c) and m(a, b) + m(a * b, c) == m(a, b * c) + m(b, c)


def interchange(a: Morphism, b: Morphism, c: Morphism, d: Morphism) -> bool:
    """(α ⊗ γ)(β ⊗ δ) = αβ ⊗ γδ, and m is m(α, β) + m(γ, δ)."""
    (left, left_m), (right, right_m) = a.compose(b), c.compose(d)
    return a.tensor(c).compose(b.tensor(d)) == (left.tensor(right), left_m + right_m)


def _strings(n: int) -> Morphism:
    return Diagram.identity(n)


def _cups(n: int) -> Morphism:
    """Give n nested cups, on 2n points above and none below."""
    return Morphism.from_blocks([x, 2 * n + 1 - x] for x in range(1, n + 1))


def zigzags(n: int) -> bool:
    """Strings that are bent down and up again, to either side, pull straight with no loop."""
    one, cups, caps = _strings(n), _cups(n), _cups(n).star()
    to_the_right = one.tensor(caps).compose(cups.tensor(one))
    to_the_left = caps.tensor(one).compose(one.tensor(cups))
    return to_the_right == (one, 0) == to_the_left


def bending(a: Morphism) -> bool | None:
    """A bend is undone by the bend back, keeps planarity, and is a product with one cap."""
    p, _ = a.shape
    for corner in CORNERS:
        row, side = corner.split("-")
        if a.top if row == "top" else a.bottom:
            bent = a.bend(corner)
            back = bent.bend(f"{_ACROSS[row]}-{side}")
            if back != a or spec.is_planar(bent) != spec.is_planar(a):
                return False
    if not p:
        return True if a.labels else None
    one, cap, rest = _strings(1), _cups(1).star(), _strings(p - 1)
    on_the_right = a.bend("top-right") == rest.tensor(cap) * a.tensor(one)
    return on_the_right and a.bend("top-left") == cap.tensor(rest) * one.tensor(a)


def rotating(a: Morphism, steps: int) -> bool:
    """A rotation is undone by its opposite, keeps planarity, and is two bends for each step."""
    turned, (p, q) = a.rotate(steps), a.shape
    by_bends = not p or a.rotate(1) == a.bend("top-right").bend("bottom-left")
    adds_up = turned.rotate(1) == a.rotate(steps + 1)
    returns = a.rotate(p + q) == a == turned.rotate(-steps)
    mirrored = turned.reflect() == a.reflect().rotate(-steps) and a.reflect().reflect() == a
    stays_planar = spec.is_planar(turned) == spec.is_planar(a)
    return by_bends and adds_up and returns and mirrored and stays_planar


def _matrix(a: Morphism, d: int) -> NDArray[np.int64]:
    return np.array(a.matrix(d), dtype=np.int64)


def matrix_of_a_product(a: Morphism, b: Morphism) -> bool:
    """matrix(α) matrix(β) = d^m matrix(αβ)."""
    ab, m = a.compose(b)
    return all(
        np.array_equal(_matrix(a, d) @ _matrix(b, d), d**m * _matrix(ab, d)) for d in _DIMENSIONS
    )


def matrix_of_a_tensor(a: Morphism, b: Morphism) -> bool:
    """The tensor product is the Kronecker product, and the star is the transpose."""
    is_kronecker = np.array_equal(np.kron(_matrix(a, 2), _matrix(b, 2)), _matrix(a.tensor(b), 2))
    return is_kronecker and all(
        np.array_equal(_matrix(a, d).T, _matrix(a.star(), d)) for d in _DIMENSIONS
    )


def twisted_by_matrices(a: Diagram) -> bool:
    """Theorem 33 for M = 0. With two colours ξ is 2, and no two diagrams share a matrix."""
    matrix = _matrix(a, 2)
    return np.array_equal(matrix @ matrix, matrix) == spec.is_twisted_idempotent(a, 0)
