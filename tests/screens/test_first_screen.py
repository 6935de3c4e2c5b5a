import sqlite3

import pytest

from modex.core.databanks.store import delete_databank
from modex.sessions.archive.database import Archive, archived_initials


async def test_a_newcomer_gets_from_nothing_to_todays_forecast_with_initials_and_two_keys(open_app, publishers):
    async with open_app() as analyst:
        assert "Downloads data" in analyst.row("Today's forecast")
        await analyst.press("down", "enter")
        assert "Type your initials" in analyst.words
        assert publishers.asked == []
        await analyst.type("mr")
        await analyst.until(lambda: analyst.tab == "Results")
        state = analyst.app.dialogue.state
        assert (state.initials, analyst.app.dialogue.databank.name, state.horizon) == ("MR", "today", 2028)
        assert len(analyst.rates("R", "SV")) == 3


@pytest.mark.parametrize("keys", [["ctrl+r"], ["down", "enter"], ["enter", "ctrl+r"], [*"mr", "enter", "ctrl+r"]])
async def test_interrupted_work_is_resumed_on_its_own_databank(open_app, today, keys):
    async with open_app() as analyst:
        await analyst.type("mr 1985 &elast n")
    async with open_app(databank=today) as analyst:
        await analyst.type("mr 2028 &exogen n 3 3 7;")
    async with open_app() as analyst:
        assert "MR on the databank today: EXOGEN" in analyst.row("Resume ")
        await analyst.press(*keys)
        assert (analyst.app.dialogue.databank.name, analyst.prompt) == ("today", "HVAD NU?")
        assert analyst.rates("V", "BL") == (7,)


async def test_a_databank_that_is_named_at_the_start_wins_and_is_the_last_used_from_then_on(open_app, today):
    async with open_app(databank=today) as analyst:
        await analyst.type("mr 2028")
    async with open_app() as analyst:
        await analyst.press("f7", "enter")
        await analyst.type("mr 1985")
    async with open_app(databank=today) as analyst:
        await analyst.type("mr 2028")  # it changes nothing in the work
    async with open_app() as analyst:
        await analyst.type("", "")
        assert (analyst.app.dialogue.databank.name, analyst.app.dialogue.state.horizon) == ("today", 2028)


async def test_a_databank_that_is_gone_is_named_and_the_archive_still_opens(open_app, today):
    async with open_app(databank=today) as analyst:
        await analyst.type("mr 2028")
    delete_databank("today")
    async with open_app() as analyst:
        await analyst.type("mr 1985")
        assert "Your last work was on the databank today, which cannot be used" in analyst.words
        assert analyst.prompt == "TROLL COMMAND:"


async def test_recent_results_are_those_of_the_typed_initials_and_the_example_spares_the_last_ones(open_app):
    async with open_app() as analyst:
        await analyst.type("xy 1985 &example &simuler 1 theirs", "&modex mr 1985 &exogen n 3 3 7;")
    async with open_app() as analyst:
        await analyst.click("The 1981 example")
        assert analyst.app.dialogue.state.initials == "EKSEMPEL"
    async with open_app() as analyst:
        assert "Enter gives MR" in analyst.screen
        await analyst.press(*"xy", *["down"] * 4, "enter")
        assert analyst.tab == "Results"
        assert "THEIRS" in analyst.screen


async def test_help_and_quit_make_no_archive_but_open_one_that_is_there(open_app):
    async with open_app() as analyst:
        await analyst.type("hjelp")
        assert "The initials name your archive" in analyst.words
        await analyst.type("Quit")
        assert analyst.app.dialogue.state.ended
    assert archived_initials() == []
    async with open_app() as analyst:
        await analyst.type("quit 1985")
    async with open_app() as analyst:
        await analyst.type("quit")
        assert analyst.app.dialogue.state.initials == "QUIT"


async def test_the_first_screen_does_not_wait_for_a_locked_archive(open_app):
    async with open_app() as analyst:
        await analyst.type("mr 1985")
    other_program = sqlite3.connect(Archive("MR").path, isolation_level=None)
    other_program.execute("BEGIN EXCLUSIVE")
    async with open_app() as analyst:
        assert "Today's forecast" in analyst.screen
        assert "MR on the databank" not in analyst.screen
    other_program.close()


async def test_a_forecast_solved_in_the_dialogue_ends_in_view(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &example &simuler 1 ref")
        assert analyst.row("Export volume").startswith("Export volume 5.2 ")
        await analyst.type("3 2")
        assert "5.16" in analyst.row(" 1980 ")
        assert analyst.row(" 1985 ")
        assert "PgDn show the rest" in analyst.screen
        await analyst.type("4")
        assert "Delete data sets that you no longer need" in analyst.words
