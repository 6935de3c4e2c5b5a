import csv

import pytest

from modex.core import simulate
from modex.core.forecast.outlook import outlook_assumptions

KEPT = ("ab 1985 &example", "&simuler 1 ref 4")
PIN_OF_3 = ("f3", "ctrl+f", *"XEN", "enter", "3", "enter")
VOLUME = "Norway's export volume  "


def expected_growth(note, variable, country):
    with (note / "expected-standard.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if (row["variable"], row["country"]) == (variable, country)]
    return [f"{float(row['growth']):.1f}" for row in rows if int(row["year"]) > 1979]


def forecast_in(analyst, name):
    return analyst.row(name).split("│")[1].split()


async def test_it_opens_on_growth_with_two_years_of_history_and_a_chart(open_app, note):
    async with open_app() as analyst:
        await analyst.press("f6", "f4")
        assert "Current work, not kept" in analyst.screen
        assert analyst.row("Growth in %").startswith("Growth in % 1978 1979 │ 1980")
        assert forecast_in(analyst, VOLUME) == expected_growth(note, "XEN", "NO")
        assert "Norway's export volume (XEN.NO), growth in %" in analyst.screen
        await analyst.press("left")
        assert analyst.row("Growth in %").startswith("Growth in % 1977 1978 1979 │")
        await analyst.press("c", "s", "v", "enter", "down", "i")
        assert "(WP.SV), index, 1979 = 100" in analyst.screen


async def test_an_edit_shows_at_once_against_the_kept_run_and_the_place_is_kept(open_app, note):
    async with open_app() as analyst:
        await analyst.type(*KEPT)
        await analyst.press("f4", "down")
        assert "REF, the current work" in analyst.screen
        await analyst.press(*PIN_OF_3, "f4")
        assert "Current work, not kept" in analyst.screen
        assert "▸ Export price" in analyst.screen
        assert forecast_in(analyst, VOLUME)[0] == "3.0*"
        change = float(forecast_in(analyst, "change from REF")[0])
        assert change == pytest.approx(3 - float(expected_growth(note, "XEN", "NO")[0]), abs=0.051)


async def test_an_edit_after_simuler_is_what_results_opens_on(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &example &simuler 1 ref")
        await analyst.press(*PIN_OF_3, "f4")
        assert "Current work, not kept" in analyst.screen
        await analyst.press("v", "down", "enter")
        assert "REF is not the current work" in analyst.screen
        await analyst.press("f3", "f4")
        assert "REF is not the current work" in analyst.screen
        await analyst.press("u")
        assert forecast_in(analyst, VOLUME)[0] == "3.0*"
        await analyst.press("ctrl+z")
        assert "REF, the current work" in analyst.screen


async def test_the_chart_holds_several_runs(open_app):
    async with open_app() as analyst:
        await analyst.type(*KEPT, "&skift ref v.no 10 ; ; dear 4 v.no -10 ; ; cheap 5")
        await analyst.press("f4", "v", *"dear", "enter", " ", "v", *"cheap", "enter")
        analyst.app.clear_notifications()
        await analyst.settle()
        assert "⠤⠤ CHEAP + REF x DEAR" in analyst.words


async def test_statistics_norways_forecast_is_in_the_chart(open_app, today):
    async with open_app(databank=today) as analyst:
        await analyst.type("ab 2028")
        await analyst.press("f3", "o", "f4")
        growth = simulate(outlook_assumptions(today), 2028, databank=today).growth("XEN")
        assert forecast_in(analyst, VOLUME) == [f"{growth[year]:z.1f}" for year in (2026, 2027, 2028)]
        assert "s SSB's forecast" in analyst.screen


async def test_the_tables_of_1981_are_one_key_away_and_scroll(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "t")
        assert "1979  100.0  11.37 *" in analyst.screen
        await analyst.press("pagedown", "pagedown", "pagedown")
        assert "1985  117.1   2.50 *" in analyst.screen
        await analyst.press("escape")
        assert "[h Figures]" in analyst.screen


async def test_notes_follow_the_figures_and_an_input_has_no_analyses(open_app):
    async with open_app() as analyst:
        await analyst.type(*KEPT)
        await analyst.press("f4", "n")
        assert "Result REF, from the input EKSEMPEL" in analyst.words
        await analyst.press("v", "down", "enter", "e")
        assert "EKSEMPEL is an input, and has not been solved" in analyst.words


async def test_figures_are_saved_for_all_countries(open_app, note, tmp_path):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "ctrl+s")
        assert ".excel.csv is CSV for Norwegian Excel" in analyst.words
        await analyst.paste(str(tmp_path / "result.doc"))
        await analyst.press("enter")
        assert "Cannot tell the format" in analyst.words
        await analyst.press(*["backspace"] * 3, *"csv", "enter")
    saved = {tuple(row[:3]): row[3] for row in csv.reader((tmp_path / "result.csv").read_text().splitlines())}
    for row in list(csv.reader((note / "expected-standard.csv").read_text().splitlines()))[1:]:
        assert float(saved[tuple(row[:3])]) == pytest.approx(float(row[3]), abs=1e-5)


async def test_with_nothing_to_show_every_key_is_harmless(open_app):
    async with open_app() as analyst:
        await analyst.press("f4", *"vacudrewfmxtnbgh i", "left", "down", "ctrl+s")
        assert "There is nothing here yet" in analyst.words


async def test_missing_rates_are_warned_of_and_get_no_brief(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &exogen n 3 3 5 4;")
        await analyst.press("f4")
        assert "Where rates are missing" in analyst.words
        await analyst.press("b")
        assert "Rates are missing for" in analyst.words


async def test_a_brief_is_written_from_the_current_work_and_replaces_a_file_only_when_told(
    open_app, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    brief = tmp_path / "b.md"
    brief.write_text("mine")
    async with open_app() as analyst:
        await analyst.type(*KEPT)
        await analyst.press(*PIN_OF_3, "f4", "ctrl+b", *"[b]Up", "escape", "b")
        assert "brief-draft.html" in analyst.screen
        await analyst.press("down", *"Ok", "down", "right", "down", *"b.md", "enter")
        assert brief.read_text() == "mine"
        await analyst.press("enter")
        assert "The brief is written to" in analyst.words
    text = brief.read_text()
    assert "Up" in text.splitlines()[0]
    assert "«REF»" in text
    assert "Ok" in text


async def test_text_typed_on_a_row_of_choices_changes_nothing_and_holds_back_the_form(open_app, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with open_app() as analyst:
        await analyst.type(*KEPT)
        await analyst.press(*PIN_OF_3, "f4", "b", "down", "down", *"a b", "enter")
        assert "This row takes no text" in analyst.words
        assert not list(tmp_path.glob("brief*"))
        await analyst.press("up", *"Mine", "enter")
    assert '<html lang="en">' in (tmp_path / "brief-draft.html").read_text()
