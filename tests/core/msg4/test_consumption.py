"""Consumption with MSG-4's 18 goods and printed estimates, on made-up data."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from modex.core.msg4.rebasing import rebase_files

GOODS = ["00", "11", "12", "13", "14", "15", "21", "22", "23", "31", "41", "42", "50", "61", "62", "63", "64", "66"]
RANDOM = np.random.default_rng(1987)
XI = RANDOM.uniform(0.6, 1.8, 18)
C = RANDOM.uniform(10, 40, 18)
FOREIGNERS = 20 * RANDOM.dirichlet(np.ones(18))
PRICES = np.where(np.array(GOODS) == "31", 0.2, 1)
K = np.where(np.isin(GOODS, ["12", "13"]), 1.05, 1)
V = PRICES @ (C - FOREIGNERS)
SHARES = PRICES * (C - FOREIGNERS) / V


@pytest.fixture(scope="module")
def new(tmp_path_factory):
    estimates = {"OMEGA": -1.4728, "LAMBDA.12.13": 0.9, "LAMBDA.12.13.50": -0.48}
    estimates |= {"LAMBDA.14.31": -0.85, "LAMBDA.14.31.61": 0.15}
    data = {"period": 1985, "X": 20}
    for at, good in enumerate(GOODS):
        estimates |= {f"XI.{good}": XI[at], f"F.{good}": FOREIGNERS[at] / 20}
        data |= {f"C.{good}": C[at], f"PC.{good}": PRICES[at], f"K.{good}": K[at]}
    folder = tmp_path_factory.mktemp("msg4")
    (folder / "e.csv").write_text("name,value\n" + "".join(f"{name},{value}\n" for name, value in estimates.items()))
    (folder / "d.csv").write_text(",".join(data) + "\n" + ",".join(map(str, data.values())))
    return rebase_files(folder / "e.csv", folder / "d.csv", 1985, None).consumption


def demand(new, spending=V, prices=PRICES):
    """Residents' consumption, and the T that makes the budget hold."""
    at_one = new.constants * K * np.exp(new.price_elasticities @ np.log(prices))
    correction = 1.0
    for _ in range(60):
        volumes = at_one * (correction * spending) ** new.expenditure_elasticities
        correction *= spending / (prices @ volumes)
    return volumes, correction


def test_the_elasticities_meet_the_conditions_of_demand_theory(new):
    e = new.expenditure_elasticities
    kappa = new.price_elasticities
    assert_allclose(new.budget_shares, SHARES)
    assert SHARES @ e == pytest.approx(1)
    assert_allclose(kappa.sum(axis=1), -e)
    assert_allclose(SHARES @ kappa, -SHARES)
    slutsky = SHARES[:, None] * (kappa + np.outer(e, SHARES))
    assert_allclose(slutsky, slutsky.T)


def test_the_system_gives_back_the_data_and_has_the_elasticities(new):
    volumes, correction = demand(new)
    assert_allclose(volumes + FOREIGNERS, C)
    assert correction == pytest.approx(1)
    step = 1e-7
    assert_allclose(np.log(demand(new, V * (1 + step))[0] / volumes) / step, new.expenditure_elasticities, atol=1e-5)
    for j, rise in enumerate(step * np.eye(18)):
        response = np.log(demand(new, prices=PRICES * (1 + rise))[0] / volumes) / step
        assert_allclose(response, new.price_elasticities[:, j], atol=1e-5)


def test_wants_depend_on_each_other_in_the_twelve_printed_places(new):
    eta = new.want_elasticities
    places = np.flatnonzero(eta - np.diag(eta.diagonal())) + 1
    assert places.tolist() == [40, 49, 57, 67, 82, 86, 167, 176, 219, 220, 239, 244]
    assert eta[2, 3] > 0 > eta[4, 9]
    heating = SHARES[2] + SHARES[3]
    assert eta[2, 3] == pytest.approx(0.9 * SHARES[3] / heating - 0.48 * SHARES[3] / (heating + SHARES[12]))


def test_the_correction_falls_as_spending_grows(new):
    assert demand(new, 2 * V)[1] < demand(new, 1.2 * V)[1] < 1
    assert demand(new, 0.8 * V)[1] < 1
