"""Grids to assertions."""
