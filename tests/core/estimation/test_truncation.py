import numpy as np
import pytest
from scipy.stats import truncnorm

from modex.core.estimation.truncation import Normal, truncate

TRIANGLE = np.array([[1.0, 0], [0, 1], [-1, -1]])
TRIANGLES_LOWEST = np.array([0.0, 0, -1])


@pytest.mark.parametrize("centre", [3.0, 0.0, -2.0, -29.0, -31.0, -100.0])
def test_one_bound_gives_the_moments_of_a_truncated_normal(centre):
    found = truncate(Normal(np.array([[[centre]]]), np.ones((1, 1, 1, 1))), np.eye(1), np.zeros(1))
    expected = truncnorm(-centre, np.inf, loc=centre)
    assert found.mean.item() == pytest.approx(expected.mean(), rel=1e-4)
    assert found.variances.item() == pytest.approx(expected.var(), rel=2e-3)


@pytest.mark.parametrize("centre", [(0.3, 0.1), (-0.2, 0.0), (1.1, -0.1)])
def test_in_a_triangle_the_moments_are_those_of_the_draws_that_fall_inside(centre):
    covariance = np.array([[0.09, -0.02], [-0.02, 0.04]])
    draws = np.random.default_rng(0).multivariate_normal(centre, covariance, 400_000)
    inside = draws[(draws @ TRIANGLE.T >= TRIANGLES_LOWEST).all(axis=1)]
    found = truncate(Normal(np.array([[centre]]), covariance[None, None]), TRIANGLE, TRIANGLES_LOWEST)
    assert found.mean[0, 0] == pytest.approx(inside.mean(axis=0), abs=0.005)
    assert np.sqrt(found.variances[0, 0]) == pytest.approx(inside.std(axis=0), rel=0.08)


def test_a_sure_belief_far_outside_ends_just_inside_the_nearest_corner():
    belief = Normal(np.array([[[5.0, -3.0]]]), 1e-4 * np.eye(2)[None, None])
    found = truncate(belief, TRIANGLE, TRIANGLES_LOWEST).mean[0, 0]
    assert found == pytest.approx([1, 0], abs=1e-3)
    assert (TRIANGLE @ found > TRIANGLES_LOWEST).all()
