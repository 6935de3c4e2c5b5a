"""Why an archive cannot be used. Only corruption is damage, since the advice for damage costs work."""

import errno
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from modex.core.errors import StorageError
from modex.core.text import _

_FULL_BELOW = 1_000_000  # free bytes
_TRIAL_BYTES = 100_000  # about what one answer adds

# What SQLite makes of contents that are not as they were written. 0 is for Python's own, such as text not in UTF-8.
_OF_CONTENTS = (
    0,
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_NOTADB,
    sqlite3.SQLITE_ERROR,
    sqlite3.SQLITE_CONSTRAINT,
    sqlite3.SQLITE_MISMATCH,
    sqlite3.SQLITE_TOOBIG,
)
_OF_LOCKING = (
    sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_IOERR_LOCK,
    sqlite3.SQLITE_IOERR_RDLOCK,
    sqlite3.SQLITE_IOERR_UNLOCK,
    sqlite3.SQLITE_IOERR_CHECKRESERVEDLOCK,
)

LOCKED = _("Another program keeps {path} locked. Wait until it is done, and try again.")
NO_LOCKS = _(
    "The drive of {path} gives no file locks, and an archive needs them. "
    "Copy the folder to another drive, and set MODEX_HOME to it."
)
_DISK_FULL = _("The disk is full, so {path} was not changed. Free some space, and try again.")
_READ_ONLY = _(
    "{path} is read-only. Give yourself the right to write to it and its folder, or set MODEX_HOME to another folder."
)
_DRIVE_FAILED = _(
    "The drive of {path} reports an input/output error. Check the drive or its connection, and try again."
)
_BY_ERROR_NUMBER = {
    errno.ENOSPC: _DISK_FULL,
    errno.EDQUOT: _("Your disk quota is used up, so {path} was not changed. Free some space, and try again."),
    errno.EFBIG: _("The system's limit on the size of a file is reached, so {path} was not changed. Raise the limit."),
    errno.EACCES: _READ_ONLY,
    errno.EPERM: _READ_ONLY,
    errno.EROFS: _READ_ONLY,
    errno.EIO: _DRIVE_FAILED,
}


class DamageError(StorageError):
    """An archive, or a part of it, cannot be read as it was written."""


def damage(path: Path, initials: str) -> DamageError:
    return DamageError(
        _(
            "{path} is damaged, or not a MODEX archive. It is left as it is. "
            "Put a backup in its place, or use other initials. See what can be saved with: modex archive check "
            "{initials}",
            path=path,
            initials=initials,
        )
    )


def unreachable(path: Path, cause: object) -> StorageError:
    message = _(
        "Cannot use {path}: {cause}. See that its folder can be written to and has room, or set MODEX_HOME to another."
    )
    return StorageError(message.format(path=path, cause=cause))


def is_busy(error: sqlite3.Error) -> bool:
    return _kind(error) == sqlite3.SQLITE_BUSY


def blames_contents(error: sqlite3.Error) -> bool:
    return _kind(error) in _OF_CONTENTS


def system_fault(path: Path, error: OSError) -> StorageError:
    if error.errno in _BY_ERROR_NUMBER:
        return StorageError(_BY_ERROR_NUMBER[error.errno].format(path=path))
    return unreachable(path, error.strerror)


def drive_fault(path: Path, error: sqlite3.Error) -> StorageError:
    """For an error that does not blame the contents."""
    if error.sqlite_errorcode in _OF_LOCKING:
        return StorageError(NO_LOCKS.format(path=path))
    if is_busy(error):
        return StorageError(LOCKED.format(path=path))
    if _kind(error) == sqlite3.SQLITE_FULL:
        return StorageError(_DISK_FULL.format(path=path))
    if _kind(error) == sqlite3.SQLITE_READONLY:
        return StorageError(_READ_ONLY.format(path=path))
    try:
        _try_to_write_beside(path)  # SQLite does not pass on what the system told it
    except OSError as cause:
        return system_fault(path, cause)
    if _kind(error) == sqlite3.SQLITE_IOERR:
        return StorageError(_DRIVE_FAILED.format(path=path))
    return unreachable(path, error)


def lacks_locks(path: Path) -> bool:
    """SQLite calls a file busy also where its drive has no locks to give. Then a fresh file is busy too."""
    with _trial_file(path) as trial:
        try:
            with closing(sqlite3.connect(trial.absolute(), timeout=0, isolation_level=None)) as sql:
                sql.execute("PRAGMA schema_version")
        except sqlite3.Error as error:
            return is_busy(error)
    return False


def _try_to_write_beside(path: Path) -> None:
    if shutil.disk_usage(path.parent).free < _FULL_BELOW:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    with _trial_file(path) as trial, trial.open("xb") as file:
        file.seek(path.stat().st_size if path.is_file() else 0)
        file.write(bytes(_TRIAL_BYTES))
        file.flush()
        os.fsync(file.fileno())


@contextmanager
def _trial_file(beside: Path) -> Iterator[Path]:
    trial = beside.with_name(f".modex-{os.urandom(6).hex()}.tmp")
    try:
        yield trial
    finally:
        with suppress(OSError):
            trial.unlink()


def _kind(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF
