"""Read a text file as `check` does, for the other commands."""

from .formats.decoding import decode
from .formats.files import read_bytes
from .model.places import Place
from .model.reasons import Obstacle, Why
from .report.wording import as_value_error


def read_text(file: str) -> str:
    """Give the text of a file or of `-`, however it was saved, or raise ValueError."""
    with as_value_error():
        if "\0" in (text := decode(read_bytes(file), file)):
            raise Obstacle(Why.NOT_TEXT(), Place(file))
        return text
