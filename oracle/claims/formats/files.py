"""Where files come from: the disk, or the members of one folder or archive."""

from __future__ import annotations

import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Protocol

from attrs import Factory, define, frozen

from ..model import limits
from ..model.places import Place
from ..model.reasons import Note, Obstacle, Why


@contextmanager
def opened(file: str) -> Iterator[IO[bytes]]:
    """Open a file, or standard input for `-`. A pipe is read first, so that it can be sought in."""
    try:
        stream = sys.stdin.buffer if file == "-" else Path(file).open("rb")  # noqa: SIM115
    except FileNotFoundError:
        raise Obstacle(Why.NO_SUCH_FILE(), Place(file)) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", "that is no name of a file")
        raise Obstacle(Why.CANNOT_OPEN(cause), Place(file)) from None
    try:
        is_whole = file != "-" and os.path.isfile(file)
        yield stream if is_whole else io.BytesIO(_limited(stream, file))
    finally:
        if file != "-":
            stream.close()


def _limited(stream: IO[bytes], file: str) -> bytes:
    data = stream.read(limits.FILE_BYTES + 1)
    limits.require(len(data), limits.FILE_BYTES, "bytes for one file", Place(file))
    return data


def read_bytes(file: str) -> bytes:
    """Read a file, up to the limit on size."""
    with opened(file) as stream:
        return _limited(stream, file)


class Storage(Protocol):
    """What a document needs in order to bring in other files."""

    def find(self, path: Path) -> Path | None:
        """Give the file that this path names, if any, however its accents are stored."""

    def is_inside(self, path: Path, folder: Path) -> bool:
        """Decide whether a path, with its links and dots resolved, is the folder or lies in it."""

    def read(self, path: Path) -> bytes:
        """Give the file's content, or raise an Obstacle."""


def _spellings(path: Path) -> list[Path]:
    """macOS stores é as two characters, where a source has one."""
    return [path, *(Path(unicodedata.normalize(form, str(path))) for form in ("NFC", "NFD"))]


class Disk:
    """The files that the user can read."""

    def find(self, path: Path) -> Path | None:
        """A pipe or a device is none."""
        return next(filter(os.path.isfile, _spellings(path)), None)

    def is_inside(self, path: Path, folder: Path) -> bool:
        """Follow the links."""
        try:
            return (self.find(path) or path).resolve().is_relative_to(folder.resolve())
        except (OSError, ValueError, RuntimeError):
            return False

    def read(self, path: Path) -> bytes:
        """Read up to the limit on size."""
        return read_bytes(str(path))


@frozen
class Member:
    """A file of an archive or a folder, which is loaded only if it is wanted."""

    size: int
    load: Callable[[], bytes]


@define
class Bundle:
    """The files of an archive or a folder, by paths that start with its own. No other is reached.

    `opened` holds the files that have been read, and `left_out` what is not a member. Only what
    is loaded counts against the `allowance`, which a folder does not have.
    """

    root: Path
    allowance: int | None = None
    members: dict[Path, Member] = Factory(dict)
    left_out: list[Note] = Factory(list)
    opened: set[Path] = Factory(set)
    _loaded: dict[Path, int] = Factory(dict)

    def find(self, path: Path) -> Path | None:
        """Only members are found."""
        return next((x for x in _spellings(without_dots(path)) if x in self.members), None)

    def is_inside(self, path: Path, folder: Path) -> bool:
        """All of the bundle counts as one folder, and it has no links."""
        path, folder = without_dots(path), without_dots(folder)
        return path == folder if folder in self.members else path.is_relative_to(self.root)

    def peek(self, path: Path) -> bytes:
        """Give a member, without counting it as read."""
        member, place = self.members[path], Place(str(path))
        if self.allowance is not None and path not in self._loaded:
            size = sum(self._loaded.values()) + member.size
            limits.require(size, self.allowance, "bytes, unpacked", place)
        limits.require(member.size, limits.FILE_BYTES, "bytes for one file", place)
        self._loaded[path] = member.size
        return member.load()

    def read(self, path: Path) -> bytes:
        """Give a member."""
        self.opened.add(path := self.find(path) or path)
        return self.peek(path)


def without_dots(path: Path | str) -> Path:
    """Resolve . and .. without looking at the disk."""
    return Path(os.path.normpath(path))
