"""Where answers are typed."""

from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.widgets import Input

from modex.core.text import printable

_EDITING = {key: binding.action for binding in Binding.make_bindings(Input.BINDINGS) for key in binding.key.split(",")}


class AnswerLine(Input):
    @dataclass
    class Answered(Message):
        lines: list[str]

    BINDINGS: ClassVar[list[BindingType]] = []

    def __init__(self) -> None:
        super().__init__(compact=True, select_on_focus=False)
        self.cursor_blink = False

    def put(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)

    async def on_key(self, event: events.Key) -> None:
        """Edit at once. Through bindings, keys typed in a burst would overtake the Enter before them."""
        if event.key in ("enter", "ctrl+j"):
            self._answer([self.value])
        elif event.key in _EDITING and event.key != "ctrl+c":
            await self.run_action(_EDITING[event.key])
        else:
            return
        event.stop()
        event.prevent_default()

    def on_paste(self, event: events.Paste) -> None:
        """Whole lines are answers. A single line stays in the field, as if it were typed."""
        event.stop()
        event.prevent_default()
        lines = [printable(line.replace("\t", " ")) for line in event.text.splitlines()]
        if len(lines) > 1:
            self._answer([self.value + lines[0], *lines[1:]])
        elif lines:
            self.replace(lines[0], *self.selection)

    def _answer(self, lines: list[str]) -> None:
        self.put("")
        self.post_message(self.Answered(lines))
