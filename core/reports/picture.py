"""A report's charts as one picture, with what they rest on underneath."""

from collections.abc import Sequence
from textwrap import wrap
from typing import NamedTuple

from modex.core.reports.charts import Chart
from modex.core.reports.contents import Contents, contents
from modex.core.reports.drawing import WIDTH, Place, blank_figure, draw, height_of, house_style, saved
from modex.core.reports.style import COLOURS, Style
from modex.core.tables.report import Report

_MARGIN = 0.3  # inches, as are all sizes here; also between the charts
_WIDTH_ALONE = 6.0
_MOST_IN_TWO_COLUMNS = 8
_LINE_SPACING = 1.45


class _Type(NamedTuple):
    size: float  # in points
    weight: str = "normal"
    colour: str = COLOURS["muted"]

    def wrapped(self, paragraphs: Sequence[str], width: float) -> list[str]:
        """By the width of an average letter, since Matplotlib's own wrapping reads dollar signs as formulas."""
        letter = self.size * (0.66 if self.weight == "bold" else 0.56) / 72
        return [line for paragraph in paragraphs for line in wrap(paragraph, int(width / letter))]

    @property
    def line_height(self) -> float:
        return self.size * _LINE_SPACING / 72


_TITLE, _CAPTION = _Type(14, "bold", COLOURS["ink"]), _Type(10.5, "bold", COLOURS["ink"])
_UNIT, _NOTE = _Type(9), _Type(8)


def picture(report: Report, style: Style, form: str) -> bytes:
    parts, charts = contents(report), report.charts
    columns = min(len(charts), 2) if len(charts) <= _MOST_IN_TWO_COLUMNS else 4
    chart_width = WIDTH if columns > 1 else _WIDTH_ALONE
    width = columns * (chart_width + _MARGIN) - _MARGIN
    title, notes = style.words(parts.title), _notes(parts, style)

    # Laid out downwards from the top, since the height is known only at the end.
    lines: list[tuple[float, float, str, _Type]] = []
    places: list[tuple[float, float, Chart]] = []

    def write(paragraphs: Sequence[str], look: _Type, left: float, depth: float, room: float) -> float:
        for line in look.wrapped(paragraphs, room):
            depth += look.line_height
            lines.append((left, depth - look.line_height / 4, line, look))
        return depth

    depth = write([title], _TITLE, _MARGIN, _MARGIN, width)
    for start in range(0, len(charts), columns):
        row = {_MARGIN + at * (chart_width + _MARGIN): one for at, one in enumerate(charts[start : start + columns])}
        tops = []
        for left, chart in row.items():
            below = write([style.words(chart.title)], _CAPTION, left, depth + _MARGIN / 2, chart_width)
            tops.append(write([style.words(chart.unit)], _UNIT, left, below, chart_width))
        places += [(left, max(tops), chart) for left, chart in row.items()]
        depth = max(tops) + max(height_of(chart, style) for chart in row.values())
    height = write(notes, _NOTE, _MARGIN, depth + _MARGIN / 2, width) + _MARGIN

    with house_style():
        figure = blank_figure(width + 2 * _MARGIN, height)
        for left, depth, line, look in lines:
            position = left / figure.get_figwidth(), 1 - depth / height
            figure.text(*position, line, size=look.size, weight=look.weight, color=look.colour)
        for left, depth, chart in places:
            draw(figure, Place(left, height - depth, chart_width), chart, style)
        return saved(figure, form, Title=title, Description="\n".join(notes))


def _notes(parts: Contents, style: Style) -> list[str]:
    """Whole sentences only: other lines are captions, and lists of the figures that the charts show."""
    notes = [" ".join(style.words(note) for note in parts.notes if note.en.endswith("."))]
    for basis in parts.bases:
        name = f"{style.words(basis.name)}: " if len(parts.bases) > 1 else ""
        notes.append(name + " ".join(map(style.words, basis.lines)))
    return [*filter(None, notes), style.words(parts.made_by)]
