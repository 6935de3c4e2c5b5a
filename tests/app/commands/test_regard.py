"""`modex regard`."""

import io
import json
import re
import shlex
from functools import cache
from itertools import permutations, product
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from modex.core.regard.layout import lay_out

SEVEN_REGIONS = Path(__file__).parents[2] / "regard"
PAGE = Path(__file__).parents[3] / "docs" / "regard.md"
REGIONS = ("Øst", "Vest", "Midt-Norge")
WIDTHS = dict(zip(range(3, 10), (4, 5, 10, 10, 15, 7, 8), strict=True))  # of the groups, in years
SCENARIO = "year,antot,nettoin,n.03,n.SHOP"

laid_out = cache(lay_out)


def write(name, header, rows):
    lines = [header, *(",".join(map(str, row)) for row in rows)]
    Path(name).write_text("\n".join(lines) + "\n", "utf-8")


def edit(name, pattern, replacement):
    text, count = re.subn(pattern, replacement, Path(name).read_text("utf-8"), flags=re.MULTILINE)
    assert count
    Path(name).write_text(text, "utf-8")


def scenario(name="scenario.csv", years=4, **columns):
    """The base year's totals in every year, unless a column is given for the years after the first."""
    table = pd.DataFrame({"year": range(2025, 2025 + years)})
    table[["antot", "nettoin", "n.03", "n.SHOP"]] = [21240.0, 30.0, 2000.0, 18178.0]
    for column, figure in columns.items():
        table.loc[1:, column] = figure
    table.to_csv(name, index=False)


@pytest.fixture(autouse=True)
def three_regions(tmp_path, monkeypatch):
    """One level of education, no extra region, and 100 people of each sex and age. Only Vest has the industry 03."""
    monkeypatch.chdir(tmp_path)
    people = [(k, i, a, 1 if 16 <= a <= 74 else "", 100) for k, i, a in product(REGIONS, (1, 2), range(86))]
    write("population.csv", "region,sex,age,education,persons", people)
    rates = [(k, a, 0.99, 0.99, *[0.03 * (15 <= a <= 44)] * 2) for k, a in product(REGIONS, range(86))]
    write("vital.csv", "region,age,survival_men,survival_women,boys,girls", rates)
    jobs = [(k, "SHOP", i, 1, 2363 if k == "Vest" else 3363) for k, i in product(REGIONS, (1, 2))]
    write("jobs.csv", "region,industry,sex,education,persons", [*jobs, *(("Vest", 3, i, 1, 1000) for i in (1, 2))])
    labour = [(k, i, g, 1, 60 * WIDTHS[g], 57 * WIDTHS[g]) for k, i, g in product(REGIONS, (1, 2), WIDTHS)]
    write("labour.csv", "region,sex,group,education,labour_force,employed", labour)
    routes = product(permutations(REGIONS, 2), (1, 2), range(1, 10))
    moves = [(k, r, i, g, 1 if g > 2 else "", 10) for (k, r), i, g in routes]
    moves += [("abroad", k, 1, 5, "", 20) for k in REGIONS] + [(k, "abroad", 1, 5, "", 10) for k in REGIONS]
    write("moves.csv", "from,to,sex,group,education,persons", moves)
    scenario()


@pytest.fixture(autouse=True)
def each_model_is_read_once(monkeypatch):
    def quick(dimensions, edited):
        return lay_out(dimensions, edited) if edited else laid_out(dimensions)

    monkeypatch.setattr("modex.core.regard.running.lay_out", quick)


@pytest.fixture
def summary(modex):
    def run(*options, folder="."):
        outcome = modex("regard", folder, *options, "--format", "csv")
        assert outcome.status == 0, outcome.err
        return pd.read_csv(io.StringIO(outcome.out), dtype={"region": str}, index_col=["year", "region"])

    return run


