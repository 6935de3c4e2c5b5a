from modex.core.databanks.store import databank_names


async def test_the_screen_lives_while_a_server_is_silent_and_escape_changes_nothing(open_app, publishers):
    publishers.may_answer.clear()
    async with open_app() as analyst:
        await analyst.type("ab 1985", "&update")
        await analyst.until(lambda: "Downloading StatBank 09189" in analyst.words)
        await analyst.press("escape")
        await analyst.until(lambda: "Stopped. Nothing is changed." in analyst.words)
        await analyst.type("&exogen")
        assert "RESTART" in analyst.prompt
    assert databank_names() == ["1979"]


async def test_a_pasted_script_goes_on_with_todays_databank(open_app, publishers):
    async with open_app() as analyst:
        await analyst.paste("ab 1985\n&update\n2028\n&outlook\n")
        await analyst.until(lambda: "The rates are now the outlook" in analyst.words)
        assert "traditional goods, from the base year 2025" in analyst.transcript
        assert analyst.rates("PO", "NO")
