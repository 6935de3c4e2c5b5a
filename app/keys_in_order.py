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
            await self._settled()
        while self._waiting and self.screen_stack:
            event = self._waiting[0]
            self.call_later(super().on_event, event)
            # A letter in a text field has no other effect, and the field's own queue keeps the order.
            if not (isinstance(event, events.Key) and event.is_printable and isinstance(self.focused, Input)):
                await self._settled()
            self._waiting.popleft()

    async def _settled(self) -> None:
        """A key goes to the focus and bubbles back up. If that moves the focus, the new one must be ready too."""
        while self.screen_stack:
            screen, focus = self.screen, self.focused
            for pump in (self, *(focus or screen).ancestors_with_self):
                await _done(pump)
            if not self.screen_stack or (self.screen, self.focused) == (screen, focus):
                return


async def _done(pump: MessagePump) -> None:
    """Wait for the messages that it has been sent so far."""
    reached = asyncio.Event()
    if pump.call_later(reached.set):
        with suppress(TimeoutError):
            await asyncio.wait_for(reached.wait(), _PATIENCE)
