"""Writes a file whole or not at all."""

import errno
import os
from contextlib import suppress
from pathlib import Path

from modex.core.errors import StorageError
from modex.core.text import _

_STREAMS = (Path("/dev"), Path("/dev/fd"))

_PROTECTED = _(
    "the file or its folder is read-only, or the file is open in another program. Close it, or choose another place"
)
_DISK_FULL = _("the disk is full. Free some space, and try again")
_CAUSES = {
    errno.ENOSPC: _DISK_FULL,
    errno.EDQUOT: _DISK_FULL,
    errno.EACCES: _PROTECTED,
    errno.EROFS: _PROTECTED,
    errno.ENOENT: _("there is no such folder. Make it first"),
    errno.EISDIR: _("it is a folder. Give a file name"),
}


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file, then take its place, so that an interruption leaves the old content."""
    try:
        if _is_stream(path):
            with path.open("ab") as stream:
                stream.write(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0, error.strerror)
        raise StorageError(_("Could not write {path}: {cause}.", path=path, cause=cause)) from error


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
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
