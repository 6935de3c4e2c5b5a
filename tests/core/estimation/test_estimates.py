from dataclasses import replace

import numpy as np
import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.errors import InputError, SolveError
from modex.core.estimation.estimates import databank_with_estimates, estimate
from modex.core.estimation.estimates_report import estimates_report
from modex.core.estimation.two_stage import fit_equations, spectral_radius
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.reports.text import report_text

PUBLISHED = builtin_databank().coefficients
# Far from the published values, so that an estimator which handed those back would fail.
FAMILIES = {"A1": 0.6, "A2": 0.35, "RO": 0.3, "D1": 1.2, "D2": 0.9, "ROB": -0.3}
TRUE = {f"{family}.{code}": value for family, value in FAMILIES.items() for code in CODES} | {
    "SIGMA": 2.0,
    "ETABEN": 1.2,
    "RONE": 0.1,
    "ETAX": 0.5,
    "ETAK": -0.6,
    "ETAV": 0.7,
    "RONP": 0.2,
}


def of(estimation, series):
    return next(one for one in estimation.estimates if str(one.equation.series) == series)


def text_of(databank, estimation):
    return report_text(estimates_report(databank, estimation), "en")


def t_values(estimation):
    errors = {name: error for one in estimation.estimates for name, error in one.std_errors.items()}
    return {name: (estimation.coefficients[name] - TRUE[name]) / error for name, error in errors.items()}


def test_a_long_history_gives_every_coefficient_back_within_its_standard_errors(simulated):
    estimation = estimate(simulated(years=1000, changes=TRUE))
    found = t_values(estimation)
    assert set(found) == set(TRUE) - {"A1.NO", "A2.NO", "RO.NO"}
    assert max(map(abs, found.values())) < 4
    assert max(error for one in estimation.estimates for error in one.std_errors.values()) < 0.1


def test_with_fifty_years_two_standard_errors_cover_the_truth_about_95_times_in_100(simulated):
    found = [t for seed in range(8) for t in t_values(estimate(simulated(53, seed, changes=TRUE))).values()]
    assert 0.91 < np.mean(np.abs(found) < 2) < 0.98


def test_the_fit_is_the_size_of_the_shocks_and_worse_with_the_published_values(simulated):
    germany = of(estimate(simulated(years=1000, changes=TRUE)), "B.GE")
    assert germany.rmse == pytest.approx(2**0.5, rel=0.06)  # two shocks of one point each
    assert germany.published_rmse > 3


def test_a_wrong_sign_is_flagged_and_left_as_it_came(simulated):
    bank = simulated(changes=TRUE | {"D2.SV": -0.8})
    estimation = estimate(bank)
    assert estimation.coefficients["D2.SV"] == pytest.approx(-0.8, abs=0.2)
    assert "Wrong sign: D2.SV." in text_of(bank, estimation)


def test_restricting_holds_a_wrong_sign_at_zero_and_fits_the_rest_again(simulated):
    bank = simulated(changes=TRUE | {"D2.SV": -0.8})
    free, restricted = estimate(bank), estimate(bank, restrict=True)
    changed = {name for name, value in free.coefficients.items() if restricted.coefficients[name] != value}
    assert changed == {"D1.SV", "D2.SV", "ROB.SV"}
    assert restricted.coefficients["D2.SV"] == 0
    assert set(of(restricted, "B.SV").std_errors) == {"D1.SV", "ROB.SV"}
    assert "held at zero: D2.SV." in text_of(bank, restricted)


def test_with_both_slopes_held_the_autocorrelation_is_that_of_growth_itself(simulated):
    bank = simulated(changes=TRUE | {"D1.SV": -1.0, "D2.SV": -0.8})
    growth = np.diff(np.log(list(bank.history[Series("B", "SV")].values())))[1:]
    rho = growth[1:] @ growth[:-1] / (growth[:-1] @ growth[:-1])
    assert list(of(estimate(bank, restrict=True), "B.SV").values.values()) == pytest.approx([0, 0, rho])


def test_a_sigma_that_the_model_cannot_run_with_keeps_its_published_value(simulated):
    bank = simulated(changes=TRUE | {"SIGMA": -0.8})
    estimation = estimate(bank)
    assert estimation.coefficients["SIGMA"] == 1.3522
    assert of(estimation, "XEN.NO").held["SIGMA"] == pytest.approx(-0.8, abs=0.3)
    assert "SIGMA did not come out above 0" in text_of(bank, estimation)


