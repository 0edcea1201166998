"""Where files come from: the disk, one folder of it, or an archive in memory."""

import os
from pathlib import Path
from typing import Protocol

from attrs import Factory, define

from .decoding import read_bytes


class Storage(Protocol):
    """What a document needs in order to bring in other files."""

    def is_file(self, path: Path) -> bool:
        """Decide whether there is a file to read here."""

    def is_inside(self, path: Path, folder: Path) -> bool:
        """Decide whether a path, with its links and dots resolved, is the folder or lies in it."""

    def read(self, path: Path) -> bytes:
        """Give the file's content, or raise UnreadableError."""


class Disk:
    """The files that the user can read."""

    def is_file(self, path: Path) -> bool:
        """A pipe or a device is none."""
        return os.path.isfile(path)

    def is_inside(self, path: Path, folder: Path) -> bool:
        """Follow the links."""
        try:
            return path.resolve().is_relative_to(folder.resolve())
        except (OSError, ValueError, RuntimeError):
            return False

    def read(self, path: Path) -> bytes:
        """Read up to the limit on size."""
        return read_bytes(str(path))


@define
class Bundle:
    """The files of an archive or a folder, by paths that start with its own. No other is reached.

    A content of None is still on the disk. `opened` holds the files that have been read.
    """

    root: Path
    members: dict[Path, bytes | None]
    opened: set[Path] = Factory(set)

    def is_file(self, path: Path) -> bool:
        """Only members are."""
        return without_dots(path) in self.members

    def is_inside(self, path: Path, folder: Path) -> bool:
        """All of the bundle counts as one folder, and it has no links."""
        path, folder = without_dots(path), without_dots(folder)
        return path == folder if folder in self.members else path.is_relative_to(self.root)

    def read(self, path: Path) -> bytes:
        """Give a member."""
        self.opened.add(path := without_dots(path))
        content = self.members[path]
        return read_bytes(str(path)) if content is None else content


def without_dots(path: Path | str) -> Path:
    """Resolve . and .. without looking at the disk."""
    return Path(os.path.normpath(path))
