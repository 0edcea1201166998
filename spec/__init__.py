"""The mathematics of Dolinka et al., arXiv:1408.2021, written to be read beside the paper.

The paper's graphs are in `spec.graphs`, its counting formulas in `spec.formulas`, and the
conversions to and from maps in `spec.conversions`.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