def test_seven_regions_match_a_separate_program(summary):
    expected = pd.read_csv(SEVEN_REGIONS / "expected.csv", dtype={"region": str}, index_col=["year", "region"])
    found = summary(folder=SEVEN_REGIONS)
    assert len(expected) == 15 * 7
    pd.testing.assert_frame_equal(found.loc[expected.index], expected, rtol=1e-6, atol=0)
    last_year = found.loc[2039]
    assert list(last_year.loc["x"].dropna().index) == ["jobs"]
    assert list(last_year.loc["all"][:-1]) == pytest.approx(list(last_year.drop("all").sum()[:-1]))


def test_three_regions_give_the_base_year_by_hand(summary):
    found = summary().loc[2025]
    assert list(found.index) == [*REGIONS, "all"]
    births = 30 * 100 * 0.06
    deaths = 0.01 * (17200 + births)
    by_hand = [17200 + births - deaths + 10, births, deaths, 10, 360, 360, 6726, 6726, 7080, 5]
    for region in REGIONS:
        assert list(found.loc[region]) == pytest.approx(by_hand)


def test_a_closure_moves_people_away_as_strongly_as_is_asked(summary, modex):
    scenario("closure.csv", years=3, **{"n.03": 1800})
    options = ("--scenario", "closure.csv", "--against", "scenario.csv")
    full, half, none = (summary(*options, "--response", factor).loc[2026] for factor in ("1", "0,5", "0"))
    assert list(full.jobs) == pytest.approx([0, -200, 0, -200], abs=1e-6)
    assert full.unemployment["Vest"] == pytest.approx(100 * 200 / 7080)
    assert full.population["Vest"] < -10
    assert half.population["Vest"] == pytest.approx(full.population["Vest"] / 2, rel=0.02)
    assert list(none.population) == pytest.approx([0, 0, 0, 0], abs=1e-6)
    text = modex("regard", ".", *options).out
    assert re.search(r"^Vest +-0\.[1-9] +0\.0 +-3\.0 ", text, re.MULTILINE)
    assert "ends in 2027, and so does the comparison" in text


def test_a_column_replaces_a_constant_from_its_first_figure_on(summary):
    rows = [(2025, "", ""), (2026, 0.5, 0), (2027, "", "")]
    write(
        "scenario.csv",
        f"{SCENARIO},ol.1.70.vest,fb.*.*.Midt-Norge",
        [(y, 21240, 30, 2000, 18178, *c) for y, *c in rows],
    )
    found = summary()
    assert list(found.births.xs("Midt-Norge", level="region")) == pytest.approx([180, 0, 0])
    extra_deaths = found.deaths.xs("Vest", level="region") - found.deaths.xs("Øst", level="region")
    assert list(extra_deaths) == pytest.approx([0, 0.49 * 99, 0.49 * 98.01 - 0.01 * 0.49 * 99], abs=0.1)


def test_files_from_norwegian_excel_give_the_same_figures(summary):
    expected = summary()
    words = {"sex": "Kjønn", "age": "Alder", "persons": "Personer", "year": "År", "from": "Fra", "to": "Til"}
    for name in ("population", "vital", "moves", "scenario"):
        table = pd.read_csv(f"{name}.csv").replace({"sex": {1: "Menn", 2: "Kvinner"}, "to": {"abroad": "Utlandet"}})
        table.rename(columns=words).to_csv(f"{name}.csv", sep=";", decimal=",", encoding="cp1252", index=False)
    pd.read_csv("jobs.csv").drop(columns="education").to_excel("jobs.xlsx", index=False)
    Path("jobs.csv").unlink()
    pd.testing.assert_frame_equal(summary(), expected)


def test_ages_above_85_are_added_to_it(summary):
    expected = summary()
    edit("population.csv", r"^(.*),85,,100", r"\1,8.5E+01,,60\n\1,105+,,40")
    pd.testing.assert_frame_equal(summary(), expected)


