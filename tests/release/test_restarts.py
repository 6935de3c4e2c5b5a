"""Work that version 0.1.0 left unfinished, at every prompt. `record_restarts.py` made the expected values with it."""

import json
import runpy
import shutil
import sqlite3
from contextlib import closing
from dataclasses import fields
from pathlib import Path
from typing import get_args

import pytest

from modex.sessions.macros.troll import MACROS
from modex.sessions.places import RESTARTABLE

HERE = Path(__file__).parent
RECORDER = runpy.run_path(str(HERE / "record_restarts.py"))
CUTS = [json.loads(line) for line in (HERE / "restarts" / "cuts.jsonl").read_text("utf-8").splitlines()]
RESUME = f"{RECORDER['OPENING']}\n&resume\n"


@pytest.fixture
def archive(home):
    (home / "archives").mkdir(parents=True)
    return Path(shutil.copy(HERE / "restarts" / RECORDER["ARCHIVE"], home / "archives"))


def put_back(cut, archive):
    with closing(sqlite3.connect(archive)) as sql, sql:
        sql.execute("UPDATE work SET body = ?", (cut["work"],))
        sql.executemany("INSERT INTO coefficients VALUES (?, ?)", cut["coefficients"])


def cut_after(ending):
    return next(cut for cut in CUTS if " ".join(cut["before"].split()).endswith(ending))


def format_of(archive):
    with closing(sqlite3.connect(archive)) as sql:
        return sql.execute("PRAGMA user_version").fetchone()[0]


def test_the_cuts_are_at_every_prompt_of_the_release():
    points = [json.loads(cut["work"])["restarts"][-1] for cut in CUTS]
    steps = {(point["macro"], point["step"]) for point in points}
    assert len(steps) == 15 + 19 + 6 + 7  # EXOGEN, ELAST, SIMULER and SKIFT


@pytest.mark.parametrize("macro", RESTARTABLE)
def test_a_restart_point_can_be_at_each_prompt_of_its_macro_and_no_other(macro):
    step = next(field for field in fields(RESTARTABLE[macro]) if field.name == "step")
    assert set(get_args(step.type)) == set(MACROS[macro].steps)


@pytest.mark.parametrize("cut", CUTS, ids=range(len(CUTS)))
def test_it_resumes_at_the_same_prompt_and_carries_on_to_the_same_figures(modex, archive, cut):
    put_back(cut, archive)
    *_, where, prompt = modex("classic", "--strict", input=RESUME).out.splitlines()
    assert prompt.strip() == cut["prompt"]
    if "R.CA=1" not in cut["where"]:  # the release spelt out R.all, as the next test shows
        assert sorted(where.rstrip(".").split(", ")) == sorted(cut["where"].rstrip(".").split(", "))

    status, out, err = modex("classic", "--strict", input=RESUME + cut["after"])
    assert status == 0, err
    assert RECORDER["table_rows"](out) == cut["table_rows"]
    assert RECORDER["summary"](modex("show", "mr/ut", "--format", "csv").out) == pytest.approx(cut["figures"], rel=1e-9)


def test_a_shift_of_all_countries_is_taken_up_as_one(modex, archive):
    put_back(cut_after("r.sv 3"), archive)
    assert "V.NO=10 R.all=1 R.SV=3, REF" in modex("classic", input=RESUME).out


def test_reading_an_old_archive_does_not_write_to_it(modex, archive, tmp_path):
    put_back(cut_after("7 6"), archive)
    before = archive.read_bytes()
    for command in ["show mr/ref", "archive list", "archive check", "compare mr/ref mr/first"]:
        assert modex(*command.split()).status == 0
    assert modex("archive", "export", "mr", tmp_path / "mr.json").status == 0
    assert archive.read_bytes() == before


@pytest.mark.parametrize("change", ["dialogue", "command"])
def test_the_release_is_shut_out_once_something_new_is_stored_and_no_sooner(modex, archive, change):
    assert modex("classic", "--strict", input=f"{RECORDER['OPENING']}\n&list").status == 0
    assert format_of(archive) == 1
    if change == "dialogue":
        modex("classic", input=f"{RECORDER['OPENING']}\n&exogen")
    else:
        modex("shift", "mr/ref", "V.NO=1", "--save", "mr/new")
    assert format_of(archive) > 1  # which the release refuses


def test_an_old_export_resumes_with_its_half_typed_rates(modex, archive, tmp_path):
    path = tmp_path / "mr.json"
    work = [{"databank": "1979", "base_year": 1979, "body": json.loads(cut_after("7 6")["work"])}]
    content = {"format": "modex-archive", "version": 1, "initials": "OLD", "work": work}
    path.write_text(json.dumps(content | {"coefficients": {}, "datasets": [], "documents": {}, "databanks": []}))
    assert modex("archive", "import", path).status == 0
    assert "1980: 7, 1981: 6, 1982: 5" in modex("classic", input="&modex old 1982\n&resume\n5").out
