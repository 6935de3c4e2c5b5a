"""What holds for every kind of table, seen through the history reader."""

import csv
import io
import subprocess
import sys
from contextlib import nullcontext, suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from modex.core.databanks.history_file import read_history_file as read
from modex.core.errors import InputError
from modex.core.files.progress import watching_reads

CLEAN = "variable,country,1978,1979\nPE,AU,98.5,1234.5\nB,NO,7,8\n"
NORWEGIAN = "Variabel;Land;1978;1979\r\nPE;Østerrike;98,5;1\u00a0234,5\r\nB;Norge;7;8\r\n"
LEVELS = {("PE", "AU"): {1978: 98.5, 1979: 1234.5}, ("B", "NO"): {1978: 7, 1979: 8}}

seeded = settings(
    derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.function_scoped_fixture]
)

SAME_TABLE = {
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "declared separator": "sep=|\r\n" + CLEAN.replace(",", "|"),
    "quoted decimal commas": 'variable,country,1978,1979\nPE,AU,"98,5","1.234,5"\nB,NO,7,8',
    "titles": "Historie, 1978; per land\n\nvariable, country and level\n" + CLEAN,
    "empty rows and columns": ";;;\n;variable;;country;1978;;1979;\n;;;\n;PE;;AU;98,5;;1234,5;\n;B;;NO;7;;8",
    "index column": ",variable,country,1978.0,1979.0\n0,PE,AU,98.5,1234.5\n1,B,NO,7,8\n2,,,,\n",
    "case and spaces": " VARIABLE , Country ,1978 , 1979\n pe , austria , 98.5,\u200b1234.5\nb,nor ,7,8",
    "years from R": CLEAN.replace("197", "X197"),
    "years backwards": "variable,country,1979*,1978\nPE,AU,1234.5,98.5\nB,NO,8,7\n",
    "variables by name": CLEAN.replace("PE,", "Eksportpris,").replace("B,", "Import volume,"),
    "notes": CLEAN + "# til SV, DA\n\nKilde: SSB, OECD, 2023\n",
    "joined with itself": CLEAN + "\ufeff" + CLEAN + "\x1a",
    "closing separators": "variable,country,1978,1979\nPE,AU,98.5,1234.5,\nB,NO,7,8,\n",
    "long": "År;Land;Variabel;Verdi\n1979;AU;PE;1234,5\n1978,0;AU;PE;98,5\n1978;NO;B;7\n1979;NO;B;8\n",
}


@pytest.mark.parametrize("form", SAME_TABLE)
def test_the_ways_to_save_a_table_give_the_same_figures(form, saved):
    assert read(saved(SAME_TABLE[form])) == (LEVELS, [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_norwegian_letters_are_read_in_every_encoding(encoding, saved):
    assert read(saved(NORWEGIAN.encode(encoding))) == (LEVELS, [])


def test_a_column_of_comments_is_left_out_with_a_remark(saved):
    levels, remarks = read(saved("variable,country,1979,Kommentar\nB,NO,8,anslag\n"))
    assert levels == {("B", "NO"): {1979: 8}}
    assert [remark.en for remark in remarks] == ['in.csv: Columns that are not read: "Kommentar".']


def test_a_variable_written_once_holds_for_the_rows_below(saved):
    levels, remarks = read(saved("variable,country,1979\nB,NO,8\n,SV,9\n"))
    assert levels["B", "SV"] == {1979: 9}
    assert remarks[0].en.startswith("in.csv, line 3: A row without a variable")


def test_a_mark_that_is_taken_for_thousands_is_pointed_out(saved):
    levels, remarks = read(saved("variable;country;1978;1979\nB;NO;998,5;1.034\n"))
    assert levels["B", "NO"][1979] == 1034
    assert remarks[0].en.startswith('in.csv, line 2: "1.034" is read as 1034')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "in.csv: There is no table here. Expected the header variable,country"),
        ("PE,NO,5\n", 'in.csv: Found no header; the first thing written is "PE,NO,5". Expected'),
        ("variable,country,1979\n", "in.csv, line 1: There are no rows"),
        (CLEAN + "B,Sverge,1,2", 'line 4: "Sverge" is not one of the 15 countries. Did you mean Sweden (SV)?'),
        ("sep=,\n" + CLEAN + "B,,1,2", "line 5: The country is missing."),
        (CLEAN + "B,Norge,7,9", 'line 4: B.NO is "9" in 1979, but "8" in line 3.'),
        (CLEAN + "B,SV,1,5,2", 'line 4: The row is longer than the header: "2" has no column. Where commas'),
        ("variable,country,1978,1979\nB,NO,7,8\nB,SV,2,5,\n", 'line 3: The row is longer than the header, so "2,5"'),
        ("variable,country,1978,,1979\nB,NO,7,8,9", 'line 2: "8" stands in a column without a heading.'),
        ("variable,country,1978,197g\nB,NO,7,8", 'line 1: "197g" is not a year.'),
        ("variable,country,1978,1978\nB,NO,7,8", "line 1: Two columns are for 1978."),
        ("variable,country,1977,1979\nB,NO,7,8", "line 1: The years jump from 1977 to 1979."),
        ("variable,country,land,1979\nB,NO,SV,8", 'line 1: Two columns are headed "country", "land".'),
        ("variable,country,year,level\nB,NO,1979,8", 'line 1: The header lacks the column "value".'),
        (CLEAN + "#REF!,SV,1,2", 'line 4: "#REF!" is not a variable'),
        (CLEAN + "KAP,SV,1,2", 'line 4: KAP exists for Norway only, not for "SV".'),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "in.csv: The file is damaged, or is neither text nor a workbook."),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "in.csv: This is an old .xls file"),
    ],
)
def test_a_wrong_file_is_refused_with_its_line_and_one_cause(text, message, saved, refusal):
    refused = refusal(read, saved(text))
    assert message in refused
    assert "\n" not in refused


