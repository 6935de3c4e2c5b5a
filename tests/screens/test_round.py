"""The round of docs/round.md, by keys at 80 x 24. Expected figures are those typed, or those of the made-up sources."""

import pytest
import round_steps as steps
from made_up_sources import levels

from modex.core.model.tariffs import Tariff
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import load_result


def published_growth(subject, area, year):
    by_year = levels(subject, area)
    return 100 * (by_year[year] / by_year[year - 1] - 1)


def kept(name):
    with Archive("KH").reading() as archive:
        return load_result(archive, name)


async def first_round(analyst):
    await steps.start_from_the_outlook(analyst)
    assert "Current work, not kept" in analyst.words
    await steps.change_two_countries(analyst)
    await steps.pin_this_year(analyst, "3")
    await steps.weaken_the_krone_next_year(analyst)
    await steps.add_a_tariff_next_year(analyst)
    await steps.keep(analyst, "AUTUMN", "Weak krone, US tariff")
    assert analyst.tab == "Results"
    assert "3.0*" in analyst.row("▸ Norway's export volume")
    await steps.raise_norways_costs(analyst)


async def second_round(analyst):
    await analyst.press("down", "enter")
    assert analyst.rates("V", "NO")[1] == 4  # typed after AUTUMN was kept
    await steps.update_the_data(analyst)
    assert "The base year has moved from 2024 to 2025" in analyst.words
    await analyst.press("m")
    await steps.pin_this_year(analyst, "1,5")
    await steps.keep(analyst, "WINTER", "A weak first half")
    assert "Against AUTUMN" in analyst.words
    await analyst.press("r")
    assert "Why WINTER differs from AUTUMN" in analyst.words
    assert "New data" in analyst.words
    await steps.fill_in_the_brief(analyst, "Orders fell in the spring.")
    await steps.write_the_brief(analyst)


async def test_two_rounds_from_the_download_to_the_brief(open_app, publishers, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    steps.publish(publishers, last_outcome=2024)
    async with open_app((80, 24)) as analyst:
        await first_round(analyst)
    steps.publish(publishers, last_outcome=2025)
    async with open_app((80, 24)) as analyst:
        await second_round(analyst)

    germany = {year: published_growth("gdp", "DEU", year) for year in range(2025, 2029)}
    entry, autumn = kept("AUTUMN")
    assert entry.note == "Weak krone, US tariff"
    assert autumn.growth("XEN.NO")[2025] == pytest.approx(3)
    assert autumn.growth("R.SV")[2025] == pytest.approx(1)
    assert autumn.growth("R.GE")[2025] == pytest.approx(germany[2025] - 1, abs=1e-4)
    assert autumn.growth("R.GE")[2027] == pytest.approx(germany[2027], abs=1e-4)

    entry, winter = kept("WINTER")
    assert (entry.base_year, entry.horizon) == (2025, 2028)
    assert winter.growth("XEN.NO")[2026] == pytest.approx(1.5)
    assert winter.growth("R.SV")[2026] == pytest.approx(1.5)
    assert winter.growth("V.NO")[2026] == pytest.approx(4)
    assert winter.growth("R.GE")[2026] == pytest.approx(germany[2026] - 1, abs=1e-4)
    assert winter.growth("R.GE")[2028] == pytest.approx(germany[2028], abs=1e-4)  # only the new outlook has it
    assert winter.assumptions.tariffs == {Tariff("US", "NO"): {2026: 15}}

    brief = " ".join((tmp_path / "brief-winter.html").read_text("utf-8").split())
    revision = autumn.growth("XEN.NO")[2026] - 1.5
    assert "rise by 1.5 % in 2026 (set by the analyst)" in brief
    assert f"volume growth is {revision:.1f} percentage points lower in 2026" in brief
    assert "Orders fell in the spring." in brief
    assert "+10.0 % in 2026" in brief
