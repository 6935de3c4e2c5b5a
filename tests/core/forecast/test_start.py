"""The start rule, against a closed-form solution in log growth rates that shares no code with the engine."""

from dataclasses import replace

import numpy as np
import pytest

from modex.core import simulate
from modex.core.forecast.notes import start_remark
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES

NO = CODES.index("NO")
LAGS = {"ALFA0": 0.4, "ALFA1": 0.3, "ALFA2": 0.2, "ALFA3": 0.1}


def times(weight, growth):
    return np.where(np.equal(weight, 0), 0, weight * growth)


class ClosedForm:
    """NaN is unknown. Vectors run over the countries."""

    def __init__(self, databank, changes):
        self.history, self.c = databank.history, {**databank.coefficients, **changes}
        flows = np.array(databank.trade.flows)
        self.s, exports = (flows / flows.sum(axis=0)).T, flows / flows.sum(axis=1, keepdims=True)
        w = exports @ self.s - np.eye(15)
        self.rivals = w / -np.diag(w)[:, None] * (1 - np.eye(15))
        self.markets, self.slope = exports[NO], self.c["SIGMA"] * w[NO, NO]
        self.alfa = np.array([self.c[f"ALFA{n}"] for n in range(4)])

    def each(self, family):
        return np.array([self.c[f"{family}.{code}"] for code in CODES])

    def observed(self, variable, year):
        series = [self.history.get((variable, code), {}) for code in CODES]
        return np.log([one.get(year, np.nan) / one.get(year - 1, np.nan) if 1979 in one else np.nan for one in series])

    def prices(self, year):
        """World prices, competitors' prices, and the relative prices of imports and of Norway's exports."""
        pe = self.observed("PE", year)
        own = pe[NO]
        if np.isnan(own):
            pe[NO] = times(self.rivals[NO], pe).sum()
        wp = times(self.rivals, pe).sum(axis=1)
        return pe, wp, self.observed("PA", year) - times(self.s, pe).sum(axis=1), own - wp[NO]

    def start(self):
        c, each = self.c, self.each
        own, v, b, r, xen, kap = (self.observed(name, 1979) for name in ("PE", "V", "B", "R", "XEN", "KAP"))
        pe, wp, home, _ = self.prices(1979)
        relative = np.array([self.prices(1979 - n)[3] for n in range(4)])
        demand = self.slope * times(self.alfa, relative).sum() + times(c["ETABEN"], times(self.markets, b).sum())
        residuals = [
            pe - times(each("A1"), v) - times(each("A2"), wp),
            b - times(each("D1"), r) - times(each("D2"), home + 0.5 * self.prices(1978)[2]),
            xen[NO] - demand,
            own[NO] - times(c["ETAX"], xen[NO]) - times(c["ETAK"], kap[NO]) - times(c["ETAV"], v[NO]),
        ]
        return residuals, np.nan_to_num(home), np.nan_to_num(relative[:3])

    def at_rest(self):
        return sum(np.isnan(one).sum() for one in self.start()[0])

    def forecast(self, assumptions, years):
        c, each = self.c, self.each
        residuals, home_before, relative = self.start()
        rhos = each("RO"), each("ROB"), c["RONE"], c["RONP"]
        for n in range(years):
            rates = {name: np.log1p(own[min(n, len(own) - 1)] / 100) for name, own in assumptions.rates.items()}
            v, r, pa = (np.array([rates[name, code] for code in CODES]) for name in ("V", "R", "PA"))
            u_pe, u_b, u_x, u_p = (np.nan_to_num(u) * rho ** (n + 1) for u, rho in zip(residuals, rhos, strict=True))
            pe = np.linalg.solve(np.eye(15) - each("A2")[:, None] * self.rivals, each("A1") * v + u_pe)
            wp, pb = self.rivals @ pe, self.s @ pe
            price_effect = each("D2") * (pa - pb + 0.5 * home_before)
            b = each("D1") * r + price_effect + u_b
            ben = self.markets @ b
            demand = self.slope * (self.alfa[1:] @ relative - self.alfa[0] * wp[NO]) + c["ETABEN"] * ben + u_x
            supply = c["ETAK"] * rates["KAP", "NO"] + c["ETAV"] * v[NO] + u_p
            xen, pe[NO] = np.linalg.solve([[1, -self.slope * self.alfa[0]], [-c["ETAX"], 1]], [demand, supply])
            home_before, relative = pa - pb, np.array([pe[NO] - wp[NO], *relative[:2]])
            growth = {"BEN": ben, "XEN": xen, "MNE": xen - ben, "MNB": price_effect[NO]}
            for name, values in {"PE": pe, "WP": wp, "PB": pb, "B": b}.items():
                growth |= {f"{name}.{code}": value for code, value in zip(CODES, values, strict=True)}
            yield 1980 + n, {name: 100 * np.expm1(value) for name, value in growth.items()}


