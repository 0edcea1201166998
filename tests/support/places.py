"""Where the tests find things."""

import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COMMAND = [sys.executable, "-m", "diagram_monoids.oracle"]


def shared(name):
    """Give a path among the reference material beside the checkout, or skip the test."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the reference file shared/{name} is not beside the checkout")
    return path
