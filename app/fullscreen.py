"""The full-screen app."""

import gc
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.app import SystemCommand
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.command import CommandPalette
from textual.filter import LineFilter
from textual.screen import Screen

from modex import screens
from modex.app.keys_in_order import KeysInOrder
from modex.app.settings import remember, remembered
from modex.core.databanks.databank import Databank
from modex.core.model.versions import ModelVersion
from modex.core.text import Language, _
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.dialogue import DialogueScreen
from modex.screens.first_prompt import typed_initials
from modex.screens.navigation import ask_to_keep, open_tab
from modex.screens.shortcuts import F_KEYS, GO_KEY, PALETTE
from modex.sessions.dialogue import Dialogue
from modex.sessions.macros.troll import COMMAND_MARK
from modex.sessions.wording.troll import COMMANDS

_COMMANDS_WITH_KEYS = ("&EXAMPLE", "&RESUME", "&UNDO", "&REDO")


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

    def __init__(
        self,
        databank: Databank,
        language: Language = "both",
        model: ModelVersion | None = None,
        returns_to_last_databank: bool = False,
    ) -> None:
        super().__init__()
        self.language = language
        self.dialogue = Dialogue(databank, model=model, in_app=True, returns_to_last_databank=returns_to_last_databank)
        last_initials = typed_initials(remembered("initials"))
        self.context = AppContext(self.dialogue, language, last_initials, partial(remember, "initials"))
        self._awaits_digit = False  # after Ctrl-G
        theme = remembered("theme")
        if theme in self.available_themes:
            self.theme = theme

    def get_default_screen(self) -> DialogueScreen:
        return DialogueScreen(self.context)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [_WITH_STYLE, *super().get_line_filters()] if self.no_color else super().get_line_filters()

    def is_screen_installed(self, screen: Screen[Any] | str) -> bool:
        """Textual removes any other screen when it is left."""
        return screen in self.context.kept_screens.values() or super().is_screen_installed(screen)

    def meaning_of(self, key: events.Key) -> events.Key | None:
        """Ctrl-G and a digit is that F-key. Any other key after Ctrl-G only calls it off."""
        awaited_digit = self._awaits_digit
        self._await_digit(key.key == GO_KEY)
        if awaited_digit and key.key in F_KEYS:
            return events.Key(F_KEYS[key.key], None)
        return None if awaited_digit or self._awaits_digit else key

    def on_mouse_down(self) -> None:
        self._await_digit(False)

    def on_ready(self) -> None:
        gc.enable()  # it has been off, to bring the first prompt sooner

    def on_unmount(self) -> None:
        self.dialogue.close()

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        if not isinstance(screen, ModexScreen):
            return
        context = self.context
        for shortcut in screen.available_shortcuts():
            if shortcut is not PALETTE:
                run = partial(screen.run_action, shortcut.action)
                yield SystemCommand(context.show(shortcut.label), context.show(shortcut.help), run)
        for line, label in COMMANDS.items():
            if line.startswith(COMMAND_MARK) and line not in _COMMANDS_WITH_KEYS:
                yield SystemCommand(line, context.in_one_language(label), partial(screen.action_answer, line))

    def action_open(self, name: str) -> None:
        screen = self.screen
        if isinstance(screen, ModexScreen):
            with screen.reporting_errors():
                open_tab(screen, name)

    def action_keep(self) -> None:
        screen = self.screen
        if isinstance(screen, ModexScreen):
            with screen.reporting_errors():
                ask_to_keep(screen)

    def action_command_palette(self) -> None:
        if isinstance(self.screen, ModexScreen):
            self.push_screen(CommandPalette(placeholder=self.context.show(_("Search the commands ..."))))

    def action_toggle_dark(self) -> None:
        super().action_toggle_dark()
        remember("theme", self.theme)

    def _await_digit(self, is_awaited: bool) -> None:
        if is_awaited != self._awaits_digit and isinstance(self.screen, ModexScreen):
            self.screen.show_destinations(is_awaited)
        self._awaits_digit = is_awaited
