"""What users run: counts, checks of claims, verification, proofs, conformance and pictures.

Each name is imported when it is first used, so that nobody waits for a library they do not need.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
