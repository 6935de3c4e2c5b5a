"""TROLL COMMAND: and MODEX's two questions."""

import pytest


@pytest.mark.parametrize("initials", ["m", "æøå2", "a" * 16])
def test_initials_create_an_archive_and_later_open_it(start, initials):
    assert f"Nytt arkiv: {initials.upper()}" in start("&modex", initials).said()
    assert "er åpnet" in start("&modex", initials.upper()).said()


@pytest.mark.parametrize("initials", ["", "a" * 17, "m.r", "m_r", "../x"])
def test_other_initials_are_refused_and_leave_no_file(start, home, initials):
    assert "1-16" in start("&modex").refused(initials)
    assert not list(home.rglob("*.sqlite"))


def test_the_base_year_is_stated_before_the_horizon(start):
    assert "er 1979" in start("&modex mr").said()


@pytest.mark.parametrize("year", [1980, 2029])
def test_the_horizon_is_one_to_fifty_years_ahead(start, year):
    assert start(f"&modex mr {year}").state.horizon == year


@pytest.mark.parametrize("year", ["1979", "2030", "85", "1985.5", ""])
def test_another_horizon_is_refused_with_the_range(start, year):
    assert "1980 til 2029" in start("&modex mr").refused(year)


@pytest.mark.parametrize(
    ("command", "prompt"),
    [
        ("&EXOGEN", "ER DETTE RESTART?"),
        ("&ELAST", "SKAL SUBSTITUSJONSELASTISITETEN ENDRES"),
        ("&SIMULER", "HVAD NU?"),
        ("&RESUME", "TROLL COMMAND:"),
        ("LIST;", "TROLL COMMAND:"),
        ("DELETE CONST;", "TROLL COMMAND:"),
    ],
)
def test_a_command_asks_the_two_questions_first(start, command, prompt):
    analyst = start(command)
    assert analyst.prompt == "INITIALER:"
    analyst.type("mr")
    assert analyst.prompt == "HORISONT:"
    analyst.type("1985")
    assert analyst.prompt == prompt


def test_a_command_that_has_to_wait_says_so(start):
    analyst = start("&modex mr")
    assert "&LIST utføres når horisonten er gitt" in analyst.type("&list")
    assert "ingen datasett" in analyst.type("1985")


@pytest.mark.parametrize(("command", "prompt"), [("modex", "INITIALER:"), ("exogen", "ER DETTE RESTART?")])
@pytest.mark.parametrize("form", ["&{}", "{}", "&{};", "  &{} ;"])
def test_the_ampersand_and_a_closing_semicolon_are_optional(troll, form, command, prompt):
    troll.type(form.format(command))
    assert troll.prompt == prompt


def test_zero_lists_the_commands_and_an_unknown_word_points_to_it(troll):
    assert "0 lister" in troll.refused("help")
    listed = troll.type("0")
    for command in (
        "&MODEX",
        "&EXOGEN",
        "&ELAST",
        "&SIMULER",
        "&RESUME",
        "DELETE DSET",
        "DELETE CONST;",
        "LIST;",
        "QUIT",
    ):
        assert command in listed


def test_quit_ends_without_asking_for_initials(start):
    assert start("quit").state.ended


def test_list_and_delete_leave_a_macro_where_it_is(dialogue):
    dialogue.type("3 3 5", "&list;", "&delete const;", "4;")
    assert dialogue.rates("V", "BL") == [5, 4, 4, 4, 4, 4]


def test_an_unknown_macro_interrupts_nothing(dialogue):
    dialogue.refused("&exogne")
    assert dialogue.prompt == "HVAD NU?"


@pytest.mark.parametrize("line", ["delete", "delete dset;", "delete inn;", "delete const sigma;"])
def test_an_incomplete_delete_shows_both_forms(troll, line):
    assert "DELETE CONST;" in troll.refused(line)
