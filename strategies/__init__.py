"""Hypothesis strategies for diagrams, idempotents, near misses, morphisms and the algebra."""

from hypothesis.strategies import register_type_strategy

from ..spec import Diagram, Morphism
from .algebra import algebra_elements, linear_combinations, scalars
from .category import morphism_chains, morphisms
from .monoid import (
    diagram_tuples,
    diagrams,
    idempotents,
    near_idempotents,
    near_twisted_idempotents,
)

__all__ = [
    "algebra_elements",
    "diagram_tuples",
    "diagrams",
    "idempotents",
    "linear_combinations",
    "morphism_chains",
    "morphisms",
    "near_idempotents",
    "near_twisted_idempotents",
    "scalars",
]

register_type_strategy(Diagram, diagrams())
register_type_strategy(Morphism, morphisms())
