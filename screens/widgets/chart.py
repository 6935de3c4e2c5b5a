"""Draws a chart of series by year."""

from collections.abc import Sequence
from math import ceil
from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.widgets import Static
from textual_plot import HiResMode, NumericAxisFormatter, PlotWidget

from modex.core.reports.charts import BarChart, Chart, Points
from modex.core.text import Bilingual
from modex.screens.desk import Desk

# The roles differ in shape as well as in colour. The forecast is a line, unless it has one point only.
_MARKS = {"history": "o", "forecast": "•", "second": "x", "reference": "+", "outer": "·", "inner": "-"}
_LINE = "⠤⠤⠤"
_ROOM_FOR_A_YEAR = 7


class _PlainNumbers(NumericAxisFormatter):
    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        return [f"{round(tick, 9):z.6g}" for tick in ticks]


class ChartView(Vertical):
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"chart--{role}" for role in _MARKS}

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._title, self._legend = Static(classes="title"), Static(classes="legend")
        self._plot = PlotWidget(allow_pan_and_zoom=False)
        self._plot.can_focus = False
        self._drawn: list[tuple[str, dict[int, float]]] = []  # each role and its known points
        self._base_year = 0
        self._bars = Static(id="bars")
        self._sizes: Sequence[tuple[Bilingual, float]] = ()

    def compose(self) -> ComposeResult:
        yield from (self._title, self._plot, self._bars, self._legend)

    def on_mount(self) -> None:
        self._plot.margin_top, self._plot.margin_bottom = 0, 1
        self._plot.set_x_formatter(_PlainNumbers())
        self._plot.set_y_formatter(_PlainNumbers())
        self.app.theme_changed_signal.subscribe(self, lambda _: self.call_after_refresh(self._draw))

    def on_resize(self) -> None:
        self._draw()

    def show(self, shown: Chart | None) -> None:
        chart = None if isinstance(shown, BarChart) else shown
        self._sizes = shown.bars if isinstance(shown, BarChart) else ()
        named: list[tuple[Bilingual, str, Points]] = (
            [(curve.name, curve.role, curve.points) for curve in chart.curves] if chart else []
        )
        lines = [at for at, (_, role, _) in enumerate(named) if role == "forecast"]
        for at in lines[1:]:
            named[at] = named[at][0], "second", named[at][2]
        for band, role in zip(chart.bands if chart else (), ("outer", "inner"), strict=False):
            named += [(band.name, role, band.low), (band.name, role, band.high)]
        known = [(name, role, _known(points)) for name, role, points in named if _known(points)]
        self._drawn, self._base_year = [(role, points) for _, role, points in known], chart.base_year if chart else 0
        show = self._desk.show
        keys = (f"{_LINE if role == 'forecast' else _MARKS[role] * 3} {show(name)}" for name, role, _ in known)
        self._legend.update(Content("   ".join(dict.fromkeys(keys))))
        self._title.update(Content(f"{show(shown.title)}, {show(shown.unit)}" if shown else ""))
        self._draw()

    def _draw(self) -> None:
        self._draw_bars()
        plot = self._plot
        plot.clear()
        plot.display = bool(self._drawn) and self.size.height >= 7
        if not plot.display:
            return
        self._scale_years([self._base_year, *(year for _, points in self._drawn for year in points)])
        self._scale_values([value for _, points in self._drawn for value in points.values()])
        plot.add_v_line(self._base_year + 0.5, self._style("outer"))
        for role, points in sorted(self._drawn, key=lambda drawn: (drawn[0] == "history", drawn[0] != "forecast")):
            if role == "forecast" and len(points) > 1:
                plot.plot(list(points), list(points.values()), self._style(role), HiResMode.BRAILLE)
            else:
                plot.scatter(list(points), list(points.values()), _MARKS[role], self._style(role))

    def _draw_bars(self) -> None:
        """Sideways, so that each can have its name in full."""
        bars = [(self._desk.briefly(name), value) for name, value in self._sizes]
        self._bars.display = bool(bars)
        if not bars:
            return
        labels = [f"{name:{max(len(name) for name, _ in bars)}} {value:+z7.2f} " for name, value in bars]
        low, high = min(0, *(value for _, value in bars)), max(0, *(value for _, value in bars))
        scale = max(self.size.width - max(map(len, labels)) - 2, 4) / (high - low or 1)
        lines = []
        for label, (_, value) in zip(labels, bars, strict=True):
            left, right = ("█" * round(max(side, 0) * scale) for side in (-value, value))
            bar = (left.rjust(round(-low * scale)), "$text-primary"), "│", (right, "$text-accent")
            lines.append(Content.assemble(label, *bar))
        self._bars.update(Content("\n").join(lines))

    def _scale_years(self, years: list[int]) -> None:
        first, last = min(years), max(*years, self._base_year + 1)
        step = ceil((last - first + 1) * _ROOM_FOR_A_YEAR / max(self.size.width - 8, 2 * _ROOM_FOR_A_YEAR))
        self._plot.set_xlimits(first - 0.4, last + 0.4)
        self._plot.set_xticks([year for year in range(first, last + 1) if (year - self._base_year) % step == 0])

    def _scale_values(self, values: list[float]) -> None:
        # A series that is flat but for rounding noise is drawn flat.
        margin = max((max(values) - min(values)) * 0.06, abs(max(values)) * 1e-3, 0.05)
        low, high = min(values) - margin, max(values) + margin
        ticks, labels = _PlainNumbers().get_ticks_and_labels(low, high, max(4, min(8, self.size.height // 2)))
        self._plot.margin_left = 2 + max(map(len, labels), default=0)
        self._plot.set_ylimits(low, high)
        self._plot.set_yticks(ticks)

    def _style(self, role: str) -> str:
        return str(self.get_component_rich_style(f"chart--{role}"))


def _known(points: Points) -> dict[int, float]:
    return {year: value for year, value in points.items() if value is not None}
