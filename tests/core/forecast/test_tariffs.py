import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.contributions import contributions
from modex.core.analysis.differences import Differences
from modex.core.analysis.fans import fan
from modex.core.analysis.shifts import shift
from modex.core.databanks.builtin import builtin_databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.assumptions_file import read_assumptions
from modex.core.forecast.outlook import outlook_assumptions
from modex.core.forecast.simulation import simulate
from modex.core.forecast.tariff_effects import tariff_effect
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import Tariff, paid, parse_tariff
from modex.core.model.versions import ModelVersion
from modex.core.trade.methods import METHODS
from modex.core.trade.projection import project

US = Tariff("US")
ON_NORWAY = Tariff("US", "NO")
XEN = Series("XEN", "NO")


@pytest.fixture(scope="module")
def example(note):
    return read_assumptions(note / "example-assumptions.csv")


@pytest.fixture(scope="module")
def reference(example):
    return simulate(example, 1985)


def with_tariffs(assumptions, tariffs):
    return replace(assumptions, tariffs=FrozenDict((tariff, FrozenDict(steps)) for tariff, steps in tariffs.items()))


def percent(new, old, series, year):
    return (new.index(series)[year] / old.index(series)[year] - 1) * 100


@pytest.mark.parametrize(
    ("tariff", "expected"),
    [
        (US, [-0.2278, -0.3415, -0.3074, -0.4607, -13.3710, -19.3703, 15, 15]),
        (ON_NORWAY, [-0.3371, -0.3361, -0.4548, -0.4534, -0.0284, -0.0425, 0.0276, 0.0276]),
    ],
)
def test_the_example_gives_the_figures_of_a_separate_calculation(reference, tariff, expected):
    shifted = shift(reference, {}, 1981, tariff_points={tariff: 15})
    names = ("XEN", "PE.NO", "B.US", "PB.US")
    found = [percent(shifted, reference, name, year) for name in names for year in (1981, 1985)]
    assert found == pytest.approx(expected, abs=5e-5)
    assert percent(shifted, reference, "XEN", 1980) == 0


FLOWS = st.tuples(st.sampled_from(CODES), st.sampled_from(("", *CODES))).filter(lambda pair: pair[0] != pair[1])


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    tariffs=st.dictionaries(FLOWS, st.floats(-50, 200), min_size=1, max_size=30),
    costs=st.lists(st.floats(-20, 40), min_size=15, max_size=15),
)
def test_demand_added_up_flow_by_flow_is_that_through_the_competitors_price(example, tariffs, costs):
    rates = example.rates | {Series("V", code): (rate,) for code, rate in zip(CODES, costs, strict=True)}
    steps = {Tariff(*pair): {1980: figure} for pair, figure in tariffs.items()}
    # With these, Norway's stand-in in the world price block has a price that the result shows: its costs.
    result = simulate(with_tariffs(replace(example, rates=rates), steps), 1980, coefficients={"A1.NO": 1, "A2.NO": 0})

    def log(name):
        return math.log(result.index(name)[1980] / 100)

    flows = np.array(result.databank.trade.flows)
    prices = np.array([log("V.NO" if code == "NO" else f"PE.{code}") for code in CODES])
    duties = np.array([[tariffs.get((j, i), tariffs.get((j, ""), 0)) for j in CODES] for i in CODES])
    buyers_prices = prices[:, None] + np.log(1 + duties / 100)
    market_prices = (flows * buyers_prices).sum(axis=0) / flows.sum(axis=0)
    for i, code in enumerate(CODES):
        flow_by_flow = (flows[i] * (market_prices - buyers_prices[i])).sum() / flows[i].sum()
        rivals_share = (flows[i] * (1 - flows[i] / flows.sum(axis=0))).sum() / flows[i].sum()
        assert rivals_share * (log(f"WP.{code}") - prices[i]) == pytest.approx(flow_by_flow, abs=1e-9)
        assert log(f"PB.{code}") == pytest.approx(market_prices[i], abs=1e-9)


