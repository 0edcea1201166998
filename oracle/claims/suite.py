"""Turn files of claims into pytest tests."""

from os import PathLike
from typing import Any

from ..support.junit import Case
from .api import check_claims


def claims_suite(*files: str | PathLike[str], **options: Any) -> type:
    """Make a test class with one item for each claim: `TestTables = claims_suite("tables.tex")`.

    The options are those of `check_claims`. A claim that cannot be checked fails.
    """
    import pytest

    cases = check_claims(*files, **options).cases()

    class TestClaims:
        @pytest.mark.parametrize("case", cases, ids=[case.name for case in cases])
        def test_claim(self, case: Case) -> None:
            if case.outcome:
                pytest.fail(case.message, pytrace=False)

    return TestClaims
