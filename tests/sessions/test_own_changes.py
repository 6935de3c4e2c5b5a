from dataclasses import replace

import pytest

from modex.core.databanks.store import save_databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import outlook_assumptions
from modex.core.frozen import FrozenDict
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import Tariff
from modex.sessions.own_changes import from_base_year, on_latest_outlook, rests_on_older_outlook, with_changes_since


def test_figures_keep_their_years_when_the_base_year_moves():
    costs = Series("V", "NO")
    volume = Series("XEN", "NO")
    rates = FrozenDict({costs: (25, 26, 27), FX: (10, 0)})
    pins = FrozenDict({volume: FrozenDict({2025: 1, 2027: 3})})
    tariffs = FrozenDict({Tariff("US"): FrozenDict({2026: 15}), Tariff("UK"): FrozenDict({2027: 5})})
    moved = from_base_year(Assumptions(2024, rates, pins, tariffs), 2026)
    assert moved.rates == {costs: (27,), FX: (0,)}
    assert moved.pins == {volume: {2027: 3}}
    assert moved.tariffs == {Tariff("UK"): {2027: 5}}


def test_later_steps_of_a_tariff_that_has_begun_count_from_its_level_in_the_new_base_year():
    on_all = FrozenDict({2025: 25, 2027: 50, 2028: 0})
    tariffs = FrozenDict({Tariff("US"): on_all, Tariff("US", "NO"): FrozenDict({2025: 10})})
    moved = from_base_year(Assumptions(2024, FrozenDict(), tariffs=tariffs), 2025)
    assert moved.tariffs == {Tariff("US"): {2026: 0, 2027: 20, 2028: -20}, Tariff("US", "NO"): {2026: 0}}


SWEDISH_GDP = Series("R", "SV")


def with_swedish_outlook(databank, *growth_rates):
    level = databank.history[SWEDISH_GDP][databank.base_year]
    levels = {}
    for year, rate in enumerate(growth_rates, databank.base_year + 1):
        level *= 1 + rate / 100
        levels[year] = level
    return replace(databank, outlook=FrozenDict({**databank.outlook, SWEDISH_GDP: FrozenDict(levels)}))


def test_only_the_figures_that_came_from_the_old_outlook_follow_the_new_one(today_databank, home):
    spring = with_swedish_outlook(today_databank, 1, 2, 3)
    autumn = with_swedish_outlook(today_databank, 4, 5, 6)
    save_databank(spring)
    save_databank(autumn)
    outlook = outlook_assumptions(spring)
    own = replace(outlook, rates=FrozenDict({**outlook.rates, SWEDISH_GDP: (1, -7, 3)}))
    renewed = on_latest_outlook(own, autumn)
    assert renewed.rates[SWEDISH_GDP] == pytest.approx((4, -7, 6))
    assert rests_on_older_outlook(own, autumn)
    assert not rests_on_older_outlook(renewed, autumn)


def test_without_the_replaced_databank_every_figure_counts_as_the_analysts(today_databank, home):
    autumn = with_swedish_outlook(today_databank, 4, 5, 6)
    save_databank(autumn)
    own = outlook_assumptions(with_swedish_outlook(today_databank, 1, 2, 3))
    assert on_latest_outlook(own, autumn).rates[SWEDISH_GDP] == pytest.approx((1, 2, 3))


def test_changes_made_since_the_update_win_cell_by_cell(today_databank):
    databank = with_swedish_outlook(today_databank, 1, 2, 3)
    outlook = outlook_assumptions(databank)
    volume = Series("XEN", "NO")

    def changed(gdp, krone, pins, tariff):
        rates = outlook.rates | {SWEDISH_GDP: gdp, FX: krone}
        tariffs = FrozenDict({Tariff(tariff): FrozenDict({2027: 5})})
        return Assumptions(2025, rates, FrozenDict({volume: FrozenDict(pins)}), tariffs)

    before = changed((7, 8, 3), (10, 0), {2026: 1, 2027: 1}, "US")
    since = changed((1, 9, 3), (0, 5, 0), {2027: 2}, "UK")
    both = with_changes_since(before, since, databank)
    assert both.rates[SWEDISH_GDP] == pytest.approx((7, 9, 3))
    assert both.rates[FX] == (10, 5, 0)
    assert both.pins == {volume: {2026: 1, 2027: 2}}
    assert set(both.tariffs) == {Tariff("US"), Tariff("UK")}
    assert with_changes_since(before, both, databank) == both