def test_a_figure_holds_until_replaced_and_the_more_exact_wins_once_it_has_begun(example):
    tariffs = with_tariffs(example, {US: {1981: 15, 1984: 0}, ON_NORWAY: {1982: 0, 1983: 5}}).tariffs
    assert [paid(tariffs, ON_NORWAY, year) for year in range(1980, 1986)] == [0, 15, 0, 5, 5, 5]
    assert [paid(tariffs, Tariff("US", "UK"), year) for year in range(1980, 1986)] == [0, 15, 15, 15, 0, 0]


def test_a_shift_adds_its_points_to_what_each_flow_pays(example):
    taxed = simulate(with_tariffs(example, {US: {1980: 2, 1985: 3}, ON_NORWAY: {1982: 5}}), 1985)
    shifted = shift(taxed, {}, 1981, 1983, {US: 15, Tariff("US", "UK"): 10}).assumptions.tariffs

    def path(exporter):
        return [paid(shifted, Tariff("US", exporter), year) for year in range(1980, 1986)]

    assert path("SV") == [2, 17, 17, 17, 2, 3]
    assert path("NO") == [2, 17, 20, 20, 5, 5]
    assert path("UK") == [2, 12, 12, 12, 2, 3]


def test_a_shift_that_ends_gives_the_level_back(reference):
    shifted = shift(reference, {Series("R", "SV"): 10, FX: -5}, 1981, 1982)
    assert [percent(shifted, reference, "R.SV", year) for year in range(1980, 1985)] == pytest.approx([0, 10, 10, 0, 0])
    assert [shifted.index("FX")[year] for year in (1982, 1983, 1985)] == pytest.approx([95, 100, 100])
    assert percent(shifted, reference, "XEN", 1985) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("last_year", [1981, 1986])
def test_a_shift_must_end_between_its_first_year_and_the_horizon(reference, refusal, last_year):
    assert "from 1982 to 1985" in refusal(shift, reference, {FX: 1}, 1982, last_year)


def test_each_tariff_is_a_cause_with_the_effect_that_it_has_alone(reference):
    both = shift(reference, {Series("V", "NO"): 2}, tariff_points={Tariff("SV"): 5, ON_NORWAY: 15})
    split = contributions(Differences(reference, both))
    for tariff, points in ((Tariff("SV"), 5), (ON_NORWAY, 15)):
        alone = shift(reference, {}, tariff_points={tariff: points})
        expected = 100 * math.log(alone.index("XEN")[1985] / reference.index("XEN")[1985])
        assert split.by_source[tariff][-1, split.series.index(XEN)] == pytest.approx(expected)


def test_a_comparison_names_the_tariff_in_its_records_and_in_words(reference):
    shifted = shift(reference, {}, 1985, tariff_points={ON_NORWAY: 15})
    report = comparison_report("A", reference, "B", shifted, ["NO"])
    assert report.records.rows[-1] == ("TOLL", "US.NO", 1985, 0, 15, 15, 15)
    assert "US tariff on Norwegian goods (TOLL.US.NO) differs: 15 % from 1985" in report.notes[0].text.en


def test_the_effect_is_also_given_with_the_elasticities_of_1981(example):
    taxed = with_tariffs(example, {US: {1981: 15}})
    assert tariff_effect(simulate(taxed, 1985)).percents_of_1981 is None
    effect = tariff_effect(simulate(taxed, 1985, coefficients={"SIGMA": 0.5, "D2.US": 0}))
    assert dict(effect.elasticities) == {"SIGMA": 0.5, "D2.US": 0}
    assert effect.percents[XEN][1985] == pytest.approx(0, abs=1e-9)
    assert effect.percents_of_1981[XEN][1985] == pytest.approx(-0.3415, abs=5e-5)


