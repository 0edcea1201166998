"""The kernel for any degree. Each point has the place of the first point of its block."""

import numpy as np

from .forms import Array, KernelClasses, leaders_of, places

_WORKSPACE_POINTS = 2**16


def least_connected(parents: Array, first: Array, second: Array) -> Array:
    """Join the ends of these edges, and give the least vertex of each vertex's component.

    `parents` does as much for the edges so far, and is overwritten.
    """
    while True:
        first, second = parents[first], parents[second]
        (apart,) = np.nonzero(first != second)
        if not len(apart):
            return parents
        ends = first[apart], second[apart]
        first, second = np.maximum(*ends), np.minimum(*ends)
        parents[first] = second
        moving = first
        while len(moving):  # point each root that was hung up at its new root
            above = parents[moving]
            parents[moving] = further = parents[above]
            moving = moving[further != above]
        parents = parents[parents]


def from_leaders(leaders: Array) -> Array:
    """Narrow them."""
    return leaders.astype(np.min_scalar_type(len(leaders)))


def to_leaders(leaders: Array) -> Array:
    """They are that already."""
    return leaders


def star(leaders: Array) -> Array:
    """Exchange the rows."""
    return from_leaders(leaders_of(np.roll(leaders, len(leaders) // 2, axis=0)))


def _starts_a_transversal(leaders: Array) -> Array:
    n, count = len(leaders) // 2, leaders.shape[1]
    is_reached = np.zeros(leaders.shape, bool)
    is_reached[leaders[n:], np.arange(count)] = True
    return is_reached[:n]


def rank(leaders: Array) -> Array:
    """Count the top points that lead a bottom point."""
    ranks: Array = _starts_a_transversal(leaders).sum(axis=0)
    return ranks


def compose(upper: Array, lower: Array) -> tuple[Array, Array]:
    """Give the products and each m. One side may be a single column."""
    upper, lower = np.broadcast_arrays(upper, lower)
    product, floating = np.empty_like(upper, order="C"), np.empty(upper.shape[1], np.intp)
    step = 1 + _WORKSPACE_POINTS // len(upper)
    for start in range(0, upper.shape[1], step):
        part = slice(start, start + step)
        product[:, part], floating[part] = _stacked(upper[:, part], lower[:, part])
    return product, floating


def _stacked(a: Array, b: Array) -> tuple[Array, Array]:
    """The rows are numbered top, bottom, middle, so a component's least point is an outer one."""
    n, count = len(a) // 2, a.shape[1]
    vertices = np.arange(3 * n * count).reshape(count, 3 * n)
    top, bottom, middle = np.split(np.arange(3 * n), 3)
    of_a, of_b = np.concatenate([top, middle]), np.concatenate([middle, bottom])
    parents, starts = vertices.copy(), vertices[:, :1]
    parents[:, of_a] = of_a[a.T] + starts
    ends = (of_b + starts).ravel(), (of_b[b.T] + starts).ravel()
    least = least_connected(parents.ravel(), *ends).reshape(count, 3 * n)
    return (least[:, : 2 * n] - starts).T, (least == vertices)[:, 2 * n :].sum(axis=1)


def kernel_classes(leaders: Array) -> KernelClasses:
    """Join the upper and lower kernels, and see where each transversal lies."""
    n, count = len(leaders) // 2, leaders.shape[1]
    columns, own = np.arange(count), places(n)
    upper, lower = (rows[:n].astype(np.intp) * count + columns for rows in (leaders, star(leaders)))
    classes = least_connected(upper.ravel(), np.arange(n * count), lower.ravel()).reshape(n, count)
    is_through = leaders[n:] < n
    stays = is_through & (classes[np.where(is_through, leaders[n:], own), columns] == classes)
    is_first_below = lower == own * count + columns
    ranks = np.bincount(classes[stays & is_first_below], minlength=n * count).reshape(n, count)
    is_first_of_class = classes == own * count + columns
    return KernelClasses(
        (stays == is_through).all(axis=0),
        ranks.max(axis=0) <= 1,
        is_first_of_class.sum(axis=0),
        (is_first_of_class & (ranks == 0)).sum(axis=0),
    )
