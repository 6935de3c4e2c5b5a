import csv
import re
from importlib.metadata import version

from chromium import browse

from modex.core.reports.parts import Paragraph, Report
from modex.core.text import verbatim

INSPECTION = """
({contentDocument: page, contentWindow: view}) => {
  const all = (selector, within = page) => [...within.querySelectorAll(selector)];
  return {
    title: page.title,
    text: page.body.innerText,
    tags: all("*").map(one => one.localName),
    ids: all("[id]").map(one => one.id),
    fetched: view.performance.getEntriesByType("resource").length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    hidden: Math.max(...all(".scroll").map(one => one.scrollWidth - one.clientWidth)),
    charts: all("svg").map(one => one.getBoundingClientRect().width),
    marked: all("mark").map(one => one.innerText),
    tables: Object.fromEntries(all("section").map(section => [
      section.querySelector("h2").innerText,
      all("tr", section).map(row => [...row.cells].map(cell => cell.innerText)),
    ])),
  };
}
"""


def test_a_browser_shows_tables_and_charts_on_a_desk_and_a_phone(forecast, report_of, named, written, tmp_path, note):
    name = '<b>"</title><script>$x^$'
    page = written(report_of(forecast(RONE=0.5)), "html").read_text("utf-8")
    odd_page = written(named(name), "html").read_text("utf-8")
    desk, phone, odd = browse(tmp_path, INSPECTION, (page, 1100), (page, 360), (odd_page, 360))

    expected = csv.DictReader((note / "expected-standard.csv").read_text().splitlines())
    exports = {row["year"]: f"{float(row['index']):.1f}" for row in expected if row["variable"] == "XEN"}
    header, *rows = desk["tables"]["Indices"]
    shown = dict(zip(header, next(row for row in rows if row[0].endswith("XEN")), strict=True))
    assert len(exports) == 6
    assert exports.items() <= shown.items()
    assert ["Belgium V.BL", "5.00", "6.00", "5.00", "5.00", "5.00", "5.00"] in desk["tables"]["Assumptions"]
    assert desk["marked"] == ["0.5"]
    for words in ("Databank 1979", "RONE=0.5", f"MODEX {version('modex')}"):
        assert desk["text"].count(words) == 1
    assert len(set(desk["ids"])) == len(desk["ids"])
    assert desk["hidden"] == 0

    for seen in (desk, phone):
        assert len(seen["charts"]) == 6
        assert min(seen["charts"]) > 300
    for seen in (desk, phone, odd):
        assert (seen["fetched"], seen["overflow"]) == (0, 0)
        assert not {"b", "script", "img", "link"} & set(seen["tags"])
    assert odd["title"] == name
    assert odd["text"].count(name) > 10


def test_a_page_refers_to_nothing_outside_itself_and_escapes_names(named, written):
    page = written(named("<b>"), "html").read_text("utf-8")
    targets = re.findall(r'(?:href="|src="|url\()([^")]*)', page)
    assert len(targets) > 3
    assert all(target.startswith("#") and f'id="{target[1:]}"' in page for target in targets)
    assert "http://" not in page
    assert "<b>" not in page
    assert "<h1>&lt;b&gt;</h1>" in page


def test_a_norwegian_page_has_decimal_commas_and_splits_many_years_to_fit_the_paper(forecast, report_of, written):
    page = written(report_of(forecast(horizon=2000), []), "html", "no").read_text("utf-8")
    assert '<html lang="no">' in page
    assert "<td>1,3522</td>" in page
    years = [re.findall(r">(\d{4})<", head) for head in re.findall("<thead>.*?</thead>", page)]
    assert years[:2] == [[*map(str, range(1980, 1991))], [*map(str, range(1991, 2001))]]


def test_a_line_break_in_a_paragraph_is_kept(written, tmp_path):
    report = Report(verbatim("Title"), [Paragraph(verbatim("in all\nUS tariff"))])
    page = written(report, "html").read_text("utf-8")
    assert browse(tmp_path, "frame => frame.contentDocument.querySelector('p').innerText", (page, 800)) == [
        "in all\nUS tariff"
    ]
