import pytest

SOLVED = "ab 1985 &example &simuler 1 ref 1 second"


@pytest.mark.parametrize("language", ["both", "no"])
async def test_every_tab_is_reached_without_f_keys_and_shows_at_80_columns(open_app, language):
    names = {"both": ["Assumptions", "Results", "Archive"], "no": ["Anslag", "Resultater", "Arkiv"]}[language]
    async with open_app(language=language) as analyst:
        await analyst.type(SOLVED)
        for digit, name in zip("345", names, strict=True):
            assert f"{digit} {name}" in analyst.lines[0]
            await analyst.press("ctrl+g", digit)
            assert analyst.tab.lower() == name.lower()
        await analyst.press("ctrl+g", "2", "4", "enter")
        assert analyst.prompt == "TROLL COMMAND:"


async def test_the_go_key_lists_its_digits_and_any_other_key_calls_it_off(open_app):
    async with open_app() as analyst:
        await analyst.press("a", "ctrl+g")
        assert "1 Help 2 Overview 3 Assumptions 4 Results 5 Archive 6 Example 7 Data" in analyst.words
        await analyst.press("escape", "3")
        assert "> a3" in analyst.screen
        assert "Example" not in analyst.lines[-1]


async def test_the_grid_keeps_its_cell_also_through_a_change_of_size(open_app):
    async with open_app() as analyst:
        await analyst.type(SOLVED)
        await analyst.press("f3", *["down"] * 30, "right", "right")
        before = analyst.lines
        await analyst.press("f4", "f5", "escape")
        await analyst.pilot.resize_terminal(140, 44)
        await analyst.press("f5")
        await analyst.pilot.resize_terminal(80, 24)
        await analyst.press("f3")
        assert analyst.lines == before


async def test_results_keep_the_chosen_run_until_there_is_a_newer_one(open_app):
    async with open_app() as analyst:
        await analyst.type(SOLVED)
        await analyst.press("f5", "down", "enter")
        assert "REF" in analyst.screen
        before = analyst.lines
        await analyst.press("f3", "escape", "f4")
        assert analyst.lines == before
        await analyst.press("escape")
        await analyst.type("1 third")
        await analyst.press("f4")
        assert "THIRD" in analyst.screen


async def test_one_key_solves_the_current_work_and_keeps_it_with_a_note(open_app):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &example")
        await analyst.press("f3", "9", "ctrl+l", *"Dear labour", "up", *"mine", "enter")
        kept = analyst.app.context.datasets()[0]
        assert (kept.name, kept.kind, kept.note) == ("MINE", "result", "Dear labour")
        assert analyst.tab == "Results"
        assert "Kept as MINE." in analyst.words
        await analyst.press("ctrl+z")
        assert [dataset.name for dataset in analyst.app.context.datasets()] == ["EKSEMPEL"]


async def test_keeping_replaces_a_result_only_at_the_second_enter(open_app):
    async with open_app() as analyst:
        await analyst.type(SOLVED)
        await analyst.press("ctrl+l", "up", *"ref", "enter")
        assert "REF exists. Press Enter again" in analyst.words
        await analyst.press("enter")
        assert [dataset.name for dataset in analyst.app.context.datasets(removed=True)] == ["REF"]


async def test_keeping_says_what_is_missing_before_it_asks_for_a_name(open_app):
    async with open_app() as analyst:
        await analyst.press("ctrl+l")
        assert "There is nothing to solve yet" in analyst.words
        await analyst.type("ab 1985 &exogen n 3 3 5;")
        await analyst.press("ctrl+l")
        assert "Rates are missing for" in analyst.words
