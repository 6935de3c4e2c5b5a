from dataclasses import replace

from modex.core.databanks.servers import Servers
from modex.core.databanks.store import save_databank
from modex.core.estimation.update import UpdateRequest, prepare_update


async def test_databanks_are_listed_and_each_has_its_own_rates(open_app, today):
    async with open_app() as analyst:
        await analyst.type("ab 1985 &example")
        await analyst.press("ctrl+g", "7", "down")
        assert analyst.row("traditional") == "today 2025 traditional goods 2026-2028 2026-12-11"
        assert "AMECO of 2026-11-17" in analyst.words
        await analyst.press("enter")
        assert analyst.app.dialogue.state.horizon == 2028
        assert len(analyst.rates("R", "SV")) == 3
        await analyst.press("f7", "up", "enter")
        assert analyst.app.dialogue.state.horizon == 1985
        assert analyst.rates("PO", "NO") is None


async def test_a_damaged_databank_hides_no_other_and_cannot_be_chosen(open_app, today, home):
    save_databank(replace(today, name="bad"))
    (home / "databanks" / "databank-bad.json").write_text("{")
    async with open_app() as analyst:
        await analyst.press("f7", "down", "enter")
        assert analyst.row("cannot be read") == "bad cannot be read"
        assert analyst.app.dialogue.databank.name == "1979"


async def test_when_the_base_year_moves_the_rates_are_set_aside_and_come_back_in_their_own_years(open_app, today_files):
    request = UpdateRequest(Servers("not-in-tests", "not-in-tests", 1), today_files, base_year=2024)
    last_years = prepare_update(request, lambda stage: None).databank
    save_databank(last_years)
    async with open_app(databank=last_years) as analyst:
        await analyst.type("ab 2029 &exogen n 3 3 25 26 27;")  # each rate is its year
        await analyst.press("f7", "f", *"nothing", "enter")
        assert 'There is no file "nothing"' in analyst.words
        await analyst.press("ctrl+u")
        await analyst.paste(" ".join(map(str, today_files)))
        await analyst.press("enter")
        await analyst.until(lambda: "The base year has moved from 2024 to 2025" in analyst.words)
        assert analyst.rates("V", "BL")[0] < 10
        assert analyst.app.dialogue.state.horizon == 2029
        await analyst.press("m")
        assert analyst.rates("V", "BL") == (26, 27, 27)
        assert analyst.tab == "Assumptions"
        await analyst.press("9", "enter", "f7")
        assert "set aside" not in analyst.words
        await analyst.press("m")
        assert analyst.rates("V", "BL") == (9, 27, 27)
        await analyst.press("f7", "o")
        assert analyst.rates("V", "BL")[0] < 10
