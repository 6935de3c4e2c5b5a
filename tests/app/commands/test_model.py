import csv
import io
import json
import math
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook

# Klein (1950), Economic Fluctuations in the United States 1921-1941, with the usual two-stage least squares estimates.
KLEIN = """
usemod klein; modedit;
addsym endogenous c i wp x p k;
addeq bottom
  consumption: c = a0'c + a1'c*p + a2'c*p(-1) + a3'c*(wp + wg),
  investment: i = 20.278 + 0.150*p + 0.616*p(-1) - 0.158*k(-1),
  wages: wp = 1.500 + 0.439*x + 0.147*x(-1) + 0.130*trend,
  x = c + i + g,
  p = x - t - wp,
  del(k) = i;
value a0 = 16.555, a1 = 0.017, a2 = 0.216, a3 = 0.810;
filemod;
"""
YEARS = range(1921, 1942)
NAMES = ["c", "i", "wp", "x", "p", "k", "g"]


def klein_data():
    """Made up, at about the size of Klein's own."""
    data = {1920: {"x": 45.0, "p": 12.5, "k": 183.0}}
    for n, year in enumerate(YEARS):
        data[year] = {"g": 4 + 0.3 * n + math.sin(n), "t": 6 + 0.2 * n, "wg": 2.7 + 0.25 * n, "trend": year - 1931}
    return data


def klein_directly(data, given="g"):
    """Six linear equations in seven names, of which one is given."""
    matrix = [
        [1, 0, -0.810, 0, -0.017, 0, 0],
        [0, 1, 0, 0, -0.150, 0, 0],
        [0, 0, 1, -0.439, 0, 0, 0],
        [-1, -1, 0, 1, 0, 0, -1],
        [0, 0, 1, -1, 1, 0, 0],
        [0, -1, 0, 0, 0, 1, 0],
        [name == given for name in NAMES],
    ]
    solution = {1920: data[1920]}
    for year in YEARS:
        now, last = data[year], solution[year - 1]
        constants = [
            16.555 + 0.216 * last["p"] + 0.810 * now["wg"],
            20.278 + 0.616 * last["p"] - 0.158 * last["k"],
            1.500 + 0.147 * last["x"] + 0.130 * now["trend"],
            *(0, -now["t"], last["k"], now[given]),
        ]
        solution[year] = now | dict(zip(NAMES, np.linalg.solve(matrix, constants).tolist(), strict=True))
    return solution


def as_csv(data):
    names = [*NAMES, "t", "wg", "trend"]
    rows = [["year", *names], *([year, *(row.get(name, "") for name in names)] for year, row in data.items())]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def table(text):
    rows = list(csv.reader(io.StringIO(text)))
    return {
        row[0]: {name: float(cell) for name, cell in zip(rows[0][1:], row[1:], strict=True) if cell} for row in rows[1:]
    }


def assert_same(found, expected):
    assert list(found) == list(map(str, expected))
    for period, row in expected.items():
        assert found[str(period)] == pytest.approx(row, rel=1e-9, abs=1e-9)


@pytest.fixture
def run(modex, tmp_path, monkeypatch):
    """Writes model.inp and data.csv, and runs a command on them."""
    monkeypatch.chdir(tmp_path)

    def command(name, model, data, *options):
        Path("model.inp").write_bytes(model if isinstance(model, bytes) else model.encode())
        if data is not None:
            Path("data.csv").write_text(data, "utf-8")
        return modex("model", name, "model.inp", *(["--data", "data.csv"] if data is not None else []), *options)

    return command


@pytest.fixture
def solve(run):
    def solution(model, data, first, last, *options):
        outcome = run("solve", model, data, "--from", first, "--to", last, "--format", "csv", *options)
        assert outcome.status == 0, outcome.err
        return table(outcome.out)

    return solution


def test_kleins_model_agrees_with_a_direct_linear_solution(solve):
    assert_same(solve(KLEIN, as_csv(klein_data()), 1921, 1941), klein_directly(klein_data()))


def test_kleins_model_agrees_after_changesym_makes_demand_a_target(solve):
    data = {year: row | {"x": 45 * 1.02 ** (year - 1920)} for year, row in klein_data().items()}
    found = solve(KLEIN + "changesym endogenous g, exogenous x;", as_csv(data), 1921, 1941)
    assert_same(found, klein_directly(data, given="x"))


def disturbed():
    chance = np.random.default_rng(1)
    history = klein_directly(klein_data())
    return {year: {name: value + chance.normal() for name, value in row.items()} for year, row in history.items()}


def test_the_simulation_is_dynamic_whatever_data_the_unknowns_have(solve):
    assert_same(solve(KLEIN, as_csv(disturbed()), 1921, 1941), klein_directly(disturbed()))


