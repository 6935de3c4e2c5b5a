"""Several files, filled-in data, the view, leads, partial solutions and the notes of calibration."""

import csv
import io
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

INCOME = "addeq use: c'n = 10 + 0.5*y, gdp: y'n = c + g;"
MARKET = ["demand: q'n = 100 - 2*p'n + y", "supply: q = 10 + 3*p"]
ROOT = "addeq x'n = sqrt(z);"
FAILS_IN_2003 = "period,x,z\n2001,7,4\n2002,7,9\n2003,7,-1\n"


@pytest.fixture
def model(modex, tmp_path, monkeypatch):
    """Runs a command on m.inp and d.csv, from 2001 to 2003 unless the options say otherwise."""
    monkeypatch.chdir(tmp_path)

    def run(text, data, options="", command="solve"):
        Path("m.inp").write_text(text)
        Path("d.csv").write_text(data)
        periods = ["--from", 2001, "--to", 2003] if command == "solve" else []
        return modex("model", command, "m.inp", "--data", "d.csv", *periods, *options.split())

    return run


@pytest.fixture
def solution(model):
    def run(text, data, options=""):
        outcome = model(text, data, f"{options} --format csv")
        assert outcome.status == 0, outcome.err
        return columns(outcome.out)

    return run


def columns(text):
    by_name = {}
    for name, *cells in list(zip(*csv.reader(io.StringIO(text)), strict=True))[1:]:
        by_name[name] = [round(float(cell), 8) if cell else None for cell in cells]
    return by_name


def test_model_files_are_read_in_order_and_later_data_go_on_top(solution):
    Path("turn.inp").write_text("changesym endogenous g, exogenous y;")
    Path("later.csv").write_text("period,Y\n2001,\n2002,100\n2003,120\n")
    found = solution(INCOME, "period,y\n2001,60\n2002,60\n", "turn.inp --data later.csv")
    assert (found["y"], found["G"]) == ([60, 100, 120], [20, 40, 50])


def test_data_files_must_have_the_same_kind_of_periods(model):
    Path("later.csv").write_text("period,g\n2001Q1,1\n")
    outcome = model(INCOME, "period,g\n2001,1\n", "--data later.csv")
    assert (outcome.status, "later.csv in 2001Q1. Use either years or quarters" in outcome.err) == (2, True)


def test_check_takes_several_files_and_fills_in_the_data(model):
    Path("more.inp").write_text("repeq gdp y = c + g + jy;")
    Path("later.csv").write_text("period,c,y\n2002,40,63\n")
    options = "more.inp --data later.csv --zero J* --extend flat --equation gdp --format csv"
    outcome = model(INCOME, "period,c,y,g\n2001,40,60,20\n", options, "check")
    assert outcome.out.splitlines()[1:] == ["2,GDP,2001,0.000000", "2,GDP,2002,3.000000"]


@pytest.mark.parametrize(("rule", "expected"), [("flat", [110, 110, 110]), ("growth", [110, 121, 133.1])])
def test_exogenous_series_are_extended(solution, rule, expected):
    assert solution("addeq x'n = z;", "period,z\n2000,100\n2001,110\n", f"--extend {rule}")["X"][1:] == expected


def test_growth_keeps_the_seasons_and_a_series_without_a_growth_rate_stays_flat(model):
    data = "period,z,s,b\n2000Q4,100,1,-1\n2001Q1,10,0,0\n2001Q2,20,0,0\n2001Q3,30,0,0\n2001Q4,150,1,2\n"
    outcome = model("addeq x'n = z + s + b;", data, "--from 2002Q1 --to 2003Q1 --extend growth --format csv")
    found = columns(outcome.out)
    assert (found["z"][5:], found["s"][5:], found["b"][5:]) == ([15, 30, 45, 225, 22.5], [0, 0, 0, 1, 0], [2] * 5)
    assert "Warning: Continued flat, since their last year gives no growth rate: B." in outcome.err


def test_a_gap_within_a_series_is_not_filled_and_a_series_that_ends_gets_a_hint(model):
    assert "Z in 2002" in model("addeq x'n = z;", "period,z\n2001,1\n2003,1\n", "--extend flat").err
    assert "--extend" not in model("addeq x'n = z;", "period,z\n2001,1\n2003,1\n").err
    assert "--extend" in model("addeq x'n = z;", "period,z\n2001,1\n").err


