import csv
import html
import json
import os
import re
import shutil
import subprocess
from importlib.metadata import version

import pytest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --dump-dom"
)
# A report runs no scripts, so it is looked at from a page around it.
INSPECTION = """
const inspect = ({contentDocument: page, contentWindow: view}) => {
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
};
onload = () => { document.body.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(inspect)); };
"""


@pytest.fixture
def browse(tmp_path):
    """What Chromium makes of each page at its width."""
    if not CHROMIUM:
        pytest.skip("no Chromium on PATH")

    def look(*pages):
        frames = "".join(f'<iframe width="{width}" srcdoc="{html.escape(page)}"></iframe>' for page, width in pages)
        frame = tmp_path / "frames.html"
        frame.write_text(f'<!DOCTYPE html><meta charset="utf-8"><script>{INSPECTION}</script>{frames}', "utf-8")
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        command = [CHROMIUM, *FLAGS.split(), *as_root, f"--user-data-dir={tmp_path / 'profile'}", frame.as_uri()]
        dom = subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout
        return json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.DOTALL)[1]))

    return look


def test_a_browser_shows_tables_and_charts_on_a_desk_and_a_phone(forecast, report_of, named, written, browse, note):
    name = '<b>"</title><script>$x^$'
    page = written(report_of(forecast(RONE=0.5)), "html").read_text("utf-8")
    desk, phone, odd = browse((page, 1100), (page, 360), (written(named(name), "html").read_text("utf-8"), 360))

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
