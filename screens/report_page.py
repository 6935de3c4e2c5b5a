"""A screen that shows a report: its tables, and one of its charts at a time."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Select, Static
from textual.worker import get_current_worker

from modex.core.errors import ModexError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.reports.charts import Chart
from modex.core.reports.writing import FORMATS, write_report
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _
from modex.screens.desk import Desk
from modex.screens.page import Page, keys
from modex.screens.questions import ask_where_to_save
from modex.screens.widgets.chart import ChartView
from modex.screens.widgets.picker import Picker
from modex.screens.widgets.transcript import Transcript
from modex.sessions.replies import Message

Maker = Callable[[Sequence[str]], Report]  # the report for some countries

_ROOM_FOR_BOTH = 124
_SCROLLING = {"up": -1, "down": 1, "pageup": -14, "pagedown": 14}
_FOR_ALL_COUNTRIES = (".csv", ".json", ".xlsx")


class ReportPage(Page):
    AUTO_FOCUS = ""
    OWN_ACTIONS: ClassVar[tuple[str, ...]] = (
        "open('dialogue')",
        "choose('view')",
        "choose('country')",
        "choose('chart')",
        "tables",
        "save",
    )
    BINDINGS: ClassVar[list[BindingType]] = [
        *keys(*OWN_ACTIONS),
        Binding("left", "step(-1)"),
        Binding("right", "step(1)"),
        *(Binding(key, f"scroll({lines})") for key, lines in _SCROLLING.items()),
    ]
    IS_SLOW: ClassVar[bool] = False  # then it is made in the background, and saved for the country shown only

    def __init__(self, desk: Desk, file_name: str, tables_first: bool = False) -> None:
        super().__init__(desk)
        self.view, self.country, self._chart_picker = Picker("view"), Picker("country"), Picker("chart")
        self._tables, self._chart, self._notice = Transcript(desk.language), ChartView(desk), Static(classes="empty")
        self.caution = Static(id="caution")
        self.file_name, self.tables_first = file_name, tables_first
        self._report: Report | None = None
        self._asked_for: tuple[str, str] | None = None

    def views(self) -> tuple[dict[str, str], str]:
        """What the first list offers, and the one to begin with."""
        raise NotImplementedError

    def maker(self) -> Maker:
        """For the view that is chosen."""
        raise NotImplementedError

    def charts(self, report: Report) -> tuple[dict[str, Chart], str]:
        """By keys that keep the choice when the country changes, and the one to begin with."""
        return {str(at): chart for at, chart in enumerate(report.charts)}, "0"

    def body(self) -> ComposeResult:
        with Horizontal(id="pickers"):
            yield from (self.view, self.country, self._chart_picker)
        yield from (self._notice, self.caution)
        with Horizontal(id="figures"):
            yield from (self._tables, self._chart)

    def draw(self) -> None:
        try:
            self.view.offer(*self.views())
        except ModexError as error:
            self._asked_for = "", ""
            self._show(self._asked_for, error)
            return
        self.country.offer({code: f"{code} {self.desk.show(COUNTRIES[code].name)}" for code in CODES}, NORWAY)
        if not self.IS_SLOW or self._asked_for is None:
            self._make()

    def note(self, text: Bilingual) -> None:
        """In place of the figures."""
        self._notice.update(Content(self.desk.show(text)))

    def show_chart(self) -> None:
        charts, first = self.charts(self._report) if self._report else ({}, "")
        self._chart_picker.offer({key: self.desk.briefly(chart.title) for key, chart in charts.items()}, first)
        self._chart.show(charts.get(self._chart_picker.chosen))
        self.on_resize()

    def on_resize(self) -> None:
        wide, shown, charted = self.size.width >= _ROOM_FOR_BOTH, self._report is not None, self._chart_picker.chosen
        self.set_class(wide, "beside")
        self._notice.display = not shown
        self.caution.display = shown and bool(self.caution.content)
        self.view.display = self.country.display = bool(self.view.chosen)
        self._chart_picker.display = bool(charted)
        self._tables.display = shown and (wide or self.tables_first or not charted)
        self._chart.display = bool(charted) and (wide or not self.tables_first)

    def on_picker_closed(self) -> None:
        self.set_focus(None)

    def on_select_changed(self, changed: Select.Changed) -> None:
        if changed.select is self._chart_picker:
            self.show_chart()
        elif (self.view.chosen, self.country.chosen) != self._asked_for:
            self._make()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.size.width < _ROOM_FOR_BOTH if action == "tables" else super().check_action(action, parameters)

    def action_choose(self, name: str) -> None:
        if (picker := self.query_one(f"#{name}", Picker)).display:
            self.tables_first &= picker is not self._chart_picker
            picker.focus().action_show_overlay()

    def action_step(self, steps: int) -> None:
        self.tables_first = False
        self._chart_picker.step(steps)

    def action_scroll(self, lines: int) -> None:
        self._tables.scroll_relative(y=lines, animate=False)

    def action_tables(self) -> None:
        self.tables_first = not self.tables_first
        self.on_resize()

    def action_save(self) -> None:
        if not (shown := self._report):
            self.tell(_("There is nothing to save yet."), failed=True)
            return

        def save(path: Path) -> None:
            for_all = path.suffix.lower() in _FOR_ALL_COUNTRIES and not self.IS_SLOW
            countries = list(dict.fromkeys([self.country.chosen, *CODES]))
            write_report(path, self.maker()(countries) if for_all else shown, self.desk.language)

        ask_where_to_save(self, f"{self.file_name.lower()}.xlsx", list(FORMATS), save)

    def _make(self) -> None:
        self._asked_for = asked = self.view.chosen, self.country.chosen
        if self.IS_SLOW:
            self._show(asked, _("Working ..."))
            self.run_worker(partial(self._make_in_background, asked), thread=True, exclusive=True)
        else:
            self._show(asked, self._made(asked[1]))

    def _make_in_background(self, asked: tuple[str, str]) -> None:
        made = self._made(asked[1])
        if not get_current_worker().is_cancelled:
            self.call_later(self._show, asked, made)

    def _made(self, country: str) -> Report | ModexError:
        try:
            return self.maker()([country])
        except ModexError as error:
            return error

    def _show(self, asked: tuple[str, str], made: Report | ModexError | Bilingual) -> None:
        if asked != self._asked_for:
            return
        self._report = made if isinstance(made, Report) else None
        if isinstance(made, Report):
            self._tables.replace(part if isinstance(part, Printout) else Message(part) for part in made.text)
        else:
            self.note(made if isinstance(made, Bilingual) else made.text)
        self.show_chart()
        self.query("Footer").refresh()
