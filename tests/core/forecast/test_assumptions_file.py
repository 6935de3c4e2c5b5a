import json
from pathlib import Path

import pytest

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.assumptions_file import read_assumptions_file as read
from modex.core.forecast.assumptions_writer import save_assumptions
from modex.core.model.countries import CODES

NOTE = Path(__file__).parents[2] / "note"
COMPLETE = "variable,country,1980,1981,1982\nV,*,3,4,6\nR,*,2\nPA,*,5\nKAP,*,1\n"


def test_the_notes_example_gives_all_46_series():
    assumptions, remarks = read(NOTE / "example-assumptions.csv", 1979)
    assert (assumptions.base_year, len(assumptions.rates), remarks) == (1979, 46, [])
    assert assumptions.rates["V", "BL"] == (5, 6, 5)
    assert assumptions.rates["V", "JA"] == (3, 4, 6)
    assert assumptions.rates["R", "SV"] == (4,)
    assert assumptions.rates["R", "NO"] == (3.5, 2.5)


def test_a_countrys_own_row_wins_over_the_star_wherever_it_stands(saved):
    rates = read(saved(COMPLETE + "V,Sverige,7,..,\n"), 1979)[0].rates
    assert (rates["V", "SV"], rates["V", "DA"]) == ((7,), (3, 4, 6))


@pytest.mark.parametrize("country", ["*", "", "Norge"])
def test_capacity_is_norways(country, saved):
    assert read(saved(COMPLETE.replace("KAP,*", f"KAP,{country}")), 1979)[0].rates["KAP", "NO"] == (1,)


def test_years_up_to_the_base_year_are_skipped_unread(saved):
    path = saved("variable,country,1975,1979,1980\nV,*,x,,3\nR,*,,,2\nPA,*,,,5\nKAP,*,1,-100,1\n")
    assumptions, remarks = read(path, 1979)
    assert assumptions.rates["KAP", "NO"] == (1,)
    assert remarks[0].en.startswith("in.csv: Skipping 1975-1979")


def test_a_result_gives_the_growth_of_its_assumed_series_only(saved):
    rows = ["variable,country,year,index,growth", "XEN,NO,1980,108,8", "KAP,NO,1979,,", "KAP,NO,1980,102,2"]
    for variable in ("PE", "V", "R", "PA"):
        for code in CODES:
            rows += [f"{variable},{code},{rest}" for rest in ("1979,100,", "1980,103,3", "1981,107.12,4")]
    rates = read(saved("\n".join(rows)), 1979)[0].rates
    assert (len(rates), rates["PA", "JA"], rates["KAP", "NO"]) == (46, (3, 4), (2,))


def test_a_result_for_some_countries_only_says_how_to_get_them_all(refusal):
    assert "--country all" in refusal(read, NOTE / "expected-example.csv", 1979)


LONG = "variable,country,year,value\nV,*,1980,3\nR,*,1980,2\nPA,*,1980,5\nKAP,NO,1980,1\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (COMPLETE.replace("R,*,2\n", ""), "in.csv: These series are missing: R.all."),
        (COMPLETE.replace("R,*", "Q,*"), 'line 3: "Q" is not a variable that this file can give. Expected one of V R'),
        (COMPLETE + "BEN,NO,5", 'line 6: "BEN" is not a variable that this file can give.'),
        (COMPLETE + "V,SV,1,,3", "line 6: V.SV has a gap: 1981 is missing, but 1982 has a figure."),
        (COMPLETE + "V,SV,1,nan,3", 'line 6: "nan" is not a number.'),
        (COMPLETE + "V,SV,,2", "line 6: V.SV has no rate for 1980."),
        (COMPLETE + "V,SV", "line 6: V.SV has no rate for 1980."),
        (COMPLETE + "V,SV,-100", "line 6: Growth must be above -100 per cent, not -100."),
        (COMPLETE + "R,*,2,3", 'line 6: R.* is "3" in 1981, but "" in line 3.'),
        (COMPLETE.replace("1980", "1983"), "line 1: The file covers 1981-1983, but must include 1980"),
        (LONG + "V,*,1983,3", "line 6: V.* has a gap: 1981-1982 is missing"),
        (LONG + "V,SV,1981,3", "line 6: V.SV has no rate for 1980."),
        (LONG + "V,*,81,3", 'line 6: "81" is not a year.'),
    ],
)
def test_wrong_assumptions_are_refused_with_one_cause(text, message, saved, refusal):
    refused = refusal(read, saved(text), 1979)
    assert message in refused
    assert "\n" not in refused


