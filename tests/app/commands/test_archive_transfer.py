"""`modex archive check`, `export` and `import`."""

import json
import sqlite3
from contextlib import closing

import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.text import printable
from modex.sessions.dialogue import Dialogue

WORK = "&elast mr 1985 j 0.9\n&exogen n 5 3 5; 5 3 3; 5 3 4; 2 2; 3 inn\n&simuler 1 ut 1 ut\n&exogen n 3 3 7 8\n"


@pytest.fixture
def exported(modex, note, tmp_path):
    """An archive on the databank `mine`, with an input, a result, a replaced result and half-entered rates."""
    modex("databank", "import", note / "made-up-history.csv", "--name", "mine")
    assert modex("classic", "--strict", "--databank", "mine", input=WORK).status == 0
    assert modex("archive", "export", "mr", tmp_path / "mr.json").status == 0
    return tmp_path / "mr.json"


@pytest.fixture
def move(tmp_path, monkeypatch):
    """To another machine, whose data folder it gives."""
    return lambda: monkeypatch.setenv("MODEX_HOME", str(tmp_path / "other")) or tmp_path / "other"


def edit(path, change):
    content = json.loads(path.read_text())
    del content["sha256"]
    change(content)
    path.write_text(json.dumps(content))


def test_everything_is_the_same_on_another_machine(modex, exported, move):
    def everything():
        return [
            modex("show", "mr/ut", "--country", "all", "--format", "csv"),
            modex("archive", "list", "--format", "csv"),
            modex("archive", "list", "--removed"),
            modex("databank", "show", "mine"),
            modex("classic", "--databank", "mine", input="&resume mr 1985\n"),
        ]

    before = everything()
    assert "SIGMA=0.9" in before[-1].out
    assert "hittil 7 8" in before[-1].out
    move()
    assert modex("archive", "import", exported).status == 0
    assert everything() == before
    assert modex("archive", "check") == (0, "MR: sound. Data sets read: 3.\n", "")


def test_an_archive_with_work_in_it_is_not_overwritten(modex, exported, home):
    before = (home / "archives" / "archive-MR.sqlite").read_bytes()
    status, _, err = modex("archive", "import", exported)
    assert status == 2
    assert "--as INITIALS" in err
    assert (home / "archives" / "archive-MR.sqlite").read_bytes() == before
    assert modex("archive", "import", exported, "--as", "mr2").status == 0
    assert modex("show", "mr2/ut").out.replace("MR2/UT", "MR/UT") == modex("show", "mr/ut").out
    assert [path.name for path in (home / "databanks").iterdir()] == ["databank-mine.json"]


def test_a_dialogue_on_an_empty_archive_is_told_and_cannot_overwrite_the_import(modex, exported, move):
    move()
    with closing(Dialogue(builtin_databank())) as dialogue:
        dialogue.answer("&modex mr 1985")
        assert modex("archive", "import", exported).status == 0
        assert "has been replaced" in dialogue.answer("&exogen n").refusal.en
        dialogue.answer("&modex mr 1985")
        assert dict(dialogue.state.work.changes) == {"SIGMA": 0.9}


def test_another_databank_of_the_same_name_stays_and_the_rates_follow_their_own(modex, exported, move, note):
    move()
    modex("databank", "import", note / "made-up-history.csv", "--name", "mine", "--base-year", 1978)
    before = modex("databank", "show", "mine")
    assert "--databank mine-2" in modex("archive", "import", exported).err
    assert modex("databank", "show", "mine") == before
    assert "hittil 7 8" in modex("classic", "--databank", "mine-2", input="&resume mr 1985\n").out


def test_export_replaces_a_file_only_when_told_to_and_never_an_archive(modex, exported, home):
    exported.write_text("mine")
    assert modex("archive", "export", "mr", exported).status == 2
    assert exported.read_text() == "mine"
    assert modex("archive", "export", "mr", exported, "--force").status == 0
    assert json.loads(exported.read_text())["format"] == "modex-archive"
    assert modex("archive", "export", "mr", home / "archives" / "archive-MR.sqlite", "--force").status == 2


