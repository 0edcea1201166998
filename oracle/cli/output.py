"""What every command shares: errors, results, progress and files."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import click

from ..support.progress import Progress, silent
from ..support.text import printable

jobs_option = click.option(
    "--jobs", type=click.IntRange(1, 4096), help="Processes to use. The default is all cores."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON document.")


class Refusal(click.ClickException):
    """The job could not be done."""

    exit_code = 2

    def __init__(self, message: str) -> None:
        super().__init__(printable(message))


def show(lines: Iterable[str], *, error: bool = False) -> None:
    """Print lines, in whatever encoding the stream has."""
    stream = sys.stderr if error else sys.stdout
    encoding = stream.encoding or "utf-8"
    for line in lines:
        stream.write(printable(line).encode(encoding, "backslashreplace").decode(encoding) + "\n")
    stream.flush()


def show_json(document: object) -> None:
    """Print a JSON document."""
    import json

    click.echo(json.dumps(document))


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Show progress on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import console, progress

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    terminal = console.Console(stderr=True)
    with progress.Progress(
        *columns, console=terminal, transient=True, redirect_stdout=False
    ) as bar:
        line = bar.add_task("starting", total=None)

        def update(task: str, done: int, total: int) -> None:
            # FLINT and z3 hold the interpreter, so a short list of steps is drawn at once.
            refresh = total <= 100
            bar.update(line, description=printable(task), completed=done, total=total)
            if refresh:
                bar.refresh()

        yield update
