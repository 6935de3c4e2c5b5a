"""Two dialogues with the same initials."""

import pytest

from modex.sessions.archive.runs import Run, save_run
from modex.sessions.edits import enter_rates
from modex.sessions.wording.rules import YES


@pytest.fixture
def second(dialogue, start):
    """At OVERTA?, while the first has Belgium's costs and is halfway through those of the Netherlands."""
    dialogue.type("3 3 5; 3 3 7")
    return start("&modex mr", beside=True)


def test_no_asks_for_other_initials_and_leaves_the_first_dialogue_alone(dialogue, second):
    assert second.prompt == "OVERTA?"
    assert "åpent i en annen dialog" in second.said()
    assert "verken ja eller nei" in second.refused("1985")
    second.type("")
    assert second.prompt == "INITIALER:"
    second.type("ab 1985")
    dialogue.type("8;")
    assert dialogue.rates("V", "NL") == [7, 8, 8, 8, 8, 8]


def test_yes_brings_all_that_was_answered_up_to_that_moment(dialogue, second):
    dialogue.type("8")
    second.type("ja 1985 &resume", "9;")
    assert second.rates("V", "NL") == [7, 8, 9, 9, 9, 9]


@pytest.mark.parametrize("line", ["1;", "?", "&undo", "&list", "&example", "&elast j 2", "tull"])
def test_a_dialogue_that_is_taken_over_is_told_and_overwrites_nothing(dialogue, second, start, line):
    second.type("ja 1985 &resume 9;")
    before = dialogue.state
    reply = dialogue.dialogue.answer(line)
    assert reply.unsaved
    assert "overtatt" in reply.refusal.no
    assert dialogue.state == before
    assert start("&modex mr 1985").state.work == second.state.work


def test_nor_can_it_edit_after_the_other_has_ended(dialogue, second):
    second.type("ja 1985 &resume 9;", "&quit")
    assert dialogue.dialogue.edit(YES, lambda turn: enter_rates(turn, {})).unsaved
    dialogue.type("&quit")


def test_it_can_take_the_archive_back_with_the_others_work(dialogue, second):
    second.type("ja 1985 &resume 9;")
    dialogue.type("&modex", "mr", "j", "1985")
    assert dialogue.rates("V", "NL") == [7, 9, 9, 9, 9, 9]
    assert second.dialogue.answer("3").unsaved


@pytest.mark.parametrize("leave", ["&quit", "&modex ab 1985"])
def test_the_lock_ends_when_the_dialogue_leaves_the_archive(troll, start, leave):
    troll.type(leave)
    assert start("&modex mr", beside=True).prompt == "HORISONT:"


def test_a_dialogue_does_not_lock_itself_out_and_leaves_no_file(troll, home):
    troll.type("&modex mr 1990")
    troll.dialogue.close()
    assert [path.name for path in (home / "archives").iterdir()] == ["archive-MR.sqlite"]


def test_a_script_is_not_asked(troll, start):
    script = start("&modex", beside=True, interactive=False)
    assert script.dialogue.answer("mr").unsaved
    troll.type("&exogen n")


def test_the_example_waits_for_the_answer(start):
    first = start("&example")
    second = start("&example", beside=True)
    assert second.prompt == "OVERTA?"
    second.type("j 1985 &simuler 1 ut")
    assert first.dialogue.answer("&simuler").unsaved


def test_a_run_can_be_saved_while_a_dialogue_is_open(troll):
    troll.store_input("inn")
    troll.type("&simuler 1 ut")
    save_run(Run("MR", "UTENFRA"), troll.result("UT"), "file.csv")
    assert "UTENFRA" in troll.type("&list")


def test_a_refused_example_leaves_the_archive_that_it_opened_as_it_was(start):
    first = start("&modex eksempel 1985")
    first.store_input("inn")
    first.type("&simuler 1 eksempel")
    assert "navnet på et resultat" in start().refused("&example")
    assert start("&modex eksempel 1985").rates("V", "NO") == [5] * 6