def test_tariffs_work_on_the_revised_equations_with_the_krone_a_pin_and_a_fan(today_databank):
    outlook = outlook_assumptions(today_databank)
    given = replace(outlook, rates=outlook.rates | {FX: (5.0, 0.0)}, pins=FrozenDict({XEN: FrozenDict({2026: 1.0})}))
    plain = simulate(given, 2029, databank=today_databank)
    taxed = simulate(with_tariffs(given, {US: {2026: 15}}), 2029, databank=today_databank)
    assert percent(taxed, plain, "PB.US", 2029) == pytest.approx(15)
    imports = 1.15 ** (-1.5 * today_databank.coefficients["D2.US"])
    assert percent(taxed, plain, "B.US", 2029) == pytest.approx((imports - 1) * 100)
    assert taxed.growth("XEN")[2026] == 1
    medians = [year[2] for year in fan(taxed, {"V.NO": 0}, draws=2).percentiles[XEN]]
    assert medians == pytest.approx([taxed.growth("XEN")[year] for year in taxed.forecast_years])


def test_an_edited_model_without_a_label_is_refused_by_name(example, reference):
    edited = ModelVersion("mine.inp", reference.model_text.replace("  PB2: ", "  "))
    assert simulate(example, 1985, model=edited).index("XEN") == pytest.approx(reference.index("XEN"))
    with pytest.raises(InputError, match=r"mine\.inp has no equation labelled PB2 "):
        simulate(with_tariffs(example, {US: {1981: 15}}), 1985, model=edited)


def test_tariffs_are_stored_and_a_run_without_any_has_no_trace_of_them(example, reference):
    taxed = with_tariffs(example, {US: {1981: 15}, ON_NORWAY: {1982: 0}})
    assert Assumptions.from_json(taxed.to_json()) == taxed
    assert "tariffs" not in example.to_json()
    assert "TOLL" not in set(reference.to_pandas()["variable"])


@pytest.mark.parametrize(
    ("word", "cause"),
    [("TOLL", "not a tariff"), ("TOLL.US.NO.SV", "not a tariff"), ("TOLL.US.USA", "own goods"), ("TOLL.CN", "15")],
)
def test_a_word_that_is_no_tariff_is_refused(refusal, word, cause):
    assert cause in refusal(parse_tariff, word)


def test_a_tariff_must_end_above_minus_100(reference, refusal):
    assert "above -100" in refusal(shift, reference, {}, None, None, {US: -100})


def test_a_projection_prices_each_flow_with_its_tariff(reference):
    """With constant elasticities, Norway's flow over Sweden's follows their relative price in that market alone."""
    taxed = shift(reference, {}, tariff_points={ON_NORWAY: 15})
    norway, sweden, us, uk = map(CODES.index, ("NO", "SV", "US", "UK"))
    projection = project(taxed, "hickman-lau")
    growth = (
        projection.volumes[-1, [norway, sweden]][:, [us, uk]] / projection.volumes[0, [norway, sweden]][:, [us, uk]]
    )
    (in_us, in_uk) = growth[0] / growth[1]
    assert in_us / in_uk == pytest.approx(1.15 ** -builtin_databank().coefficients["SIGMA"])
    price = projection.values[-1, norway, us] / projection.volumes[-1, norway, us]
    assert price == pytest.approx(taxed.index("PE.NO")[1985] / 100)


@pytest.mark.parametrize("method", [method for method in METHODS if method != "crs"])
def test_every_method_loses_in_the_taxed_market_and_still_fills_it(reference, method):
    taxed = shift(reference, {}, tariff_points={ON_NORWAY: 15})
    norway, us, uk = map(CODES.index, ("NO", "US", "UK"))
    volumes = project(taxed, method).volumes
    kept = volumes[-1, norway] / np.maximum(project(reference, method).volumes[-1, norway], 1e-30)
    assert kept[us] < 0.9 < 0.99 < kept[uk]
    assert volumes[-1, :, us].sum() / volumes[0, :, us].sum() == pytest.approx(taxed.index("B.US")[1985] / 100)
