"""What the commands that write a picture share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..support.files import require_writable, write_text

standalone_option = click.option(
    "--standalone", is_flag=True, help="Make the .tex file a whole document."
)
shading_option = click.option(
    "--order",
    type=click.IntRange(0),
    default=1,
    metavar="M",
    help="Shade the twisted idempotents for a ξ of this order.",
)


def output_option(purpose: str = "", *, required: bool = True) -> Callable[[Any], Any]:
    """Give the option that names the file."""
    kind, text = click.Path(path_type=Path), f"{purpose}A .svg or .tex file."
    return click.option("-o", "--output", required=required, type=kind, help=text)


def require_picture_file(output: Path) -> None:
    """Refuse a file that cannot be written, before any work is done."""
    if output.suffix.lower() not in (".svg", ".tex"):
        raise ValueError(f"cannot write {output}: the name must end in .svg or .tex")
    require_writable(output)


def write_picture(output: Path, svg: Callable[[], str], tikz: Callable[[], str]) -> None:
    """Write the form that the file's name asks for."""
    write_text(output, svg() if output.suffix.lower() == ".svg" else tikz())
