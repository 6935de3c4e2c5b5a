from textual import events

from modex.core import read_assumptions
from modex.sessions.archive.runs import Run, load_run


async def test_a_typed_rate_is_seen_by_exogen_and_can_be_undone(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3")
        await analyst.write("5 4\n7,5\n")
        await analyst.press("up", "right", "1", "tab", "ctrl+z")
        assert (analyst.rates("V", "BL"), analyst.rates("V", "NL")) == ((5, 4), (7.5,))
        assert analyst.row("BL Belgium").startswith("BL Belgium .. ..│ 5.00 4.00 →4.00")
        await analyst.press("escape")
        await analyst.type("&exogen n 1 nl")
        assert "1981  115.6   7.50 *" in analyst.transcript


async def test_a_refused_rate_stays_in_its_cell_until_escape(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3")
        await analyst.write("-100\n")
        assert "above -100" in analyst.words
        await analyst.press("backspace", "enter")
        assert analyst.rates("V", "BL") == (-10,)
        await analyst.press("9", "escape")
        assert analyst.rates("V", "NL") is None
        assert analyst.tab == "Assumptions"


async def test_typing_replaces_a_refused_rate(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3")
        await analyst.write("x\n4\n")
        assert analyst.rates("V", "BL") == (4,)


async def test_keys_in_a_burst_after_a_screens_key_reach_that_screen(open_app):
    async with open_app() as analyst:
        await analyst.press(
            *"ab 1982 &exogen n 3 3", "enter", "f3", "7", "enter", "8", "enter", "escape", *"1;", "enter"
        )
        assert (analyst.rates("V", "BL"), analyst.rates("V", "NL")) == ((1,), (8,))


async def test_quitting_saves_the_cell_being_typed(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3", "9", "ctrl+q")
    assert analyst.rates("V", "BL") == (9,)


async def test_edits_are_stored_for_simuler_from_the_grid(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f3", *"20;", "enter", "escape", *"&simuler 1 old", "enter")
        assert "That was EKSEMPEL, not your current work" in " ".join(analyst.transcript.split())
        await analyst.press("f3", "ctrl+n", *"mine", "enter", "escape", *"1 new", "enter")
    assert load_run(Run("EKSEMPEL", "NEW"))[1].growth("V.BL")[1985] == 20


async def test_a_pin_and_the_krone_set_in_the_grid_reach_the_forecast(open_app):
    async with open_app((140, 44)) as analyst:
        await analyst.press("f6", "f3", *["down"] * 46, "right", *"10", "enter", "down", "left", "2", "enter")
        assert "│ 0.00 10.00* 0.00 →0.00" in analyst.row("FX The krone")
        assert "│ =2.00* · ·" in analyst.row("XEN Export volume")
        assert "1980 2.00" in analyst.words
        await analyst.press("up", "delete")
        assert "1980 5.16" in analyst.words


async def test_leaving_the_grid_saves_the_cell_being_typed(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3", "3", "f5")
        assert analyst.rates("V", "BL") == (3,)


async def test_delete_lets_the_year_before_continue(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f3", "right", "delete")
        assert analyst.rates("V", "BL") == (5,)


async def test_a_block_from_a_spreadsheet_lands_at_the_cursor(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3", "down")
        await analyst.paste("1,5\t2\r\n3\t4\r\n")
        assert (analyst.rates("V", "NL"), analyst.rates("V", "GE")) == ((1.5, 2), (3, 4))


async def test_enter_after_tabs_returns_to_the_column_where_they_began(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3", "1", "tab", "2", "enter", "3", "right", "4", "enter", "up", "6", "enter")
        assert (analyst.rates("V", "BL"), analyst.rates("V", "NL")) == ((1, 2), (3, 6))


async def test_a_file_is_loaded_and_saved_and_never_replaced_unasked(open_app, note, tmp_path):
    example, copy = note / "example-assumptions.csv", tmp_path / "copy.csv"
    copy.write_text("precious")
    async with open_app() as analyst:
        await analyst.type("ab 1985")
        await analyst.press("f3", "ctrl+o")
        await analyst.type("[/bold].csv")
        assert "[/bold].csv" in analyst.row("✗")
        await analyst.press("ctrl+u")
        await analyst.paste(str(example))
        await analyst.press("enter", "ctrl+s")
        await analyst.paste(str(copy))
        await analyst.press("enter")
        assert copy.read_text() == "precious"
        await analyst.press("enter")
    assert read_assumptions(copy) == read_assumptions(example)


async def test_before_the_horizon_the_screen_says_what_it_needs(open_app):
    async with open_app() as analyst:
        await analyst.press("f3", "5", "enter")
        assert "Give your initials and the horizon" in analyst.words
        await analyst.press("f6")
        assert analyst.row("BL Belgium").startswith("BL Belgium .. ..│ 5.00 6.00 5.00 →5.00")


async def test_the_line_above_the_grid_gives_the_cells_own_rate_in_full(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1983")
        await analyst.press("f3", *"1.125 2.5 3", "enter", "up")
        for expected in ("1980: 1.125 %", "1981: 2.5 %", "1982: 3 %", "1983: 3 %"):
            assert analyst.lines[1].strip() == f"Variable unit costs, Belgium, {expected}"
            await analyst.press("right")


async def test_a_pasted_tariff_gets_a_row_that_undo_takes_away(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press("f3")
        analyst.app.screen.focused.post_message(events.Paste("TOLL\tUS.NO\t\t15"))
        await analyst.press(*["down"] * 47)
        assert "│ · 15.00 →15.00" in analyst.row("US.NO Norway → United States")
        assert "US tariff on Norwegian goods, 1980" in analyst.words
        await analyst.press("ctrl+z")
        assert "US.NO Norway" not in analyst.words
