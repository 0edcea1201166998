"""Hypothesis strategies for diagrams, idempotents, near misses and the twisted algebra."""

from hypothesis.strategies import register_type_strategy

from ..spec import Diagram
from .algebra import algebra_elements, scalars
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
    "near_idempotents",
    "near_twisted_idempotents",
    "scalars",
]

register_type_strategy(Diagram, diagrams())
