"""An edition with one more variable and one more coefficient, made as a real one would be: from two records."""

import shutil
from dataclasses import replace
from math import log
from pathlib import Path

import pytest

from modex.core import load_databank, read_assumptions, simulate
from modex.core.analysis.contributions import contributions
from modex.core.analysis.differences import Differences
from modex.core.analysis.fans import fan
from modex.core.analysis.shifts import shift
from modex.core.databanks.importing import import_databank
from modex.core.databanks.store import save_databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions_writer import save_assumptions
from modex.core.forecast.own_model_file import printed_model, read_model_version
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import has_unusual_sign
from modex.core.model.editions import EDITIONS, FIRST_EDITION, CoefficientFamily
from modex.core.model.series import Series
from modex.core.model.variables import VARIABLES, Role, Variable
from modex.core.text import Label
from modex.sessions.archive.runs import load_run, parse_run, save_run

WAGE = Variable("WAGE", Label("TIMELØNN", "Hourly wage"), Role.ASSUMED, printed_table=3, is_observed=True, asked=5)
WITH_WAGE = replace(
    FIRST_EDITION,
    name="wage",
    variables=(*FIRST_EDITION.variables, WAGE),
    coefficients=(*FIRST_EDITION.coefficients, CoefficientFamily("ETAWAGE")),
    equations=FIRST_EDITION.equations + "repeq H10 H10 == ETAV*LOG(V10) + ETAWAGE*LOG(WAGE);",
)
WAGES = Series("WAGE", "NO")


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(VARIABLES, WAGE.symbol, WAGE)
    monkeypatch.setitem(EDITIONS, WITH_WAGE.name, WITH_WAGE)


def of_new_edition(databank):
    coefficients = databank.coefficients | {"ETAV": 0.0, "ETAWAGE": 0.5}
    return replace(databank, name="WAGES", edition="wage", coefficients=coefficients)


@pytest.fixture
def databank():
    return of_new_edition(load_databank())


@pytest.fixture
def assumptions(databank, note, saved):
    """Wages rise 21 % in 1980, and then stay."""
    rows = (note / "example-assumptions.csv").read_text() + "Hourly wage,NO,21,0,\n"
    return read_assumptions(saved(rows), databank=databank)


@pytest.fixture
def result(assumptions, databank):
    return simulate(assumptions, 1983, databank=databank)


def test_the_new_variable_has_the_effect_of_its_coefficient(assumptions, databank, result):
    assert result.index("PE.NO")[1983] == pytest.approx(110)  # the square root of 1.21
    assert result.growth("WAGE")[1980] == 21
    assert result.version.extra_series == result.version.extra_coefficients == ()
    in_full = simulate(assumptions, 1983, databank=databank, coefficients={"etawage": 1})
    assert in_full.index("PE.NO")[1983] == pytest.approx(121)
    assert has_unusual_sign("ETAWAGE", -0.1, WITH_WAGE)


def test_each_edition_asks_for_its_own_variables_and_coefficients(databank, note):
    with pytest.raises(InputError, match=r"missing: WAGE\.NO"):
        read_assumptions(note / "example-assumptions.csv", databank=databank)
    example = read_assumptions(note / "example-assumptions.csv")
    assert WAGES not in simulate(example, 1983).figures.columns
    with pytest.raises(InputError, match="not a coefficient"):
        simulate(example, 1983, coefficients={"ETAWAGE": 1})


def test_its_assumptions_are_saved_and_read_back(assumptions, databank, tmp_path):
    save_assumptions(tmp_path / "out.csv", assumptions)
    assert read_assumptions(tmp_path / "out.csv", databank=databank) == assumptions


def test_its_history_gives_the_base_year_residual(assumptions, note):
    databank = of_new_edition(import_databank("made-up", [note / "made-up-history.csv"])[0])
    prices = databank.history[Series("PE", "NO")]
    wages = FrozenDict({1977: 90.0, 1978: 100.0, 1979: 144.0})
    databank = replace(databank, history=databank.history | {WAGES: wages})
    unexplained = prices[1979] / prices[1978] / 1.2  # 44 % on wages explains 20 % on the price
    expected = 110 * unexplained ** databank.coefficients["RONP"]
    assert simulate(assumptions, 1980, databank=databank).index("PE.NO")[1980] == pytest.approx(expected)


def test_it_can_be_shifted_explained_and_shocked(result):
    shifted = shift(result, {WAGES: 44})
    assert shifted.index("PE.NO")[1983] == pytest.approx(110 * 1.2)
    split = contributions(Differences(result, shifted))
    price = split.series.index(Series("PE", "NO"))
    assert split.by_source[WAGES][-1, price] == pytest.approx(100 * log(1.2))
    highest = fan(result, {"WAGE": 2}, draws=4000).percentiles[Series("PE", "NO")][-1][-1]
    assert highest == pytest.approx(0.5 * 2 * 1.645, abs=0.1)


def test_two_editions_differ_in_their_equations_not_their_weights(result, note):
    differences = Differences(simulate(read_assumptions(note / "example-assumptions.csv"), 1983), result)
    assert "The equations differ: the edition 1981 and the edition wage." in [
        line.en for line in differences.in_words()
    ]
    assert set(contributions(differences).by_source) == {"equations", "coefficients"}


def test_a_printed_model_keeps_its_edition_on_another_databank(assumptions, databank, result, saved):
    model = read_model_version(saved(printed_model(databank, databank.coefficients), "own.inp"))
    assert model.edition is WITH_WAGE
    assert simulate(assumptions, 1983, model=model).figures == result.figures


def test_an_unknown_edition_is_refused_by_name(databank, saved):
    text = printed_model(databank, databank.coefficients).replace("edition: wage", "edition: later")
    with pytest.raises(InputError, match=r'own\.inp: .* no edition "later"'):
        read_model_version(saved(text, "own.inp"))


def test_the_releases_files_stay_readable_beside_it(databank, result, tmp_path, monkeypatch):
    home = shutil.copytree(Path(__file__).parents[2] / "stored" / "0.1.0" / "home", tmp_path / "release")
    monkeypatch.setenv("MODEX_HOME", str(home))
    save_databank(databank)
    save_run(parse_run("mr/wages"), result, "test")

    assert load_databank("wages").coefficients["ETAWAGE"] == 0.5
    assert load_run(parse_run("mr/wages"))[1].version.edition is WITH_WAGE
    assert load_databank("mine").edition == "1981"
    for name in ("standard", "history", "pinned", "target", "own", "outlook"):
        stored = load_run(parse_run(f"mr/{name}"))[1]
        assert stored.version.edition is FIRST_EDITION
        assert WAGES not in stored.version.assumed
        # A shift first solves the run again, and refuses it if the stored figures do not come back.
        assert shift(stored, {Series("V", "NO"): 0}).index("XEN") == stored.index("XEN")
