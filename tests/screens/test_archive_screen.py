import pytest

from modex.sessions.archive.runs import Run, load_run

TWO_DATA_SETS = ("ab 1985 &example", "&elast j 0.9 n n n n n n", "&simuler 1 ref 4")
TWO_RESULTS = ("ab 1985 &example", "&simuler 1 first 4", "&simuler 1 second")


async def test_data_sets_are_listed_with_what_they_rest_on_and_open_in_the_results(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_DATA_SETS)
        await analyst.press("f5")
        assert analyst.row(" REF ").endswith("1979 (SIGMA=0.9)")
        assert "The horizon is 1985" in analyst.words
        await analyst.press("enter")
        assert "REF, the current work" in analyst.screen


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


@pytest.mark.parametrize("removal", [("d", "y"), ("ctrl+z",)], ids=["deleted", "undone"])
async def test_a_result_that_is_gone_is_no_longer_the_reference(open_app, removal):
    async with open_app() as analyst:
        await analyst.type(*TWO_RESULTS)
        await analyst.press("f5", " ", *removal, " ")
        assert analyst.tab == "Archive"
        assert analyst.row("●").startswith("● FIRST result")


async def test_a_replaced_result_is_no_longer_the_reference(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_RESULTS, "&simuler 1 second j")
        await analyst.press("f5", " ", "t", "u", "t", "down", " ")
        assert analyst.row("●").startswith("● FIRST result")


async def test_the_reference_keeps_its_mark_under_a_new_name(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_RESULTS)
        await analyst.press("f5", " ", "r", *"renamed", "enter")
        assert analyst.row("●").startswith("● RENAMED result")
        await analyst.press("down", " ")
        assert "RENAMED" in analyst.screen
        assert "SECOND" not in analyst.screen


async def test_a_deleted_result_can_be_chosen_as_the_reference(open_app):
    async with open_app() as analyst:
        await analyst.type(*TWO_RESULTS)
        await analyst.press("f5", "d", "y", "t", " ", "t", " ")
        assert "[d Changes]" in analyst.screen


async def test_the_archive_previews_filters_and_takes_a_note_that_undo_takes_back(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &example &simuler 1 low 1 high")
        await analyst.press("f5", "down", "e", *"[b]Dyr olje", "enter")
        assert analyst.row("LOW  ").endswith("[b]Dyr olje")
        assert analyst.row("Export volume").startswith("Export volume 5.2 ")
        await analyst.press("ctrl+f", *"OLJE res", "enter")
        assert "HIGH" not in analyst.screen
        await analyst.press("escape")
        assert "HIGH" in analyst.screen
        assert "“[b]Dyr olje”" in analyst.screen  # the cursor is still on LOW
        await analyst.press("ctrl+z")
        assert "olje" not in analyst.screen
