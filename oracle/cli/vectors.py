"""diagram-monoids vectors"""

from pathlib import Path

import click

from ...spec import FAMILIES, get_family
from ..support.files import write_text
from .output import progress_bar, show


@click.command("vectors")
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
)
@click.option(
    "--family",
    "names",
    multiple=True,
    help="Write cases for this family. May be repeated. The default is those in FAMILIES.",
)
@click.option("--unequal-rows", is_flag=True, help="Add diagrams whose rows differ in length.")
def command(folder: Path, names: tuple[str, ...], unequal_rows: bool) -> None:
    """Write the conformance suite's fixed cases, with their answers, as JSON files.

    \b
    Example:
      diagram-monoids vectors -o vectors --family brauer
    """
    asked = dict.fromkeys(map(get_family, names)) or dict.fromkeys(FAMILIES)
    chosen = [family for family in dict.fromkeys([*FAMILIES, *asked]) if family in asked]
    folder.mkdir(parents=True, exist_ok=True)
    with progress_bar() as progress:
        from ..conformance.vectors import vector_files

        texts = vector_files(chosen, progress, unequal_rows=unequal_rows)
    for name, text in texts.items():
        write_text(folder / name, text)
    show([f"Wrote {len(texts)} files to {folder}; index.json lists them."])
