"""Growth and its revision by groups of causes, against separate forecasts and calculations by hand."""

from dataclasses import replace
from math import exp, log

import pytest

from modex.core import simulate
from modex.core.analysis.causes import Group
from modex.core.analysis.changes import assumption_changes
from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.differences import Differences
from modex.core.analysis.explanation import explanation_report, forecast_explanation_report
from modex.core.analysis.growth import split_forecast, split_revision
from modex.core.analysis.shifts import shift
from modex.core.errors import InputError
from modex.core.estimation.backtest import cut_back
from modex.core.forecast.assumptions import Assumptions
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.editions import edition_named
from modex.core.model.series import Series, parse_series
from modex.core.model.tariffs import Tariff
from modex.core.reports.drawing import ChartPlace, blank_figure, draw
from modex.core.reports.style import DocumentStyle
from modex.core.reports.text import report_text

VOLUME = Series("XEN", "NO")
PRICE = Series("PE", "NO")


def forecast(databank, rates=None, others=2.0, pins=None, tariffs=None, horizon=2028, **options):
    """Every series that is not named grows by `others`."""
    all_rates = dict.fromkeys(edition_named(databank.edition).assumed_series, (others,))
    all_rates |= {parse_series(name): path for name, path in (rates or {}).items()}
    held = FrozenDict((parse_series(name), FrozenDict(by_year)) for name, by_year in (pins or {}).items())
    steps = FrozenDict({Tariff("US"): FrozenDict(tariffs)} if tariffs else {})
    assumptions = Assumptions(databank.base_year, FrozenDict(all_rates), held, steps)
    return simulate(assumptions, horizon, databank=databank, **options)


def words(report):
    return " ".join(report_text(report, "en").split())


@pytest.fixture(scope="module")
def older(today_databank):
    return replace(cut_back(today_databank, 2024), provenance=today_databank.provenance)


@pytest.fixture(scope="module")
def busy(today_databank):
    rates = {"FX": (0, 5, 0), "R.SV": (4, -1), "PO": (30, -10, 0)}
    return forecast(today_databank, rates, pins={"XEN": {2026: 3.0}}, tariffs={2027: 15})


def test_the_groups_add_up_to_each_years_growth_of_every_result(busy):
    splits = split_forecast(busy)
    assert set(splits) == set(busy.version.solved)
    for series, split in splits.items():
        for year in (2026, 2027, 2028):
            total = sum(points for __, points in split.ranked(year))
            assert total == pytest.approx(busy.growth(str(series))[year], abs=1e-7)
    assert {Group.KRONE, Group.TARIFFS, Group.ADD_FACTORS, Group.START, Group.DRIFT} < set(splits[VOLUME].by_group)


@pytest.mark.parametrize(
    ("name", "series", "group"),
    [
        ("R.SV", VOLUME, Group.DEMAND_ABROAD),
        ("V.GE", VOLUME, Group.PRICES_ABROAD),
        ("PA.UK", VOLUME, Group.PRICES_ABROAD),
        ("V.NO", VOLUME, Group.NORWAYS_COSTS),
        ("KAP", VOLUME, Group.CAPACITY),
        ("FX", VOLUME, Group.KRONE),
        ("R.NO", Series("B", "NO"), Group.HOME_MARKET),
    ],
)
def test_the_only_series_that_grows_gets_all_of_the_growth(made_up, name, series, group):
    alone = forecast(made_up, {name: (10, -5)}, others=0, horizon=1982, start="rest")
    growth = {year: alone.growth(str(series))[year] for year in (1980, 1981, 1982)}
    assert split_forecast(alone)[series].by_group == {group: pytest.approx(growth)}


def test_the_drift_is_the_constant_of_the_price_equation(today_databank):
    only_drift = {"ETA0": 0.02, "ETAW": 0, "ETAX": 0}
    still = forecast(today_databank, others=0, start="rest", coefficients=only_drift)
    assert split_forecast(still)[PRICE].by_group == {
        Group.DRIFT: pytest.approx(dict.fromkeys((2026, 2027, 2028), 100 * exp(0.02) - 100))
    }


