import csv
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Every test has a data folder of its own."""
    folder = tmp_path / "home"
    monkeypatch.setenv("MODEX_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def note():
    """The folder with the 1981 note's figures, and results from a separate closed-form solution."""
    return Path(__file__).parent / "note"


@pytest.fixture(scope="session")
def assert_matches(note):
    """Checks a result against one of the expected files, within 1e-5."""

    def check(result, name):
        with (note / name).open() as file:
            rows = list(csv.DictReader(file))
        assert len(rows) > 100
        for row in rows:
            series, year = f"{row['variable']}.{row['country']}", int(row["year"])
            assert result.index(series)[year] == pytest.approx(float(row["index"]), abs=1e-5), (series, year)
            assert result.growth(series)[year] == pytest.approx(float(row["growth"]), abs=1e-5), (series, year)

    return check
