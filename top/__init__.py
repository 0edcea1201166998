"""Say whether a computation with partition diagrams is right.

The commonest names are here. All the rest are in `spec`, `strategies` and `oracle`.

>>> from diagram_monoids import Diagram, count
>>> Diagram.parse("1 2 | 1' 2'").rank, count("e", "brauer", 4)
(0, 40)
"""

import lazy_loader

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
