import csv
import io
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from modex.core.databanks.store import load_databank
from modex.core.databanks.trade_file import read_trade_years
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.trade.evaluation import evaluate_methods
from modex.core.trade.methods import DEFAULT_METHOD, METHODS

CHECKOUT = Path(__file__).parents[3]
DATA = CHECKOUT.parent / "shared" / "data"
REAL_FLOWS = DATA / "manufactures-trade-1986-2006.csv"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture
def flows(modex, note, tmp_path):
    """A trade file for 1974-79 with constant value shares, and the databank `mine` for those years."""
    assert modex("databank", "import", note / "made-up-history.csv", "--name", "mine").status == 0
    random = np.random.default_rng(0)
    base, imports = random.lognormal(5, 1, (15, 15)), random.lognormal(0, 0.1, (6, 15))
    lines = [
        f"{1974 + t},{CODES[i]},{CODES[j]},{base[i, j] * imports[t, j]}\n"
        for t, i, j in np.ndindex(6, 15, 15)
        if i != j
    ]
    path = tmp_path / "flows.csv"
    path.write_text("year,exporter,importer,trade\n" + "".join(lines))
    return path


@pytest.fixture
def evaluate(modex, flows):
    return lambda *options: modex("trade", "evaluate", flows, "--databank", "mine", "--base-year", 1977, *options)


def test_project_gives_norways_flows_in_each_forecast_year(modex, run_example):
    run_example("--save", "MR/A")
    outcome = modex("trade", "project", "mr/a", "--method", "CRS", "--format", "csv")
    assert outcome.out.startswith("year,exporter,importer,volume,value\n1980,NO,CA,")
    assert len(rows(outcome.out)) == 6 * 14
    assert "taplin = hickman-lau" in outcome.err
    assert f"MR/A, method {DEFAULT_METHOD}" in modex("trade", "project", "MR/A").out


def test_evaluate_finds_the_method_that_made_the_flows(evaluate):
    outcome = evaluate("--country", "all", "--format", "csv")
    assert outcome.out.startswith("method,country,measure,rmspe\n")
    table = rows(outcome.out)
    assert len(table) == 7 * 15 * 2
    assert max(float(row["rmspe"]) for row in table if row["method"] == "cvs") < 1e-7
    assert min(float(row["rmspe"]) for row in table if (row["method"], row["measure"]) == ("crs", "exports")) > 0.01
    assert "no dollar rate" in outcome.err


def test_evaluate_gives_the_ranking_first_with_only_warnings_above_it(evaluate):
    above, below = evaluate("--lang", "en").out.split("Ranking by the mean")
    title, warning = filter(None, above.splitlines())
    assert title.startswith("The trade methods tested on flows.csv")
    assert warning.startswith("Warning: The databank has no dollar rate")
    assert re.search(r"^cvs +0.00 +1 +0.00 +1$", below, re.MULTILINE)
    assert below.index("Mean of 15") < below.index("Estimated on 1974-1977")


def test_the_tables_of_evaluate_and_ras_fit_a_narrow_terminal(modex, evaluate, flows, tmp_path, monkeypatch):
    monkeypatch.setattr("modex.app.output.terminal_width", lambda: 78)
    totals = tmp_path / "totals.csv"
    totals.write_text("country,exports,imports\n" + "".join(f"{code},100,100\n" for code in CODES))
    for outcome in (evaluate(), modex("trade", "ras", flows, "--totals", totals)):
        assert max(map(len, outcome.out.splitlines())) <= 78


def test_saved_parameters_are_those_that_project_uses(modex, evaluate, run_example, tmp_path):
    """Constant value shares are an elasticity of 1."""
    run_example("--save", "MR/A")
    saved = tmp_path / "parameters.csv"
    assert evaluate("--save-parameters", saved).status == 0

    def volumes(*options):
        return [
            float(row["volume"]) for row in rows(modex("trade", "project", "MR/A", "--format", "csv", *options).out)
        ]

    assert volumes("--method", "hickman-lau", "--parameters", saved) == pytest.approx(volumes("--method", "cvs"))
    assert volumes("--method", "hickman-lau") != pytest.approx(volumes("--method", "cvs"))


def test_saving_parameters_spares_the_flows_and_the_output(evaluate, flows, tmp_path):
    before, other = flows.read_text(), tmp_path / "out.csv"
    for options in ([flows], [other, "--output", other], [tmp_path / "p.xlsx"]):
        assert evaluate("--save-parameters", *options).status == 2
    assert flows.read_text() == before
    assert not other.exists()


