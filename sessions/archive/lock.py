"""Which dialogue may change an archive.

The archive names its holder, and that is checked in the transaction of each answer. A holder counts only while it has
the operating system's lock on a file of its own, which ends with the process. SQLite takes that lock, so it works on
every system and drive where the archive itself does.
"""

import os
import sqlite3
import weakref
from contextlib import closing, suppress
from pathlib import Path

from modex.core.errors import StorageError
from modex.core.text import _
from modex.sessions.archive.database import Archive
from modex.sessions.archive.faults import is_busy

_LockFiles = dict[str, tuple[Path, sqlite3.Connection]]  # by initials


class Lock:
    """One dialogue's hold on archives. Those that it is given must be open for writing, which keeps others waiting."""

    def __init__(self) -> None:
        self._token = os.urandom(8).hex()
        self._files: _LockFiles = {}
        weakref.finalize(self, _release, self._files, "")

    def is_with_another(self, archive: Archive) -> bool:
        return _holder(archive) in _living(archive) - {self._token}

    def take(self, archive: Archive) -> None:
        self._hold(archive)
        dismiss_holder(archive)
        archive.sql.execute("INSERT INTO holder VALUES (?)", (self._token,))

    def confirm(self, archive: Archive) -> None:
        """Refuse to go on if another has had the archive, since what this dialogue remembers may be out of date."""
        holder = _holder(archive)
        if holder is None:
            raise StorageError(
                _(
                    "The archive {initials} has been replaced since you opened it, so this answer is not saved. "
                    "Open it again with &MODEX.",
                    initials=archive.initials,
                )
            )
        if holder != self._token:
            raise StorageError(
                _(
                    "Another dialogue has taken over the archive {initials}. "
                    "This answer is not saved, but all the earlier ones are. "
                    "Type &MODEX to take the archive back, or to choose other initials.",
                    initials=archive.initials,
                )
            )
        self._hold(archive)

    def release(self, but: str = "") -> None:
        _release(self._files, but)

    def _hold(self, archive: Archive) -> None:
        if archive.initials not in self._files:
            path = archive.path.with_suffix(f".{self._token}.lock")
            sql = sqlite3.connect(path.absolute(), isolation_level=None, check_same_thread=False)
            self._files[archive.initials] = path, sql
        sql = self._files[archive.initials][1]
        if not sql.in_transaction:
            sql.execute("PRAGMA journal_mode = MEMORY")
            sql.execute("BEGIN EXCLUSIVE")


def dismiss_holder(archive: Archive) -> None:
    """A dialogue that has the archive open must then open it again."""
    archive.sql.execute("DELETE FROM holder")


def _holder(archive: Archive) -> str | None:
    return next((token for (token,) in archive.sql.execute("SELECT token FROM holder")), None)


def _living(archive: Archive) -> set[str]:
    """The tokens of the dialogues that are running. The files of dead ones are cleared away."""
    tokens = set()
    for path in archive.path.parent.glob(f"{archive.path.stem}.*.lock"):
        if _is_locked(path):
            tokens.add(path.stem.rpartition(".")[2])
        else:
            with suppress(OSError):
                path.unlink()
    return tokens


def _is_locked(path: Path) -> bool:
    try:
        with closing(sqlite3.connect(path.absolute(), timeout=0)) as sql:
            sql.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        return is_busy(error)
    return False


def _release(files: _LockFiles, but: str) -> None:
    for initials in files.keys() - {but}:
        path, sql = files.pop(initials)
        sql.close()
        with suppress(OSError):
            path.unlink()
