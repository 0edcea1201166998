"""Open a .zip, .tar or .gz, or list a folder. No link or path leads out of either."""

import gzip
import io
import os
import stat
import tarfile
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path, PurePosixPath, PureWindowsPath
from tempfile import SpooledTemporaryFile
from typing import IO
from zipfile import ZipFile, ZipInfo

from ..model import limits
from ..model.places import Place
from ..model.reasons import Note, Obstacle, Why
from .files import Bundle, Member, read_bytes, without_dots

GZIP, ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")

_UTF8_NAME, _ENCRYPTED = 0x800, 0x1  # flags of a zip's member

_Entry = tuple[str, Member | None]  # a link has no content


@contextmanager
def damage_reported(kind: str) -> Iterator[None]:
    """A damaged file surfaces from its library as almost any exception."""
    try:
        yield
    except (Obstacle, MemoryError):
        raise
    except Exception:
        raise Obstacle(Why.DAMAGED(kind)) from None


def _head(stream: IO[bytes]) -> bytes:
    head = stream.read(262)
    stream.seek(0)
    return head


def _is_tar(head: bytes) -> bool:
    return head[257:262] == b"ustar"


def gunzipped(stream: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """Undo any gzip. An archive that is too large for memory goes to a temporary file."""
    if not _head(stream).startswith(GZIP):
        return stream
    plain = stack.enter_context(SpooledTemporaryFile(limits.FILE_BYTES))  # noqa: SIM115
    with damage_reported("gzip file"), gzip.GzipFile(fileobj=stream) as packed:
        plain.write(head := packed.read(262))
        limit = limits.ARCHIVE_BYTES if _is_tar(head) else limits.FILE_BYTES
        while chunk := packed.read(2**20):
            limits.require(plain.tell() + len(chunk), limit, "bytes, unpacked")
            plain.write(chunk)
    plain.seek(0)
    return plain


def names_in_zip(data: bytes) -> list[str]:
    """List a zip's members, which tell one kind of document from another."""
    with damage_reported("zip archive or xlsx workbook"):
        return ZipFile(io.BytesIO(data)).namelist()


def open_archive(stream: IO[bytes], file: str, *, unless: Collection[str]) -> Bundle | None:
    """List the members of a tar or a zip. A zip with one of these members is a document."""
    head = _head(stream)
    if not (_is_tar(head) or head.startswith(ZIP)):
        return None
    with damage_reported("tar archive" if _is_tar(head) else "zip archive or xlsx workbook"):
        entries = list(_in_tar(stream) if _is_tar(head) else _in_zip(stream))
    if not _is_tar(head) and any(name in unless for name, _ in entries):
        stream.seek(0)
        return None
    bundle = Bundle(without_dots(file), limits.UNPACKED_BYTES)
    for name, member in entries:
        path, place = PurePosixPath(name.replace("\\", "/")), Place(f"{file}/{name}")
        if ".." in path.parts or PureWindowsPath(name).anchor or not path.parts:
            bundle.left_out.append(Note(place, Why.LEADS_OUT()))
        elif member is None:
            bundle.left_out.append(Note(place, Why.LINK()))
        elif not any(map(_is_hidden, path.parts)):
            bundle.members[bundle.root / path] = member
    return bundle


def _in_zip(stream: IO[bytes]) -> Iterator[_Entry]:
    archive = ZipFile(stream)

    def load(part: ZipInfo) -> bytes:
        if part.flag_bits & _ENCRYPTED:
            raise Obstacle(Why.ENCRYPTED("archive"))
        with damage_reported("member of a zip archive"):
            # Asking for the stated size keeps a member that understates it from filling memory.
            return archive.open(part).read(part.file_size + 1)

    limits.require(len(archive.infolist()), limits.MEMBERS, "files")
    for part in archive.infolist():
        name = part.filename
        if not part.flag_bits & _UTF8_NAME:  # macOS and Linux write UTF-8 without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        if stat.S_ISLNK(part.external_attr >> 16):
            yield name, None
        elif not part.is_dir():
            yield name, Member(part.file_size, partial(load, part))


def _in_tar(stream: IO[bytes]) -> Iterator[_Entry]:
    archive = tarfile.TarFile(fileobj=stream)

    def load(part: tarfile.TarInfo) -> bytes:
        with damage_reported("member of a tar archive"):
            return (archive.extractfile(part) or io.BytesIO()).read()

    for count, part in enumerate(archive, 1):
        limits.require(count, limits.MEMBERS, "files")
        if not part.isdir():
            yield (
                part.name,
                Member(max(part.size, 0), partial(load, part)) if part.isfile() else None,
            )
    stream.seek(archive.offset)  # tarfile takes a damaged header for the end
    if not (rest := stream.read(2**20)) or rest.strip(b"\0"):
        raise tarfile.ReadError


def open_folder(folder: str) -> Bundle:
    """List a folder's files, and those of the folders in it."""
    bundle, seen = Bundle(without_dots(folder)), 0

    def note(error: OSError) -> None:
        bundle.left_out.append(Note(Place(error.filename), Why.CANNOT_OPEN(error.strerror)))

    for parent, folders, files in os.walk(bundle.root, onerror=note):
        folders[:] = sorted(name for name in folders if not _is_hidden(name))
        seen += len(folders) + len(files)
        limits.require(seen, limits.MEMBERS, "files")
        for path in (Path(parent, name) for name in folders + files if not _is_hidden(name)):
            if os.path.islink(path) or not (os.path.isfile(path) or os.path.isdir(path)):
                bundle.left_out.append(Note(Place(str(path)), Why.LINK()))
            elif path.is_file():
                bundle.members[path] = Member(path.stat().st_size, partial(read_bytes, str(path)))
    return bundle


def _is_hidden(name: str) -> bool:
    """As .git is, and the copies that macOS adds to an archive."""
    return name.startswith(".") or name in ("__MACOSX", "__pycache__")
