"""Read a LaTeX document, with the macros of its main file and of the files that the user names."""

from pathlib import Path

from ...model.documents import Document, Options
from ...model.reasons import Why
from ..files import Disk, Storage
from ..tex.tokens import IGNORED, Token, remark
from .inputs import declared_root
from .macros import Expander
from .structure import add_structure


def read_latex(text: str, file: str, options: Options, storage: Storage) -> Document:
    """Give the tables, the text and the transcripts of a document."""
    document, remarks = Document(file, comment="% diagram-monoids: {}"), []
    declared = declared_root(text, file)
    root = declared and storage.find(declared)
    if declared and not root:
        remarks.append(remark(IGNORED, Why.INPUT_MISSING("main", declared), Token("", file, 1)))
    expander = Expander(storage, (root or Path(file)).parent, document)
    main = [(storage, str(root))] if root and not storage.is_inside(root, Path(file)) else []
    for source in (*main, *((Disk(), name) for name in options.macros)):
        remarks += [token for token in expander.learn(*source) if token.reason]
    add_structure(document, remarks + expander.run(text, file), expander.meanings.macros)
    return document
