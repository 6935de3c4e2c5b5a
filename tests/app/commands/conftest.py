import csv
import io

import pytest


@pytest.fixture
def run_example(modex, note):
    """`modex run` on the note's growth rates up to 1985, with further options."""
    return lambda *options: modex("run", note / "example-assumptions.csv", "--horizon", 1985, *options)


@pytest.fixture
def assert_csv_matches(note):
    """Checks CSV output against one of the expected files, within 1e-5."""

    def figures(text):
        return {
            (row["variable"], row["country"], row["year"], column): float(row[column])
            for row in csv.DictReader(io.StringIO(text))
            for column in ("index", "growth")
            if row[column]
        }

    def check(text, name):
        found, expected = figures(text), figures((note / name).read_text())
        assert len(expected) > 200
        assert {key: found[key] for key in expected} == pytest.approx(expected, abs=1e-5)

    return check
