"""Proofs by z3: the package's own claims, and the means to state others."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