def test_two_causes_share_growth_as_they_share_its_log(made_up):
    costs = forecast(made_up, {"V.NO": (20,)}, others=0, horizon=1980, start="rest")
    both = forecast(made_up, {"V.NO": (20,), "R.SV": (9,)}, others=0, horizon=1980, start="rest")
    share = log(costs.index("XEN")[1980] / 100) / log(both.index("XEN")[1980] / 100)
    points = split_forecast(both)[VOLUME].by_group[Group.NORWAYS_COSTS][1980]
    assert points == pytest.approx(share * both.growth("XEN")[1980])


def test_a_forecast_is_told_in_groups_and_listed_by_series(busy):
    report = forecast_explanation_report("A", busy, ["NO"])
    assert "Norway's export volume in 2026: growth of 3.0 %. Of that, " in words(report)
    parts = {row[3]: row[4] for row in report.records.rows if row[:3] == ("XEN", "NO", 2028)}
    assert {"R.SV", "FX.NO", "TOLL.US", "drift", "start", "add-factors"} < set(parts)
    assert sum(parts.values()) == pytest.approx(100 * log(busy.index("XEN")[2028] / 100))


def test_a_large_cause_is_named_even_if_it_is_the_fourth(run):
    sentence = forecast_explanation_report("A", run(), ["NO"]).answer[0].text.en
    for cause in ("demand abroad +", "prices abroad +", "Norway's costs -", "Norway's capacity +"):
        assert cause in sentence


def test_the_bars_are_piled_upwards_and_downwards_from_zero(busy):
    chart = forecast_explanation_report("A", busy, ["NO"]).charts[0]
    figure = blank_figure(5, 5)
    draw(figure, ChartPlace(0, 5, 5), chart, DocumentStyle("en"))
    first_year = [bars[0] for bars in figure.axes[0].containers]
    ends = [bar.get_y() + bar.get_height() for bar in first_year]
    assert min(ends) < 0
    assert max(ends) + min(ends) == pytest.approx(3, abs=0.02)


def test_the_same_rates_for_the_same_years_leave_only_new_data(today_databank, older):
    old = forecast(older, {"R.SV": (9, 4, 1)})
    new = forecast(today_databank, {"R.SV": (4, 1)})
    revision = {year: new.growth("XEN")[year] - old.growth("XEN")[year] for year in range(2025, 2029)}
    assert split_revision(old, new)[VOLUME].by_group == {Group.NEW_DATA: pytest.approx(revision)}
    assert assumption_changes(Differences(old, new)) == []


@pytest.mark.parametrize(
    ("change", "group"),
    [
        ({"rates": {"R.SV": (7,)}}, Group.DEMAND_ABROAD),
        ({"rates": {"PO": (7,)}}, Group.OIL_AND_GAS),
        ({"tariffs": {2027: 20}}, Group.TARIFFS),
        ({"pins": {"XEN": {2026: 9}}}, Group.ADD_FACTORS),
        ({"coefficients": {"ETABEN": 2}}, Group.COEFFICIENTS),
        ({"start": "rest"}, Group.START),
    ],
)
def test_what_the_analyst_changed_is_not_called_new_data(today_databank, older, change, group):
    unchanged = forecast(today_databank)
    new = forecast(today_databank, **change)
    effect = {year: new.growth("XEN")[year] - unchanged.growth("XEN")[year] for year in range(2025, 2029)}
    forth = split_revision(forecast(older), new)[VOLUME]
    back = split_revision(new, forecast(older))[VOLUME]
    assert set(forth.by_group) == {group, Group.NEW_DATA}
    assert forth.by_group[group] == pytest.approx(effect, abs=1e-8)
    assert back.by_group[group] == pytest.approx({year: -points for year, points in effect.items()}, abs=1e-8)