@pytest.mark.parametrize("name", ["new.csv", "new.xlsx"])
def test_ras_writes_a_matrix_that_a_databank_can_import(modex, flows, note, tmp_path, name):
    totals, matrix = tmp_path / "totals.csv", tmp_path / name
    totals.write_text("country,exports,imports\n" + "".join(f"{code},{93 + n},100\n" for n, code in enumerate(CODES)))
    assert modex("trade", "ras", flows, "--totals", totals, "--trade-year", 1975, "--output", matrix).status == 0
    assert modex("databank", "import", note / "made-up-history.csv", "--name", "new", "--trade", matrix).status == 0
    imported = np.array(load_databank("new").trade.flows)
    assert imported.sum(1) == pytest.approx(range(93, 108))
    assert imported.sum(0) == pytest.approx([100] * 15)


def test_ras_refuses_totals_beyond_reach_with_the_country(modex, flows, tmp_path):
    totals = tmp_path / "totals.csv"
    lines = (f"{code},{99 if code == 'NO' else 1},{99 if code == 'NO' else 1}\n" for code in CODES)
    totals.write_text("country,exports,imports\n" + "".join(lines))
    outcome = modex("trade", "ras", flows, "--totals", totals)
    assert (outcome.status, outcome.out) == (2, "")
    assert "The exports of NO are to be 99" in outcome.err


def test_the_help_loads_no_numpy_and_the_reports_no_heavier_library():
    script = (
        "import sys, modex.app.commands.trade; assert 'numpy' not in sys.modules;"
        "import modex.core.trade.projection_report, modex.core.trade.evaluation_report;"
        "assert not {'scipy', 'pandas', 'statsmodels'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.skipif(not (REAL_FLOWS.exists() and (DATA / "ameco").exists()), reason="needs ../shared/data")
def test_the_manual_has_the_scores_with_and_without_germanys_break(modex):
    modex("databank", "import", DATA / "ameco", "--name", "ameco")
    published = load_databank("ameco")
    mended = with_germanys_break_mended(published)
    flows = read_trade_years(REAL_FLOWS).matrices

    def mean_scores(databank, base_year, in_sample=False):
        scores = evaluate_methods("flows", flows, databank, base_year, in_sample).scores
        return np.array([scores[method].mean(axis=1) for method in METHODS]).T

    exports, import_prices = mean_scores(published, 1996)
    columns = [exports, mean_scores(mended, 1996)[0], import_prices, mean_scores(published, 1996, True)[0]]
    manual = (CHECKOUT / "docs" / "trade.md").read_text("utf-8")
    for method, *scores in zip(METHODS, *columns, strict=True):
        assert f"| `{method}` | " + " | ".join(f"{score:.2f}" for score in scores) in manual
    for base_year in range(1991, 2004):
        last_two = set(np.array(list(METHODS))[mean_scores(published, base_year)[0].argsort()[-2:]])
        assert (last_two == {"klein-van-peetersen", "samuelson-kurihara"}) == (base_year <= 1996)


def with_germanys_break_mended(databank):
    """Up to 1991, its export price of goods grows as that of goods and services."""
    prices = {}
    for path in (DATA / "ameco").glob("*.TXT"):
        for row in csv.DictReader(path.read_text("latin-1").splitlines(), delimiter=";"):
            if row["CODE"].startswith("DEU.3.1.0.0.PXG"):
                prices[row["CODE"][-4:]] = row
    ratios = {year: float(prices["PXGS"][str(year)]) / float(prices["PXGN"][str(year)]) for year in range(1986, 1992)}
    series = Series("PE", "GE")
    levels = databank.history[series]
    mended = levels | FrozenDict((year, levels[year] * ratio / ratios[1991]) for year, ratio in ratios.items())
    return replace(databank, history=databank.history | FrozenDict({series: mended}))


def test_an_exogenous_xen_is_called_an_assumption(modex, tmp_path):
    model, rates = tmp_path / "mine.inp", tmp_path / "rates.csv"
    model.write_text(modex("model", "print").out + "deleq XEN; changesym exogenous XEN;")
    rates.write_text("variable,country,1980\nV,*,5\nR,*,2\nPA,*,5\nKAP,NO,2\nXEN,NO,10\n")
    assert modex("run", rates, "--horizon", 1981, "--model", model, "--save", "MR/X").status == 0
    said = " ".join(modex("trade", "project", "MR/X").out.split())
    assert "XEN is 121.0. In mine.inp XEN is an assumption" in said
    assert "its own equation" not in said
