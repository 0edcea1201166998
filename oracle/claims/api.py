"""Check files of claims."""

from collections.abc import Iterable, Mapping
from os import PathLike, fspath

from ...spec._internal.validation import natural
from ..support.progress import Progress, silent
from .formats.files import read_bytes
from .language.definitions import read_setting
from .language.meanings import NUMERIC_VARIABLES
from .model.documents import Options
from .pipeline import check
from .report.results import ClaimsReport
from .report.wording import as_value_error
from .subjects.comments import require_quantity


def check_claims(
    *files: str | PathLike[str],
    quantity: str | None = None,
    offset: int | None = None,
    across: str | None = None,
    dot_groups: bool = False,
    max_degree: int | None = None,
    symbols: Mapping[str, str] | None = None,
    macros: Iterable[str | PathLike[str]] = (),
    strict: bool = False,
    progress: Progress = silent,
) -> ClaimsReport:
    """Check every claim in files, archives and folders, as `diagram-monoids check` does.

    `symbols` is as in {"K": "kauffman"}. With `strict`, a possible claim that was passed over
    gives the status 2. A file that cannot be read is unchecked, and does not stop the others.
    """
    if offset is not None:
        natural(offset, "the offset")
    if across not in (None, *NUMERIC_VARIABLES):
        raise ValueError(f"across must be one of {', '.join(NUMERIC_VARIABLES)}, not {across!r}")
    settings = tuple(f"{symbol}={name}" for symbol, name in (symbols or {}).items())
    sources = tuple(fspath(x) for x in ([macros] if isinstance(macros, str | PathLike) else macros))
    with as_value_error():  # these are the caller's mistakes, and not any document's
        if quantity is not None:
            require_quantity(quantity)
        for setting in settings:
            read_setting(setting)
        for source in sources:
            read_bytes(source)
    options = Options(quantity, offset, across, dot_groups, max_degree, sources, settings, strict)
    return check([fspath(file) for file in files], options, progress)
