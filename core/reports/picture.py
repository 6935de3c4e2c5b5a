"""A report's charts as one picture, with what they rest on underneath."""

from collections.abc import Sequence
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from modex.core.reports.contents import Contents, contents
from modex.core.reports.drawing import WIDTH, draw, height_of, house_style, saved
from modex.core.reports.style import COLOURS, Style
from modex.core.tables.charts import Chart
from modex.core.tables.report import Report

_MARGIN = 0.25  # inches, as are all sizes here
_CAPTION = 0.75
_WIDTH_ALONE = 6.5
_TITLE_SIZE, _CAPTION_SIZE, _NOTE_SIZE = 14, 10.5, 8  # points
_MOST_IN_TWO_COLUMNS = 8


def picture(report: Report, style: Style, form: str) -> bytes:
    parts, charts = contents(report), report.charts
    columns = min(len(charts), 2) if len(charts) <= _MOST_IN_TWO_COLUMNS else 4
    rows = [charts[at : at + columns] for at in range(0, len(charts), columns)]
    heights = [max(height_of(chart, style) for chart in row) + _CAPTION for row in rows]
    width = max(columns * WIDTH, _WIDTH_ALONE)
    title = _wrapped([style.words(parts.title)], width, _TITLE_SIZE * 1.15)
    notes = _wrapped(_notes(parts, style), width, _NOTE_SIZE)
    top, bottom = _height(title, _TITLE_SIZE) + 1.5 * _MARGIN, _height(notes, _NOTE_SIZE) + 1.5 * _MARGIN
    width, height = width + 2 * _MARGIN, top + sum(heights) + bottom

    with house_style():
        figure = Figure((width, height))
        left = _MARGIN / width
        figure.text(left, 1 - _MARGIN / height, title, size=_TITLE_SIZE, weight="bold", va="top")
        figure.text(left, _MARGIN / height, notes, size=_NOTE_SIZE, color=COLOURS["muted"], linespacing=1.4)
        area = (left, bottom / height, 1 - 2 * left, sum(heights) / height)
        figure.set_layout_engine("constrained", rect=area, h_pad=0.12, w_pad=0.1, hspace=0)
        grid = figure.add_gridspec(len(rows), columns, height_ratios=heights)
        for at, chart in enumerate(charts):
            _draw_panel(figure.add_subplot(grid[divmod(at, columns)]), chart, style)
        maker = "Creator" if form == "svg" else "Software"
        described = {"Title": style.words(parts.title), "Description": "\n".join(_notes(parts, style))}
        return saved(figure, form, **described, **{maker: style.words(parts.made_by)})


def _draw_panel(axes: Axes, chart: Chart, style: Style) -> None:
    draw(axes, chart, style)
    # Bars have their names to the left, so the caption starts where those do.
    place: dict[str, Any] = {"xy": (0, 1), "xycoords": (axes.yaxis, "axes fraction"), "textcoords": "offset points"}
    title = _wrapped([style.words(chart.title)], WIDTH - 0.3, _CAPTION_SIZE * 1.1)
    axes.annotate(title, xytext=(0, 21), size=_CAPTION_SIZE, weight="bold", va="bottom", **place)
    axes.annotate(style.words(chart.unit), xytext=(0, 9), color=COLOURS["muted"], **place)


def _notes(parts: Contents, style: Style) -> list[str]:
    notes = [" ".join(map(style.words, parts.opening))]
    for basis in parts.bases:
        name = f"{style.words(basis.name)}: " if len(parts.bases) > 1 else ""
        notes.append(name + " ".join(map(style.words, basis.lines)))
    return [*filter(None, notes), style.words(parts.made_by)]


def _wrapped(paragraphs: Sequence[str], width: float, size: float) -> str:
    """A letter is taken to be 0.57 of its size wide. Matplotlib's own wrapping would read dollar signs as formulas."""
    return "\n".join(fill(paragraph, int(width * 72 / (0.57 * size))) for paragraph in paragraphs)


def _height(text: str, size: float) -> float:
    return (text.count("\n") + 1) * size * 1.45 / 72
