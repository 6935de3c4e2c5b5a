"""`modex model rebase`: from the estimates and the data to the new coefficients."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations_with_replacement
from pathlib import Path
from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError, SolveError
from modex.core.msg4.base_year import BaseYear, read_base_year
from modex.core.msg4.consumption import Consumption, rebase_consumption
from modex.core.msg4.costs import RebasedNest, rebase_nest
from modex.core.msg4.estimates import Estimates, read_estimates
from modex.core.text import Bilingual, _, joined, listed, quoted


class Rebased(NamedTuple):
    estimates: Estimates
    base: BaseYear
    floor: str | None
    nests: list[RebasedNest]
    consumption: Consumption | None

    def new_values(self) -> dict[str, float]:
        values: dict[str, float] = {}
        for nest in self.nests:
            values |= nest_values(nest)
        if self.consumption:
            values |= consumption_values(self.estimates, self.consumption)
        return values


def rebase_files(estimates_path: Path, data_path: Path, year: int, floor: str | None) -> Rebased:
    estimates = read_estimates(estimates_path)
    floor = None if floor is None else _find_input(floor, estimates)
    base = read_base_year(data_path, year, estimates)
    nests = []
    for nest in estimates.nests:
        with _faults_of(_("Nest {name}", name=nest.name), estimates):
            nests.append(rebase_nest(nest, base.values(nest.series("Q")), base.values(nest.series("Z")), floor))
    consumption = None
    if estimates.goods:
        with _faults_of(_("Consumption"), estimates):
            consumption = rebase_consumption(estimates, base)
    estimates.findings.check()
    return Rebased(estimates, base, floor, nests, consumption)


def nest_values(rebased: RebasedNest) -> dict[str, float]:
    """Each pair once. One that the estimates leave out stays out as long as it is zero."""
    nest = rebased.nest
    values = {}
    for row, column in combinations_with_replacement(range(len(nest.inputs)), 2):
        name = nest.coefficient_name(row, column)
        value = float(rebased.coefficients[row, column])
        if value or name in nest.pair_names.values():
            values[name] = value
    return values


def consumption_values(estimates: Estimates, consumption: Consumption) -> dict[str, float]:
    values = dict(zip(estimates.of_goods("E"), consumption.expenditure_elasticities.tolist(), strict=True))
    for good, row in zip(estimates.goods, consumption.price_elasticities.tolist(), strict=True):
        values.update(zip(estimates.of_goods(f"KAPPA.{good}"), row, strict=True))
    values.update(zip(estimates.of_goods("ALPHA"), consumption.constants.tolist(), strict=True))
    return values


def _find_input(word: str, estimates: Estimates) -> str:
    inputs: dict[str, None] = {}
    for nest in estimates.nests:
        inputs |= dict.fromkeys(nest.inputs)
    if not inputs:
        raise InputError(_("--floor is for a cost function's input, and the estimates have no cost function."))
    if word.upper() not in inputs:
        message = _("--floor {name} is no input of any nest. The inputs are {names}.")
        raise InputError(message.format(name=quoted(word), names=listed(inputs)))
    return word.upper()


@contextmanager
def _faults_of(part: Bilingual, estimates: Estimates) -> Iterator[None]:
    """Notes a fault and goes on, so that all the nests can be mended at once."""
    try:
        with np.errstate(over="raise", invalid="raise"):
            yield
    except InputError as error:
        estimates.findings.fault(joined([part, error.text], ": "))
    except (SolveError, FloatingPointError):
        cause = _(
            "The figures are too large or too near zero to calculate with. Look for a wrong unit or decimal mark."
        )
        estimates.findings.fault(joined([part, cause], ": "))
