from dataclasses import replace

import pytest

from modex.core import simulate
from modex.core.errors import InputError, SolveError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES


def test_without_growth_every_index_stays_at_100_for_fifty_years(example):
    result = simulate(replace(example, rates=FrozenDict(dict.fromkeys(example.rates, (0.0,)))), 2029)
    assert [column.indices[-1] for column in result.figures.columns.values()] == pytest.approx([100] * 110)


def test_a_longer_horizon_leaves_the_earlier_years_as_they_were(example, made_up):
    short, long = (simulate(example, horizon, databank=made_up).index("XEN") for horizon in (1981, 1999))
    assert short == {year: long[year] for year in range(1976, 1982)}


@pytest.mark.parametrize("horizon", [1979, 2030, 1985.5, "1985"])
def test_the_horizon_is_one_of_the_fifty_years_after_the_base_year(example, horizon):
    with pytest.raises(InputError, match="from 1980 to 2029"):
        simulate(example, horizon)


def test_assumptions_must_be_complete_and_for_the_databanks_base_year(example):
    with pytest.raises(InputError, match=r"missing for R\.SV"):
        simulate(replace(example, rates=example.rates.without(("R", "SV"))), 1985)
    with pytest.raises(InputError, match="base year 1978, but the databank 1979"):
        simulate(replace(example, base_year=1978), 1985)


def test_an_unknown_start_rule_is_refused(example):
    with pytest.raises(InputError, match='"history" or "rest"'):
        simulate(example, 1985, start="cold")


def test_prices_that_only_follow_each_other_are_a_singular_block(example):
    with pytest.raises(SolveError, match=r"equations 1 \(WP1\), .* in 1980: the block is singular"):
        simulate(example, 1985, coefficients={f"A2.{code}": 1 for code in CODES})


def test_an_exploding_forecast_names_its_equation_and_year(example, made_up):
    with pytest.raises(SolveError, match=r"equation 86 \(B11\) in 19\d\d: B11 explodes"):
        simulate(example, 2029, databank=made_up, coefficients={"ROB.SV": 9})
