import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from modex.core.errors import SolveError
from modex.core.trade.linkage import floor_warnings, link
from modex.core.trade.methods import METHODS
from modex.core.trade.world import BaseYear, Conditions, import_prices

every_method = pytest.mark.parametrize("method", METHODS)
seeds = given(seed=st.integers(0, 2**32))
quickly = settings(max_examples=15, derandomize=True, deadline=None, database=None)


def world(seed, method):
    """A base year with some zeros, three later years, and parameters that are not neutral."""
    random = np.random.default_rng(seed)
    flows = random.lognormal(3, 1, (15, 15)) * (random.random((15, 15)) > 0.15) * (1 - np.eye(15))
    base = BaseYear(2000, flows)
    imports, prices, capacity = random.lognormal(0, 0.15, (3, 3, 15))
    defaults = METHODS[method].defaults(1.5)
    coefficients = {name: value + random.uniform(-0.3, 0.3, 15) for name, value in defaults.items()}
    if "trend" in coefficients:
        coefficients["trend"] /= 10
    return base, coefficients, Conditions(np.arange(1.0, 4), imports * base.imports, prices, capacity)


@every_method
@quickly
@seeds
def test_flows_add_up_to_import_volumes_and_none_is_negative(method, seed):
    base, coefficients, years = world(seed, method)
    volumes = link(method, base, coefficients, years)
    assert volumes.sum(1) == pytest.approx(years.imports, rel=1e-9)
    assert (volumes[:, base.flows > 0] > 0).all()
    assert (volumes[:, base.flows == 0] == 0).all()


@pytest.mark.parametrize("method", ["cvs", "klein-van-peetersen"])
@quickly
@seeds
def test_a_value_method_gives_the_same_flows_from_the_value_as_from_the_volume(method, seed):
    base, coefficients, years = world(seed, method)
    volumes = link(method, base, coefficients, years, in_value=True)
    assert (volumes * years.prices[..., None]).sum(1) == pytest.approx(years.imports)
    assert link(method, base, coefficients, years._replace(imports=volumes.sum(1))) == pytest.approx(volumes)


@every_method
@quickly
@seeds
def test_unchanged_prices_and_imports_give_the_base_matrix_back(method, seed):
    base, coefficients, years = world(seed, method)
    still = Conditions(years.time, np.tile(base.imports, (3, 1)), np.ones((3, 15)), np.ones((3, 15)))
    volumes = link(method, base, coefficients | {"trend": np.zeros(15)}, still)
    assert volumes == pytest.approx(np.array([base.flows] * 3))


@every_method
@quickly
@seeds
def test_a_common_change_in_all_prices_changes_no_real_share(method, seed):
    base, coefficients, years = world(seed, method)
    if method == "klein-van-peetersen":  # (3.4) is free of money illusion only without a constant and a trend
        coefficients |= {"trend": np.zeros(15), "rivals": 1 - coefficients["price"] - coefficients["market"]}
    dearer = years._replace(prices=years.prices * np.array([[1.1], [3.0], [0.5]]))
    assert link(method, base, coefficients, dearer) == pytest.approx(link(method, base, coefficients, years))


def test_the_linear_equation_with_a_constant_depends_on_the_price_level():
    base, coefficients, years = world(1, "klein-van-peetersen")
    one, other = (
        link("klein-van-peetersen", base, coefficients, years._replace(prices=years.prices * level)) for level in (1, 2)
    )
    assert abs(one.sum(2) / other.sum(2) - 1).max() > 0.01


# Three countries, worked by hand. The last market buys 25 from the first and 75 from the second, whose price stays.
SMALL = BaseYear(2000, np.array([[0, 60, 25], [50, 0, 75], [50, 40, 0]], float))
DEARER = Conditions(
    np.array([1.0, 2]), np.full((2, 3), 200.0), np.array([[2.0, 1, 1]] * 2), np.array([[4.0, 1, 1]] * 2)
)


