"""What the screens share: the dialogue, the language, and the record of what has been said."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from textual.content import Content
from textual.screen import Screen

from modex.core.errors import StorageError
from modex.core.forecast.assumptions import Assumptions
from modex.core.text import Bilingual, Language, printable
from modex.screens.headline import first_years_table
from modex.screens.shortcuts import Shortcut
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, list_entries, newest_results
from modex.sessions.dialogue import Dialogue
from modex.sessions.macros.example import EXAMPLE_NAME
from modex.sessions.reference import Reference, ReferenceChoice
from modex.sessions.replies import Job, Message, Output, Reply
from modex.sessions.state import State
from modex.sessions.turn import Turn


class Exchange(NamedTuple):
    prompt: Bilingual
    answer: str


@dataclass
class AppContext:
    dialogue: Dialogue
    language: Language
    last_initials: str
    remember_initials: Callable[[str], None]
    pending_output: list[Exchange | Output] = field(default_factory=list)  # what the transcript has yet to show
    pending_job: Job | None = None  # what the dialogue's screen has yet to run
    kept_screens: dict[Shortcut, Screen[None]] = field(default_factory=dict)  # each tab's, as it was left
    reference_choice: ReferenceChoice = field(default_factory=ReferenceChoice)

    @property
    def state(self) -> State:
        return self.dialogue.state

    @property
    def forecast_years(self) -> range:
        return range(self.dialogue.databank.base_year + 1, self.state.horizon + 1)

    @property
    def assumptions(self) -> Assumptions:
        return self.state.work.assumptions(self.dialogue.databank.base_year)

    @property
    def reference(self) -> Reference | None:
        """What the grid and the live forecast show the change from."""
        return self.reference_choice.reference(self.dialogue)

    def show(self, text: Bilingual) -> str:
        return printable(text.show(self.language))

    def in_one_language(self, text: Bilingual) -> str:
        """For where there is no room for two."""
        return printable(text.no if self.language == "no" else text.en)

    def content(self, text: Bilingual, style: str = "") -> Content:
        """For a widget, which would read a plain string as markup."""
        return Content.styled(self.show(text), style) if style else Content(self.show(text))

    def answer(self, line: str) -> Reply:
        self.pending_output.append(Exchange(self.dialogue.prompt.label, line))
        return self.take(self.dialogue.answer(line))

    def begin(self, way_in: Callable[[Turn], None]) -> Reply:
        return self.take(self.dialogue.begin(way_in))

    def take(self, reply: Reply) -> Reply:
        """Pass its output and its job on to the dialogue's screen."""
        self.pending_output += reply.output
        if reply.solved and all(isinstance(output, Message) for output in reply.output):
            self.pending_output.append(first_years_table(reply.solved, self.language))
        self.pending_job = reply.job
        initials = self.state.initials
        if initials not in ("", EXAMPLE_NAME, self.last_initials):
            self.last_initials = initials
            self.remember_initials(initials)
        return reply

    def edit(self, what: Bilingual, change: Callable[[Turn], None]) -> Reply:
        """`what` is the name that undo gives the change."""
        reply = self.dialogue.edit(what, change)
        if not reply.refusal:
            self.pending_output += reply.output
        return reply

    def newest_result_number(self) -> int:
        """0 if there is none, or if the archive cannot be read, which the screen that reads it will tell of."""
        if self.state.initials:
            with suppress(StorageError), Archive(self.state.initials).reading() as archive:
                return max((result.id for result in newest_results(archive, 1)), default=0)
        return 0

    def datasets(self, removed: bool = False) -> list[StoredDataset]:
        """The archive's data sets, newest first."""
        if not self.state.initials:
            return []
        with Archive(self.state.initials).reading() as archive:
            return list_entries(archive, removed)[::-1]
