import json
from datetime import date

import pytest
from made_up_sources import (
    accounts_figures,
    accounts_reply,
    ameco_texts,
    ameco_zip,
    forecasts_figures,
    forecasts_reply,
    levels,
)

from modex.core.databanks.importing import import_databank
from modex.core.databanks.provenance import Good
from modex.core.databanks.store import load_databank
from modex.core.databanks.today import make_revised_databank, read_sources
from modex.core.errors import InputError
from modex.core.forecast.outlook import outlook_assumptions
from modex.core.model.series import Series


def test_norways_series_are_volumes_and_deflators_of_the_national_accounts(today):
    figures = accounts_figures()
    assert (today.base_year, today.edition, today.provenance.good) == (2025, "revised", Good.TRADITIONAL)
    for name, code in {"XEN": "eks.nrtradvare", "B": "imp.nrtradvare", "R": "bnpb.nr23_9fn"}.items():
        assert dict(today.history[Series(name, "NO")]) == figures[code, "Faste"]
    deflators = {"PE": "eks.nrtradvare", "PO": "eks.puboljegs", "V": "bnpb.nr23_9fn", "PA": "bnpb.nr23_9fn"}
    for name, code in deflators.items():
        deflator = 100 * figures[code, "Priser"][2001] / figures[code, "Faste"][2001]
        assert today.history[Series(name, "NO")][2001] == pytest.approx(deflator)


@pytest.fixture
def build(tmp_path):
    """From the made-up sources, of which a test may replace some, or leave them out with None."""

    def from_files(own="", base_year=None, **changes):
        usual = {
            "ameco": ameco_zip(),
            "accounts": accounts_reply(),
            "forecasts": forecasts_reply(),
            "own": own.encode(),
        }
        paths = []
        for name, content in (usual | changes).items():
            if content:
                paths.append(tmp_path / name)
                paths[-1].write_bytes(json.dumps(content).encode() if isinstance(content, dict) else content)
        return make_revised_databank(read_sources(paths), base_year=base_year)

    return from_files


def growth(by_year, *years):
    return pytest.approx([100 * (by_year[year] / by_year[year - 1] - 1) for year in years], abs=1e-4)


def outlook(databank, variable):
    return list(outlook_assumptions(databank).rates[Series(variable, "NO")])


def test_the_partners_costs_are_their_gdp_deflators_in_kroner(today):
    in_kroner = levels("deflator", "SWE")[2010] * levels("per euro")[2010] / levels("per euro", "SWE")[2010]
    assert today.history[Series("V", "SV")][2010] == pytest.approx(in_kroner)


def test_the_weights_are_those_of_2019_with_sweden_as_norways_largest_market(today):
    shares = today.trade.export_shares["NO"]
    assert max(shares, key=shares.get) == "SV"
    assert shares["SV"] == pytest.approx(4_749_472 / 28_227_726, abs=1e-6)


def test_after_the_national_accounts_each_series_grows_as_its_forecast(today):
    forecasts = forecasts_figures()
    costs = outlook(today, "V")
    assert outlook(today, "R") == pytest.approx([forecasts["BNPFastland"][year] for year in range(2026, 2030)])
    assert costs == outlook(today, "PA") == growth(levels("labour costs"), 2026, 2027, 2028)
    assert outlook(today, "PO")[:4] == growth(forecasts["OljePrisKr"], 2026, 2027, 2028, 2029)
    assert outlook(today, "PO")[4:] == costs[-1:]


def test_without_the_forecasts_gdp_follows_ameco_and_the_oil_price_follows_costs(build):
    databank = build(forecasts=None)
    assert outlook(databank, "R") == growth(levels("gdp"), 2026, 2027, 2028)
    assert outlook(databank, "PO") == outlook(databank, "V")


