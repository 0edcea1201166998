"""The quantities of a semigroup that is given by generators."""

from typing import TYPE_CHECKING

from ...spec import Semigroup, get_family
from ..support.progress import Progress, silent
from .census import Census
from .definition import by_definition
from .quantities import QUANTITIES
from .query import Quantity, Query
from .route import value_of

if TYPE_CHECKING:
    from ..arrays.semigroup import ArraySemigroup


def statistics(semigroup: Semigroup, progress: Progress = silent) -> dict[Quantity, int]:
    """Count each quantity that describes a semigroup, from its definition."""
    census = Census(semigroup, lambda: semigroup, progress)
    # The census stands in for the family, of which only the degree is used.
    queries = (
        Query(q, get_family("partition"), semigroup.degree) for q in QUANTITIES if q.describes
    )
    return {q.quantity: value_of(by_definition(q, census)) for q in queries}


def statistics_from_arrays(semigroup: "ArraySemigroup") -> dict[Quantity, int]:
    """Count the same, fast."""
    return {
        quantity: quantity.describes(semigroup) for quantity in QUANTITIES if quantity.describes
    }
