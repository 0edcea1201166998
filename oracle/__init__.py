"""What users run: counts, checks of claims, verification, proofs, conformance and pictures.

Each name is imported when it is first used, so that nobody waits for a library they do not need.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .claims.api import check_claims
    from .claims.suite import claims_suite
    from .conformance.suite import conformance_suite
    from .counting.api import count, count_idempotents
    from .sampling import random_diagram, random_idempotent
    from .verification.sweep import sweep

_HOMES = {
    "check_claims": "claims.api",
    "claims_suite": "claims.suite",
    "conformance_suite": "conformance.suite",
    "count": "counting.api",
    "count_idempotents": "counting.api",
    "random_diagram": "sampling",
    "random_idempotent": "sampling",
    "sweep": "verification.sweep",
}

__all__ = [
    "check_claims",
    "claims_suite",
    "conformance_suite",
    "count",
    "count_idempotents",
    "random_diagram",
    "random_idempotent",
    "sweep",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
