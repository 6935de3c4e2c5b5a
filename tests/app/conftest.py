import os
import re
import sys
import termios
import time

import pexpect
import pyte
import pytest

# Run before MODEX. A shell starts its background jobs with these signals ignored, and their children inherit that.
USUAL_SIGNALS = """
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)
signal.signal(signal.SIGQUIT, signal.SIG_DFL)
"""
START = "from modex.app.cli import main\nmain()"


class Terminal:
    """MODEX as a real process on a pseudo-terminal. `before` is Python that runs in that process first."""

    def __init__(self, *arguments, before="", command=None):
        self.screen = pyte.Screen(80, 24)
        self.output = b""
        self._stream = pyte.ByteStream(self.screen)
        environment = os.environ | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24", "PYTHONUTF8": "1"}
        program, *rest = command or [sys.executable, "-c", f"{USUAL_SIGNALS}\n{before}\n{START}", *map(str, arguments)]
        self.process = pexpect.spawn(program, rest, dimensions=(24, 80), env=environment)
        self.process.delaybeforesend = None
        self.screen.write_process_input = self.process.send  # answers the request for the cursor's position

    @property
    def words(self):
        return " ".join(" ".join(self.screen.display).split())

    @property
    def last_words(self):
        """What was written after the alternate screen was left."""
        return re.sub(r"\x1b\[[?\d;]*\w", "", self.output.rpartition(b"\x1b[?1049l")[2].decode()).strip()

    @property
    def is_sane(self):
        """It echoes whole lines, shows the cursor, and has neither the alternate screen nor reports switched on."""
        modes = dict(re.findall(rb"\x1b\[\?(\d+)([hl])", self.output))
        switched_on = {mode for mode, switch in modes.items() if switch == b"h"}
        cooked = termios.ECHO | termios.ICANON | termios.ISIG
        return (
            switched_on <= {b"7", b"25"}
            and modes.get(b"25", b"h") == b"h"
            and len(re.findall(rb"\x1b\[>\d+u", self.output)) == self.output.count(b"\x1b[<u")
            and termios.tcgetattr(self.process.child_fd)[3] & cooked == cooked
        )

    def send(self, keys):
        self.process.send(keys)

    def type(self, *lines):
        self.send("".join(f"{line}\r" for line in lines))

    def wait_for(self, text):
        self.wait_until(lambda: text in self.words or any(text in line for line in self.screen.display))

    def wait_until(self, condition):
        give_up = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < give_up, "\n".join(["The screen stayed at:", *self.screen.display])
            assert self._read() or condition(), "\n".join(["It ended at:", *self.screen.display])

    def status(self):
        while self._read():
            pass
        return self.process.wait()

    def _read(self):
        """False at the end."""
        try:
            news = self.process.read_nonblocking(65_536, timeout=0.1)
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False
        self.output += news
        self._stream.feed(news)
        return True


@pytest.fixture
def open_terminal():
    """Opens terminals, and closes them after the test."""
    opened = []

    def open_one(*arguments, **options):
        opened.append(Terminal(*arguments, **options))
        return opened[-1]

    yield open_one
    for terminal in opened:
        terminal.process.close(force=True)
