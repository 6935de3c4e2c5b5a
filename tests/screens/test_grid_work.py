"""The grid as an analyst uses it at 80 x 24: ranges, search, the reference, tariffs and downloads."""

import math
from functools import partial

import pytest

from modex.core.forecast.outlook import outlook_assumptions
from modex.core.model.tariffs import Tariff
from modex.core.reports.text import report_text
from modex.core.text import verbatim
from modex.screens.displayed_dataset import read_dataset
from modex.screens.widgets.rate_grid import RateGrid
from modex.sessions.archive.runs import Run, load_run
from modex.sessions.edits import remove_tariff
from modex.sessions.pasting import paste_into
from modex.sessions.places import ModexPlace
from modex.sessions.state import Basis, State

TO_GRID = ("ctrl+g", "3")


def figures_in(analyst, text):
    """Those of the forecast years, without the scrollbar."""
    return analyst.row(text).partition("│")[2].rstrip(" ▁▂▃▄▅▆▇").split()


async def find(analyst, words):
    await analyst.press("ctrl+f", *words, "enter")


async def test_one_key_starts_from_the_outlook_and_an_edit_is_marked_until_it_is_set_back(open_app, today):
    levels = today.history["R", "SV"]
    outlook = outlook_assumptions(today).rates["R", "SV"]
    async with open_app(databank=today) as analyst:
        await analyst.type("ab 2028")
        await analyst.press(*TO_GRID)
        assert "Press o to start from the outlook" in analyst.words
        await analyst.press("o")
        assert figures_in(analyst, "  change") == ["·", "·", "·"]
        await find(analyst, "sweden gdp")
        history = [f"{100 * levels[year] / levels[year - 1] - 100:.1f}" for year in (2024, 2025)]
        assert analyst.row("SV Sweden").startswith(f"SV Sweden {' '.join(history)}│")

        await analyst.press("r", "2", "enter")
        assert figures_in(analyst, "SV Sweden")[:2] == [f"{outlook[0] + 2:.2f}*", f"{outlook[1]:.2f}"]
        assert float(figures_in(analyst, "  change")[0]) > 0
        await analyst.press("o")
        assert analyst.rates("R", "SV") == outlook
        assert "*" not in analyst.row("SV Sweden")


@pytest.mark.parametrize("keys", [("shift+down", "shift+right"), (" ", "down", "right")])
async def test_a_selected_range_takes_one_figure_and_no_more(open_app, keys):
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID, *keys)
        assert "Cells selected: 4, in 1980-1981" in analyst.words
        await analyst.write("2\n3\n")
        assert (analyst.rates("V", "BL")[:3], analyst.rates("V", "NL")[:2]) == ((2, 2, 5), (2, 3))


async def test_the_mouse_drags_a_range_that_can_be_copied(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press(*TO_GRID, *"1 2 3", "enter", *"4 5 6", "enter")
        line = next(number for number, line in enumerate(analyst.lines) if "BL Belgium" in line)
        await analyst.pilot.mouse_down(offset=(analyst.lines[line].index("2.00"), line))
        await analyst.pilot.hover(offset=(analyst.lines[line].index("3.00"), line + 1))
        await analyst.pilot.mouse_up(offset=(analyst.lines[line].index("3.00"), line + 1))
        await analyst.press("ctrl+c")
        assert analyst.app.clipboard == "2\t3\n5\t6"


async def test_the_cursor_stays_on_its_cell_through_other_screens_rows_and_years(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID, "t", *"us", "enter", "5", "enter")
        await find(analyst, "export price norway")
        await analyst.press("right", "right")
        line = analyst.lines.index(next(line for line in analyst.lines if "PE  Export price" in line))
        await analyst.press("escape", *"delete toll; &modex eksempel 1999", "enter", *TO_GRID)
        assert "PE  Export price" in analyst.lines[line]
        await analyst.write("7\n")
        assert analyst.app.dialogue.state.work.pins == {("PE", "NO"): {1982: 7}}


async def test_the_cursor_keeps_its_series_on_another_databank(open_app, today):
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID)
        await find(analyst, "krone")
        await analyst.press("escape")
        analyst.app.dialogue.basis = Basis(today)  # which has a row more, for the price of oil and gas
        analyst.app.dialogue.state = State(ModexPlace())
        await analyst.type("cd 2030")
        await analyst.press(*TO_GRID)
        assert "The krone, 2026" in analyst.words


