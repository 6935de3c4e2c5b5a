import csv

import pytest

SHIFTED = ("ab 1985 &example", "&simuler 1 ref 4", "&skift ref kap.no 10 ; ; more")


async def test_two_marked_runs_show_deviations_chart_and_causes(open_app):
    async with open_app((140, 44)) as analyst:
        await analyst.type(*SHIFTED)
        await analyst.press("f5", "down", " ", "up", " ")
        assert "[d Changes]" in analyst.screen
        assert "7.43" in analyst.screen  # the multiplier in tests/sessions/test_skift.py
        await analyst.press("r")
        assert "Norway's capacity" in analyst.screen
        await analyst.press("right", "right")
        assert "+7.17" in analyst.row("█")  # the same, as 100 times its log


async def test_an_input_cannot_be_marked(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f5", " ")
        assert "Only results can be compared" in analyst.words


async def test_after_skift_the_results_open_on_its_deviations(open_app):
    async with open_app() as analyst:
        await analyst.type(*SHIFTED)
        await analyst.press("f4")
        assert "MORE against REF" in analyst.screen


async def test_a_what_if_takes_a_span_of_years_and_keeps_nothing(open_app):
    async with open_app((140, 44)) as analyst:
        await analyst.press("f6", "f4", "w", *"kap.no=10", "down", *"soon", "enter")
        assert "is no year. Type 1980, or 1980-1985" in analyst.words
        await analyst.press("ctrl+u", *"1981-1982", "enter")
        assert analyst.row("Export capacity (KAP)").split()[3:9] == ["0.00", "10.00", "10.00", "0.00", "0.00", "0.00"]
        assert [dataset.kind for dataset in analyst.app.context.datasets()] == ["input"]


async def test_the_causes_of_a_forecast_are_stacked_by_year(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "e")
        assert "Causes of growth: DRAFT" in analyst.screen
        await analyst.press("g")
        lowers, lifts = analyst.row("1985").split("│")
        assert "N" in lowers  # higher costs in Norway
        assert lifts.startswith("D")
        assert "D Demand abroad" in analyst.words
        assert "N Norway's costs" in analyst.words


async def test_a_run_alone_has_nothing_to_be_compared_with(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "d")
        assert "There is no run to compare with" in analyst.words


async def test_a_fan_is_made_from_a_result_and_saved(open_app, tmp_path):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "f", *"xen=2", "enter")
        assert "is a result, not an assumption" in analyst.words
        await analyst.press("ctrl+u", *"v.no=2", "enter")
        await analyst.settle()
        assert "[f Fan]" in analyst.screen
        await analyst.press("ctrl+s", *str(tmp_path / "fan.csv"), "enter")
    with (tmp_path / "fan.csv").open() as file:
        costs = next(row for row in csv.DictReader(file) if row["variable"] == "V")
    assert float(costs["p95"]) == pytest.approx(3 + 1.645 * 2, abs=0.15)


async def test_a_fan_that_is_refused_says_why(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "f", *"residuals", "enter")
        assert "[f Fan]" in analyst.screen
        assert "history" in analyst.words
        assert "p95" not in analyst.words


async def test_exports_by_market_follow_the_chosen_method(open_app):
    async with open_app() as analyst:
        await analyst.press("f6", "f4", "m")
        by_default = analyst.row("Sweden")
        await analyst.press("a", "home", "enter")
        assert "crs" in analyst.lines[2]
        assert analyst.row("Sweden") != by_default
        assert "Press x" in analyst.words
        await analyst.press("x")
        assert "Norway's flows are scaled to add up to the forecast" in analyst.words
