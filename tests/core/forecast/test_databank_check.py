from dataclasses import replace
from math import log

import pytest

from modex.core.databanks.importing import import_databank
from modex.core.forecast import calibration
from modex.core.forecast.databank_check import check_databank, check_report
from modex.core.frozen import FrozenDict
from modex.core.model.series import parse_series
from modex.core.reports.text import report_text


@pytest.fixture
def databank(note):
    return import_databank("made-up", [note / "made-up-history.csv"])[0]


def said(check):
    return report_text(check_report(check), "en")


def test_residuals_come_largest_first_and_are_growth_less_the_systematic_part(databank):
    def change(name):
        levels = databank.history[parse_series(name)]
        return log(levels[1979] / levels[1978])

    check, coefficients = check_databank(databank), databank.coefficients
    residuals = {fit.symbol: fit.residual for fit in check.fits}
    supply = sum(coefficients[name] * change(x) for name, x in {"ETAX": "XEN", "ETAK": "KAP", "ETAV": "V.NO"}.items())
    assert residuals["PE10"] == pytest.approx(change("PE.NO") - supply)
    assert list(residuals.values()) == sorted(residuals.values(), key=abs, reverse=True)
    assert {fit.symbol: fit.simulated for fit in check.fits}["XEN"] == pytest.approx(change("XEN"))
    assert "gives back the data for 31 series" in said(check)


def test_norways_own_series_and_late_starts_are_remarks(databank):
    history = databank.history | {
        parse_series("V.SV"): FrozenDict({1979: 1.0}),
        parse_series("B.US"): FrozenDict({1978: 1.0, 1979: 2.0}),
    }
    for name in ("XEN", "KAP", "PE.NO"):
        history = history.without(parse_series(name))
    check = check_databank(replace(databank, history=history))
    assert check.passed
    assert "- History starts in 1974, but these later: B.US in 1978; V.SV in 1979." in said(check)
    assert all(fit.simulated == pytest.approx(fit.growth) for fit in check.fits)


def test_a_series_that_stops_before_the_base_year_is_a_fault(databank):
    check = check_databank(
        replace(databank, history=databank.history | {parse_series("R.SV"): FrozenDict({1978: 1.0})})
    )
    assert not check.passed
    assert "Warning: No figure for 1979: R.SV." in said(check)


def test_a_simulation_with_wrong_residuals_is_a_fault(databank, monkeypatch):
    right = calibration.residuals
    monkeypatch.setattr(calibration, "residuals", lambda *given: right(*given) | {"B3": right(*given)["B3"] + 0.001})
    check = check_databank(databank)
    assert not check.passed
    assert "does not give back the data for" in said(check)


def test_the_helper_price_is_explained(databank):
    assert "PE10H is the helper price, which stands for Norway's export price" in said(check_databank(databank))


def test_a_coefficient_that_the_equations_need_and_the_databank_lacks_is_a_fault(databank):
    check = check_databank(replace(databank, coefficients=databank.coefficients.without("ETAK")))
    assert not check.passed
    assert "ETAK" in check.faults[0].en
