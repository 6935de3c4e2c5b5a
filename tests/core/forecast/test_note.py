"""The forecast against what the 1981 note prints. Its elasticities are checked in ../model/test_elasticities.py."""

import csv
from dataclasses import replace
from statistics import mean

import numpy as np
import pytest

from modex.core import load_databank, simulate
from modex.core.frozen import FrozenDict
from modex.core.model.elasticities import Supply, supply_coefficients
from modex.core.model.versions import standard_version
from modex.core.troll.solver.solver import solve

TRADE = load_databank().trade


@pytest.fixture(scope="module")
def printed(note):
    with (note / "printed-norway.csv").open() as file:
        return {(row["variable"], int(row["year"])): row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def after_elast(example):
    changes = {"SIGMA": 0.95, "ETAX": 0.7, "ETAV": 0.4, "D1.SV": 1.4, "D2.SV": -1.5}
    changes |= supply_coefficients(Supply(0.5, -0.5), 0.95, TRADE, "GE")
    return simulate(example, 1985, coefficients=changes)


def test_the_published_coefficients_give_the_expected_result(example, assert_matches):
    assert_matches(simulate(example, 1985), "expected-standard.csv")


def test_the_examples_changes_give_the_expected_result(after_elast, assert_matches):
    assert_matches(after_elast, "expected-example.csv")


def test_made_up_history_gives_the_expected_result(example, made_up, assert_matches):
    assert_matches(simulate(example, 1985, databank=made_up), "expected-made-up-history.csv")


@pytest.mark.parametrize("variable", ["R", "V", "PA"])
def test_the_assumed_series_agree_to_the_printed_digit(after_elast, printed, variable):
    for year in range(1980, 1986):
        assert f"{after_elast.index(variable)[year]:.1f}" == printed[variable, year]["index"]
        assert f"{after_elast.growth(variable)[year]:.2f}" == printed[variable, year]["growth"]


def test_equation_95_gives_the_printed_price_growth_from_the_printed_volume(after_elast, printed):
    modex = standard_version(TRADE, "1981").model
    supply = replace(modex, equations=modex.equations[93:95], endogenous=frozenset({"H10", "PE10"}))
    years = range(1979, 1986)

    def logs(variable):
        return np.cumsum([0] + [np.log1p(float(printed[variable, year]["growth"]) / 100) for year in years[1:]])

    given = {"XEN": logs("XEN"), "V10": logs("V"), "PE10": logs("PE"), "KAP": np.log([1, *1.02 * 1.03 ** np.arange(6)])}
    series = {name: np.exp(values) for name, values in given.items()}
    series["H10"] = 0.7 * given["XEN"] - 0.5 * given["KAP"] + 0.4 * given["V10"]
    data = np.column_stack([series[name] for name in supply.variables])[:, :, None]
    data[2:, [supply.variables["H10"], supply.variables["PE10"]]] = np.nan
    coefficients = FrozenDict({"ETAX": 0.7, "ETAK": -0.5, "ETAV": 0.4, "RONP": after_elast.coefficients["RONP"]})
    price = solve(supply, coefficients, data, list(map(str, years)), first=2)[:, supply.variables["PE10"], 0]
    expected = [float(printed["PE", year]["growth"]) for year in years[2:]]
    assert 100 * (price[2:] / price[1:-1] - 1) == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize(("variable", "growth"), [("WP", 7.21), ("B", 4.06), ("BEN", 7.75)])
def test_mean_growth_in_1983_to_85_is_near_the_printed(after_elast, variable, growth):
    assert mean(after_elast.growth(variable)[year] for year in (1983, 1984, 1985)) == pytest.approx(growth, abs=0.4)


def test_the_history_shown_is_the_printed_one(after_elast, printed):
    for (variable, year), row in printed.items():
        if year <= 1979:
            assert after_elast.index(variable)[year] == float(row["index"])
            assert not row["growth"] or after_elast.growth(variable)[year] == float(row["growth"])
    assert after_elast.index("PB")[1978] is None
    assert after_elast.index("PE.SV")[1978] is None
