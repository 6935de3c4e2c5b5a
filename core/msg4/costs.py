"""Takes one cost function through GLUPDATE, GL.CAL and GL.KORR. The formulas are in `data/`."""

from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.msg4.estimates import Nest
from modex.core.msg4.formulas import calculate, positions
from modex.core.numbers import brief
from modex.core.text import _
from modex.core.troll.language.operators import Array

_ROUNDING = 1e-10  # as a share of the largest coefficient


class RebasedNest(NamedTuple):
    """The elasticities of substitution are (flexible inputs, flexible inputs)."""

    nest: Nest
    coefficients: Array  # (inputs, inputs)
    old_elasticities: Array | None  # at the old base year's prices, unless the estimates give no inputs there
    elasticities: Array  # at the new base year's
    floored_elasticities: Array | None  # where a floor has changed the coefficients
    was_concave: bool  # after GLUPDATE, which changes only the units


def rebase_nest(nest: Nest, prices: Array, inputs: Array, floor: str | None) -> RebasedNest:
    """`prices` are the new base year's on the old base, and `inputs` its observed ones for a unit of output."""
    _require_positive_fit(nest, prices)
    updated = at_new_prices(nest.coefficients, prices)

    # Calibrating a fixed input with the others would give it cross coefficients.
    flexible = np.ix_(nest.flexible, nest.flexible)
    coefficients = np.diag(inputs)
    elasticities = substitution(updated[flexible])
    coefficients[flexible] = calibrated(elasticities, inputs[nest.flexible])

    floored_elasticities = None
    if floor in inputs_without_floor(nest, coefficients):
        coefficients = with_floor(coefficients, inputs, nest.inputs.index(floor))
        floored_elasticities = substitution(coefficients[flexible])

    old = nest.coefficients[flexible]
    old_elasticities = substitution(old) if (old.sum(axis=1) > 0).all() else None
    return RebasedNest(nest, coefficients, old_elasticities, elasticities, floored_elasticities, is_concave(updated))


def at_new_prices(coefficients: Array, prices: Array) -> Array:
    size = len(prices)
    return calculate("glupdate.inp", {"input": positions(size)}, C=coefficients, Q=prices).array("NEW", size, size)


def substitution(coefficients: Array) -> Array:
    size = len(coefficients)
    return calculate("substitution.inp", {"input": positions(size)}, C=coefficients).array("S", size, size)


def calibrated(elasticities: Array, inputs: Array) -> Array:
    size = len(inputs)
    return calculate("glcal.inp", {"input": positions(size)}, S=elasticities, Z=inputs).array("NEW", size, size)


def with_floor(coefficients: Array, inputs: Array, floored: int) -> Array:
    size = len(inputs)
    sets = {"input": positions(size), "floored": positions(size)[floored : floored + 1]}
    return calculate("glkorr.inp", sets, C=coefficients, Z=inputs).array("NEW", size, size)


def inputs_without_floor(nest: Nest, coefficients: Array) -> list[str]:
    """As its price rises, an input tends to its own coefficient."""
    return [name for name, own in zip(nest.inputs, coefficients.diagonal(), strict=True) if own < 0]


def is_concave(coefficients: Array) -> bool:
    """Where all prices are 1."""
    twice_the_hessian = coefficients - np.diag(coefficients.sum(axis=1))
    return bool(np.linalg.eigvalsh(twice_the_hessian).max() <= _ROUNDING * abs(coefficients).max())


def _require_positive_fit(nest: Nest, prices: Array) -> None:
    roots = np.sqrt(prices)
    fitted = nest.coefficients @ roots / roots
    for position in nest.flexible:
        if fitted[position] <= 0:
            message = _(
                "At the new prices the estimates give {value} of the input {input}, which must be above zero. "
                "Check the prices Q, or fix the input by setting its cross coefficients to 0."
            )
            raise InputError(message.format(value=f"{fitted[position]:.4g}", input=nest.inputs[position]))
    lowest_cost = min(float(nest.coefficients.sum()), float(fitted @ prices))
    if lowest_cost <= 0:
        raise InputError(
            _("The estimates give a unit cost of {value}, which must be above zero.", value=brief(lowest_cost))
        )
