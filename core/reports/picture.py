"""A report's charts as one picture, with its warnings above them and its notes below."""

from collections.abc import Sequence
from textwrap import wrap
from typing import NamedTuple

from matplotlib.figure import Figure

from modex.core.reports.charts import Chart
from modex.core.reports.drawing import WIDTH, ChartPlace, blank_figure, draw, figure_bytes, height_of, house_style
from modex.core.reports.parts import Report
from modex.core.reports.style import COLOURS, DocumentStyle, made_with
from modex.core.text import Language

_MARGIN = 0.3  # inches, as are all sizes here; also between the charts
_WIDTH_ALONE = 6.0
_MOST_IN_TWO_COLUMNS = 8
_LINE_SPACING = 1.45
_POINTS_PER_INCH = 72


class _Lettering(NamedTuple):
    size: float  # in points
    weight: str = "normal"
    colour: str = COLOURS["muted"]

    @property
    def line_height(self) -> float:
        return self.size * _LINE_SPACING / _POINTS_PER_INCH

    def wrap(self, paragraph: str, width: float) -> list[str]:
        """By the width of an average letter, since Matplotlib's own wrapping reads dollar signs as formulas."""
        letter_width = self.size * (0.66 if self.weight == "bold" else 0.56) / _POINTS_PER_INCH
        return wrap(paragraph, int(width / letter_width))


_TITLE = _Lettering(14, "bold", COLOURS["ink"])
_WARNING = _Lettering(9, "normal", COLOURS["contrast"])
_CAPTION = _Lettering(10.5, "bold", COLOURS["ink"])
_UNIT = _Lettering(9)
_NOTE = _Lettering(8)


class _Layout:
    """Laid out downwards from the top, since the height is known only at the end. A depth is a distance from there."""

    def __init__(self, style: DocumentStyle, chart_width: float) -> None:
        self._style = style
        self._chart_width = chart_width
        self._lines: list[tuple[float, float, str, _Lettering]] = []  # left, depth, words, lettering
        self._charts: list[tuple[float, float, Chart]] = []  # left, depth, chart

    def write(self, paragraphs: Sequence[str], lettering: _Lettering, left: float, depth: float, room: float) -> float:
        """Gives the depth below the last line."""
        for paragraph in paragraphs:
            for line in lettering.wrap(paragraph, room):
                depth += lettering.line_height
                self._lines.append((left, depth - lettering.line_height / 4, line, lettering))
        return depth

    def add_row(self, charts: Sequence[Chart], depth: float) -> float:
        """Gives the depth below the row."""
        lefts = [_MARGIN + column * (self._chart_width + _MARGIN) for column in range(len(charts))]
        top = depth
        for left, chart in zip(lefts, charts, strict=True):
            below_title = self.write([self._style.words(chart.title)], _CAPTION, left, depth, self._chart_width)
            below_unit = self.write([self._style.words(chart.unit)], _UNIT, left, below_title, self._chart_width)
            top = max(top, below_unit)
        for left, chart in zip(lefts, charts, strict=True):
            self._charts.append((left, top, chart))
        return top + max(height_of(chart, self._style) for chart in charts)

    def figure(self, width: float, height: float) -> Figure:
        figure = blank_figure(width, height)
        for left, depth, line, lettering in self._lines:
            figure.text(
                left / width,
                1 - depth / height,
                line,
                size=lettering.size,
                weight=lettering.weight,
                color=lettering.colour,
            )
        for left, depth, chart in self._charts:
            draw(figure, ChartPlace(left, height - depth, self._chart_width), chart, self._style)
        return figure


def picture(report: Report, language: Language, kind: str) -> bytes:
    """`kind` is png or svg."""
    style = DocumentStyle.of(language)
    charts = report.charts
    columns = min(len(charts), 2) if len(charts) <= _MOST_IN_TWO_COLUMNS else 4
    chart_width = WIDTH if columns > 1 else _WIDTH_ALONE
    width = columns * (chart_width + _MARGIN) - _MARGIN

    title = style.words(report.title)
    warnings = [style.words(note.text) for note in report.warnings]
    notes = [" ".join(style.words(note.text) for note in report.notes), style.words(made_with())]

    layout = _Layout(style, chart_width)
    depth = layout.write([title], _TITLE, _MARGIN, _MARGIN, width)
    depth = layout.write(warnings, _WARNING, _MARGIN, depth, width)
    for start in range(0, len(charts), columns):
        depth = layout.add_row(charts[start : start + columns], depth + _MARGIN / 2)
    depth = layout.write(notes, _NOTE, _MARGIN, depth + _MARGIN / 2, width)

    with house_style():
        figure = layout.figure(width + 2 * _MARGIN, depth + _MARGIN)
        return figure_bytes(figure, kind, Title=title, Description="\n".join([*warnings, *notes]))
