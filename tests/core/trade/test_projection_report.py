from dataclasses import replace

import numpy as np
import pytest

from modex.core import read_assumptions, simulate
from modex.core.errors import InputError
from modex.core.forecast.input_tables import input_tables
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.reports.text import report_text
from modex.core.trade.methods import METHODS, Parameter, Parameters
from modex.core.trade.projection import coinciding_methods, project
from modex.core.trade.projection_report import projection_report

MARKET_ELASTICITY = Parameters("mine.csv", FrozenDict({Parameter("samuelson-kurihara", "market", "NO"): 1.3}))


@pytest.fixture(scope="module")
def run(note):
    return lambda **changes: simulate(read_assumptions(note / "example-assumptions.csv"), 1985, coefficients=changes)


def figures(report, start):
    """The numbers of the first line that starts so."""
    line = next(line for line in report_text(report, "en").splitlines() if line.startswith(start + "  "))
    return [float(word) for word in line.removeprefix(start).split()]


def words(report):
    return " ".join(report_text(report, "en").split())


@pytest.mark.parametrize("method", METHODS)
def test_flows_fill_the_runs_import_volumes_and_are_valued_at_its_prices(run, method):
    result = run()
    rows = projection_report("MR/A", result, method, CODES).records.rows
    assert len(rows) == 6 * 15 * 14
    for code, imports in zip(CODES, np.sum(result.databank.trade.flows, 0), strict=True):
        total = sum(volume for year, _, importer, volume, _ in rows if (year, importer) == (1985, code))
        assert total == pytest.approx(imports * result.index(f"B.{code}")[1985] / 100)
    for year, exporter, _, volume, value in rows[::37]:
        assert value == pytest.approx(volume * result.index(f"PE.{exporter}")[year] / 100)


def test_the_default_price_elasticity_is_the_runs_own_sigma(run):
    result = run(SIGMA=0.5)
    flows = {row[:3]: row[3] for row in projection_report("MR/A", result, "hickman-lau", CODES).records.rows}
    relative_price = result.index("PE.NO")[1985] / result.index("PE.GE")[1985]
    assert flows[1985, "NO", "SV"] / flows[1985, "GE", "SV"] == pytest.approx(
        2363.837 / 11453.089 * relative_price**-0.5
    )


def test_it_says_which_methods_coincide(run):
    assert "cvs = klein-van-peetersen; taplin = hickman-lau." in words(projection_report("A", run(), "crs", ["NO"]))
    assert coinciding_methods(run(SIGMA=1)) == [["cvs", "taplin", "klein-van-peetersen", "hickman-lau"]]


def test_a_markets_effect_is_its_import_growth_and_prices_give_the_rest(run):
    result = run()
    before, after, growth, market, price = figures(projection_report("A", result, "taplin", ["NO"]), "Sweden")
    assert market == pytest.approx(result.index("B.SV")[1985] - 100, abs=0.006)
    assert growth == pytest.approx(after / before * 100 - 100, abs=0.006)
    assert growth == pytest.approx(market + price, abs=0.016)
    assert figures(projection_report("A", result, "crs", ["NO"]), "Sweden")[2:] == [market, market, 0]


def test_what_is_neither_market_nor_price_is_shown_apart_and_defaults_are_named(run):
    report = projection_report("A", run(), "samuelson-kurihara", ["NO"], MARKET_ELASTICITY)
    growth, market, price, other = figures(report, "Total")[2:]
    assert other > 10
    assert growth == pytest.approx(market + price + other, abs=0.021)
    assert "samuelson-kurihara market is not given for CA US" in words(report)


def test_only_norways_total_stands_beside_xen(run):
    result = run()
    report = projection_report("MR/A", result, "taplin", ["NO"])
    assert figures(report, "1985")[-2] == round(result.index("XEN")[1985], 2)
    assert "ETABEN = 0.89" in words(report)
    assert "XEN" not in words(projection_report("MR/A", result, "taplin", ["SV"]))


