"""Draws one chart with Matplotlib, without pyplot, so that no window system is asked for."""

import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from itertools import cycle
from textwrap import fill
from typing import Any, NamedTuple, cast

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import Bbox, offset_copy

from modex.core.reports.charts import BarChart, Chart, Points, YearChart
from modex.core.reports.style import COLOURS, DocumentStyle, tone_colour
from modex.core.text import Bilingual

WIDTH = 4.6  # inches, as are all sizes here

_EDGE = 0.08
_PLOT_HEIGHT = 2.1
_YEARS_HEIGHT = 0.33
_LEGEND_LINE = 0.21
_LEGEND_WIDTH = 44  # in characters
_LEGEND_KEY = 7  # the sample before a name, in characters
_LABEL_WIDTH = 26
_MOST_MARKERS = 20
_MOST_QUARTER_LABELS = 5
_MOST_QUARTER_MARKS = 60
_DPI = 200

_SETTINGS: dict[Any, Any] = {
    "text.parse_math": False,  # or a name with two dollar signs would be set as a formula
    "svg.fonttype": "none",  # text stays text, to be searched and edited
    "font.size": 9.5,
    "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"],
    "text.color": COLOURS["ink"],
    "axes.edgecolor": COLOURS["muted"],
    "axes.axisbelow": True,
    "grid.color": COLOURS["rule"],
    "ytick.left": False,
    "legend.frameon": False,
    **{f"{axis}tick.color": COLOURS["muted"] for axis in "xy"},
    **{f"axes.spines.{side}": False for side in ("top", "right", "left")},
}
# The roles differ in more than colour, for the sake of grey print.
_ROLES: dict[str, dict[str, Any]] = {
    "history": {"color": COLOURS["ink"], "linewidth": 1.2, "markerfacecolor": "white", "zorder": 4},
    "reference": {"color": COLOURS["muted"], "linewidth": 1.4, "linestyle": "--", "zorder": 2},
    "forecast": {"linewidth": 2, "zorder": 3},
    "other outcome": {"color": COLOURS["contrast"], "linewidth": 0, "marker": "s", "zorder": 5},
    "other forecast": {
        "color": COLOURS["contrast"],
        "linewidth": 1.2,
        "linestyle": ":",
        "marker": "s",
        "markerfacecolor": "white",
        "zorder": 5,
    },
}
_FORECAST_COLOURS = (COLOURS["accent"], COLOURS["contrast"], "#2e7d4f", "#8a4a9e", "#3a9fc4", "#b0304a")

_Legend = list[tuple[Artist, Bilingual]]


class ChartPlace(NamedTuple):
    left: float
    top: float  # from the foot of the figure
    width: float


