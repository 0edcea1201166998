"""Run Hypothesis as a search for a counterexample, outside any test runner."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from typing import TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir

Case = TypeVar("Case")


class _FoundError(Exception):
    pass


def find_failure(
    strategy: st.SearchStrategy[Case], fails: Callable[[Case], bool], run_seed: int, examples: int
) -> Case | None:
    """Give a shrunk case for which `fails` holds, or None if none of the examples is one."""
    found: list[Case] = []

    @seed(run_seed)
    @settings(
        settings.get_profile("default"),
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        verbosity=Verbosity.quiet,
        report_multiple_bugs=False,
        # A busy machine must not turn a verdict into an error.
        suppress_health_check=[HealthCheck.too_slow],
    )
    @given(strategy)
    def attempt(case: Case) -> None:
        if fails(case):
            found[:] = [case]
            raise _FoundError

    try:
        attempt()
    except Exception:
        if not found:
            raise
    return found[0] if found else None


@contextmanager
def tidy_hypothesis() -> Iterator[None]:
    """Keep Hypothesis's caches out of the user's folder."""
    with TemporaryDirectory() as folder:
        set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)
