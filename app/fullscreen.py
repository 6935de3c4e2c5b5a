"""The full-screen app."""

import gc
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from rich.segment import Segment
from rich.style import Style
from textual.app import SystemCommand
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.command import CommandPalette
from textual.filter import LineFilter
from textual.screen import Screen

from modex import screens
from modex.app.keys_in_order import KeysInOrder
from modex.app.settings import remember_theme, remembered_theme
from modex.core.databanks.databank import Databank
from modex.core.model.versions import ModelVersion
from modex.core.text import Language, _
from modex.screens.desk import Desk
from modex.screens.dialogue import DialoguePage
from modex.screens.page import Page
from modex.screens.wording import ACTIONS
from modex.sessions.dialogue import Dialogue
from modex.sessions.wording.troll import COMMANDS


class _WithStyle(LineFilter):
    """Textual's filter for NO_COLOR fails on a segment without a style, and the plot widget makes such."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [segment if segment.style else Segment(segment.text, Style.null()) for segment in segments]


_WITH_STYLE = _WithStyle()


class ModexApp(KeysInOrder):
    TITLE = "MODEX"
    CSS_PATH = Path(screens.__file__).with_name("modex.tcss")
    # Not with priority, as Textual has it: the grid must get to save a half-typed cell.
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c,ctrl+q", "quit", show=False)]

    def __init__(self, databank: Databank, language: Language = "both", model: ModelVersion | None = None) -> None:
        super().__init__()
        self.dialogue = Dialogue(databank, model=model)
        self._desk = Desk(self.dialogue, language)
        if (theme := remembered_theme()) in self.available_themes:
            self.theme = theme

    def get_default_screen(self) -> DialoguePage:
        return DialoguePage(self._desk)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [_WITH_STYLE, *super().get_line_filters()] if self.no_color else super().get_line_filters()

    def on_ready(self) -> None:
        gc.enable()

    def on_unmount(self) -> None:
        self.dialogue.close()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if not isinstance(screen, Page):
            return
        show = self._desk.show
        for action in screen.actions:
            if action != "palette":
                __, name, meaning = ACTIONS[action]
                yield SystemCommand(show(name), show(meaning), partial(screen.run_action, action))
        for line, label in COMMANDS.items():
            if line.startswith("&") and line[1:].lower() not in ACTIONS:
                yield SystemCommand(line, self._desk.briefly(label), partial(screen.action_answer, line))

    def action_command_palette(self) -> None:
        if isinstance(self.screen, Page):
            self.push_screen(CommandPalette(placeholder=self._desk.show(_("Search the commands ..."))))

    def action_toggle_dark(self) -> None:
        super().action_toggle_dark()
        remember_theme(self.theme)
