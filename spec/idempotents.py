"""The two characterisations, Theorems 5 and 33. Nothing here multiplies diagrams."""

from ._internal.validation import natural
from .diagram import Diagram


def splits_over_kernel(diagram: Diagram) -> bool:
    """Condition (i) of Theorems 5 and 33: each block lies within one kernel class.

    >>> splits_over_kernel(Diagram.parse("1 2' | 2 1'"))
    False
    """
    class_of_block = dict(zip(diagram.top, diagram.kernel_labels, strict=True))
    for block, kernel_class in zip(diagram.bottom, diagram.kernel_labels, strict=True):
        if class_of_block.get(block, kernel_class) != kernel_class:
            return False
    return True


def restriction_ranks(diagram: Diagram) -> list[int]:
    """Give the rank of α|_X for each kernel class X: the transversal blocks that lie within it.

    >>> restriction_ranks(Diagram.parse("1 2 1' | 2' | 3 | 3'"))
    [1, 0]
    """
    above = set(zip(diagram.top, diagram.kernel_labels, strict=True))
    ranks = [0] * len(set(diagram.kernel_labels))
    for _, kernel_class in above.intersection(
        zip(diagram.bottom, diagram.kernel_labels, strict=True)
    ):
        ranks[kernel_class] += 1
    return ranks


def ranks_at_most_one(diagram: Diagram) -> bool:
    """Condition (ii) of Theorems 5 and 33: each restriction has rank at most 1.

    >>> ranks_at_most_one(Diagram.parse("1 2 1' | 3 2' 3'"))
    False
    """
    return max(restriction_ranks(diagram), default=0) <= 1


def rank_zero_classes_are_multiple(diagram: Diagram, order: int) -> bool:
    """Condition (iii) of Theorem 33: the number of restrictions of rank 0 is a multiple of M.

    >>> rank_zero_classes_are_multiple(Diagram.parse("1 | 2 | 1' | 2'"), 2)
    True
    """
    return is_multiple(restriction_ranks(diagram).count(0), order)


def is_multiple(number: int, order: int) -> bool:
    """Decide whether the number lies in MZ. Only 0 is a multiple of M = 0."""
    return number % order == 0 if natural(order, "the order") else number == 0


def is_idempotent(diagram: Diagram) -> bool:
    """Decide whether α² = α without multiplying (Theorem 5).

    >>> is_idempotent(Diagram.from_blocks([[1, 2, -1], [-2]]))
    True
    """
    return splits_over_kernel(diagram) and ranks_at_most_one(diagram)


def is_twisted_idempotent(diagram: Diagram, order: int = 1) -> bool:
    """Decide whether α∘α = α when ξ has multiplicative order M (Theorem 33, part 3).

    The order is 0 for a ξ that is no root of unity, ξ = 0 among them.

    >>> loop = Diagram.parse("1 2 | 1' 2'")
    >>> is_twisted_idempotent(loop, order=1), is_twisted_idempotent(loop, order=0)
    (True, False)
    """
    natural(order, "the order")
    return is_idempotent(diagram) and rank_zero_classes_are_multiple(diagram, order)


def is_idempotent_of_congruent_rank(diagram: Diagram, order: int) -> bool:
    """Theorem 33, part 2: α is idempotent, and its rank is k modulo M for k kernel classes.

    >>> is_idempotent_of_congruent_rank(Diagram.parse("1 1' | 2 | 2'"), 2)
    False
    """
    natural(order, "the order")
    return is_idempotent(diagram) and is_multiple(len(diagram.kernel) - diagram.rank, order)
