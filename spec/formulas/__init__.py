"""The paper's formulas and recurrences, as it states them: one module for each section.

They are written to be read, and suit small n. `oracle.count_idempotents` reaches the same
numbers quickly, by another route.

>>> from diagram_monoids.spec.formulas import brauer, general
>>> brauer.e(4), general.e("B", 4)
(40, 40)
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
