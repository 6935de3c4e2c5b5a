"""Takes the goods through LAG44. The formulas are in `data/lag44.inp`."""

from typing import NamedTuple

import numpy as np

from modex.core.errors import InputError
from modex.core.msg4.base_year import FOREIGNERS, BaseYear
from modex.core.msg4.estimates import Estimates
from modex.core.msg4.formulas import calculate, positions
from modex.core.text import _
from modex.core.troll.language.operators import Array


class Consumption(NamedTuple):
    """Each array is (goods,), or (goods, goods) with the price in the columns."""

    budget_shares: Array
    expenditure_elasticities: Array  # E
    want_elasticities: Array  # ETA
    price_elasticities: Array  # KAPPA
    compensated_elasticities: Array  # to the good's own price
    constants: Array  # ALPHA


def rebase_consumption(estimates: Estimates, base: BaseYear) -> Consumption:
    size = len(estimates.goods)
    groups = estimates.groups
    figures = calculate(
        "lag44.inp",
        {"good": positions(size), "group": positions(len(groups))},
        XI=estimates.values(estimates.of_goods("XI")),
        OMEGA=estimates.coefficients["OMEGA"].value,
        LAMBDA=estimates.values([group.name for group in groups]),
        HOLDS=np.array([np.isin(estimates.goods, group.goods) for group in groups], float),
        F=estimates.values(estimates.of_goods("F")),
        C=base.values(estimates.of_goods("C")),
        PC=base.values(estimates.of_goods("PC")),
        K=base.values(estimates.of_goods("K"), otherwise=1),
        X=base.figures.get(FOREIGNERS, 0),
    )
    if figures.values["MEAN.XI"] <= 0:
        raise InputError(_("The mean of XI, weighted by the budget shares, must be above zero."))
    return Consumption(
        budget_shares=figures.array("B", size),
        expenditure_elasticities=figures.array("E", size),
        want_elasticities=figures.array("ETA", size, size),
        price_elasticities=figures.array("KAPPA", size, size),
        compensated_elasticities=figures.array("COMPENSATED", size),
        constants=figures.array("ALPHA", size),
    )