def test_an_edited_model_and_add_factors_are_named_as_causes(run):
    result = run()
    edited = replace(result, version=replace(result.version, name="mine.txt"), coefficients=FrozenDict())
    assert "That equation is the one in mine.txt." in words(projection_report("A", edited, "taplin", ["NO"]))
    pinned = replace(result, add_factors=FrozenDict({Series("XEN", "NO"): FrozenDict({1980: 0.01})}))
    assert "also has add-factors" in words(projection_report("A", pinned, "taplin", ["NO"]))


def test_the_charts_hold_the_tables_figures(run):
    result = run()
    report = projection_report("MR/A", result, "taplin", ["NO"])
    curves, bars = report.charts
    growth = figures(report, "Total")[2]
    assert curves.curves[0].points[1985] == pytest.approx(100 + growth, abs=0.006)
    assert sum(points for _, points in bars.bars) == pytest.approx(growth, abs=0.006)


def test_the_appendix_has_each_flow_by_year_and_then_the_assumptions(run):
    result = run()
    report = projection_report("MR/A", result, "crs", ["NO"])
    volume, value, *inputs = report.appendix
    volumes, values = ({row.codes: row.cells for row in table.rows} for table in (volume, value))
    assert list(volume.headings) == list(range(1979, 1986))
    assert len(volumes) == 14
    at_constant_share = 2363.837 * result.index("B.SV")[1985] / 100
    assert volumes["NO", "SV"][0] == values["NO", "SV"][0] == 2363.837
    assert volumes["NO", "SV"][-1] == pytest.approx(at_constant_share)
    assert values["NO", "SV"][-1] == pytest.approx(at_constant_share * result.index("PE.NO")[1985] / 100)
    assert inputs == input_tables([("MR/A", result)])


def test_the_figures_come_before_the_notes_and_unused_parameters_before_both(run):
    text = words(projection_report("A", run(), "crs", ["NO"], MARKET_ELASTICITY))
    assert text.index("Warning: crs has no parameters") < text.index("Sweden") < text.index("15 countries only")


@pytest.mark.parametrize("language", ["no", "en", "both"])
def test_the_text_fits_78_columns(run, language):
    report = projection_report("MR/" + "A" * 64, run(), "samuelson-kurihara", CODES, MARKET_ELASTICITY)
    assert max(map(len, report_text(report, language, 78).splitlines())) <= 78


@pytest.fixture(scope="module")
def pinned(note):
    example = read_assumptions(note / "example-assumptions.csv")
    return simulate(replace(example, pins=FrozenDict({Series("XEN", "NO"): FrozenDict({1981: -7.0})})), 1985)


def test_the_first_words_say_why_the_flows_miss_a_pin(pinned):
    report = projection_report("MR/A", pinned, "taplin", ["NO"])
    growth = figures(report, "1981")[1]
    assert f"growth of {growth:.1f} % in 1981, but XEN is pinned to -7.0 %" in report.answer[0].text.en


@pytest.mark.parametrize("method", METHODS)
def test_scaled_flows_grow_as_xen_and_each_market_keeps_its_size(pinned, method):
    plain = project(pinned, method).volumes
    scaled = project(pinned, method, scaled_to_xen=True).volumes
    totals = scaled[:, CODES.index("NO")].sum(axis=1)
    assert 100 * totals / totals[0] == pytest.approx([pinned.index("XEN")[year] for year in range(1979, 1986)])
    assert scaled.sum(axis=1) == pytest.approx(plain.sum(axis=1))


def test_the_effects_with_the_scaling_add_up_to_the_pin(pinned):
    __, growth, *effects = figures(projection_report("MR/A", pinned, "taplin", ["NO"], scaled_to_xen=True), "1981")
    assert growth == -7
    assert sum(effects) == pytest.approx(-7, abs=0.02)


def test_flows_are_not_scaled_beyond_a_whole_market(pinned):
    pins = FrozenDict({Series("XEN", "NO"): FrozenDict({1982: 9000.0})})
    with pytest.raises(InputError, match="cannot be scaled to XEN in 1982"):
        project(simulate(replace(pinned.assumptions, pins=pins), 1985), "crs", scaled_to_xen=True)
