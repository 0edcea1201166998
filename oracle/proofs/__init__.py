"""Proofs by z3: the package's own claims, and the means to state others."""

from .runner import Proof, prove_claims
from .solving import Verdict, prove
from .symbolic import SymbolicDiagram

__all__ = ["Proof", "SymbolicDiagram", "Verdict", "prove", "prove_claims"]
