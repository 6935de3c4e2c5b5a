"""`modex model rebase`, and its page in the manual."""

import csv
import io
import json
import os
import re
import shlex
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[3] / "docs" / "msg4.md").read_text("utf-8")
ESTIMATES = "name,value\nGL.S.L.L,0.2\nGL.S.L.K,0.3\nGL.S.K.K,0.2\nXI.1,1\nXI.2,3\nOMEGA,-2\n"
DATA = {"Q.S.L": 4, "Q.S.K": 1, "Z.S.L": 0.6, "Z.S.K": 0.4, "C.1": 50, "C.2": 50, "PC.1": 1, "PC.2": 1}
BY_HAND = {
    "GL.S.L.L": 111 / 350,
    "GL.S.L.K": 99 / 350,
    "GL.S.K.K": 41 / 350,
    "XI.1": 1,
    "XI.2": 3,
    "OMEGA": -2,
    "E.1": 0.5,
    "E.2": 1.5,
    "ALPHA.1": 5,
    "ALPHA.2": 0.05,
    "KAPPA.1.1": -0.4375,
    "KAPPA.1.2": -0.0625,
    "KAPPA.2.1": -0.5625,
    "KAPPA.2.2": -0.9375,
}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def rebase(modex):
    """`changes` are to the data, where None takes a column away."""

    def run(*options, estimates=ESTIMATES, changes=None):
        data = {name: value for name, value in ({"period": 1985} | DATA | (changes or {})).items() if value is not None}
        Path("e.csv").write_text(estimates)
        Path("d.csv").write_text(",".join(data) + "\n" + ",".join(map(str, data.values())) + "\n")
        return modex("model", "rebase", "e.csv", "--data", "d.csv", "--year", 1985, *options)

    return run


def values(text):
    return {row["name"]: float(row["value"]) for row in csv.DictReader(io.StringIO(text))}


def test_the_small_case_is_as_worked_by_hand(rebase):
    assert values(rebase("--format", "csv").out) == pytest.approx(BY_HAND, rel=1e-12)
    listed = {row["name"]: row["value"] for row in json.loads(rebase("--format", "json").out)}
    assert listed == pytest.approx(BY_HAND)
    text = " ".join(rebase().out.split())
    assert "GL.S.L.K 0.3000 0.2829" in text
    assert "S: L, K 0.600 0.589" in text  # 0.3/(2*0.5*0.5), and 33/56
    assert "Warning" not in text
    assert "Substitusjonselastisiteter" in rebase("--lang", "no").out


def test_other_names_and_the_spelling_pass_through_and_an_absent_pair_gets_its_value(rebase):
    estimates = "name;value\ngl.s.k.l;0,3\nGL.S.L.M;0,1\nGL.S.L.L;0,2\ndelb;0,2\n"
    outcome = rebase("--format", "csv", estimates=estimates, changes={"Q.S.M": 1, "Z.S.M": 0.3})
    new = values(outcome.out)
    assert list(new) == ["gl.s.k.l", "GL.S.L.M", "GL.S.L.L", "delb", "GL.S.K.K", "GL.S.K.M", "GL.S.M.M"]
    assert new["gl.s.k.l"] + new["GL.S.K.K"] + new["GL.S.K.M"] == pytest.approx(0.4)
    assert new["delb"] == 0.2
    assert "passed on unchanged: DELB" in outcome.err


@pytest.mark.parametrize("name", ["new.xlsx", "new.excel.csv"])
def test_the_output_reads_back_and_rebasing_it_at_the_same_prices_changes_nothing(rebase, modex, name):
    rebase("--output", name)
    rebase(changes={"Q.S.L": 1})
    outcome = modex("model", "rebase", name, "--data", "d.csv", "--year", 1985, "--format", "csv")
    assert values(outcome.out) == pytest.approx(BY_HAND, rel=1e-12)
    assert "already have E.1" in outcome.err


def test_it_never_writes_over_its_input(rebase):
    Path("link.csv").symlink_to("e.csv")
    for name in ("e.csv", "link.csv", "d.csv"):
        assert "would replace the input file" in rebase("--output", name).err
        assert Path("e.csv").read_text() == ESTIMATES


