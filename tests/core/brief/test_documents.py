"""A brief as the page, the workbook and the Markdown that are sent."""

import html
import re
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
from chromium import browse, printed_sheets
from markdown_it import MarkdownIt

from modex.core.analysis.shifts import shift
from modex.core.errors import InputError
from modex.core.model.series import Series
from modex.core.reports.formats import format_named
from modex.core.reports.paper import print_setting
from modex.core.reports.parts import Paragraph
from modex.core.reports.style import DocumentStyle
from modex.core.text import verbatim

A4 = (210, 297)
INSPECTION = """
({contentDocument: page, contentWindow: view}) => {
  const all = selector => [...page.querySelectorAll(selector)];
  return {
    text: page.body.innerText,
    tags: all("*").map(one => one.localName),
    headings: all("h2").map(one => one.innerText),
    fetched: view.performance.getEntriesByType("resource").length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    hidden: Math.max(...all(".scroll").map(one => one.scrollWidth - one.clientWidth)),
    charts: all("svg").map(one => one.getBoundingClientRect().width),
  };
}
"""
TITLE = "=1+1 <b>*a*</b> | $x^$"
COMMENT = "# One <script>alert(1)</script> [a](http://b.c) `d` &amp;\n- two_x_\n1. three"


def content(report, kind, language="en"):
    return format_named(kind).content(report, language)


def texts_in(workbook):
    book = openpyxl.load_workbook(BytesIO(workbook))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    return [*book.sheetnames, *(cell.value for cell in cells if isinstance(cell.value, str))]


@pytest.fixture(scope="module")
def usual(brief, outlook, older_databank):
    run = outlook(rates={"R.SV": (0.5, 1), "FX": (5, 0)}, pins={"XEN": {2026: 3}}, tariffs={"US": {2026: 15}})
    return brief(run, outlook(databank=older_databank), title=TITLE, comment=COMMENT)


@pytest.fixture(scope="module")
def pages(usual, fullest):
    return content(usual, "html"), content(fullest, "html", "no")


def test_the_page_stands_alone_and_reads_on_a_desk_and_a_phone(pages, tmp_path):
    page, fullest_page = pages
    desk, phone, fullest_phone = browse(tmp_path, INSPECTION, (page, 1100), (page, 360), (fullest_page, 360))
    assert desk["headings"] == [
        "Growth in per cent",
        "What drives growth",
        "Why the forecast has changed",
        "Assumptions",
        "How far to trust it",
        "Notes",
    ]
    assert desk["text"].startswith(TITLE)
    assert COMMENT in desk["text"]
    assert desk["hidden"] == phone["hidden"] == fullest_phone["hidden"] == 0
    for seen in (desk, phone, fullest_phone):
        assert (seen["fetched"], seen["overflow"]) == (0, 0)
        assert not {"b", "script", "img", "link", "a"} & set(seen["tags"])
        assert len(seen["charts"]) == 4
        assert min(seen["charts"]) > 300


def test_the_fullest_brief_prints_on_two_sheets_of_a4(pages, tmp_path):
    (tmp_path / "brief.html").write_text(pages[1], "utf-8")
    assert printed_sheets(tmp_path / "brief.html") == [A4, A4]


def test_so_does_the_fullest_that_is_not_set_tight(brief, outlook, tmp_path):
    line = Paragraph(verbatim("Many words fill a line. " * 4), "item")
    report = brief(outlook(tariffs={"US": {2026: 15}}), outlook(rates={"FX": (5, 0)}))
    assert not print_setting(report, DocumentStyle("en")).is_tight
    while not print_setting(report.with_parts(line), DocumentStyle("en")).is_tight:
        report = report.with_parts(line)
    (tmp_path / "brief.html").write_text(content(report, "html"), "utf-8")
    assert printed_sheets(tmp_path / "brief.html") == [A4, A4]


