from dataclasses import replace

import numpy as np
import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.trade.evaluation import evaluate_methods
from modex.core.trade.observations import observe


def said(notes):
    return " ".join(note.text.en for note in notes)


def test_the_method_that_made_the_flows_has_no_error(made_up):
    scores = evaluate_methods("f", made_up.flows(), made_up.databank(), 1997).scores
    assert scores["hickman-lau"].max() < 1e-8
    assert scores["taplin"].max() < 1e-8  # it has (3.7) as a special case
    assert scores["crs"][0].min() > 0.1


def test_crs_is_given_the_volume_of_imports_and_cvs_their_value(made_up):
    scores = evaluate_methods("f", made_up.flows(), made_up.databank(), 1997).scores
    a, p, volumes = made_up.base / made_up.base.sum(0), made_up.prices[8:], made_up.volumes[8:]
    values = volumes * p[:, :, None]
    import_prices = values.sum(1) / volumes.sum(1)
    ratios = {
        "crs": [volumes.sum(1) @ a.T / volumes.sum(2), p @ a / import_prices],
        "cvs": [values.sum(1) @ a.T / values.sum(2), 1 / (1 / p @ a) / import_prices],
    }
    for method, ratio in ratios.items():
        assert scores[method] == pytest.approx(100 * np.sqrt(np.mean((np.array(ratio) - 1) ** 2, axis=1)))


def test_later_years_reach_the_estimates_only_in_sample(made_up):
    changed = made_up.volumes.copy()
    changed[8:, 0] *= 1.5

    def parameters(volumes, in_sample):
        return evaluate_methods("f", made_up.flows(volumes), made_up.databank(), 1997, in_sample).parameters

    assert parameters(changed, False) == parameters(None, False)
    assert parameters(changed, True) != parameters(None, True)


def test_countries_without_a_price_follow_their_competitors_and_are_named(made_up):
    databank = made_up.databank(without=["PE.NO", "PE.SV", ("PE.DA", 1990), "R.JA"])
    observed, notes = observe(made_up.flows(), databank, 1997)
    logs = dict(zip(CODES, np.log(observed.conditions.prices).T, strict=True))
    for code in ("NO", "SV"):
        assert logs[code] == pytest.approx(sum(w * logs[k] for k, w in databank.trade.competitor_weights[code].items()))
    assert np.exp(logs["DA"][1:]) == pytest.approx(made_up.prices[1:, 11])
    assert "export price PE of NO, SV, DA (1991)." in said(notes)
    assert "R is lacking in some of the years for JA," in said(notes)


def test_without_a_dollar_rate_the_prices_are_used_as_they_are_and_it_says_so(made_up):
    observed, notes = observe(made_up.flows(), made_up.databank(dollars=False), 1997)
    assert observed.conditions.prices == pytest.approx(made_up.prices * made_up.kroner[:, None] / 7)
    assert "has no dollar rate" in said(notes)


def test_years_without_prices_are_left_out_with_a_remark(made_up):
    databank = made_up.databank()
    databank = replace(databank, dollar_rate=FrozenDict(databank.dollar_rate).without(1990).without(2001))
    observed, notes = observe(made_up.flows(), databank, 1997)
    assert observed.years == range(1991, 2001)
    assert "only 1991-2000 is used" in said(notes)


@pytest.mark.parametrize("base_year", [1990, 1991, 1993])
def test_too_few_years_leave_the_defaults_and_are_named(made_up, base_year):
    outcome = evaluate_methods("f", made_up.flows(), made_up.databank(), base_year)
    assert outcome.scores["klein-van-peetersen"] == pytest.approx(outcome.scores["cvs"])
    assert "Too few years or too little variation to estimate" in said(outcome.notes)


@pytest.mark.parametrize("base_year", [1989, 2001, 96])
def test_a_base_year_needs_flows_and_a_year_after_it(made_up, base_year):
    with pytest.raises(InputError, match=f"must be 1990-2000, not {base_year}"):
        evaluate_methods("f", made_up.flows(), made_up.databank(), base_year)


def test_a_gap_in_the_years_is_refused(made_up):
    flows = {year: matrix for year, matrix in made_up.flows().items() if year != 1993}
    with pytest.raises(InputError, match="lacks 1993"):
        evaluate_methods("f", flows, made_up.databank(), 1997)


def test_a_databank_without_prices_is_refused(made_up):
    with pytest.raises(InputError, match="1979 has no export prices"):
        evaluate_methods("f", made_up.flows(), builtin_databank(), 1997)
