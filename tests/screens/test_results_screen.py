import csv

import pytest


async def test_any_series_of_any_country_is_charted_with_history_apart(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4")
        assert "Norway's export volume, index, 1979 = 100" in analyst.screen
        assert "".join(analyst.lines[3:-2]).count("o") == 4  # 1976-79
        await analyst.press("c", "s", "v", "enter", "right", "g")
        assert "SV Sweden" in analyst.lines[1]
        assert "Import volume, growth in %" in analyst.screen


async def test_the_tables_are_one_key_away_and_scroll(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "t")
        assert "1979  100.0  11.37 *" in analyst.screen
        await analyst.press("pagedown", "pagedown", "pagedown")
        assert "1985  117.1   2.50 *" in analyst.screen


async def test_the_result_just_made_comes_first_and_others_can_be_chosen(open_app):
    async with open_app((140, 44)) as analyst:
        await analyst.type("ab 1985 &example &simuler 1 ref")
        await analyst.press("f4")
        assert "Forecast to 1985: REF" in analyst.lines[2]
        assert "Result REF" not in analyst.screen  # the notes come after the figures
        await analyst.press(*["pagedown"] * 4)
        assert "Result REF, from the input EKSEMPEL" in analyst.screen
        await analyst.press("v", "down", "enter")
        assert "Input data set EKSEMPEL" in analyst.screen


async def test_figures_are_saved_for_all_countries(open_app, note, tmp_path):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "ctrl+s")
        await analyst.paste(str(tmp_path / "result.doc"))
        await analyst.press("enter")
        assert "Cannot tell the format" in analyst.words
        await analyst.press(*["backspace"] * 3, *"csv", "enter")
    saved = {tuple(row[:3]): row[3] for row in csv.reader((tmp_path / "result.csv").read_text().splitlines())}
    for row in list(csv.reader((note / "expected-standard.csv").read_text().splitlines()))[1:]:
        assert float(saved[tuple(row[:3])]) == pytest.approx(float(row[3]), abs=1e-5)


async def test_with_nothing_to_show_every_key_is_harmless(open_app):
    async with open_app() as analyst:
        await analyst.press("f4", "v", "m", "f", "w", "c", "s", "g", "t", "left", "down", "ctrl+s")
        assert "There is nothing here yet" in analyst.words


async def test_the_chart_says_when_rates_are_missing(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n 3 3 5 4;")
        await analyst.press("f4")
        assert "Where rates are missing" in analyst.words
