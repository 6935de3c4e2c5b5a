"""`modex model shift`. The expected figures are multipliers worked out by hand."""

import csv
import io
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

# Y = 2*(10 + G + 0.2*C(-1)). With G at 20, C rests at 200/3 and Y at 260/3. One more of G gives 2, 2.4 and 2.56 of Y.
INCOME = "addeq use: c'n = 10 + mpc'c*y + 0.2*c(-1), gdp: y'n = c + g; value mpc = 0.5;"
DATA = "period,c,y,g\n2000,50,,\n2001,62,82,20\n2002,,,20\n2003,,,20\n"
MARKET = "addeq demand: q'n = 100 - 2*p'n + y, supply: q = 10 + 3*p;"
MARKET_DATA = "period,y\n2001,10\n2002,10\n2003,10\n"
FORWARD = "addeq price: p'n = 0.5*p(+1) + d;"
FORWARD_DATA = "period,p,d\n2001,,10\n2002,,10\n2003,,10\n2004,20,10\n"
QUARTERS = "period,x,z\n2001Q1,7,\n2001Q2,7,\n" + "".join(
    f"{period},,10\n" for period in ("2001Q3", "2001Q4", "2002Q1", "2002Q2", "2002Q3", "2002Q4", "2003Q1")
)


@pytest.fixture
def shift(modex, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(options, model=INCOME, data=DATA):
        Path("m.inp").write_text(model)
        Path("d.csv").write_text(data)
        return modex("model", "shift", "m.inp", "--data", "d.csv", "--from", 2001, "--to", 2003, *options.split())

    return run


@pytest.fixture
def differences(shift):
    def run(options, model=INCOME, data=DATA):
        outcome = shift(f"{options} --format csv", model, data)
        assert outcome.status == 0, outcome.err
        return column(outcome.out, "difference")

    return run


def column(text, heading):
    by_variable = {}
    for row in csv.DictReader(io.StringIO(text)):
        by_variable.setdefault(row["variable"], []).append(round(float(row[heading]), 8) if row[heading] else None)
    return by_variable


def test_the_reference_passes_through_the_data_and_the_alternative_keeps_its_residuals(shift):
    out = shift("--change G+1 --format csv").out
    assert out.splitlines()[0] == "variable,period,reference,alternative,difference,percent"
    assert column(out, "period")["Y"] == [2001, 2002, 2003]
    assert column(out, "reference")["Y"] == [82, 84.8, 85.92]
    assert column(out, "alternative")["Y"] == [84, 87.2, 88.48]
    assert column(out, "percent")["G"] == [5, 5, 5]


@pytest.mark.parametrize(
    ("options", "g", "y"),
    [
        ("--change g-3", [-3, -3, -3], [-6, -7.2, -7.68]),
        ("--change G+5%", [1, 1, 1], [2, 2.4, 2.56]),
        ("--change G=20,5", [0.5, 0.5, 0.5], [1, 1.2, 1.28]),
        ("--change G+1@2002", [0, 1, 1], [0, 2, 2.4]),
        ("--change G+1@2001:2001", [1, 0, 0], [2, 0.4, 0.16]),
        ("--change G+1@2002-2030", [0, 1, 1], [0, 2, 2.4]),
        ("--change G+1 --change G+10%@2003", [1, 1, 3], [2, 2.4, 6.56]),
        ("--change G+1 --change G=20@2002", [1, 0, 0], [2, 0.4, 0.16]),
        ("--change G+1 --change C+0@2001:2002", [1, 1, 1], [1, 1, 2]),
        ("--change C+1@2001:2001", [0, 0, 0], [1, 0.4, 0.16]),
        ("--change Y+2 --instrument G", [1, 0.8, 0.76], [2, 2, 2]),
        ("--change C+0 --change Y+2 --instrument G", [2, 2, 2], [2, 2, 2]),
        ("--change Y+2@2001:2001 --instrument use", [0, 0, 0], [2, 0.8, 0.32]),
        ("--add-factor use+1@2001:2001", [0, 0, 0], [2, 0.8, 0.32]),
        ("--add-factor 1+1@2003", [0, 0, 0], [0, 0, 2]),
        ("--add-factor C+1@2003", [0, 0, 0], [0, 0, 2]),
        ("--add-factor USE=0", [0, 0, 0], [-2, -0.8, -0.32]),  # the reference has a residual of 1 in 2001
        ("--change MPC=0.75@2003", [0, 0, 0], [0, 0, 85.92]),
    ],
)
def test_each_kind_of_change_has_its_multiplier(differences, options, g, y):
    found = differences(options)
    assert (found["G"], found["Y"]) == (g, y)


def test_a_price_is_held_through_the_equation_that_is_named(differences):
    assert differences("--change P+1 --instrument demand", MARKET, MARKET_DATA)["Q"] == [3, 3, 3]
    assert differences("--change P+1 --instrument supply", MARKET, MARKET_DATA)["Q"] == [-2, -2, -2]
    assert differences("--change P+1 --instrument Y", MARKET, MARKET_DATA)["Y"] == [5, 5, 5]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "Say what to shift"),
        ("--change G", '--change "G": Write a name and a change'),
        ("--change G+x", '"x" is not a number'),
        ("--change G=5%", "For a change in per cent, use + or -"),
        ("--change GG+1", "Did you mean G?"),
        ("--change G+1@", "After @ comes the first period"),
        ("--change G+1@2001Q1", "The data are years"),
        ("--change G+1@2000", "It starts in 2000, but the model is solved from 2001 to 2003"),
        ("--change G+1@2003:2002", "2002 comes before 2003"),
        ("--change G+1e308%", "too large"),
        ("--change Y+1", "Y comes from an identity, equation 2 (GDP)"),
        ("--change G+1 --instrument G", "Each --instrument needs a --change of an unknown"),
        ("--change Y+1 --instrument C", "C is an unknown"),
        ("--change Y+1 --instrument H", 'no exogenous series or equation "H"'),
        ("--change Y+1 --change G+1@2003 --instrument G", "would cancel the change that you give it in 2003"),
        ("--change C+1 --add-factor USE+1", "would cancel the change"),
        ("--change Y+1 --change C+1 --instrument G,G", "Give each its own instrument"),
        ("--add-factor USE+1%", "In logs, 1 % is 0.01"),
        ("--add-factor USER+1", "Did you mean USE?"),
        ("--change G+1 --show Y,X*", 'no variable "X*"'),
        ("--change G+1 --output d.csv", "would replace the input file"),
    ],
)
def test_a_wrong_shift_is_named(shift, options, message):
    outcome = shift(options)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