def small(method, years=DEARER, **given):
    values = METHODS[method].defaults(2) | given
    return link(method, SMALL, {name: np.ones(3) * value for name, value in values.items()}, years)


@pytest.mark.parametrize(
    ("method", "given", "odds"),
    [
        ("crs", {}, [1, 1]),
        ("cvs", {}, [1 / 2, 1 / 2]),
        ("klein-van-peetersen", {}, [1 / 2, 1 / 2]),
        ("hickman-lau", {}, [1 / 4, 1 / 4]),
        ("taplin", {"lag": 0.5}, [1 / 4, 1 / 4 * 1 / 2]),
        ("moriguchi", {}, [1 / 16, 1 / 16]),  # the first is twice as dear as its rival, and the second half as dear
        ("moriguchi", {"capacity": 0.5}, [2 / 16, 2 / 16]),
    ],
)
def test_a_doubled_price_moves_the_shares_as_the_equation_says(method, given, odds):
    volumes = small(method, **given)
    assert volumes[:, 0, 2] / volumes[:, 1, 2] == pytest.approx(25 / 75 * np.array(odds))


def test_samuelson_kurihara_gives_the_exports_of_its_equation_scaled_to_world_imports():
    rivals = np.array([1, 50 / 125 * 1 + 75 / 125 * 2, 50 / 90 * 1 + 40 / 90 * 2])
    exports = np.array([85, 125, 90]) * 2 ** np.array([1.2, 1, 1]) * (np.array([2, 1, 1]) / rivals) ** -0.5
    volumes = small("samuelson-kurihara", price=-0.5, market=np.array([1.2, 1, 1]))
    assert volumes[0].sum(1) == pytest.approx(exports * 600 / exports.sum())


def test_klein_van_peetersen_shares_the_discrepancy_by_standard_errors():
    """Only the second has a price term: its PCOM rises from 50*0.5 + 75*0.25 to 50*0.5 + 75*0.25*2, by 3/7."""
    b = {"price": 0, "market": 1, "rivals": [0, 0.56, 0], "trend": 0, "std_error": [2 / 85, 0, 1 / 90]}
    volumes = link("klein-van-peetersen", SMALL, {name: np.ones(3) * one for name, one in b.items()}, DEARER, True)
    assert volumes[0].sum(1) * [2, 1, 1] == pytest.approx([170 - 20, 250 + 30, 180 - 10])


def test_import_prices_are_export_prices_weighted_by_the_shares():
    assert import_prices(small("crs"), DEARER.prices)[0] == pytest.approx([1, 1.6, 1.25])


def test_exports_that_the_linear_equation_makes_negative_are_held_above_zero_and_named():
    base, coefficients, years = world(2, "klein-van-peetersen")
    coefficients["trend"][9] = -1
    volumes = link("klein-van-peetersen", base, coefficients, years)
    assert volumes.min() == 0
    assert volumes.sum(1) == pytest.approx(years.imports)
    (warning,) = floor_warnings("klein-van-peetersen", base, volumes * years.prices[..., None])
    assert "for NO." in warning.text.en


def test_exports_beyond_the_markets_are_refused_with_the_method_year_and_country():
    with pytest.raises(SolveError, match=r"samuelson-kurihara has no solution for 2001.* exports of CA .* US JA"):
        small("samuelson-kurihara", price=np.array([5, 0, 0]))


def test_parameters_beyond_reason_give_a_message_and_no_nan():
    with pytest.raises(SolveError, match="beyond the range of numbers"):
        small("samuelson-kurihara", price=1e9)


@every_method
def test_a_sole_supplier_keeps_its_market(method):
    base, coefficients, years = world(3, method)
    flows = base.flows.copy()
    flows[2:, 0], flows[1, 0] = 0, 5
    base = BaseYear(2000, flows)
    volumes = link(method, base, coefficients, years._replace(imports=np.tile(base.imports * 1.1, (3, 1))))
    assert volumes[:, 1, 0] == pytest.approx([5.5] * 3)
