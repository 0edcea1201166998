"""diagram-monoids eggbox"""

from pathlib import Path

import click

from ..drawing.eggboxes import eggbox
from .monoids import families_help, read_monoids
from .pictures import (
    output_option,
    require_picture_file,
    shading_option,
    standalone_option,
    write_picture,
)


@click.command("eggbox", epilog=families_help(), context_settings={"ignore_unknown_options": True})
@click.argument("family")
@click.argument("degree", metavar="N")
@output_option()
@shading_option
@standalone_option
def command(family: str, degree: str, output: Path, order: int, standalone: bool) -> None:
    """Draw the D-classes of FAMILY in degree N, with the cells that hold an idempotent shaded.

    \b
    Example:
      diagram-monoids eggbox jones 6 -o jones.svg
    """
    require_picture_file(output)
    monoids = read_monoids(family, degree)
    if len(monoids.degrees) > 1:
        raise ValueError(f"eggbox takes one degree, not the range {degree}")
    picture = eggbox(monoids.family, monoids.degrees[0], order=order)
    write_picture(output, picture.svg, lambda: picture.tikz(standalone=standalone))
