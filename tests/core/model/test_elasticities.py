import pytest

from modex.core import load_databank
from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.model.elasticities import Supply, copied_supply, supply_coefficients, supply_elasticities

TRADE, PUBLISHED = load_databank().trade, load_databank().coefficients


@pytest.mark.parametrize(
    ("country", "sigma", "printed"), [("GE", 0.95, (0.728268, -0.423295)), ("SV", 1.3522, (0.139969, -0.252861))]
)
def test_elasticities_are_as_the_note_prints_them(country, sigma, printed):
    assert supply_elasticities(PUBLISHED | {"SIGMA": sigma}, TRADE, country) == pytest.approx(printed, abs=2e-4)


def test_the_printed_elasticities_give_the_published_coefficients():
    found = supply_coefficients(Supply(0.728268, -0.423295), 0.95, TRADE, "GE")
    assert found == pytest.approx({"A1.GE": 0.307, "A2.GE": 0.689}, abs=2e-4)


@pytest.mark.parametrize("country", CODES)
def test_elasticities_come_back_as_they_were_given(country):
    changed = PUBLISHED | supply_coefficients(Supply(1.4, -1.5), 1.3522, TRADE, country)
    assert supply_elasticities(changed, TRADE, country) == pytest.approx((1.4, -1.5))


def test_copying_a_country_copies_its_elasticities_not_its_coefficients():
    copied = PUBLISHED | copied_supply(PUBLISHED, TRADE, "SV", "GE")
    assert supply_elasticities(copied, TRADE, "GE") == pytest.approx((0.139969, -0.252861), abs=2e-4)
    assert copied["A2.GE"] != pytest.approx(PUBLISHED["A2.SV"], abs=0.01)


def test_perfectly_elastic_supply_has_no_elasticities():
    assert supply_elasticities(PUBLISHED | {"A2.GE": 0.0}, TRADE, "GE") is None


def test_supply_parallel_to_demand_is_refused():
    with pytest.raises(InputError, match="parallel to demand"):
        supply_coefficients(Supply(2 * TRADE.price_effects["GE"]["GE"], -1), 2, TRADE, "GE")
