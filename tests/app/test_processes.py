"""Real processes that are killed, interrupted, or write at the same time."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

MODEX = [sys.executable, "-m", "modex.app"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}


@pytest.fixture
def open_dialogue():
    """`modex classic` with the initials MR, waiting for its next line."""
    # A shell starts its background jobs with SIGINT ignored, and their children would inherit that.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen([*MODEX, "classic"], **PIPES)
    signal.signal(signal.SIGINT, handler)
    with process:
        process.stdin.write("&exogen mr 1985 n\n?\n")
        process.stdin.flush()
        assert any(line.startswith("HVAD NU?") for line in process.stdout)
        yield process
        process.kill()


@pytest.mark.skipif(os.name != "posix", reason="forks")
def test_kills_at_random_moments_lose_no_acknowledged_answer():
    script = Path(__file__).parents[2] / "benchmarks" / "kills.py"
    printed = subprocess.check_output([sys.executable, script, "15", "2"], text=True)
    tally = dict(line.rsplit(maxsplit=1) for line in printed.splitlines())
    assert (tally["kills"], tally["saves"], tally["losses"]) == ("15", "20", "0")
    assert int(tally["acknowledged lines"]) >= 12


def test_eight_writers_lose_nothing(modex, note):
    run = [*MODEX, "run", note / "example-assumptions.csv", "--horizon", "1985"]
    names = ["a", "b", "c", "d", "same", "same", "same", "same"]
    writers = [
        subprocess.Popen([*run, "--save", f"mr/{name}", "--set", f"SIGMA={sigma}"], stdout=subprocess.DEVNULL)
        for sigma, name in enumerate(names, 1)
    ]
    assert [writer.wait() for writer in writers] == [0] * 8
    live, removed = (json.loads(modex("archive", "list", "--format", "json", *one).out) for one in ([], ["--removed"]))
    assert sorted(row["name"] for row in live) == ["A", "B", "C", "D", "SAME"]
    assert sorted(row["changes"] for row in live + removed) == [f"SIGMA={sigma}" for sigma in range(1, 9)]
    assert modex("archive", "check").status == 0


def test_a_script_is_refused_while_another_process_has_the_archive_but_not_once_that_is_dead(modex, open_dialogue):
    status, out, err = modex("classic", input="&modex\nmr\nja\n")
    assert status == 1
    assert "OVERTA" not in out
    assert "åpent i en annen dialog" in err
    open_dialogue.kill()
    open_dialogue.wait()
    assert modex("classic", "--strict", input="&modex\nmr\n1985\n").status == 0


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_ends_quietly_and_releases_the_lock(open_dialogue, home):
    open_dialogue.send_signal(signal.SIGINT)
    assert open_dialogue.wait(timeout=60) == 130
    assert open_dialogue.stderr.read().strip() == ""
    assert not list(home.rglob("*.lock"))


@pytest.mark.parametrize("module", ["click", "numpy._core._exceptions"])
def test_ctrl_c_during_an_import_ends_quietly(note, module):
    program = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, args: event == "import" and args[0] == {module!r} and signal.raise_signal(signal.SIGINT))
from modex.app.cli import main
main()
"""
    arguments = ["run", note / "example-assumptions.csv", "--horizon", "1985"]
    done = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr.strip()) == (130, b"", b"")
