"""A change in the last possible year, 2029, must leave assumptions that MODEX reads back."""

from dataclasses import replace

import pytest

from modex.core import read_assumptions, simulate
from modex.core.analysis.shifts import shift
from modex.core.forecast.assumptions_writer import save_assumptions
from modex.core.forecast.rates import raised_in_year
from modex.core.frozen import FrozenDict
from modex.core.model.series import Series

COSTS = Series("V", "NO")


def test_the_rate_that_continues_is_kept_only_where_a_year_is_left_for_it():
    assert raised_in_year((3.0,), 48, 1) == (3.0,) * 48 + (4.0, 3.0)
    assert raised_in_year((3.0,), 49, 1) == (3.0,) * 49 + (4.0,)


def test_a_shift_in_the_last_year_leaves_50_rates(example):
    shifted = shift(simulate(example, 2029), {COSTS: 10}, from_year=2029)
    assert len(shifted.assumptions.rates[COSTS]) == 50


def test_an_instrument_in_the_last_year_leaves_50_rates(example):
    pinned = replace(example, pins=FrozenDict({Series("XEN", "NO"): FrozenDict({2029: 3.0})}))
    assert len(simulate(pinned, 2029, instruments=["V.NO"]).assumptions.rates[COSTS]) == 50


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_51st_rate_that_was_stored_earlier_is_not_saved(example, tmp_path, name):
    rates = (3.0,) * 49 + (4.0,)
    save_assumptions(tmp_path / name, replace(example, rates=example.rates | {COSTS: (*rates, 3.0)}))
    assert read_assumptions(tmp_path / name).rates[COSTS] == rates
