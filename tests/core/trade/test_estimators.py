"""The flows are simulated here, from the survey's equations written out with loops."""

import numpy as np
import pytest

from modex.core.model.countries import CODES
from modex.core.trade.estimators import estimate
from modex.core.trade.observations import observe

N = range(15)


def estimates(method, made_up, volumes, without=()):
    """Each parameter by country, with NaN where it is not estimated."""
    found = estimate(method, observe(made_up.flows(volumes), made_up.databank(without), 1997)[0], 1.0)
    return {name: np.array([found.get((method, name, code), np.nan) for code in CODES]) for _, name, _ in found}


def shares(made_up):
    return made_up.base / made_up.base.sum(0), made_up.base / made_up.base.sum(1)[:, None]


def rivals_in_markets(a, p):
    return np.array([[sum(a[k, j] * p[k] for k in N if k != i) / (1 - a[i, j]) for j in N] for i in N])


def with_totals(base, exports, imports):
    """Flows with these totals, where the last country supplies what the others leave."""
    exports = np.append(exports[:-1], imports.sum() - exports[:-1].sum())
    flows = base.copy()
    for _ in range(100):
        flows *= (exports / flows.sum(1))[:, None]
        flows *= imports / flows.sum(0)
    return flows


def test_hickman_lau_recovers_each_markets_elasticity(made_up):
    assert estimates("hickman-lau", made_up, made_up.volumes)["price"] == pytest.approx(-made_up.sigma)


def test_hickman_lau_comes_close_where_the_flows_are_noisy_and_some_are_zero(made_up):
    volumes = made_up.volumes * made_up.random.lognormal(0, 0.01, (12, 15, 15))
    volumes[2, 3, :8] = 0
    assert estimates("hickman-lau", made_up, volumes)["price"] == pytest.approx(-made_up.sigma, abs=0.05)


def test_taplin_recovers_each_markets_elasticity_and_lag(made_up):
    lag, history = made_up.random.uniform(0.1, 0.8, 15), [shares(made_up)[0]]
    constants = made_up.random.lognormal(0, 0.3, (15, 15))
    for p in made_up.prices:
        raw = constants * (p[:, None] / (p @ history[-1])) ** -made_up.sigma * history[-1] ** lag
        history.append(raw / raw.sum(0))
    found = estimates("taplin", made_up, made_up.filling_markets(np.array(history[1:])))
    assert found["price"] == pytest.approx(-made_up.sigma)
    assert found["lag"] == pytest.approx(lag)


def test_moriguchi_recovers_each_exporters_elasticities(made_up):
    (a, _), gamma = shares(made_up), made_up.random.uniform(0, 1, 15)
    raw = [
        a
        * (p[:, None] / rivals_in_markets(a, p)) ** -made_up.sigma[:, None]
        * (gdp[:, None] / imports) ** gamma[:, None]
        for p, gdp, imports in zip(made_up.prices, made_up.gdp, made_up.imports, strict=True)
    ]
    found = estimates("moriguchi", made_up, made_up.filling_markets(np.array(raw)))
    assert found["price"] == pytest.approx(-made_up.sigma)
    assert found["capacity"] == pytest.approx(gamma)


def test_samuelson_kurihara_recovers_each_exporters_elasticities(made_up):
    (a, sold), market = shares(made_up), made_up.random.uniform(0.8, 1.2, 15)
    start, volumes = made_up.base.sum(1), []
    for p, imports in zip(made_up.prices, made_up.imports * made_up.base.sum(0), strict=True):
        relative = p / (sold * rivals_in_markets(a, p)).sum(1)
        exports = start * (a @ imports / start) ** market * relative ** (-made_up.sigma / 2)
        volumes.append(with_totals(made_up.base, exports, imports))
    found = estimates("samuelson-kurihara", made_up, np.array(volumes))
    assert found["price"][:-1] == pytest.approx(-made_up.sigma[:-1] / 2)
    assert found["market"][:-1] == pytest.approx(market[:-1])


def test_klein_van_peetersen_recovers_each_exporters_coefficients(made_up):
    (v, sold), start = shares(made_up), made_up.base.sum(1)
    alpha, beta, gamma, delta = made_up.random.uniform([-60, 0.8, -60, -9], [60, 1.2, 60, 9], (15, 4)).T

    def pcom(p):
        return np.array([sum(sold[i, j] * v[k, j] * p[k] for j in N for k in N if k != i) for i in N])

    def equation(p, imports, year):
        return alpha * p + beta * (v @ imports) - gamma * pcom(p) + delta * year

    anchor, volumes = start - equation(np.ones(15), made_up.base.sum(0), 1997), []
    for year, p, imports in zip(made_up.years, made_up.prices, made_up.imports * made_up.base.sum(0), strict=True):
        volumes.append(with_totals(made_up.base, anchor + equation(p, imports, year), imports) / p[:, None])
    found = estimates("klein-van-peetersen", made_up, np.array(volumes))
    true = {
        "price": alpha / start,
        "market": beta,
        "rivals": -gamma * pcom(np.ones(15)) / start,
        "trend": delta / start,
    }
    for name, values in (true | {"std_error": np.zeros(15)}).items():
        assert found[name][:-1] == pytest.approx(values[:-1], abs=1e-7), name


@pytest.mark.parametrize("method", ["moriguchi", "samuelson-kurihara", "klein-van-peetersen"])
def test_no_price_elasticity_is_estimated_from_a_price_that_is_a_stand_in(made_up, method):
    price = estimates(method, made_up, made_up.volumes, without=["PE.NO"])["price"]
    assert [code for code, value in zip(CODES, price, strict=True) if np.isnan(value)] == ["NO"]


def test_prices_that_all_move_alike_determine_no_elasticity(made_up):
    made_up.prices = made_up.prices[:, :1] * np.ones(15)
    assert estimates("hickman-lau", made_up, made_up.volumes) == {}
    assert set(estimates("samuelson-kurihara", made_up, made_up.volumes)) == {"market"}
