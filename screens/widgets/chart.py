"""Draws a chart: series by year, or bars."""

from collections.abc import Sequence
from math import ceil
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget

from modex.core.reports.charts import BarChart, Chart, Points, YearChart
from modex.core.text import Bilingual
from modex.screens.context import AppContext

# The roles differ in shape as well as in colour, and are drawn in this order, so that history lies on top.
# The forecast is a line, unless it has one point only.
_MARKS = {"forecast": "•", "second": "x", "reference": "+", "outer": "·", "inner": "-", "history": "o"}
_LINE = "⠤⠤⠤"
_ROOM_FOR_A_YEAR = 7
_ROOM_FOR_THE_AXIS = 8
_LOWEST_PLOT = 7


class _Trace(NamedTuple):
    """A curve, or one edge of a band."""

    name: Bilingual
    role: str
    points: dict[int, float]


class _PlainNumbers(NumericAxisFormatter):
    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        return [f"{round(tick, 9):z.6g}" for tick in ticks]


class ChartView(Vertical):
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"chart--{role}" for role in _MARKS}

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self._chart: Chart | None = None
        self._title = Static(classes="title")
        self._plot = PlotWidget(allow_pan_and_zoom=False)
        self._plot.can_focus = False
        self._bars = Static(id="bars")
        self._legend = Static(classes="legend")

    def compose(self) -> ComposeResult:
        yield self._title
        yield self._plot
        yield self._bars
        yield self._legend

    def on_mount(self) -> None:
        self._plot.margin_top = 0
        self._plot.margin_bottom = 1
        self._plot.set_x_formatter(_PlainNumbers())
        self._plot.set_y_formatter(_PlainNumbers())
        self.app.theme_changed_signal.subscribe(self, lambda theme: self.call_after_refresh(self._draw))

    def on_resize(self) -> None:
        self._draw()

    def show(self, chart: Chart | None) -> None:
        self._chart = chart
        title = f"{self.context.show(chart.title)}, {self.context.show(chart.unit)}" if chart else ""
        self._title.update(Content(title))
        traces = _traces(chart) if isinstance(chart, YearChart) else []
        keys = dict.fromkeys(map(self._legend_key, traces))
        self._legend.update(Content("   ".join(keys)))
        self._draw()

    def _legend_key(self, trace: _Trace) -> str:
        sample = _LINE if trace.role == "forecast" else _MARKS[trace.role] * 3
        return f"{sample} {self.context.show(trace.name)}"

    def _draw(self) -> None:
        chart = self._chart
        traces = _traces(chart) if isinstance(chart, YearChart) else []
        self._plot.clear()
        self._plot.display = bool(traces) and self.size.height >= _LOWEST_PLOT
        self._bars.display = isinstance(chart, BarChart)
        if isinstance(chart, BarChart) and chart.bars:
            self._draw_bars(chart)
        elif isinstance(chart, YearChart) and self._plot.display:
            self._draw_traces(traces, chart.base_year)

    def _draw_traces(self, traces: list[_Trace], base_year: int) -> None:
        self._scale_years(traces, base_year)
        self._scale_values(traces)
        self._plot.add_v_line(base_year + 0.5, self._style("outer"))
        for trace in sorted(traces, key=lambda trace: list(_MARKS).index(trace.role)):
            years = list(trace.points)
            values = list(trace.points.values())
            if trace.role == "forecast" and len(years) > 1:
                self._plot.plot(years, values, self._style(trace.role), HiResMode.BRAILLE)
            else:
                self._plot.scatter(years, values, _MARKS[trace.role], self._style(trace.role))

    def _draw_bars(self, chart: BarChart) -> None:
        """Sideways, so that each can have its name in full."""
        names = [self.context.in_one_language(name) for name, __ in chart.bars]
        values = [value for __, value in chart.bars]
        name_width = max(map(len, names))
        labels = [f"{name:{name_width}} {value:+z7.2f} " for name, value in zip(names, values, strict=True)]
        lowest = min(0, *values)
        highest = max(0, *values)
        room = max(self.size.width - max(map(len, labels)) - 2, 4)
        scale = room / (highest - lowest or 1)

        lines = []
        for label, value in zip(labels, values, strict=True):
            bar = "█" * round(abs(value) * scale)
            left = (bar if value < 0 else "").rjust(round(-lowest * scale))
            right = bar if value > 0 else ""
            lines.append(Content.assemble(label, (left, "$text-primary"), "│", (right, "$text-accent")))
        self._bars.update(Content("\n").join(lines))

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
        most_ticks = max(4, min(8, self.size.height // 2))
        ticks, labels = _PlainNumbers().get_ticks_and_labels(lowest - margin, highest + margin, most_ticks)
        self._plot.margin_left = 2 + max(map(len, labels), default=0)
        self._plot.set_ylimits(lowest - margin, highest + margin)
        self._plot.set_yticks(ticks)

    def _style(self, role: str) -> str:
        return str(self.get_component_rich_style(f"chart--{role}"))


def _traces(chart: YearChart) -> list[_Trace]:
    """Those that have a known point. Only the first forecast is a line, so that two can be told apart."""
    traces: list[_Trace] = []
    for curve in chart.curves:
        is_second = curve.role == "forecast" and any(trace.role == "forecast" for trace in traces)
        traces.append(_Trace(curve.name, "second" if is_second else curve.role, _known_points(curve.points)))
    for band, role in zip(chart.bands, ("outer", "inner"), strict=False):
        traces.append(_Trace(band.name, role, _known_points(band.low)))
        traces.append(_Trace(band.name, role, _known_points(band.high)))
    return [trace for trace in traces if trace.points]


def _known_points(points: Points) -> dict[int, float]:
    return {year: value for year, value in points.items() if value is not None}
