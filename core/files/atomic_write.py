"""Writes a file whole or not at all, and so that it outlasts a power cut."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from modex.core.errors import StorageError
from modex.core.text import _

_STREAMS = (Path("/dev"), Path("/dev/fd"))

_PROTECTED = _(
    "the file or its folder is read-only, or the file is open in another program. Close it, or choose another place"
)
_CAUSES = {
    errno.ENOSPC: _("the disk is full. Free some space, and try again"),
    errno.EDQUOT: _("your disk quota is used up. Free some space, and try again"),
    errno.EFBIG: _("it would pass the system's limit on the size of a file. Raise the limit"),
    errno.EIO: _("the drive reports an input/output error. Check the drive or its connection, and try again"),
    errno.EPERM: _PROTECTED,
    errno.EACCES: _PROTECTED,
    errno.EROFS: _PROTECTED,
    errno.ENOENT: _("there is no such folder. Make it first"),
    errno.EISDIR: _("it is a folder. Give a file name"),
}


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file, then take its place, so that an interruption leaves the old content."""
    with explaining_write_failure(path):
        if _is_stream(path):
            with path.open("ab") as stream:
                stream.write(content)
        else:
            _replace(Path(os.path.realpath(path)), content)


@contextmanager
def explaining_write_failure(path: Path) -> Iterator[None]:
    """Also for the making of a file's content, since openpyxl passes each sheet through a temporary file."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, error.strerror)
        raise StorageError(_("Could not write {path}: {cause}.", path=path, cause=cause)) from error


def make_folder(folder: Path) -> None:
    """With its parents."""
    if folder.is_dir():
        return
    if not folder.parent.exists() and folder.parent != folder:
        make_folder(folder.parent)
    folder.mkdir(exist_ok=True)
    _sync_folder(folder.parent)


def rename(path: Path, target: Path) -> Path:
    """A file that has the name is replaced."""
    path.replace(target)
    for folder in {path.parent, target.parent}:
        _sync_folder(folder)
    return target


def _sync_folder(folder: Path) -> None:
    """A file's name is stored in its folder, so a power cut can undo a renaming until that is synced."""
    with suppress(OSError):  # Windows and some network drives cannot sync a folder, and the file is in place
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            _sync(descriptor)
        finally:
            os.close(descriptor)


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # where fsync stops at the drive's own cache
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def _is_stream(path: Path) -> bool:
    """A device or a pipe, which must not be replaced."""
    return path.parent in _STREAMS or (path.exists() and not path.is_file())


def _replace(target: Path, content: bytes) -> None:
    if target.exists() and not os.access(target, os.W_OK):  # renaming would not ask
        raise PermissionError(errno.EACCES, "read-only")
    draft = target.with_name(f".modex-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # a private file stays private
                draft.chmod(target.stat().st_mode)
            file.write(content)
            file.flush()
            _sync(file.fileno())
        rename(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()
