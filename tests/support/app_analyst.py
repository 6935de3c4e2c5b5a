"""The full-screen app as its user meets it, for the tests and the manual's pictures."""

import time
from contextlib import asynccontextmanager

from textual import events

from modex.app.fullscreen import ModexApp
from modex.core.databanks.builtin import builtin_databank
from modex.screens.widgets.transcript import Transcript


class Analyst:
    """Uses the app through keys and the mouse, and reads the screen."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def prompt(self):
        return self.app.dialogue.prompt.label.no

    @property
    def transcript(self):
        return self.app.screen_stack[0].query_one(Transcript).text

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def tab(self):
        """The words of the tab that is marked."""
        top_line = self.app.screen._compositor.render_strips()[0]
        marked = "".join(segment.text for segment in top_line if segment.style and segment.style.reverse)
        return marked.strip(" 1234567")

    @property
    def screen(self):
        return "\n".join(self.lines)

    @property
    def words(self):
        """The screen as running text, for messages that may be wrapped."""
        return " ".join(self.screen.split())

    def rates(self, variable, country):
        return self.app.dialogue.state.work.rates.get((variable, country))

    def row(self, text):
        return " ".join(next(line for line in self.lines if text in line).split())

    async def settle(self):
        """Until nothing is left to do. The pilot's own pause guesses that from CPU time, which a busy machine fools."""
        calm, give_up = 0, time.monotonic() + 60
        while calm < 3 and self.app.screen_stack and self.app.return_code is None:
            assert time.monotonic() < give_up, self.screen
            await self.pilot.pause(0.002)
            calm = 0 if self._is_busy() else calm + 1

    async def until(self, condition):
        """For what another thread brings about."""
        give_up = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < give_up, self.screen
            await self.pilot.pause(0.02)
        await self.settle()

    def _is_busy(self):
        if not self.app.screen_stack:
            return False
        screen = self.app.screen
        return (
            any(not worker.is_finished for worker in self.app.workers)
            or any(node.message_queue_size for node in (self.app, *screen.walk_children(with_self=True)))
            or any(widget._layout_required for widget in screen.query("*"))
            or bool(screen._callbacks or screen._layout_required or screen._scroll_required)
        )

    async def press(self, *keys):
        """All in one burst, as from a very fast typist."""
        for key in keys:
            name = "space" if key == " " else key
            self.app.post_message(events.Key(name, key if len(key) == 1 else None))
        await self.settle()

    async def write(self, text):
        await self.press(*("enter" if character == "\n" else character for character in text))

    async def type(self, *lines):
        await self.write("".join(f"{line}\n" for line in lines))

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def click(self, text):
        """On the last place where the text shows."""
        row, line = next((row, line) for row, line in reversed(list(enumerate(self.lines))) if text in line)
        await self.pilot.click(offset=(line.index(text), row))
        await self.settle()


@asynccontextmanager
async def opened_app(size=(80, 24), language="both", databank=None):
    app = ModexApp(databank or builtin_databank(), language, returns_to_last_databank=not databank)
    async with app.run_test(size=size, notifications=True) as pilot:
        analyst = Analyst(pilot)
        await analyst.settle()
        yield analyst
