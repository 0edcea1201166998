"""The file of expected failures: one check, or pattern, on each line, and # for comments."""

from os import PathLike, fspath

from ..claims.text import read_text
from .checks import names_a_check


def read_expected_failures(path: str | PathLike[str]) -> list[str]:
    """Read the patterns. One that names no check is an error, since it would excuse nothing."""
    file, patterns = fspath(path), []
    for number, line in enumerate(read_text(file).split("\n"), 1):
        if pattern := line.partition("#")[0].strip().lower():
            if not names_a_check(pattern):
                raise ValueError(f"{file}:{number}: no check is called {pattern[:80]!r}")
            patterns.append(pattern)
    return patterns