def test_outcomes_after_an_old_amecos_base_year_are_the_outlook_and_the_yardstick(build):
    databank = build(ameco=ameco_zip(2024, date(2022, 11, 11)))
    figures = accounts_figures()
    official = databank.provenance.official_growth(Series("XEN", "NO"))
    assert (databank.base_year, databank.outlook_span, official.last_outcome) == (2021, "2022-2024", 2025)
    assert outlook(databank, "R")[:4] == growth(figures["bnpb.nr23_9fn", "Faste"], 2022, 2023, 2024, 2025)
    assert [official.by_year[2025]] == growth(figures["eks.nrtradvare", "Faste"], 2025)
    assert official.by_year[2026] == forecasts_figures()["EkspTradVarer"][2026]
    assert Series("XEN", "NO") not in databank.outlook


def test_old_national_accounts_hold_the_base_year_back(build):
    databank = build(accounts=accounts_reply(2022))
    assert databank.base_year == 2022
    assert "the last outcome is 2022 in StatBank 09189" in databank.caveats[0].en


@pytest.mark.parametrize(
    ("last_column", "packed", "base_year", "season"),
    [
        (2026, date(2025, 5, 19), 2024, "spring"),
        (2027, date(2025, 11, 17), 2024, "autumn"),
        (2027, date(2026, 2, 1), 2024, "autumn"),
        (2026, date(2025, 12, 1), 2023, None),
        (2026, date(1980, 1, 1), 2023, None),
    ],
)
def test_the_dates_in_the_zip_tell_a_spring_edition(build, tmp_path, last_column, packed, base_year, season):
    databank = build(ameco=ameco_zip(last_column, packed))
    imported, remarks = import_databank("ameco", [tmp_path / "ameco"])
    assert (databank.base_year, databank.provenance.sources[0].season) == (base_year, season)
    assert imported.base_year == base_year
    assert any("add --base-year 2024" in remark.en for remark in remarks) == (season is None)


def test_an_own_series_holds_in_its_years_and_grows_as_the_published_one_outside_them(build):
    databank = build(own="variable,country,2023,2024,2025\nXEN,NO,50,55,66\nKAP,NO,1,2,3\nR,SV,10,11,..\n")
    exports = databank.history[Series("XEN", "NO")]
    swedish_gdp = databank.history[Series("R", "SV")]
    assert [exports[2023], exports[2024], exports[2025]] == pytest.approx([50, 55, 66])
    assert [100 * (exports[2023] / exports[2022] - 1)] == growth(accounts_figures()["eks.nrtradvare", "Faste"], 2023)
    assert swedish_gdp[2024] / swedish_gdp[2023] == pytest.approx(1.1)
    assert [100 * (swedish_gdp[2025] / swedish_gdp[2024] - 1)] == growth(levels("gdp", "SWE"), 2025)
    assert list(databank.history[Series("KAP", "NO")]) == [2023, 2024, 2025]
    assert databank.provenance.good is Good.USERS_OWN
    assert any("XEN.NO 1986-2023" in note.en for note in databank.notes)


def without(file, row=""):
    texts = ameco_texts()
    lines = texts.pop(file).splitlines(keepends=True)
    if row:
        texts[file] = "".join(line for line in lines if not line.startswith(row))
    return ameco_zip(texts=texts)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (lambda: {"ameco": without("AMECO7.TXT")}, "Include AMECO7.TXT"),
        (lambda: {"ameco": without("AMECO6.TXT")}, "Include AMECO6.TXT"),
        (lambda: {"ameco": without("AMECO6.TXT", "SWE.1.1.0.0.OVGD")}, "no figure for R.SV in 2025"),
        (lambda: {"base_year": 2026}, "1985-2025, not 2026"),
        (lambda: {"own": "variable,country,2025\nXEN,NO,5\n"}, "at least two years"),
    ],
)
def test_what_is_lacking_is_named(build, changes, cause):
    with pytest.raises(InputError, match=cause):
        build(**changes())


def test_all_that_an_update_records_is_stored(today):
    assert load_databank("today") == today
    assert today.provenance.track_record.errors_of(Series("PE", "NO"), ahead=3)
