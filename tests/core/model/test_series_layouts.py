"""Every layout of series by year, seen through the reader of assumptions."""

from pathlib import Path

import pytest
from openpyxl import Workbook

from modex.core.forecast.assumptions_file import read_assumptions_file
from modex.core.forecast.assumptions_writer import save_assumptions
from modex.core.model.tariffs import Tariff

RATES = {("V", "NO"): (9, 8), ("V", "SV"): (5, 4), ("KAP", "NO"): (2, 1)}
WIDE = "variable,country,1980,1981\nV,NO,9,8\nV,SV,5,4\nKAP,NO,2,1\n"

LAYOUTS = {
    "series in a column": "serie,1980,1981\nV.NO,9,8\nv.Sverige,5,4\nKAP,2,1",
    "series under variable": "variable,country,1980,1981\nV.NO,,9,8\nV,SV,5,4\nKAP.NO,,2,1",
    "series under an empty corner": ",1980,1981\nV10,9,8\nV_SV,5,4\nKAP,2,1",
    "two columns under an empty corner": ",,1980,1981\nV,NO,9,8\nV,SV,5,4\nKAP,NO,2,1",
    "series and year": "series,year,value\nV.NO,1980,9\nV.NO,1981,8\nV.SV,1980,5\nV.SV,1981,4\nKAP,1980,2\nKAP,1981,1",
    "years down": "År;V.NO;V.SV;KAP\n1981;8;4;1\n1980;9;5;2",
    "years down an index": "Vekst i prosent\n,V.NO,V.SV,KAP.NO\n1980,9,5,2\n1981,8,4,1",
    "panel": ",,,1979\nland,år,V,KAP\nNO,1980,9,2\nNO,1981,8,1\nSV,1980,5,\nSV,1981,4,..",
    "countries across": "variable,year,NO,SV\nV,1980,9,5\nV,1981,8,4\nKAP,1980,2,\nKAP,1981,1,",
    "years below a heading": "variable,country,Growth 1980-81,\n,,1980,1981\nV,NO,9,8\nV,SV,5,4\nKAP,NO,2,1",
    "years above a heading": ",,1980,1981\nvariable,country,%,%\nV,NO,9,8\nV,SV,5,4\nKAP,NO,2,1",
    "variables above countries": "year,V,,KAP\n,NO,SV,\n1980,9,5,2\n1981,8,4,1",
    "countries above variables": ",Norge,,Sverige\når,V,KAP,V\n1980,9,2,5\n1981,8,1,4",
    "two levels from pandas": "variable,V,V,KAP\ncountry,NO,SV,NO\nyear,,,\n1980,9,5,2\n1981,8,4,1",
}


def read(path):
    assumptions, remarks = read_assumptions_file(path, 1979, complete=False)
    return assumptions.rates, [remark.en for remark in remarks]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save("in.xlsx")
    return Path("in.xlsx")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_rates(layout, saved):
    assert read(saved(LAYOUTS[layout])) == (RATES, [])


@pytest.mark.parametrize(
    "costs", ["land,1980,1981\nNO,9,8\nSV,5,4", "year,NO,SV\n1980,9,5\n1981,8,4", ",1980,1981\nNO,9,8\nSV,5,4"]
)
def test_a_sheet_may_be_named_for_its_variable(costs, saved):
    assert read(workbook(Notes="About", V=costs, KAP="country,1980,1981\nNO,2,1")) == (RATES, [])


def test_sheets_that_share_a_variable_are_alternatives(saved):
    rates, remarks = read(workbook(Base=WIDE, High="variable,country,1980\nV,DA,7"))
    assert rates == RATES
    assert 'Only this sheet is read, not "High"' in remarks[0]


def test_a_whole_set_is_read_without_a_sheet_for_the_krone(saved):
    whole = "series,1980\nV.*,1\nR.*,1\nPA.*,1\nKAP,1"
    rates, remarks = read(workbook(Base=whole, Weak="series,1980,1981\nFX,10,0"))
    assert ("FX", "NO") not in rates
    assert 'not "Weak"' in remarks[0]


def test_a_fault_names_its_sheet(saved, refusal):
    path = workbook(V="country,1980\nNO,1", R="country,1980\nNO,x")
    assert refusal(read, path).startswith('in.xlsx, sheet "R", cell B2: "x" is not a number')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("variable,country,growth\nV,NO,5", 'The header has "variable", "country", "growth", but no years. Expected'),
        ("year,GDP,costs\n1980,1,2", 'The header has "year", "GDP", "costs", but nothing that names a series.'),
        ("variable,country,growth,\n,,198O,1981\nV,NO,5,5", '"198O" is not a year.'),
        ("country,1980\nNO,5", "nothing says which variable the figures are"),
        ("year,V.Sverge\n1980,5", "Did you mean Sweden (SV)?"),
        ("year,V\n1980,5", "The country is missing."),
        ("year,V.NO\n1980,5\n1982,5", "V.NO has a gap: 1981 is missing"),
        (WIDE + "V,Spain,1,1", '"Spain" is not one of the 15 countries.'),
        (WIDE + "TOLL,US.US,1,1", "line 5: TOLL.US.US would be a tariff on the country's own goods."),
        (WIDE + "TOLL,US,-100", "line 5: A tariff must be above -100"),
        (b"PK\x03\x04" + bytes(26) + b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "This is an .ods file"),
    ],
)
def test_a_refusal_says_what_was_found(text, message, saved, refusal):
    assert message in refusal(read, saved(text))


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (WIDE + "# V,DA,1,2", "taken as notes, and not read, have figures: line 5."),
        (WIDE + "Kilde: TBU,DA,1,2", "taken as notes, and not read, have figures: line 5."),
        ("V,DA,1,2\n" + WIDE, "above the header are not read, though these have figures: line 1."),
        ("year,V.NO,V.SV,KAP,W.DA\n1980,9,5,2,1\n1981,8,4,1,1", 'Columns that are not read: "W.DA".'),
    ],
)
def test_figures_are_never_passed_over_in_silence(text, remark, saved):
    rates, remarks = read(saved(text))
    assert rates == RATES
    assert [remark in said for said in remarks] == [True]


@pytest.mark.parametrize("name", ["out.csv", "out.excel.csv", "out.xlsx"])
def test_tariffs_hold_from_their_year_and_survive_saving(name, saved):
    text = "variable;country;1980;1981;1982;1983\nR;SV;1,875\nTOLL;US;;15;15;0\nTOLL;USA.Norge;7,5 %\nTOLL;JA\n"
    assumptions, remarks = read_assumptions_file(saved(text), 1979, complete=False)
    assert assumptions.tariffs == {Tariff("US"): {1981: 15, 1983: 0}, Tariff("US", "NO"): {1980: 7.5}}
    save_assumptions(Path(name), assumptions)
    assert read_assumptions_file(Path(name), 1979, complete=False) == (assumptions, [])
    assert ["TOLL.JA is left out" in remark.en for remark in remarks] == [True]


def test_a_result_gives_a_tariffs_level(saved):
    text = "variable,country,year,index,growth\nR,SV,1980,102,2\nTOLL,US.UK,1980,10,\nTOLL,US.UK,1981,10,\n"
    assert read_assumptions_file(saved(text), 1979, complete=False)[0].tariffs == {Tariff("US", "UK"): {1980: 10}}
