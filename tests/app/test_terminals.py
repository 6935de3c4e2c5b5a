"""Terminals that send odd things, are closed, or outlive the program. All on a pseudo-terminal."""

import os
import resource
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from modex.sessions.archive.database import Archive

F3, F5, F9, SHIFT_ALONE = "\x1bOR", "\x1b[15~", "\x1b[20~", "\x1b[57441;2u"
CTRL_C, CTRL_Q, CTRL_S, CTRL_U, CTRL_Z = "\x03", "\x11", "\x13", "\x15", "\x1a"
BOTH_INTERFACES = pytest.mark.parametrize("interface", [[], ["classic"]], ids=["app", "classic"])
BUG = """
from modex.sessions.dialogue import Dialogue
answer = Dialogue.answer
Dialogue.answer = lambda self, line: 1 / 0 if line == "bug" else answer(self, line)
"""


@pytest.fixture
def in_archive(open_terminal):
    """The app or `classic`, with the initials AB and the horizon 1982."""

    def opened(*interface, before=""):
        terminal = open_terminal(*interface, before=before)
        terminal.wait_for("TROLL COMMAND:" if interface else "INITIALER:")
        terminal.type("&exogen ab 1982")
        terminal.wait_for("ER DETTE RESTART?")
        return terminal

    return opened


@pytest.fixture
def grid(in_archive):
    terminal = in_archive()
    terminal.send(F3)
    terminal.wait_for("BL Belgium")
    return terminal


def test_a_key_that_does_nothing_leaves_the_cell_being_typed(grid):
    grid.send(f"5 4{SHIFT_ALONE};\r")
    grid.wait_for("BL Belgium .. ..│ 5.00 4.00 →4.00")
    caps_lock, alt_gr, comma_with_shift, enter_with_shift = "\x1b[57358u", "\x1b[57453u", "\x1b[109;2;44u", "\x1b[13;2u"
    grid.send(f"1{caps_lock}{F9}2{SHIFT_ALONE}{comma_with_shift}{alt_gr}7{enter_with_shift}")
    grid.wait_for("NL Netherlands .. ..│ 12.70 →12.70")


def test_a_block_lands_right_whatever_its_line_ends_and_without_bracketed_paste(grid):
    grid.send("1,5\t2\r\n3\t4\r\n")
    grid.wait_for("BL Belgium .. ..│ 1.50 2.00 →2.00")
    grid.wait_for("NL Netherlands .. ..│ 3.00 4.00 →4.00")
    grid.send(CTRL_Z)  # it was one paste
    grid.wait_for("BL Belgium .. ..│ .. .. ..")
    grid.wait_for("NL Netherlands .. ..│ .. .. ..")
    for number, line_end in enumerate(["\r", "\n", "\r\r"], start=1):
        grid.send(f"{number}\t6{line_end}7\t8{line_end}")
        grid.wait_for(f"BL Belgium .. ..│ {number}.00 6.00 →6.00")
        grid.wait_for("NL Netherlands .. ..│ 7.00 8.00 →8.00")
    grid.send("V\tNL\t9\r\n")
    grid.wait_for("NL Netherlands .. ..│ 9.00 8.00")


@BOTH_INTERFACES
def test_a_row_from_a_spreadsheet_keeps_its_figures_apart_at_a_prompt(in_archive, interface):
    terminal = in_archive(*interface)
    terminal.type("n 3 3", "5\t4;", "1 bl")
    terminal.wait_for("1981 109.2 4.00 *")  # 1.05 * 1.04


def test_latin_1_old_mouse_reports_and_garbled_sequences_do_not_end_the_app(open_terminal):
    terminal = open_terminal()
    terminal.wait_for("INITIALER:")
    terminal.send(b"\xf8\x1b[MC\x84\x25\x1b[MC\xc3\xa5x\x1b[99999999999;1u\x1b[1:2u\xe5")
    terminal.wait_for("> øxå")
    terminal.send(CTRL_U + "ab 1982\r")
    terminal.wait_for("AB · 1979")
    place = bytes([33 + terminal.screen.display[0].index("Archive"), 33])
    terminal.send(b"\x1b[M " + place + b"\x1b[M#" + place)  # a click on a tab
    terminal.wait_for("No data sets here")


def test_classic_reads_latin_1(open_terminal):
    terminal = open_terminal("classic")
    terminal.wait_for("TROLL COMMAND:")
    terminal.send(b"&modex b\xf8\r")
    terminal.wait_for("HORISONT:")
    assert Archive("BØ").exists()


@pytest.mark.parametrize("redirection", ["2>log", "2>&-"])
def test_the_app_shows_wherever_standard_error_goes(open_terminal, tmp_path, redirection):
    terminal = open_terminal(
        command=["sh", "-c", f'cd "$1"; "$0" -m modex.app {redirection}', sys.executable, str(tmp_path)]
    )
    terminal.wait_for("INITIALER:")
    terminal.send(CTRL_Q)
    assert terminal.status() == 0
    assert not any(log.read_bytes() for log in tmp_path.glob("log"))


@BOTH_INTERFACES
@pytest.mark.parametrize("handler", ["SIG_IGN", "SIG_DFL"])
def test_closing_the_terminal_ends_the_program_and_frees_the_archive(in_archive, home, interface, handler):
    terminal = in_archive(*interface, before=f"signal.signal(signal.SIGHUP, signal.{handler})")
    with open(os.devnull) as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), terminal.process.child_fd)  # closes the terminal, and sends no signal of its own
    assert terminal.process.wait() is not None
    assert not list(home.rglob("*.lock"))
    assert not (home / "errors").exists()