def cut(databank, keep):
    """The databank with only those figures for which `keep(series, year)` holds."""
    kept = {
        series: FrozenDict((year, level) for year, level in levels.items() if keep(str(series), year))
        for series, levels in databank.history.items()
    }
    return replace(databank, history=FrozenDict((series, levels) for series, levels in kept.items() if levels))


def assert_follows(result, closed_form):
    expected = dict(closed_form.forecast(result.assumptions, result.horizon - 1979))
    for name in expected[1980]:
        found = result.growth(name)
        assert [found[year] for year in expected] == pytest.approx([one[name] for one in expected.values()], abs=1e-8)
    assert len(result.at_rest) == closed_form.at_rest()


HISTORIES = {
    "all": lambda series, year: True,
    "none": lambda series, year: False,
    "the base year alone": lambda series, year: year == 1979,
    "two years": lambda series, year: year >= 1978,
    "three years": lambda series, year: year >= 1977,
    "four years": lambda series, year: year >= 1976,
    "Norway alone": lambda series, year: series.endswith(".NO"),
    "no Norwegian price": lambda series, year: series != "PE.NO",
    "a late Norwegian price": lambda series, year: series != "PE.NO" or year >= 1978,
    "no Swedish price": lambda series, year: series != "PE.SV",
    "a late Swedish price": lambda series, year: series != "PE.SV" or year >= 1978,
    "Swedish GDP that ends early": lambda series, year: series != "R.SV" or year < 1979,
    "no home prices": lambda series, year: not series.startswith("PA."),
    "no costs": lambda series, year: not series.startswith("V."),
    "no capacity": lambda series, year: series != "KAP.NO",
}


@pytest.mark.parametrize("changes", [{}, LAGS], ids=["no lags", "lags"])
@pytest.mark.parametrize("history", HISTORIES)
def test_a_forecast_takes_from_history_what_can_be_computed(example, made_up, history, changes):
    databank = cut(made_up, HISTORIES[history])
    assert_follows(simulate(example, 1985, databank=databank, coefficients=changes), ClosedForm(databank, changes))


@pytest.mark.parametrize("seed", range(10))
def test_ragged_history_and_other_coefficients_follow_the_closed_form(example, made_up, seed):
    random = np.random.default_rng(seed)
    first = {str(one): random.integers(1976, 1981) if random.random() < 0.1 else 1974 for one in made_up.history}
    databank = cut(made_up, lambda series, year: year >= first[series])
    changes = {name: value * random.uniform(0.7, 1) for name, value in made_up.coefficients.items()} | LAGS
    assert_follows(simulate(example, 1989, databank=databank, coefficients=changes), ClosedForm(databank, changes))


@pytest.mark.parametrize("changes", [{}, LAGS])
def test_rest_shows_history_but_forecasts_as_if_there_were_none(example, made_up, changes):
    result = simulate(example, 1985, databank=made_up, coefficients=changes, start="rest")
    assert_follows(result, ClosedForm(cut(made_up, HISTORIES["none"]), changes))
    assert result.index("XEN")[1978] == pytest.approx(100 * 120.233 / 125.27)
    assert start_remark(result).en.startswith("All equations start at rest")


def test_the_built_in_databank_starts_every_equation_at_rest(example):
    result = simulate(example, 1985, coefficients=LAGS)
    assert len(result.at_rest) == 32
    assert_follows(result, ClosedForm(result.databank, LAGS))


def test_a_residual_needs_only_the_terms_whose_coefficients_are_not_zero(example, made_up):
    databank = cut(made_up, HISTORIES["no capacity"])
    assert simulate(example, 1980, databank=databank).at_rest == ("PE10",)
    assert simulate(example, 1980, databank=databank, coefficients={"ETAK": 0}).at_rest == ()


def test_the_output_names_the_equations_at_rest(example, made_up):
    databank = cut(made_up, lambda series, year: series not in ("R.SV", "V.NO"))
    assert start_remark(simulate(example, 1980, databank=databank)).en.endswith(
        "equations for PE.NO, B.SV, PE10H (Norway's stand-in in the world price block)."
    )


def test_defined_series_get_their_history_from_the_observed(example, made_up):
    result, closed_form = simulate(example, 1980, databank=made_up), ClosedForm(made_up, {})
    for year in range(1976, 1980):
        market = closed_form.markets @ closed_form.observed("B", year)
        assert result.growth("BEN")[year] == pytest.approx(100 * np.expm1(market))
        assert result.growth("WP")[year] == pytest.approx(100 * np.expm1(closed_form.prices(year)[1][NO]))
