from dataclasses import replace
from importlib.metadata import version
from xml.etree import ElementTree

import pytest
from PIL import Image

from modex.core.reports.charts import BarChart, Curve, YearChart
from modex.core.reports.drawing import ChartPlace, blank_figure, draw
from modex.core.reports.style import DocumentStyle
from modex.core.text import verbatim

NAME = verbatim("a")


def texts(path):
    return [one.text for one in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def drawn(chart):
    figure = blank_figure(5, 3)
    draw(figure, ChartPlace(0, 3, 5), chart, DocumentStyle("no"))
    return figure.axes[0]


def test_a_picture_has_the_charts_and_what_they_rest_on(forecast, report_of, written):
    shown = " ".join(texts(written(report_of(forecast(ETAX=0.7), ["SV"]), "svg", "no")))
    for words in ("Eksportpris, Sverige", "indeks, 1979 = 100", "Databank 1979", "ETAX=0.7", version("modex")):
        assert words in shown


@pytest.mark.parametrize("name", ["$x^$", "<b>&", "_x"])
def test_names_stay_text(named, written, name):
    assert texts(written(named(name), "svg")).count(name) == 9  # the title, a warning, four captions, two keys, a bar


def test_nothing_is_cut_off_at_the_edges_however_long_the_names(named, written):
    with Image.open(written(named("$x^$ Variable enhetskostnader " * 3), "png")) as picture:
        left, top, right, bottom = picture.convert("L").point(lambda grey: 255 - grey).getbbox()
        assert min(left, top, picture.width - right, picture.height - bottom) > 10
        assert "Databank 1979" in picture.info["Description"]


def test_a_curve_goes_through_its_points_and_has_a_gap_where_one_is_unknown():
    axes = drawn(YearChart(NAME, NAME, 1979, [Curve(NAME, {1982: 2.5, 1980: 2.0, 1981: None})]))
    assert list(axes.lines[0].get_xdata()) == [1980, 1981, 1982]
    assert list(axes.lines[0].get_ydata()) == pytest.approx([2.0, float("nan"), 2.5], nan_ok=True)
    assert "2,2" in [label.get_text() for label in axes.get_yticklabels()]


def test_rounding_noise_is_drawn_flat():
    low, high = drawn(YearChart(NAME, NAME, 1979, [Curve(NAME, {1980: 1e-13, 1981: -1e-13})])).get_ylim()
    assert high - low > 0.01


def test_bars_run_from_the_top():
    axes = drawn(BarChart(NAME, NAME, [(NAME, -1.9), (NAME, 0.8)]))
    first, second = axes.patches
    assert (first.get_width(), second.get_width()) == (-1.9, 0.8)
    assert first.get_window_extent().y0 > second.get_window_extent().y0


def test_charts_without_figures_are_drawn_empty(named, written):
    charts = [YearChart(NAME, NAME, 1979, [Curve(NAME, {1980: None})]), BarChart(NAME, NAME, [])]
    assert texts(written(replace(named("b"), parts=charts), "svg")).count("a") == 4
