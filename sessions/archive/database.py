"""The SQLite file of one set of initials: its tables and its transactions."""

import sqlite3
import time
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from pathlib import Path
from typing import NamedTuple, Self

from modex.core.errors import StorageError
from modex.core.files.atomic_write import make_folder
from modex.core.names import checked_file_name, data_folder
from modex.core.text import _
from modex.sessions.archive import faults
from modex.sessions.archive.waiting import announce_wait

FORMAT_VERSION = 2

_APPLICATION_ID = 0x4D4F4458  # "MODX"
_PREFIX = "archive-"  # keeps initials such as NUL from meaning a device on Windows
_SECONDS_TO_WAIT = 30
_SECONDS_IN_A_TRY = 0.1
_SECONDS_BEFORE_NOTICE = 0.5
_WAITING = _("Another program has locked the archive {initials}. Waiting up to {seconds} s; Ctrl-C quits.")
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
_NOTES = "CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY REFERENCES datasets, note TEXT NOT NULL)"

# What Python raises where stored data is not what was written.
DECODE_ERRORS = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


class Listing(NamedTuple):
    """What can be changed about a stored data set."""

    name: str
    removed: str | None  # when
    note: str


class DatasetChange(NamedTuple):
    """Undo runs it backwards."""

    number: int
    before: Listing
    after: Listing

    def backwards(self) -> "DatasetChange":
        return DatasetChange(self.number, self.after, self.before)


def archived_initials() -> list[str]:
    try:
        paths = list(_folder().iterdir())  # glob would take a folder that cannot be read for an empty one
    except FileNotFoundError:
        return []
    except OSError as error:
        raise faults.unreachable(_folder(), error.strerror) from error
    names = [path.stem.removeprefix(_PREFIX) for path in paths if path.match(f"{_PREFIX}*.sqlite")]
    return sorted(unicodedata.normalize("NFC", name) for name in names)  # some Mac disks store Å as A and a ring


class Archive:
    """`sql` is open inside `reading` and `writing` only, so nothing is held between answers."""

    sql: sqlite3.Connection

    def __init__(self, initials: str, is_patient: bool = True) -> None:
        self.initials = initials
        self._is_patient = is_patient  # it waits while another program has the file locked
        self.path = _folder() / f"{_PREFIX}{checked_file_name(initials)}.sqlite"
        self.dataset_changes: list[DatasetChange] = []
        self._is_draft = False
        self._has_been_read_through = False
        self._closed_last = ExitStack()  # closing any handle on the file would drop the locks that SQLite has on it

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
            self._is_draft = True
            try:
                yield self
            finally:
                self._is_draft = False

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

    def has_notes(self) -> bool:
        """Their table comes with the first of them."""
        return bool(self.sql.execute("SELECT 1 FROM sqlite_master WHERE name = 'notes'").fetchone())

    def write_note(self, number: int, note: str) -> None:
        self.declare_format()
        self.sql.execute(_NOTES)
        self.sql.execute("REPLACE INTO notes VALUES (?, ?)", (number, note))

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
                make_folder(self.path.parent)
            elif not self.path.exists():
                raise StorageError(
                    _(
                        "{path} is gone. Connect its drive or put the file back, and try again. "
                        "&MODEX opens another archive.",
                        path=self.path,
                    )
                )
            # The default rollback journal, not WAL: home folders often sit on network drives, where WAL is unsafe.
            connection = sqlite3.connect(self.path.absolute(), timeout=_SECONDS_IN_A_TRY, isolation_level=None)
            with closing(connection), closing(self._begin(connection, writing)) as self.sql:
                yield self
                if writing:
                    self._wait_and_execute(self.sql, "COMMIT")
        except OSError as error:
            raise faults.system_fault(self.path, error) from error
        except sqlite3.Error as error:
            raise self._explain(error) from error
        finally:
            self._closed_last.close()

    def _begin(self, sql: sqlite3.Connection, writing: bool) -> sqlite3.Connection:
        with self.decoding():
            # A commit is the journal's deletion. Only EXTRA syncs that, and on macOS only fullfsync reaches the disk.
            sql.execute("PRAGMA fullfsync = ON")
            self._wait_and_execute(sql, "PRAGMA synchronous = EXTRA")
            self._wait_and_execute(sql, "BEGIN IMMEDIATE" if writing else "BEGIN")
            self._wait_and_execute(sql, "PRAGMA schema_version")  # a reader takes its lock at its first read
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

    def _wait_and_execute(self, sql: sqlite3.Connection, statement: str) -> None:
        """In short tries, since SQLite is deaf to Ctrl-C while it waits for a lock."""
        started = time.monotonic()
        notice = None
        while True:
            try:
                sql.execute(statement)
                return
            except sqlite3.Error as error:
                seconds = time.monotonic() - started
                if not faults.is_busy(error) or seconds > _SECONDS_TO_WAIT or not self._is_patient:
                    raise
            if notice is None and seconds > _SECONDS_BEFORE_NOTICE:
                if faults.lacks_locks(self.path):
                    raise StorageError(faults.NO_LOCKS.format(path=self.path))
                notice = _WAITING.format(initials=self.initials, seconds=_SECONDS_TO_WAIT)
            announce_wait(notice)

    def _explain(self, error: sqlite3.Error) -> StorageError:
        return self._damage() if faults.blames_contents(error) else faults.drive_fault(self.path, error)

    def _damage(self) -> StorageError:
        """SQLite also calls a page corrupt that the drive failed to read, so the file is first read through."""
        if self._has_been_read_through or self._is_draft:
            return faults.damage(self.path, self.initials)
        try:
            file = self._closed_last.enter_context(self.path.open("rb"))
            while file.read(1_000_000):
                pass
        except OSError as error:
            return faults.system_fault(self.path, error)
        self._has_been_read_through = True
        return faults.damage(self.path, self.initials)


def _make_tables(sql: sqlite3.Connection) -> None:
    sql.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
    sql.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
    for table in _TABLES:
        sql.execute(table)


def _folder() -> Path:
    return data_folder() / "archives"
