import json
import os

import pytest
from click.testing import CliRunner
from diagram_monoids.oracle.cli import main
from hypothesis import HealthCheck, Phase, settings

# Only the check on speed is off, since tests run in parallel on a machine that may be busy.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("mutants", settings.get_profile("seeded"), phases=[Phase.generate])
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.fixture(scope="session")
def run():
    """Run the command line in this process. The result has `document`, if it printed JSON."""

    def invoke(*arguments, input=None):
        result = CliRunner().invoke(main, list(map(str, arguments)), input, catch_exceptions=False)
        assert "internal fault" not in result.stderr, result.stderr
        if "--json" in arguments and result.stdout:
            result.document = json.loads(result.stdout)
        return result

    return invoke
