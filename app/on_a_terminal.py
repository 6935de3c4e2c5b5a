"""A Textual app that leaves its terminal as it found it, however it ends."""

import signal
import sys

from textual import events
from textual.app import App
from textual.driver import Driver
from textual.message import Message
from textual.worker import WorkerFailed

from modex.app.cli import ending_signals, status_after
from modex.core.errors import StorageError
from modex.core.text import Bilingual, Language, _, printable
from modex.sessions.archive.waiting import listening_to_waits

if sys.platform == "win32":
    from textual.drivers.windows_driver import WindowsDriver as PlatformDriver
else:
    from modex.app.posix_driver import PosixDriver as PlatformDriver

_HUNG_UP = 129  # the status after SIGHUP
_GIVEN_UP = _("The archive was still locked. An answer that waited for it is not saved, but all the earlier ones are.")


class _TerminalDriver(PlatformDriver):
    """Its input thread sees Ctrl-C also while the app waits for an archive."""

    _app: "OnATerminal"

    def process_message(self, message: Message) -> None:
        if isinstance(message, events.Key) and message.key == "ctrl+c":
            self._app.ctrl_c_is_pending = True
        super().process_message(message)

    def on_hang_up(self) -> None:
        self._app.quit_at_once(_HUNG_UP)


class OnATerminal(App[None]):
    language: Language = "both"

    def __init__(self) -> None:
        super().__init__()
        self.ctrl_c_is_pending = False
        self._forced_status: int | None = None
        self._has_given_up_waiting = False

    @property
    def is_ending(self) -> bool:
        return self._forced_status is not None or self.return_code is not None

    def run_to_end(self) -> int:
        """Gives the exit status. An error in the app is raised here, once the terminal is restored."""
        # Their usual handlers raise, which in an event loop would skip the cleaning up.
        for number in ending_signals():
            signal.signal(number, lambda number, _frame: self.quit_at_once(status_after(number)))
        try:
            with listening_to_waits(self._wait_for_archive):
                self.run()
        finally:
            if self._driver:  # Textual has not closed it if its event loop was broken off
                self._driver.close()
        error = self._exception
        if error:
            raise error.error if isinstance(error, WorkerFailed) else error
        if self._has_given_up_waiting:
            sys.stderr.write(f"{_GIVEN_UP.show(self.language)}\n")
        return self._forced_status or self.return_code or 0

    def quit_at_once(self, status: int) -> None:
        """From any thread, or a signal's handler."""
        self._forced_status = self._forced_status or status
        if self._loop:
            self._loop.call_soon_threadsafe(self.call_later, self.exit)

    def get_driver_class(self) -> type[Driver]:
        return _TerminalDriver

    def on_mount(self) -> None:
        if self.is_ending:  # the signal came before the event loop
            self.exit()

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and event.key == "ctrl+c":
            self.ctrl_c_is_pending = False
        await super().on_event(event)

    def _print_error_renderables(self) -> None:
        """Textual would print a traceback."""

    def _wait_for_archive(self, notice: Bilingual | None) -> None:
        if self.ctrl_c_is_pending:
            self.quit_at_once(status_after(signal.SIGINT))
        if self.is_ending:
            self._has_given_up_waiting = True
            raise StorageError(_GIVEN_UP)
        if notice:
            self._paint_over_top_line(printable(notice.show(self.language)))

    def _paint_over_top_line(self, text: str) -> None:
        """Past the widgets, which cannot be drawn until the wait is over."""
        if self._driver:
            width = self.size.width
            line = f"! {text}"[:width].ljust(width)
            self._driver.write(f"\x1b7\x1b[H\x1b[0;1;7m{line}\x1b[0m\x1b8")
            self._driver.flush()
            self.call_later(self.refresh, layout=True)
