import pytest

from modex.core import read_assumptions, simulate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.figures import Column, Figures
from modex.core.model.printed_tables import index_tables
from modex.core.model.series import Series
from modex.core.reports.parts import Level, Note, Records, Report, Table, TableRow, notes_of_several, plain_table
from modex.core.reports.text import part_lines, report_text
from modex.core.text import _, verbatim


@pytest.fixture(scope="module")
def figures(note):
    return simulate(read_assumptions(note / "example-assumptions.csv"), 1999).figures


def printed(figures, country, language="no"):
    return tuple(part_lines(index_tables(figures, [country], 1979), language))


def swedish(**columns):
    held = FrozenDict((Series(name, "SV"), Column(*column)) for name, column in columns.items())
    return printed(Figures(range(1980, 1982), held), "SV")


def test_norways_first_table_is_laid_out_as_in_the_note(figures):
    lines = printed(figures, "NO")
    assert lines[1:5] == (
        "NORGE",
        "*****",
        "      EKSPORTPRIS      IMPORTVOLUM     KONKURRANSEPRIS   IMPORTPRIS",
        "-" * 71,
    )
    assert lines[8] == "1979  100.0  11.37 *  100.0   4.20 *  100.0  11.98 *  100.0     .. *"


@pytest.mark.parametrize(("country", "columns"), [("NO", [4, 4, 4]), ("SV", [4, 3])])
def test_only_norway_has_the_export_table_and_capacity(figures, country, columns):
    assert [line.count("*") for line in printed(figures, country) if line.startswith("1976")] == columns


@pytest.mark.parametrize("language", ["no", "en", "both"])
def test_every_table_fits_80_columns(figures, language):
    assert max(len(line) for code in CODES for line in printed(figures, code, language)) < 80


def test_a_wide_number_widens_its_column_and_moves_the_next_heading():
    lines = swedish(PE=((100.0, 1234567.8), (-1234.5, 5.0)), B=((1.0, 2.0), (3.0, 4.0)))
    assert lines[5:7] == ("1980     100.0 -1234.50 *    1.0   3.00 *", "1981 1234567.8     5.00 *    2.0   4.00 *")
    assert lines[3].index("IMPORTVOLUM") == 23 + 5


def test_unknowns_are_two_dots_and_zero_has_no_sign():
    assert swedish(PE=((None, 100.0), (None, -0.001)))[5:7] == ("1980     ..     .. *", "1981  100.0   0.00 *")


def test_a_plain_table_has_text_to_the_left_and_numbers_to_the_right():
    table = plain_table(None, [_("Name"), _("Value")], [("a", 1.5), ("longer", None)])
    assert part_lines(table, "en")[1:] == ["Name    Value", "-------------", "a        1.50", "longer     .."]
    assert part_lines(table, "both")[1:3] == ["Navn    Verdi", "Name    Value"]


def test_years_that_do_not_fit_go_on_below_with_the_names_repeated():
    table = Table(None, None, range(2001, 2004), [TableRow("a", [1.0, -2.0, 3.0], marked=[2])])
    assert [line.split() for line in part_lines(table, "en", width=16) if line.strip("-")] == [
        ["2001", "2002"],
        ["a", "1.00", "-2.00"],
        ["2003"],
        ["a", "*3.00"],
    ]


def test_three_warnings_stand_above_the_figures_and_all_else_comes_after_them_once():
    notes = [Note(Level.BASIS, verbatim("basis")), Note(Level.REMARK, verbatim("remark"))]
    notes += [Note(Level.WARNING, verbatim(f"act{number}")) for number in range(4)]
    table = plain_table(None, [verbatim("name")], [("figure",)])
    text = report_text(Report(verbatim("Title"), [*notes, table, *notes, Records([], [])]), "en")
    assert [line for line in text.splitlines() if line.strip("-")] == [
        "Title",
        "Warning: act0",
        "Warning: act1",
        "Warning: act2",
        "name",
        "figure",
        "Notes",
        "Warning: act3",
        "- remark",
        "- basis",
    ]


def test_a_note_that_two_runs_share_stands_once_and_any_other_under_its_run():
    shared = Note(Level.BASIS, verbatim("Databank 1979."))
    pinned = Note(Level.REMARK, verbatim("XEN is pinned."))
    merged = notes_of_several([("A", [shared]), ("B", [pinned, shared])])
    assert [note.text.en for note in merged] == ["Databank 1979.", "B: XEN is pinned."]
