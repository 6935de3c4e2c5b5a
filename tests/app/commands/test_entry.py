"""What holds for the command line as a whole."""

import os
import subprocess
import sys

import pytest

from modex.sessions.macros.example import example_answers


def test_help_lists_the_commands(modex):
    status, out, _ = modex("--help")
    assert status == 0
    assert all(f"\n  {name} " in out for name in ("classic", "demo", "run", "show", "archive", "databank"))


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["rnu"], "No such command 'rnu'. See: modex --help"),
        (["run", "a.csv"], "Give the last forecast year with --horizon"),
        (["--lang", "en", "demo"], "Put the options after the command"),
        ([], "needs a terminal"),
    ],
)
def test_wrong_usage_has_status_2_and_says_what_to_do(modex, args, message):
    status, out, err = modex(*args)
    assert (status, out) == (2, "")
    assert message in err


@pytest.mark.parametrize("args", [["run", "example-assumptions.csv", "--horizon", "1985"], ["classic"]])
def test_a_forecast_imports_neither_pandas_nor_scipy(note, args):
    command = [sys.executable, "-X", "importtime", "-m", "modex.app", *args]
    answers = "\n".join(example_answers())
    done = subprocess.run(command, input=answers, cwd=note, capture_output=True, encoding="utf-8", check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert "EKSPORTPRIS" in done.stdout
    assert "numpy" in imported
    assert not imported & {"pandas", "scipy", "textual", "openpyxl"}


def test_a_reader_that_has_left_gives_status_1_and_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        done = subprocess.run(
            [sys.executable, "-m", "modex.app", "databank", "list"], stdout=pipe, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr) == (1, b"")