def test_immigrants_arrive_though_the_base_year_had_none(summary):
    edit("moves.csv", r"^abroad.*\n", "")
    assert list(summary().net_immigration.loc[2026]) == pytest.approx([10, 10, 10, 30])


REFUSED_EDITS = [
    ("population", "^Øst,1,0,,100", "Øst,1,0,,-1", 'line 2: persons is "-1". Expected a number from 0'),
    ("population", "^Øst,1,0,,100", "Øst,1,0,,", "line 2: persons is blank"),
    ("population", "^Vest,2,40,1,100", "Vest,2,40,1,0", "no people for women, age 40, region Vest"),
    ("population", "^Øst,1,1,", "Øst,1,0,", "line 3: The row is for the same people as line 2"),
    ("population", "^Øst,1,0,", "Øst,3,0,", 'line 2: sex is "3"'),
    ("population", "^Øst,1,0,", "Øst,1,0.5,", 'line 2: age is "0.5"'),
    ("population", "^Øst,1,0,", "Øst,1,0,1", "line 2: education must be blank outside"),
    ("population", "^Øst,1,16,1", "Øst,1,16,", "line 18: education is blank"),
    ("population", "^Øst,1,0,", "Hele landet,1,0,", 'line 2: "Hele landet" cannot be a region'),
    ("population", "^Øst,1,0,", ",1,0,", "line 2: region is blank"),
    ("population", "persons", "people", 'lacks the column "persons"'),
    ("vital", "^Vest,85,.*\n", "", "no row for age 85, region Vest"),
    ("vital", "^Øst,0,0.99", "Øst,0,0.01", 'line 2: survival_men is "0.01"'),
    ("vital", "^(Øst,30,.*),0.03", r"\1,30", 'line 32: girls is "30"'),
    ("jobs", "^Øst,SHOP,2.*\n", "", "no jobs for women, education 1, region Øst"),
    ("jobs", ",1000", ",0", "no jobs for industry 3"),
    ("jobs", "^Øst,SHOP,1", "Sør,SHOP,1", 'line 2: region is "Sør"'),
    ("jobs", "^Øst,SHOP,1,1", "Øst,SHOP,1,2", 'line 2: education is "2". Expected a whole number from 1 to 1'),
    ("labour", "^Vest,1,.*\n", "", "no labour force for men, education 1, region Vest"),
    ("labour", r"^(Vest,1,.*),\d+", r"\1,0", "Nobody is employed among men, education 1, region Vest"),
    ("labour", "^Øst,1,3,1,240", "Øst,1,3,1,401", "line 2: The labour force is 401 for men, ages 16-19"),
    ("labour", "^Øst,1,3,1,240", "Øst,1,3,1,200", "line 2: More are employed"),
    ("labour", "^Øst,1,3", "Øst,1,2", 'line 2: group is "2"'),
    (
        "moves",
        "^Øst,Vest,1,3,1,10",
        "Øst,Vest,1,3,1,390",
        "400 move out among men, ages 16-19, education 1, region Øst",
    ),
    ("moves", "^Øst,Vest,2,2,,10", "Øst,Vest,2,2,,900", "910 move out among women, ages 7-15, region Øst"),
    ("moves", "^Øst,abroad,1,5,,10", "Øst,abroad,1,5,,980", "1000 move out among men, ages 25-34, region Øst"),
    ("moves", "^Øst,abroad,1,5,,", "Øst,abroad,1,5,1,", "must be blank for children and for abroad"),
    ("scenario", "^2026", "2027", "line 3: Expected 2026 here"),
    ("scenario", "^2026,21240.0", "2026,", "line 3: antot is blank"),
    ("scenario", "^(2026.*),2000.0", r"\1,-1", 'line 3: n.03 is "-1"'),
    ("scenario", "n.SHOP", "SHOP", 'lacks the column "n.SHOP"'),
    ("scenario", "n.SHOP", "n.SHIP", '"SHIP" is not one of the base year\'s: SHOP, 3'),
]


