import csv
from pathlib import Path

import pytest

from modex.core.databanks.history_file import read_history_file as read

NOTE = Path(__file__).parents[2] / "note"
HEADER = "variable,country,1977,1978,1979\n"


def test_the_made_up_history_is_read_as_the_csv_module_reads_it():
    header, *rows = csv.reader((NOTE / "made-up-history.csv").read_text().splitlines())
    expected = {tuple(row[:2]): dict(zip(map(int, header[2:]), map(float, row[2:]), strict=True)) for row in rows}
    assert read(NOTE / "made-up-history.csv") == (expected, [])


def test_a_series_may_start_late_or_end_early(saved):
    levels, _ = read(saved(HEADER + "B,NO,..,2,3\nXEN,NO,1,2\n"))
    assert levels == {("B", "NO"): {1978: 2, 1979: 3}, ("XEN", "NO"): {1977: 1, 1978: 2}}


def test_a_series_without_figures_is_left_out_with_a_remark(saved):
    levels, remarks = read(saved(HEADER + "B,NO,1,2,3\nB,SV,NA,..,\n"))
    assert list(levels) == [("B", "NO")]
    assert remarks[0].en == "in.csv: Series without figures are left out: B.SV."


def test_the_countries_that_the_star_fills_are_named(saved):
    levels, remarks = read(saved(HEADER + "PA,*,1,2,3\nPA,CA,4,5,6\n"))
    assert (len(levels), levels["PA", "CA"][1979], levels["PA", "CH"][1979]) == (15, 6, 3)
    assert "from the country *: PA.US, PA.JA" in remarks[0].en


def test_a_result_gives_the_indices_of_its_observed_series(saved):
    levels, remarks = read(saved("variable,country,year,index,growth\nPE,NO,1980,104,4\nWP,NO,1980,105,5\n"))
    assert levels == {("PE", "NO"): {1980: 104}}
    assert "up to 1980, including any years that were forecasts" in remarks[0].en


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B,NO,1,..,3", "line 2: B.NO has a gap: 1978 is missing"),
        ("B,NO,1,0,3", 'line 2: B.NO is "0" in 1978. A level must be above zero'),
        ("B,NO,1,2,-3", 'line 2: B.NO is "-3" in 1979. A level must be above zero'),
        ("B,NO,1,2,1e300", "A level must be between 1e-100 and 1e100."),
        ("WP,NO,1,2,3", "Expected one of PE B V R PA XEN KAP."),
        ("B,NO,,,", "The file has no figures"),
    ],
)
def test_wrong_history_is_refused(row, message, saved, refusal):
    assert message in refusal(read, saved(HEADER + row))
