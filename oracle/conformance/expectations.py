"""The file of expected failures: one check, or pattern, on each line, and # for comments."""

from os import PathLike, fspath

from ...spec import FAMILIES
from ..claims.formats.decoding import decode, read_bytes
from .cases import all_checks
from .session import matches


def read_expected_failures(path: str | PathLike[str]) -> list[str]:
    """Read the patterns. One that names no check is an error, since it would excuse nothing."""
    file, patterns, checks = fspath(path), [], all_checks(FAMILIES)
    for number, line in enumerate(decode(read_bytes(file), file).split("\n"), 1):
        if pattern := line.partition("#")[0].strip().lower():
            if not any(matches(check, [pattern]) for check in checks):
                raise ValueError(f"{file}:{number}: no check is called {pattern[:80]!r}")
            patterns.append(pattern)
    return patterns
