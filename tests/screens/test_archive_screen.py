from modex.sessions.archive.runs import Run, load_run

TWO_DATA_SETS = ("ab 1985 &example", "&elast j 0.9 n n n n n n", "&simuler 1 ref 4")


async def test_data_sets_are_listed_with_what_they_rest_on_and_open_in_the_results(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_DATA_SETS)
        await analyst.press("f5")
        assert analyst.row(" REF ").endswith("1979 1985 SIGMA=0.9")
        await analyst.press("enter")
        assert "REF (result)" in analyst.lines[1]


async def test_a_new_pass_starts_from_a_data_sets_assumptions(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_DATA_SETS, "&exogen n 5 3 9;")
        await analyst.press("f5", "n")
        assert (analyst.prompt, analyst.rates("V", "BL")) == ("HVAD NU?", (5, 6, 5))
        await analyst.type("6 6 6 3 again")
        assert "stored as AGAIN" in analyst.words


async def test_renaming_refuses_a_name_in_use_and_simuler_follows_the_new_name(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_DATA_SETS)
        await analyst.press("f5", "down", "r", *"ref", "enter")
        assert "The name REF is in use" in analyst.words
        await analyst.press("2", "enter", "escape")
        await analyst.type("&simuler 1 out")
    assert load_run(Run("AB", "OUT"))[0].source == "REF2"


async def test_deleting_wants_a_yes_and_can_be_restored(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_DATA_SETS)
        await analyst.press("f5", "d", "enter")
        assert analyst.row(" REF ").startswith("REF result")
        await analyst.press("d", "y")
        assert "REF result" not in analyst.words
        await analyst.press("t", "u", "t")
        assert "REF result" in analyst.words
    assert load_run(Run("AB", "REF"))[1].coefficients["SIGMA"] == 0.9


async def test_an_empty_archive_takes_every_key(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985")
        await analyst.press("f5", "enter", "n", "r", "d", "u")
        assert "No data sets here" in analyst.screen
