"""The full-screen app as a real process, on a pseudo-terminal."""

import signal
import subprocess
import sys

import pexpect
import pytest

from modex.sessions.archive.runs import load_run
from modex.sessions.macros.example import EXAMPLE_RUN, example_answers


@pytest.fixture
def terminal(open_terminal):
    opened = open_terminal()
    opened.wait_for("INITIALER:")
    return opened


def classic(*lines):
    command = [sys.executable, "-m", "modex.app", "classic"]
    return subprocess.run(command, input="\n".join(lines), text=True, capture_output=True, check=True).stdout


def test_the_example_typed_into_a_real_terminal_gives_its_tables_and_result(terminal, assert_matches):
    terminal.type(*example_answers()[:-1])
    terminal.wait_for("1985  158.3   8.07 *  170.9   9.96 *  108.0   1.75 *   97.6  -0.72 *")
    terminal.process.sendcontrol("q")
    terminal.process.expect(pexpect.EOF)
    assert terminal.process.wait() == 0
    assert_matches(load_run(EXAMPLE_RUN)[1], "expected-example.csv")


def test_classic_restarts_where_the_killed_app_stopped(terminal):
    terminal.type("ab", "1985", "&exogen", "n", "3 3 5 4")
    terminal.wait_for("VEKST ELLER ;")
    terminal.process.kill(signal.SIGKILL)
    terminal.process.wait()
    output = classic("&modex", "ab", "1985", "&exogen", "ja", "3;", "1 bl")
    assert "VEKST ELLER ; 3;" in output
    assert "1982  112.5   3.00 *" in output  # 1.05 * 1.04 * 1.03


def test_the_app_resumes_where_classic_stopped(terminal):
    classic("&modex", "ab", "1985", "&elast", "n", "ja", "n", "3 2 0.5")
    terminal.type("ab")
    terminal.wait_for("Ctrl-R resumes ELAST")
    terminal.process.sendcontrol("r")
    terminal.wait_for("DITTO EGET KOSTNADSNIVÅ")
    assert any("so far 0.5" in line for line in terminal.screen.display)


def test_without_a_terminal_the_app_points_to_classic():
    done = subprocess.run([sys.executable, "-m", "modex.app"], input="", text=True, capture_output=True)
    assert done.returncode == 2
    assert "modex classic" in done.stderr


def test_keys_typed_before_the_first_prompt_all_arrive(open_terminal):
    terminal = open_terminal()
    terminal.type("abc", "1985")
    terminal.wait_for("TROLL COMMAND:")
    assert "ABC · 1979" in terminal.screen.display[0]