@pytest.mark.parametrize("name", ["P", "Q"])
def test_an_unknown_without_an_equation_of_its_own_is_not_held_by_a_guess(shift, name):
    outcome = shift(f"--change {name}+1", MARKET, MARKET_DATA)
    assert outcome.status == 2
    assert f"{name} has no equation of its own" in outcome.err
    assert "1 (DEMAND), 2 (SUPPLY)" in outcome.err


def test_an_instrument_that_acts_with_a_lag_is_refused(shift):
    outcome = shift("--change X+1 --instrument Z", "addeq x'n = 2*z(-1);", "period,z\n2000,1\n2001,1\n2002,1\n")
    assert (outcome.status, "Z cannot hold X" in outcome.err) == (2, True)


def test_what_should_surprise_the_reader_is_a_warning(shift):
    assert "Warning: The add-factor breaks the identity in equation 2 (GDP)" in shift("--add-factor GDP+1").out
    assert "Warning: The shift moves no unknown" in shift("--change G+0").out


def test_readers_get_the_ten_that_move_most_and_programs_all(shift):
    model = "addeq " + ", ".join(f"x{number}'n = 1000 + {number}*z" for number in range(13)) + ";"
    data = "period,z\n2001,1\n2002,1\n2003,1\n"
    lines = shift("--change Z+1", model, data).out.splitlines()
    rows = {line.split()[0] for line in lines if line.endswith("0")}
    assert rows == {"Z", *(f"X{number}" for number in range(4, 13))}
    assert len(column(shift("--change Z+1 --format csv", model, data).out, "percent")) == 14
    chosen = json.loads(shift("--change Z+1 --show z,x1* --format json", model, data).out)
    assert [row["variable"] for row in chosen[::3]] == ["Z", "X1", "X10", "X11", "X12"]


def test_rates_and_balances_are_shown_as_differences_and_zero_has_no_per_cent(shift):
    model = "addeq r'n = 2*z, log(p'n) = log(1 + r/100), b'n = z - 2;"
    data = "period,z\n2001,2\n2002,2\n2003,2\n"
    assert "given only as a difference: R, Z, B." in shift("--change Z+1", model, data).out
    assert column(shift("--change Z+1 --format csv", model, data).out, "percent")["B"] == [None] * 3


def test_a_huge_deviation_in_one_period_leaves_the_per_cent_of_the_others(shift):
    changes = "--change Z+1@2001:2002 --change Z+1e14@2003 --format csv"
    outcome = shift(changes, "addeq x'n = z;", "period,z\n2001,2\n2002,2\n2003,2\n")
    assert column(outcome.out, "percent")["X"][:2] == [50, 50]


@pytest.mark.parametrize(
    ("rule", "reference", "difference"), [("sum", [54, 80], [2, 8]), ("mean", [13.5, 20], [0.5, 2])]
)
def test_years_are_made_of_whole_quarters_with_history_before_the_first(shift, rule, reference, difference):
    options = f"--from 2001Q3 --to 2003Q1 --change Z+1@2001:4 --annual {rule} --format csv"
    outcome = shift(options, "addeq x'n = 2*z;", QUARTERS)
    assert column(outcome.out, "reference")["X"] == reference
    assert column(outcome.out, "difference")["X"] == difference
    assert "no whole year: 2003Q1" in outcome.err


