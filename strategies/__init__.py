"""Hypothesis strategies for diagrams, idempotents, near misses, morphisms and the algebra."""

import lazy_loader
from hypothesis.strategies import register_type_strategy

from ..spec import Diagram, Morphism

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

register_type_strategy(Diagram, __getattr__("diagrams")())
register_type_strategy(Morphism, __getattr__("morphisms")())
