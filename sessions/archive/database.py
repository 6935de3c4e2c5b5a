"""The SQLite file of one set of initials: its tables, its transactions and its faults."""

import errno
import os
import shutil
import sqlite3
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, Self

from modex.core.errors import StorageError
from modex.core.names import data_folder
from modex.core.text import _

FORMAT_VERSION = 2

_APPLICATION_ID = 0x4D4F4458  # "MODX"
_PREFIX = "archive-"  # keeps initials such as NUL from meaning a device on Windows
_SECONDS_TO_WAIT = 30
_FULL_BELOW = 1_000_000  # free bytes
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
_HOLDER = "CREATE TABLE IF NOT EXISTS holder (token TEXT NOT NULL)"

# What Python raises where stored data is not what was written.
DECODE_ERRORS = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


class DamageError(StorageError):
    """An archive, or a part of it, cannot be read as it was written."""


class DatasetChange(NamedTuple):
    """A data set's name and time of removal, before and after a change. Undo runs it backwards."""

    number: int
    before: tuple[str, str | None]
    after: tuple[str, str | None]

    def backwards(self) -> "DatasetChange":
        return DatasetChange(self.number, self.after, self.before)


def archived_initials() -> list[str]:
    names = (path.stem.removeprefix(_PREFIX) for path in _folder().glob(f"{_PREFIX}*.sqlite"))
    return sorted(unicodedata.normalize("NFC", name) for name in names)  # some Mac disks store Å as A and a ring


