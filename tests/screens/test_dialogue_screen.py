from modex.sessions.archive.runs import load_run
from modex.sessions.macros.example import EXAMPLE_RUN, example_answers

RATES = "VEKSTPROSENT FRA ÅR TIL ÅR, OM SISTE SKAL BEHOLDES HELT UT SKRIV ;"


async def test_the_app_starts_at_the_initials_and_takes_keys_at_once(open_app):
    async with open_app() as analyst:
        assert "INITIALER:" in analyst.screen
        await analyst.press("a", "b", "enter")
        assert "HORISONT:" in analyst.screen


async def test_the_example_typed_in_one_burst_gives_the_expected_result(open_app, assert_matches):
    async with open_app() as analyst:
        await analyst.type(*example_answers())
        assert analyst.prompt == "TROLL COMMAND:"
    assert_matches(load_run(EXAMPLE_RUN)[1], "expected-example.csv")


async def test_the_pasted_example_gives_the_expected_result(open_app, assert_matches):
    async with open_app() as analyst:
        await analyst.paste("\r\n".join(example_answers()) + "\r\n")
        assert analyst.prompt == "TROLL COMMAND:"
    assert_matches(load_run(EXAMPLE_RUN)[1], "expected-example.csv")


async def test_table_rows_are_whole_at_80_columns_and_paging_reaches_the_first_table(open_app):
    async with open_app() as analyst:
        await analyst.paste("\n".join(example_answers()[:-1]))
        assert "1985  158.3   8.07 *  170.9   9.96 *  108.0   1.75 *   97.6  -0.72 *" in analyst.screen
        seen = ""
        for _ in range(4):
            await analyst.press("pageup")
            seen += analyst.screen
        assert "1979  100.0  11.37 *  100.0   4.20 *  100.0  11.98 *  100.0     .. *" in seen


async def test_the_prompt_shows_its_choices(open_app):
    async with open_app() as analyst:
        await analyst.type("ab", "1985", "&exogen", "n")
        assert "HVAD NU?" in analyst.screen
        assert "3 NESTE LAND  Next country" in analyst.screen


async def test_one_key_after_the_initials_resumes_at_the_exact_prompt(open_app):
    async with open_app() as analyst:
        await analyst.type("ab", "1983", "&exogen", "n", "3 3 5 4")
    async with open_app() as analyst:
        assert "Ctrl-R" not in analyst.screen
        await analyst.type("ab")
        assert "Ctrl-R resumes EXOGEN" in analyst.screen
        await analyst.press("ctrl+r")
        assert analyst.prompt == "VEKST ELLER ;"
        assert analyst.app.dialogue.state.horizon == 1983
        await analyst.type("3;")
        assert analyst.app.dialogue.state.work.rates["V", "BL"] == (5, 4, 3)


async def test_markup_shows_as_typed(open_app):
    async with open_app() as analyst:
        await analyst.type("[/bold]")
        assert '"[/bold]" cannot be initials' in analyst.screen


async def test_quit_ends_the_app(open_app):
    async with open_app() as analyst:
        await analyst.type("ab", "1985", "quit")
    assert analyst.app.return_code == 0


async def test_a_choice_can_be_clicked(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n")
        await analyst.click("4 GRUPPE")
        await analyst.click("SV Sweden")
        assert analyst.prompt == "KONSTRUKSJONSMÅTE"
        assert analyst.app.dialogue.state.progress.countries_under_way == ("SV",)


async def test_down_picks_a_choice_and_up_recalls_an_earlier_answer(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n", "3 3 5 4;")
        await analyst.press("up", "enter")
        assert analyst.rates("V", "NL") == (5, 4)
        await analyst.press("down", "down", "down", "enter")
        assert "NESTE LAND ER VEST-TYSKLAND" in analyst.screen


async def test_tab_completes_a_word(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985")
        await analyst.press(*"&sim", "tab", "enter")
        assert analyst.app.dialogue.state.progress.macro == "SIMULER"


async def test_undo_and_redo_have_keys(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n", "3 3 5;")
        await analyst.press("ctrl+z")
        assert analyst.rates("V", "BL") is None
        await analyst.press("ctrl+y")
        assert analyst.rates("V", "BL") == (5,)


async def test_a_paste_takes_tabs_as_spaces_and_stops_at_a_refusal(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n")
        await analyst.paste("3\t3\t5\t4;\n3 3 x;\n6;\n")
        assert (analyst.rates("V", "BL"), analyst.rates("V", "NL"), analyst.prompt) == ((5, 4), None, RATES)
        assert "stopped at line 2 of 3" in analyst.words


async def test_help_explains_the_question_and_keeps_what_was_typed(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n 3 3")
        await analyst.press("5", "f1")
        assert "labour cost" in analyst.words
        assert "Example: 5 4;" in analyst.words
        await analyst.press("escape", ";", "enter")
        assert analyst.rates("V", "BL") == (5,)


async def test_an_answer_that_could_not_be_saved_stays_in_the_line(open_app, home):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n")
        (archive,) = (home / "archives").glob("*.sqlite")
        whole = archive.read_bytes()
        archive.write_bytes(b"not an archive" * 100)
        await analyst.type("3 3 5;")
        assert "damaged" in analyst.words
        assert "> 3 3 5;" in analyst.screen
        archive.write_bytes(whole)
        await analyst.press("enter")
        assert analyst.rates("V", "BL") == (5,)