def test_calibrated_residuals_take_the_model_through_the_data_and_are_kept_in_a_shift(solve):
    history = disturbed()
    assert_same(solve(KLEIN, as_csv(history), 1921, 1941, "--save-residuals", "res.csv"), history)
    residuals, now = table(Path("res.csv").read_text())["1930"], history[1930]
    assert residuals["X#4"] == pytest.approx(now["x"] - now["c"] - now["i"] - now["g"])

    shifted = {year: row | {"g": row["g"] + 1} if year > 1920 else row for year, row in history.items()}
    before, after = klein_directly(history), klein_directly(shifted)
    expected = {
        year: {name: value + after[year][name] - before[year][name] for name, value in row.items()}
        for year, row in history.items()
    }
    assert_same(solve(KLEIN, as_csv(shifted), 1921, 1941, "--residuals", "res.csv"), expected)


def test_calibration_uses_the_data_that_there_are_and_solves_for_the_rest(solve):
    model = "addeq use: c'n = 0.5*y, y'n = c + g;"
    found = solve(model, "period,c,g\n2001,30,10\n2002,,10\n", 2001, 2002, "--save-residuals", "res.csv")
    assert_same(found, {2001: {"c": 30, "g": 10, "Y": 40}, 2002: {"c": 10, "g": 10, "Y": 20}})
    assert_same(table(Path("res.csv").read_text()), {2001: {"USE": 10, "Y#2": 0}, 2002: {"USE": 0, "Y#2": 0}})


def test_residuals_are_zero_beyond_their_file_and_refused_for_a_renumbered_model(run):
    Path("res.csv").write_text("period,X#1\n2001,5\n")
    options = "period,z\n2001,1\n2002,1\n", "--from", 2001, "--to", 2002, "--residuals", "res.csv", "--format", "csv"
    kept = run("solve", "addeq x'n = z;", *options)
    assert [row["X"] for row in table(kept.out).values()] == [6, 1]
    assert "no residuals for 2002" in kept.err
    refused = run("solve", "addeq y'n = z, x'n = z;", *options)
    assert (refused.status, 'no equation "X#1"' in refused.err) == (2, True)


def test_quarters_from_norwegian_excel_come_back_in_the_form_of_the_data(run):
    data = "Kvartal;Lønn;annet;merknad\n2000K4;1 000,5;7;ny serie\n2001K1;;8\n2001K3;;9\n"
    model = "// Årlig\r\naddeq del(lønn'n) = 0.25;\r\n".encode("cp1252")
    assert run("solve", model, data, "--from", "2001q1", "--to", "2001Q2", "--format", "csv").out.splitlines() == [
        "Kvartal,Lønn,annet",
        "2000Q4,1000.500000,7.000000",
        "2001Q1,1000.750000,8.000000",
        "2001Q2,1001.000000,",
        "2001Q3,,9.000000",
    ]


def test_data_come_from_a_workbook_and_a_model_from_notepad(run):
    book = Workbook()
    for row in (["My data"], [None, "X", "Z"], [2000, 1, 2], [2001, None, 3]):
        book.active.append(row)
    book.save("data.xlsx")
    model = "addeq x'n = x(-1) + z;".encode("utf-16")
    outcome = run("solve", model, None, "--data", "data.xlsx", "--from", 2001, "--to", 2001, "--format", "json")
    assert json.loads(outcome.out) == [{"period": 2000, "X": 1, "Z": 2}, {"period": 2001, "X": 4, "Z": 3}]


@pytest.mark.parametrize("data", ["z,year\n3,2001\n", ",t,z\n0,2001,3\n", "x,z\n2001,3\n", "period,z\n2001A,3\n"])
def test_the_column_of_periods_is_found(solve, data):
    assert solve("addeq x'n = 2*z;", data, 2001, 2001) == {"2001": {"z": 3, "X": 6}}


def test_the_text_shows_the_solution_by_period(run):
    outcome = run("solve", "addeq x'n = 2*x(-1);", "period,x\n2000,1.5\n", "--from", 2001, "--to", 2002)
    assert outcome.out.splitlines()[-3:] == ["2000    1.50000", "2001    3.00000", "2002    6.00000"]


def test_a_coefficients_file_overrides_the_model_and_may_name_undeclared_ones(solve):
    Path("coef.csv").write_text("navn;verdi\na;0,5\nB;10\n")
    model = "value a = 9, c = 100; addeq x'n = a*z + b + c;"
    assert solve(model, "period,z\n2001,4\n", 2001, 2001, "--coefficients", "coef.csv")["2001"]["X"] == 112


