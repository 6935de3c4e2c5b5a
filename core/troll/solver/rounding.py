"""Tells rounding noise from small numbers, where no relative tolerance can: in unknowns that are really zero."""

import numpy as np

from modex.core.troll.language.operators import Array
from modex.core.troll.solver.jacobians import Inverse, JacobianPattern

ROUNDING = 1e-14  # a relative error that rounding alone can leave
_NEARLY_CANCELLED = 1e-6
_SHARE_LEFT_OF_NOISE = 1e-3  # after a refinement
_PROBES = (5**0.5, 2**0.5)  # their multiples give signs without a pattern


def noise_in_unknowns(inverse: Inverse, sizes: Array) -> Array:
    """(unknowns, scenarios): how far rounding in all the equations of its block can move each unknown."""
    places = np.arange(len(sizes))[:, None]
    noise = np.zeros_like(sizes)
    for probe in _PROBES:
        noise += np.abs(inverse.times(ROUNDING * sizes * np.cos(probe * places**2)))
    return noise


def land_on_zero(
    pattern: JacobianPattern, slopes: Array, inverse: Inverse, residuals: Array, unknowns: Array, step: Array
) -> Array:
    """The step, mended where only its own rounding keeps an unknown from zero. A root has no room for -1e-17."""
    remainder = np.abs(unknowns - step)
    is_near = (remainder > 0) & ((remainder < _NEARLY_CANCELLED * np.abs(unknowns)) | (unknowns == 0))
    if not is_near.any():
        return step
    first_slopes = pattern.rows.searchsorted(np.arange(len(residuals)))
    explained = np.add.reduceat(slopes * step.take(pattern.columns, 0), first_slopes)
    refined_remainder = np.abs(unknowns - step - inverse.times(residuals - explained))
    is_noise = refined_remainder < _SHARE_LEFT_OF_NOISE * remainder + ROUNDING * np.abs(unknowns)
    return np.where(is_near & is_noise, unknowns, step)
