"""What the screens share: the dialogue, the language, and the record of what has been said."""

from collections.abc import Callable
from dataclasses import dataclass, field

from modex.core.text import Bilingual, Language, printable
from modex.screens.widgets.transcript import Exchange
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, list_entries
from modex.sessions.dialogue import Dialogue
from modex.sessions.replies import Output, Reply
from modex.sessions.state import State
from modex.sessions.turn import Turn


@dataclass
class Desk:
    dialogue: Dialogue
    language: Language
    unseen: list[Exchange | Output] = field(default_factory=list)  # what the transcript has yet to show

    @property
    def state(self) -> State:
        return self.dialogue.state

    @property
    def forecast_years(self) -> range:
        return range(self.dialogue.databank.base_year + 1, self.state.horizon + 1)

    def show(self, text: Bilingual) -> str:
        return printable(text.show(self.language))

    def briefly(self, text: Bilingual) -> str:
        """In one language, where there is no room for two."""
        return printable(text.no if self.language == "no" else text.en)

    def answer(self, line: str) -> Reply:
        self.unseen.append(Exchange(self.dialogue.prompt.label, line))
        return self._recorded(self.dialogue.answer(line))

    def edit(self, what: Bilingual, action: Callable[[Turn], None]) -> Reply:
        reply = self.dialogue.edit(what, action)
        return reply if reply.refusal else self._recorded(reply)

    def entries(self, removed: bool = False) -> list[StoredDataset]:
        """The archive's data sets, newest first."""
        if not self.state.initials:
            return []
        with Archive(self.state.initials).reading() as archive:
            return list_entries(archive, removed)[::-1]

    def _recorded(self, reply: Reply) -> Reply:
        self.unseen += reply.output
        return reply
