"""The families of monoids: `catalogue.py` lists them, and `family.py` says what one is."""

from .._internal.moved import forwarding

__getattr__ = forwarding(__name__)
