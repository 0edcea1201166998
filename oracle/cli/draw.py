"""diagram-monoids draw"""

from pathlib import Path

import click

from ..drawing import draw_svg, draw_tikz
from ..drawing.scenes import COLOURINGS
from ..files import write_text
from .reading import HELP, read_morphisms, unequal_rows_option


@click.command("draw", epilog=HELP)
@click.argument("diagrams", metavar="A [B]", nargs=-1, required=True)
@click.option(
    "-o", "--output", required=True, type=click.Path(path_type=Path), help="A .svg or .tex file."
)
@click.option(
    "--colour",
    "--color",
    type=click.Choice(COLOURINGS),
    default="none",
    help="Colour each block, or each kernel class.",
)
@click.option("--standalone", is_flag=True, help="Make the .tex file a whole document.")
@unequal_rows_option
def command(
    diagrams: tuple[str, ...], output: Path, colour: str, standalone: bool, unequal_rows: bool
) -> None:
    """Draw a diagram or, given two, their stack and their product.

    \b
    Example:
      diagram-monoids draw "1 2 1' | 2' | 3 3'" --colour kernel -o picture.svg
    """
    suffix = output.suffix.lower()
    if suffix not in (".svg", ".tex"):
        raise ValueError(f"cannot write {output}: the name must end in .svg or .tex")
    first, *others = read_morphisms(diagrams, unequal_rows=unequal_rows)
    if len(others) > 1:
        raise ValueError(f"draw takes one diagram or two, but was given {len(others) + 1}")
    second = others[0] if others else None
    if suffix == ".svg":
        write_text(output, draw_svg(first, second, colour=colour))
    else:
        write_text(output, draw_tikz(first, second, colour=colour, standalone=standalone))