def test_a_warning_tells_lost_concavity_from_estimates_that_never_had_it(rebase):
    three = "name,value\nGL.S.L.K,0.3\nGL.S.L.M,0.1\nGL.S.K.M,-0.05\nGL.S.K.K,0.1\nGL.S.M.M,0.2\n"
    fitted = {"Q.S.L": 1, "Q.S.M": 1, "Z.S.L": 0.4, "Z.S.K": 0.35, "Z.S.M": 0.25}
    assert "Warning" not in rebase(estimates=three, changes=fitted).out
    assert "Concavity is lost in S" in rebase(estimates=three, changes=fitted | {"Z.S.K": 0.03, "Z.S.M": 0.9}).out
    assert "Neither the estimates" in rebase(estimates=ESTIMATES.replace("K,0.3", "K,-0.05")).out
    assert "own price for 1, 2" in rebase(estimates=ESTIMATES + "LAMBDA.1.2,-3\n").out


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("OMEGA,-2", "OMEGA,0", "e.csv, line 7: OMEGA, the money flexibility, must be below zero"),
        ("OMEGA,-2", "", "need OMEGA"),
        ("XI.1,", "GL.S.K.L,0.3\nXI.1,", "line 5: GL.S.K.L is the same pair as GL.S.L.K"),
        ("XI.1,", "LAMBDA.1.3,1\nXI.1,", 'line 5: "LAMBDA.1.3" has the good "3"'),
        ("XI.1,", "LAMBDA.1.1,1\nXI.1,", "two or more different goods"),
        ("XI.1,", "LAMBDA.1.2,1\nLAMBDA.2.1,1\nXI.1,", "line 6: LAMBDA.2.1 is the same group"),
        ("GL.S.L.L", "GL.S.L", 'line 2: "GL.S.L" must name a nest and two inputs'),
        ("XI.2", "XI.2.1", "must name one good"),
        ("L.L,0.2", "L.L,-0.2", "Nest S: At the new prices the estimates give -0.05 of the input L"),
        ("K.K,0.2", "K.K,0.2\nGL.S.M.M,-1.5", "unit cost of -0.5"),
        ("XI.2,3", "XI.2,-3", "The mean of XI"),
        ("XI.2,3", "XI.2,-1", "too near zero"),
        ("XI.1,", "F.1,0.5\nXI.1,", "columns that the file lacks: X"),
        (ESTIMATES, "name,value\nA,1\n", "nothing to rebase"),
    ],
)
def test_wrong_estimates_are_refused(rebase, old, new, message):
    outcome = rebase(estimates=ESTIMATES.replace(old, new), changes={"Q.S.M": 1, "Z.S.M": 0.1})
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"Q.S.K": 0}, "d.csv, line 2: Q.S.K must be above zero, and is 0"),
        ({"Z.S.L": -0.6}, "Z.S.L must be above zero"),
        ({"PC.2": 0}, "PC.2 must be above zero"),
        ({"K.2": 0}, "K.2 must be above zero"),
        ({"X": 100}, "line 2: C.1 must be above foreigners' part of it, F.1 times X, which is 50"),
        ({"Z.S.K": ""}, "line 2: Z.S.K has no figure for 1985"),
        ({"Z.S.K": None}, "lacks: Z.S.K"),
        ({"period": 1984}, "no row for 1985, only for 1984"),
        ({"period": "1985Q1"}, "holds quarters"),
        ({"Z.S.K": 1e308, "Z.S.L": 1e308}, "Nest S: The figures are too large"),
    ],
)
def test_wrong_data_are_refused(rebase, changes, message):
    outcome = rebase(estimates=ESTIMATES + "F.1,0.5\n", changes={"X": 10} | changes)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_the_floor_is_for_one_of_the_inputs(rebase):
    assert "The inputs are L, K" in rebase("--floor", "N").err
    assert "at most one --floor" in rebase("--floor", "L", "--floor", "K").err
    assert "L needs no floor" in rebase("--floor", "l").out


def test_the_pages_commands_pass_the_notes_three_tests(modex):
    outputs = []
    for command in re.search(r"```sh\n(.*?)```", PAGE, re.DOTALL)[1].splitlines():
        program, *arguments = shlex.split(command)
        if program == "cd":
            os.chdir(*arguments)
            continue
        outcome = modex(*arguments)
        assert outcome.status == 0, command
        assert "Warning" not in outcome.out + outcome.err
        outputs.append(" ".join(outcome.out.split()))
    *_, residuals, count, solution = outputs
    assert "The equations hold in 1985, with no residual beyond rounding." in residuals
    assert "e-1" not in residuals
    assert "Equations: 36. Unknowns: 36." in count
    assert "1985 250.000 1.00000 300.000 300.000" in solution


def test_only_the_floor_keeps_the_examples_employment_above_zero(modex):
    modex("example", "msg4", ".")
    Path("wage.csv").write_text("period,P.L\n1985,100\n")
    Path("given.inp").write_text("changesym exogenous V, endogenous LABOUR;")

    def labour_in_industry(*floor):
        modex("model", "rebase", "estimates.csv", "--data", "base.csv", "--year", 1985, "--output", "new.csv", *floor)
        files = ["--data", "base.csv", "--data", "economy.csv", "--data", "wage.csv", "--coefficients", "new.csv"]
        years = ["--from", 1985, "--to", 1985, "--format", "csv"]
        (row,) = csv.DictReader(io.StringIO(modex("model", "solve", "economy.inp", "given.inp", *files, *years).out))
        return float(row["Z.IND.L"])

    assert labour_in_industry() < 0
    assert labour_in_industry("--floor", "L") == pytest.approx(0.0022 + 0.2178 / 10)
