"""Open a .zip, .tar or .gz in memory, or list a folder. No link or path leads out of either."""

import gzip
import io
import os
import stat
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath, PureWindowsPath
from zipfile import ZipFile

from ..model import limits
from ..model.documents import Place, Skipped, UnreadableError
from .storage import Bundle, without_dots

_LINK = "a link or a special file is not followed"

Opened = tuple[Bundle, list[Skipped]]  # with what was left out
Member = tuple[str, bytes | None]  # a link has no content


@contextmanager
def _damage_reported(file: str, kind: str) -> Iterator[None]:
    try:
        yield
    except UnreadableError:
        raise
    except Exception as error:  # a damaged archive surfaces as almost any exception
        raise UnreadableError(Place(file), f"this is not a readable {kind}: {error}") from None


def _require_small(file: str, size: int = 0, members: int = 0) -> None:
    if size > limits.UNPACKED_BYTES:
        reason = f"unpacked, it is beyond the size limit of {limits.UNPACKED_BYTES >> 20} MiB"
        raise UnreadableError(Place(file), reason)
    if members > limits.MEMBERS:
        raise UnreadableError(Place(file), f"it is beyond the limit of {limits.MEMBERS:,} files")


def gunzipped(data: bytes, file: str) -> bytes:
    """Undo gzip, up to the limit on size."""
    with _damage_reported(file, "gzip file"), gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        data = stream.read(limits.UNPACKED_BYTES + 1)
    _require_small(file, len(data))
    return data


def is_tar(data: bytes) -> bool:
    """Look for the mark of a tar archive."""
    return data[257:262] == b"ustar"


def names_in_zip(data: bytes, file: str) -> list[str]:
    """List a zip's members, which tell a workbook from an archive."""
    with _damage_reported(file, "zip archive or xlsx workbook"):
        return ZipFile(io.BytesIO(data)).namelist()


def open_archive(data: bytes, file: str) -> Opened:
    """Read every member of a zip or tar."""
    with _damage_reported(file, "archive"):
        members = list((_in_tar if is_tar(data) else _in_zip)(data, file))
    bundle, left_out = Bundle(without_dots(file), {}), []
    for name, content in members:
        path = PurePosixPath(name.replace("\\", "/"))
        place = Place(f"{file}/{name}")
        if ".." in path.parts or PureWindowsPath(name).anchor or not path.parts:
            left_out.append(Skipped(place, "its path leads out of the archive", ""))
        elif content is None:
            left_out.append(Skipped(place, _LINK, ""))
        elif not any(map(_is_hidden, path.parts)):
            bundle.members[bundle.root / path] = content
    return bundle, left_out


def _in_zip(data: bytes, file: str) -> Iterator[Member]:
    archive = ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    _require_small(file, sum(part.file_size for part in parts), len(parts))
    for part in parts:
        if part.flag_bits & 1:
            raise UnreadableError(Place(file), "the archive is encrypted; unpack it first")
        if stat.S_ISLNK(part.external_attr >> 16):
            yield part.filename, None
        elif not part.is_dir():
            # Asking for the stated size keeps a member that understates it from filling memory.
            yield part.filename, archive.open(part).read(part.file_size + 1)


def _in_tar(data: bytes, file: str) -> Iterator[Member]:
    size = 0
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for count, part in enumerate(archive, 1):
            size += max(part.size, 0)
            _require_small(file, size, count)
            if not part.isdir():
                stream = archive.extractfile(part) if part.isfile() else None
                yield part.name, stream.read() if stream else None
        # tarfile takes a damaged header for the end.
        if data[archive.offset :].strip(b"\0") or len(data) <= archive.offset:
            raise tarfile.ReadError("it is damaged or cut short")


def open_folder(folder: str) -> Opened:
    """List a folder's files, and those of the folders in it."""
    bundle, left_out = Bundle(without_dots(folder), {}), list[Skipped]()

    def refuse(error: OSError) -> None:
        raise UnreadableError(Place(error.filename), f"cannot list the folder: {error.strerror}")

    seen = 0
    for parent, folders, files in os.walk(bundle.root, onerror=refuse):
        folders[:] = sorted(name for name in folders if not _is_hidden(name))
        seen += len(folders) + len(files)
        _require_small(folder, members=seen)
        for path in (Path(parent, name) for name in folders + files if not _is_hidden(name)):
            if path.is_symlink() or not (path.is_file() or path.is_dir()):
                left_out.append(Skipped(Place(str(path)), _LINK, ""))
            elif path.is_file():
                bundle.members[path] = None
    return bundle, left_out


def _is_hidden(name: str) -> bool:
    """As .git is, and the copies that macOS adds to an archive."""
    return name.startswith(".") or name in ("__MACOSX", "__pycache__")
