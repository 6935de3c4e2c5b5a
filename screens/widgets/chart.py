"""Draws a chart: series by year, bars, or stacked bars."""

from collections.abc import Collection, Sequence
from itertools import cycle
from math import ceil
from typing import ClassVar, NamedTuple

import numpy as np
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Static
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget

from modex.core.reports.charts import BarChart, Chart, Points, YearChart
from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.widgets.bars import StackedBars, bar_lines

# The roles differ in shape as well as in colour, and are drawn in this order, so that history lies on top.
# The forecast is a line, unless it has one point only.
_MARKS = {
    "outer": "·",
    "inner": "-",
    "forecast": "•",
    "other outcome": "S",
    "other forecast": "s",
    "reference": "+",
    "pinned": "*",
    "history": "o",
}
_MARKS_OF_RUNS = "+x#%@"  # beside the forecast
MOST_OTHER_RUNS = len(_MARKS_OF_RUNS)
_LINE = "⠤⠤"
_GAP = "  "
_ROOM_FOR_A_YEAR = 5
_ROOM_FOR_THE_AXIS = 8
_USUAL_LABEL = 3
_LINES_AROUND_THE_PLOT = 5
_MARKS_IN_A_YEAR = 4  # along the edge of a band
_LOWEST_PLOT = 6


class _Trace(NamedTuple):
    """A curve, or one edge of a band."""

    name: Bilingual
    role: str
    mark: str
    points: dict[int, float]


class _PlainNumbers(NumericAxisFormatter):
    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        return [f"{round(tick, 9):z.6g}" for tick in ticks]


