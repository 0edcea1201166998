import pytest
from diagram_monoids.oracle.conformance import session


@pytest.fixture
def no_shrinking(monkeypatch):
    monkeypatch.setattr(session, "SHRINK_SECONDS", 0.02)