class Archive:
    """`sql` is open inside `reading` and `writing` only, so nothing is held between answers."""

    sql: sqlite3.Connection

    def __init__(self, initials: str) -> None:
        self.initials = initials
        self.path = _folder() / f"{_PREFIX}{initials}.sqlite"
        self.dataset_changes: list[DatasetChange] = []

    def exists(self) -> bool:
        return self.initials in archived_initials()

    def reading(self) -> AbstractContextManager[Self]:
        return self._transaction(writing=False, create=False)

    def writing(self, create: bool = True) -> AbstractContextManager[Self]:
        """All is written, or nothing."""
        return self._transaction(writing=True, create=create)

    @contextmanager
    def draft(self) -> Iterator[Self]:
        """An empty stand-in, which touches no file."""
        with closing(sqlite3.connect(":memory:")) as self.sql:
            _make_tables(self.sql)
            yield self

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """A part of a transaction, which an error undoes without ending the rest."""
        self.sql.execute("SAVEPOINT attempt")
        count_before = len(self.dataset_changes)
        try:
            yield
        except Exception:
            if self.sql.in_transaction:  # a full disk ends it all by itself
                self.sql.execute("ROLLBACK TO attempt")
                self.sql.execute("RELEASE attempt")
            del self.dataset_changes[count_before:]
            raise
        self.sql.execute("RELEASE attempt")

    @contextmanager
    def decoding(self) -> Iterator[None]:
        """Around the reading of stored data, where any surprise means damage."""
        try:
            yield
        except DECODE_ERRORS as error:
            raise self._damage() from error
        except sqlite3.Error as error:
            raise self._explain(error) from error

    def declare_format(self) -> None:
        """Before a body is written. From then on, an earlier MODEX refuses the archive rather than misread it."""
        self.sql.execute(f"PRAGMA user_version = {FORMAT_VERSION}")

    def check_pages(self, thorough: bool) -> None:
        """SQLite's own check. Unless thorough, it passes over the contents of data sets, which take long to read."""
        quick = [f"quick_check({table})" for table in ("coefficients", "work", "datasets")]
        with self.decoding():
            for check in ["integrity_check"] if thorough else quick:
                if self.sql.execute(f"PRAGMA {check}").fetchall() != [("ok",)]:
                    raise self._damage()

    @contextmanager
    def _transaction(self, writing: bool, create: bool) -> Iterator[Self]:
        try:
            if create:
                self.path.parent.mkdir(parents=True, exist_ok=True)
            elif not self.path.exists():
                raise StorageError(
                    _(
                        "{path} is gone. Connect its drive or put the file back, and try again. "
                        "&MODEX opens another archive.",
                        path=self.path,
                    )
                )
            # The default rollback journal, not WAL: home folders often sit on network drives, where WAL is unsafe.
            connection = sqlite3.connect(self.path.absolute(), timeout=_SECONDS_TO_WAIT, isolation_level=None)
            with closing(connection), closing(self._begin(connection, writing)) as self.sql:
                yield self
                if writing:
                    self.sql.execute("COMMIT")
        except OSError as error:
            if error.errno == errno.ENOSPC:
                raise self._disk_full() from error
            if error.errno in (errno.EACCES, errno.EROFS):
                raise self._read_only() from error
            raise self._unreachable(error.strerror) from error
        except sqlite3.Error as error:
            raise self._explain(error) from error

    def _begin(self, sql: sqlite3.Connection, writing: bool) -> sqlite3.Connection:
        sql.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
        with self.decoding():
            is_blank = not sql.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]
        if is_blank:
            if self.path.stat().st_size > 1:  # on some Mac disks, SQLite begins a file with one byte
                raise self._damage()
            if not writing:  # it is being created, or its creation was cut off. A reader must not write
                sql = sqlite3.connect(":memory:")
            _make_tables(sql)
        if sql.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
            raise self._damage()
        if sql.execute("PRAGMA user_version").fetchone()[0] > FORMAT_VERSION:
            raise StorageError(
                _(
                    "{path} was made by a newer version of MODEX, and is left as it is. "
                    "Upgrade MODEX, or use other initials.",
                    path=self.path,
                )
            )
        if writing:
            sql.execute(_HOLDER)
        return sql

    def _explain(self, error: sqlite3.Error) -> StorageError:
        match getattr(error, "sqlite_errorcode", 0) & 0xFF:
            case sqlite3.SQLITE_FULL:
                return self._disk_full()
            case sqlite3.SQLITE_READONLY:
                return self._read_only()
            case sqlite3.SQLITE_BUSY:
                return StorageError(
                    _("Another program keeps {path} locked. Wait until it is done, and try again.", path=self.path)
                )
            case sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_IOERR:
                return self._fault_of_folder() or self._unreachable(error)
        return self._damage()

    def _fault_of_folder(self) -> StorageError | None:
        """SQLite does not tell why it could not make a file."""
        with suppress(OSError):
            free_bytes = shutil.disk_usage(self.path.parent).free
            if not os.access(self.path.parent, os.W_OK):
                return self._read_only()
            if free_bytes < _FULL_BELOW:
                return self._disk_full()
        return None

    def _disk_full(self) -> StorageError:
        return StorageError(
            _("The disk is full, so {path} was not changed. Free some space, and try again.", path=self.path)
        )

    def _read_only(self) -> StorageError:
        return StorageError(
            _(
                "{path} is read-only. Give yourself the right to write to it and its folder, or set MODEX_HOME to "
                "another folder.",
                path=self.path,
            )
        )

    def _unreachable(self, cause: object) -> StorageError:
        return StorageError(
            _(
                "Cannot use {path}: {cause}. See that its folder can be written to and has room, or set MODEX_HOME to "
                "another.",
                path=self.path,
                cause=cause,
            )
        )

    def _damage(self) -> DamageError:
        return DamageError(
            _(
                "{path} is damaged, or not a MODEX archive. It is left as it is. "
                "Put a backup in its place, or use other initials. See what can be saved with: modex archive check "
                "{initials}",
                path=self.path,
                initials=self.initials,
            )
        )


def _make_tables(sql: sqlite3.Connection) -> None:
    sql.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
    sql.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    for table in _TABLES:
        sql.execute(table)


def _folder() -> Path:
    return data_folder() / "archives"
