"""Run the conformance suite on an object, in this process."""

from diagram_monoids.oracle.conformance.checks import Settings
from diagram_monoids.oracle.conformance.objects import ObjectAdapter
from diagram_monoids.oracle.conformance.report import run_checks


def conform(implementation, **settings):
    return run_checks(ObjectAdapter(implementation), Settings(**settings))


def small(base, **members):
    return type("Small", (base,), {"families": ["partition"], "max_degree": 8, **members})


def ran(report):
    """Give the statuses of the checks whose operations the adapter lists."""
    return {result.status for result in report.results if not result.unlisted}