def test_the_lags_of_definitions_are_computed_from_the_data(solve):
    model = "addeq x'n = h(-1), h == k + k(-1), k == k(-1) + z;"
    assert solve(model, "period,z,k\n1998,,10\n1999,1,\n2000,2,\n2001,3,\n", 2001, 2001)["2001"]["X"] == 24


def test_a_value_in_an_untaken_branch_may_be_missing(solve):
    assert solve("addeq x'n = if d > 0 then z else 7;", "period,d,z\n2001,0,\n", 2001, 2001)["2001"]["X"] == 7


def test_a_newton_step_into_the_log_of_a_negative_number_is_shortened(solve):
    found = solve("addeq log(x'n) + x = z;", f"period,x,z\n2000,1,\n2001,,{math.log(1e-4) + 1e-4}\n", 2001, 2001)
    assert found["2001"]["x"] == pytest.approx(1e-4, rel=1e-9)


def test_variables_that_differ_by_1e12_converge_and_keep_their_digits(solve):
    model = "addeq big'n = 1e12*small'n + 1e6*sqrt(small*1e6), small = 1e-6*(z + sqrt(big/6e6));"
    found = solve(model, "period,z\n2001,3\n", 2001, 2001)["2001"]
    assert (found["BIG"], found["SMALL"]) == pytest.approx((6e6, 4e-6), rel=1e-9, abs=0)


def test_non_convergence_names_the_worst_equation(run):
    outcome = run("solve", "addeq y'n = z, bad: x'n*x + y = 0;", "period,z,x\n2001,1,3\n", "--from", 2001, "--to", 2001)
    assert (outcome.status, outcome.out) == (1, "")
    assert "equation 2 (BAD) in 2001" in outcome.err


@pytest.mark.parametrize(
    ("model", "data", "options", "message"),
    [
        ("addeq x'n = z;", "period,z\n2001,1\n2003,1\n", ["--to", 2005], "Z in 2002, 2004-2005"),
        ("addeq x'n = x(-2) + z;", "period,x,z\n2000,1,1\n2001,,1\n", [], "X in 1999\nThe lags reach back to 1999"),
        ("addeq x'n = z + zz;", "period,z\n2001,1\n", [], "ZZ in 2001 (there is no such column)"),
        ("addeq x = z;", "period,z\n2001,1\n", [], "equation 1"),
        ("addeq x'n = a'c*z + b'p;", "period,z\n2001,1\n", [], "no value: A, B."),
        ("usemod other;", "period,z\n2001,1\n", [], "model.inp: The file has no equations"),
        (b"PK\x03\x04\0\0\xff", "period,z\n2001,1\n", [], "model.inp: This is not plain text"),
        ("addeq x'n = z;", "period,z\n2001Q1,1\n", [], "data.csv holds quarters"),
        ("addeq x'n = z;", "period,z\n2001,1\n2001Q2,1\n", [], "line 3: 2001Q2 does not go with 2001"),
        ("addeq x'n = z;", "period,z\n2001,1\n2001,2\n", [], "line 3: 2001 is also in line 2"),
        ("addeq x'n = z;", "period,z\n2001M1,1\n", [], 'line 2: "2001M1" is not a period'),
        ("addeq x'n = z;", "period,z,Z\n2001,1,2\n", [], 'Two columns are headed "Z"'),
        ("addeq x'n = z;", "period,z\n2001,inf\n", [], 'line 2: "inf" is not a number'),
        ("addeq x'n = z;", "period;z\n2001;1.234\n", [], '"1.234" is ambiguous'),
        ("addeq x'n = z;", "a,b\n2001,1\n", [], "No column names a variable of the model, such as X, Z"),
        ("addeq x'n = z;", "period,z\n2001,1\n", ["--to", 2000], "--to 2000 comes before --from 2001"),
        ("addeq x'n = z;", "period,z\n2001,1\n", ["--to", "2001Q5"], '--to "2001Q5" is not a period'),
        ("addeq x'n = z;", "period,z\n2001,1\n", ["--output", "data.csv"], "would replace the input file"),
        ("addeq x'n = z;", "period,z\n2001,1\n", ["--save-residuals", "data.csv"], 'would replace "data.csv"'),
    ],
)
def test_bad_input_is_named(run, model, data, options, message):
    outcome = run("solve", model, data, "--from", 2001, "--to", 2001, *options)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
    assert Path("data.csv").read_text() == data


@pytest.mark.parametrize(
    ("rows", "message"),
    [("x,1", "X is endogenous"), ("a,", '"A" has no value'), ("a,1\nA,2", 'line 3: "A" already has another value')],
)
def test_a_wrong_coefficient_is_named(run, rows, message):
    Path("coef.csv").write_text(f"name,value\n{rows}\n")
    outcome = run("check", "addeq x'n = a'c;", None, "--coefficients", "coef.csv")
    assert (outcome.status, message in outcome.err) == (2, True)