@pytest.mark.parametrize("language", ["en", "no"])
def test_no_format_holds_a_command_or_a_code(fullest, brief, example, outlook, language):
    targeted = outlook(2026, pins={"XEN": {2026: 3}}, instruments=["V.NO"], start="rest")
    shifted = shift(example(pins={"PE": {1980: 3}}), {Series("FX", "NO"): 5})
    explained = {"MODEX", "AMECO", "CEPII", "GDP", "BNP", "SSB", "SSBs", "US", "USA"}
    jargon = r"modex|databank|add-factor|residual|restledd|\bpin|\brun\b|kjøring|\bnan\b|None|[{}]|--[a-z]"
    for report in (fullest, brief(targeted, outlook(2026)), brief(shifted, example())):
        text = "\n".join([content(report, "markdown", language), *texts_in(content(report, "xlsx", language))])
        assert set(re.findall(r"\b\w*[A-Z]\w*[A-Z]\w*|\b[A-Z]+\d\w*", text)) <= explained
        assert not re.findall(jargon, text)
        if language == "no":
            assert not re.findall(r"\d\.\d|\b(?:the|and|of|in)\b", re.sub(r"MODEX [\d.]+", "", text))


def test_the_page_has_no_words_of_its_own_that_are_codes(pages):
    words = html.unescape(re.sub(r"<style.*?</style>|<[^>]*>", " ", pages[1], flags=re.DOTALL))
    assert set(re.findall(r"\b[A-Z]{2,}\b", words)) <= {"MODEX", "AMECO", "CEPII", "BNP", "SSB", "USA"}


def test_markdown_keeps_the_users_words_as_text_and_draws_its_charts(usual):
    text = content(usual, "markdown")
    page = MarkdownIt("commonmark").enable("table").render(text)
    assert f"<h1>{html.escape(TITLE)}</h1>" in page
    assert html.escape(COMMENT).replace("\n", "<br />\n") in page
    assert page.count("<table>") == 3
    assert '<td style="text-align:right"><strong>3.0*</strong></td>' in page
    assert re.search(r"^2026 +3\.0 +│█+$", text, re.MULTILINE)
    assert re.search(r"^\d{4} +-\d\.\d +░+│$", text, re.MULTILINE)


def test_the_workbook_opens_on_the_figures_with_charts_that_draw_on_its_cells(usual):
    workbook = content(usual, "xlsx")
    book = openpyxl.load_workbook(BytesIO(workbook))
    sheet = book.active
    rows = {row[0]: row[1:] for row in sheet.iter_rows(values_only=True)}
    assert sheet["A1"].value == TITLE
    assert f"The analyst's comment: {COMMENT}" in texts_in(workbook)
    assert rows["Export volume"][3] == pytest.approx(3)

    with ZipFile(BytesIO(workbook)) as files:
        assert not [name for name in files.namelist() if "media" in name]
        charts = [files.read(name).decode() for name in files.namelist() if "charts/chart" in name]
    assert len(charts) == 4
    drawn = {}
    for name_cell, cells in re.findall(r"<tx><strRef><f>'[^']*'!(\w+)<.*?<val><numRef><f>'[^']*'!([^<]+)<", charts[0]):
        figures = book["Figures for the charts"]
        drawn[figures[name_cell].value] = [cell.value for cell in figures[cells.replace("$", "")][0]]
    assert drawn["Forecast"][-3:] == list(rows["Export volume"][-3:])


def test_a_runs_name_stays_text(usual):
    name = "=<i>*x*"
    report = replace(usual, parts=[Paragraph(verbatim(name), "subtitle"), *usual.parts[1:]])
    assert html.escape(name) in MarkdownIt().render(content(report, "markdown"))
    assert name in texts_in(content(report, "xlsx"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ({"title": "x" * 101}, "title has 101 characters"),
        ({"comment": "x" * 1201}, "comment has 1201 characters"),
        ({"comment": "x\n\n" * 7}, "comment has 7 paragraphs"),
    ],
)
def test_more_words_than_two_sheets_hold_are_refused(brief, example, words, message):
    with pytest.raises(InputError, match=message):
        brief(example(1980), **words)
