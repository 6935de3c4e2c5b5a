"""How like equations borrow strength from each other (random coefficients). Knows nothing of MODEX.

Each equation's coefficients are drawn from one normal distribution, whose mean and spread are estimated.
"""

from typing import NamedTuple

import numpy as np

from modex.core.estimation.truncation import Normal
from modex.core.troll.language.operators import Array

_VAGUE = 10  # times the prior's deviation: enough to give an estimate without data, and too wide to move one with
_SPREADS = np.geomspace(0.002, 4, 40)  # those that are weighed, as multiples of the prior's deviation


class Prior(NamedTuple):
    """By coefficient."""

    mean: Array
    deviation: Array


class Evidence(NamedTuple):
    """What its own data say about each equation. Without data both are zero."""

    precision: Array  # by equation, coefficient and coefficient: the inverse of its estimates' covariance
    weighted_estimate: Array  # by equation and coefficient: the precision times its estimates


class Pool(NamedTuple):
    members: Normal
    newcomer: Prior  # for one more equation of the kind


def combine(prior: Prior, evidence: Evidence) -> Normal:
    """The prior and the data, each weighted by its precision."""
    prior_precision = prior.deviation**-2.0
    covariance = np.linalg.inv(evidence.precision + np.diag(prior_precision)).astype(float)
    return Normal(np.matvec(covariance, evidence.weighted_estimate + prior_precision * prior.mean), covariance)


def pool(prior: Prior, evidence: Evidence, correlation: float) -> Pool:
    """`prior` is for the equations' mean. `correlation` is that between their residuals."""
    alone = combine(Prior(prior.mean, _VAGUE * prior.deviation), evidence)
    spread_variance = _spread_variance(prior, alone)

    weights = np.linalg.inv(alone.covariance + np.diag(spread_variance))
    together = Evidence(weights.sum(axis=0)[None], np.matvec(weights, alone.mean).sum(axis=0)[None])
    centre = combine(prior, together)

    borrowed = alone.covariance @ weights  # the share of the way that each equation moves to the centre
    kept = np.eye(len(prior.mean)) - borrowed
    mean = np.matvec(kept, alone.mean) + np.matvec(borrowed, centre.mean)
    covariance = kept @ alone.covariance + borrowed @ centre.covariance @ borrowed.mT

    # A shock that hits all equations moves all their estimates one way, and does not average out.
    errors = np.linalg.cholesky(alone.covariance)
    own_error = kept @ errors
    centre_error = centre.covariance[0] @ (weights @ errors).sum(axis=0)
    common_error = own_error + borrowed @ centre_error
    covariance += correlation * (common_error @ common_error.mT - own_error @ own_error.mT)
    centre_variance = centre.variances[0] + correlation * np.square(centre_error).sum(axis=1)
    return Pool(Normal(mean, covariance), Prior(centre.mean[0], np.sqrt(spread_variance + centre_variance)))


def _spread_variance(prior: Prior, alone: Normal) -> Array:
    """For each coefficient, the posterior mean of its variance between the equations.

    The most likely variance is often 0, which would claim that all equations are known to be the same.
    """
    candidates = np.square(_SPREADS[:, None] * prior.deviation)  # by spread and coefficient
    weights = 1 / (alone.variances[:, None, :] + candidates)  # by equation, spread and coefficient
    gaps = (alone.mean - prior.mean)[:, None, :]
    centre_precision = weights.sum(axis=0) + prior.deviation**-2.0
    misfit = (weights * gaps**2).sum(axis=0) - (weights * gaps).sum(axis=0) ** 2 / centre_precision
    log_likelihood = (np.log(weights).sum(axis=0) - np.log(centre_precision) - misfit) / 2
    log_prior = np.log(_SPREADS) - _SPREADS**2 / 2  # half-normal, on a grid that is even in logs
    log_posterior = log_likelihood + log_prior[:, None]
    posterior = np.exp(log_posterior - log_posterior.max(axis=0))
    return np.asarray((posterior * candidates).sum(axis=0) / posterior.sum(axis=0))
