import pytest

from modex.sessions.archive.runs import Run, save_run


@pytest.fixture
def simuler(troll):
    """At SIMULER's menu, with the inputs LAV (costs grow 1 %) and then HØY (9 %)."""
    troll.store_input("lav", costs=1)
    troll.store_input("høy", costs=9)
    troll.type("&simuler")
    return troll


def test_simulate_solves_the_input_last_made(simuler):
    simuler.type("1 ut")
    assert simuler.result("UT").growth("V.NO")[1985] == pytest.approx(9)


def test_another_input_is_chosen_without_simulating_and_stays_chosen(simuler, start):
    assert "ikke simulert" in simuler.type("2 lav")
    assert "resultat" not in simuler.type("&list")
    assert start("&simuler mr 1985 1 ut").result("UT").growth("V.NO")[1985] == pytest.approx(1)


def test_a_stored_input_continues_its_last_rates_to_the_horizon_just_given(simuler):
    simuler.type("&modex mr 1990 &simuler 1 ut")
    assert simuler.result("UT").index("V.NO")[1990] == pytest.approx(100 * 1.09**11)


@pytest.mark.parametrize(("choice", "advice"), [("1", "&EXOGEN"), ("2", "&EXOGEN"), ("3", "ingen resultater")])
def test_an_empty_archive_has_nothing_to_solve_choose_or_print(troll, choice, advice):
    assert advice in troll.refused(f"&simuler {choice}")
    assert troll.prompt == "HVAD NU?"


def test_norways_tables_follow_the_names_of_result_and_input(simuler):
    simuler.type("1 ut")
    lines = simuler.type("3 2").splitlines()
    assert lines[:2] == ["", "Resultat UT, fra anslagene HØY."]
    title = lines.index("NORGE")
    assert lines[title + 1 : title + 4] == [
        "*****",
        "      EKSPORTPRIS      IMPORTVOLUM     KONKURRANSEPRIS   IMPORTPRIS",
        "-" * 71,
    ]
    assert "1979  100.0  11.37 *  100.0   4.20 *  100.0  11.98 *  100.0     .. *" in lines
    assert [int(line[:4]) for line in lines if line[:4].isdigit()] == [*range(1976, 1986)] * 3
    assert simuler.prompt == "HVAD NU?"


def test_countries_are_printed_until_semicolon(simuler):
    tables = simuler.type("1 ut 3 1 sv", "United Kingdom")
    assert tables.index("SVERIGE") < tables.index("STORBRITANNIA")
    assert tables.count("EKSPORTPRIS") == 2
    assert "MARKEDSANDEL" not in tables
    simuler.type(";")
    assert simuler.prompt == "HVAD NU?"


def test_a_visit_without_a_result_asks_for_a_stored_one(simuler):
    simuler.type("1 a 2 lav 1 b 4", "&simuler 3 2")
    assert "De nyeste er A, B" in simuler.refused("c")
    assert "ikke et resultat" in simuler.refused("lav")
    assert "Resultat A, fra anslagene HØY" in simuler.type("a")


def test_a_result_is_not_an_input(simuler):
    assert "UT er et resultat" in simuler.refused("1 ut 2 ut")


@pytest.mark.parametrize("way", ["2", "3 1", "3 2"])
def test_semicolon_goes_back_from_the_name_of_a_data_set(simuler, way):
    simuler.type("1 ut 4", f"&simuler {way} ;")
    assert simuler.prompt == "HVAD NU?"


def test_done_reminds_of_delete(simuler):
    assert "DELETE DSET" in simuler.type("4")
    assert simuler.prompt == "TROLL COMMAND:"


def test_a_failure_to_solve_returns_to_the_menu(simuler):
    simuler.type("&elast n n j n 3 2 1e9 0", "&simuler")
    assert "1980" in simuler.refused("1 ut")
    assert simuler.prompt == "HVAD NU?"


def test_an_input_deleted_before_the_result_is_named_returns_to_the_menu(simuler):
    simuler.type("1", "&delete dset høy;")
    simuler.refused("ut")
    assert simuler.prompt == "HVAD NU?"


def test_the_current_inputs_name_given_to_a_result_is_no_input(simuler):
    simuler.type("1 ut 4 delete dset høy;")
    save_run(Run("MR", "HØY"), simuler.result("UT"), "file.csv")
    assert "HØY" not in simuler.type("&simuler")
    assert "ikke valgt noe inputdatasett" in simuler.refused("1")


def test_the_last_results_name_given_to_an_input_is_not_printed(simuler):
    simuler.type("1 a 1 b", "&delete dset b;")
    simuler.store_input("b")
    simuler.type("&resume 3 2")
    assert simuler.prompt == "NAVN DSET:"


@pytest.mark.parametrize("answers", ["3 2", "3 1 no sv ;"])
def test_the_figures_follow_the_title_and_come_before_the_notes(troll, answers):
    troll.type("&example", "&simuler 1 ut")
    printed = troll.type(answers)
    assert printed.strip().startswith("Resultat UT")
    assert printed.rindex("\n1985 ") < printed.index("Merknader")
    assert printed.count("Merknader") == 1


def test_only_the_app_has_a_choice_for_the_current_rates(troll):
    troll.type("&example", "&simuler")
    assert [choice.answer for choice in troll.dialogue.prompt.choices] == ["1", "2", "3", "4"]
    assert "5" in troll.refused("5")