def test_zero_fills_the_series_that_match_before_the_others_are_extended(model, solution):
    text = "addeq x'n = z + j1(-1) + j2;"
    assert solution(text, "period,z,j2\n2001,1,5\n", "--zero j* --extend flat")["X"] == [None, 6, 1, 1]
    assert 'no exogenous series "X"' in model(text, "period,z\n2001,1\n", "--zero X").err


def test_show_and_annual_choose_the_figures(solution):
    data = "period,z\n" + "".join(f"2001Q{quarter},{quarter}\n" for quarter in range(1, 5)) + "2002Q1,9\n"
    options = "--from 2001Q1 --to 2002Q1 --show x*,z --annual"
    text = "addeq y'n = z, x1'n = 2*z, x2'n = 3*z;"
    assert list(solution(text, data, f"{options} sum").items()) == [("X1", [20]), ("X2", [30]), ("z", [10])]
    assert solution(text, data, f"{options} mean")["z"] == [2.5]


def test_a_chart_names_the_quarters(model):
    data = "period,z\n2001Q3,1\n2001Q4,2\n2002Q1,3\n"
    assert model("addeq x'n = z;", data, "--from 2001Q3 --to 2002Q1 --output x.svg").status == 0
    assert ">2001Q4<" in Path("x.svg").read_text()


def test_after_a_failure_csv_and_json_end_at_the_last_period_solved_and_say_so(model):
    outcome = model(ROOT, FAILS_IN_2003, "--format csv")
    assert outcome.status == 1
    assert columns(outcome.out) == {"x": [2, 3], "z": [4, 9], "partial": [1, 1]}
    assert "Warning: These figures are partial. They end in 2002" in outcome.err
    assert "2003" in outcome.err.splitlines()[1]
    assert json.loads(model(ROOT, FAILS_IN_2003, "--format json").out)[-1] == {
        "period": 2002,
        "x": 3,
        "z": 9,
        "partial": 1,
    }

    again = model(ROOT, outcome.out, "--to 2002 --format csv")
    assert "d.csv is a partial solution" in again.err
    assert list(columns(again.out)) == ["x", "z"]


@pytest.mark.parametrize("ending", ["txt", "html", "svg", "xlsx"])
def test_a_document_of_a_failed_run_is_titled_partial(model, ending):
    assert model(ROOT, FAILS_IN_2003, f"--output s.{ending}").status == 1
    content = load_workbook("s.xlsx")["Notes"]["A1"].value if ending == "xlsx" else Path(f"s.{ending}").read_text()
    assert "Partial: m.inp solved from 2001 to 2002" in content


def test_a_failed_calibration_saves_no_residuals(model):
    outcome = model(ROOT, "period,x,z\n2001,7,4\n2002,,9\n2003,,-1\n", "--save-residuals r.csv --format csv")
    assert (outcome.status, columns(outcome.out)["x"]) == (1, [7, 3])
    assert not Path("r.csv").exists()


@pytest.mark.parametrize(("order", "price", "label"), [(1, 22, "DEMAND"), (-1, 17, "SUPPLY")])
def test_calibration_names_the_equation_that_took_the_residual_where_the_order_chose_it(model, order, price, label):
    text = f"addeq {', '.join(MARKET[::order])};"
    outcome = model(text, "period,q,p,y\n2000,70,20,10\n2001,76,,10\n", "--to 2001 --calibrate --format csv")
    assert columns(outcome.out)["p"] == [20, price]
    assert f"Warning: Q has data but no equation of its own, and equation 1 ({label}) took the residual" in outcome.err


def test_calibration_names_only_the_equations_that_needed_a_residual(model):
    err = model(INCOME, "period,c,y,g\n2001,42,62,20\n", "--to 2001 --calibrate --format csv").err
    assert "in 2001, these equations took a residual: 1 (USE). " in err
    assert "Warning" not in err
    assert model(INCOME, "period,c,y,g\n2001,40,60,20\n", "--to 2001 --calibrate --format csv").err == ""


