"""Green's relations, ideals and completely regular elements."""

from .diagram import Diagram
from .idempotents import is_idempotent


def related(first: Diagram, second: Diagram, relation: str) -> bool:
    """Decide Green's relation R, L, H, D or J, which equals D here (Theorem 1).

    >>> a, b = Diagram.parse("1 2 1' | 2'"), Diagram.parse("1 2 2' | 1'")
    >>> [relation for relation in "RLHD" if related(a, b, relation)]
    ['R', 'D']
    """
    if first.degree != second.degree:
        raise ValueError(f"the degrees differ: {first.degree} and {second.degree}")
    match relation:
        case "R":
            return first.domain == second.domain and first.upper_kernel == second.upper_kernel
        case "L":
            return first.codomain == second.codomain and first.lower_kernel == second.lower_kernel
        case "H":
            return related(first, second, "R") and related(first, second, "L")
        case "D" | "J":
            return first.rank == second.rank
    raise ValueError(f"unknown relation {relation!r}: choose R, L, H, D or J")


def in_ideal(diagram: Diagram, rank: int) -> bool:
    """Decide whether α lies in the ideal I_r, the union of D_0, ..., D_r (Remark 9)."""
    return diagram.rank <= rank


def is_completely_regular(diagram: Diagram) -> bool:
    """Decide whether α is H-related to an idempotent (Remark 12).

    By Theorem 5 the only candidate joins the two ends that lie in each kernel class.

    >>> is_completely_regular(Diagram.parse("1 2' | 2 1'"))
    True
    """
    transversals = diagram.transversals
    candidate = Diagram(
        labels=[
            ("joined", kernel_class) if block in transversals else ("kept", block)
            for block, kernel_class in zip(diagram.labels, diagram.kernel_labels * 2, strict=True)
        ]
    )
    return related(diagram, candidate, "H") and is_idempotent(candidate)
