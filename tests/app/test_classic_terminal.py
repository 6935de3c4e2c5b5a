"""`modex classic` on a real pseudo-terminal."""

import signal
import sys

import pexpect
import pyte
import pytest

UP, TAB, ENTER, CTRL_C, CTRL_D = "\x1b[A", "\t", "\r", "\x03", "\x04"


class Terminal:
    def __init__(self):
        self.screen = pyte.Screen(80, 24)
        self._stream = pyte.Stream(self.screen)
        arguments = ["-m", "modex.app", "classic"]
        self.process = pexpect.spawn(sys.executable, arguments, dimensions=(24, 80), encoding="utf-8")
        self.process.delaybeforesend = None
        self.screen.write_process_input = self.process.send  # answers the request for the cursor's position
        self.press("", "TROLL COMMAND:")

    @property
    def text(self):
        return "\n".join(self.screen.display)

    def press(self, keys, line):
        """Wait until the cursor's line reads so."""
        self.process.send(keys)
        self.until(lambda: self.screen.display[self.screen.cursor.y].rstrip() == line)

    def until(self, condition):
        while not condition():
            try:
                self._stream.feed(self.process.read_nonblocking(65536, timeout=30))
            except (pexpect.TIMEOUT, pexpect.EOF):
                pytest.fail(f"The screen stayed at:\n{self.text}")

    def status(self):
        self._stream.feed(self.process.read())
        return self.process.wait()


@pytest.fixture
def terminal(monkeypatch):
    """Opens terminals, and closes them after the test."""
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("PYTHONUTF8", "1")
    opened = []

    def open_one():
        opened.append(Terminal())
        return opened[-1]

    yield open_one
    for one in opened:
        one.process.close(force=True)


def test_the_up_arrow_brings_back_an_earlier_line(terminal):
    user = terminal()
    user.press(f"&exogen mr 1985 n{ENTER}", "HVAD NU?")
    user.press(f"3 3 5 4;{ENTER}", "HVAD NU?")
    user.until(lambda: "BELGIA" in user.text)
    user.press("", "HVAD NU?")
    user.press(UP, "HVAD NU? 3 3 5 4;")
    user.process.send(f"{ENTER}&quit{ENTER}")
    assert user.status() == 0
    assert "NESTE LAND ER NEDERLAND" in user.text


def test_tab_completes_commands_choices_countries_and_data_sets(terminal):
    user = terminal()
    user.press(f"&exo{TAB}", "TROLL COMMAND: &EXOGEN")
    user.press(f" mr 1985 n{ENTER}", "HVAD NU?")
    user.press(TAB, "HVAD NU?")
    user.until(lambda: "RESTEN AV LANDENE" in user.text)
    user.press(TAB, "HVAD NU? 1")
    user.press(ENTER, "LAND:")
    user.press(f"united k{TAB}", "LAND: united Kingdom")
    user.press(f" 5 3 5; 5 3 3; 5 3 4; 2 2; 3 januar &simuler 2{ENTER}", "NAVN DSET:")
    user.press(f"ja{TAB}", "NAVN DSET: JANUAR")
    user.press(ENTER, "HVAD NU?")
    assert "Inputdatasettet er nå JANUAR" in user.text


@pytest.mark.parametrize("way", [CTRL_C, CTRL_D, signal.SIGKILL, signal.SIGHUP], ids=["^C", "^D", "kill", "hang-up"])
def test_any_interruption_restarts_at_the_exact_prompt(terminal, way):
    first = terminal()
    first.press(f"&exogen mr 1985 n 3 3 5 4{ENTER}", "VEKST ELLER ;")
    if isinstance(way, str):
        first.process.send(way)
        assert first.status() == 0
        assert "&RESUME" in first.text
    else:
        first.process.kill(way)
        first.status()

    second = terminal()
    second.press(f"&exogen mr 1985 ja{ENTER}", "VEKST ELLER ;")
    second.press(f"; 1 bl{ENTER}", "HVAD NU?")
    assert "1981  109.2   4.00 *" in second.text


def test_pasted_lines_are_answered_one_by_one(terminal):
    user = terminal()
    user.press(f"\x1b[200~&exogen\nmr\n1985\n\x1b[201~{ENTER}", "ER DETTE RESTART?")
    assert "HORISONT: 1985" in user.text