def test_check_counts_and_shows_the_block_order(run):
    outcome = run("check", KLEIN, None)
    lines = outcome.out.splitlines()
    assert outcome.status == 0
    assert lines[0] == "Check of model.inp"
    assert lines[2].startswith("Equations: 6. Unknowns: 6. Exogenous: 4. Coefficients: 4.")
    assert lines[-2:] == ["Block 1, 5 simultaneous: C:1 I:2 WP:3 X:4 P:5", "Block 2: K:6"]
    assert run("check", KLEIN, None, "--format", "csv").out.splitlines()[-1] == "2,6,,K"


def test_check_names_what_is_left_over(run):
    outcome = run("check", "addsym endogenous x y typo; addeq x = y(-1), spare: z = 1;", None)
    assert outcome.status == 1
    assert "equation 2 (SPARE)" in outcome.err
    assert outcome.out.splitlines()[-3:] == [
        "Unknowns that stand in no equation: TYPO",
        "Unknowns that stand only with a lag: Y",
        "Exogenous, though first in an equation: Z",
    ]


def test_check_says_where_a_symbol_is_used_and_what_an_equation_says(run):
    assert run("check", KLEIN, None, "--symbol", "k*", "--equation", "4-5").out.splitlines() == [
        "Check of model.inp",
        "",
        "K is endogenous. It is determined by equation 6.",
        "2 (INVESTMENT): I = 20.278 + 0.15*P + 0.616*P(-1) - 0.158*K(-1)",
        "6: K - K(-1) = I",
        "",
        "Equations",
        "4: X = C + I + G",
        "5: P = X - T - WP",
    ]
    assert "Did you mean WAGES?" in run("check", KLEIN, None, "--equation", "wage").err
    assert "Did you mean TREND?" in run("check", KLEIN, None, "--symbol", "trnd").err


def test_check_lists_each_equations_residual(run):
    model = "addeq h == 2*z, use: x'n = h(-1), log(y'n) = 0;"
    data = "period,z,x,y\n2000,1,,\n2001,2,5,1\n2002,3,3.5,-1\n"
    assert run("check", model, data, "--format", "csv").out.splitlines() == [
        "equation,label,period,residual",
        *("1,,2001,0.000000", "1,,2002,0.000000"),
        *("2,USE,2001,3.000000", "2,USE,2002,-0.500000"),
        *("3,,2001,0.000000", "3,,2002,"),
    ]
    assert run("check", model, data).out.splitlines()[2] == "The largest residual is 3, in equation 2 (USE) in 2001."
    assert "data.csv runs from 2000 to 2002" in run("check", model, data, "--from", 2050).err


def test_check_lists_a_run_of_single_equations_together_and_each_simultaneous_block_apart(run):
    model = "addeq a'n = z, b'n = a, c'n = b + d, d'n = c/2, e'n = d + f, f'n = e/2, g'n = f;"
    assert run("check", model, None).out.splitlines()[-4:] == [
        "Blocks 1-2, one by one: A:1 B:2",
        "Block 3, 2 simultaneous: C:3 D:4",
        "Block 4, 2 simultaneous: E:5 F:6",
        "Block 5: G:7",
    ]


def test_a_failed_run_still_names_the_misspelt_column_after_the_cause(run):
    outcome = run("solve", "addeq x'n = price;", "period,x,prise\n2001,,1\n", "--from", 2001, "--to", 2001)
    assert outcome.status == 2
    assert outcome.err.splitlines()[1:] == [
        "  PRICE in 2001 (there is no such column)",
        'data.csv: Columns that the model does not use: "prise".',
    ]


def test_a_wide_solution_is_paged_and_its_remarks_follow_the_figures(run):
    model = "addeq " + ", ".join(f"x{number}'n = {number}*z" for number in range(1, 31)) + ";"
    outcome = run("solve", model, "period,z,spare\n2001,1,1\n", "--from", 2001, "--to", 2001)
    lines = outcome.out.splitlines()
    assert max(map(len, lines)) <= 100
    assert lines[-4].endswith("30.0000")
    assert lines[-1] == '- data.csv: Columns that the model does not use: "spare".'


@pytest.mark.parametrize("command", ["check", "solve"])
def test_csv_lays_out_no_text(run, monkeypatch, command):
    monkeypatch.delattr("modex.core.reports.text.part_lines")
    outcome = run(command, "addeq x'n = z;", "period,x,z\n2001,1,1\n", "--from", 2001, "--to", 2001, "--format", "csv")
    assert (outcome.status, len(outcome.out.splitlines())) == (0, 2)
