import numpy as np
import pytest

from modex.core.estimation.shrinkage import Evidence, Prior, combine, pool

WIDE = Prior(np.zeros(1), np.full(1, 5.0))


def evidence_of(estimates, std_errors):
    precision = np.broadcast_to(std_errors, len(estimates)) ** -2.0
    return Evidence(precision[None, :, None, None], (precision * estimates)[None, :, None])


def test_a_prior_and_an_estimate_are_weighted_by_their_precisions():
    found = combine(Prior(np.ones(1), np.full(1, 2.0)), evidence_of([6.0], 1.0))
    assert found.mean.item() == pytest.approx((1 / 4 + 6) / (1 / 4 + 1))
    assert found.variances.item() == pytest.approx(0.8)


@pytest.mark.parametrize(("spread", "kept"), [(0.0, 0.0), (1.0, 0.5), (3.0, 0.9)])
def test_an_estimate_keeps_the_share_of_its_variance_that_is_a_real_difference(spread, kept):
    rng = np.random.default_rng(0)
    estimates = 2 + rng.normal(0, spread, 1000) + rng.normal(0, 1, 1000)
    found = pool(WIDE, evidence_of(estimates, 1.0), np.zeros(1)).members.mean[0, :, 0]
    assert np.polyfit(estimates, found, 1)[0] == pytest.approx(kept, abs=0.06)
    assert found.mean() == pytest.approx(estimates.mean(), abs=0.01)


def test_a_precise_estimate_stays_and_a_vague_one_moves_to_the_others():
    evidence = evidence_of([1.0] * 10 + [3.0, 3.0], [0.1] * 10 + [0.01, 10.0])
    found = pool(WIDE, evidence, np.zeros(1)).members.mean[0, :, 0]
    assert found[-2] == pytest.approx(3, abs=0.01)
    assert found[-1] == pytest.approx(1.2, abs=0.05)


def test_errors_that_are_wholly_common_do_not_average_out():
    evidence = evidence_of([1.0] * 100, 0.5)
    assert pool(WIDE, evidence, np.zeros(1)).members.variances.max() < 0.15**2
    assert np.sqrt(pool(WIDE, evidence, np.ones(1)).members.variances) == pytest.approx(0.5, rel=0.05)
