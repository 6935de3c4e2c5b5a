"""A command that is given --lang no says what is wrong, and what it did, in Norwegian."""

from pathlib import Path

import pytest

SOLVE = "model solve m.inp --data d.csv --from 2001 --to 2001"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("m.inp").write_text("addeq y'n = log(g);")
    Path("bad.inp").write_text("addeq y'n = 1 +* g;")
    Path("d.csv").write_text("period,g\n2001,1\n2002,-1\n")


@pytest.mark.parametrize(
    ("command", "status", "norwegian", "english"),
    [
        ("model check bad.inp", 2, "bad.inp, linje 1", "bad.inp, line 1"),
        (f"{SOLVE} --to 2002", 1, "Kan ikke løse likning 1", "Cannot solve equation 1"),
        (f"{SOLVE} --to x", 2, "periode", "is not a period"),
        (f"{SOLVE} --save-residuals r.csv", 0, "Restleddene", "The residuals are saved"),
        ("run none.csv --horizon 1985", 2, "finnes ikke", "no such file"),
    ],
)
def test_errors_and_remarks_follow_the_option_for_that_command_alone(modex, command, status, norwegian, english):
    outcome = modex(*command.split(), "--lang", "no")
    assert outcome.status == status
    assert norwegian in outcome.err
    assert english in modex(*command.split()).err
