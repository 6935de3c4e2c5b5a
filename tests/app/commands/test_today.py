"""The commands on a databank from `modex update`, as an analyst reads them."""

import json
import re

import pytest
from made_up_sources import forecasts_figures


def last_year(finished):
    return max(row["year"] for row in json.loads(finished.out))


def words(finished):
    return " ".join(finished.out.split())


@pytest.mark.parametrize(
    ("rows", "horizon"),
    [
        ("R,SV,1,,,,", 2028),
        ("R,SV,1,1,1,1,2", 2030),
        ("XEN,NO,,,,3,", 2029),
        ("TOLL,US,,,,,15", 2030),
    ],
)
def test_the_horizon_is_the_last_year_of_the_outlook_or_of_the_file(modex, today, tmp_path, rows, horizon):
    file = tmp_path / "mine.csv"
    file.write_text(f"variable,country,2026,2027,2028,2029,2030\n{rows}\n")
    assert last_year(modex("run", file, "--databank", "today", "--format", "json")) == horizon


def test_a_databank_without_an_outlook_needs_a_horizon(modex):
    finished = modex("run")
    assert finished.status == 2
    assert "Give the last forecast year with --horizon" in finished.err


def test_a_run_opens_on_its_headline_figures_beside_statistics_norways(modex, today):
    rows = json.loads(modex("run", "--databank", "today", "--format", "json").out)
    volume = [f"{row['growth']:.1f}" for row in rows if row["variable"] == "XEN" and row["year"] >= 2025]
    official = forecasts_figures()["EkspTradVarer"]
    opening = words(modex("run", "--databank", "today")).partition("NORGE")[0]
    assert f"Export volume (XEN) {' '.join(volume)} Statistics Norway" in opening
    assert f"*{official[2026]} *{official[2027]} *{official[2028]}" in opening


def test_idle_capacity_is_spoken_of_only_where_it_was_given(modex, today, tmp_path):
    assert "KAP" not in modex("run", "--databank", "today").out.partition("Notes")[2]
    file = tmp_path / "mine.csv"
    file.write_text("variable,country,2026\nKAP,NO,9\nR,SV,9\n")
    notes = words(modex("run", file, "--databank", "today"))
    assert "Capacity has no effect" in notes
    assert "V.all, R.all (except R.SV), PA.all, PO.NO." in notes


def test_costs_are_not_called_labour_costs_where_they_are_gdp_deflators(modex, today):
    modex("run", "--databank", "today", "--save", "ab/ref")
    explanation = words(modex("explain", "ab/ref"))
    assert "GDP deflators" in explanation
    assert "labour" not in explanation


def test_flows_on_the_built_in_weights_are_in_dollars(modex, today):
    modex("run", "--databank", "today", "--save", "ab/ref")
    shown = words(modex("trade", "project", "ab/ref"))
    assert "in millions of US dollars" in shown
    assert "Sweden 4749.47" in shown  # 4,749,470 thousand in the matrix


def test_a_fan_has_the_forecast_that_it_is_drawn_around(modex, today):
    rows = json.loads(modex("run", "--databank", "today", "--format", "json").out)
    volume = [f"{row['growth']:.2f}" for row in rows if row["variable"] == "XEN" and row["year"] > 2025]
    fan = words(modex("fan", "--databank", "today", "--residuals", "--draws", 100))
    assert f"(XEN.NO) without shocks {' '.join(volume)} 5th percentile" in fan


def test_a_backtest_takes_the_years_of_the_track_record_by_default(modex, today):
    assert "Forecasts for 2001-2025" in modex("backtest", "--databank", "today", "--estimate").out


def test_the_track_record_has_a_rival_at_every_distance_in_a_short_history(modex, today_files):
    modex("update", *today_files, "--base-year", 2015)
    shown = modex("databank", "show", "today").out
    track_record = shown.partition("Track record")[2].partition("Coefficients")[0]
    assert len(re.findall("Norway's export volume", track_record)) == 3
    assert ".." not in track_record
    assert shown.index("Track record") < shown.index("NORGE")


def test_the_check_sends_nobody_looking_for_equations_at_rest(modex, today):
    notes = modex("databank", "check", "today").out.partition("Notes")[2]
    assert "Capacity has no effect" in notes
    assert "at rest" not in notes


def test_a_download_is_named_as_its_publisher_names_it(modex, today, tmp_path):
    file = tmp_path / "weo.xls"
    file.write_text("Country\tSubject Descriptor\tUnits\t2026\nJapan\tGap\tPercent\t1\nJapan\tInflation\tChange\t2\n")
    finished = modex("run", "--databank", "today", "--series", f"R={file}", "--where", "Units=Change")
    assert 'The file calls it "Inflation, Change".' in finished.err


def test_a_printed_model_says_which_databank_to_run_it_on(modex, today):
    assert "--databank today --model THIS-FILE" in modex("model", "print", "--databank", "today").out


def test_a_warning_gives_a_computed_rate_with_few_decimals(modex, today, tmp_path):
    file = tmp_path / "mine.csv"
    file.write_text("variable,country,2026,2027\nPO,NO,105.0866772,0\nFX,NO,0,-9.0909090909\n")
    finished = modex("run", file, "--databank", "today")
    assert "PO.NO grows 105.09 % in 2026" in finished.err
    assert "FX goes on changing by -9.091 % every year" in finished.out


def test_a_databank_is_shown_from_the_first_year_of_the_country_that_is_asked_for(modex, tmp_path):
    file = tmp_path / "history.csv"
    file.write_text("variable,country,2018,2019,2020,2021\nR,SV,97,98,99,100\nR,NO,,,99,100\n")
    modex("databank", "import", file, "--name", "short")
    assert re.findall(r"^\d{4}", modex("databank", "show", "short").out, re.MULTILINE) == ["2020", "2021"]
