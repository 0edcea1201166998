"""Diagrams as text. Nothing here knows how they are held or multiplied."""

from .._internal.moved import forwarding

__getattr__ = forwarding(__name__)
