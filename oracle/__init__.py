"""What users run: counts, checks of claims, verification, proofs, conformance and pictures.

Each name is imported when it is first used, so that nobody waits for a library they do not need.
"""

from typing import TYPE_CHECKING

from ..spec.exports import on_first_use

if TYPE_CHECKING:
    from .claims.api import check_claims
    from .claims.suite import claims_suite
    from .conformance.suite import conformance_suite
    from .counting.api import count, count_idempotents
    from .sampling import random_diagram, random_idempotent
    from .verification.sweep import sweep
else:
    __getattr__ = on_first_use(
        __name__,
        (
            "claims.api check_claims",
            "claims.suite claims_suite",
            "conformance.suite conformance_suite",
            "counting.api count count_idempotents",
            "sampling random_diagram random_idempotent",
            "verification.sweep sweep",
        ),
    )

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


def __dir__() -> list[str]:
    return list(__all__)