def test_rates_may_reach_fifty_years_ahead_and_no_further(saved, refusal):
    fifty = LONG + "".join(f"V,*,{year},3\n" for year in range(1981, 2030))
    assert len(read(saved(fifty), 1979)[0].rates["V", "NO"]) == 50
    assert "2030 is more than 50 years after" in refusal(read, saved(fifty + "V,*,2030,3"), 1979)


@pytest.mark.parametrize(
    ("rates", "warning"),
    [
        (("0.05", "-0.02", "0", "0.19"), "The rates look like fractions"),
        (("5 %", "0.02", "3 %", "1 %"), "The rates without % look like fractions"),
        (("105", "2", "3", "1"), "The figures for V.* look like index levels"),
        (("0", "0", "0", "0"), None),
        (("0.1", "2", "3", "1"), None),
    ],
)
def test_rates_in_another_unit_are_read_as_written_with_a_warning(rates, warning, saved):
    assumptions, remarks = read(saved("variable,country,1980\nV,*,{}\nR,*,{}\nPA,*,{}\nKAP,*,{}".format(*rates)), 1979)
    assert assumptions.rates["V", "NO"] == (float(rates[0].rstrip("%")),)
    assert [warning in remark.en for remark in remarks] == ([True] if warning else [])


def test_blanks_in_a_pin_are_free_years_and_the_krone_continues(saved):
    assumptions, _ = read(saved(COMPLETE + "XEN,NO,5,,4\nB,Sverige,,2\nPE,NO\nFX,NO,10,0\n"), 1979)
    assert assumptions.pins == {("XEN", "NO"): {1980: 5, 1982: 4}, ("B", "SV"): {1981: 2}}
    assert assumptions.rates["FX", "NO"] == (10, 0)


def test_an_empty_row_leaves_the_krone_out(saved):
    assert len(read(saved(COMPLETE + "FX,NO,,\n"), 1979)[0].rates) == 46


def test_a_result_gives_the_krone_and_never_a_pin(saved):
    path = saved("variable,country,year,index,growth\nXEN,NO,1980,108,8\nFX,NO,1979,100,\nFX,NO,1980,110,10\n")
    assumptions, _ = read(path, 1979, complete=False)
    assert (assumptions.rates, assumptions.pins) == ({("FX", "NO"): (10,)}, {})


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_pins_and_the_krone_survive_saving_and_storing(name, saved, tmp_path):
    assumptions, _ = read(saved(LONG + "FX,NO,1980,2.5\nPE,SV,1984,-1\nXEN,NO,1980,3\n"), 1979)
    save_assumptions(tmp_path / name, assumptions)
    assert read(tmp_path / name, 1979)[0] == assumptions
    assert Assumptions.from_json(json.loads(json.dumps(assumptions.to_json()))) == assumptions


@pytest.mark.parametrize(
    ("label", "is_marked"),
    [
        ("Norge [add-factor]", True),
        ("Norway (add-factor, not read back)", True),
        ("Norge (tillegg i restledd, leses ikke inn)", True),
        ("Norway", False),
    ],
)
def test_an_empty_row_with_the_mark_tells_of_lost_add_factors(saved, label, is_marked):
    rows = [f",{line}" for line in COMPLETE.splitlines()] + [f'"{label}",XEN,NO,,,']
    remarks = read(saved("\n".join(rows)), 1979)[1]
    assert any("had add-factors for XEN.NO" in remark.en for remark in remarks) == is_marked


def test_tariffs_and_pins_alone_may_begin_in_a_later_year(saved):
    assumptions, remarks = read(saved("variable,country,1983\nTOLL,US,15\nXEN,NO,2\n"), 1979, complete=False)
    assert list(assumptions.tariffs.values()) == [{1983: 15}]
    assert (assumptions.pins, remarks) == ({("XEN", "NO"): {1983: 2}}, [])


def test_a_tariff_that_has_a_figure_only_in_a_past_year_is_named(saved):
    remarks = read(saved("variable,country,1979,1980\nTOLL,US,15,\nV,NO,3,4\n"), 1979, complete=False)[1]
    assert any("TOLL.US is left out" in remark.en for remark in remarks)
