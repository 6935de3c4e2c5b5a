"""What version 0.1.0 stored says the same after its migration. `record_databanks.py` made the files."""

import csv
import io
import json
import runpy
import zipfile
from datetime import date
from pathlib import Path

import pytest

from modex.core.databanks.databank import Databank
from modex.core.databanks.provenance import FreeNote, LackingCode, Publisher, StandIn, WeightsOrigin
from modex.core.databanks.store import databank_names, load_databank, save_databank
from modex.core.errors import StorageError
from modex.core.frozen import FrozenDict
from modex.core.model.series import Series
from modex.core.text import Bilingual

RECORD = runpy.run_path(str(Path(__file__).with_name("record_databanks.py")))
NAMES = list(RECORD["COMMANDS"])

with zipfile.ZipFile(Path(__file__).with_name("databanks-0.1.0.zip")) as archive:
    FILES = {name: archive.read(name).decode() for name in archive.namelist()}


def stored(name):
    return json.loads(FILES[f"databank-{name}.json"])


def migrated(name):
    return Databank.from_json(stored(name))


@pytest.fixture
def old_home(home):
    (home / "databanks").mkdir(parents=True)
    for name in NAMES:
        (home / "databanks" / f"databank-{name}.json").write_text(FILES[f"databank-{name}.json"], "utf-8")
    return home


def test_every_fingerprint_is_the_one_that_the_release_printed(old_home):
    printed = {row["name"]: row["fingerprint"] for row in csv.DictReader(io.StringIO(FILES["list.csv"]))}
    assert {name: load_databank(name).fingerprint for name in databank_names()} == printed


@pytest.mark.parametrize("name", NAMES)
def test_every_sentence_becomes_fields_and_the_databank_equals_itself_saved_and_loaded(name):
    databank = migrated(name)
    assert databank.provenance.free_notes == ()
    save_databank(databank)
    assert load_databank(name) == databank


@pytest.mark.parametrize("name", ["own", "two-files", "trade", "ameco", "layers", "editions", "lacking"])
def test_importing_the_same_files_again_finds_the_old_databank_unchanged(modex, old_home, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    RECORD["write_inputs"](tmp_path)
    assert modex(*RECORD["COMMANDS"][name], name).status == 0
    assert f"{name}.1" not in databank_names()


@pytest.mark.parametrize("name", ["free", "restricted"])
def test_an_old_estimation_has_the_record_that_a_new_one_gets_but_for_standard_errors(modex, old_home, name):
    assert modex(*RECORD["COMMANDS"][name], "again").status == 0
    record = load_databank("again").provenance.estimation
    assert migrated(name).provenance.estimation == record._replace(std_errors=FrozenDict())
    assert record.wrong_signs if name == "free" else record.held


def test_the_fields_hold_what_the_commands_were_given():
    assert migrated("trade").provenance.weights == WeightsOrigin(Publisher.USER, "flows.csv", 1975)
    assert [source.files for source in migrated("two-files").provenance.sources] == [
        ("history.csv",),
        ("exports, new.csv",),
    ]
    assert migrated("lacking").provenance.sources[0].lacking_codes == (LackingCode("V", "3.1.0.0.PLCD", "AMECO7.TXT"),)
    assert migrated("editions").provenance.sources[0].last_years == (2023, 2024)
    (ameco,) = migrated("download").provenance.sources
    assert StandIn(Series("B", "GE"), 2014, 2016, "D_W.1.1.0.0.OMGN") in ameco.stand_ins
    assert isinstance(ameco.download.date, date)
    said = f"Downloaded on {ameco.download.date} from {ameco.download.address}."
    assert said == stored("download")["notes"][0]["en"]


def test_a_sentence_that_is_not_recognised_is_kept_and_a_caveat_stays_one():
    old = stored("own")
    old["notes"].append({"no": "Rettet for streik.", "en": "Corrected for a strike."})
    old["caveats"].append({"no": "Foreløpige tall.", "en": "Provisional figures."})
    databank = Databank.from_json(json.loads(json.dumps(Databank.from_json(old).to_json())))
    strike = Bilingual("Rettet for streik.", "Corrected for a strike.")
    provisional = Bilingual("Foreløpige tall.", "Provisional figures.")
    assert databank.provenance.free_notes == (FreeNote(strike), FreeNote(provisional, is_caveat=True))
    assert {strike, provisional} <= set(databank.notes)
    assert {strike, provisional} & set(databank.caveats) == {provisional}


def test_an_old_databank_keeps_the_warning_on_its_1981_coefficients(modex, old_home):
    assert (
        "Warning: The 1981 coefficients may not suit 2021" in modex("run", "--databank", "ameco", "--horizon", 2024).out
    )


def test_an_old_databank_that_has_lost_a_coefficient_is_damaged(old_home):
    old = stored("own")
    del old["coefficients"]["SIGMA"]
    (old_home / "databanks" / "databank-own.json").write_text(json.dumps(old))
    with pytest.raises(StorageError, match="is damaged"):
        load_databank("own")
