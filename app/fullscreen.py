"""The full-screen app."""

from pathlib import Path
from typing import ClassVar

from textual.app import App
from textual.binding import Binding, BindingType

from modex import screens
from modex.core.databanks.databank import Databank
from modex.core.text import Language
from modex.screens.dialogue import DialogueScreen
from modex.sessions.dialogue import Dialogue


class ModexApp(App[None]):
    TITLE = "MODEX"
    CSS_PATH = Path(screens.__file__).with_name("modex.tcss")
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+q,ctrl+c", "quit", "Quit")]

    def __init__(self, databank: Databank, language: Language = "both") -> None:
        super().__init__()
        self.dialogue = Dialogue(databank)
        self._language = language

    def get_default_screen(self) -> DialogueScreen:
        return DialogueScreen(self.dialogue, self._language)
