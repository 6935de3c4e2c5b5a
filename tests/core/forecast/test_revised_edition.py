import math
from dataclasses import replace

import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.simulation import simulate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.editions import HELPER_COEFFICIENTS, REVISED_EDITION
from modex.core.model.series import FX, Series, series_of

NORWAYS = {"ETA0": -0.004, "ETAV": 0.3, "ETAW": 0.55, "ETAO": 0.15, "ETAX": 0.0, "ETAK": 0.0}
FOREIGN = [code for code in CODES if code != "NO"]


@pytest.fixture(scope="module")
def revised():
    coefficients = dict(NORWAYS)
    for number, code in enumerate(CODES):
        coefficients[f"A0.{code}"] = -0.001 * number
        coefficients[f"A1.{code}"] = 0.3 + 0.02 * number
        coefficients[f"A2.{code}"] = 0.65 - 0.02 * number
        coefficients[f"A3.{code}"] = 0.05
    coefficients |= {helper: NORWAYS[own] for helper, own in HELPER_COEFFICIENTS.items()}
    first = builtin_databank()
    return replace(first, name="revised", edition="revised", coefficients=first.coefficients | coefficients)


def run(databank, raised=()):
    """Nothing grows, except by 10 per cent in 1981."""
    rates = dict.fromkeys(REVISED_EDITION.assumed_series, (0.0,)) | dict.fromkeys(raised, (0.0, 10.0, 0.0))
    return simulate(Assumptions(1979, FrozenDict(rates)), 1988, databank=databank)


def test_the_oil_price_is_asked_after_capacity_and_the_trend_never(revised):
    assert REVISED_EDITION.assumed == ("V", "R", "PA", "KAP", "PO")
    assert set(run(revised).version.assumed) == set(REVISED_EDITION.assumed_series)


def test_norways_price_follows_its_drift_costs_competitors_and_oil(revised):
    result = run(revised, [Series("PO", "NO"), Series("V", "NO")])
    competitors = math.log(result.index("WP.NO")[1983] / 100)
    expected = 4 * -0.004 + 0.3 * math.log(1.1) + 0.55 * competitors + 0.15 * math.log(1.1)
    assert math.log(result.index("PE.NO")[1983] / 100) == pytest.approx(expected)


def test_a_foreign_price_follows_its_drift_competitors_and_oil(revised):
    result = run(revised, [Series("PO", "NO")])
    code = CODES[5]
    competitors = math.log(result.index(f"WP.{code}")[1983] / 100)
    expected = 4 * -0.005 + 0.55 * competitors + 0.05 * math.log(1.1)
    assert math.log(result.index(f"PE.{code}")[1983] / 100) == pytest.approx(expected)


def test_ten_per_cent_on_every_price_raises_export_prices_alike_and_moves_no_volume(revised):
    reference = run(revised)
    dearer = run(revised, series_of("V", "PA", "PO"))
    for series in series_of("PE"):
        assert dearer.index(str(series))[1988] == pytest.approx(1.1 * reference.index(str(series))[1988])
    for series in series_of("XEN", "B"):
        assert dearer.index(str(series))[1988] == pytest.approx(reference.index(str(series))[1988])


def test_a_weaker_krone_is_dearer_oil_and_higher_costs_and_prices_abroad(revised):
    abroad = [Series(variable, code) for variable in ("V", "PA") for code in FOREIGN]
    by_hand = run(revised, [Series("PO", "NO"), *abroad])
    weaker = run(revised, [FX])
    for series in weaker.version.solved:
        assert weaker.index(str(series)) == pytest.approx(by_hand.index(str(series))), series