def test_a_tariff_that_is_in_the_newer_base_year_counts_from_there(today_databank, older):
    old = forecast(older, tariffs={2025: 10, 2027: 21})
    assert assumption_changes(Differences(old, forecast(today_databank, tariffs={2027: 10}))) == []


def test_another_databank_with_the_same_base_year_is_new_data(run, made_up):
    assert list(split_revision(run(), run(databank=made_up))[VOLUME].by_group) == [Group.NEW_DATA]


def test_another_edition_is_not_hidden_among_the_new_data(today_databank, made_up):
    of_1981 = replace(cut_back(today_databank, 2024), edition="1981", coefficients=made_up.coefficients)
    split = split_revision(forecast(of_1981), forecast(today_databank))[VOLUME]
    assert list(split.by_group) == [Group.NEW_DATA_AND_EQUATIONS]


def test_across_base_years_growth_is_compared_and_outcomes_are_marked(today_databank, older, busy):
    old = forecast(older, horizon=2027)
    report = comparison_report("A", old, "B", busy, ["NO"])
    levels = today_databank.history[VOLUME]
    outcome = 100 * levels[2025] / levels[2024] - 100
    expected = old.growth("XEN")[2025]
    rows = {row[2]: row[3:] for row in report.records.rows if row[0] == "XEN"}
    assert list(rows) == [2025, 2026, 2027]
    assert rows[2025] == pytest.approx((None, None, None, outcome - expected, expected, outcome, 1))
    assert rows[2026][-2:] == (3, 0)
    assert f"B *{outcome:.2f} 3.00" in words(report)
    assert {len(row) for row in report.records.rows} == {len(report.records.columns)}


def test_a_forecast_whose_years_are_all_outcomes_differs_by_new_data_alone(older, busy):
    old = forecast(older, horizon=2025)
    error = busy.growth("XEN")[2025] - old.growth("XEN")[2025]
    rows = explanation_report("A", old, "B", busy, ["NO"]).records.rows
    assert [row[2:] for row in rows if row[0] == "XEN"] == [(2025, "new data", pytest.approx(error), 1)]
    assert f"Deviation, points {error:.2f}" in words(comparison_report("A", old, "B", busy, ["NO"]))


@pytest.mark.parametrize("report", [comparison_report, explanation_report])
def test_runs_without_a_year_in_common_are_refused(report, run, busy):
    with pytest.raises(InputError, match=r"no year in common.*1980-1985.*2026-2028"):
        report("A", run(), "B", busy, ["NO"])


def test_a_comparison_gives_old_and_new_values(today_databank, busy):
    text = words(comparison_report("A", forecast(today_databank), "B", busy, ["NO"]))
    assert "(R.SV) A 2.00 2.00 2.00 B *4.00 *-1.00 *-1.00" in text
    assert "level in per cent A 0.00 0.00 0.00 B 0.00 *15.00 *15.00" in text
    assert "where pinned A .. .. .. B *3.00 .. .." in text


def test_many_changes_are_given_as_means_and_in_full_in_an_appendix(run):
    def with_costs(path):
        return run({f"V.{code}": path for code in CODES}, horizon=1981)

    report = comparison_report("A", with_costs((1,)), "B", with_costs((21, 0)), ["NO"])
    assert "Sweden 1.00 10.00" in words(report)
    assert 30 in [len(table.rows) for table in report.appendix]


def test_a_pin_on_the_price_is_said_to_move_the_volume(run):
    free = run(horizon=1980)
    pinned = run(pins={"PE.NO": {1980: 20}}, horizon=1980)
    effects = words(comparison_report("A", free, "B", pinned, ["NO"])).partition("What the pins do in B")[2]
    assert f"(XEN) {pinned.growth('XEN')[1980] - free.growth('XEN')[1980]:.2f}" in effects
    assert "(BEN)" not in effects


def test_a_shift_does_not_count_the_pins_that_it_lets_go_as_changed(busy):
    shifted = shift(busy, {Series("V", "NO"): 10})
    assert [str(change.subject) for change in assumption_changes(Differences(busy, shifted))] == ["V.NO"]
