"""The tables and a chart of any series for any country."""

from collections.abc import Sequence
from typing import ClassVar

from textual.binding import BindingType

from modex.core.errors import InputError
from modex.core.model.series_charts import Measure, series_chart
from modex.core.reports.charts import Chart
from modex.core.reports.parts import Report
from modex.core.text import Bilingual, _, pgettext, side_by_side
from modex.screens import shortcuts as keys
from modex.screens.analyses import ComparisonScreen, MarketsScreen, ask_for_fan
from modex.screens.context import AppContext
from modex.screens.displayed_dataset import DisplayedDataset, read_dataset, solve_current_rates
from modex.screens.report_screen import CHOOSE_CHART, CHOOSE_COUNTRY, CHOOSE_VIEW, TABLES, ReportScreen
from modex.screens.shortcuts import Shortcut
from modex.sessions.archive.catalogue import kind_of
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.provisional import forecast_inputs

_CURRENT = "current"  # the view of the rates as they stand. A stored data set's view is its number


class ResultsScreen(ReportScreen):
    KEEPS_PLACE = True
    HEADING = side_by_side(_("Results"))
    FIRST_CHART = "XEN"
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        CHOOSE_COUNTRY,
        CHOOSE_CHART,
        TABLES,
        keys.SAVE,
        Shortcut("m", "markets", label=pgettext("key", "Markets"), help=_("See exports market by market")),
        Shortcut("f", "fan", label=_("Fan"), help=_("See how uncertain the forecast is")),
        Shortcut("w", "shift", label=_("What if"), help=_("Shift an assumption in this result")),
        Shortcut("g", "measure", label=_("Growth"), help=_("Switch between index and growth")),
        CHOOSE_VIEW,
    ]

    def __init__(self, context: AppContext, opened: StoredDataset | None = None) -> None:
        super().__init__(context)
        self._opened = opened
        self._stored: dict[str, StoredDataset] = {}
        self._displayed: DisplayedDataset | None = None
        self._measure: Measure = "indices"

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "Shows a stored data set, or a forecast from the rates as they now stand. "
                "Indices are 100 in the base year. In the chart, history is rings, and the forecast a line to the "
                "right of the base year. ← and → change the series, and ↑ ↓ PgUp PgDn scroll the tables. "
                "Figures are saved for all countries, and the rest for the one shown."
            ),
        ]

    def subject(self) -> tuple[object, ...]:
        """A result that is newer than the screen is the one to open on."""
        return (*super().subject(), self.context.newest_result_number())

    def views(self) -> dict[str, str]:
        context = self.context
        datasets = context.datasets()
        if self._opened and self._opened.removed:
            datasets.insert(0, self._opened)
        self._stored = {str(dataset.id): dataset for dataset in datasets}
        views = {}
        if forecast_inputs(context.state):
            views[_CURRENT] = context.show(_("Current rates (not stored)"))
        for view, dataset in self._stored.items():
            views[view] = f"{dataset.name} ({context.show(kind_of(dataset))})"
        return views

    def first_view(self) -> str:
        if self._opened:
            return str(self._opened.id)
        for view, dataset in self._stored.items():
            if dataset.name == self.context.state.progress.last_result:
                return view
        return _CURRENT

    def load(self, view: str) -> None:
        self._displayed = None  # also if the reading fails
        if view in self._stored:
            self._displayed = read_dataset(self.context, self._stored[view])
        else:
            self._displayed = solve_current_rates(self.context)

    def build_report(self, view: str, countries: Sequence[str]) -> Report:
        if self._displayed is None:
            raise InputError(
                _("There is nothing here yet. Give rates with &EXOGEN or F3, or load the 1981 example (F6).")
            )
        return self._displayed.report(countries)

    def charts(self, report: Report) -> dict[str, Chart]:
        """Every series of the country, not only those that a written report draws."""
        displayed = self._displayed
        charts: dict[str, Chart] = {}
        if displayed is None:
            return charts
        good = displayed.result.good if displayed.result else None
        for series in displayed.figures.columns:
            if series.country == self.country.chosen:
                charts[series.variable] = series_chart(
                    displayed.figures, series, displayed.base_year, self._measure, good
                )
        return charts

    def cautions(self) -> Sequence[Bilingual]:
        return self._displayed.stand_ins if self._displayed else ()

    def file_name(self) -> str:
        return self._displayed.name if self._displayed else "modex"

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("markets", "fan", "shift"):
            return bool(self._displayed and self._displayed.result)
        return super().check_action(action, parameters)

    def action_measure(self) -> None:
        self._measure = "growth" if self._measure == "indices" else "indices"
        self.tables_first = False
        self.show_chart()

    def action_markets(self) -> None:
        if self._displayed and self._displayed.result:
            self.open(MarketsScreen(self.context, self._displayed.name, self._displayed.result))

    def action_fan(self) -> None:
        if self._displayed and self._displayed.result:
            ask_for_fan(self, self._displayed.name, self._displayed.result)

    def action_shift(self) -> None:
        dataset = self._stored.get(self.view.chosen)
        if dataset and not dataset.removed:
            self.action_answer(f"&SKIFT {dataset.name}")
        else:
            self.tell(_("A shift needs a stored result. Choose one with v, or make one with &SIMULER."), "error")


def screen_for_latest_results(context: AppContext) -> ReportScreen:
    """Right after SKIFT, the results that matter are the deviations."""
    progress = context.state.progress
    if progress.reference and progress.last_result:
        results = {dataset.name: dataset for dataset in context.datasets() if dataset.kind == "result"}
        if progress.reference in results and progress.last_result in results:
            return ComparisonScreen(context, results[progress.reference], results[progress.last_result])
    return ResultsScreen(context)
