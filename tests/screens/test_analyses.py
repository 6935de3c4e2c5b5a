import csv

import pytest

SHIFTED = ("ab 1985 &example", "&simuler 1 ref 4", "&skift ref kap.no 10 ; ; more")


async def test_two_marked_runs_show_deviations_chart_and_causes(open_app):
    async with open_app((140, 44)) as analyst:
        await analyst.type(*SHIFTED)
        await analyst.press("f5", "down", " ", "up", " ")
        assert analyst.tab == "Comparison"
        assert "7.43" in analyst.screen  # the multiplier in tests/sessions/test_skift.py
        await analyst.press("v", "down", "enter")
        assert "+7.17" in analyst.row("█")  # the same, as 100 times its log


async def test_an_input_cannot_be_marked(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f5", " ")
        assert "Only results can be compared" in analyst.words


async def test_a_shift_starts_from_a_result_and_its_deviations_are_one_key_away(open_app):
    async with open_app() as analyst:
        await analyst.type(*SHIFTED[:2])
        await analyst.press("f5", "enter", "w")
        assert analyst.prompt == "SERIE ELLER ;"
        await analyst.type("v.no 10 ; ; cost")
        await analyst.press("f4")
        assert analyst.tab == "Comparison"


async def test_a_fan_is_made_from_a_result_and_saved(open_app, tmp_path):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "f", *"xen=2", "enter")
        assert "is a result, not an assumption" in analyst.words
        await analyst.press("ctrl+u", *"v.no=2", "enter")
        await analyst.settle()
        assert analyst.tab == "Fan"
        await analyst.press("ctrl+s", *str(tmp_path / "fan.csv"), "enter")
    with (tmp_path / "fan.csv").open() as file:
        costs = next(row for row in csv.DictReader(file) if row["variable"] == "V")
    assert float(costs["p95"]) == pytest.approx(3 + 1.645 * 2, abs=0.15)


async def test_a_fan_that_is_refused_says_why(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "f", *"residuals", "enter")
        assert analyst.tab == "Fan"
        assert "history" in analyst.words
        assert "p95" not in analyst.words


async def test_exports_by_market_follow_the_chosen_method(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "m")
        by_default = analyst.row("Sweden")
        await analyst.press("v", "home", "enter")
        assert "crs" in analyst.lines[1]
        assert analyst.row("Sweden") != by_default
