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

    def scrambled(databank, last_kept, variables=("PE", "B", "XEN", "V", "R", "PA", "KAP", "PO")):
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


def _revised_truth(seed, capacity=False):
    """Coefficients that differ from country to country, around means that are far from those of 1981."""
    rng = np.random.default_rng([seed, 1])
    true = {"SIGMA": 1.6, "ALFA0": 1.0, "ALFA1": 0.0, "ALFA2": 0.0, "ALFA3": 0.0, "ETABEN": 1.2, "RONE": 0.1}
    true |= {"ETAX": 0.5, "ETAK": -0.6} if capacity else {"ETAX": 0.0, "ETAK": 0.0}
    for code in CODES:
        true[f"A0.{code}"] = rng.normal(-0.008, 0.003)
        true[f"A2.{code}"] = rng.uniform(0.2, 0.6)
        true[f"A3.{code}"] = rng.uniform(0.03, 0.15)
        true[f"A1.{code}"] = 1 - true[f"A2.{code}"] - true[f"A3.{code}"]
        true[f"RO.{code}"] = rng.normal(0.15, 0.1)
        true[f"D1.{code}"] = rng.uniform(1.2, 2.2)
        true[f"D2.{code}"] = rng.uniform(0.4, 1.0)
        true[f"ROB.{code}"] = rng.normal(0.0, 0.1)
    own = {"ETA0": "A0.NO", "ETAV": "A1.NO", "ETAW": "A2.NO", "ETAO": "A3.NO", "RONP": "RO.NO"}
    return FrozenDict(true | {name: true[helper] for name, helper in own.items()})


def _simulated_revised(true, years=31, seed=0, noise=0.01):
    """A databank whose history, up to 2020, obeys the revised equations. They are solved here without the engine."""
    trade = builtin_databank().trade
    rng = np.random.default_rng(seed)
    by_family = {}
    for family in ["A0", "A1", "A2", "A3", "RO", "D1", "D2", "ROB"]:
        by_family[family] = np.array([true[f"{family}.{code}"] for code in CODES])
    flows = np.array(trade.flows)
    suppliers = (flows / flows.sum(0)).T
    markets = flows / flows.sum(1, keepdims=True)
    effects = markets @ suppliers - np.eye(15)
    rivals = effects / -np.diag(effects)[:, None] + np.eye(15)

    costs = rng.normal(0.03, 0.03, (years, 15)) + rng.normal(0, 0.02, (years, 1))
    gdp = rng.normal(0.02, 0.015, (years, 15)) + rng.normal(0, 0.015, (years, 1))
    home_prices = costs / 2 + rng.normal(0.015, 0.02, (years, 15))
    oil = rng.normal(0.04, 0.2, years)
    capacity = rng.normal(0.03, 0.02, years)

    def systematic(year, solved):
        """`solved` is the growth of 15 prices, 15 imports and XEN, up to this year."""
        prices = solved[year, :15]
        price = by_family["A0"] + by_family["A1"] * costs[year] + by_family["A2"] * (rivals @ prices)
        price += by_family["A3"] * oil[year]
        price[NO] += true["ETAX"] * solved[year, 30] + true["ETAK"] * capacity[year]
        relative = home_prices[year] - suppliers @ prices
        if year:
            relative += 0.5 * (home_prices[year - 1] - suppliers @ solved[year - 1, :15])
        imports = by_family["D1"] * gdp[year] + by_family["D2"] * relative
        demand = true["SIGMA"] * effects[NO, NO] * (prices[NO] - rivals[NO] @ prices)
        demand += true["ETABEN"] * markets[NO] @ solved[year, 15:30]
        return np.concatenate([price, imports, [demand]])

    feedback = [systematic(0, unit[None]) - systematic(0, np.zeros((1, 31))) for unit in np.eye(31)]
    multipliers = np.linalg.inv(np.eye(31) - np.column_stack(feedback))
    rhos = np.concatenate([by_family["RO"], by_family["ROB"], [true["RONE"]]])
    residuals = np.zeros(31)
    solved = np.zeros((years, 31))
    for year in range(years):
        residuals = rhos * residuals + noise * (rng.normal(size=31) + rng.normal())  # one shock is common to all
        solved[year] = multipliers @ (systematic(year, solved) + residuals)

    growth = {Series("XEN", "NO"): solved[:, 30], Series("PO", "NO"): oil}
    if true["ETAK"]:
        growth[Series("KAP", "NO")] = capacity
    for name, table in {"PE": solved[:, :15], "B": solved[:, 15:30], "V": costs, "R": gdp, "PA": home_prices}.items():
        growth |= {Series(name, code): table[:, at] for at, code in enumerate(CODES)}
    history = {}
    for series, rates in growth.items():
        history[series] = FrozenDict(zip(range(2021 - years, 2021), np.exp(rates.cumsum()).tolist(), strict=True))
    untrue = FrozenDict((name, 0.25) for name in true)
    return Databank("made-up", 2020, trade, untrue, FrozenDict(history), edition="revised")


@pytest.fixture(scope="session")
def revised_truth():
    return _revised_truth


@pytest.fixture(scope="session")
def simulated_revised():
    return _simulated_revised
