from dataclasses import replace

import numpy as np
import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series

NO = CODES.index("NO")


def _simulated(years=60, seed=0, noise=0.01, changes=None, norway=True):
    """A databank whose history, up to 2020, obeys the published coefficients with some changes.

    The equations are solved here in matrix form, without the engine. Without `norway` there is no XEN or KAP, and
    Norway's price follows the helper's equation.
    """
    bank, rng = builtin_databank(), np.random.default_rng(seed)
    true = bank.coefficients | (changes or {})
    a1, a2, ro, d1, d2, rob = (
        np.array([true[f"{f}.{c}"] for c in CODES]) for f in ["A1", "A2", "RO", "D1", "D2", "ROB"]
    )
    flows = np.array(bank.trade.flows)
    s, e = (flows / flows.sum(0)).T, flows / flows.sum(1, keepdims=True)
    w = e @ s - np.eye(15)
    c = w / -np.diag(w)[:, None] + np.eye(15)

    v = rng.normal(0.03, 0.03, (years, 15)) + rng.normal(0, 0.02, (years, 1))
    r = rng.normal(0.02, 0.015, (years, 15)) + rng.normal(0, 0.015, (years, 1))
    pa, kap = v / 2 + rng.normal(0.02, 0.02, (years, 15)), rng.normal(0.03, 0.02, years)

    def equations(t, unknown, residuals, relative_before):
        pe, b, xen = unknown[:15], unknown[15:30], unknown[30]
        price = a1 * v[t] + a2 * (c @ pe)
        if norway:
            price[NO] = true["ETAX"] * xen + true["ETAK"] * kap[t] + true["ETAV"] * v[t, NO]
        imports = d1 * r[t] + d2 * (pa[t] - s @ pe + 0.5 * relative_before)
        demand = true["SIGMA"] * w[NO, NO] * (pe - c @ pe)[NO] + true["ETABEN"] * e[NO] @ b
        return unknown - np.concatenate([price, imports, [demand]]) - residuals

    if norway:
        ro[NO] = true["RONP"]
    rhos, residuals, relative, solved = np.concatenate([ro, rob, [true["RONE"]]]), np.zeros(31), np.zeros(15), []
    zero = np.zeros(31)
    matrix = np.column_stack([equations(0, x, 0, 0) - equations(0, zero, 0, 0) for x in np.eye(31)])
    for t in range(years):
        # One shock is common to all, as when raw materials rise. It is what makes plain least squares fail.
        residuals = rhos * residuals + noise * (rng.normal(size=31) + rng.normal())
        solved.append(np.linalg.solve(matrix, -equations(t, zero, residuals, relative)))
        relative = pa[t] - s @ solved[-1][:15]

    solved = np.array(solved)
    by_country = {"PE": solved[:, :15], "B": solved[:, 15:30], "V": v, "R": r, "PA": pa}
    growth = {Series(name, code): one[:, at] for name, one in by_country.items() for at, code in enumerate(CODES)}
    if norway:
        growth |= {Series("XEN", "NO"): solved[:, 30], Series("KAP", "NO"): kap}
    history = FrozenDict(
        (series, FrozenDict(zip(range(2021 - years, 2021), np.exp(one.cumsum()).tolist(), strict=True)))
        for series, one in growth.items()
    )
    return Databank("made-up", 2020, bank.trade, bank.coefficients, history)


@pytest.fixture(scope="session")
def simulated():
    return _simulated


@pytest.fixture(scope="session")
def scrambled_after():
    """The same databank with other figures for every series after a year."""

    def scrambled(databank, last_kept, variables=("PE", "B", "XEN", "V", "R", "PA", "KAP")):
        rng = np.random.default_rng(1)
        history = {
            series: FrozenDict(
                (year, x * (rng.uniform(0.9, 1.1) if year > last_kept else 1)) for year, x in levels.items()
            )
            for series, levels in databank.history.items()
            if series.variable in variables
        }
        return replace(databank, history=databank.history | history)

    return scrambled
