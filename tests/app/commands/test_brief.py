"""`modex brief`."""

import pytest


@pytest.fixture
def runs(modex, note):
    example = note / "example-assumptions.csv"
    modex("run", example, "--horizon", 1982, "--save", "MR/OLD")
    modex("shift", "MR/OLD", "V.NO=5", "--save", "MR/NEW")


def test_a_brief_is_saved_in_the_language_asked_for(modex, runs, tmp_path):
    path = tmp_path / "notat.MD"
    words = ["--title", "Vinter", "--comment", "Dyrere", "--lang", "no"]
    finished = modex("brief", "mr/new", "--against", "mr/old", *words, "--output", path)
    assert (finished.status, finished.out) == (0, "")
    text = path.read_text("utf-8")
    assert text.startswith("# Vinter\n\nPrognosen «MR/NEW», for 1980–1982, mot den forrige, «MR/OLD»\n")
    assert "først og fremst på grunn av norske kostnader" in text
    assert "**Analytikerens kommentar:** Dyrere" in text


@pytest.mark.parametrize(
    ("run", "name", "message"),
    [("MR/NEW", "brief.csv", "End its name in .html, .xlsx, .md."), ("MR/NONE", "brief.md", "NONE")],
)
def test_a_mistake_is_named_and_nothing_is_written(modex, runs, tmp_path, run, name, message):
    finished = modex("brief", run, "--output", tmp_path / name)
    assert finished.status == 2
    assert message in finished.err
    assert not (tmp_path / name).exists()
