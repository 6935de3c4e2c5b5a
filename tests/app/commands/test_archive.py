import json

import pytest

from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import set_note


@pytest.fixture
def listed(modex, run_example):
    """Stores MR/A, MR/B and EJ/A, and gives a function that lists the runs."""
    for run in ("mr/a", "mr/b", "ej/a"):
        run_example("--save", run)

    def runs(*options):
        rows = json.loads(modex("archive", "list", "--format", "json", *options).out)
        return [f"{row['initials']}/{row['name']}" for row in rows]

    return runs


def test_without_archives_the_list_is_empty(modex):
    assert modex("archive", "list") == (0, "Stored data sets\n\nThere are no archives yet.\n", "")
    header = "initials,name,kind,created,databank,base_year,horizon,source,changes,number\n"
    assert modex("archive", "list", "--format", "csv").out == header


def test_the_list_covers_all_archives_or_one(modex, listed):
    assert listed() == ["EJ/A", "MR/A", "MR/B"]
    assert listed("mr") == ["MR/A", "MR/B"]
    assert modex("archive", "list", "mr").out.count("1985  example-assumptions.csv") == 2


def test_notes_are_listed_for_programs_only_when_asked_for(modex, listed):
    with Archive("MR").writing() as archive:
        set_note(archive, "A", "After the budget")
    assert "After the budget" in modex("archive", "list").out
    assert "After the budget" not in modex("archive", "list", "--format", "csv").out
    header, first, second = modex("archive", "list", "mr", "--notes", "--format", "csv").out.splitlines()
    assert (header[-5:], first[-17:], second[-1:]) == (",note", ",After the budget", ",")


def test_a_deleted_run_can_be_restored(modex, listed):
    before = modex("show", "mr/a")
    status, out, err = modex("archive", "delete", "mr/a", "ej/a", "MR/A")
    assert (status, out) == (0, "")
    assert "modex archive restore MR/A" in err
    assert (listed(), listed("--removed")) == (["MR/B"], ["EJ/A", "MR/A"])
    assert modex("archive", "restore", "mr/a") == (0, "", "Restored MR/A.\n")
    assert modex("show", "mr/a") == before


@pytest.mark.parametrize("unknown", ["mr/c", "xx/a", "c"])
def test_nothing_is_deleted_if_one_run_is_unknown(modex, listed, unknown):
    status, _, err = modex("archive", "delete", "ej/a", "mr/a", unknown)
    assert status == 2
    assert "Deleted" not in err
    assert listed() == ["EJ/A", "MR/A", "MR/B"]


def test_a_replaced_run_can_be_restored_by_its_number(modex, run_example):
    for sigma in (1, 2, 3):
        run_example("--save", "mr/a", "--set", f"SIGMA={sigma}")
    removed = json.loads(modex("archive", "list", "--removed", "--format", "json").out)
    assert [row["changes"] for row in removed] == ["SIGMA=1", "SIGMA=2"]
    assert modex("archive", "restore", "mr/a", "--number", removed[0]["number"]).status == 0
    assert "SIGMA=1." in modex("show", "mr/a").out


def test_a_run_that_was_never_removed_cannot_be_restored(modex, listed):
    assert modex("archive", "restore", "mr/a")[:2] == (2, "")


def test_a_damaged_archive_is_reported_and_does_not_hide_the_others(modex, listed, home):
    (home / "archives" / "archive-EJ.sqlite").write_text("not a database" * 100)
    status, _, err = modex("archive", "list")
    assert status == 1
    assert "archive-EJ.sqlite" in err
    assert listed() == ["MR/A", "MR/B"]
