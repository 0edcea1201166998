"""Read a LaTeX document, with the macros of its main file and of the files that the user names."""

from pathlib import Path

from ...model.documents import Document, Options
from ..storage import Disk, Storage
from .inputs import declared_root
from .macros import Expander
from .tables import find_tables
from .tokens import Token, marker


def read_latex(text: str, file: str, options: Options, storage: Storage) -> Document:
    """Give every table of a document."""
    root = declared_root(text, file)
    notes: list[Token] = []
    if root and not storage.is_file(root):
        notes.append(marker("note", f"the main file {root} was not found", Token("", file, 1)))
        root = None
    expander = Expander(storage, (root or Path(file)).parent)
    main = [(storage, str(root))] if root and not storage.is_inside(root, Path(file)) else []
    for source in (*main, *((Disk(), name) for name in options.macros)):
        tokens = expander.learn(*source)
        notes += [token for token in tokens if token.text.startswith(("note ", "unread "))]
    expander.inputs.bases = [Path(file).parent]
    return find_tables(notes + expander.run(text, file), expander.meanings.macros, file)
