"""diagram-monoids check"""

import gc
from pathlib import Path

import click

from ..claims.api import check_claims
from ..claims.language.meanings import NUMERIC_VARIABLES
from ..claims.report.text import on_one_line
from ..support.files import require_writable, write_text
from ..support.junit import junit_xml
from .output import json_option, progress_bar, show, show_json


@click.command("check")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--quantity", help="What a table holds when it does not say, such as 'e(B_n)'.")
@click.option("--offset", type=int, help="The n at which a bare list of terms starts.")
@click.option(
    "--across",
    type=click.Choice(NUMERIC_VARIABLES),
    help="What a header of bare numbers stands for.",
)
@click.option(
    "--symbol",
    "symbols",
    metavar="S=FAMILY",
    multiple=True,
    help="What a symbol means, as in K=kauffman or B=other. May be repeated.",
)
@click.option(
    "--macros", metavar="FILE", multiple=True, help="Take LaTeX macros from this file too."
)
@click.option("--dot-groups", is_flag=True, help="Read 1.936 as 1936.")
@click.option(
    "--max-degree",
    type=click.IntRange(0),
    help="Replace the limits on degree and time for values, and test no formula past it.",
)
@click.option("--strict", is_flag=True, help="Exit with 2 if a possible claim was passed over.")
@click.option("--verbose", is_flag=True, help="List each thing that was passed over.")
@json_option
@click.option("--junit", type=click.Path(path_type=Path), help="Also write JUnit XML here.")
@click.option("--github", is_flag=True, help="Also print GitHub annotations.")
def command(
    files: tuple[str, ...],
    quantity: str | None,
    offset: int | None,
    across: str | None,
    symbols: tuple[str, ...],
    macros: tuple[str, ...],
    dot_groups: bool,
    max_degree: int | None,
    strict: bool,
    verbose: bool,
    as_json: bool,
    junit: Path | None,
    github: bool,
) -> None:
    """Check the formulas and values in papers, tables, GAP and Sage transcripts and OEIS entries.

    A FILE is LaTeX, PDF, HTML, Markdown, text, CSV, JSON, xlsx or a notebook; an archive or a
    folder; or - for standard input. A comment before a table overrides all else about it, as in
    "% diagram-monoids: e(J_n)" or "# diagram-monoids: ignore".

    \b
    Examples:
      diagram-monoids check paper.tex
      echo '|B_n| = (2n-1)!!' | diagram-monoids check -
      echo 1, 1, 2, 10, 40 | diagram-monoids check - --quantity 'e(B_n)' --offset 0
    """
    if junit:
        require_writable(junit)
        if junit.resolve() in [Path(file).resolve() for file in files]:
            raise ValueError(f"cannot write {junit}: it is one of the files to check")
    # A long document is millions of objects with no cycles, which need not be searched so often.
    gc.set_threshold(100_000)
    with progress_bar() as progress:
        report = check_claims(
            *files,
            quantity=quantity,
            offset=offset,
            across=across,
            dot_groups=dot_groups,
            max_degree=max_degree,
            symbols=dict(setting.partition("=")[::2] for setting in symbols),
            macros=macros,
            strict=strict,
            progress=progress,
        )
    if as_json:
        show_json(report.as_json())
    else:
        show(report.lines(verbose=verbose))
    # What spoils more than one claim has no text of a cell.
    errors = (
        f"Error: {item.place}: {item.reason}" for item in report.unchecked if item.text is None
    )
    show(map(on_one_line, errors), error=True)
    if report.status == 2:
        show([f"Error: the check is incomplete: {report.summary()}"], error=True)
    if github:
        show(report.annotations(), error=as_json)
    if junit:
        write_text(junit, junit_xml("diagram-monoids check", report.cases()))
    raise SystemExit(report.status)
