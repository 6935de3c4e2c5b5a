import pytest

from modex.core.forecast.assumptions_writer import save_assumptions
from modex.core.model.series import Series
from modex.core.text import verbatim
from modex.sessions import edits, grid
from modex.sessions.archive.database import Archive
from modex.sessions.archive.inspection import inspect
from modex.sessions.macros.example import example_assumptions
from modex.sessions.pasting import paste_into


def edit(analyst, action, where, *arguments):
    variable, country, year = where.split()
    cell = grid.GridPosition(Series(variable, country), int(year))
    return analyst.dialogue.edit(verbatim("edit"), lambda turn: action(turn, cell, *arguments)).refusal


@pytest.mark.parametrize(
    ("year", "text", "expected"),
    [
        (1980, "9", [9, 6, 7, 7, 7, 7]),
        (1981, "1,5 %", [5, 1.5, 7, 7, 7, 7]),
        (1984, "2", [5, 6, 7, 7, 2, 2]),
        (1980, "1 2", [1, 2, 7, 7, 7, 7]),
        (1980, "1 2;", [1, 2, 2, 2, 2, 2]),
    ],
)
def test_typing_sets_years_from_the_cell(dialogue, year, text, expected):
    dialogue.type("3 3 5 6 7;")
    assert edit(dialogue, grid.type_into, f"V BL {year}", text) is None
    assert dialogue.rates("V", "BL") == expected


@pytest.mark.parametrize("text", ["-100", "5,6,5", "x", ";", "nan"])
def test_an_edit_is_refused_in_the_words_that_an_answer_is(dialogue, text):
    dialogue.type("3 3")
    assert edit(dialogue, grid.type_into, "V BL 1980", text).no == dialogue.refused(text)


def test_an_empty_row_must_begin_in_the_first_year(troll):
    assert "Begin with 1980" in edit(troll, grid.type_into, "R SV 1982", "3").en


def test_the_rest_of_the_countries_leaves_an_edited_one_alone(dialogue):
    edit(dialogue, grid.type_into, "V SV 1980", "9")
    dialogue.type("5 3 4;")
    assert (dialogue.rates("V", "SV"), dialogue.rates("V", "DA")) == ([9] * 6, [4] * 6)


def test_clearing_lets_the_year_before_continue(dialogue):
    dialogue.type("3 3 5 6 7;")
    edit(dialogue, grid.clear_from, "V BL 1981")
    assert dialogue.rates("V", "BL") == [5] * 6
    assert "must have a rate" in edit(dialogue, grid.clear_from, "V BL 1980").en


@pytest.mark.parametrize(
    "block",
    [
        "2,5\t3\r\n4 %\t\r\n",
        "\ufeff2,5\t3\n4\t\n",
        "1980\t1981\n2.5\t3\n4\t\n",
        "Nederland\t4\nBelgia\t2,5\t3\n",
        "\t1978\t1979\t1980\t1981\nBL\t1\t1\t2,5\t3\nNL\t1\t1\t4\t\n",
        "variable\tcountry\t1980\t1981\nR\t*\t4\t\nR\tBL\t2,5\t3\n",
    ],
)
def test_a_block_lands_at_the_corner_or_where_its_labels_say(troll, block):
    assert edit(troll, paste_into, "R BL 1980", block) is None
    assert (troll.rates("R", "BL"), troll.rates("R", "NL")) == ([2.5, 3, 3, 3, 3, 3], [4] * 6)


@pytest.mark.parametrize(
    ("corner", "block", "cause"),
    [
        ("V BL 1980", "1\t2\n3\tx\n", 'Line 2: "x" is not a number'),
        ("V BL 1980", "1\t\t2\n", "1981 is empty"),
        ("KAP NO 1980", "1\n2\n", "below the last row"),
        ("V BL 1980", "SV\t1\nSverge\t2\n", '"Sverge" is no row'),
        ("V BL 1980", "SV\t1\nSE\t2\n", "V.SV is there twice"),
        ("V BL 1980", "1980\t1982\n1\t2\n", "must follow one another"),
        ("V BL 1980", "1980\t3\n1981\t4\n", "The years run down"),
        ("V BL 1980", "\n\t\n", "no rates"),
    ],
)
def test_a_faulty_block_changes_nothing(troll, corner, block, cause):
    assert cause in edit(troll, paste_into, corner, block).en
    assert not troll.state.work.rates


@pytest.mark.parametrize("name", ["rates.csv", "rates.xlsx"])
def test_saved_assumptions_load_unchanged(troll, tmp_path, name):
    save_assumptions(tmp_path / name, example_assumptions())
    troll.dialogue.edit(verbatim("load"), lambda turn: edits.load_file(turn, tmp_path / name))
    assert troll.state.work.rates == example_assumptions().rates


def test_a_file_with_some_series_leaves_the_others(dialogue, tmp_path):
    dialogue.type("3 3 5;")
    (tmp_path / "gdp.csv").write_text("variable,country,1980\nR,*,2\n")
    dialogue.dialogue.edit(verbatim("load"), lambda turn: edits.load_file(turn, tmp_path / "gdp.csv"))
    assert (dialogue.rates("V", "BL"), dialogue.rates("R", "JA")) == ([5] * 6, [2] * 6)


def test_an_edit_needs_the_horizon(start):
    assert "horizon" in edit(start("&modex ab"), grid.type_into, "V BL 1980", "5").en


def test_a_rate_that_looks_like_an_index_is_kept_with_a_warning(dialogue):
    assert "50 prosent eller mer" in dialogue.type("3 3 105;")
    assert dialogue.rates("V", "BL") == [105] * 6


def test_pins_and_the_krone_survive_a_restart_and_reach_a_result(troll, start):
    troll.type("&example")
    edit(troll, paste_into, "XEN NO 1980", "3\t\t-1\n")
    edit(troll, grid.type_into, "FX NO 1981", "10 0")
    again = start("&modex mr 1985")
    assert "FX.NO, XEN.NO" in again.type("&exogen n 6 6 6 3 pinned")
    again.type("&simuler 1 out")
    growth = again.result("OUT").growth("XEN")
    assert (growth[1980], growth[1982], again.result("OUT").index("FX")[1985]) == (3, -1, pytest.approx(110))
    assert growth[1981] not in (3, -1)
    with Archive("MR").reading() as archive:
        assert inspect(archive).damaged == []
    again.type("&delete pins;")
    assert (again.state.work.pins, again.rates("FX", "NO")) == ({}, None)


@pytest.mark.parametrize("everyone", ["all", "Alle", "*"])
def test_a_paste_takes_all_as_a_file_does_and_a_countrys_own_line_wins(troll, everyone):
    assert edit(troll, paste_into, "R BL 1980", f"V\tSV\t9\nV\t{everyone}\t5\n") is None
    assert (troll.rates("V", "SV"), troll.rates("V", "JA")) == ([9] * 6, [5] * 6)