@pytest.mark.parametrize(("name", "pattern", "replacement", "message"), REFUSED_EDITS)
def test_a_fault_is_refused_with_its_file_and_cell(modex, name, pattern, replacement, message):
    edit(f"{name}.csv", pattern, replacement)
    outcome = modex("regard", ".")
    assert (outcome.status, outcome.out) == (2, "")
    assert re.search(rf"{name}\.csv.*{re.escape(message)}", outcome.err), outcome.err


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"fls.03.Øst": 0.2}, "In 2026, fls adds up to 1.2 for industry 3"),
        ({"invan.1.1.Øst": 0.5}, "invan adds up to 1.5 for the whole country"),
        ({"fv.1.16.1": 0.5}, "fv adds up to 1.25 for men, ages 16-19, education 1"),
        ({"npend.1.1.Øst": 0.9}, "In 2026, commuters among men, education 1 come from nowhere"),
        ({"ypr.2.8": 0.7}, "Write ypr.SEX.GROUP.EDUCATION"),
        ({"ypr.2.8.1": 70}, 'line 3: ypr.2.8.1 is "70.0". Expected a number from 0 to 1'),
        ({"flp.1.5.1.Øst.Øst": -3}, "The model has no use for"),
        ({"m.*.4.1": 1, "m.1.4.1": 1}, '"m.1.4.1" gives what "m.*.4.1" has given'),
        ({"years": 102}, "at most 100 years"),
    ],
)
def test_a_scenario_that_breaks_the_accounts_is_refused(modex, columns, message):
    scenario(**columns)
    outcome = modex("regard", ".")
    assert outcome.status == 2
    assert re.search(rf"scenario\.csv.*{re.escape(message)}", outcome.err), outcome.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nowhere", "There is no folder nowhere"),
        (". --response -1", "Expected a factor from 0 to 10"),
        (". --response much", "is not a number"),
        (". --against later.csv", "scenario.csv starts in 2025, and later.csv in 2026"),
        (". --output jobs.csv", "would replace the input file"),
        ("new --example --response 2", "--example only writes the files"),
    ],
)
def test_wrong_options_are_refused(modex, words, message):
    scenario("later.csv")
    edit("later.csv", "^2025.*\n", "")
    outcome = modex("regard", *words.split())
    assert (outcome.status, message in outcome.err) == (2, True), outcome.err


def test_a_workbook_has_its_cell_named_and_may_not_stand_beside_its_csv(modex):
    pd.read_csv("jobs.csv").replace(2363, -5).to_excel("jobs.xlsx", index=False)
    assert "Both jobs.csv and jobs.xlsx" in modex("regard", ".").err
    Path("jobs.csv").unlink()
    assert "jobs.xlsx, cell E4: persons" in modex("regard", ".").err


def test_a_country_too_large_for_the_engine_is_refused(modex, monkeypatch):
    monkeypatch.setattr("modex.core.troll.language.builder.MOST_EQUATIONS", 100)
    monkeypatch.setattr("modex.core.regard.running.lay_out", lay_out)
    assert "With 3 regions, 2 industries and 1 levels" in modex("regard", ".").err


@pytest.mark.parametrize(
    ("columns", "warning"),
    [
        ({"n.03": 2400}, "More are employed than are in the labour force in 2026, first among .*, region Vest"),
        ({"antot": 36000}, "The labour force is larger than the population in 2026, first among"),
        ({"nettoin": -31}, "Immigration is below zero in 2026"),
        ({"years": 2, "utvan.2.4.Øst": 1}, "The population is below zero in 2026, first among women, age 2., educ"),
        (
            {"years": 2, "utvan.2.2.Øst": 1},
            "The population is below zero in 2026, first among women, age .+, region Øst",
        ),
        ({"years": 9, "n.03": 1990, "resp.*.*": 10}, "Migration overshoots"),
        ({"gama.1.1.Øst": 2}, 'scenario.csv: Columns that are not read: "gama.1.1.Øst"'),
    ],
)
def test_what_cannot_be_true_is_warned_of_once(modex, columns, warning):
    scenario(**columns)
    outcome = modex("regard", ".")
    assert outcome.status == 0
    assert len(re.findall(f"^Warning: {warning}", outcome.out, re.MULTILINE)) == 1, outcome.out


