import os
import subprocess
import sys

import pytest
from openpyxl import load_workbook

STARTS = {"xlsx": b"PK", "html": b"<!DOCTYPE html>", "png": b"\x89PNG", "svg": b"<?xml"}


def test_a_report_has_the_same_bytes_in_another_process_and_time_zone(run_example, modex, tmp_path):
    run_example("--save", "mr/jan")
    script = (
        "import sys; from modex.app.commands.show import command\n"
        "for ending in sys.argv[1:]:\n"
        "    command.main(['mr/jan', '--country', 'SV', '--output', 'there.' + ending], standalone_mode=False)\n"
        "    print('matplotlib' in sys.modules)"
    )
    (tmp_path / "matplotlibrc").write_text("font.size: 30\naxes.facecolor: red\n")
    done = subprocess.run(
        [sys.executable, "-c", script, *STARTS], cwd=tmp_path, env=os.environ | {"TZ": "JST-9"}, capture_output=True
    )
    assert done.stdout.split() == [b"False", b"True", b"True", b"True"], done.stderr
    for ending, start in STARTS.items():
        here = tmp_path / f"here.{ending.upper()}"
        assert modex("show", "mr/jan", "--country", "SV", "--output", here) == (0, "", "")
        assert here.read_bytes().startswith(start)
        assert here.read_bytes() == (tmp_path / f"there.{ending}").read_bytes()


def test_run_reads_back_the_workbook_that_it_wrote(run_example, modex, assert_csv_matches, tmp_path):
    book = tmp_path / "jan.xlsx"
    run_example("--output", book, "--lang", "no")
    assert load_workbook(book).sheetnames == [
        "Vekst",
        "Indekser",
        "Merknader",
        "Forutsetninger",
        "Koeffisienter",
        "Koeffisienter etter land",
    ]
    again = modex("run", book, "--horizon", 1985, "--format", "csv", "--country", "all")
    assert_csv_matches(again.out, "expected-standard.csv")


@pytest.mark.parametrize(
    ("command", "words"), [("demo", "MR/JAN10"), ("databank list", "Fingerprint"), ("databank show 1979", "<svg")]
)
def test_other_commands_write_pages(modex, tmp_path, command, words):
    assert modex(*command.split(), "--output", tmp_path / "a.html").status == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert words in page
    assert "<table" in page


@pytest.mark.parametrize("name", ["list.png", "list.svg"])
def test_figures_without_charts_refuse_a_picture_and_leave_the_old_file(modex, tmp_path, name):
    (tmp_path / name).write_text("old")
    status, _, err = modex("databank", "list", "--output", tmp_path / name)
    assert status == 2
    assert "no charts" in err
    assert ".html" in err
    assert (tmp_path / name).read_text() == "old"


def test_text_has_a_table_for_the_krone(modex, note, tmp_path):
    (tmp_path / "fx.csv").write_text((note / "example-assumptions.csv").read_text() + "FX,NO,10,0\n")
    last_table = modex("run", tmp_path / "fx.csv", "--horizon", 1981).out.partition("VALUTAENHET")[2]
    assert "1980  110.0  10.00 *" in last_table
