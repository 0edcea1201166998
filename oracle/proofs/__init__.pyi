from .runner import Proof as Proof
from .runner import prove_claims as prove_claims
from .solving import Verdict as Verdict
from .solving import prove as prove
from .symbolic import SymbolicDiagram as SymbolicDiagram