class ChartView(Vertical):
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"chart--{role.split()[0]}" for role in _MARKS}

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self._chart: Chart | None = None
        self._pinned: Collection[int] = ()
        self._title = Static(classes="title")
        self._plot = PlotWidget(allow_pan_and_zoom=False)
        self._plot.can_focus = False
        self._bars = Static()
        self._bar_box = VerticalScroll(self._bars, id="bars", can_focus=False)
        self._legend = Static(classes="legend")

    def compose(self) -> ComposeResult:
        yield self._title
        yield self._plot
        yield self._bar_box
        yield self._legend

    def on_mount(self) -> None:
        self._plot.margin_top = 0
        self._plot.margin_bottom = 1
        self._plot.set_x_formatter(_PlainNumbers())
        self._plot.set_y_formatter(_PlainNumbers())
        self.app.theme_changed_signal.subscribe(self, lambda theme: self.call_after_refresh(self._draw))

    def on_resize(self) -> None:
        self._draw()

    def show(self, chart: Chart | None, pinned: Collection[int] = (), place: str = "") -> None:
        """`pinned` are years of the forecast, and `place` stands before the title."""
        self._chart = chart
        self._pinned = pinned
        title = f"{place}{self.context.show(chart.title)}, {self.context.show(chart.unit)}" if chart else ""
        self._title.update(Content(title))
        self._draw()

    def scroll_bars(self, lines: int) -> None:
        self._bar_box.scroll_relative(y=lines, animate=False)

    def _draw(self) -> None:
        chart = self._chart
        width = self.size.width or self.app.size.width  # before the first layout
        traces = []
        bars = []
        keys = []
        if isinstance(chart, BarChart):
            bars = bar_lines(self.context, chart, width)
        elif chart and chart.stacks:
            stacked = StackedBars(self.context, chart)
            bars = stacked.lines(width)
            keys = stacked.legend()
        elif chart:
            traces = _traces(chart, self._pinned)
            keys = [Content.styled(*key) for key in dict.fromkeys(map(self._legend_key, traces))]
        legend = _flowed(keys, width)
        self._legend.update(Content("\n").join(legend))
        self._legend.styles.height = len(legend)
        is_airy = 2 * len(bars) + len(legend) + 2 <= self.size.height
        self._bars.update(Content("\n\n" if is_airy else "\n").join(bars))
        self._bar_box.display = bool(bars)
        self._plot.clear()
        self._plot.display = bool(traces) and self.size.height >= _LOWEST_PLOT
        if isinstance(chart, YearChart) and self._plot.display:
            self._draw_traces(traces, chart.base_year)
            self.call_after_refresh(self._plot.refresh, layout=True)  # or its canvas keeps a former size

    def _legend_key(self, trace: _Trace) -> tuple[str, str]:
        sample = _LINE if trace.role == "forecast" and len(trace.points) > 1 else trace.mark
        style = self.get_visual_style(f"chart--{trace.role.split()[0]}", partial=True)
        return f"{sample} {self.context.show(trace.name)}", str(style)

    def _draw_traces(self, traces: list[_Trace], base_year: int) -> None:
        self._scale_years(traces, base_year)
        self._scale_values(traces)
        self._plot.add_v_line(base_year + 0.5, self._style("outer"))
        for trace in sorted(traces, key=lambda trace: list(_MARKS).index(trace.role)):
            years = list(trace.points)
            values = list(trace.points.values())
            if trace.role == "forecast" and len(years) > 1:
                self._plot.plot(years, values, self._style(trace.role), HiResMode.BRAILLE)
            elif trace.role in ("outer", "inner"):
                steps = np.linspace(years[0], years[-1], _MARKS_IN_A_YEAR * (years[-1] - years[0]) + 1)
                self._plot.scatter(steps, np.interp(steps, years, values), trace.mark, self._style(trace.role))
            else:
                self._plot.scatter(years, values, trace.mark, self._style(trace.role))

    def _scale_years(self, traces: list[_Trace], base_year: int) -> None:
        first = min(base_year, *(min(trace.points) for trace in traces))
        last = max(base_year + 1, *(max(trace.points) for trace in traces))
        years = range(first, last + 1)
        room = max(self.size.width - _ROOM_FOR_THE_AXIS, 2 * _ROOM_FOR_A_YEAR)
        step = ceil(len(years) * _ROOM_FOR_A_YEAR / room)
        self._plot.set_xlimits(first - 0.4, last + 0.4)
        self._plot.set_xticks([year for year in years if (year - base_year) % step == 0])

    def _scale_values(self, traces: list[_Trace]) -> None:
        lowest = min(min(trace.points.values()) for trace in traces)
        highest = max(max(trace.points.values()) for trace in traces)
        # A series that is flat but for rounding noise is drawn flat.
        margin = max((highest - lowest) * 0.06, abs(highest) * 1e-3, 0.05)
        most_ticks = max(4, min(8, (self.size.height - _LINES_AROUND_THE_PLOT) // 2))
        ticks, labels = _PlainNumbers().get_ticks_and_labels(lowest - margin, highest + margin, most_ticks)
        self._plot.margin_left = 2 + max([_USUAL_LABEL, *map(len, labels)])
        self._plot.set_ylimits(lowest - margin, highest + margin)
        self._plot.set_yticks(ticks)

    def _style(self, role: str) -> str:
        return str(self.get_component_rich_style(f"chart--{role.split()[0]}"))


def _traces(chart: YearChart, pinned: Collection[int]) -> list[_Trace]:
    """Those that have a known point. Only the first forecast is a line, so that runs can be told apart."""
    traces: list[_Trace] = []
    marks_of_runs = cycle(_MARKS_OF_RUNS)
    for curve in chart.curves:
        points = _known_points(curve.points)
        is_second = curve.role == "forecast" and any(trace.role == "forecast" for trace in traces)
        if is_second or curve.role == "reference":
            traces.append(_Trace(curve.name, "reference", next(marks_of_runs), points))
            continue
        traces.append(_Trace(curve.name, curve.role, _MARKS[curve.role], points))
        if curve.role == "forecast":
            pins = {year: point for year, point in points.items() if year in pinned}
            traces.append(_Trace(_("pinned"), "pinned", _MARKS["pinned"], pins))
    for band, role in zip(chart.bands, ("outer", "inner"), strict=False):
        traces.append(_Trace(band.name, role, _MARKS[role], _known_points(band.low)))
        traces.append(_Trace(band.name, role, _MARKS[role], _known_points(band.high)))
    return [trace for trace in traces if trace.points]


def _flowed(keys: Sequence[Content], width: int) -> list[Content]:
    """In lines that never break inside a key."""
    lines: list[Content] = []
    for key in keys:
        if lines and lines[-1].cell_length + len(_GAP) + key.cell_length <= width:
            lines[-1] += Content(_GAP) + key
        else:
            lines.append(key)
    return lines


def _known_points(points: Points) -> dict[int, float]:
    return {year: value for year, value in points.items() if value is not None}
