"""Check files of claims."""

from collections.abc import Iterable, Mapping
from os import PathLike, fspath

from attrs import evolve

from ...spec.validation import natural
from ..support.progress import Progress, silent
from .formats.decoding import read_bytes
from .language.facts import NUMERIC_VARIABLES
from .language.symbols import read_setting
from .model.documents import Options, Skipped
from .pipeline import Remedy, readings
from .report.result import ClaimsReport
from .subjects.comments import require_quantity
from .verdicts.causes import with_causes
from .verdicts.compare import compare

_SHOWS_THE_WAY = ("--max-degree", "this comment")  # a reason with one of these says enough


def check_claims(
    *files: str | PathLike[str],
    quantity: str | None = None,
    offset: int | None = None,
    across: str | None = None,
    dot_groups: bool = False,
    max_degree: int | None = None,
    symbols: Mapping[str, str] | None = None,
    macros: Iterable[str | PathLike[str]] = (),
    progress: Progress = silent,
) -> ClaimsReport:
    """Check every claim in files, archives and folders, as `diagram-monoids check` does.

    `symbols` is as in {"K": "kauffman"}. A file that cannot be read is reported as unchecked, and
    does not stop the others.
    """
    if quantity is not None:
        require_quantity(quantity)
    if offset is not None:
        natural(offset, "the offset")
    if across not in (None, *NUMERIC_VARIABLES):
        raise ValueError(f"across must be one of {', '.join(NUMERIC_VARIABLES)}, not {across!r}")
    settings = [read_setting(f"{symbol}={name}") for symbol, name in (symbols or {}).items()]
    sources = [macros] if isinstance(macros, str | PathLike) else macros
    options = Options(
        quantity, offset, across, dot_groups, max_degree, tuple(fspath(x) for x in sources)
    )
    for source in options.macros:
        read_bytes(source)  # a missing one is the caller's mistake, and not any document's
    found = [part for file in files for part in readings(fspath(file), settings, options)]
    tables = [table for part in found for table in part.tables]
    verdicts = with_causes(
        compare([c for table in tables for c in table.claims], max_degree, progress)
    )
    remedies = {place: remedy for part in found for place, remedy in part.remedies()}
    unchecked = [
        _with_remedy(item, remedies.get(item.place))
        for item in [item for part in found for item in part.unchecked] + verdicts.unchecked
    ]
    return ClaimsReport(
        verdicts.right,
        verdicts.wrong,
        verdicts.imprecise,
        unchecked,
        tables,
        [item for part in found for item in part.ignored],
        [item for part in found for item in part.remarks],
    )


def _with_remedy(item: Skipped, remedy: Remedy | None) -> Skipped:
    """Say how a comment would settle what is unchecked, in a format that has comments."""
    if not remedy or item.text is None or any(word in item.reason for word in _SHOWS_THE_WAY):
        return item
    ignore = remedy.comment.format("ignore paragraph" if remedy.in_text else "ignore")
    if item.text == "" or remedy.in_text:
        return evolve(item, reason=f"{item.reason}. To pass it over, write before it: {ignore}")
    label = remedy.comment.format("QUANTITY")
    advice = f"A comment before the table settles it: {label} or {ignore}"
    return evolve(item, reason=f"{item.reason}. {advice}")
