"""Files that analysts make by hand, and that are easily misread."""

import csv
import io
from pathlib import Path

import pytest

from modex.core.databanks.trade_file import read_trade_file
from modex.core.model.countries import CODES

CASES = Path(__file__).parents[2] / "cases" / "files"
AMECO = Path(__file__).parents[2] / "ameco" / "made-up.txt"


def figure(finished, series, year, column="growth"):
    assert finished.status == 0, finished.err
    for row in csv.DictReader(io.StringIO(finished.out)):
        if f"{row['variable']}.{row['country']}" == series and row["year"] == str(year):
            return float(row[column])
    raise AssertionError(series)


@pytest.fixture
def run(modex):
    return lambda name: modex("run", CASES / name, "--horizon", 1982, "--format", "csv", "--country", "all")


@pytest.fixture
def solve(modex):
    def solve(data, *options):
        return modex(
            "model", "solve", CASES / "per-cent-cell.inp", "--data", data, "--from", 2001, "--to", 2001, *options
        )

    return solve


def test_a_source_in_a_column_of_comments_does_not_hide_its_row(run):
    finished = run("source-in-first-column.csv")
    assert figure(finished, "V.NO", 1981) == pytest.approx(9)
    assert figure(finished, "XEN.NO", 1982, "index") == pytest.approx(107.809, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "series", "year", "growth"),
    [
        ("three-decimals.csv", "R.SV", 1980, 1.875),
        ("years-down.csv", "V.NO", 1981, 9),
        ("years-down.csv", "V.SV", 1981, 4),
        ("panel.csv", "V.DA", 1980, 5),
        ("panel.csv", "KAP.NO", 1982, 2),
        ("sheet-per-variable.xlsx", "PA.JA", 1981, 3),
        ("two-header-rows.xlsx", "V.NO", 1980, 9),
    ],
)
def test_a_layout_gives_the_rate_that_it_shows(name, series, year, growth, run):
    assert figure(run(name), series, year) == pytest.approx(growth)


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("lost-decimal-mark.csv", "line 2: V.NO grows 450 % in 1981. Growth of 50 per cent or more is unusual."),
        ("one-row-of-fractions.csv", "The rates of R.* look like fractions"),
        ("krone-as-level.csv", "line 6: FX looks like an exchange rate"),
    ],
)
def test_one_odd_row_gets_a_warning(name, warning, run):
    finished = run(name)
    assert finished.status == 0
    assert warning in finished.err


@pytest.mark.parametrize("is_workbook", [True, False])
def test_a_tax_rate_of_25_per_cent_is_a_quarter(is_workbook, solve, tmp_path):
    text_file = tmp_path / "data.csv"
    text_file.write_text("period,y,rate\n2000,1000,25%\n2001,1100,25%\n")
    finished = solve(CASES / "per-cent-cell.xlsx" if is_workbook else text_file, "--format", "csv")
    *__, last = csv.DictReader(io.StringIO(finished.out.upper()))
    assert float(last["TAX"]) == 275
    assert "is read as 0.25" in finished.err


@pytest.mark.parametrize("format_name", ["csv", "excel-csv"])
def test_a_heading_stays_text_in_a_spreadsheet(format_name, solve):
    header = solve(CASES / "formula-as-heading.csv", "--format", format_name).out.splitlines()[0]
    assert "'=2+2" in header.replace(";", ",").split(",")


@pytest.mark.parametrize("name", ["importers-in-rows.csv", "importers-in-rows.xlsx"])
def test_importers_in_the_rows_are_read_as_importers(name):
    trade = read_trade_file(CASES / name)
    assert trade.matrix.flows[CODES.index("US")][CODES.index("CA")] == 4119.41
    assert "The rows are read as importers" in trade.remarks[0].en


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("growth-as-history.csv", "R.all in 2018-2021 look like growth rates, not levels"),
        ("change-of-unit.csv", "The unit seems to change: XEN.NO moves -99.9 % in 2020"),
    ],
)
def test_unlikely_history_is_not_called_faultless(name, warning, modex):
    finished = modex("databank", "import", CASES / name, "--name", "own")
    assert warning in finished.err
    assert "No faults found" not in finished.err
    assert warning in modex("databank", "check", "own").out


def test_other_countries_are_left_out_of_history(modex):
    finished = modex("databank", "import", CASES / "other-countries.csv", "--name", "own")
    assert 'Left out, as they are not among the 15 countries: "ESP", "World".' in finished.err
    shown = modex("databank", "show", "own", "--format", "csv", "--country", "SV")
    assert figure(shown, "R.SV", 1979) == pytest.approx(3)


def test_csv_for_norwegian_excel_has_the_same_figures_and_is_read_back(run_example, modex, tmp_path):
    plain = run_example("--format", "csv", "--country", "all").out
    by_ending = tmp_path / "result.excel.csv"
    by_option = tmp_path / "result.csv"
    run_example("--output", by_ending, "--country", "all")
    run_example("--output", by_option, "--country", "all", "--format", "excel-csv")
    expected = b"\xef\xbb\xbf" + plain.replace(",", ";").replace(".", ",").encode()
    assert by_ending.read_bytes() == by_option.read_bytes() == expected
    assert modex("run", by_ending, "--horizon", 1985, "--format", "csv", "--country", "all").out == plain


@pytest.mark.parametrize(
    "command", [["run"], ["fan", "--sd", "V.NO=1", "--draws", 100]], ids=lambda command: command[0]
)
def test_the_outlook_gives_what_the_file_lacks(command, modex, tmp_path):
    modex("databank", "import", AMECO, "--name", "made")
    outlook = modex("databank", "show", "made", "--format", "csv", "--country", "SV")
    last_year = int(outlook.out.splitlines()[-1].split(",")[2])
    path = tmp_path / "costs.csv"
    path.write_text(f"variable,country,{last_year - 2}\nV,NO,7\n")
    options = ("--databank", "made", "--horizon", last_year, "--format", "csv", "--country", "all")
    finished = modex(*command, path, *options)
    assert finished.status == 0
    assert "From the databank's outlook" in finished.err
    if command == ["run"]:
        assert figure(finished, "V.NO", last_year) == pytest.approx(7)
        assert figure(finished, "R.SV", last_year) == pytest.approx(figure(outlook, "R.SV", last_year))
