"""The results: a run's figures, and the analyses of it, as pages of one screen."""

from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.widgets import Static
from textual.worker import get_current_worker

from modex.core.errors import InputError, ModexError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.model.series import Series
from modex.core.model.series_charts import Measure
from modex.core.reports.formats import ENDINGS, write_report
from modex.core.reports.parts import Heading, Report
from modex.core.text import Bilingual, _, joined, pgettext, side_by_side, verbatim
from modex.core.trade.methods import DEFAULT_METHOD, METHODS
from modex.screens import result_pages as pages
from modex.screens import shortcuts as keys
from modex.screens.analyses import Request, Settings, with_stand_ins
from modex.screens.base import WIDE, ModexScreen
from modex.screens.context import AppContext
from modex.screens.displayed_dataset import DisplayedDataset
from modex.screens.result_figures import figure_sheet, pinned_years, row_chart
from modex.screens.result_forms import BriefWriter, ask_for_fan, ask_for_shift
from modex.screens.run_choice import CURRENT, RunChoice, result_just_made
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.chart import MOST_OTHER_RUNS
from modex.screens.widgets.choice_bar import ChoiceBar
from modex.screens.widgets.figure_table import FigureTable
from modex.screens.widgets.page_bar import PageBar
from modex.screens.widgets.picker import Picker
from modex.screens.widgets.report_view import ReportView
from modex.sessions.archive.datasets import StoredDataset

_ENDINGS_FOR_ALL_COUNTRIES = (".csv", ".json", ".xlsx")
_COUNTRIES = {code: joined([verbatim(code), COUNTRIES[code].name], " ") for code in CODES}
_METHODS = {name: joined([verbatim(name), method.description], ": ") for name, method in METHODS.items()}

_BRIEF = Shortcut("b,ctrl+b", "brief", label=_("Brief"), help=_("Write the forecast up in two pages. Also Ctrl-B"))
_CHART = Shortcut("g", "chart", label=_("Chart/text"), help=_("Switch between text and charts. ← → step through them"))
_SCALE = Shortcut("x", "scale", label=_("Scale"), help=_("Scale the flows to the forecast, or stop doing so"))
_MEASURE = Shortcut("i", "measure", label=_("Index/growth"), help=_("Switch between index and growth"))
_HOLD = Shortcut("space", "hold", label=_("Hold"), help=_("Hold this run in the chart, or let it go"))
_IN_FOOTER = (_BRIEF, keys.KEEP, _CHART, _SCALE, pages.NOTES.shortcut, keys.SAVE, _MEASURE, _HOLD, keys.QUIT)


class _Built(Message):
    def __init__(self, request: Request, outcome: Report | ModexError) -> None:
        super().__init__()
        self.request = request
        self.outcome = outcome


