import csv
import io
import re
import shlex
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[3] / "docs"


def follow(page, modex):
    """Does what a page of the manual says, and gives all that was printed."""
    text, printed = (DOCS / page).read_text("utf-8"), ""
    for block in re.finditer(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        kind, content = block.groups()
        if kind == "csv":
            Path(re.findall(r"`(\w+\.csv)`", text[: block.start()])[-1]).write_text(content)
        elif kind == "troll":
            Path("mine.inp").write_text(Path("mine.inp").read_text() + content)
        elif kind == "text":
            assert content in printed
        else:
            for line in content.splitlines():
                status, out, err = modex(*shlex.split(line)[1:])
                assert status == 0, (line, err)
                printed += out
    return printed


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return list(csv.DictReader(io.StringIO(outcome.out)))


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_manual_leads_from_a_reference_to_a_report(modex):
    printed = follow("analysis.md", modex)
    assert "XEN.NO is pinned" in printed
    assert "The target for XEN.NO is met by this growth in V.NO" in printed
    assert "AB/COSTS" in Path("costs.html").read_text("utf-8")
    assert Path("fan.png").read_bytes().startswith(b"\x89PNG")
    for run in ("ab/known", "ab/target"):
        zero = rows(modex("shift", run, "V.NO=0", "--format", "csv", "--country", "all"))
        assert {float(row[column]) for row in zero for column in ("percent", "points")} == {0}
    assert modex("archive", "check", "ab").status == 0


def test_the_manual_leads_through_a_tariff(modex):
    printed = follow("tariffs.md", modex)
    assert "Their effect rests on SIGMA=1.35, D2.US=1.03." in printed
    assert "Norway, the tariffs' effect" in printed
    causes = rows(modex("explain", "ab/toll", "--against", "ab/ref", "--format", "csv"))
    assert {row["source"] for row in causes} == {"TOLL.US", "TOLL.US.UK"}


def test_every_command_takes_the_equations_from_the_databank(modex, today):
    forecast = ("--databank", "today", "--horizon", 2028, "--format", "csv")
    standard = rows(modex("run", *forecast, "--save", "ab/ref"))
    assert modex("model", "print", "--databank", "today", "--output", "mine.inp").status == 0
    assert rows(modex("run", *forecast, "--model", "mine.inp")) == standard
    assert modex("shift", "ab/ref", "PO=10", "--save", "ab/oil").status == 0
    causes = rows(modex("explain", "ab/oil", "--against", "ab/ref", "--format", "csv"))
    assert {row["source"] for row in causes} == {"PO.NO"}
    assert rows(modex("fan", *forecast, "--residuals", "--draws", 100))
    assert rows(modex("trade", "project", "ab/oil", "--format", "csv"))


def test_the_manual_leads_through_an_own_model(modex):
    printed = follow("own-model.md", modex)
    assert "Own model: mine.inp" in printed
    Path("mine.inp").unlink()
    assert "WORTH" in modex("show", "ab/oil").out
    shifted = rows(modex("shift", "ab/oil", "oil=50", "--format", "csv"))
    last = {row["variable"]: 1 + float(row["percent"]) / 100 for row in shifted if row["year"] == "1985"}
    assert (last["OIL"], last["WORTH"]) == pytest.approx((1.5, last["XEN"] * last["PE"]))
    assert last["XEN"] < 0.99


def test_the_columns_are_the_fixed_ones(modex, run_example, note):
    run_example("--save", "ab/ref")
    shifted = rows(modex("shift", "ab/ref", "R.all=1", "--save", "ab/alt", "--format", "csv"))
    assert rows(modex("compare", "ab/ref", "ab/alt", "--format", "csv")) == shifted
    assert ",".join(shifted[0]) == "variable,country,year,reference,alternative,percent,points"
    explained = rows(modex("explain", "ab/alt", "--against", "ab/ref", "--format", "csv"))
    assert ",".join(explained[0]) == "variable,country,year,source,contribution"
    options = ("--horizon", 1980, "--sd", "V.NO=1", "--draws", 5, "--format", "csv")
    drawn = rows(modex("fan", note / "example-assumptions.csv", *options))
    assert ",".join(drawn[0]) == "variable,country,year,p5,p25,p50,p75,p95"


def test_a_shift_never_replaces_its_reference(modex, run_example):
    run_example("--save", "ab/ref")
    status, out, err = modex("shift", "ab/ref", "V.NO=1", "--save", "AB/Ref")
    assert (status, out, "would replace the reference" in err) == (2, "", True)


@pytest.mark.parametrize("name", ["result.csv", "result.xlsx"])
def test_a_run_with_tariffs_is_read_back_with_them(modex, run_example, name):
    run_example("--save", "ab/ref")
    modex("shift", "ab/ref", "TOLL.US=15", "TOLL.US.NO=0", "--from", 1981, "--to", 1983, "--save", "ab/toll")
    assert modex("show", "ab/toll", "--country", "all", "--output", name).status == 0
    assert modex("run", name, "--horizon", 1985, "--save", "ab/again").status == 0
    deviations = rows(modex("compare", "ab/toll", "ab/again", "--country", "all", "--format", "csv"))
    assert max(abs(float(row["percent"])) for row in deviations) < 1e-6
    assert "TOLL" in {row["variable"] for row in rows(modex("compare", "ab/ref", "ab/again", "--format", "csv"))}
