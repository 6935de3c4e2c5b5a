import re

from modex.sessions.archive.runs import load_run
from modex.sessions.example import EXAMPLE_RUN, example_answers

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
        assert re.search(
            r"1985  117\.1   2\.50 \*  135\.2   6\.00 \*  133\.4   5\.00 \*  118\.2   3\.00 \*", analyst.screen
        )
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
        assert "Resume" not in analyst.lines[-1]
        await analyst.type("ab")
        assert "Resume" in analyst.lines[-1]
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
