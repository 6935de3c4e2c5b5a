import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from modex.core.errors import InputError
from modex.core.trade.ras import ras

EVEN = 1 - np.eye(4)


def refusal(flows, exports, imports):
    with pytest.raises(InputError) as caught:
        ras(np.array(flows, float), np.array(exports, float), np.array(imports, float))
    return str(caught.value)


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(seed=st.integers(0, 2**32), zeros=st.floats(0, 0.5), unit=st.sampled_from([1e-6, 1, 1e12]))
def test_it_recovers_a_matrix_whose_rows_and_columns_were_scaled(seed, zeros, unit):
    random = np.random.default_rng(seed)
    kept = (random.random((15, 15)) > zeros) * (1 - np.eye(15)) + np.roll(np.eye(15), 1, 0)
    true = random.lognormal(0, 1.5, (15, 15)) * kept * unit
    scaled = true * random.lognormal(0, 1, (15, 1)) * random.lognormal(0, 1, 15) / unit
    assert ras(scaled, true.sum(1), true.sum(0)) == pytest.approx(true, rel=1e-7, abs=0)


def test_totals_that_disagree_are_refused_with_both_sums():
    assert "add up to 41 and their imports to 40" in refusal(EVEN, [11, 10, 10, 10], [10] * 4)


@pytest.mark.parametrize("large", [25, 1e80])
def test_a_country_cannot_export_more_than_the_others_import(large):
    message = refusal(EVEN, [large, 5, 5, 5], [large, 5, 5, 5])
    assert "The exports of CA are to be" in message
    assert "go only to US JA BL, whose imports are 15 in all" in message


def test_the_refusal_names_the_smallest_group_on_either_side():
    flows = [[0, 1, 1, 1], [1, 0, 1, 0], [1, 1, 0, 0], [1, 1, 1, 0]]
    message = refusal(flows, [5, 10, 10, 15], [10, 10, 10, 10])
    assert "The imports of BL are to be 10, but come only from CA, whose exports are 5 in all" in message


def test_two_exporters_that_fit_alone_but_not_together_are_both_named():
    flows = np.ones((6, 6)) - np.eye(6)
    flows[:2] = [0, 0, 1, 0, 0, 0]
    assert "exports of CA US are to be 12, but go only to JA," in refusal(flows, [6, 6, 12, 12, 12, 12], [10] * 6)


def test_totals_that_would_wipe_out_other_flows_are_refused():
    assert "leaves no room" in refusal(EVEN, [15, 5, 5, 5], [15, 5, 5, 5])


def test_totals_just_within_reach_are_reached():
    totals = np.array([14.99, 5, 5, 5])
    assert ras(EVEN, totals, totals)[1, 2] == pytest.approx((5 - 14.99 / 3) / 2)


def test_sums_that_differ_by_no_more_than_rounding_are_said_to():
    exports = [1001, 2002, 3003, 4004]
    said = refusal(EVEN, exports, [2501, 2503, 2504, 2503])
    assert "rounding. Give more digits, or add 1 to the exports of BL" in said
    assert "rounding" not in refusal(EVEN, exports, [2501, 2503, 2504, 2553])
