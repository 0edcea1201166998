"""The product of Section 2, and the number m(α, β) of Section 6, on block labels."""

from collections.abc import Sequence


def stack(upper: Sequence[int], lower: Sequence[int]) -> tuple[list[int], int]:
    """Put one diagram on another: give the outer rows' components, and count the rest.

    Each block starts as a component of the product graph, and each point of the middle row
    merges the component above it with the one below.
    """
    if len(upper) != len(lower):
        raise ValueError(
            f"cannot multiply diagrams of different degrees, {len(upper) // 2} "
            f"and {len(lower) // 2}"
        )
    if not upper:
        return [], 0
    degree = len(upper) // 2
    shift = max(upper) + 1  # the lower diagram's blocks are numbered after the upper's
    parent = list(range(shift + max(lower) + 1))
    for above, below in zip(upper[degree:], lower, strict=False):
        above, below = parent[above], parent[below + shift]
        if above == below:
            continue
        while parent[above] != above:
            parent[above] = above = parent[parent[above]]
        while parent[below] != below:
            parent[below] = below = parent[parent[below]]
        if above < below:
            parent[below] = above
        else:
            parent[above] = below
    for block, older in enumerate(parent):
        parent[block] = parent[older]  # parents come first, so this is the root
    lower_parent = parent[shift:]
    outer = [parent[block] for block in upper[:degree]]
    outer += [lower_parent[block] for block in lower[degree:]]
    return outer, len(set(parent)) - len(set(outer))
