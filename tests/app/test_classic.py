"""`modex classic` as a process with piped answers."""

import subprocess
import sys

import pytest
from pexpect.popen_spawn import PopenSpawn

from modex.sessions.archive.runs import Run, load_run
from modex.sessions.macros.example import example_answers

CLASSIC = [sys.executable, "-m", "modex.app", "classic"]


def classic(script, *options):
    script = script.encode() if isinstance(script, str) else script
    done = subprocess.run([*CLASSIC, *options], input=script, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_the_piped_example_prints_and_stores_the_expected_result(assert_matches):
    status, out, err = classic("\n".join(example_answers()))
    assert (status, err) == (0, "")
    assert "\nNORGE\n*****\n" in out
    assert "\nNESTE LAND ELLER ; 5\nLAND IKKE FUNNET" in out
    assert_matches(load_run(Run("MR", "JAN10"))[1], "expected-example.csv")


def test_each_prompt_arrives_before_its_answer_is_sent_and_the_answer_is_echoed(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    process = PopenSpawn(CLASSIC, encoding="utf-8", timeout=60)
    for prompt, answer in [("TROLL COMMAND: ", "&modex"), ("INITIALER: ", "mr"), ("HORISONT: ", "1985")]:
        process.expect_exact(prompt)
        process.sendline(answer)
        process.expect_exact(f"{answer}\n")
        assert process.before == ""
    process.sendeof()
    assert process.wait() == 0


def test_end_of_input_is_an_interruption_with_status_0():
    status, out, _ = classic("&exogen\nmr\n1985\nn\n3 3 5 4\n")
    assert (status, out.splitlines()[-1]) == (0, "VEKST ELLER ; ")
    assert "hittil 5 4.\nVEKST ELLER ; " in classic("&exogen\nmr\n1985\nja\n")[1]


def test_nothing_after_quit_is_read():
    assert classic("quit\n&modex\n") == (0, "TROLL COMMAND: quit\n", "")


def test_strict_stops_at_the_first_refusal_and_names_its_line():
    status, out, err = classic("&exogen mr 1985 n\n0\n\n?\n9\n3\n", "--strict")
    assert status == 2
    assert err.startswith('Line 5: "9"')
    assert "NESTE LAND ER" not in out


def test_english_has_its_own_prompts_and_takes_the_same_answers():
    status, out, _ = classic("&exogen\nmr\n1985\nnei\n0\n", "--lang", "en", "--strict")
    assert status == 0
    assert "Is this a restart? nei\n" in out
    assert "\n3:Next country\n" in out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_script_from_a_windows_editor_is_read(encoding):
    status, out, _ = classic("&modex\r\nøå\r\n1985\r\n".encode(encoding), "--strict")
    assert status == 0
    assert "Nytt arkiv: ØÅ." in out


def test_an_unknown_databank_is_bad_input():
    status, out, err = classic("", "--databank", "borte")
    assert (status, out) == (2, "")
    assert '"borte"' in err


def test_a_script_stops_when_its_answers_cannot_be_saved(home):
    home.write_text("a file where the folder should be")
    status, out, err = classic("&modex\nmr\n1985\n")
    assert status == 1
    assert err.startswith("Line 2:")
    assert "1985" not in out
