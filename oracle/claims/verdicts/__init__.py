"""Compute what is asserted, compare, weigh the values as evidence, and find causes."""
