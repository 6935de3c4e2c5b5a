"""The cost functions, against their definitions."""

from itertools import combinations

import numpy as np
import pytest
from numpy.testing import assert_allclose

from modex.core.msg4.costs import at_new_prices, calibrated, rebase_nest, substitution
from modex.core.msg4.estimates import Nest

C = np.array([[-0.1, 0.2, 0.02, 0.1], [0.2, 0.3, 0.01, 0.04], [0.02, 0.01, 0.03, -0.01], [0.1, 0.04, -0.01, 0.05]])
Q = np.array([1.6, 1.1, 2.3, 0.9])
Z = np.array([0.25, 0.5, 0.07, 0.15])


def cost(coefficients, prices):
    return np.sqrt(prices) @ coefficients @ np.sqrt(prices)


def measured_elasticity(coefficients, prices, i, j):
    """McFadden's shadow elasticity, from finite differences of the cost."""
    steps = 1e-4 * np.eye(len(prices))

    def slope(k, at=prices):
        return (cost(coefficients, at + steps[k]) - cost(coefficients, at - steps[k])) / 2e-4

    def curvature(k, m):
        return (slope(k, prices + steps[m]) - slope(k, prices - steps[m])) / 2e-4 / slope(k) / slope(m)

    weights = 1 / (prices[i] * slope(i)) + 1 / (prices[j] * slope(j))
    return (2 * curvature(i, j) - curvature(i, i) - curvature(j, j)) / weights


def rebased(coefficients=C, prices=Q, inputs=Z, floor=None):
    return rebase_nest(Nest("S", list("LMUK"), coefficients, {}), prices, inputs, floor)


def test_the_steps_give_the_figures_worked_by_hand():
    updated = at_new_prices(np.array([[0.2, 0.3], [0.3, 0.2]]), np.array([4.0, 1.0]))
    assert_allclose(updated, np.array([[4, 3], [3, 1]]) / 11)
    assert_allclose(substitution(updated), [[0, 33 / 56], [33 / 56, 0]], atol=1e-15)


def test_new_prices_change_only_the_units():
    updated = at_new_prices(C, Q)
    prices = np.array([0.7, 1.9, 1.2, 3.0])
    assert updated.sum() == pytest.approx(C.sum())
    assert cost(updated, prices) == pytest.approx(cost(C, Q * prices) * C.sum() / cost(C, Q))
    assert_allclose(at_new_prices(C, np.full(4, 2.0)), C)
    assert_allclose(at_new_prices(updated, prices), at_new_prices(C, Q * prices))


@pytest.mark.parametrize("floor", [None, "L"])
def test_the_result_is_symmetric_and_gives_the_observed_inputs(floor):
    new = rebased(floor=floor).coefficients
    assert_allclose(new, new.T)
    assert_allclose(new.sum(axis=1), Z)


def test_the_elasticities_are_those_of_the_estimates_at_the_new_prices():
    result = rebased()
    for i, j in combinations(range(4), 2):
        at_new = pytest.approx(measured_elasticity(C, Q, i, j), abs=1e-4)
        assert result.elasticities[i, j] == at_new
        assert measured_elasticity(result.coefficients, np.ones(4), i, j) == at_new
        assert result.old_elasticities[i, j] == pytest.approx(measured_elasticity(C, np.ones(4), i, j), abs=1e-4)
    assert_allclose(substitution(result.coefficients), result.elasticities, atol=1e-12)
    assert abs(result.elasticities - result.old_elasticities).max() > 0.05


def test_calibration_leaves_what_fits_and_ignores_the_scale():
    assert_allclose(calibrated(substitution(C), C.sum(axis=1)), C)
    once = calibrated(substitution(C), Z)
    assert_allclose(calibrated(substitution(once), Z), once)
    assert_allclose(calibrated(substitution(7 * C), Z), once)


def test_a_fixed_input_keeps_its_zeros_and_the_others_their_elasticities():
    fixed = C.copy()
    fixed[2] = fixed[:, 2] = [0, 0, 0.03, 0]
    new = rebased(fixed, floor="K").coefficients
    assert new[2].tolist() == new[:, 2].tolist() == [0, 0, 0.07, 0]
    assert_allclose(new.sum(axis=1), Z)
    assert measured_elasticity(new, np.ones(4), 1, 3) == pytest.approx(measured_elasticity(fixed, Q, 1, 3), abs=1e-4)
    assert rebased(np.diag([0.1, 0.2, 0.3, 0.4])).coefficients.tolist() == np.diag(Z).tolist()


def test_the_floor_scales_one_inputs_cross_coefficients_and_only_where_its_own_is_negative():
    plain = rebased().coefficients
    result = rebased(floor="L")
    floored = result.coefficients
    assert plain[0, 0] < 0
    assert floored[0, 0] == pytest.approx(0.0025)
    assert_allclose(floored[0, 1:], plain[0, 1:] * 0.2475 / plain[0, 1:].sum())
    assert floored[1, 3] == plain[1, 3]
    assert result.floored_elasticities[0, 1] == pytest.approx(measured_elasticity(floored, np.ones(4), 0, 1), abs=1e-4)
    assert rebased(floor="M").coefficients.tolist() == plain.tolist()


def test_the_floor_finds_its_input_in_any_place():
    order = [2, 1, 3, 0]
    nest = Nest("S", list("UMKL"), C[np.ix_(order, order)], {})
    moved = rebase_nest(nest, Q[order], Z[order], "L").coefficients
    assert_allclose(moved, rebased(floor="L").coefficients[np.ix_(order, order)])
