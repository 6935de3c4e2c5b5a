from datetime import date
from functools import partial

import pytest

from modex.core.text import verbatim
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import load_result
from modex.sessions.keeping import proposed_name, solve_and_keep


def keep(analyst, name, note=""):
    return analyst.dialogue.edit(verbatim("keep"), partial(solve_and_keep, name=name, note=note))


def test_the_proposed_name_is_the_day_and_never_one_in_use():
    assert proposed_name(date(2026, 12, 21), [], "no") == "DES21"
    assert proposed_name(date(2026, 5, 3), ["MAY3", "MAY3-2"], "both") == "MAY3-3"


def test_the_current_rates_are_kept_and_not_the_stored_input(start):
    analyst = start("&modex mr 1985", "&example", "&exogen n 3 3 9;")
    keep(analyst, "mine")
    with Archive("MR").reading() as archive:
        entry, result = load_result(archive, "MINE")
    assert result.growth("V.BL")[1983] == pytest.approx(9)
    assert entry.source == ""


def test_a_note_is_listed_and_moves_with_the_archive(start, modex, tmp_path):
    analyst = start("&modex mr 1985", "&example")
    assert "at most 500" in keep(analyst, "long", "x" * 501).refusal.en
    keep(analyst, "mine", " Høy\tlønn ")
    modex("archive", "export", "mr", tmp_path / "mr.json")
    modex("archive", "import", tmp_path / "mr.json", "--as", "xy")
    text = modex("archive", "list", "xy")[1]
    assert "Høy lønn" in text
    assert "LONG" not in text
    assert modex("archive", "list", "xy", "--format", "csv", "--notes")[1].endswith(",Høy lønn\n")
