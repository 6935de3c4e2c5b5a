import pytest

from modex.core.forecast.outlook import outlook_assumptions
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import Tariff
from modex.core.text import verbatim
from modex.sessions import edits, grid, ranges
from modex.sessions.grid import GridPosition
from modex.sessions.grid_labels import find_rows, row_groups
from modex.sessions.pasting import paste_into
from modex.sessions.ranges import CellRange

BELGIUM = Series("V", "BL")
NETHERLANDS = Series("V", "NL")
VOLUME = Series("XEN", "NO")
US = Tariff("US")
US_ON_NORWAY = Tariff("US", "NO")


def edit(analyst, action, *arguments):
    return analyst.dialogue.edit(verbatim("edit"), lambda turn: action(turn, *arguments)).refusal


def cells(first, last, *rows):
    return CellRange(rows, range(first, last + 1))


def figures(analyst, row):
    databank = analyst.dialogue.databank
    assumptions = analyst.state.work.assumptions(databank.base_year)
    years = range(databank.base_year + 1, analyst.state.horizon + 1)
    return [grid.figure_at(assumptions, GridPosition(row, year)) for year in years]


@pytest.fixture
def two_rows(dialogue):
    dialogue.type("3 3 5 6 7;", "3 3 1;")
    return dialogue


@pytest.mark.parametrize(
    ("text", "belgium", "netherlands"),
    [
        ("2", [5, 2, 2, 7, 7, 7], [1, 2, 2, 1, 1, 1]),
        ("2;", [5, 2, 2, 2, 2, 2], [1, 2, 2, 2, 2, 2]),
        ("2 3", [5, 2, 3, 3, 3, 3], [1, 2, 3, 3, 3, 3]),
    ],
)
def test_a_range_is_filled_in_one_undo_step(two_rows, text, belgium, netherlands):
    before = two_rows.state
    assert edit(two_rows, ranges.fill_range, cells(1981, 1982, BELGIUM, NETHERLANDS), text) is None
    assert (figures(two_rows, BELGIUM), figures(two_rows, NETHERLANDS)) == (belgium, netherlands)
    two_rows.type("&undo")
    assert two_rows.state == before


def test_raising_changes_the_range_alone_and_goes_on_after_the_horizon(two_rows):
    edit(two_rows, ranges.raise_range, cells(1981, 1982, BELGIUM, NETHERLANDS), 0.1)
    assert figures(two_rows, BELGIUM) == [5, 6.1, 7.1, 7, 7, 7]
    edit(two_rows, ranges.raise_range, cells(1985, 1985, NETHERLANDS), -2)
    assert two_rows.state.work.rates[NETHERLANDS] == (1, 1.1, 1.1, 1, 1, -1)


@pytest.mark.parametrize(
    ("action", "block", "argument", "cause"),
    [
        (ranges.raise_range, cells(1980, 1985, BELGIUM, NETHERLANDS), -102, "above -100"),
        (ranges.raise_range, cells(1980, 1985, VOLUME), 1, "no figure to raise"),
        (ranges.fill_range, cells(1981, 1982, NETHERLANDS, Series("V", "GE")), "3", "Begin with 1980"),
        (ranges.fill_range, cells(1980, 1982, Series("KAP", "NO"), FX), "3", "not a mix"),
    ],
)
def test_a_fault_in_one_cell_leaves_them_all(two_rows, action, block, argument, cause):
    before = two_rows.state
    assert cause in edit(two_rows, action, block, argument).en
    assert two_rows.state == before


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["10"], [0, 10, 0, 0, 0, 0]),
        (["10 -5"], [0, 10, -5, 0, 0, 0]),
        (["10;"], [0, 10, 10, 10, 10, 10]),
        (["10;", "10"], [0, 10, 0, 0, 0, 0]),
        (["10 -5", "3"], [0, 3, -5, 0, 0, 0]),
    ],
)
def test_a_figure_for_the_krone_is_one_step_unless_a_semicolon_follows(troll, texts, expected):
    for text in texts:
        edit(troll, grid.type_into, GridPosition(FX, 1981), text)
    assert figures(troll, FX) == expected


def test_the_krone_stands_still_after_a_paste_or_a_range_and_is_gone_once_cleared(troll):
    edit(troll, paste_into, GridPosition(FX, 1980), "4\t\t2\t")
    edit(troll, ranges.fill_range, cells(1984, 1985, FX), "1")
    assert troll.state.work.rates[FX] == (4, 0, 2, 0, 1, 1, 0)
    edit(troll, ranges.clear_range, cells(1980, 1985, FX))
    assert not troll.state.work.rates


def test_a_tariff_in_a_range_ends_with_it_and_is_raised_from_what_is_paid(troll):
    edit(troll, ranges.fill_range, cells(1981, 1982, US), "15")
    assert figures(troll, US) == [None, 15, 15, 0, 0, 0]
    edit(troll, ranges.raise_range, cells(1982, 1985, US_ON_NORWAY), 5)
    assert figures(troll, US_ON_NORWAY) == [None, None, 20, 5, 5, 5]


def test_cells_are_set_back_to_the_outlook(start, today):
    analyst = start("&modex ab 2030", databank=today)
    outlook = outlook_assumptions(today)
    edit(analyst, edits.start_from_outlook)
    original = figures(analyst, BELGIUM)
    for row in (BELGIUM, FX, US, VOLUME):
        edit(analyst, grid.type_into, GridPosition(row, 2026), "9;")

    edit(analyst, ranges.set_back_range, cells(2027, 2028, BELGIUM, FX, US, VOLUME))
    assert figures(analyst, BELGIUM) == [9, *original[1:3], 9, 9]
    assert figures(analyst, FX) == figures(analyst, US) == [9, 0, 0, 9, 9]
    assert figures(analyst, VOLUME) == [9, None, None, 9, 9]

    edit(analyst, ranges.set_back_range, cells(2026, 2030, BELGIUM, FX, US, VOLUME))
    assert analyst.state.work.assumptions(today.base_year) == outlook


def test_nothing_is_set_back_without_an_outlook(two_rows):
    assert "has no outlook" in edit(two_rows, ranges.set_back_range, cells(1980, 1980, BELGIUM)).en


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("sweden gdp", "R.SV"),
        ("BNP Sverige", "R.SV"),
        ("r.sv", "R.SV"),
        ("se pa", "PA.SV"),
        ("tysk kost", "V.GE"),
        ("us", "V.US"),
        ("krone", "FX.NO"),
        ("valuta", "FX.NO"),
        ("pin", "XEN.NO"),
        ("export volume", "XEN.NO"),
        ("tariff", "TOLL.US"),
    ],
)
def test_a_row_is_found_by_words_or_codes_in_either_language(troll, query, first):
    basis = troll.dialogue.basis
    groups = row_groups(basis, grid.grid_rows(basis, {US: {}}))
    assert str(find_rows(groups, query)[0]) == first
