import csv

import pytest

from modex.core.errors import InputError
from modex.core.model.countries import COUNTRIES, MENU_ORDER, country_code
from modex.core.model.series import parse_series


def test_countries_have_the_notes_numbers_names_and_menu_order(note):
    with (note / "countries.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [(one.number, one.code) for one in COUNTRIES.values()] == [(int(r["number"]), r["code"]) for r in rows]
    for row in rows:
        assert {country_code(row[key].lower()) for key in ("code", "iso2", "iso3", "name", "english")} == {row["code"]}
        assert MENU_ORDER.index(row["code"]) + 1 == int(row["menu_order"])


@pytest.mark.parametrize("spelling", ["PE.NO", "pe.Norge", "PE10", "PE"])
def test_a_series_has_several_spellings(spelling):
    assert parse_series(spelling) == ("PE", "NO")


@pytest.mark.parametrize(
    ("spelling", "message"),
    [("GDP.NO", "is not a series"), ("XEN.SV", "Norway only"), ("PE.XX", "not one of the 15 countries")],
)
def test_an_unknown_series_is_refused(spelling, message):
    with pytest.raises(InputError, match=message):
        parse_series(spelling)
