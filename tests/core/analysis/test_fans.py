from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from modex.core.analysis.fan_report import fan_report
from modex.core.analysis.fans import fan
from modex.core.analysis.innovations import innovations
from modex.core.errors import InputError
from modex.core.forecast.system import System
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.reports.parts import Note

QUANTILES = [NormalDist().inv_cdf(share) for share in (0.05, 0.25, 0.5, 0.75, 0.95)]


def fan_remarks(drawn):
    return [part.text for part in fan_report("A", drawn).parts if isinstance(part, Note)]


def test_first_year_percentiles_are_the_normal_distributions(run):
    drawn = fan(run(horizon=1980), {"V.NO": 2}, draws=10_000).percentiles
    costs = [3 + 2 * quantile for quantile in QUANTILES]
    assert drawn["V", "NO"][0] == pytest.approx(costs, abs=0.1)
    volumes = [run({"V.NO": (rate,)}).growth("XEN")[1980] for rate in reversed(costs)]
    assert drawn["XEN", "NO"][0] == pytest.approx(volumes, abs=0.05)


def test_all_is_one_common_shock_and_a_countrys_own_comes_on_top(run):
    drawn = fan(run(horizon=1981), {"R.all": 3, "R.SV": 4}, 4000, countries=CODES).percentiles
    assert np.subtract(drawn["R", "BL"][1], 3) == pytest.approx(np.subtract(drawn["R", "DA"][1], 2.5), abs=1e-5)
    assert drawn["R", "SV"][1] == pytest.approx([4 + 5 * quantile for quantile in QUANTILES], abs=0.4)


def test_the_seed_alone_decides_the_draws(run):
    first = fan(run(), {"V.NO": 2, "FX": 5}, 450, seed=7).percentiles
    again = fan(run(), {"fx.no": 5, "V10": 2}, 450, seed=7, countries=CODES).percentiles
    assert first == {series: again[series] for series in first}
    assert first != fan(run(), {"V.NO": 2, "FX": 5}, 450, seed=8).percentiles


def test_without_spread_every_percentile_is_the_forecast(run, made_up):
    result = run(databank=made_up)
    expected = [[result.growth("XEN")[year]] * 5 for year in range(1980, 1986)]
    assert np.array(fan(result, {"V.NO": 0}, 3).percentiles["XEN", "NO"]) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("instruments", [(), ("V.NO",)])
def test_a_pinned_year_is_certain(instruments, run):
    drawn = fan(run(pins={"XEN": {1980: 5}}, instruments=instruments), {"R.all": 1}, 200).percentiles
    assert drawn["XEN", "NO"][0] == pytest.approx([5] * 5)
    assert np.ptp(drawn["XEN", "NO"][1]) > 1
    assert (np.ptp(drawn["V", "NO"][0]) > 1) == bool(instruments)


@pytest.mark.parametrize("instruments", [(), ("V.NO",)])
def test_adding_up_the_shocks_gives_the_fan_that_solving_each_draw_does(instruments, run, made_up, monkeypatch):
    result = run(pins={"XEN": {1981: 5}}, instruments=instruments, databank=made_up, horizon=1982)
    options = {"sd": {"R.all": 2, "R.SV": 1, "FX": 5}, "draws": 2000, "residuals": True}
    solved_draws = []
    solve = System.solve
    monkeypatch.setattr(System, "solve", lambda *given: solved_draws.append(given[1].shape[2]) or solve(*given))
    added_up = fan(result, **options).percentiles
    assert sum(solved_draws) < 500
    monkeypatch.setattr("modex.core.analysis.fans.is_smooth", lambda model: False)
    for series, percentiles in fan(result, **options).percentiles.items():
        assert np.array(added_up[series]) == pytest.approx(np.array(percentiles), abs=1e-6)


def test_progress_counts_up_to_the_draws(run):
    told = []
    fan(run(horizon=1980), {"V.NO": 1}, 450, progress=lambda *counts: told.append(counts))
    assert len(told) > 1
    assert (told[-1], told) == ((450, 450), sorted(told))


def test_residuals_are_the_historys_innovations_less_their_mean(run, made_up):
    # With D2 at zero, Germany's imports follow its GDP alone.
    imports, gdp = (np.diff(np.log(list(made_up.history[name, "GE"].values()))) for name in ("B", "R"))
    residual = imports - 3.336 * gdp
    shocks = (residual[1:] - 0.191 * residual[:-1])[-3:]  # the years that equations with a lagged price have too
    result = run(horizon=1980, databank=made_up)
    outcomes = (100 + result.growth("B.GE")[1980]) * np.exp(np.sort(shocks - shocks.mean())) - 100
    drawn = fan(result, {}, 2000, residuals=True, countries=["GE"]).percentiles["B", "GE"][0]
    assert (drawn[0], drawn[-1]) == pytest.approx((outcomes[0], outcomes[-1]), abs=1e-5)


def test_a_year_is_drawn_whole_and_a_shorter_history_keeps_its_spread(run, made_up):
    long = {
        series: FrozenDict(
            {year: 100 + year % 7 * at + year % 3 for year in range(1976 if series == ("B", "GE") else 1965, 1980)}
        )
        for at, series in enumerate(made_up.history)
    }
    past = innovations(run(databank=replace(made_up, history=FrozenDict(long))))
    assert past.years == range(1968, 1980)
    drawn = past.drawn(np.random.default_rng(0).random((4000, 1, 2)))[0]
    longest = past.spans == len(past.years)
    assert {tuple(draw) for draw in drawn[longest].T} == {tuple(year) for year in past.values[:, longest]}
    assert not longest.all()
    assert drawn.std(axis=1) == pytest.approx(np.nanstd(past.values, axis=0), rel=0.05)


def test_equations_without_history_are_named(run, made_up):
    history = made_up.history.without(("B", "DA")).without(("KAP", "NO"))
    drawn = fan(run(databank=replace(made_up, history=FrozenDict(history))), {}, 5, residuals=True)
    assert any(
        "PE.NO, B.DA, XEN.NO have no innovations, so the fan is too narrow" in one.en for one in fan_remarks(drawn)
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sd": {}}, "needs uncertainty"),
        ({"sd": {}, "residuals": True}, "the databank 1979 lacks the history"),
        ({"sd": {"V.NO": -1}}, "cannot be negative"),
        ({"sd": {"V.NO": 80}}, "V.NO growth of -100 per cent or less in 1980"),
        ({"sd": {"XEN": 1}}, "is a result"),
        ({"draws": 0}, "from 1 to 1,000,000"),
        ({"seed": -1}, "0 or more"),
        ({"draws": 1_000_000, "countries": CODES}, "fit in memory"),
    ],
)
def test_a_wrong_fan_is_refused_with_its_cause(options, message, run):
    with pytest.raises(InputError, match=message):
        fan(run(), **{"sd": {"V.NO": 1}} | options)


@pytest.mark.parametrize(("draws", "words", "warns"), [(1, "from 1 draw with", True), (100, "from 100 draws", False)])
def test_very_few_draws_get_a_warning(run, draws, words, warns):
    lines = [line.en for line in fan_remarks(fan(run(horizon=1980), {"V.NO": 1}, draws))]
    assert words in lines[0]
    assert any("mostly chance" in line for line in lines) == warns


def test_the_helper_price_is_explained_where_it_has_no_innovations(run, made_up):
    databank = replace(made_up, history=made_up.history.without(("PE", "NO")))
    lines = fan_remarks(fan(run(horizon=1980, databank=databank), {}, 2, residuals=True))
    assert any("PE10H (Norway's stand-in in the world price block) have no" in line.en for line in lines)
