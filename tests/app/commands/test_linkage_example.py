"""The example `linkage`, and `model print --append`."""

import csv
import io
import os
import re
import shlex
from pathlib import Path

import numpy as np
import pytest

from modex.core.databanks.store import load_databank
from modex.core.model.countries import CODES

PAGE = (Path(__file__).parents[3] / "docs" / "trade.md").read_text("utf-8")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_pages_commands_give_its_figures(modex):
    for command in re.search(r"```sh\n(.*?)```", PAGE, re.DOTALL)[1].splitlines():
        program, *arguments = shlex.split(command)
        if program == "cd":
            os.chdir(*arguments)
            continue
        outcome = modex(*arguments)
        assert outcome.status == 0, command
        assert not re.search("Warning|FLOW", outcome.out + outcome.err)
    for country in ("Sweden", "Norway"):
        figures = re.search(rf"\n{country}\n.*?\(B\) +(\S+).*?\(R\) +(\S+)", outcome.out, re.DOTALL)
        assert f"| {country} | {figures[2]} | {figures[1]} |" in PAGE


@pytest.mark.parametrize("name", ["1979", "today"])
def test_swedish_demand_spreads_as_the_matrix_multiplier_says(modex, request, name):
    databank = request.getfixturevalue("today") if name == "today" else load_databank(name)
    horizon = databank.base_year + 3
    modex("example", "linkage", ".", "--databank", name)
    modex("model", "print", "--databank", name, "--append", "loop.inp", "--output", "linked.inp")
    rates = Path("demand.csv").read_text()

    def log_gdp(text):
        Path("rates.csv").write_text(text)
        options = ["--databank", name, "--model", "linked.inp", "--country", "all", "--format", "csv"]
        rows = csv.DictReader(io.StringIO(modex("run", "rates.csv", "--horizon", horizon, *options).out))
        gdp = {row["country"]: row["index"] for row in rows if (row["variable"], row["year"]) == ("R", str(horizon))}
        return np.log([float(gdp[code]) for code in CODES])

    effect = log_gdp(rates.replace("DEMAND11,NO,2.5", "DEMAND11,NO,3.5")) - log_gdp(rates)

    flows = np.array(databank.trade.flows)
    gdp = flows.sum(axis=1) / np.array(re.findall(r"OPEN\.\d+ = ([\d.]+)", Path("loop.inp").read_text()), float)
    import_elasticities = np.array([databank.coefficients[f"D1.{code}"] for code in CODES])
    net_exports = (flows - np.diag(flows.sum(axis=0))) * import_elasticities  # [country, whose GDP rises]
    impulse = 3 * np.log(1.035 / 1.025) * np.equal(CODES, "SV")
    assert effect == pytest.approx(np.linalg.solve(np.eye(15) - 1.5 * net_exports / gdp[:, None], impulse), abs=1e-9)
    assert effect.min() > 0
    assert gdp @ effect == pytest.approx(gdp @ impulse)  # trade moves demand between countries, and adds none


def test_on_a_databank_with_an_outlook_the_printed_commands_run_on_that_outlook(modex, today):
    printed = modex("example", "linkage", ".", "--databank", "today").out
    statuses = [modex(*shlex.split(command)).status for command in re.findall("  modex (.*)", printed)]
    assert statuses == [0, 0]
    assert not re.search("^(V|PA),", Path("demand.csv").read_text(), re.MULTILINE)
    assert "Leave out --databank" in modex("example", "msg4", "--databank", "today").err


def test_appended_statements_are_checked_in_their_own_file_and_never_replaced(modex):
    Path("more.inp").write_text("addeq bottom SALES == FLOW.10.11*B11/100;")
    printed = modex("model", "print", "--append", "more.inp").out
    assert re.findall(r"(FLOW[.\d]+)=(\d+)", printed) == [("FLOW.10.11", "2363")]
    assert "would replace" in modex("model", "print", "--append", "more.inp", "--output", "more.inp").err
    Path("more.inp").write_text("\naddeq bottom SALES == (;")
    assert "more.inp, line 2" in modex("model", "print", "--append", "more.inp").err