@pytest.mark.parametrize(
    ("name", "pattern", "replacement", "note"),
    [
        ("scenario", "21240.0", "21.24", "Warning: scenario.csv, line 2: antot is 21.24 in 2025, but 21240"),
        ("labour", ",855$", ",655", "Warning: The base year has 20178 jobs and 18978 employed"),
        ("vital", "^(Øst,45,.*),0.0$", r"\1,0.001", "vital.csv: Births to women under 15 or over 44 are left out"),
    ],
)
def test_files_that_do_not_fit_together_get_a_note(modex, name, pattern, replacement, note):
    assert "Warning" not in modex("regard", ".").out
    edit(f"{name}.csv", pattern, replacement)
    assert note in modex("regard", ".").out


def test_an_edited_model_is_used_only_when_it_is_named(modex, summary):
    modex("regard", "--example", "made-up")
    text = Path("made-up/regard.inp").read_text()

    def with_edit(old, new, ending=""):
        assert old in text
        Path("regard.inp").write_text(text.replace(old, new) + ending)
        return modex("regard", ".", "--model", "regard.inp").err

    assert "has no equation or value for BOOM" in with_edit("fb.&(i,a,k)*", "boom*fb.&(i,a,k)*")
    assert "lacks xml" in with_edit("xml.", "tight.")
    assert "a lag or a lead of ANTOT" in with_edit("antot/", "antot(-1)/")
    assert with_edit("fb.&(i,a,k)*", "boom*fb.&(i,a,k)*", "value boom = 2;") == ""
    assert summary("--model", "regard.inp").births[2025, "Vest"] == pytest.approx(360)
    assert "Warning: regard.inp differs from REGARD's own equations" in modex("regard", ".").out


@pytest.mark.parametrize("years", [1, 7])
def test_the_summary_comes_in_every_format(modex, years):
    scenario(years=years)
    records = json.loads(modex("regard", ".", "--format", "json").out)
    assert (len(records), records[-1]["region"], round(records[-1]["jobs"])) == (4 * years, "all", 20178)
    assert modex("regard", ".", "--lang", "no", "--output", "out.xlsx").status == 0
    cells = {cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.values for cell in row}
    assert {"Hele landet", "Uten respons", "Midt-Norge"} <= cells


def test_the_manuals_commands_run_on_a_country_that_says_it_is_made_up(modex):
    page = PAGE.read_text("utf-8")
    commands = re.search(r"```sh\n(.*?)```", page, re.DOTALL)[1].splitlines()
    outcomes = [modex(*shlex.split(command)[1:]) for command in commands]
    assert {(outcome.status, outcome.err) for outcome in outcomes} == {(0, "")}
    assert "A made-up country" in outcomes[1].out
    assert "Warning" not in outcomes[1].out
    assert re.search(r"```text\n(.*?)```", page, re.DOTALL)[1] in outcomes[2].out
    assert "Coast: population" in Path("regions.html").read_text("utf-8")


def test_a_scenario_that_lies_in_the_folder_is_pointed_to(modex):
    modex("regard", "--example", "country")
    refusal = modex("regard", "country", "--scenario", "less-oil.csv").err
    assert f"Did you mean {Path('country', 'less-oil.csv')}?" in refusal


def test_the_tables_fit_a_terminal_of_80_columns(modex):
    rules = re.findall("^-{3,}$", modex("regard", ".").out, re.MULTILINE)
    assert len(rules) == 5
    assert max(map(len, rules)) <= 80


def test_a_response_that_is_no_number_is_named(modex):
    assert modex("regard", ".", "--response", "abc").err.startswith('--response "abc" is not a number')
