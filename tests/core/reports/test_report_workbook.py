import csv
from importlib.metadata import version

import pytest
from openpyxl import load_workbook

from modex.core.analysis.comparison import comparison_report
from modex.core.forecast.assumptions_file import read_assumptions_file
from modex.core.forecast.simulation import simulate
from modex.core.model.countries import CODES
from modex.core.reports.parts import Level, Note, Records, Report, plain_table
from modex.core.text import verbatim


def table(sheet):
    return list(sheet.values)[3:]


def marked(sheet):
    return [cell for row in sheet.iter_rows(min_row=5) for cell in row if cell.font.b]


def test_the_figures_are_numbers_with_the_years_across(forecast, report_of, written, note):
    book = load_workbook(written(report_of(forecast(), CODES), "xlsx"))
    assert book.sheetnames == ["Growth", "Indices", "Notes", "Assumptions", "Coefficients", "Coefficients by country"]
    expected = list(csv.DictReader((note / "expected-standard.csv").read_text().splitlines()))
    assert len(expected) > 100
    for sheet, column in (("Indices", "index"), ("Growth", "growth")):
        header, *rows = table(book[sheet])
        assert header[3:] == tuple(range(1976, 1986))
        found = {row[1:3]: dict(zip(header, row, strict=True)) for row in rows}
        for row in expected:
            figure = found[row["variable"], row["country"]][int(row["year"])]
            assert figure == pytest.approx(float(row[column]), abs=1e-5)
    assert found["PB", "NO"][1976] is None


def test_it_says_what_made_it_and_marks_changed_coefficients(forecast, report_of, written):
    book = load_workbook(written(report_of(forecast(ETAX=0.7)), "xlsx"))
    about = [line for (line,) in book["Notes"].values]
    assert about.count("Databank 1979, base year 1979, horizon 1985.") == 1
    assert {"Changed coefficients: ETAX=0.7.", f"Made with MODEX {version('modex')}."} <= set(about)
    assert ("ETAX", 0.7, 1.35) in table(book["Coefficients"])
    assert ("SIGMA", 1.3522, 1.3522) in table(book["Coefficients"])
    assert [cell.value for cell in marked(book["Coefficients"])] == [0.7]


@pytest.mark.parametrize(("language", "open_sheet"), [("en", 0), ("no", 3)])
def test_its_assumptions_give_the_same_forecast_again(forecast, report_of, written, language, open_sheet):
    result = forecast("FX,NO,10,0\nXEN,NO,,5\n")
    path = written(report_of(result), "xlsx", language)
    book = load_workbook(path)
    book.active = open_sheet
    book.save(path)
    assumptions, remarks = read_assumptions_file(path, 1979)
    assert remarks == []
    again = simulate(assumptions, 1985, databank=result.databank)
    assert again.figures == result.figures
    assert again.growth("XEN")[1981] == pytest.approx(5)


def test_a_second_run_has_its_differences_marked_and_its_add_factors_listed(forecast, report_of, written):
    reference, alternative = forecast(), forecast("V,NO,3,9,6\nXEN,NO,4\n")
    report = comparison_report("AB/REF", reference, "AB/ALT", alternative, ["NO"])
    book = load_workbook(written(report, "xlsx"))
    assert book.sheetnames[6:10] == ["Assumptions AB-REF", "Assumptions AB-ALT", "Add-factors AB-ALT", "Coefficients"]
    assert marked(book["Assumptions AB-REF"]) == []
    assert [cell.value for cell in marked(book["Assumptions AB-ALT"])] == [9, 4]


def test_it_opens_on_the_figures_with_the_title_and_the_warnings_above_them(written):
    scores = plain_table(verbatim("Scores"), [verbatim("Name"), verbatim("Figure")], [("a", 1 / 3)])
    notes = [Note(Level.BASIS, verbatim("Made up.")), Note(Level.WARNING, verbatim("Check it."))]
    book = load_workbook(written(Report(verbatim("Trial"), [*notes, scores, Records(["name"], [("a",)])]), "xlsx"))
    assert book.sheetnames == ["Scores", "Notes"]
    assert [row[0] for row in book.active.values] == ["Trial. Scores", None, "Check it.", None, "Name", "a"]
    assert book.active["B6"].value == 1 / 3
    assert "Made up." in [line for (line,) in book["Notes"].values]


def test_a_report_without_tables_has_its_records_as_a_sheet(written):
    report = Report(verbatim("Trial"), [Records(("name", "n", "rmse"), [("a", 7, 1 / 3)])])
    assert table(load_workbook(written(report, "xlsx"))["All figures"]) == [("name", "n", "rmse"), ("a", 7, 1 / 3)]


@pytest.mark.parametrize("name", ["=1+1", "#N/A", "'[a/b]:*?" * 5 + "'"])
def test_names_stay_text(named, written, name):
    book = load_workbook(written(named(name), "xlsx"))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert sum(cell.value == name for cell in cells) > 8
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert max(map(len, book.sheetnames)) <= 31


def test_characters_that_xml_forbids_are_replaced(named, written):
    assert load_workbook(written(named("a\x07\udc80\uffff"), "xlsx"))["Notes"]["A1"].value == "a\ufffd\ufffd\ufffd"