@contextmanager
def house_style(salt: str = "") -> Iterator[None]:
    """The user's own settings for Matplotlib are set aside. The salt fixes the ids in an SVG, which are else random."""
    with matplotlib.style.context(["default", _SETTINGS | {"svg.hashsalt": f"modex{salt}"}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a box in the picture says as much
        yield


def blank_figure(width: float, height: float) -> Figure:
    figure = Figure((width, height))
    FigureCanvasAgg(figure)  # without a canvas of its own, each label that is measured makes a whole new bitmap
    return figure


def figure_bytes(figure: Figure, form: str, **metadata: str) -> bytes:
    content = BytesIO()
    undated = dict.fromkeys(("Date", "Creator", "Format", "Type") if form == "svg" else ())
    figure.savefig(content, format=form, dpi=_DPI, metadata=undated | metadata)
    return content.getvalue()


def height_of(chart: Chart, style: DocumentStyle, with_legend: bool = True) -> float:
    if isinstance(chart, BarChart):
        lines = max((label.count("\n") + 1 for label in _bar_labels(chart, style)), default=1)
        return 2 * _EDGE + max(len(chart.bars), 1) * (0.08 + lines * 0.16)
    if not with_legend:
        return _EDGE + _PLOT_HEIGHT + _YEARS_HEIGHT
    names = [style.words(curve.name) for curve in chart.curves]
    names += [style.words(band.name) for band in chart.bands]
    names += [style.words(stack.name) for stack in chart.stacks]
    lines = sum(fill(name, _LEGEND_WIDTH).count("\n") + 1 for name in names)
    return _EDGE + _PLOT_HEIGHT + _YEARS_HEIGHT + _LEGEND_LINE * math.ceil(lines / _legend_columns(names))


def draw(figure: Figure, place: ChartPlace, chart: Chart, style: DocumentStyle, with_legend: bool = True) -> None:
    """Without its title and unit, which a page sets as its own text."""
    axes = figure.add_axes((0, 0, 1, 1))
    if isinstance(chart, BarChart):
        _draw_bars(axes, chart, style)
        height = height_of(chart, style) - 2 * _EDGE
    else:
        draw_plot = _draw_stacks if chart.stacks else _draw_years
        legend = draw_plot(axes, chart, style)
        if legend and with_legend:
            _draw_legend(axes, legend, style)
        height = _PLOT_HEIGHT
    labels = max((label.get_window_extent().width for label in axes.get_yticklabels()), default=0) / figure.dpi
    left = labels + 1.5 * _EDGE
    box = Bbox.from_bounds(place.left + left, place.top - _EDGE - height, place.width - left - 2 * _EDGE, height)
    axes.set_position(box.transformed(figure.dpi_scale_trans + figure.transFigure.inverted()))


def _draw_years(axes: Axes, chart: YearChart, style: DocumentStyle) -> _Legend:
    all_points = [curve.points for curve in chart.curves]
    for band in chart.bands:
        all_points += [band.low, band.high]
    years: list[int] = []
    values: list[float] = [0] if chart.from_zero else []
    for points in all_points:
        years += points
        values += [value for value in points.values() if value is not None]
    first = min(years, default=chart.base_year)
    last = max(years, default=chart.base_year)

    legend = _draw_curves(axes, chart, has_room_for_markers=last - first < _MOST_MARKERS)
    legend += _draw_bands(axes, chart)
    _scale_years(axes, first, last, chart.base_year)
    if chart.in_quarters:
        _label_quarters(axes, first, last)
    _scale_values(axes, values, chart.resolution, style)
    return legend


def _draw_stacks(axes: Axes, chart: YearChart, style: DocumentStyle) -> _Legend:
    years = sorted(chart.stacks[0].points)
    tops = dict.fromkeys(years, 0.0)
    bottoms = dict.fromkeys(years, 0.0)
    legend: _Legend = []
    for stack in chart.stacks:
        starts = []
        for year in years:
            ends = bottoms if stack.points[year] < 0 else tops
            starts.append(ends[year])
            ends[year] += stack.points[year]
        colour = tone_colour(stack.tone)
        bars = axes.bar(years, _values(stack.points, years), 0.6, starts, color=colour, edgecolor="white", lw=0.4)
        legend.append((bars[0], stack.name))
    for curve in chart.curves:
        size = 6 if len(years) <= _MOST_MARKERS else 3
        look: dict[str, Any] = {"color": "white", "markeredgecolor": COLOURS["ink"], "markersize": size, "zorder": 3}
        (marks,) = axes.plot(years, _values(curve.points, years), "D", **look)
        legend.append((marks, curve.name))
    _scale_years(axes, years[0], years[-1], min(chart.base_year, years[-1]), has_bars=True)
    _scale_values(axes, [*tops.values(), *bottoms.values()], chart.resolution, style)
    return legend


def _draw_curves(axes: Axes, chart: YearChart, has_room_for_markers: bool) -> _Legend:
    legend: _Legend = []
    colours = cycle(_FORECAST_COLOURS)
    for curve in chart.curves:
        known_years = [year for year, value in curve.points.items() if value is not None]
        only_joins_another = known_years == [chart.base_year] and len(chart.curves) > 1
        if not known_years or only_joins_another:
            continue
        look = dict(_ROLES[curve.role])
        if curve.role == "forecast":
            look["color"] = next(colours)
        has_markers = len(known_years) == 1 or (curve.role != "reference" and has_room_for_markers)
        years = sorted(curve.points)
        look.setdefault("marker", "o" if has_markers else "")
        (line,) = axes.plot(years, _values(curve.points, years), markersize=4, **look)
        legend.append((line, curve.name))
    return legend


def _draw_bands(axes: Axes, chart: YearChart) -> _Legend:
    legend: _Legend = []
    for depth, band in enumerate(chart.bands, start=1):
        years = sorted(band.low)
        across: Sequence[float] = years
        if len(years) == 1:  # one year alone has no width
            across = [years[0] - 0.2, years[0] + 0.2]
        low = _values(band.low, years)
        high = _values(band.high, years)
        area = axes.fill_between(across, low, high, linewidth=0, color=COLOURS["accent"], alpha=min(0.14 * depth, 1))
        legend.append((area, band.name))
    return legend


def _draw_legend(axes: Axes, legend: _Legend, style: DocumentStyle) -> None:
    names = [style.words(name) for __, name in legend]
    axes.legend(
        [artist for artist, __ in legend],
        [fill(name, _LEGEND_WIDTH) for name in names],
        ncols=_legend_columns(names),
        loc="upper left",
        bbox_to_anchor=(0, 0),
        bbox_transform=offset_copy(axes.transAxes, cast(Figure, axes.figure), y=-_YEARS_HEIGHT),
        borderaxespad=0,
        borderpad=0,
    )


def _scale_years(axes: Axes, first: int, last: int, base_year: int, has_bars: bool = False) -> None:
    margin = max(0.5 if has_bars else 0.4, (last - first) * 0.02)
    axes.set_xlim(first - margin, last + margin)
    if first <= base_year:
        end_of_history = base_year + 0.5 if has_bars else base_year
        axes.axvspan(first - margin, end_of_history, color=COLOURS["shade"], linewidth=0, zorder=0)
    axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda year, _: f"{year:.0f}"))


