"""Expressions: from text to a tree, and from a tree to its value or back to text."""
