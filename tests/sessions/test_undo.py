import pytest

from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import list_entries
from modex.sessions.archive.runs import Run, save_run
from modex.sessions.macros.example import EXAMPLE_RUN, example_answers


def stored(initials="MR"):
    with Archive(initials).reading() as archive:
        return sorted(entry.name for entry in list_entries(archive))


def test_undo_takes_back_a_whole_line_and_redo_gives_it_again(dialogue):
    dialogue.type("3 3 5 4;")
    assert 'Angret: "3 3 5 4;"' in dialogue.type("&undo")
    assert dialogue.rates("V", "BL") is None
    dialogue.type("&redo")
    assert dialogue.rates("V", "BL") == [5, 4, 4, 4, 4, 4]


def test_an_undone_answer_is_gone_after_a_restart(dialogue, start):
    dialogue.type("3 3 5;", "3 3 6;", "&undo")
    again = start("&modex mr 1985", "&resume")
    assert (again.rates("V", "BL"), again.rates("V", "NL")) == ([5] * 6, None)


def test_help_lists_and_refusals_are_no_steps(dialogue):
    dialogue.type("3 3 5;", "?", "0", "&list")
    dialogue.refused("9")
    dialogue.type("&undo")
    assert dialogue.rates("V", "BL") is None


def test_a_new_answer_ends_what_could_be_redone(dialogue):
    dialogue.type("3 3 5;", "&undo 3 3 7;")
    assert dialogue.rates("V", "BL") == [7] * 6
    assert "ikke noe angret" in dialogue.refused("&redo")
    dialogue.type("&undo")
    assert dialogue.rates("V", "BL") is None


def test_undo_stops_at_the_initials(start):
    analyst = start("&modex", "mr", "1985", "&undo")
    assert analyst.prompt == "HORISONT:"
    assert "ikke mer å angre" in analyst.refused("&undo")


def test_undo_never_reaches_into_the_previous_archive(dialogue):
    dialogue.type("3 3 5;", "&modex ab")
    dialogue.refused("&undo")
    assert dialogue.state.initials == "AB"


def test_undo_brings_back_a_replaced_and_a_deleted_data_set(troll):
    troll.store_input("a", costs=5)
    troll.store_input("a", costs=9)
    troll.type("delete dset a;", "&undo", "&undo", "&simuler 1 out")
    assert troll.result("OUT").growth("V.NO")[1980] == 5


def test_undo_is_refused_where_another_program_has_replaced_the_data_set(troll):
    troll.store_input("a")
    troll.type("&simuler 1 out")
    save_run(Run("MR", "OUT"), troll.result("OUT"), "file.csv")
    assert "Et annet program" in troll.refused("&undo")
    assert stored() == ["A", "OUT"]


def test_the_whole_example_can_be_undone_and_redone(start, assert_matches):
    analyst = start(*example_answers()[:3])
    fresh = analyst.state
    for line in example_answers()[3:]:
        analyst.dialogue.answer(line)
    steps = len(analyst.dialogue.undo_history.done) - 1
    analyst.type(*["&undo"] * steps)
    assert (analyst.state, stored()) == (fresh, [])
    analyst.type(*["&redo"] * steps)
    assert stored() == ["JAN1", "JAN10"]
    assert_matches(analyst.result(EXAMPLE_RUN.name), "expected-example.csv")


@pytest.mark.parametrize(("before", "initials"), [([], "EKSEMPEL"), (["&modex ab"], "AB"), (["&modex ab 1985"], "AB")])
def test_the_example_command_gives_assumptions_ready_to_solve(start, assert_matches, before, initials):
    analyst = start(*before, "&example", "&simuler 1 out")
    assert analyst.state.initials == initials
    assert_matches(analyst.result("OUT"), "expected-standard.csv")


def test_rates_that_the_example_overwrites_stay_in_the_archive(dialogue, start):
    dialogue.type("3 3 11;", "&example")
    with Archive("MR").reading() as archive:
        assert [entry.name for entry in list_entries(archive, removed=True)] == ["FORRIGE"]
    dialogue.type("&undo")
    assert dialogue.rates("V", "BL") == [11] * 6


def test_a_rehearsal_changes_nothing(dialogue, start):
    before = dialogue.state
    assert dialogue.dialogue.rehearse("3 3 5 4;").work.rates["V", "BL"] == (5, 4)
    dialogue.dialogue.rehearse("&modex other 1985")
    dialogue.dialogue.rehearse("5 3 5; 5 3 3; 5 3 4; 2 2; 3 name")
    assert dialogue.state == before
    assert not Archive("OTHER").exists()
    assert (stored(), start("&modex mr 1985").rates("V", "BL")) == ([], None)


def test_a_new_horizon_can_be_undone_and_the_lines_before_it_too(dialogue):
    dialogue.type("3 3 5;", "&modex mr 1990", "&undo")
    assert dialogue.state.horizon == 1985
    dialogue.type("&undo")
    assert dialogue.rates("V", "BL") is None


def test_the_example_starts_a_pass_under_way_over_again(dialogue):
    assert "BELGIA" in dialogue.type("3 3 5;", "&example", "3").split("NESTE LAND ER")[-1]