@BOTH_INTERFACES
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGQUIT])
def test_kill_restores_the_terminal(in_archive, home, interface, number):
    terminal = in_archive(*interface)
    terminal.wait_until(lambda: not terminal.is_sane)
    terminal.process.kill(number)
    assert terminal.status() == 128 + number
    assert terminal.is_sane
    assert b"Traceback" not in terminal.output
    assert not list(home.rglob("*.lock"))


def test_the_app_restores_the_terminal_also_after_it_was_stopped_and_continued(in_archive):
    terminal = in_archive()
    terminal.process.kill(signal.SIGSTOP)
    terminal.screen.reset()  # as a shell that has been used meanwhile
    terminal.process.kill(signal.SIGCONT)
    terminal.wait_for("ER DETTE RESTART?")
    terminal.send(CTRL_Q)
    assert terminal.status() == 0
    assert terminal.is_sane


def test_ctrl_z_suspends_classic_and_fg_brings_back_the_line(open_terminal):
    terminal = open_terminal(command=["bash", "--norc", "--noprofile", "+o", "history", "-i"])
    terminal.type(f"'{sys.executable}' -m modex.app classic")
    terminal.wait_for("TROLL COMMAND:")
    terminal.send(f"&mod{CTRL_Z}")
    terminal.wait_for("Stopped")
    terminal.screen.reset()
    terminal.type("fg")
    terminal.wait_for("TROLL COMMAND: &mod")
    terminal.type("ex")
    terminal.wait_for("INITIALER:")


@pytest.mark.skipif(sys.platform != "linux", reason="sets another process's limit")
def test_a_file_that_cannot_be_saved_gives_one_line_in_every_format(in_archive, tmp_path):
    terminal = in_archive(before="import sys\nsys.dont_write_bytecode = True")  # the limit would cut it short
    terminal.type("&example")
    terminal.wait_for("stored as EKSEMPEL")
    resource.prlimit(terminal.process.pid, resource.RLIMIT_FSIZE, (100, 100))
    for screen, shown, names in [(F3, "^O Load", ["a.xlsx", "b.csv"]), ("\x1bOS", "c NO Norway", ["c.xlsx", "d.json"])]:
        terminal.send(screen)
        terminal.wait_for(shown)
        terminal.send(CTRL_S)
        for name in names:
            terminal.send(f"{CTRL_U}{tmp_path / name}\r")
            terminal.wait_until(
                lambda name=name: f"{name}:itwouldpass" in terminal.words.replace("│", "").replace(" ", "")
            )
        terminal.send("\x1b[27u")
    terminal.send(CTRL_Q)
    assert (terminal.status(), terminal.last_words) == (0, "")
    assert [path.name for path in tmp_path.iterdir()] == ["home"]


def test_a_workbook_that_cannot_be_saved_gives_one_line_on_the_command_line(tmp_path):
    script = 'ulimit -f 1; exec "$0" -B -m modex.app databank show 1979 --output out.xlsx'
    done = subprocess.run(["sh", "-c", script, sys.executable], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.splitlines() == [
        "Could not write out.xlsx: it would pass the system's limit on the size of a file. Raise the limit."
    ]


@pytest.mark.parametrize(
    ("interface", "bug", "keys"),
    [
        ([], BUG, "bug\r"),
        ([], "import modex.app.terminal_input as t\nt._as_modern_report = lambda _: 1 / 0", "\x1b[M !!"),
        (["classic"], BUG, "bug\r"),
        (["classic"], "import modex.sessions.completion as c\nc._candidates = lambda *_: 1 / 0", "\t"),
    ],
    ids=["app", "app's input thread", "classic", "classic's completion"],
)
def test_an_unforeseen_error_leaves_a_sane_terminal_and_one_line(in_archive, home, interface, bug, keys):
    terminal = in_archive(*interface, before=bug)
    terminal.send(keys)
    assert terminal.status() == 1
    assert terminal.is_sane
    assert b"Traceback" not in terminal.output
    details = Path(terminal.output.decode().rpartition("The details are in ")[2].strip())
    assert "ZeroDivisionError: division by zero" in details.read_text()
    assert not list(home.rglob("*.lock"))


@BOTH_INTERFACES
def test_a_locked_archive_says_so_saves_when_it_is_free_and_obeys_ctrl_c(in_archive, interface):
    # With a wait that outlasts the test, only Ctrl-C can end it.
    patient = "import modex.sessions.archive.database as d\nd._SECONDS_TO_WAIT = 999"
    terminal = in_archive(*interface, before=patient)
    notice = "har låst arkivet AB" if interface else "has locked the archive AB"
    with closing(sqlite3.connect(Archive("AB").path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        terminal.type("n")
        terminal.wait_for(notice)
        other.execute("ROLLBACK")
        terminal.wait_for("HVAD NU?")
        if interface:
            terminal.screen.reset()
        else:
            terminal.wait_for("5 Archive")
        other.execute("BEGIN EXCLUSIVE")
        terminal.type("3 3 5;")
        terminal.wait_for(notice)
        terminal.send(CTRL_C)
        assert terminal.status() == 130
    assert terminal.is_sane
    assert interface or "is not saved" in terminal.last_words
