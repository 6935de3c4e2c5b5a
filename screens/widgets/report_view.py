"""The body of the results: warnings, a table of figures, a chart and a text. The stylesheet says which of them show."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import Static

from modex.core.reports.charts import Chart
from modex.core.reports.parts import Heading, Report, ShownPart
from modex.core.reports.text import wrap_text
from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.widgets.chart import ChartView
from modex.screens.widgets.figure_table import FigureSheet, FigureTable
from modex.screens.widgets.transcript import Transcript

_LINES_FOR_EACH_OF_WARNING = 12


class ReportView(Vertical):
    def __init__(self, context: AppContext, symbol: str) -> None:
        """`symbol` is that of the row to put the cursor on."""
        super().__init__()
        self.context = context
        self.table = FigureTable(context, symbol)
        self.chart = ChartView(context)
        self.text = Transcript(context.language)
        self.charts: Sequence[Chart] = ()
        self._chart_number = 0
        self._warnings: Sequence[Bilingual] = ()
        self._warning_lines = Static(id="warnings")
        self._notice = Static(id="notice")

    def compose(self) -> ComposeResult:
        yield self._notice
        yield self._warning_lines
        yield self.table
        with Horizontal():
            yield self.text
            yield self.chart

    def on_resize(self) -> None:
        self._draw_warnings()

    def show_notice(self, text: Bilingual) -> None:
        self._notice.update(self.context.content(text))
        self._show("-notice")

    def show_figures(self, sheet: FigureSheet, report: Report) -> None:
        self.table.show(sheet)
        self.text.replace([Heading(_("Notes")), *report.notes] if report.notes else [])
        self._show("-figures", warnings=[warning.text for warning in report.warnings])

    def show_text(self, parts: Sequence[ShownPart], charts: Sequence[Chart] = ()) -> None:
        self.text.replace(parts)
        self._show("-text", charts)
        self.step_chart(0)

    def start_from_the_top(self) -> None:
        self._chart_number = 0
        self.remove_class("-chart-first")

    def step_chart(self, steps: int) -> None:
        if self.charts:
            self._chart_number = (self._chart_number + steps) % len(self.charts)
            place = f"← {self._chart_number + 1}/{len(self.charts)} → " if len(self.charts) > 1 else ""
            self.chart.show(self.charts[self._chart_number], place=place)

    def _show(self, state: str, charts: Sequence[Chart] = (), warnings: Sequence[Bilingual] = ()) -> None:
        self.charts = charts
        self._warnings = warnings
        states = {name: name == state for name in ("-notice", "-figures", "-text")}
        self.update_classes({**states, "-has-charts": bool(charts)})
        self._draw_warnings()

    def _draw_warnings(self) -> None:
        """In full where they leave room for the figures, and otherwise their beginnings."""
        width = max(self.size.width - 2, 20)
        texts = [f"! {self.context.show(warning)}" for warning in self._warnings]
        lines = []
        for text in texts:
            lines += wrap_text(text, width, indent=2)
        if len(lines) > self.size.height // _LINES_FOR_EACH_OF_WARNING:
            more = self.context.show(_("… n: more"))
            lines = [text if len(text) <= width else text[: width - len(more)] + more for text in texts]
        self._warning_lines.update(Content("\n".join(lines)))
        self._warning_lines.display = bool(lines)
