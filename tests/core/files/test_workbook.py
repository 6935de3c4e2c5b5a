import datetime
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook

from modex.core.databanks.history_file import read_history_file as read
from modex.core.files import workbook as workbook_reader
from modex.core.forecast.assumptions_file import read_assumptions_file

SHEET = "xl/worksheets/sheet1.xml"


def workbook(value, number_format="General"):
    book = Workbook()
    book.active.append(["Historie"])
    book.active.append(["Variabel", "Land", 1978, 1979])
    book.active.append(["B", "Norge", 2, value])
    book.active["D3"].number_format = number_format
    return book


@pytest.fixture
def stored(saved):
    """Saves a workbook, with changes to its XML for what Excel writes and openpyxl does not."""

    def store(book, *changes):
        path = saved(b"", "in.xlsx")
        book.save(path)
        with ZipFile(path) as archive:
            parts = {name: archive.read(name).decode() for name in archive.namelist()}
        for part, old, new in changes:
            parts[part] = parts[part].replace("<v />", "<v></v>").replace("<v/>", "<v></v>")
            assert old in parts[part]
            parts[part] = parts[part].replace(old, new)
        with ZipFile(path, "w", ZIP_DEFLATED) as archive:
            for name, text in parts.items():
                archive.writestr(name, text)
        return path

    return store


CALCULATED = ("xl/workbook.xml", 'fullCalcOnLoad="1"', "")


@pytest.mark.parametrize(
    ("value", "number_format", "level"),
    [
        (1.234, "General", 1.234),
        (1.23456, "0.0", 1.23456),
        (5, '0" %"', 5),
        (5, r"0\%", 5),
        (" 2,5 ", "@", 2.5),
    ],
)
def test_a_cell_gives_its_whole_value(value, number_format, level, stored):
    assert read(stored(workbook(value, number_format))) == ({("B", "NO"): {1978: 2, 1979: level}}, [])


@pytest.mark.parametrize(("value", "number_format", "per_cent"), [(0.07, "0%", 7), (0.055, r"0.0\ %", 5.5)])
def test_only_a_growth_rate_is_read_in_per_cent(value, number_format, per_cent, stored):
    path = stored(workbook(value, number_format))
    levels, remarks = read(path)
    assert levels["B", "NO"][1979] == value
    assert f'cell D3: "{per_cent} %" is read as {value}' in remarks[0].en
    assert read_assumptions_file(path, 1978, complete=False)[0].pins["B", "NO"] == {1979: per_cent}


def test_a_formula_gives_its_stored_value(stored):
    path = stored(workbook("=C3*2"), (SHEET, "<v></v>", "<v>4</v>"), CALCULATED)
    assert read(path)[0]["B", "NO"] == {1978: 2, 1979: 4}


def test_a_formula_that_gives_an_empty_text_is_a_blank(stored):
    path = stored(workbook('=""'), (SHEET, '<c r="D3"', '<c r="D3" t="str"'), CALCULATED)
    assert read(path)[0]["B", "NO"] == {1978: 2}


@pytest.mark.parametrize("placeholder", ["<v></v>", "<v>0</v>"])
def test_a_formula_that_was_never_calculated_is_refused_by_its_cell(placeholder, stored, refusal):
    message = refusal(read, stored(workbook("=C3*2"), (SHEET, "<v></v>", placeholder)))
    assert message.startswith('in.xlsx, cell D3: The formula "=C3*2" has no stored value.')


@pytest.mark.parametrize(
    ("value", "number_format", "cause"),
    [
        (datetime.date(2024, 5, 3), "d-mmm", '"2024-05-03" is a date'),
        (True, "General", '"True" is not a number'),
        ("#DIV/0!", "General", '"#DIV/0!" is not a number'),
        ("1,234", "@", '"1,234" is ambiguous'),
    ],
)
def test_a_cell_that_only_passes_for_a_number_is_refused(value, number_format, cause, stored, refusal):
    assert refusal(read, stored(workbook(value, number_format))).startswith(f"in.xlsx, cell D3: {cause}")


def test_the_table_is_found_behind_a_cover_sheet(stored, refusal):
    book = workbook(0)
    book.active.title = "Tall"
    book.create_sheet("Forside", 0).append(["Historie for MODEX"])
    assert refusal(read, stored(book)).startswith('in.xlsx, sheet "Tall", cell D3:')


def test_of_two_tables_the_open_one_is_read_with_a_remark(stored):
    book = workbook(3)
    book.active.title = "Gammel"
    revised = book.copy_worksheet(book.active)
    revised.title, revised["D3"] = "Ny", 4
    book.active = revised
    levels, remarks = read(stored(book))
    assert levels["B", "NO"][1979] == 4
    assert remarks[0].en.startswith('in.xlsx, sheet "Ny": Only this sheet is read, not "Gammel".')


def test_a_sheet_that_understates_its_size_is_read_whole(stored):
    assert read(stored(workbook(3), (SHEET, "A1:D3", "A1:C3")))[0]["B", "NO"] == {1978: 2, 1979: 3}


def test_a_damaged_workbook_is_refused(stored, saved, refusal):
    broken_sheet = stored(workbook(3), (SHEET, "</sheetData>", "<"))
    assert refusal(read, broken_sheet).startswith("in.xlsx: The file is damaged")
    assert refusal(read, saved(broken_sheet.read_bytes()[:900], "cut.xlsx")).startswith("cut.xlsx: The file is damaged")


def test_the_limit_holds_for_the_unpacked_size(stored, refusal, monkeypatch):
    path = stored(workbook(3))
    monkeypatch.setattr(workbook_reader, "MOST_UNPACKED_BYTES", path.stat().st_size)
    assert "limit of 100 MB, unpacked" in refusal(read, path)
