"""Textual's driver for Linux and macOS, made to outlive whatever happens to the terminal."""

import os
import select
import sys
from contextlib import suppress
from io import StringIO
from typing import Any

from textual.drivers.linux_driver import LinuxDriver

from modex.app.terminal_input import InputDecoder, is_unfinished

_SECONDS_IN_A_PAUSE = 0.1
_SECONDS_BETWEEN_PIECES = 0.01


class _Screen(StringIO):
    """Standard output, where Textual has standard error. If a write raised, its queue would fill and block the app."""

    def __init__(self) -> None:
        super().__init__()
        self._descriptor = sys.stdout.fileno()
        self._encoding = sys.stdout.encoding

    def write(self, text: str) -> int:
        rest = text.encode(self._encoding, errors="replace")
        with suppress(OSError):  # the terminal is closed, which the input thread acts on
            while rest:
                select.select([], [self._descriptor], [])  # another program may have left it non-blocking
                with suppress(BlockingIOError):
                    rest = rest[os.write(self._descriptor, rest) :]
        return len(text)


class PosixDriver(LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._file = _Screen()  # type: ignore[assignment]
        self._encoding = sys.stdin.encoding
        self._has_terminal = False

    def start_application_mode(self) -> None:
        self._has_terminal = True
        super().start_application_mode()  # type: ignore[no-untyped-call]

    def stop_application_mode(self) -> None:
        """Once for each start, however often it is called."""
        if self._has_terminal and self._writer_thread:
            self._has_terminal = False
            super().stop_application_mode()

    def close(self) -> None:
        self.stop_application_mode()
        super().close()

    def resume_application_mode(self) -> None:
        """Textual calls it at every SIGCONT, also one that follows SIGSTOP or the closing of the terminal."""
        if self._app.return_code is not None or not os.isatty(self.fileno):
            return
        if self._has_terminal:
            self.suspend_application_mode()
        super().resume_application_mode()
        self._app.call_later(self._app.refresh, layout=True)

    def run_input_thread(self) -> None:
        decoder = InputDecoder(self._encoding)
        try:
            while not self.exit_event.is_set():
                received = self._read()
                for message in decoder.feed(received) if received else decoder.pause():
                    self.process_message(message)
        except (EOFError, OSError):  # the terminal is closed, and under nohup no signal says so
            self.on_hang_up()
        except Exception as error:
            self._app.call_later(_raise, error)

    def on_hang_up(self) -> None:
        raise NotImplementedError

    def _read(self) -> bytes:
        received = b""
        timeout = _SECONDS_IN_A_PAUSE
        while select.select([self.fileno], [], [], timeout)[0]:
            piece = os.read(self.fileno, 65_536)
            if not piece:
                raise EOFError
            received += piece
            if not is_unfinished(received):
                break
            timeout = _SECONDS_BETWEEN_PIECES
        return received


def _raise(error: Exception) -> None:
    raise error
