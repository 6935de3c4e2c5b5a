"""A screen that shows a report: its tables, and one of its charts at a time."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar, NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.message import Message
from textual.reactive import var
from textual.widgets import Static
from textual.worker import get_current_worker

from modex.core.errors import ModexError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.reports.charts import Chart
from modex.core.reports.formats import ENDINGS, write_report
from modex.core.reports.parts import Report
from modex.core.text import Bilingual, _
from modex.screens import shortcuts as keys
from modex.screens.base import WIDE, ModexScreen
from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.chart import ChartView
from modex.screens.widgets.picker import Picker
from modex.screens.widgets.transcript import Transcript

CHOOSE_VIEW = Shortcut("v", "choose('view')", label=_("View"), help=_("Choose the run, the view or the method"))
CHOOSE_COUNTRY = Shortcut("c", "choose('country')", label=_("Country"), help=_("Choose a country"))
CHOOSE_CHART = Shortcut("s", "choose('chart')", label=_("Series"), help=_("Choose a series"))
TABLES = Shortcut("t", "tables", label=_("Tables"), help=_("Switch between chart and tables"))

_ENDINGS_FOR_ALL_COUNTRIES = (".csv", ".json", ".xlsx")


class _Request(NamedTuple):
    view: str
    country: str


class _Built(Message):
    def __init__(self, request: _Request, outcome: Report | ModexError) -> None:
        super().__init__()
        self.request = request
        self.outcome = outcome


class ReportScreen(ModexScreen):
    """A subclass says which views it has, and builds the report for one of them."""

    TAB = keys.TO_RESULTS
    CSS_PATH = "report_screen.tcss"
    AUTO_FOCUS = ""
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        CHOOSE_VIEW,
        CHOOSE_COUNTRY,
        CHOOSE_CHART,
        TABLES,
        keys.SAVE,
        Binding("left", "step(-1)"),
        Binding("right", "step(1)"),
        Binding("up", "scroll(-1)"),
        Binding("down", "scroll(1)"),
        Binding("pageup", "scroll(-14)"),
        Binding("pagedown", "scroll(14)"),
    ]
    IS_SLOW: ClassVar[bool] = False  # then it is built in the background, and saved for the country shown only
    FIRST_CHART: ClassVar[str] = ""

    tables_first = var(False, toggle_class="-tables-first")  # a narrow window shows either them or the chart

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self.view = Picker("view")
        self.country = Picker("country")
        self._chart_picker = Picker("chart")
        self.notice = Static(id="notice")
        self._caution = Static(id="caution")
        self._tables = Transcript(context.language)
        self._chart = ChartView(context)
        self._request: _Request | None = None
        self._report: Report | None = None

    def views(self) -> dict[str, str]:
        """What the first list offers: a label for each key."""
        raise NotImplementedError

    def first_view(self) -> str:
        """Without one, it is the first in the list."""
        return ""

    def load(self, view: str) -> None:
        """Read what a view needs, once for its report, its charts and its saved files."""

    def build_report(self, view: str, countries: Sequence[str]) -> Report:
        """It may run in another thread, so it changes nothing."""
        raise NotImplementedError

    def charts(self, report: Report) -> dict[str, Chart]:
        """By keys that keep the choice when the country changes."""
        return {str(number): chart for number, chart in enumerate(report.charts)}

    def cautions(self) -> Sequence[Bilingual]:
        """What must be seen also when only the chart shows."""
        return ()

    def file_name(self) -> str:
        """To propose for saving, without an ending."""
        raise NotImplementedError

    def compose_body(self) -> ComposeResult:
        with Horizontal(id="pickers"):
            yield self.view
            yield self.country
            yield self._chart_picker
        yield self.notice
        yield self._caution
        with Horizontal(id="figures"):
            yield self._tables
            yield self._chart

    def draw(self) -> None:
        try:
            self.view.offer(self.views(), self.first_view())
        except ModexError as error:
            self._request = None
            self._show_notice(error.text)
            return
        countries = {code: f"{code} {self.context.show(COUNTRIES[code].name)}" for code in CODES}
        self.country.offer(countries, NORWAY)
        if not self.IS_SLOW or self._request is None:
            self._start_build()

    def _show_notice(self, text: Bilingual) -> None:
        """In place of the figures."""
        self.notice.update(self.context.content(text))
        self._show_report(None)

    def on_resize(self) -> None:
        self.update_footer()

    @on(Picker.Closed)
    def _take_keys_back(self) -> None:
        self.set_focus(None)

    @on(Picker.Changed, "#view, #country")
    def _build_if_changed(self) -> None:
        if _Request(self.view.chosen, self.country.chosen) != self._request:
            self._start_build()

    @on(Picker.Changed, "#chart")
    def show_chart(self) -> None:
        charts = self.charts(self._report) if self._report else {}
        titles = {key: self.context.in_one_language(chart.title) for key, chart in charts.items()}
        self._chart_picker.offer(titles, self.FIRST_CHART)
        self._chart.show(charts.get(self._chart_picker.chosen))
        self.set_class(bool(charts), "-has-chart")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "tables":
            return self.app.size.width < WIDE
        return super().check_action(action, parameters)

    def action_choose(self, name: str) -> None:
        picker = self.query_one(f"#{name}", Picker)
        if not picker.display:
            return
        if picker is self._chart_picker:
            self.tables_first = False
        picker.focus().action_show_overlay()

    def action_step(self, steps: int) -> None:
        self.tables_first = False
        self._chart_picker.step(steps)

    def action_scroll(self, lines: int) -> None:
        self._tables.scroll_relative(y=lines, animate=False)

    def action_tables(self) -> None:
        self.tables_first = not self.tables_first

    def action_save(self) -> None:
        report = self._report
        if report is None:
            self.tell(_("There is nothing to save yet."), "error")
            return

        def save(path: Path) -> None:
            if path.suffix.lower() in _ENDINGS_FOR_ALL_COUNTRIES and not self.IS_SLOW:
                countries = list(dict.fromkeys([self.country.chosen, *CODES]))
                write_report(path, self.build_report(self.view.chosen, countries), self.context.language)
            else:
                write_report(path, report, self.context.language)

        name = self.file_name().lower().replace(" ", "-")
        self.ask_where_to_save(f"{name}.xlsx", ENDINGS, save)

    def _start_build(self) -> None:
        request = _Request(self.view.chosen, self.country.chosen)
        self._request = request
        if self.IS_SLOW:
            self._show_notice(_("Working ..."))
            self.run_worker(partial(self._build_in_background, request), thread=True, exclusive=True)
        else:
            self._show_built(self._build(request))

    def _build_in_background(self, request: _Request) -> None:
        built = self._build(request)
        if not get_current_worker().is_cancelled:
            self.post_message(built)

    def _build(self, request: _Request) -> _Built:
        try:
            self.load(request.view)
            return _Built(request, self.build_report(request.view, [request.country]))
        except ModexError as error:
            return _Built(request, error)

    @on(_Built)
    def _show_built(self, built: _Built) -> None:
        if built.request != self._request:
            return
        if isinstance(built.outcome, ModexError):
            self._show_notice(built.outcome.text)
        else:
            self._show_report(built.outcome)

    def _show_report(self, report: Report | None) -> None:
        self._report = report
        self._tables.replace(report.in_reading_order() if report else [])
        cautions = [f"! {self.context.show(text)}" for text in self.cautions()]
        self._caution.update(Content(" ".join(cautions)))
        self.set_class(bool(self.view.chosen), "-has-views")
        self.set_class(report is not None, "-has-report")
        self.set_class(report is not None and bool(cautions), "-has-caution")
        self.show_chart()
        self.update_footer()