class ResultsScreen(ModexScreen):
    TAB = keys.TO_RESULTS
    KEEPS_PLACE = True
    CSS_PATH = "results.tcss"
    AUTO_FOCUS = ""
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        *(page.shortcut for page in pages.BY_KEY.values()),
        _BRIEF,
        Shortcut("v", "choose('run')", label=pgettext("key", "Run"), help=_("Choose the run")),
        Shortcut("a", "choose('against')", label=_("Against"), help=_("Choose the run to compare with, or the method")),
        Shortcut("c", "choose('country')", label=_("Country"), help=_("Choose a country")),
        Shortcut("u", "current_work", label=_("Current work"), help=_("Show the current work")),
        _CHART,
        _SCALE,
        _MEASURE,
        _HOLD,
        keys.SAVE,
        Binding("escape", "back"),
        Binding("f2", "to_dialogue"),
        Binding("left", "sideways(-1)"),
        Binding("right", "sideways(1)"),
        Binding("up", "down(-1)"),
        Binding("down", "down(1)"),
        Binding("pageup", "down(-14)"),
        Binding("pagedown", "down(14)"),
        Binding("home", "down(-9999)"),
        Binding("end", "down(9999)"),
    ]

    def __init__(
        self, context: AppContext, opened: StoredDataset | None = None, against: StoredDataset | None = None
    ) -> None:
        """With a run to set it against, it opens on the changes."""
        super().__init__(context)
        self._choice = RunChoice(context, opened, against)
        self._brief = BriefWriter(self, self._choice)
        self._page = pages.CHANGES if against else pages.FIGURES
        self._country: str = NORWAY
        self._measure: Measure = "growth"
        self._settings: Settings = Settings(method=DEFAULT_METHOD)
        self._held: dict[str, DisplayedDataset] = {}  # in the chart, by name
        self._request: Request | None = None
        self._report: Report | None = None
        self._bar = PageBar(context, [page.shortcut for page in pages.IN_THE_BAR])
        self._lists = ChoiceBar(context, {"run": "v", "against": "a", "country": "c"})
        self._caution = Static(id="caution")
        self._view: ReportView = ReportView(context, "")
        former = context.kept_screens.get(self.TAB)
        if isinstance(former, ResultsScreen):
            self._take_place_of(former)

    def explanation(self) -> list[Bilingual]:
        about_all = _(
            "Every page shows the run and the country that are chosen at the top. Esc returns to the figures."
        )
        return [side_by_side(_("Results")), self._page.explanation, about_all]

    def subject(self) -> tuple[object, ...]:
        """A result that is newer than the screen is the one to open on."""
        return (*super().subject(), self.context.newest_result_number())

    def footer_keys(self) -> list[Shortcut]:
        return [shortcut for shortcut in _IN_FOOTER if self.check_action(shortcut.action, ())]

    def compose_body(self) -> ComposeResult:
        yield self._bar
        yield self._lists
        yield self._caution
        yield self._view

    def draw(self) -> None:
        try:
            self._choice.update()
            self._draw_choices()
            against = self._choice.against() if self._page.compares else None
            request = Request(self._choice.shown(), against, [self._country], self._settings)
        except ModexError as error:
            self._request = None
            self._show(error)
            return
        if request != self._request:
            self._start_build(request)

    def on_resize(self) -> None:
        self.update_footer()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "chart":
            return bool(self._view.charts) and self.app.size.width < WIDE
        if action == "scale":
            return self._page is pages.MARKETS
        if action in ("measure", "hold"):
            return self._page is pages.FIGURES
        return super().check_action(action, parameters)

    def action_page(self, key: str) -> None:
        self._page = pages.BY_KEY[key]
        self._request = None
        self._view.start_from_the_top()
        self.app.clear_notifications()
        self.redraw()

    def action_back(self) -> None:
        if self._page is pages.FIGURES:
            self.action_to_dialogue()
        else:
            self.action_page(pages.FIGURES.shortcut.key)

    def action_what_if(self) -> None:
        with self.reporting_errors():
            ask_for_shift(self, self._choice.shown(), self._settings, partial(self._open_with, pages.WHAT_IF))

    def action_fan(self) -> None:
        with self.reporting_errors():
            ask_for_fan(self, self._choice.shown(), self._settings, partial(self._open_with, pages.FAN))

    def action_brief(self) -> None:
        self.app.clear_notifications()
        with self.reporting_errors():
            self._brief.ask()

    def action_choose(self, name: str) -> None:
        self._lists.unfold(name)

    def action_current_work(self) -> None:
        with self.reporting_errors():
            self._choice.choose(CURRENT)
        self.redraw()

    def action_scale(self) -> None:
        self._open_with(pages.MARKETS, self._settings._replace(is_scaled=not self._settings.is_scaled))

    def action_measure(self) -> None:
        self._measure = "growth" if self._measure == "indices" else "indices"
        self.action_page(pages.FIGURES.shortcut.key)

    def action_hold(self) -> None:
        if self._request is None:
            return
        run = self._request.run
        if self._held.pop(run.name, None):
            self.tell(_("{name} is no longer held in the chart.", name=run.name))
        elif self._choice.key == CURRENT:
            self.tell(_("Keep the current work with Ctrl-L first. Then it can be held in the chart."), "error")
        elif len(self._held) + 1 >= MOST_OTHER_RUNS:
            self.tell(_("The chart is full. Let one of these go first: {names}.", names=", ".join(self._held)), "error")
        else:
            self._held[run.name] = run
            self.tell(_("{name} stays in the chart when you choose another run with v.", name=run.name))

    def action_chart(self) -> None:
        self._view.toggle_class("-chart-first")

    def action_sideways(self, steps: int) -> None:
        if self._page is pages.FIGURES:
            self._view.table.scroll_years(steps)
        elif not self._view.charts:
            self._view.text.scroll_relative(x=8 * steps, animate=False)
        elif self._view.chart.display:
            self._view.step_chart(steps)
        else:
            self.action_chart()

    def action_down(self, lines: int) -> None:
        if self._page is pages.FIGURES:
            self._view.table.move(lines)
        elif self._view.text.display:
            self._view.text.scroll_relative(y=lines, animate=False)
        else:
            self._view.chart.scroll_bars(lines)

    def action_save(self) -> None:
        page = self._page
        request = self._request
        report = self._report
        if request is None or report is None:
            self.tell(_("There is nothing to save yet."), "error")
            return

        def save(path: Path) -> None:
            if path.suffix.lower() in _ENDINGS_FOR_ALL_COUNTRIES and not page.is_slow:
                countries = list(dict.fromkeys([self._country, *CODES]))
                write_report(path, page.build(request._replace(countries=countries)), self.context.language)
            else:
                write_report(path, report, self.context.language)

        name = request.run.name
        if page.is_slow:
            name += f" {self.context.in_one_language(page.shortcut.label)}"
        self.ask_where_to_save(f"{name.lower().replace(' ', '-')}.xlsx", ENDINGS, save)

    @on(Picker.Closed)
    def _take_keys_back(self) -> None:
        self.set_focus(None)

    @on(Picker.Changed)
    def _take_choice(self, changed: Picker.Changed) -> None:
        picker = changed.select
        if not isinstance(picker, Picker) or not picker.is_users_choice:
            return
        if picker.id == "run":
            with self.reporting_errors():
                self._choice.choose(picker.chosen)
        elif picker.id == "country":
            self._country = picker.chosen
        elif self._page is pages.MARKETS:
            self._settings = self._settings._replace(method=picker.chosen)
        else:
            self._choice.choose_against(picker.chosen)
        self.redraw()

    @on(FigureTable.Moved)
    def _chart_the_row(self) -> None:
        if self._request is None or self._page is not pages.FIGURES:
            return
        run = self._request.run
        against = self._request.against
        others = ({against.name: against} if against else {}) | self._held
        series = Series(self._view.table.symbol, self._country)
        chart = row_chart(run, list(others.values()), series, self._measure)
        self._view.chart.show(chart, pinned_years(run, series))

    def _take_place_of(self, former: "ResultsScreen") -> None:
        self._country = former._country
        self._measure = former._measure
        self._settings = former._settings
        self._view.table.symbol = former._view.table.symbol
        if former._first_subject[0] == self.context.state.initials:
            self._held = former._held
            self._brief.typed = former._brief.typed

    def _open_with(self, page: pages.Page, settings: Settings) -> None:
        self._settings = settings
        self.action_page(page.shortcut.key)

    def _draw_choices(self) -> None:
        choice = self._choice
        self._bar.current = self._page.shortcut
        self._lists.display = bool(choice.key)
        self._lists.offer("run", choice.runs(), choice.key)
        self._lists.offer("country", _COUNTRIES, self._country)
        if self._page is pages.MARKETS:
            self._lists.offer("against", _METHODS, self._settings.method, _("Method"))
        else:
            others = choice.others() if self._page.compares else {}
            self._lists.offer("against", others, choice.against_key, _("Against"))
        caution = choice.caution()
        self._caution.update(self.context.content(caution) if caution else "")
        self._caution.display = caution is not None

    def _start_build(self, request: Request) -> None:
        self._request = request
        if self._page.is_slow:
            self._report = None
            self._view.show_notice(_("Working ..."))
            self.run_worker(partial(self._build_in_background, self._page, request), thread=True, exclusive=True)
        else:
            self.workers.cancel_node(self)
            self._show(_build(self._page, request))

    def _build_in_background(self, page: pages.Page, request: Request) -> None:
        def count_draws(done: int, draws: int) -> None:
            if get_current_worker().is_cancelled:  # another page, run or country has been chosen
                raise InputError(_("Working ..."))
            self.call_later(self._show_progress, request, _("Drawing: {done} of {draws}", done=done, draws=draws))

        outcome = _build(page, request._replace(progress=count_draws))
        if not get_current_worker().is_cancelled:
            self.post_message(_Built(request, outcome))

    def _show_progress(self, request: Request, text: Bilingual) -> None:
        if request is self._request and self._report is None:
            self._view.show_notice(text)

    @on(_Built)
    def _show_built(self, built: _Built) -> None:
        if built.request is self._request:
            self._show(built.outcome)
            self.update_footer()

    def _show(self, outcome: Report | ModexError) -> None:
        request = self._request
        self._report = None if isinstance(outcome, ModexError) else outcome
        if isinstance(outcome, ModexError):
            self._view.show_notice(outcome.text)
        elif request and self._page is pages.FIGURES:
            self._view.show_figures(figure_sheet(request.run, request.against, self._country, self._measure), outcome)
            self._chart_the_row()
        elif self._page is pages.NOTES:
            self._view.show_text([Heading(outcome.title), *outcome.warnings, *outcome.notes])
        else:
            self._view.show_text(outcome.in_reading_order(), outcome.charts if self._page.is_slow else ())


def _build(page: pages.Page, request: Request) -> Report | ModexError:
    try:
        return with_stand_ins(page.build(request), request.run)
    except ModexError as error:
        return error


def screen_for_latest_results(context: AppContext) -> ResultsScreen:
    """Right after SKIFT, the results that matter are the deviations."""
    result = result_just_made(context)
    name = context.state.progress.reference
    reference = next((dataset for dataset in context.datasets() if result and dataset.name == name), None)
    return ResultsScreen(context, result, reference)
