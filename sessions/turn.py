"""One line's passage through the dialogue: what the macros read and change."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from typing import Any

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.model.coefficients import Coefficients, differences
from modex.core.tables.printed import Printout
from modex.core.text import Text, verbatim
from modex.sessions.archive.database import Archive, Move
from modex.sessions.archive.work import load_work, save_work
from modex.sessions.replies import Message, Output, Tone
from modex.sessions.state import RESTARTABLE, Place, State, Work
from modex.sessions.undo import Change, Past


class Refusal(InputError):
    """An answer that changes nothing. Any `InputError` is one; this kind can also show more, or go back."""

    def __init__(self, message: Text, *, then: Printout | None = None, back_to: Place | None = None) -> None:
        super().__init__(message)
        self.then, self.back_to = then, back_to


class NeedsArchive(Exception):
    """A rehearsal has come to an answer that cannot be tried without the archive."""


class Turn:
    """All that a line writes to the archive is one transaction, which ends with `transactions`.

    Without them the turn is a rehearsal, which touches no file.
    """

    def __init__(self, state: State, databank: Databank, past: Past, transactions: ExitStack | None) -> None:
        self.state = state
        self.what = verbatim("")  # the line or the edit, as undo names it
        self.databank = databank
        self.output: list[Output] = []
        self._transactions = transactions
        self._archive: Archive | None = None
        self._saved = state.work
        self._past, self._start = past, state

    @property
    def place(self) -> Place:
        return self.state.place

    @property
    def work(self) -> Work:
        return self.state.work

    @property
    def archive(self) -> Archive:
        if self._transactions is None:
            raise NeedsArchive
        if self._archive is None:
            self._archive = self._transactions.enter_context(Archive(self.state.initials).writing())
        return self._archive

    @property
    def assumptions(self) -> Assumptions:
        return Assumptions(self.databank.base_year, self.work.rates)

    @property
    def coefficients(self) -> Coefficients:
        return self.databank.coefficients | self.work.changes

    @property
    def forecast_years(self) -> range:
        return range(self.databank.base_year + 1, self.state.horizon + 1)

    def say(self, text: Text, tone: Tone = "plain") -> None:
        self.output.append(Message(text, tone))

    def show(self, printout: Printout) -> None:
        self.output.append(printout)

    def change(self, **fields: Any) -> None:
        self.state = replace(self.state, **fields)

    def change_work(self, **fields: Any) -> None:
        self.change(work=replace(self.work, **fields))

    def change_coefficients(self, values: Mapping[str, float]) -> None:
        kept = {name: value for name, value in self.work.changes.items() if name not in values}
        self.change_work(changes=Coefficients(kept) | differences(values, self.databank.coefficients))

    def go(self, step: str, **fields: Any) -> None:
        """On to another prompt, with what has been said so far."""
        self.change(place=replace(self.place, step=step, **fields))

    def begin(self, step: str, subject: str = "") -> None:
        """On to another part of the macro, with nothing said yet."""
        self.change(place=Place(self.place.macro, step, subject))

    def finish(self) -> None:
        """End the macro, and drop its restart point."""
        self.change_work(restarts=self.work.restarts_without(self.place.macro))
        self.change(place=Place(), holding=False)

    def mark_restart_point(self) -> None:
        macro = self.place.macro
        if macro in RESTARTABLE:
            point = self.work.restart_point(macro) if self.state.holding else self.place
            self.change_work(restarts=(*self.work.restarts_without(macro), point))

    def past_so_far(self) -> Past:
        """The past, with this turn as its last step if it has changed anything."""
        moves: tuple[Move, ...] = tuple(self._archive.moves) if self._archive else ()
        if not self._start.initials or (self.state == self._start and not moves):
            return self._past
        return self._past.after(Change(self.what, self._start, self.state, moves))

    def start_from(self, past: Past) -> None:
        """What the turn has done until now is no step of its own."""
        self._past, self._start = past, self.state
        if self._archive:
            self._archive.moves.clear()

    def open_archive(self, initials: str) -> None:
        if self._transactions is None:
            raise NeedsArchive
        self.save()
        self._transactions.close()
        self._archive = None
        self.change(initials=initials, horizon=0)
        self._saved = load_work(self.archive, self.databank)
        self.change(work=self._saved)

    def save(self) -> None:
        if self.work != self._saved:
            save_work(self.archive, self.databank, self.work)
            self._saved = self.work
