"""diagram-monoids conform"""

import gc
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import current_thread, main_thread

import click

from ..conformance.conventions import CONVENTIONS
from ..support.files import require_writable, write_text
from ..support.junit import junit_xml
from ..support.shards import read_shard
from .output import json_option, progress_bar, show, show_json
from .randomness import seed_option

_SECONDS = click.FloatRange(0, 10**6, min_open=True)
_FILE = click.Path(path_type=Path)


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """Treat a request to terminate as Ctrl-C, so that the adapter is not left behind."""
    names = ("SIGTERM", "SIGHUP") if current_thread() is main_thread() else ()
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    before = {number: signal.signal(number, signal.default_int_handler) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@click.command("conform")
@click.argument("words", metavar="-- COMMAND...", nargs=-1)
@click.option(
    "--python",
    "target",
    metavar="MODULE:OBJECT",
    help="Test a Python object in place of a command.",
)
@click.option(
    "--interpreter", metavar="PYTHON", help="Run that object in this Python, such as Sage's."
)
@seed_option
@click.option("--examples", type=click.IntRange(0), help="Random samples for each family.")
@click.option(
    "--check", "checks", multiple=True, help="Run only this check, such as multiply or 'rank/*'."
)
@click.option("--family", "families", multiple=True, help="Check only this family.")
@click.option("--thorough", is_flag=True, help="Check every family in full, however many.")
@click.option("--shard", default="1/1", metavar="I/K", help="Do part I of K, counting from 1.")
@click.option("--convention", type=click.Choice(list(CONVENTIONS)), default="standard")
@click.option("--expected-failures", type=_FILE, help="A file of checks that are known to fail.")
@click.option(
    "--timeout",
    type=_SECONDS,
    default=10.0,
    metavar="SECONDS",
    show_default=True,
    help="For each answer.",
)
@click.option(
    "--start-timeout",
    type=_SECONDS,
    metavar="SECONDS",
    help="For the greeting. The default is three timeouts.",
)
@json_option
@click.option("--junit", type=_FILE, help="Also write JUnit XML here.")
@click.option("--html", type=_FILE, help="Also write a page that draws each counterexample.")
def command(
    words: tuple[str, ...],
    target: str | None,
    interpreter: str | None,
    seed: int,
    examples: int | None,
    checks: tuple[str, ...],
    families: tuple[str, ...],
    thorough: bool,
    shard: str,
    convention: str,
    expected_failures: Path | None,
    timeout: float,
    start_timeout: float | None,
    as_json: bool,
    junit: Path | None,
    html: Path | None,
) -> None:
    """Test another implementation, which COMMAND serves over JSON Lines.

    \b
    Examples:
      diagram-monoids conform -- node examples/adapters/standalone.js
      diagram-monoids conform --python examples/adapters/minimal.py:Minimal
    """
    if bool(words) == bool(target):
        raise ValueError("give either -- COMMAND or --python module:object")
    if target and not all(target.rpartition(":")[::2]):
        raise ValueError(f"--python takes module:object, not {target!r}")
    if interpreter and not target:
        raise ValueError("--interpreter goes with --python module:object")
    for path in filter(None, (junit, html)):
        require_writable(path)
    gc.set_threshold(100_000)  # a run keeps all its cases, and collecting would only rescan them
    with _stopping_cleanly(), progress_bar() as progress:
        from ..conformance import serving
        from ..conformance.checks import Settings
        from ..conformance.expectations import read_expected_failures
        from ..conformance.process import ProcessAdapter
        from ..conformance.report import run_checks

        excused = read_expected_failures(expected_failures) if expected_failures else ()
        settings = Settings(
            seed, examples, checks, families, read_shard(shard), convention, excused, thorough
        )
        start = [interpreter or sys.executable, serving.__file__, target] if target else list(words)
        again = ["--timeout", f"{timeout:g}"] if timeout != 10 else []
        again += ["--start-timeout", f"{start_timeout:g}"] if start_timeout else []
        again += ["--interpreter", interpreter] if interpreter else []
        again += ["--python", target] if target else ["--", *words]
        report = run_checks(
            ProcessAdapter(start, timeout, start_timeout), settings, again, progress
        )
    if as_json:
        show_json(report.as_json())
    else:
        show(report.lines())
    if junit:
        write_text(junit, junit_xml(report.implementation, report.cases()))
    if html:
        from ..conformance.page import report_page

        write_text(html, report_page(report))
    raise SystemExit(report.status)
