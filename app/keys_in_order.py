"""Hands keys to a Textual app one at a time."""

import asyncio
from collections import deque
from contextlib import suppress

from textual import events
from textual.app import App
from textual.message_pump import MessagePump
from textual.widgets import Input

_PATIENCE = 2.0  # seconds. A widget that is being removed never answers


class KeysInOrder(App[None]):
    """Textual sends each key on at once, so in a burst the keys after F3 would reach the screen before it.

    Here a key waits until the one before has had all its effects.
    """

    def __init__(self) -> None:
        super().__init__()
        self._waiting: deque[events.Key | events.Paste] = deque()

    async def on_event(self, event: events.Event) -> None:
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        self._waiting.append(event)
        if len(self._waiting) == 1:
            self.run_worker(self._hand_over(), group="keys")

    async def _hand_over(self) -> None:
        if self.screen_stack and self.focused is None:  # the screen may have yet to give out its focus
            await self._wait_for_effects()
        while self._waiting and self.screen_stack:
            event = self._waiting[0]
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


async def _wait_for_queue(pump: MessagePump) -> None:
    """For the messages that it has been sent so far."""
    reached = asyncio.Event()
    if pump.call_later(reached.set):
        with suppress(TimeoutError):
            await asyncio.wait_for(reached.wait(), _PATIENCE)
