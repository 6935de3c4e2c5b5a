"""The window that explains the question or the screen, and lists every key."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Static

from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut


class HelpWindow(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,f1,enter", "dismiss")]

    def __init__(self, context: AppContext, explanation: list[Bilingual], shortcuts: list[Shortcut]) -> None:
        super().__init__()
        self.context = context
        self._explanation = explanation
        self._shortcuts = shortcuts

    def compose(self) -> ComposeResult:
        title, *paragraphs = self._explanation
        with VerticalScroll(classes="box") as box:
            box.border_subtitle = self.context.show(_("↓ scrolls, and Esc closes"))
            yield Static(self.context.content(title), classes="title")
            for paragraph in paragraphs:
                yield Static(self.context.content(paragraph), classes="paragraph")
            yield Static(self.context.content(_("Keys")), classes="title")
            yield Static(Content("\n").join(map(self._describe, self._shortcuts)))

    def on_click(self) -> None:
        self.dismiss()

    def _describe(self, shortcut: Shortcut) -> Content:
        keys = f"{shortcut.key_name}, F{shortcut.digit}" if shortcut.digit else shortcut.key_name
        return Content.assemble((f"{keys:14}", "bold $text-accent"), self.context.show(shortcut.help))
