"""A full disk, a read-only folder, and damage."""

import os
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from modex.core.errors import StorageError
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import list_entries
from modex.sessions.archive.waiting import listening_to_waits


@contextmanager
def read_only(folder):
    is_root = os.geteuid() == 0  # who may write anywhere
    folder.chmod(0o555)
    try:
        if is_root:
            os.seteuid(65534)
        yield
    finally:
        if is_root:
            os.seteuid(0)
        folder.chmod(0o755)


def test_a_full_disk_keeps_the_archive_and_the_answer_can_be_given_again(troll, start, monkeypatch):
    troll.store_input("inn")
    troll.type("&simuler 1")
    before, connect = Archive("MR").path.read_bytes(), sqlite3.connect

    def cramped(*arguments, **options):
        sql = connect(*arguments, **options)
        sql.execute("PRAGMA max_page_count = 1")  # SQLite then reports a full disk when the file has to grow
        return sql

    with monkeypatch.context() as patch:
        patch.setattr(sqlite3, "connect", cramped)
        reply = troll.dialogue.answer("ut 4")
    assert reply.unsaved
    assert "Frigjør plass" in reply.refusal.no
    assert Archive("MR").path.read_bytes() == before
    troll.type("ut 4")
    assert "UT" in start("&list mr 1985").said()


@pytest.mark.skipif(os.name != "posix", reason="uses POSIX permissions")
def test_a_read_only_folder_can_be_read_and_says_what_to_do_about_an_answer(start, monkeypatch):
    with TemporaryDirectory() as home:  # pytest's own folders are closed to other users
        Path(home).chmod(0o755)
        monkeypatch.setenv("MODEX_HOME", home)
        analyst = start("&modex mr 1985")
        analyst.store_input("inn")
        with read_only(Path(home) / "archives"):
            reply = analyst.dialogue.answer("&exogen n")
            with Archive("MR").reading() as archive:
                assert [entry.name for entry in list_entries(archive)] == ["INN"]
        assert reply.unsaved
        assert "skrivebeskyttet" in reply.refusal.no
        analyst.type("&exogen n")
        analyst.dialogue.close()


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content[: len(content) // 2],
        lambda content: content[:100] + bytes(len(content) - 100),
        lambda content: content[:4096] + b"\xff" * 4096 + content[8192:],
        lambda content: content.replace(b'"V.SV": [5.0]', b'"V.SV": [6.0]'),
    ],
    ids=["cut off", "zeroed", "one page", "one digit"],
)
def test_a_damaged_archive_is_not_opened_or_written_to(troll, start, damage):
    troll.store_input("inn")
    path = Archive("MR").path
    path.write_bytes(damaged := damage(path.read_bytes()))
    assert "modex archive check MR" in start("&modex").refused("mr")
    assert path.read_bytes() == damaged


@pytest.mark.parametrize("table", ["contents", "documents"])
def test_a_result_with_a_changed_digit_is_never_shown(troll, table):
    troll.store_input("inn")
    troll.type("&simuler 1 ut")
    with closing(sqlite3.connect(Archive("MR").path)) as sql, sql:
        sql.execute(f"UPDATE {table} SET body = replace(body, '100.0', '101.0')")
    with pytest.raises(StorageError, match="damaged"):
        troll.result("UT")


def test_a_commit_is_synced_so_that_it_outlasts_a_power_cut():
    with Archive("MR").writing() as archive:
        assert archive.sql.execute("PRAGMA synchronous").fetchone() == (3,)  # EXTRA
        assert archive.sql.execute("PRAGMA fullfsync").fetchone() == (1,)


@pytest.mark.parametrize("other_does", ["BEGIN EXCLUSIVE", "BEGIN IMMEDIATE", "BEGIN; SELECT * FROM work"])
def test_an_answer_waits_for_another_programs_lock_and_says_so(dialogue, monkeypatch, other_does):
    monkeypatch.setattr("modex.sessions.archive.database._SECONDS_BEFORE_NOTICE", 0)
    notices = []
    with closing(sqlite3.connect(Archive("MR").path, isolation_level=None)) as other:
        other.executescript(other_does)

        def let_go(notice):
            notices.append(notice.en)
            other.execute("ROLLBACK")

        with listening_to_waits(let_go):
            dialogue.type("3 3 5;")
    assert ["has locked the archive MR" in notice for notice in notices] == [True]
    assert dialogue.rates("V", "BL") == [5] * 6


def test_a_lock_that_lasts_leaves_the_answer_to_be_given_again(dialogue, monkeypatch):
    monkeypatch.setattr("modex.sessions.archive.database._SECONDS_TO_WAIT", 0)
    with closing(sqlite3.connect(Archive("MR").path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        reply = dialogue.dialogue.answer("3 3 5;")
    assert reply.unsaved
    assert "Another program keeps" in reply.refusal.en
    dialogue.type("3 3 5;")


def test_an_archive_that_has_vanished_is_not_replaced_by_an_empty_one(dialogue, tmp_path):
    path = Archive("MR").path
    aside = path.rename(tmp_path / "aside")
    assert "er borte" in dialogue.refused("3 3 5;")
    assert not path.exists()
    aside.rename(path)
    dialogue.type("3 3 5;")


def test_a_line_is_saved_whole_or_not_at_all_across_two_archives(troll, start):
    troll.store_input("inn")
    Archive("AB").path.write_text("not an archive" * 100)
    assert troll.dialogue.answer("delete dset inn; &modex ab").unsaved
    assert "INN" in start("&list mr 1985").said()


def test_an_archive_whose_creation_was_cut_off_is_empty(start):
    path = Archive("MR").path
    path.parent.mkdir(parents=True)
    path.touch()
    with Archive("MR").reading() as archive:
        assert list_entries(archive) == []
    assert start("&modex mr").prompt == "HORISONT:"