@pytest.mark.parametrize("periods", ["2002:2002", "2002K1:2002K4", "2002:1:2002:4"])
def test_a_year_stands_for_its_quarters(differences, periods):
    found = differences(f"--from 2001Q4 --to 2003Q1 --change Z+1@{periods}", "addeq x'n = 2*z;", QUARTERS)
    assert found["X"] == [0, 2, 2, 2, 2, 0]


def test_a_workbook_a_page_and_a_picture_have_the_deviations(shift):
    for ending in ("xlsx", "html", "svg"):
        assert shift(f"--change G+1 --show Y --output s.{ending}").status == 0
    book = load_workbook("s.xlsx")
    assert list(book.worksheets[1].values)[-1] == pytest.approx(("Y", 2, 2.4, 2.56))
    assert list(book["Alternative"].values)[-1] == pytest.approx(("Y", 84, 87.2, 88.48))
    assert "<td>2.44</td>" in Path("s.html").read_text()  # 2 of 82
    assert "deviation from the reference in per cent" in Path("s.svg").read_text()


@pytest.mark.parametrize(
    ("change", "last_z", "which"),
    [("Z-5@2003", 4, "The alternative could not"), ("Z+5", -1, "The reference could not")],
)
def test_a_failure_names_the_run_and_keeps_the_periods_that_both_solved(shift, change, last_z, which):
    outcome = shift(
        f"--change {change} --format csv", "addeq x'n = sqrt(z);", f"year,z\n2001,4\n2002,4\n2003,{last_z}\n"
    )
    assert outcome.status == 1
    assert which in outcome.err
    assert column(outcome.out, "reference")["X"] == [2, 2]
    assert column(outcome.out, "partial")["X"] == [1, 1]


def test_a_lasting_change_goes_on_past_the_last_period_for_a_lead_to_find(differences):
    data = "period,z\n2001,1\n2002,1\n2003,1\n2004,1\n"
    assert differences("--change Z+1@2003", "addeq x'n = 2*z(+1);", data)["X"] == [0, 2, 2]
    assert differences("--change Z+1@2003:2003", "addeq x'n = 2*z(+1);", data)["X"] == [0, 2, 0]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--change D+1", [1.75, 1.5, 1]),
        ("--change D+1 --terminal flat", [2, 2, 2]),
        ("--change D+1@2003:2003", [0.25, 0.5, 1]),
        ("--change D+1 --change P+0@2002:2002", [1, 0, 1]),
        ("--change P+4@2003 --terminal flat", [1, 2, 4]),
        ("--add-factor PRICE+1@2002:2002", [0.5, 1, 0]),
    ],
)
def test_with_leads_a_shift_is_foreseen(differences, options, expected):
    assert differences(options, FORWARD, FORWARD_DATA)["P"] == expected


def test_with_leads_the_reference_passes_through_the_data_and_a_lasting_shift_warns_of_its_end(shift):
    outcome = shift("--change D+1 --format csv", FORWARD, FORWARD_DATA.replace("2002,,", "2002,24,"))
    assert column(outcome.out, "reference")["P"] == [22, 24, 20]
    assert column(outcome.out, "difference")["P"] == [1.75, 1.5, 1]
    assert "Use --terminal flat" in outcome.err


def per_cent_rows(text):
    table = text.partition("Deviation in per cent")[2].partition("\n\n")[0]
    return {line.split()[0]: line.split()[1] for line in table.splitlines()[3:] if line[-1].isdigit()}


def test_a_small_term_in_a_plain_sum_of_levels_is_a_level(shift):
    assert per_cent_rows(shift("--change G+1").out)["G"] == "5.00"


def test_a_rate_gets_per_cent_only_where_the_user_asks_or_changes_it_by_per_cent(shift):
    model = "addeq y'n = 100 - 5*r;"
    data = "period,r\n2001,4\n2002,4\n2003,4\n"
    unasked = shift("--change R+1 --show Y,R", model, data).out
    assert per_cent_rows(unasked) == {"Y": "-6.25"}
    assert "--show R%" in unasked
    assert per_cent_rows(shift("--change R+1 --show Y,r%", model, data).out) == {"Y": "-6.25", "R": "25.00"}
    assert per_cent_rows(shift("--change R+25%", model, data).out)["R"] == "25.00"
    assert 'no variable "%"' in shift("--change R+1 --show %", model, data).err


def test_a_rate_is_no_level_because_its_quarters_are_summed(shift):
    data = "period,r\n" + "".join(f"2001Q{quarter},8\n" for quarter in range(1, 5))
    outcome = shift("--change R+1 --from 2001Q1 --to 2001Q4 --annual sum", "addeq y'n = 100 - 5*r;", data)
    assert list(per_cent_rows(outcome.out)) == ["Y"]


@pytest.mark.parametrize("change", ["G*=1.01", "G*-1", "G/=2", "G*+1"])
def test_a_product_or_a_pattern_is_refused_with_the_forms_of_a_change(shift, change):
    assert "as in G+1000" in shift(f"--change {change}").err


def test_the_references_residuals_are_not_said_to_cancel_a_change(shift):
    text = shift("--change G+1").out
    assert "took a residual: 1 (USE)." in text
    assert "cancels" not in text
