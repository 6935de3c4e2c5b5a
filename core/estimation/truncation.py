"""The mean and covariance of a normal distribution that is cut off by linear bounds. Knows nothing of MODEX.

There is no formula for more than one bound. Each bound is therefore stood in for by a normal factor, and the factors
are tuned until every bound's own mean and variance are right (expectation propagation). With one bound it is exact.
"""

import math
from typing import NamedTuple

import numpy as np

from modex.core.troll.language.operators import Array

_MOST_ROUNDS = 50
_SETTLED = 1e-3  # the last change of a mean, in standard deviations
_FAR_TAIL = -30.0  # standard deviations. Further out, erfc underflows


class Normal(NamedTuple):
    """What is believed about the coefficients of several equations of one form."""

    mean: Array  # by sample, equation and coefficient
    covariance: Array  # by sample, equation, coefficient and coefficient

    @property
    def variances(self) -> Array:
        return np.diagonal(self.covariance, axis1=-2, axis2=-1)


def truncate(belief: Normal, rows: Array, lowest: Array) -> Normal:
    """Given that `rows @ coefficients >= lowest`. `rows` is by bound and coefficient."""
    precision = np.linalg.inv(belief.covariance)
    weighted_mean = np.matvec(precision, belief.mean)
    factor_precision = np.zeros((*belief.mean.shape[:-1], len(rows)))
    factor_weighted_mean = np.zeros_like(factor_precision)
    mean = belief.mean.copy()
    covariance = belief.covariance.copy()
    for __ in range(_MOST_ROUNDS):
        along = np.matvec(rows, mean)
        variance = np.vecdot(rows @ covariance, rows)

        # What is believed along each bound without its own factor, and what cutting that off would give.
        open_precision = np.maximum(1 / variance - factor_precision, 1e-12 / variance)
        open_weighted_mean = along / variance - factor_weighted_mean
        deviation = open_precision**-0.5
        margin, share_of_variance = _above_zero((open_weighted_mean / open_precision - lowest) / deviation)
        cut_mean = lowest + margin * deviation
        cut_precision = open_precision / share_of_variance

        # Each equation stops by itself, so that its result does not depend on what it is computed beside.
        moves = (np.square(cut_mean - along) * cut_precision).max(axis=-1) > _SETTLED**2
        if not moves.any():
            break
        factor_precision[moves] = (cut_precision - open_precision)[moves]
        factor_weighted_mean[moves] = (cut_mean * cut_precision - open_weighted_mean)[moves]
        covariance[moves] = np.linalg.inv(precision[moves] + (rows.T * factor_precision[moves, None, :]) @ rows)
        pull = weighted_mean[moves] + np.vecmat(factor_weighted_mean[moves], rows)
        mean[moves] = np.matvec(covariance[moves], pull)
    return Normal(mean, covariance)


def _above_zero(centres: Array) -> tuple[Array, Array]:
    """The means and variances of normal distributions with these centres and a variance of 1, cut off at zero."""
    near = np.maximum(centres, _FAR_TAIL)
    twice_the_share = [math.erfc(z) for z in (-near / math.sqrt(2)).ravel().tolist()]
    lift = math.sqrt(2 / math.pi) * np.exp(-(near**2) / 2) / np.reshape(twice_the_share, near.shape)
    mean = near + lift
    variance = 1 - lift * mean
    is_far = centres < _FAR_TAIL
    if is_far.any():
        scale = -1 / centres[is_far]
        mean[is_far] = scale - 2 * scale**3
        variance[is_far] = scale**2 - 6 * scale**4
    return mean, variance