def test_calibration_warns_where_it_breaks_an_identity_by_more_than_rounding(model):
    err = model(INCOME, "period,c,y,g\n2001,40,60,25\n", "--to 2001 --calibrate --format csv").err
    assert "Warning: A residual of up to 5 breaks the identity in equation 2 (GDP) in 2001" in err
    assert "Warning" not in model(INCOME, "period,c,y,g\n2001,40,60.0001,20\n", "--to 2001 --calibrate").out


def test_calibration_warns_where_it_cancels_a_change(model):
    text = "addeq x'n = 2*z(-1);"
    data = "period,x,z\n2000,,1\n2001,2,1\n2002,2,1\n2003,,\n"
    Path("change.csv").write_text("period,z\n2001,5\n")
    out = model(text, data, "--data change.csv --calibrate").out
    assert "Warning: A later data file changes Z, but the residual of equation 1 cancels that in 2002" in out
    Path("change.csv").write_text("period,z\n2002,5\n")
    assert "Warning" not in model(text, data, "--data change.csv --calibrate").out
    Path("r.csv").write_text("period,X#1\n2001,1\n2003,1\n")
    out = model(text, data, "--residuals r.csv --calibrate").out
    assert "Warning: Calibration cancels the given residuals of equation 1 in 2001," in out


def test_leads_find_the_data_or_the_last_period(model, solution):
    text = "addeq p'n = 0.5*p(+1) + d;"
    data = "period,p,d\n2001,,1\n2002,,2\n2003,,4\n"
    assert solution(text, data + "2004,16,\n")["p"] == [5, 8, 12, 16]
    assert solution(text, data, "--terminal flat")["p"] == [4, 6, 8]
    assert "P in 2004\nThe leads reach to 2004" in model(text, data).err


def test_leads_of_exogenous_series_and_of_definitions_come_from_the_data(solution):
    data = "period,z\n2001,1\n2002,2\n2003,3\n"
    assert solution("addeq x'n = h(+1), h == 2*z;", data + "2004,4\n")["X"] == [4, 6, 8, None]
    assert solution("addeq x'n = z(+2);", data, "--terminal flat")["X"] == [3, 3, 3]
    assert solution("addeq x'n = z(+1);", data, "--extend growth")["X"] == [2, 3, 4.5, None]


def test_check_covers_the_periods_whose_leads_are_in_the_data(model):
    arguments = "addeq p'n = 0.5*p(+1);", "period,p\n2001,3\n2002,4\n2003,10\n"
    rows = model(*arguments, "--format csv", "check").out.splitlines()
    assert rows[1:] == ["1,,2001,1.000000", "1,,2002,-1.000000"]
    assert "Longest lead: 1." in model(*arguments, "", "check").out


def test_readers_get_the_periods_solved_after_five_years_and_programs_get_all(model):
    data = "period,z\n" + "".join(f"{year},4\n" for year in range(1990, 2011))
    text = model(ROOT, data).out
    assert [line[:4] for line in text.splitlines() if line[:4].isdigit()] == [str(year) for year in range(1996, 2004)]
    assert "all of 1990 to 2010" in text
    assert model(ROOT, data, "--format csv").out.count("\n") == 22


def test_several_absent_series_point_to_zero(model):
    assert '--zero "JA"' in model("addeq x'n = z + ja + jb;", "period,z\n2001,1\n2002,1\n2003,1\n").err


def test_check_shows_rounding_as_zero_to_readers_and_in_full_to_programs(model):
    equations = "addeq y'n = a + b, x'n = a;"
    data = "period,y,a,b,x\n2001,0.3,0.1,0.2,0.1\n2002,0.3,0.1,0.2,0.100000001\n"
    assert "The equations hold in 2001," in model(equations, data, "--to 2001", "check").out
    text = model(equations, data, command="check").out
    assert "The largest residual is 1e-09, in equation 2 in 2002." in text
    assert "e-17" not in text
    first_row = model(equations, data, "--format csv", "check").out.splitlines()[1]
    assert float(first_row.split(",")[-1]) == pytest.approx(0.3 - (0.1 + 0.2), abs=1e-25)


def test_a_definition_that_is_shown_has_its_history(solution):
    data = "period,p\n1999,100\n2000,110\n2001,121\n2002,121\n2003,242\n"
    assert solution("addeq infl == 100*(p/p(-1) - 1);", data, "--show infl") == {"INFL": [None, 10, 10, 0, 100]}
