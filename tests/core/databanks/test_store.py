import json
import unicodedata
from dataclasses import replace

import pytest

from modex.core.databanks.importing import import_databank
from modex.core.databanks.store import databank_names, load_databank, save_databank
from modex.core.errors import InputError, StorageError
from modex.core.frozen import FrozenDict
from modex.core.model.series import Series


@pytest.fixture
def stored(home):
    save_databank(replace(load_databank(), name="mine"))
    return home / "databanks" / "databank-mine.json"


def test_a_databank_comes_back_as_it_was_stored_in_any_letter_case(note):
    databank, _ = import_databank("Mine", [note / "made-up-history.csv"])
    save_databank(databank)
    assert load_databank("MINE") == databank


def test_printed_figures_are_stored_too(stored):
    assert load_databank("mine").printed == load_databank().printed


@pytest.mark.parametrize(
    "damage",
    [
        {"coefficients": {"SIGMA": 1}},
        {"trade": [[0] * 15] * 15},
        {"trade": [["x"] * 15] * 15},
        {"history": None},
        {"provenance": {"weights": {"year": "x"}}},
        {"countries": ["NO"]},
    ],
)
def test_a_databank_with_a_broken_part_is_reported_as_damaged(stored, damage):
    stored.write_text(json.dumps(json.loads(stored.read_bytes()) | damage))
    with pytest.raises(StorageError, match=r"databank-mine\.json is damaged"):
        load_databank("mine")


def test_a_newer_format_asks_for_an_upgrade(stored):
    stored.write_text(json.dumps(json.loads(stored.read_bytes()) | {"version": 99}))
    with pytest.raises(StorageError, match="Upgrade MODEX"):
        load_databank("mine")


def test_a_databank_is_read_with_the_coefficients_and_series_that_it_has():
    note = load_databank()
    history = FrozenDict({Series("OIL", "NO"): FrozenDict({1978: 1.0, 1979: 2.0})})
    coefficients = note.coefficients.without("ETAK") | {"ETAO": 0.1}
    other = replace(note, name="other", coefficients=coefficients, history=history, printed=None)
    save_databank(other)
    assert load_databank("other") == other
    assert load_databank("other").figures().columns[Series("OIL", "NO")].indices == (50, 100)


def test_a_databank_from_before_a_new_country_opens_whole_but_gives_no_weights(stored, monkeypatch):
    before = json.loads(stored.read_bytes())
    monkeypatch.setattr("modex.core.databanks.databank.CODES", (*before["countries"], "CN"))
    databank = load_databank("mine")
    assert json.loads(json.dumps(databank.to_json())) == before
    with pytest.raises(InputError, match=r"AU CH, but the model now has .* CN\. Import it again"):
        assert databank.trade.competitor_weights


def test_a_disk_that_decomposes_letters_loses_no_replaced_databank(home):
    for base_year in (1977, 1978, 1979):
        save_databank(replace(load_databank(), name="vår", base_year=base_year))
        for path in (home / "databanks").iterdir():
            path.rename(path.with_name(unicodedata.normalize("NFD", path.name)))
    assert databank_names() == ["1979", "vår", "vår.1", "vår.2"]
    assert [load_databank(name).base_year for name in ("vår.1", "vår.2", "VA\u030aR")] == [1977, 1978, 1979]
