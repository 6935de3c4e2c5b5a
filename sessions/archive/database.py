"""The SQLite file of one set of initials: its tables, its transactions and its faults."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path
from typing import NamedTuple, Self

from modex.core.errors import StorageError
from modex.core.home import data_folder
from modex.sessions.wording import archive as say

FORMAT_VERSION = 1

_APPLICATION_ID = 0x4D4F4458  # "MODX"
_PREFIX = "archive-"  # keeps initials such as NUL from meaning a device on Windows
_SECONDS_TO_WAIT = 30
_TABLES = (
    "CREATE TABLE coefficients (name TEXT PRIMARY KEY, value REAL NOT NULL)",
    """CREATE TABLE work (
        databank TEXT, base_year INTEGER, body TEXT NOT NULL, PRIMARY KEY (databank, base_year))""",
    "CREATE TABLE documents (digest TEXT PRIMARY KEY, body TEXT NOT NULL)",
    """CREATE TABLE datasets (
        id INTEGER PRIMARY KEY, name TEXT NOT NULL, kind TEXT NOT NULL, created TEXT NOT NULL,
        databank TEXT NOT NULL, base_year INTEGER NOT NULL, horizon INTEGER NOT NULL,
        changes TEXT NOT NULL, source TEXT NOT NULL, removed TEXT)""",
    "CREATE UNIQUE INDEX live_names ON datasets (name) WHERE removed IS NULL",
    # Apart from `datasets`, so that listing a large archive reads only a few pages.
    "CREATE TABLE contents (id INTEGER PRIMARY KEY REFERENCES datasets, body TEXT NOT NULL)",
)


class Move(NamedTuple):
    """A data set's name and time of removal, before and after a change. Undo runs it backwards."""

    number: int
    before: tuple[str, str | None]
    after: tuple[str, str | None]


def archived_initials() -> list[str]:
    return sorted(path.stem.removeprefix(_PREFIX) for path in _folder().glob(f"{_PREFIX}*.sqlite"))


class Archive:
    """`sql` is open inside `reading` and `writing` only, so nothing is held between answers."""

    sql: sqlite3.Connection

    def __init__(self, initials: str) -> None:
        self.initials = initials
        self.path = _folder() / f"{_PREFIX}{initials}.sqlite"
        self.moves: list[Move] = []

    def exists(self) -> bool:
        return self.initials in archived_initials()

    def reading(self) -> AbstractContextManager[Self]:
        return self._transaction(writing=False)

    def writing(self) -> AbstractContextManager[Self]:
        """Creates the archive if need be. All is written, or nothing."""
        return self._transaction(writing=True)

    @contextmanager
    def _transaction(self, writing: bool) -> Iterator[Self]:
        try:
            if writing:
                self.path.parent.mkdir(parents=True, exist_ok=True)
            address = f"{self.path.absolute().as_uri()}?mode={'rwc' if writing else 'rw'}"
            # The default rollback journal, not WAL: home folders often sit on network drives, where WAL is unsafe.
            with closing(sqlite3.connect(address, _SECONDS_TO_WAIT, isolation_level=None, uri=True)) as self.sql:
                self.sql.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
                self._prepare()
                yield self
                self.sql.execute("COMMIT" if writing else "ROLLBACK")
        except OSError as error:
            raise StorageError(say.UNREACHABLE.format(path=self.path, cause=error.strerror)) from error
        except sqlite3.Error as error:
            raise self._explained(error) from error

    @contextmanager
    def decoding(self) -> Iterator[None]:
        """Around the reading of stored JSON, where any surprise means damage."""
        try:
            yield
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise StorageError(say.DAMAGED.format(path=self.path)) from error

    def _prepare(self) -> None:
        if not self.sql.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
            self.sql.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            self.sql.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            for table in _TABLES:
                self.sql.execute(table)
        if self.sql.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
            raise StorageError(say.DAMAGED.format(path=self.path))
        if self.sql.execute("PRAGMA user_version").fetchone()[0] > FORMAT_VERSION:
            raise StorageError(say.NEWER.format(path=self.path))

    def _explained(self, error: sqlite3.Error) -> StorageError:
        causes = {
            sqlite3.SQLITE_FULL: say.DISK_FULL,
            sqlite3.SQLITE_READONLY: say.READ_ONLY,
            sqlite3.SQLITE_BUSY: say.BUSY,
            sqlite3.SQLITE_CANTOPEN: say.UNREACHABLE,
            sqlite3.SQLITE_IOERR: say.UNREACHABLE,
        }
        message = causes.get(getattr(error, "sqlite_errorcode", 0) & 0xFF, say.DAMAGED)
        return StorageError(message.format(path=self.path, cause=error))


def _folder() -> Path:
    return data_folder() / "archives"
