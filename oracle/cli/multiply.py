"""diagram-monoids multiply"""

import click

from ...spec.notation.writing import NOTATIONS, write_diagram
from .output import json_option, show, show_json
from .reading import HELP, read_morphisms, unequal_rows_option


@click.command("multiply", epilog=HELP, context_settings={"ignore_unknown_options": True})
@click.argument("factors", metavar="A B...", nargs=-1, required=True)
@click.option(
    "--notation",
    type=click.Choice(list(NOTATIONS)),
    default="json",
    help="How to write the product.",
)
@unequal_rows_option
@json_option
def command(factors: tuple[str, ...], notation: str, unequal_rows: bool, as_json: bool) -> None:
    """Multiply diagrams, the first on top, and give the power of ξ.

    \b
    Example:
      diagram-monoids multiply "1 2 | 1' 2'" "[[1, 2], [-1], [-2]]"
    """
    product, *others = read_morphisms(factors, unequal_rows=unequal_rows)
    floating = 0
    for other in others:
        product, more = product.compose(other)
        floating += more
    if as_json:
        show_json({"product": product.to_blocks(), "floating": floating})
    else:
        show([write_diagram(product, notation), f"times ξ^{floating}"])
