import pytest

from modex.core import read_assumptions, simulate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.figures import Column, Figures
from modex.core.model.series import Series
from modex.core.tables.printed import aligned, country_tables
from modex.core.text import Label


@pytest.fixture(scope="module")
def figures(note):
    return simulate(read_assumptions(note / "example-assumptions.csv"), 1999).figures


def swedish(**columns):
    held = FrozenDict((Series(name, "SV"), Column(*column)) for name, column in columns.items())
    return country_tables(Figures(range(1980, 1982), held), "SV").no


def test_norways_first_table_is_laid_out_as_in_the_note(figures):
    lines = country_tables(figures, "NO").no
    assert lines[1:5] == (
        "NORGE",
        "*****",
        "      EKSPORTPRIS      IMPORTVOLUM     KONKURRANSEPRIS   IMPORTPRIS",
        "-" * 71,
    )
    assert lines[8] == "1979  100.0  11.37 *  100.0   4.20 *  100.0  11.98 *  100.0     .. *"


@pytest.mark.parametrize(("country", "columns"), [("NO", [4, 4, 4]), ("SV", [4, 3])])
def test_only_norway_has_the_export_table_and_capacity(figures, country, columns):
    assert [line.count("*") for line in country_tables(figures, country).no if line.startswith("1976")] == columns


@pytest.mark.parametrize("language", ["no", "en", "both"])
def test_every_table_fits_80_columns(figures, language):
    assert max(len(line) for code in CODES for line in country_tables(figures, code).lines(language)) < 80


def test_a_wide_number_widens_its_column_and_moves_the_next_heading():
    lines = swedish(PE=((100.0, 1234567.8), (-1234.5, 5.0)), B=((1.0, 2.0), (3.0, 4.0)))
    assert lines[5:7] == ("1980     100.0 -1234.50 *    1.0   3.00 *", "1981 1234567.8     5.00 *    2.0   4.00 *")
    assert lines[3].index("IMPORTVOLUM") == 23 + 5


def test_unknowns_are_two_dots_and_zero_has_no_sign():
    assert swedish(PE=((None, 100.0), (None, -0.001)))[5:7] == ("1980     ..     .. *", "1981  100.0   0.00 *")


def test_a_plain_table_has_text_to_the_left_and_numbers_to_the_right():
    table = aligned([Label("NAVN", "Name"), Label("TALL", "Figure")], [("a", 1.5), ("longer", None)])
    assert table.en == ("Name    Figure", "--------------", "a         1.50", "longer      ..")
