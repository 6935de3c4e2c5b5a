"""How like equations borrow strength from each other (random coefficients). Knows nothing of MODEX.

Each equation's coefficients are drawn from one normal distribution, whose mean and spread are estimated.
Arrays are by sample and then by equation. The samples have nothing to do with each other, but a backtest has many.
"""

from typing import NamedTuple

import numpy as np

from modex.core.estimation.truncation import Normal
from modex.core.troll.language.operators import Array

_VAGUE = 10  # times the prior's deviation: enough to give an estimate without data, and too wide to move one with
_SPREADS = np.geomspace(0.002, 4, 40)  # those that are weighed, as multiples of the prior's deviation


class Prior(NamedTuple):
    """By coefficient. One that differs between the samples is by sample, one equation and coefficient."""

    mean: Array
    deviation: Array


class Evidence(NamedTuple):
    """What its own data say about each equation. Without data both are zero."""

    precision: Array  # the inverse of its estimates' covariance
    weighted_estimate: Array  # the precision times its estimates


class Pool(NamedTuple):
    members: Normal
    newcomer: Prior  # for one more equation of the kind


def combine(prior: Prior, evidence: Evidence) -> Normal:
    """The prior and the data, each weighted by its precision."""
    prior_precision = prior.deviation**-2.0
    covariance = np.linalg.inv(evidence.precision + _diagonal_matrix(prior_precision)).astype(float)
    return Normal(np.matvec(covariance, evidence.weighted_estimate + prior_precision * prior.mean), covariance)


def pool(prior: Prior, evidence: Evidence, correlation: Array) -> Pool:
    """`prior` is for the equations' mean. `correlation` is that between their residuals, by sample."""
    alone = combine(Prior(prior.mean, _VAGUE * prior.deviation), evidence)
    spread_variance = _spread_variance(prior, alone)

    weights = np.linalg.inv(alone.covariance + _diagonal_matrix(spread_variance)).astype(float)
    centre = combine(prior, Evidence(_total(weights), _total(np.matvec(weights, alone.mean))))

    borrowed = alone.covariance @ weights  # the share of the way that each equation moves to the centre
    kept = np.eye(len(prior.mean)) - borrowed
    mean = np.matvec(kept, alone.mean) + np.matvec(borrowed, centre.mean)
    covariance = kept @ alone.covariance + borrowed @ centre.covariance @ borrowed.mT

    # A shock that hits all equations moves all their estimates one way, and does not average out.
    errors = np.linalg.cholesky(alone.covariance)
    own_error = kept @ errors
    centre_error = centre.covariance @ _total(weights @ errors)
    common_error = own_error + borrowed @ centre_error
    covariance += correlation[:, None, None, None] * (common_error @ common_error.mT - own_error @ own_error.mT)
    centre_variance = centre.variances + correlation[:, None, None] * np.vecdot(centre_error, centre_error)
    return Pool(Normal(mean, covariance), Prior(centre.mean, np.sqrt(spread_variance + centre_variance)))


def _spread_variance(prior: Prior, alone: Normal) -> Array:
    """For each coefficient, the posterior mean of its variance between the equations.

    The most likely variance is often 0, which would claim that all equations are known to be the same.
    """
    deviation = prior.deviation[:, None]
    candidates = np.square(deviation * _SPREADS)  # from here on, the last axis is the spread
    weights = 1 / (alone.variances[..., None] + candidates)
    gaps = (alone.mean - prior.mean)[..., None]
    weighted_gaps = weights * gaps
    centre_precision = _total(weights) + deviation**-2.0
    misfit = _total(weighted_gaps * gaps) - _total(weighted_gaps) ** 2 / centre_precision
    log_likelihood = (_total(np.log(weights)) - np.log(centre_precision) - misfit) / 2
    log_prior = np.log(_SPREADS) - _SPREADS**2 / 2  # half-normal, on a grid that is even in logs
    log_posterior = log_likelihood + log_prior
    posterior = np.exp(log_posterior - log_posterior.max(axis=-1, keepdims=True))
    return np.asarray(np.vecdot(posterior, candidates) / posterior.sum(axis=-1))


def _total(by_equation: Array) -> Array:
    return np.asarray(by_equation.sum(axis=1, keepdims=True))


def _diagonal_matrix(diagonal: Array) -> Array:
    return diagonal[..., None] * np.eye(diagonal.shape[-1])
