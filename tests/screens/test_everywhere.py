import re

import pytest


async def test_screens_are_reached_by_the_tabs_and_by_the_palette(open_app):
    async with open_app() as analyst:
        await analyst.click("Archive")
        assert analyst.tab == "Archive"
        await analyst.press("ctrl+p", *"assumptions")
        for _ in range(500):  # it searches on a timer
            if "Edit the growth rates" in analyst.screen and "Change coefficients" not in analyst.screen:
                break
            await analyst.settle()
        await analyst.press("enter")
        assert analyst.tab == "Assumptions"
        await analyst.click("Dialogue")
        assert "INITIALER:" in analyst.screen


@pytest.mark.parametrize("keys", [(), ("f2",), ("f1",), ("f3",), ("f4",), ("f5",), ("f5", "r")])
async def test_resizing_down_and_back_leaves_the_screen_as_it_was(open_app, keys):
    async with open_app((140, 44)) as analyst:
        await analyst.type("ab 1985 &example &simuler 1 ref 3 2")
        await analyst.press(*keys)
        before = analyst.lines[:-6]
        for size in ((40, 10), (80, 24), (140, 44)):
            await analyst.pilot.resize_terminal(*size)
            await analyst.settle()
        assert analyst.lines[:-6] == before


async def test_the_dialogue_works_at_40_by_10(open_app):
    async with open_app((40, 10)) as analyst:
        await analyst.type("ab 1985 &exogen n")
        assert "HVAD NU?" in analyst.screen
        await analyst.write("3 3 5;")
        assert "> 3 3 5;" in analyst.screen


@pytest.mark.parametrize("size", [(40, 10), (140, 44)])
async def test_every_screen_draws_without_colour(open_app, monkeypatch, size):
    monkeypatch.setenv("NO_COLOR", "1")
    async with open_app(size) as analyst:
        for key, heading in (("f6", "Dialogue"), ("f3", "Assumptions"), ("f4", "Results"), ("f5", "Archive")):
            await analyst.press(key)
            assert analyst.tab == heading


async def test_the_theme_is_remembered(open_app):
    async with open_app() as analyst:
        await analyst.press("ctrl+t")
    async with open_app() as analyst:
        assert not analyst.app.current_theme.dark


@pytest.mark.parametrize(
    ("language", "foreign"),
    [
        ("en", r"[æøåÆØÅ]|\b(HVAD|LAND|ELLER|NAVN|ANSLAG|ARKIV|NORGE|og|ikke|er)\b"),
        ("no", r"\b(the|of|and|is|Help|Save)\b"),
    ],
)
async def test_one_language_alone_shows_nothing_of_the_other(open_app, language, foreign):
    async with open_app((140, 44), language) as analyst:
        await analyst.type("ab 1985 &example &simuler 1 ref 3 2", "&exogen n 0 4 x")
        seen = analyst.transcript + analyst.screen
        for key in ("f1", "escape", "f3", "f4", "f5", "d"):
            await analyst.press(key)
            seen += analyst.screen
    assert not re.findall(foreign, seen)


async def test_the_dialogue_fits_a_window_that_was_resized_under_another_screen(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &example")
        await analyst.press("f5")
        await analyst.pilot.resize_terminal(140, 44)
        await analyst.press("escape")
        assert "1980 5.16 6.57 -5.22" in analyst.words
