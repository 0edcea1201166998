"""The mathematics of Dolinka et al., arXiv:1408.2021, written to be read beside the paper.

The paper's graphs are in `spec.graphs`, its counting formulas in `spec.formulas`, and the
conversions to and from maps in `spec.conversions`.
"""

from typing import TYPE_CHECKING

from .exports import on_first_use

if TYPE_CHECKING:
    from .algebra import AlgebraElement, TwistedAlgebra
    from .cyclotomic import Cyclotomic, root_of_unity
    from .diagram import Diagram
    from .families import FAMILIES, Family, get_family, is_planar
    from .green import in_ideal, is_completely_regular, related
    from .idempotents import (
        is_idempotent,
        is_idempotent_of_congruent_rank,
        is_twisted_idempotent,
        rank_zero_classes_are_multiple,
        ranks_at_most_one,
        restriction_ranks,
        splits_over_kernel,
    )
    from .notation import write_diagram
else:
    __getattr__ = on_first_use(
        __name__,
        (
            "algebra AlgebraElement TwistedAlgebra",
            "cyclotomic Cyclotomic root_of_unity",
            "diagram Diagram",
            "families FAMILIES Family get_family is_planar",
            "green in_ideal is_completely_regular related",
            "idempotents is_idempotent is_idempotent_of_congruent_rank",
            "idempotents is_twisted_idempotent rank_zero_classes_are_multiple",
            "idempotents ranks_at_most_one restriction_ranks",
            "idempotents splits_over_kernel",
            "notation write_diagram",
        ),
    )

__all__ = [
    "FAMILIES",
    "AlgebraElement",
    "Cyclotomic",
    "Diagram",
    "Family",
    "TwistedAlgebra",
    "get_family",
    "in_ideal",
    "is_completely_regular",
    "is_idempotent",
    "is_idempotent_of_congruent_rank",
    "is_planar",
    "is_twisted_idempotent",
    "rank_zero_classes_are_multiple",
    "ranks_at_most_one",
    "related",
    "restriction_ranks",
    "root_of_unity",
    "splits_over_kernel",
    "write_diagram",
]


def __dir__() -> list[str]:
    return list(__all__)
