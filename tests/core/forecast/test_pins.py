from dataclasses import replace
from math import log

import pytest

from modex.core import load_databank, simulate
from modex.core.analysis.shifts import shift
from modex.core.errors import ModexError
from modex.core.forecast.notes import result_notes
from modex.core.frozen import FrozenDict
from modex.core.model.series import FX, parse_series


def pinned(example, pins):
    return replace(example, pins=FrozenDict((parse_series(name), FrozenDict(years)) for name, years in pins.items()))


def log_growth(result, series, year):
    return log(result.index(series)[year] / result.index(series)[year - 1])


def test_a_pins_residual_dies_away_through_the_autocorrelation(example, made_up):
    free = simulate(example, 1985, databank=made_up)
    result = simulate(pinned(example, {"B.SV": {1981: 2}}), 1985, databank=made_up)
    added = log(1.02) - log_growth(free, "B.SV", 1981)
    assert dict(result.add_factors["B", "SV"]) == pytest.approx({1981: added})
    gaps = [log_growth(result, "B.SV", year) - log_growth(free, "B.SV", year) for year in range(1980, 1986)]
    assert gaps == pytest.approx([0, *(added * 0.758**years for years in range(5))])
    assert any(
        f"B.SV is pinned. Add-factor in its equation's residual, in points: 1981 {100 * added:+.2f}." == line.text.en
        for line in result_notes(result)
    )


def test_norways_export_price_is_pinned_in_equation_95(example):
    free, result = simulate(example, 1981), simulate(pinned(example, {"PE.NO": {1980: 12}}), 1981)
    explained = 1.35 * log_growth(result, "XEN", 1980) - 1.59 * log(1.02) + 0.92 * log(1.03)
    assert result.add_factors["PE", "NO"][1980] == pytest.approx(log(1.12) - explained)
    assert result.index("WP.NO") == pytest.approx(free.index("WP.NO"))


def test_a_pinned_foreign_price_is_in_kroner_and_reaches_its_competitors(example):
    weaker = replace(example, rates=example.rates | {FX: (10, 0)})
    free, result = simulate(weaker, 1980), simulate(pinned(weaker, {"PE.SV": {1980: 30}}), 1980)
    assert result.index("PE.SV")[1980] == pytest.approx(130)
    assert result.index("PE.DA")[1980] > free.index("PE.DA")[1980] + 1


def test_a_result_shows_the_krone_only_where_it_was_given(example):
    plain, unchanged = simulate(example, 1985), simulate(replace(example, rates=example.rates | {FX: (0,)}), 1985)
    assert unchanged.figures.columns.keys() - plain.figures.columns.keys() == {FX}
    assert unchanged.index("XEN") == pytest.approx(plain.index("XEN"))


def test_pins_after_the_horizon_are_named_as_unused(example):
    result = simulate(pinned(example, {"XEN": {1986: 1}}), 1985)
    assert result.figures == simulate(example, 1985).figures
    assert any("not used: XEN.NO" in line.text.en for line in result_notes(result))


@pytest.mark.parametrize(
    ("pins", "instruments"),
    [
        ({"XEN": {1980: 5, 1982: 5}}, ["V.NO"]),
        ({"XEN": {1981: 9}}, ["FX"]),
        ({"XEN": {1980: 5, 1981: 4}, "PE.NO": {1981: 3}}, ["R.SV", "KAP"]),
        ({"XEN": {1980: 5}, "PE.NO": {1980: 9}}, ["R.CA", "KAP"]),  # weak, but independent
        ({"XEN": {1980: 5}, "B.SV": {1982: 1}}, ["R.SV", "KAP"]),  # only the other pairing can work
    ],
)
def test_solved_instruments_hit_their_targets_as_ordinary_assumptions(pins, instruments, example, made_up):
    solved = simulate(pinned(example, pins), 1985, databank=made_up, instruments=instruments)
    ordinary = simulate(replace(example, rates=solved.assumptions.rates), 1985, databank=made_up)
    for name, by_year in pins.items():
        assert {year: ordinary.growth(name)[year] for year in by_year} == pytest.approx(by_year)
    assert ordinary.index("XEN") == pytest.approx(solved.index("XEN"))
    assert not solved.add_factors


def test_an_instrument_keeps_the_files_rates_outside_the_pins_years(example):
    growth = simulate(pinned(example, {"XEN": {1981: 0, 1984: 0}}), 1986, instruments=["V.NO"]).growth("V.NO")
    assert [growth[year] for year in (1980, 1982, 1983, 1985, 1986)] == [3, 6, 6, 6, 6]
    assert growth[1981] > 10


@pytest.mark.parametrize(
    ("pins", "instruments", "message"),
    [
        ({"B.SV": {1980: 1}}, ["KAP"], "instrument KAP.NO cannot move B.SV"),
        ({"XEN": {1980: 1}}, ["PA.GE"], "instrument PA.GE cannot move XEN.NO"),  # D2.GE is zero
        (
            {"XEN": {1980: 1}, "PE.NO": {1980: 1}},
            ["R.SV", "R.DA"],
            "R.SV, R.DA cannot move XEN.NO, PE.NO independently",
        ),
        # Both act through equation 95, and differ only by the little that V.NO moves Norway's competitors.
        ({"XEN": {1980: 5, 1981: 6}, "PE.NO": {1981: 3, 1982: 3}}, ["V.NO", "KAP"], "independently in 1981"),
        ({"XEN": {1980: 5}, "PE.NO": {1980: 3}}, ["V.NO", "KAP"], "independently in 1980"),
        ({"XEN": {1980: 1}, "PE.NO": {1980: 1}}, ["V.NO"], "Each pinned series takes one instrument"),
        ({"XEN": {1980: 1}}, ["V.NO", "V10"], "given twice"),
        ({"XEN": {1980: 1}}, ["PE.SV"], "PE.SV cannot be an instrument"),
        ({"B.US": {1980: 60}}, ["V.NO"], "V.NO cannot reach the target for B.US"),
        ({"XEN": {1980: 1}}, ["R.all"], "An instrument is one series"),
        ({}, ["V.NO"], "V.NO has no target"),
        ({"BEN": {1980: 1}}, [], "BEN.NO cannot be pinned"),
    ],
)
def test_a_target_that_cannot_be_met_is_refused_by_name(pins, instruments, message, example):
    with pytest.raises(ModexError, match=message):
        simulate(pinned(example, pins), 1985, databank=load_databank(), instruments=instruments)


@pytest.mark.parametrize(("instrument", "is_wild"), [("R.CA", True), ("V.NO", False)])
def test_an_instrument_that_needs_wild_growth_gets_a_warning(instrument, is_wild, example):
    target = simulate(example, 1980).growth("XEN")[1980] + 1
    result = simulate(pinned(example, {"XEN": {1980: target}}), 1981, instruments=[instrument])
    assert any(f"{instrument} must move more than 30 %" in line.text.en for line in result_notes(result)) == is_wild


def test_a_shift_still_says_that_the_instruments_path_was_solved(example):
    solved = simulate(pinned(example, {"XEN": {1980: 5}}), 1981, instruments=["V.NO"])
    shifted = shift(shift(solved, {parse_series("R.SV"): 1}), {FX: 1})
    assert any("V.NO was first solved to meet a target for XEN.NO" in line.text.en for line in result_notes(shifted))