def test_all_faults_come_at_once_in_the_order_of_the_lines(saved, refusal):
    lines = refusal(read, saved("variable,country,1979\nB,NO,x\nB,Danmarc,1\nB,SV,0\n")).splitlines()
    assert [line.partition(":")[0] for line in lines] == ["in.csv, line 2", "in.csv, line 3", "in.csv, line 4"]


@pytest.mark.parametrize(("faults", "is_cut"), [(10, False), (11, True)])
def test_at_most_ten_faults_are_shown(faults, is_cut, saved, refusal):
    message = refusal(read, saved(CLEAN + "Atlantis,NO,1,2\n" * faults))
    assert message.count("Atlantis") == 10
    assert message.endswith("There are more faults than these ten.") == is_cut


def test_control_characters_do_not_reach_the_message(saved, refusal):
    assert "\x1b" not in refusal(read, saved(CLEAN + "B,\x1b[2J,1,2\nB,SV,\x1b[2J,2"))
    assert "\x1b" not in refusal(read, Path("\x1b[2J.csv"))


def test_a_missing_file_and_a_folder_are_named(tmp_path, refusal):
    assert "absent.csv: There is no such file." in refusal(read, tmp_path / "absent.csv")
    assert "This is a folder." in refusal(read, tmp_path)


def test_a_file_above_the_limit_is_refused(saved, refusal):
    path = saved(CLEAN)
    with path.open("ab") as file:
        file.truncate(200_000_001)
    assert "limit of 200 MB" in refusal(read, path)


def test_reading_text_loads_no_heavy_library(saved):
    script = (
        "import pathlib, sys, modex.core.forecast.assumptions_file, modex.core.databanks.trade_file;"
        "from modex.core.databanks import history_file as history;"
        f"history.read_history_file(pathlib.Path({str(saved(CLEAN))!r})); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "openpyxl", "pandas", "scipy"} & set(loaded.split())


@seeded
@given(
    levels=st.lists(st.integers(1, 10**8).map(lambda cents: cents / 100), min_size=1, max_size=5),
    marks=st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0")]),
    separator=st.sampled_from(",;\t"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    margin=st.integers(0, 2),
    is_long=st.booleans(),
)
def test_a_table_is_read_back_however_it_was_saved(
    saved, levels, marks, separator, line_end, encoding, margin, is_long
):
    years = range(1970, 1970 + len(levels))
    texts = [f"{level:,.2f}".translate({ord("."): marks[0], ord(","): marks[1]}) for level in levels]
    rows = [["variabel", "land", *years], ["R", "Østerrike", *texts]]
    if is_long:
        rows = [["variabel", "land", "år", "verdi"], *(["R", "AT", *pair] for pair in zip(years, texts, strict=True))]
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator, lineterminator=line_end)
    writer.writerows([["Tittel"]] * margin + [[""] * margin + row for row in rows])
    assert read(saved(file.getvalue().encode(encoding))) == ({("R", "AU"): dict(zip(years, levels, strict=True))}, [])


@seeded
@given(st.integers(0, len(CLEAN)), st.integers(0, 5), st.binary(max_size=4) | st.text(',;"\n.-0*{').map(str.encode))
def test_a_damaged_file_gives_positive_levels_or_a_refusal(saved, start, length, damage):
    content = CLEAN.encode()
    with suppress(InputError):
        levels, _ = read(saved(content[:start] + damage + content[start + length :]))
        assert all(0 < level < float("inf") for own in levels.values() for level in own.values())


def test_a_table_that_would_fill_the_memory_is_refused_where_it_gets_too_large(saved, refusal, monkeypatch):
    monkeypatch.setattr("modex.core.files.table_rows.MOST_CELLS", 700)
    assert "line 102: The table is too large" in refusal(read, saved(CLEAN + "B,NO,7,8\n" * 200))


def test_a_watcher_is_told_how_far_the_reading_has_come(saved):
    told = []
    with watching_reads(lambda name: nullcontext(told.append)):
        read(saved(CLEAN + "B,NO,7,8\n" * 997))
    assert told == sorted(told)
    assert (told[0], told[-1]) == (0, 100)
    assert len(told) > 50