def test_without_data_the_1981_values_stay_whatever_the_databank_holds(simulated):
    bank = replace(simulated(changes=TRUE, norway=False), coefficients=PUBLISHED | TRUE)
    estimation = estimate(bank)
    kept = {name for name, value in estimation.coefficients.items() if value == PUBLISHED[name]}
    assert kept == {name for name in PUBLISHED if "." not in name} | {"A1.NO", "A2.NO", "RO.NO"}
    assert "the 1981 values stay: the equations for XEN.NO, PE.NO." in text_of(bank, estimation)


def test_demand_is_estimated_without_capacity_from_a_volume_with_a_gap_and_an_early_end(simulated):
    bank, volume = simulated(changes=TRUE), Series("XEN", "NO")
    levels = FrozenDict((year, level) for year, level in bank.history[volume].items() if year <= 2015 and year != 1990)
    estimation = estimate(replace(bank, history=bank.history.without(Series("KAP", "NO")) | {volume: levels}))
    assert of(estimation, "XEN.NO").years == (*range(1963, 1990), *range(1993, 2016))
    assert estimation.too_short == (Series("PE", "NO"),)


def test_years_after_the_last_have_no_effect(simulated, scrambled_after):
    bank = simulated()
    estimation = estimate(bank, 1980, 2005)
    assert of(estimation, "B.GE").years == tuple(range(1980, 2006))
    assert estimate(scrambled_after(bank, 2005), 1980, 2005) == estimation
    assert estimate(scrambled_after(bank, 2004), 1980, 2005) != estimation


def test_costs_that_grow_alike_everywhere_cannot_tell_own_costs_from_rivals_prices(simulated):
    bank = simulated(changes=TRUE)
    alike = {Series(one, code): bank.history[Series("V", "US")] for code in CODES for one in ("V", "PE")}
    bank = replace(bank, history=bank.history | alike)
    estimation = estimate(bank)
    assert estimation.coefficients["A2.GE"] == 0.689
    assert "cannot tell the coefficients apart" in text_of(bank, estimation)


def test_the_published_price_block_has_a_radius_of_062():
    assert spectral_radius(PUBLISHED, builtin_databank().trade) == pytest.approx(0.62, abs=0.005)


def test_following_rivals_in_full_is_a_radius_of_exactly_one():
    assert spectral_radius({f"A2.{code}": 1.0 for code in CODES}, builtin_databank().trade) == 1


def test_an_unstable_price_block_is_refused(simulated):
    with pytest.raises(SolveError, match=r"unstable.* is 1\.[45]\d, and must be below 1"):
        estimate(simulated(noise=0.001, changes={f"A2.{code}": 1.5 for code in CODES}, norway=False))


def test_a_sample_too_short_for_every_equation_is_refused(simulated):
    with pytest.raises(InputError, match="at least 10 years"):
        estimate(simulated(), 2012, 2020)


def test_a_new_databank_keeps_the_record_of_the_latest_estimation(simulated):
    bank = simulated(changes=TRUE)
    first = databank_with_estimates(bank, estimate(bank), "first")
    second = databank_with_estimates(first, estimate(first, 1990, 2010, restrict=True), "second")
    record = second.provenance.estimation
    assert (record.databank, record.first_year, record.last_year, record.signs_restricted) == (
        "first",
        1990,
        2010,
        True,
    )
    assert (len(record.estimated), record.not_estimated) == (31, ())
    assert abs(second.coefficients["D1.GE"] - TRUE["D1.GE"]) < 3 * record.std_errors["D1.GE"] < 1
    assert second.provenance._replace(estimation=None) == bank.provenance
    assert second.history == bank.history


def test_no_data_at_all_is_told_apart_from_too_few_years(simulated):
    bank, volume = simulated(), Series("XEN", "NO")
    levels = FrozenDict((year, level) for year, level in bank.history[volume].items() if year > 2012)
    bank = replace(bank, history=bank.history.without(Series("KAP", "NO")) | {volume: levels})
    said = " ".join(text_of(bank, estimate(bank)).split())
    assert "Too few years of data, so the 1981 values stay: the equations for XEN.NO." in said
    assert "No year has the data needed, so the 1981 values stay: the equations for PE.NO." in said
    assert "no figures at all for KAP.NO." in said


def test_a_databank_of_an_unknown_edition_is_not_given_estimates_of_the_1981_equations(simulated):
    with pytest.raises(InputError, match="no edition"):
        fit_equations(replace(simulated(), edition="other"), range(1990, 2021), restrict=False)
