import re
import shutil
from pathlib import Path

import pytest

import modex.core
from modex.core import read_assumptions, simulate


def test_the_manuals_five_lines_give_the_expected_result(note, tmp_path, monkeypatch, assert_matches):
    manual = (Path(__file__).parents[2] / "docs" / "commands.md").read_text("utf-8")
    code = re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1]
    assert len([line for line in code.splitlines() if line]) == 5
    shutil.copy(note / "example-assumptions.csv", tmp_path / "assumptions.csv")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(code, names)  # noqa: S102
    assert_matches(names["result"], "expected-standard.csv")


def test_a_result_converts_to_a_long_table_with_unknowns_as_nan(note):
    table = simulate(read_assumptions(note / "example-assumptions.csv"), 1985).to_pandas()
    assert list(table.columns) == ["variable", "country", "year", "index", "growth"]
    assert len(table) == (7 * 15 + 5) * 10
    indices = table.set_index(["variable", "country", "year"])["index"]
    assert indices["V", "BL", 1981] == pytest.approx(105 * 1.06)
    assert indices.isna()["PB", "NO", 1978]


def test_remarks_on_a_file_come_as_warnings(tmp_path):
    path = tmp_path / "rates.csv"
    path.write_text("variable,country,1979,1980\n" + "".join(f"{name},*,1,2\n" for name in ("V", "R", "PA", "KAP")))
    with pytest.warns(UserWarning, match="Skipping 1979"):
        assert read_assumptions(str(path)).rates["V", "NO"] == (2,)


def test_every_public_name_is_there_and_no_other():
    assert [getattr(modex.core, name).__name__ for name in modex.core.__all__] == modex.core.__all__
    assert not hasattr(modex.core, "solve")
