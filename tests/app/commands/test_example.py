"""`modex example`, and the manual's page that uses the quarterly one."""

import csv
import io
import os
import re
import shlex
from pathlib import Path

import pytest

from modex.core.examples.catalogue import EXAMPLES

PAGE = (Path(__file__).parents[3] / "docs" / "shifts.md").read_text("utf-8")
COMMANDS = "".join(re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)).splitlines()


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def figures(modex):
    """Runs the page's command that holds the words, on the example's reference, and gives its CSV."""
    modex("example", "quarterly", ".")
    modex(*COMMANDS[2].split()[1:])

    def run(words, *options):
        (command,) = [command for command in COMMANDS if words in command]
        arguments = command.partition(" --output")[0].split()[1:]
        return list(csv.DictReader(io.StringIO(modex(*arguments, *options, "--format", "csv").out)))

    return run


def path_of(rows, name, heading="percent"):
    return [float(row[heading]) for row in rows if row["variable"] == name]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_is_listed_and_its_commands_work(modex, example):
    assert example.name in modex("example").out
    commands = re.findall("^  modex (.*)", modex("example", example.name, "a/b").out, re.MULTILINE)
    os.chdir("a/b")
    assert commands
    for command in commands:
        outcome = modex(*shlex.split(command))
        assert (outcome.status, outcome.err) == (0, "")


def test_an_example_replaces_no_file(modex):
    assert modex("example", "quarterly").status == modex("example", "quarterly").status == 0
    Path("quarterly/turn.inp").write_text("mine")
    Path("quarterly/economy.csv").unlink()
    outcome = modex("example", "quarterly")
    assert (outcome.status, "turn.inp, so nothing is written" in outcome.err) == (2, True)
    assert Path("quarterly/turn.inp").read_text() == "mine"
    assert not Path("quarterly/economy.csv").exists()
    assert "is a file" in modex("example", "quarterly", "quarterly/turn.inp").err
    assert "There are: quarterly" in modex("example", "../data").err


def test_the_pages_commands_run_without_a_warning_and_end_in_its_table(modex):
    assert len(COMMANDS) == 8
    for command in COMMANDS:
        program, *arguments = shlex.split(command)
        if program == "cd":
            os.chdir(*arguments)
            continue
        outcome = modex(*arguments)
        assert (outcome.status, outcome.err) == (0, ""), command
        assert "Warning" not in outcome.out
    assert outcome.out.startswith(re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1])
    assert Path("lasting.html").exists()
    assert Path("passing.png").read_bytes().startswith(b"\x89PNG")


def test_the_turned_model_gives_the_judgement_back(figures):
    for row in figures("Y,U,INFL,R,EUR")[2:]:
        assert (float(row["R"]), float(row["EUR"])) == pytest.approx((3.5, 11.5))


def test_public_spending_has_a_multiplier_near_one_and_crowds_out(figures):
    rows = figures("lasting.html", "--annual", "mean")
    assert all(8 < effect < 12 for effect in path_of(rows, "Y", "difference"))
    assert min(path_of(rows, "R", "difference")) > 0 > max(path_of(rows, "U", "difference"))
    assert max(path_of(rows, "EUR")) < 0
    assert max(path_of(rows, "I")[-1], path_of(rows, "X")[-1]) < 0


def test_a_year_of_higher_interest_lowers_output_for_a_while_and_prices_for_good(figures):
    rows = figures("passing.png")
    assert path_of(rows, "EUR")[0] == pytest.approx(-1.4888, abs=1e-4)  # exp(-0.015) - 1
    assert path_of(rows, "Y")[6:8] == pytest.approx([-0.7, -0.7], abs=0.05)
    assert abs(path_of(rows, "Y")[-1]) < 0.05
    assert max(path_of(rows, "P")) < 0


def test_the_krone_is_held_for_two_quarters(figures):
    krone = path_of(figures("EUR+0"), "EUR")
    assert krone[:2] == [0, 0]
    assert krone[2] == pytest.approx(-0.24, abs=0.01)  # 0.12 of the 2 % that a point of interest is worth