async def test_the_forecast_scrolls_sideways_with_the_grid(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1995 &example")
        await analyst.press(*TO_GRID)
        await find(analyst, "xen")
        await analyst.press("end", "4", "tab")
        assert analyst.row("1979<").split()[-1] == "1995"
        assert analyst.row("Volume").endswith("=4.00")


async def test_the_change_is_from_the_latest_forecast_until_another_is_chosen(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982 &example", "&simuler 1 ref", "&skift ref v.no 10 ; 1981 cost")
        await analyst.press(*TO_GRID)
        await find(analyst, "xen")
        await analyst.write("3\n")
        assert "Change in points from REF" in analyst.words
        assert figures_in(analyst, "  change")[0] == "-2.16"  # 3 against the 5.16 of expected-standard.csv
        await analyst.press("c", *"cost", "enter")
        assert "Change in points from COST" in analyst.words
        await analyst.press("escape", *"&delete dset cost;", "enter", *TO_GRID)
        assert "Change in points from REF" in analyst.words


async def test_a_tariff_is_added_shown_in_a_stored_input_and_removed(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID, "t", *"us no", "enter", "right", *"15", "enter")
        work = analyst.app.dialogue.state.work
        assert work.tariffs == {Tariff("US", "NO"): {1981: 15}}
        change = float(figures_in(analyst, "  change")[1])
        assert math.isclose(change, -0.35, abs_tol=0.02)  # the level falls by 0.3371 %

        await analyst.press("t", *"us no", "enter", "right", "delete", *"20", "enter", "ctrl+n", *"duty", "enter")
        assert analyst.app.dialogue.state.work.tariffs == {Tariff("US", "NO"): {1981: 20}}
        await analyst.press("t", "down", "enter")
        assert not analyst.app.dialogue.state.work.tariffs
        stored = read_dataset(analyst.app.context, analyst.app.context.datasets()[0])
    lines = report_text(stored.report(["NO"]), "en", 100).splitlines()
    assert next(line for line in lines if "TOLL.US.NO" in line).split()[-6:] == ["(TOLL.US.NO)", *["20.00"] * 5]


async def test_simuler_offers_the_current_rates_and_its_1_solves_the_stored_input(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID, *"20;", "enter", "escape", *"&simuler", "enter")
        assert "EKSEMPEL is not your current work" in analyst.words
        assert "5 GJELDENDE ANSLAG Current rates" in analyst.words
        await analyst.type("1 old 5 new")
    assert load_run(Run("EKSEMPEL", "OLD"))[1].growth("V.BL")[1985] == pytest.approx(5)
    assert load_run(Run("EKSEMPEL", "NEW"))[1].growth("V.BL")[1985] == pytest.approx(20)


async def test_a_download_is_asked_for_its_variable_and_its_series(open_app, tmp_path):
    path = tmp_path / "oecd.csv"
    rows = ["SWE,GDPV,1980,1.5", "SWE,GDPV,1981,2.5", "SWE,CPI,1980,9", "SWE,CPI,1981,8", "SLV,GDPV,1980,7"]
    path.write_text("\n".join(["REF_AREA,MEASURE,TIME_PERIOD,OBS_VALUE", *rows]))
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID, "ctrl+o")
        await analyst.paste(str(path))
        await analyst.press("enter", "r", "enter")
        assert 'Which value of "MEASURE"?' in analyst.words
        await analyst.press(*"gdp", "enter")
        assert analyst.rates("R", "SV") == (1.5, 2.5)
        await analyst.press("ctrl+z")
        assert analyst.rates("R", "SV") != (1.5, 2.5)


async def test_a_faulty_file_of_assumptions_is_not_taken_for_a_download(open_app, tmp_path):
    path = tmp_path / "own.csv"
    path.write_text("variable,country,1980,comment\nR,SV,x,mine\n")
    async with open_app() as analyst:
        await analyst.press("f6", *TO_GRID, "ctrl+o")
        await analyst.paste(str(path))
        await analyst.press("enter")
        assert '"x"' in analyst.words
        await analyst.press("escape", "ctrl+s")
        assert ".excel.csv is CSV for Norwegian Excel" in analyst.words


async def test_a_row_that_is_painted_between_an_edit_and_the_redraw_is_painted_again(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press(*TO_GRID, "1", "enter", "7", "enter")
        grid = analyst.app.screen.query_one(RateGrid)
        grid.context.edit(verbatim("a paste"), partial(paste_into, corner=grid.cursor, text="V\tNL\t9"))
        grid.show_cursor()
        await analyst.settle()
        grid.draw()
        await analyst.settle()
        assert figures_in(analyst, "NL Netherlands")[0] == "9.00"


async def test_a_message_outlasts_the_move_of_the_cursor_from_a_row_that_is_gone(open_app):
    def remove_and_say(turn):
        remove_tariff(turn, Tariff("US"))
        turn.say(verbatim("The row is gone."))

    async with open_app() as analyst:
        await analyst.type("ab 1982")
        await analyst.press(*TO_GRID, "t", *"us", "enter")
        grid = analyst.app.screen.query_one(RateGrid)
        assert grid.cursor.series == Tariff("US")
        grid.edit(verbatim("the removal"), remove_and_say)
        await analyst.settle()
        assert grid.cursor.series != Tariff("US")
        assert "The row is gone." in analyst.words
        await analyst.press("up")
        assert "The row is gone." not in analyst.words
