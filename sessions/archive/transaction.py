"""All that one line of a dialogue reads from and writes to archives. It is stored whole, or not at all."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from modex.sessions.archive.database import Archive, DatasetChange
from modex.sessions.archive.lock import Lock
from modex.sessions.archive.work import WorkKey, last_used, load_work, save_work
from modex.sessions.state import Basis, State, Workspace


class NeedsArchive(Exception):
    """A rehearsal has come to an answer that cannot be tried without the archive."""


class Transaction(ExitStack):
    """An archive is opened when it is first needed, and committed at the end of the `with` block.

    A rehearsal touches no file.
    """

    def __init__(self, basis: Basis, lock: Lock, saved_work: Workspace, is_rehearsal: bool = False) -> None:
        super().__init__()
        self.basis = basis
        self._lock = lock
        self._saved_work = saved_work
        self._is_rehearsal = is_rehearsal
        self._archives: dict[str, Archive] = {}  # more than one where the line changes initials
        self._savepoints: ExitStack | None = None

    def archive(self, initials: str) -> Archive:
        """Refused unless this dialogue holds it."""
        archive = self._open(initials, create=False)
        self._lock.confirm(archive)
        return archive

    def is_open_elsewhere(self, initials: str) -> bool:
        return self._lock.is_with_another(self._open(initials, create=True))

    def last_used(self, initials: str) -> WorkKey | None:
        return last_used(self._open(initials, create=True))

    def move_to(self, basis: Basis) -> None:
        """Work is saved under its databank, so there is none until an archive is taken."""
        self.basis = basis
        self._saved_work = Workspace()

    def take_archive(self, initials: str) -> Workspace:
        """Take it from any other dialogue, and give its work."""
        archive = self._open(initials, create=True)
        archive.check_pages(thorough=False)
        self._saved_work = load_work(archive, self.basis)
        self._lock.take(archive)
        return self._saved_work

    def save(self, state: State) -> None:
        if state.work != self._saved_work:
            save_work(self.archive(state.initials), self.basis.databank, state.work)
            self._saved_work = state.work

    def dataset_changes(self, initials: str) -> tuple[DatasetChange, ...]:
        return tuple(self._archives[initials].dataset_changes) if initials in self._archives else ()

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Around one answer. An error takes back all that it has written."""
        basis = self.basis
        saved_work = self._saved_work
        try:
            with ExitStack() as self._savepoints:
                for archive in self._archives.values():
                    self._savepoints.enter_context(archive.attempt())
                yield
        except Exception:
            self.basis = basis
            self._saved_work = saved_work
            raise
        finally:
            self._savepoints = None

    def _open(self, initials: str, create: bool) -> Archive:
        if self._is_rehearsal:
            raise NeedsArchive
        if initials not in self._archives:
            archive = self.enter_context(Archive(initials).writing(create))
            self._archives[initials] = archive
            if self._savepoints:
                self._savepoints.enter_context(archive.attempt())
        return self._archives[initials]
