"""Read the diagrams that a command is given."""

import os
from typing import cast

import click

from ...spec import Diagram, Morphism
from ...spec.morphism import read_all

HELP = "A diagram is text in any supported notation, the name of a file, or - for standard input."


unequal_rows_option = click.option(
    "--unequal-rows", is_flag=True, help="Let each row end at its own last point."
)


def read_diagrams(arguments: tuple[str, ...]) -> list[Diagram]:
    """Read arguments whose rows must be equally long."""
    return cast(list[Diagram], read_morphisms(arguments, unequal_rows=False))


def read_morphisms(arguments: tuple[str, ...], *, unequal_rows: bool) -> list[Morphism]:
    """Read each argument. It may hold a list of diagrams, or one on each line."""
    diagrams = []
    for number, argument in enumerate(arguments, 1):
        is_file = argument == "-" or os.path.exists(argument)
        try:
            diagrams += read_all(
                _text_of(argument) if is_file else argument, unequal_rows=unequal_rows
            )
        except ValueError as error:
            source = (
                "standard input"
                if argument == "-"
                else argument
                if is_file
                else f"diagram {number}"
            )
            no_file = not is_file and argument.rpartition(".")[2].isalpha() and "." in argument
            raise ValueError(
                f"{source}: {f'there is no file {argument}' if no_file else error}"
            ) from None
    return diagrams


def read_diagram(argument: str, taker: str) -> Diagram:
    """Read an argument that must hold just one diagram."""
    first, *others = read_diagrams((argument,))
    if others:
        raise ValueError(f"{taker} takes one diagram, but was given {len(others) + 1}")
    return first


def _text_of(file: str) -> str:
    from ..claims.text import read_text

    try:
        return read_text(file)
    except ValueError as error:  # the caller names the file
        raise ValueError(str(error).removeprefix(f"{file}: ")) from None
