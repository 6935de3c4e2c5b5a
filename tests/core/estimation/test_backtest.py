from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.importing import import_databank
from modex.core.errors import InputError
from modex.core.estimation.backtest import backtest
from modex.core.estimation.backtest_report import backtest_report
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series

AMECO = Path(__file__).parents[4] / "shared" / "data" / "ameco"
IMPORTS = Series("B", "SV")


def score(record, series, ahead=1):
    return next(one for one in record.scores if (str(one.series), one.ahead) == (series, ahead))


def forecast(record, start, ahead=1):
    position = list(record.starts).index(start)
    return {str(series): by_start[position] for series, by_start in record.forecasts[ahead - 1].items()}


def remarks(record):
    report = backtest_report(record, ["NO"])
    return " ".join(note.text.en for note in report.warnings + report.notes)


def test_a_history_that_obeys_the_model_is_forecast_without_error(simulated):
    record = backtest(simulated(noise=0, norway=False), 2010, 2020, ahead=3)
    # Norway's own price here is the helper's, not that of equation 95.
    exact = [one for one in record.scores if one.series != Series("PE", "NO")]
    assert len(exact) == 3 * (4 * 15 - 1 + 1)
    assert {one.n for one in exact} == {11}
    assert max(one.rmse for one in exact) < 1e-8
    assert min(one.rmse_naive for one in exact) > 0.5


def test_scores_match_a_calculation_by_hand(simulated):
    """Imports grow 2 % to 2018, then 5 % and -1 %. With these coefficients the model forecasts no growth at all."""
    bank = simulated()
    levels = {year: 1.02 ** (year - 2018) for year in range(2000, 2019)} | {2019: 1.05, 2020: 1.05 * 0.99}
    still = bank.coefficients | {"D1.SV": 0.0, "D2.SV": 0.0, "ROB.SV": 0.0}
    record = backtest(
        replace(bank, coefficients=still, history=bank.history | {IMPORTS: FrozenDict(levels)}), 2019, 2020, 2
    )
    rival_for_2020 = 100 * ((1.02**9 * 1.05) ** 0.1 - 1)
    one_ahead, two_ahead = np.sqrt((3**2 + (rival_for_2020 + 1) ** 2) / 2), 3
    assert score(record, "B.SV", 1)[2:] == pytest.approx((2, 13**0.5, -2, one_ahead))
    assert score(record, "B.SV", 2)[2:] == pytest.approx((2, 13**0.5, -2, two_ahead))
    assert "the scores flatter them" in remarks(record)


def test_later_outcomes_cannot_leak_into_a_forecast(simulated, scrambled_after):
    bank = simulated()
    other = scrambled_after(bank, 2010, variables=("PE", "B", "XEN"))
    other = replace(other, coefficients=other.coefficients | {"A1.NO": 0.5, "D1.GE": 9.0})  # as if fitted to them
    own = backtest(bank, 2012, 2012, ahead=2, estimate=True)
    others = backtest(other, 2012, 2012, ahead=2, estimate=True)
    assert own.starts[2010] == others.starts[2010]
    for ahead in (1, 2):
        assert forecast(own, 2010, ahead) == forecast(others, 2010, ahead)
    assert own.starts[2011].coefficients != others.starts[2011].coefficients


def test_later_assumptions_reach_the_forecast_but_not_the_estimates(simulated, scrambled_after):
    bank = simulated()
    own = backtest(bank, 2011, 2011, estimate=True)
    other = backtest(scrambled_after(bank, 2010), 2011, 2011, estimate=True)
    assert own.starts[2010].coefficients == other.starts[2010].coefficients != bank.coefficients
    assert forecast(own, 2010)["BEN.NO"] != forecast(other, 2010)["BEN.NO"]


def test_estimating_beats_coefficients_that_no_longer_hold(simulated):
    bank = simulated(changes={f"D1.{code}": 1.0 for code in CODES})
    old, new = (score(backtest(bank, 2016, 2020, estimate=estimate), "BEN.NO") for estimate in (False, True))
    assert new.rmse < 0.7 * old.rmse


def test_a_start_with_an_unstable_estimate_is_scored_with_the_1981_price_block(simulated):
    bank = simulated(noise=0.001, changes={f"A2.{code}": 1.5 for code in CODES} | {"D1.GE": 1.0}, norway=False)
    record = backtest(bank, 2019, 2020, estimate=True)
    used = record.starts[2019].coefficients
    assert (used["A1.GE"], used["A2.GE"], used["D1.GE"]) == (0.307, 0.689, pytest.approx(1, abs=0.05))
    assert score(record, "WP.NO").n == 2
    assert "estimated up to 2018-2019 is unstable" in remarks(record)


def test_early_starts_use_the_1981_values_and_have_no_rival(simulated):
    record = backtest(simulated(), 1962, 1964, estimate=True)
    assert all(one.coefficients == builtin_databank().coefficients for one in record.starts.values())
    assert (score(record, "BEN.NO").n, score(record, "BEN.NO").rmse_naive) == (3, None)
    assert "Too little in the data up to 1961-1963" in remarks(record)
    assert "No naive score" in remarks(record)


def test_capacity_follows_gdp_where_it_is_lacking(simulated):
    bank = simulated()
    capacity = Series("KAP", "NO")
    gdp = bank.history[Series("R", "NO")]
    ends_early = bank.history[capacity].without(2020)
    as_gdp = ends_early | {2020: ends_early[2019] * gdp[2020] / gdp[2019]}
    record = backtest(replace(bank, history=bank.history | {capacity: ends_early}), 2020, 2020)
    given = backtest(replace(bank, history=bank.history | {capacity: as_gdp}), 2020, 2020)
    assert forecast(record, 2019) == pytest.approx(forecast(given, 2019))
    assert "follows Norway's R" in remarks(record)


def test_a_year_without_an_outcome_is_not_counted(simulated):
    bank = simulated()
    record = backtest(replace(bank, history=bank.history | {IMPORTS: bank.history[IMPORTS].without(2020)}), 2016, 2020)
    assert [score(record, series).n for series in ("B.SV", "BEN.NO", "B.NO")] == [4, 4, 5]


def test_an_assumption_that_is_not_known_is_named(simulated):
    bank, costs = simulated(), Series("V", "GE")
    with pytest.raises(InputError, match=r"lacks the growth of V\.GE in years from 2017 to 2018"):
        backtest(replace(bank, history=bank.history | {costs: bank.history[costs].without(2017)}), 2016, 2020)


@pytest.mark.skipif(not AMECO.is_dir(), reason="needs the real AMECO files in ../shared/data")
def test_on_ameco_the_estimated_model_beats_the_naive_rival_one_year_ahead():
    record = backtest(import_databank("ameco", sorted(AMECO.glob("*.TXT")))[0], 2000, 2021, estimate=True)
    market, price = score(record, "BEN.NO"), score(record, "WP.NO")
    assert (market.n, price.n) == (22, 22)
    assert market.rmse <= 0.45 * market.rmse_naive
    assert price.rmse <= 0.90 * price.rmse_naive
