"""One line's passage through the dialogue: the state that the macros change, and what they say."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, ModexError, StorageError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.result import Result
from modex.core.model.coefficients import Coefficients, differences, is_capacity_idle
from modex.core.text import Bilingual, _
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import replacement_notice
from modex.sessions.archive.transaction import Transaction
from modex.sessions.places import RESTARTABLE, ModexPlace, Place, TrollPlace
from modex.sessions.replies import ChoiceList, Message, Output, Tone
from modex.sessions.state import Basis, State, Workspace
from modex.sessions.undo import UndoHistory, UndoRecorder

SomePlace = TypeVar("SomePlace", bound=Place)


class Refusal(InputError):
    """An answer that changes nothing. Any `InputError` is one; this kind can also list the choices, or go back."""

    def __init__(self, message: Bilingual, *, then: ChoiceList | None = None, back_to: Place | None = None) -> None:
        super().__init__(message)
        self.then = then
        self.back_to = back_to


@contextmanager
def on_failure_back_to(place: Place) -> Iterator[None]:
    """For a fault that only an earlier answer can mend."""
    try:
        yield
    except StorageError:
        raise
    except ModexError as error:
        raise Refusal(error.text, back_to=place) from error


@dataclass
class Turn:
    state: State
    transaction: Transaction
    recorder: UndoRecorder
    is_interactive: bool  # someone is there to answer a question that a script would not expect
    is_in_app: bool
    may_return: bool = False  # initials lead to the databank that they last used
    output: list[Output] = field(default_factory=list)
    update_from: tuple[Path, ...] | None = None  # the files of an &UPDATE, which follows the turn
    solved: Result | None = None  # what SIMULER has stored, for an interface that shows it at once

    @property
    def basis(self) -> Basis:
        return self.transaction.basis

    @property
    def databank(self) -> Databank:
        return self.basis.databank

    @property
    def work(self) -> Workspace:
        return self.state.work

    @property
    def archive(self) -> Archive:
        return self.transaction.archive(self.state.initials)

    @property
    def assumptions(self) -> Assumptions:
        return self.work.assumptions(self.databank.base_year)

    @property
    def coefficients(self) -> Coefficients:
        return self.basis.coefficients | self.work.changes

    @property
    def is_capacity_idle(self) -> bool:
        return not self.basis.model and is_capacity_idle(self.coefficients, self.basis.edition)

    @property
    def forecast_years(self) -> range:
        return range(self.databank.base_year + 1, self.state.horizon + 1)

    def say(self, text: Bilingual, tone: Tone = "plain") -> None:
        self.output.append(Message(text, tone))

    def say_replaced(self, name: str) -> None:
        self.say(replacement_notice(self.state.initials, name), "warning")

    def show(self, *output: Output) -> None:
        self.output += output

    def change(self, **fields: Any) -> None:
        self.state = replace(self.state, **fields)

    def change_work(self, **fields: Any) -> None:
        self.change(work=replace(self.work, **fields))

    def change_coefficients(self, values: Mapping[str, float]) -> None:
        others = {name: value for name, value in self.work.changes.items() if name not in values}
        self.change_work(changes=Coefficients(others) | differences(values, self.basis.coefficients))

    def place(self, kind: type[SomePlace]) -> SomePlace:
        """The running macro's place, as the type that the macro knows it to have."""
        if not isinstance(self.state.place, kind):
            raise TypeError(f"{self.state.place.macro} has no {kind.__name__}")
        return self.state.place

    def go(self, step: str) -> None:
        """On to another prompt of the macro, with what has been said so far."""
        self.go_to(replace(self.state.place, step=step))

    def go_to(self, place: Place) -> None:
        self.change(place=place)

    def change_places(self, change: Callable[[Place], Place]) -> None:
        """Both of the macro that is running, and of those that wait to be restarted."""
        self.change_work(restarts=tuple(map(change, self.work.restarts)))
        self.go_to(change(self.state.place))

    def move_to(self, databank: Databank) -> None:
        """Rates count from a base year, so the work is left as it is, and the archive has to be opened anew."""
        model = self.basis.model
        if model and model.edition.name != databank.edition:
            raise Refusal(
                _(
                    "Your model {model} has other equations than the databank {name}.",
                    model=model.name,
                    name=databank.name,
                )
            )
        self.transaction.save(self.state)
        self.transaction.move_to(self.basis._replace(databank=databank))
        self.state = State(ModexPlace(), pending=self.state.pending)
        self.recorder = self.recorder.start_again(UndoHistory(), self.state)
        self.may_return = False

    def finish(self) -> None:
        """End the macro, and drop its restart point."""
        self.change_work(restarts=self.work.restarts_without(self.state.place.macro))
        self.change(place=TrollPlace(), keeps_old_restart_point=False)

    def mark_restart_point(self) -> None:
        macro = self.state.place.macro
        if macro in RESTARTABLE:
            point = self.work.restart_point(macro) if self.state.keeps_old_restart_point else self.state.place
            self.change_work(restarts=(*self.work.restarts_without(macro), point))

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Around one answer. An error takes back all that it has changed, written and said."""
        before = replace(self, output=list(self.output))
        try:
            with self.transaction.attempt():
                yield
        except Exception:
            self.state = before.state
            self.recorder = before.recorder
            self.output = before.output
            raise
