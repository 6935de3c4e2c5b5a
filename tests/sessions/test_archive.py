import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.text import verbatim
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import delete, restore
from modex.sessions.archive.work import load_changes, save_changes


def restored(name):
    with Archive("MR").writing() as archive:
        return restore(archive, name)


def databank(name, base_year=1979, **coefficients):
    builtin = builtin_databank()
    return replace(
        builtin, name=name, base_year=base_year, coefficients=builtin.coefficients | coefficients, printed=None
    )


def costs(analyst, name):
    return round(analyst.result(name).growth("V.NO")[1985], 9)


def test_a_name_used_again_takes_the_new_data_set_and_the_old_is_recoverable(troll):
    troll.store_input("inn", costs=1)
    troll.type("&simuler 1 ut")
    assert "restore MR/INN" in troll.store_input("INN", costs=2)
    assert "restore MR/UT" in troll.type("&simuler 1 ut")
    assert costs(troll, "UT") == 2

    assert restored("UT")
    assert costs(troll, "UT") == 1
    restored("INN")
    troll.type("1 ny")
    assert costs(troll, "NY") == 1


def test_an_input_and_a_result_cannot_share_a_name(troll):
    troll.store_input("inn")
    assert "INN er navnet på et inputdatasett" in troll.refused("&simuler 1 inn")
    troll.type("ut")
    assert "UT er navnet på et resultat" in troll.refused("&exogen n 6 6 6 3 ut")


def test_deleted_data_sets_leave_the_list_and_can_be_restored(troll):
    troll.store_input("inn")
    troll.type("&simuler 1 ut 4", "DELETE DSET inn ut;")
    assert "ingen datasett" in troll.type("list;")
    assert not restored("UT")
    assert costs(troll, "UT") == 5
    with pytest.raises(InputError, match="no such deleted"):
        restored("UT")


def test_one_unknown_name_deletes_nothing(troll):
    troll.store_input("inn")
    assert "BORTE" in troll.refused("delete dset inn borte;")
    assert "INN" in troll.type("list;")


def test_the_archives_rates_are_the_latest_entered_and_a_stored_input_keeps_its_own(troll, start):
    troll.store_input("inn", costs=1)
    troll.type("&exogen n 5 3 2;")
    later = start("&simuler mr 1985 1 ut")
    assert later.rates("V", "NO") == [2] * 6
    assert costs(later, "UT") == 1


def test_other_initials_see_nothing_of_it(troll):
    troll.store_input("inn")
    assert "ingen datasett" in troll.type("&modex ab 1985 list;")
    assert troll.rates("V", "NO") is None
    troll.type("&modex mr 1985")
    assert troll.rates("V", "NO") == [5] * 6


@pytest.mark.parametrize(("name", "base_year"), [("ny", 1980), ("annen", 1979)])
def test_rates_are_kept_for_each_databank_and_base_year(start, name, base_year):
    start("&exogen mr 1985 n 3 3 5;", databank=databank("ny"))
    other = start("&modex mr 1985", databank=databank(name, base_year))
    assert "databanken ny med basisår 1979" in other.said()
    assert other.rates("V", "BL") is None
    other.type("&exogen j 3 3 9;")
    assert start("&modex mr 1985", databank=databank("ny")).rates("V", "BL") == [5] * 6


def test_an_input_of_another_base_year_is_refused(troll, start):
    troll.store_input("inn")
    assert "basisår 1979" in start("&simuler mr 1985 2", databank=databank("ny", 1980)).refused("inn")


def test_a_result_prints_the_same_after_its_databank_input_and_coefficients_are_replaced(start):
    first = start("&elast mr 1985 j 0.9", databank=databank("ny"))
    first.store_input("inn")
    first.type("&simuler 1 ut")
    tables = first.type("3 2")

    later = start("&modex mr 1999 delete const;", databank=databank("ny", 1990, ETAX=0.1))
    later.store_input("inn", costs=9)
    later.type("&simuler 3 2")
    assert later.type("ut") == tables


def test_a_damaged_archive_is_refused_and_left_alone(troll, start):
    path = Archive("MR").path
    path.write_bytes(b"not an archive" * 100)
    later = start("&modex")
    assert "skadet" in later.refused("mr")
    assert later.prompt == "INITIALER:"
    assert path.read_bytes() == b"not an archive" * 100


def test_an_archive_of_a_newer_version_is_refused(troll, start):
    with closing(sqlite3.connect(Archive("MR").path)) as sql:
        sql.execute("PRAGMA user_version = 999")
    assert "nyere utgave" in start("&modex").refused("mr")


def test_a_line_that_cannot_be_saved_changes_nothing_and_can_be_given_again(dialogue, tmp_path):
    path = Archive("MR").path
    aside = path.rename(tmp_path / "aside")
    path.mkdir()
    assert dialogue.dialogue.answer("3 3 5;").unsaved
    assert (dialogue.prompt, dialogue.rates("V", "BL")) == ("HVAD NU?", None)
    path.rmdir()
    aside.rename(path)
    dialogue.type("3 3 5;")
    assert dialogue.rates("V", "BL") == [5] * 6


def test_what_a_refused_answer_has_written_is_taken_back(troll):
    def delete_and_fail(turn):
        delete(turn.archive, ["INN"])
        raise InputError("No.")

    troll.store_input("inn")
    assert troll.dialogue.edit(verbatim("edit"), delete_and_fail).refusal.en == "No."
    assert "INN" in troll.type("&list")


def test_a_coefficient_of_other_equations_is_kept_but_not_used(modex, troll, start, assert_matches):
    with Archive("MR").writing() as archive:
        save_changes(archive, FrozenDict({"ETAO": 0.2}))
    later = start()
    assert "ETAO=0.2 er tatt vare på, men brukes ikke her" in later.type("&modex mr 1985")
    later.type("&example", "&simuler 1 ut 4", "&elast j 0.9")
    assert_matches(later.result("UT"), "expected-standard.csv")
    assert modex("archive", "check").status == 0
    with Archive("MR").reading() as archive:
        assert dict(load_changes(archive)) == {"SIGMA": 0.9, "ETAO": 0.2}
    later.type("&delete const;")
    with Archive("MR").reading() as archive:
        assert not load_changes(archive)
