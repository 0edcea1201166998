"""The twisted algebras of Section 6, in `twisted.py`, and their scalars."""

from .._internal.moved import forwarding

__getattr__ = forwarding(__name__)
