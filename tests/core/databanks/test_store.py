import json
from dataclasses import replace

import pytest

from modex.core.databanks.importing import import_databank
from modex.core.databanks.store import load_databank, save_databank
from modex.core.errors import StorageError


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
    [{"coefficients": {"SIGMA": 1}}, {"trade": [[0] * 15] * 15}, {"trade": [["x"] * 15] * 15}, {"history": None}],
)
def test_a_databank_with_a_broken_part_is_reported_as_damaged(stored, damage):
    stored.write_text(json.dumps(json.loads(stored.read_bytes()) | damage))
    with pytest.raises(StorageError, match=r"databank-mine\.json is damaged"):
        load_databank("mine")


def test_a_newer_format_asks_for_an_upgrade(stored):
    stored.write_text(json.dumps(json.loads(stored.read_bytes()) | {"version": 99}))
    with pytest.raises(StorageError, match="Upgrade MODEX"):
        load_databank("mine")
