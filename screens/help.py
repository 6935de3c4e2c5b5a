"""F1: what the question or the screen means, and its keys."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Static

from modex.core.text import Bilingual, _
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.screens.widgets.footer import key_name


class Help(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [("escape,f1,enter", "dismiss")]

    def __init__(self, desk: Desk, explanation: list[Bilingual], actions: list[str]) -> None:
        super().__init__()
        self._desk, self._explanation, self._actions = desk, explanation, actions

    def compose(self) -> ComposeResult:
        show = self._desk.show
        with VerticalScroll(classes="box") as box:
            box.border_subtitle = show(_("Esc closes"))
            for text in self._explanation:
                yield Static(Content(show(text)), classes="title" if text is self._explanation[0] else "paragraph")
            yield Static(Content(show(_("Keys"))), classes="title")
            yield Static(Content("\n").join(map(self._key, self._actions)))

    def on_click(self) -> None:
        self.dismiss()

    def _key(self, action: str) -> Content:
        return Content.assemble(
            (f"{key_name(action):8}", "bold $text-accent"), self._desk.show(say.ACTIONS[action].meaning)
        )
