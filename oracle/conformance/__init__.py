"""Test another implementation: the protocol, the checks, and the ways to run them."""
