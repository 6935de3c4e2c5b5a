"""One line's passage through the dialogue: what the macros read and change."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any

from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.model.coefficients import Coefficients, differences
from modex.core.tables.printed import Printout
from modex.core.text import Bilingual, verbatim
from modex.sessions.archive.database import Archive, DatasetChange
from modex.sessions.archive.lock import Lock
from modex.sessions.archive.work import load_work, save_work
from modex.sessions.basis import Basis
from modex.sessions.replies import Message, Output, Tone
from modex.sessions.state import RESTARTABLE, Place, State, Workspace
from modex.sessions.undo import Change, UndoHistory
from modex.sessions.wording.archive import REPLACED


class Refusal(InputError):
    """An answer that changes nothing. Any `InputError` is one; this kind can also show more, or go back."""

    def __init__(self, message: Bilingual, *, then: Printout | None = None, back_to: Place | None = None) -> None:
        super().__init__(message)
        self.then, self.back_to = then, back_to


class NeedsArchive(Exception):
    """A rehearsal has come to an answer that cannot be tried without the archive."""


class Turn:
    """All that a line writes to the archive is one transaction, which ends with `transactions`.

    Without them the turn is a rehearsal, which touches no file.
    """

    def __init__(
        self, state: State, basis: Basis, past: UndoHistory, lock: Lock, transactions: ExitStack | None
    ) -> None:
        self.state = state
        self.what = verbatim("")  # the line or the edit, as undo names it
        self.basis, self.databank = basis, basis.databank
        self.output: list[Output] = []
        self.lock = lock
        self._transactions = transactions
        self._attempt: ExitStack | None = None
        self._archives: dict[str, Archive] = {}  # more than one where the line changes initials
        self._saved = state.work
        self._past, self._start = past, state

    @property
    def place(self) -> Place:
        return self.state.place

    @property
    def work(self) -> Workspace:
        return self.state.work

    @property
    def archive(self) -> Archive:
        archive = self._opened(self.state.initials, create=False)
        self.lock.confirm(archive)
        return archive

    @property
    def assumptions(self) -> Assumptions:
        return Assumptions(self.databank.base_year, self.work.rates, self.work.pins)

    @property
    def coefficients(self) -> Coefficients:
        return self.basis.coefficients | self.work.changes

    @property
    def forecast_years(self) -> range:
        return range(self.databank.base_year + 1, self.state.horizon + 1)

    def say(self, text: Bilingual, tone: Tone = "plain") -> None:
        self.output.append(Message(text, tone))

    def say_replaced(self, name: str) -> None:
        self.say(REPLACED.format(name=name, initials=self.state.initials), "warning")

    def show(self, printout: Printout) -> None:
        self.output.append(printout)

    def change(self, **fields: Any) -> None:
        self.state = replace(self.state, **fields)

    def change_work(self, **fields: Any) -> None:
        self.change(work=replace(self.work, **fields))

    def change_coefficients(self, values: Mapping[str, float]) -> None:
        kept = {name: value for name, value in self.work.changes.items() if name not in values}
        self.change_work(changes=Coefficients(kept) | differences(values, self.basis.coefficients))

    def go(self, step: str, **fields: Any) -> None:
        """On to another prompt, with what has been said so far."""
        self.change(place=replace(self.place, step=step, **fields))

    def begin(self, step: str, subject: str = "") -> None:
        """On to another part of the macro, with nothing said yet."""
        self.change(place=Place(self.place.macro, step, subject))

    def finish(self) -> None:
        """End the macro, and drop its restart point."""
        self.change_work(restarts=self.work.restarts_without(self.place.macro))
        self.change(place=Place(), keeps_old_restart_point=False)

    def mark_restart_point(self) -> None:
        macro = self.place.macro
        if macro in RESTARTABLE:
            point = self.work.restart_point(macro) if self.state.keeps_old_restart_point else self.place
            self.change_work(restarts=(*self.work.restarts_without(macro), point))

    def past_so_far(self) -> UndoHistory:
        """The past, with this turn as its last step if it has changed anything."""
        moves: tuple[DatasetChange, ...] = tuple(move for archive in self._archives.values() for move in archive.moves)
        if not self._start.initials or (self.state == self._start and not moves):
            return self._past
        return self._past.after(Change(self.what, self._start, self.state, moves))

    def start_from(self, past: UndoHistory) -> None:
        """What the turn has done until now is no step of its own."""
        self._past, self._start = past, self.state
        for archive in self._archives.values():
            archive.moves.clear()

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Around one answer. An error takes back all that it has changed, written and said."""
        before, said = (self.state, self._saved, self._past, self._start), len(self.output)
        try:
            with ExitStack() as self._attempt:
                for archive in self._archives.values():
                    self._attempt.enter_context(archive.attempt())
                yield
        except Exception:
            self.state, self._saved, self._past, self._start = before
            del self.output[said:]
            raise
        finally:
            self._attempt = None

    def is_open_elsewhere(self, initials: str) -> bool:
        return self.lock.is_with_another(self._opened(initials, create=True))

    def open_archive(self, initials: str) -> None:
        """Takes it from any other dialogue."""
        self.save()
        archive = self._opened(initials, create=True)
        archive.check_pages(thorough=False)
        self._saved = load_work(archive, self.databank)
        self.lock.take(archive)
        self.change(initials=initials, horizon=0, work=self._saved, wanted="")

    def save(self) -> None:
        if self.work != self._saved:
            save_work(self.archive, self.databank, self.work)
            self._saved = self.work

    def _opened(self, initials: str, create: bool) -> Archive:
        if self._transactions is None:
            raise NeedsArchive
        if initials not in self._archives:
            self._archives[initials] = self._transactions.enter_context(Archive(initials).writing(create))
            if self._attempt:
                self._attempt.enter_context(self._archives[initials].attempt())
        return self._archives[initials]
