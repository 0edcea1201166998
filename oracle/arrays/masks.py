"""The kernel for low degrees. Each point has its block as a bit mask: 1..n, and then 1′..n′."""

from typing import Any

import numpy as np

from .forms import Array, KernelClasses, places

HIGHEST = 21  # three rows must fit in 64 bits
_WORKSPACE_BYTES = 2**18  # so that it stays in the processor's cache


def word(bits: int) -> Any:
    """Give the narrowest unsigned type with so many bits."""
    return np.min_scalar_type((1 << bits) - 1)


def bit_of_each(points: int, dtype: Any) -> Array:
    """Give each point's own bit, as a column."""
    return np.left_shift(1, places(points, dtype), dtype=dtype)


def from_leaders(leaders: Array) -> Array:
    """Make the masks."""
    masks = np.zeros(leaders.shape, word(3 * len(leaders) // 2))
    narrow = leaders.astype(np.uint8)
    for point, bit in enumerate(bit_of_each(len(leaders), masks.dtype)):
        masks |= (narrow == narrow[point]) * bit
    return masks


def to_leaders(masks: Array) -> Array:
    """Give the lowest bit of each mask."""
    leaders: Array = np.bitwise_count(~masks & (masks - 1))
    return leaders


def star(masks: Array) -> Array:
    """Exchange the rows."""
    n = len(masks) // 2
    return np.roll(masks >> n | (masks & (1 << n) - 1) << n, n, axis=0)


def rank(masks: Array) -> Array:
    """Count the top points that come first in a block which reaches the bottom row."""
    n = len(masks) // 2
    top = masks[:n]
    is_first = top & bit_of_each(n, masks.dtype) - 1 == 0
    ranks: Array = (is_first & (top >> n != 0)).sum(axis=0, dtype=np.uint8)
    return ranks


def compose(upper: Array, lower: Array) -> tuple[Array, Array]:
    """Give the products and each m. One side may be a single column."""
    points, count = np.broadcast_shapes(upper.shape, lower.shape)
    product, floating = np.empty((points, count), upper.dtype), np.empty(count, np.uint8)
    step = _WORKSPACE_BYTES // max(upper.itemsize * 3 * points // 2, 1)
    for start in range(0, count, step):
        part = slice(start, start + step)
        a, b = (side if side.shape[1] == 1 else side[:, part] for side in (upper, lower))
        _eliminate(a, b, product[:, part], floating[part])
    return product, floating


def _eliminate(a: Array, b: Array, product: Array, floating: Array) -> None:
    """Warshall's closure. Each middle point in turn hands its neighbours to each other, and goes.

    The rows and the bits are the middle points, the top ones, and the bottom ones.
    """
    n = len(a) // 2
    row = (1 << n) - 1
    a, b = a >> n | (a & row) << n, b & row | b >> n << 2 * n
    graph = np.empty((3 * n, len(floating)), a.dtype)
    graph[:n], graph[n : 2 * n], graph[2 * n :] = a[n:] | b[:n], a[:n], b[n:]
    spare = np.empty_like(graph)
    for k in range(n):
        graph[k] >>= k  # the earlier points have gone, and multiplying by 2^k shifts it back
        later, gained = graph[k + 1 :], spare[k + 1 :]
        np.bitwise_and(later, 1 << k, out=gained)
        gained *= graph[k]
        later |= gained
    np.right_shift(graph[n:], n, out=product)
    (graph[:n] == 1).sum(axis=0, dtype=np.uint8, out=floating)  # it went with no neighbour left


def kernel_classes(masks: Array) -> KernelClasses:
    """Find the classes by doubling paths. This never multiplies, and shares nothing with that."""
    n = len(masks) // 2
    above, below = (masks & (1 << n) - 1).astype(word(n)), (masks >> n).astype(word(n))
    own, classes = bit_of_each(n, above.dtype), above[:n] | below[n:]
    for _ in range(max(n - 2, 0).bit_length()):
        steps = classes.copy()
        for x in range(n):
            classes |= (steps >> x & 1) * steps[x]
    is_inside = below[:n] & ~classes == 0
    is_first_of_transversal = (above[:n] & own - 1 == 0) & (below[:n] != 0)
    firsts = np.bitwise_or.reduce((is_first_of_transversal & is_inside) * own, axis=0)
    ranks = np.bitwise_count(classes & firsts)
    is_first_of_class = classes & own - 1 == 0
    return KernelClasses(
        is_inside.all(axis=0),
        (ranks <= 1).all(axis=0),
        is_first_of_class.sum(axis=0, dtype=np.uint8),
        (is_first_of_class & (ranks == 0)).sum(axis=0, dtype=np.uint8),
    )
