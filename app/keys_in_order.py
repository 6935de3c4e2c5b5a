"""Hands keys to a Textual app one at a time, and the same from every terminal."""

import asyncio
from collections import deque
from contextlib import suppress

from textual import events
from textual.message_pump import MessagePump
from textual.widgets import Input

from modex.app.on_a_terminal import OnATerminal

_PATIENCE = 2.0  # seconds. A widget that is being removed never answers

# The kitty protocol reports these when pressed alone, and other terminals never do.
_MODIFIERS = ("_shift", "_control", "_alt", "_super", "_hyper", "_meta", "_lock")
# It also tells that Shift is still down, as it often is after the ; of a Norwegian keyboard.
_SAME_KEYS = {"shift+enter": "enter", "shift+backspace": "backspace", "shift+escape": "escape", "ctrl+j": "enter"}


class KeysInOrder(OnATerminal):
    """Textual sends each key on at once, so in a burst the keys after F3 would reach the screen before it.

    Here a key waits until the one before has had all its effects.
    """

    def __init__(self) -> None:
        super().__init__()
        self._waiting: deque[events.Key | events.Paste] = deque()
        self._last_key = ""

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        if isinstance(event, events.Paste):
            event = events.Paste(_with_single_line_ends(event.text))
        elif self._means_nothing(event):
            return
        elif event.key in _SAME_KEYS:
            event = events.Key(_SAME_KEYS[event.key], None)
        self._waiting.append(event)
        if len(self._waiting) == 1:
            self.run_worker(self._hand_over(), group="keys")

    def meaning_of(self, key: events.Key) -> events.Key | None:
        """The key to hand over when its turn has come, if any."""
        return key

    def _means_nothing(self, event: events.Key) -> bool:
        ends_cr_lf = self._last_key == "enter" and event.character == "\n"
        self._last_key = event.key
        return ends_cr_lf or event.key.endswith(_MODIFIERS)

    async def _hand_over(self) -> None:
        if self.screen_stack and self.focused is None:  # the screen may have yet to give out its focus
            await self._wait_for_effects()
        while self._waiting and self.screen_stack and not self.is_ending:
            typed = self._waiting[0]
            event = self.meaning_of(typed) if isinstance(typed, events.Key) else typed
            if event is not None:
                self.call_later(super().on_event, event)
                if not self._is_letter_in_field(event):
                    await self._wait_for_effects()
            self._waiting.popleft()

    def _is_letter_in_field(self, event: events.Key | events.Paste) -> bool:
        """It has no other effect, and the field's own queue keeps the order."""
        return isinstance(event, events.Key) and event.is_printable and isinstance(self.focused, Input)

    async def _wait_for_effects(self) -> None:
        """If a key moves the focus, the new one must be ready too."""
        while self.screen_stack:
            screen = self.screen
            focus = self.focused
            path_up = (focus or screen).ancestors_with_self
            # The key bubbles from the focus up to the app, and then so does any message that it gave rise to.
            for pump in (self, *path_up, *path_up):
                await _wait_for_queue(pump)
            if self.screen_stack and self.screen is screen and self.focused is focus:
                return


def _with_single_line_ends(pasted: str) -> str:
    """A terminal that turns each LF into CR, as tmux does, leaves CR CR where a spreadsheet had CR LF."""
    single = pasted.replace("\r\r", "\n")
    return single if pasted.endswith("\r\r") and "\r" not in single else pasted


async def _wait_for_queue(pump: MessagePump) -> None:
    """For the messages that it has been sent so far."""
    reached = asyncio.Event()
    if pump.call_later(reached.set):
        with suppress(TimeoutError):
            await asyncio.wait_for(reached.wait(), _PATIENCE)
