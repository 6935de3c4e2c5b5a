"""Programs read the commands' CSV and JSON, so those stay as version 0.1.0 printed them."""

import csv
import io
import json
import runpy
from pathlib import Path

import pytest

FIGURES = Path(__file__).parent / "figures"
RECORD = runpy.run_path(str(Path(__file__).with_name("record.py")))


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def records(text, form):
    """Each row as pairs of heading and cell, in their order. The time of making cannot be the same."""
    if form == "json":
        rows = json.loads(text)
    else:
        rows = [{key: number_or_text(cell) for key, cell in row.items()} for row in csv.DictReader(io.StringIO(text))]
    return [row | {"created": ""} if "created" in row else row for row in rows]


def test_every_command_prints_the_figures_of_the_release(modex, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    RECORD["write_inputs"](tmp_path)
    for line in RECORD["SETUP"].strip().splitlines():
        assert modex(*RECORD["arguments"](line, RECORD["MADE_UP_AMECO"])).status == 0, line

    for name, line in RECORD["COMMANDS"].items():
        for form in ("csv", "json"):
            printed = records(modex(*line.split(), "--format", form).out, form)
            recorded = records((FIGURES / f"{name}.{form}").read_text("utf-8"), form)
            assert len(printed) == len(recorded) > 0, line
            for new, old in zip(printed, recorded, strict=True):
                assert list(new) == list(old), line
                assert new == pytest.approx(old, rel=1e-6, abs=1e-6), line