def test_a_faulty_file_is_refused_and_leaves_no_trace(modex, exported, move):
    sound, other = exported.read_text(), move()
    changes = [
        lambda content: content.update(initials="../../x"),
        lambda content: content["databanks"][0].update(name="../../x"),
        lambda content: content["databanks"][0].update(trade=[[1]]),
        lambda content: content["databanks"][0].update(base_year="1979"),
        lambda content: content["datasets"][0].update(name="../x"),
        lambda content: content["datasets"][0].update(name="\x1b[2J"),
        lambda content: content["datasets"][0].update(created="yesterday"),
        lambda content: content["datasets"][0]["body"]["assumptions"]["rates"].update({"V.NO": []}),
        lambda content: content["datasets"][1]["body"]["figures"]["series"]["PE.SV"].update(index=["x"]),
        lambda content: content["datasets"][1]["body"]["assumptions"]["rates"].update({"V.NO": ["n/a"]}),
        lambda content: content["datasets"][1]["body"]["coefficients"].update(SIGMA=None),
        lambda content: content["datasets"].append(content["datasets"][0]),
        lambda content: content["work"][0]["body"]["restarts"][0].update(step="nowhere"),
        lambda content: content["coefficients"].update(SIGMA=float("inf")),
        lambda content: content.update(documents={}),
        lambda content: content.update(work=7),
    ]
    texts = [sound[:5000], sound.replace("0.9", "0.8"), "", "[]", "[" * 100_000, "variable,country\n"]
    for change in changes:
        exported.write_text(sound)
        edit(exported, change)
        texts.append(exported.read_text())
    for text in texts:
        exported.write_text(text)
        status, _, err = modex("archive", "import", exported)
        assert (status, err.count("\n"), printable(err)) == (2, 1, err)
        assert "Nothing is imported" in err
        assert not other.exists()


def test_control_characters_in_a_file_do_not_reach_the_terminal(modex, exported, move):
    edit(exported, lambda content: content["datasets"][2].update(source="\x1b[2J\x9b"))
    move()
    modex("archive", "import", exported)
    for form in ("text", "csv", "json"):
        out = modex("archive", "list", "--format", form).out
        assert "[2J" in out
        assert printable(out) == out


def test_a_file_from_a_newer_version_says_so(modex, exported):
    edit(exported, lambda content: content.update(version=99))
    assert "Upgrade MODEX" in modex("archive", "import", exported, "--as", "ny").err


@pytest.mark.parametrize("change", ["kind = 'inSut'", "created = 'x'", "changes = '[]'", "source = x'00'"])
def test_a_damaged_row_in_the_list_is_reported_and_costs_only_its_own_data_set(modex, exported, home, change):
    with closing(sqlite3.connect(home / "archives" / "archive-MR.sqlite")) as sql, sql:
        sql.execute(f"UPDATE datasets SET {change} WHERE id = 1")
    assert "is damaged" in modex("archive", "list").err
    assert "left out: data set no. 1." in modex("archive", "export", "mr", exported, "--force").err


def test_check_names_the_damage_and_export_saves_the_rest(modex, exported, home, move):
    with closing(sqlite3.connect(home / "archives" / "archive-MR.sqlite")) as sql, sql:
        sql.execute("UPDATE contents SET body = replace(body, '5.0', '6.0') WHERE id = 1")
    (home / "archives" / "archive-AB.sqlite").write_text("not an archive" * 100)
    status, out, _ = modex("archive", "check")
    assert status == 1
    assert "archive-AB.sqlite cannot be read" in out
    assert "MR: damage in the data set INN.\nSave the rest with" in out

    status, _, err = modex("archive", "export", "mr", exported, "--force")
    assert status == 1
    assert "left out: the data set INN" in err
    move()
    assert modex("archive", "import", exported).status == 0
    assert modex("show", "mr/ut").status == 0
