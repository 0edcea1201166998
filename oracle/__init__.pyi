from .claims.api import check_claims as check_claims
from .claims.suite import claims_suite as claims_suite
from .conformance.suite import conformance_suite as conformance_suite
from .counting.api import count as count
from .counting.api import count_idempotents as count_idempotents
from .sampling import random_diagram as random_diagram
from .sampling import random_idempotent as random_idempotent
from .verification.sweep import sweep as sweep