def _label_quarters(axes: Axes, first: int, last: int) -> None:
    """Single quarters where there is room, and else the first quarter of whole years."""
    quarters = range(first, last + 1)
    axes.set_xticks(quarters if len(quarters) <= _MOST_QUARTER_MARKS else [], minor=True)
    if len(quarters) <= 2 * _MOST_QUARTER_LABELS:
        ticks = quarters[:: math.ceil(len(quarters) / _MOST_QUARTER_LABELS)]
        axes.set_xticks(ticks, [f"{quarter // 4}Q{quarter % 4 + 1}" for quarter in ticks])
        return
    years = MaxNLocator(7, steps=[1, 2, 5, 10], integer=True).tick_values(first / 4, last / 4)
    years_in_view = [round(year) for year in years if round(year) * 4 in quarters]
    axes.set_xticks([year * 4 for year in years_in_view], [str(year) for year in years_in_view])


def _scale_values(axes: Axes, values: Sequence[float], resolution: float, style: DocumentStyle) -> None:
    low = min(values, default=0)
    high = max(values, default=0)
    # A series that is flat but for rounding noise is drawn flat.
    margin = max((high - low) * 0.08, abs(high) * 1e-3, resolution)
    axes.set_ylim(low - margin, high + margin)
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: style.number(round(float(value), 10))))
    axes.grid(axis="y")
    if low - margin < 0 < high + margin:
        axes.axhline(0, color=COLOURS["muted"], linewidth=0.8, zorder=1)


def _draw_bars(axes: Axes, chart: BarChart, style: DocumentStyle) -> None:
    values = [value for _, value in chart.bars]
    colours = [COLOURS["contrast" if value < 0 else "accent"] for value in values]
    axes.barh(range(len(values)), values, 0.6, color=colours)
    for at, value in enumerate(values):  # always to the right, where no name stands
        axes.annotate(style.number(value, 2), (max(value, 0), at), (4, 0), textcoords="offset points", va="center")
    axes.set_yticks(range(len(values)), _bar_labels(chart, style), color=COLOURS["ink"])
    axes.set_ylim(max(len(values), 1) - 0.5, -0.5)
    low = min([0, *values])
    high = max([0, *values])
    room = max(high - low, 0.05)
    axes.set_xlim(low - 0.03 * room, high + 0.25 * room)
    axes.axvline(0, color=COLOURS["muted"], linewidth=0.8)
    axes.set_xticks([])
    axes.spines["bottom"].set_visible(False)


def _bar_labels(chart: BarChart, style: DocumentStyle) -> list[str]:
    return [fill(style.words(name), _LABEL_WIDTH) for name, _ in chart.bars]


def _legend_columns(names: Sequence[str]) -> int:
    return max(1, (_LEGEND_WIDTH + _LEGEND_KEY) // (max(map(len, names), default=0) + _LEGEND_KEY))


def _values(points: Points, years: Sequence[int]) -> list[float]:
    """Matplotlib leaves a gap at a NaN."""
    values = [points.get(year) for year in years]
    return [math.nan if value is None else value for value in values]
