"""The tables and a chart of any series for any country."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from textual.binding import BindingType
from textual.content import Content

from modex.core.errors import InputError
from modex.core.model.series_charts import Measure, series_chart
from modex.core.reports.charts import Chart
from modex.core.tables.report import Report, figures_report, result_report
from modex.core.text import Bilingual, _
from modex.screens import wording as say
from modex.screens.analyses import ComparisonPage, MarketsPage, ask_for_fan
from modex.screens.desk import Desk
from modex.screens.page import keys
from modex.screens.report_page import Maker, ReportPage
from modex.screens.viewing import Viewed, view
from modex.sessions.archive.catalogue import kind_of
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.provisional import forecast_inputs

_CURRENT = "current"
_ANALYSES = ("markets", "fan", "shift")


class ResultsPage(ReportPage):
    HEADING = say.RESULTS
    OWN_ACTIONS = (
        "open('dialogue')",
        "choose('country')",
        "choose('chart')",
        "tables",
        "save",
        *_ANALYSES,
        "measure",
        "choose('view')",
    )
    BINDINGS: ClassVar[list[BindingType]] = keys("measure", *_ANALYSES)

    def __init__(self, desk: Desk, entry: StoredDataset | None = None) -> None:
        super().__init__(desk, "modex")
        self._opened = entry
        self._entries: dict[str, StoredDataset] = {}
        self._viewed: Viewed | None = None
        self._measure: Measure = "indices"

    def explanation(self) -> list[Bilingual]:
        return [
            say.RESULTS,
            _(
                "Shows a stored data set, or a forecast from the rates as they now stand. "
                "Indices are 100 in the base year. In the chart, history is rings, and the forecast a line to the "
                "right of the base year. ← and → change the series, and ↑ ↓ PgUp PgDn scroll the tables. "
                "Figures are saved for all countries, and the rest for the one shown."
            ),
        ]

    def views(self) -> tuple[dict[str, str], str]:
        desk = self.desk
        opened = [self._opened] if self._opened and self._opened.removed else []
        self._entries = {str(entry.id): entry for entry in (*opened, *desk.entries())}
        sources = {key: f"{one.name} ({desk.show(kind_of(one))})" for key, one in self._entries.items()}
        if forecast_inputs(desk.state):
            sources = {_CURRENT: desk.show(_("Current rates (not stored)"))} | sources
        just_made = (key for key, entry in self._entries.items() if entry.name == desk.state.place.made)
        return sources, str(self._opened.id) if self._opened else next(just_made, _CURRENT)

    def maker(self) -> Maker:
        self._viewed = None
        self._viewed = view(self.desk, self._entries.get(self.view.chosen))
        if self._viewed is None:
            raise InputError(
                _("There is nothing here yet. Give rates with &EXOGEN or F3, or load the 1981 example (F6).")
            )
        self.file_name = self._viewed.name
        self.caution.update(Content(" ".join(f"! {self.desk.show(text)}" for text in self._viewed.stand_ins)))
        return partial(_report, self._viewed)

    def charts(self, report: Report) -> tuple[dict[str, Chart], str]:
        """Every series of the country, not only those that a written report draws."""
        if not (viewed := self._viewed):
            return {}, ""
        own = (series for series in viewed.figures.columns if series.country == self.country.chosen)
        return {one.variable: series_chart(viewed.figures, one, viewed.base_year, self._measure) for one in own}, "XEN"

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return (
            bool(self._viewed and self._viewed.result)
            if action in _ANALYSES
            else super().check_action(action, parameters)
        )

    def action_measure(self) -> None:
        self._measure = "growth" if self._measure == "indices" else "indices"
        self.tables_first = False
        self.show_chart()

    def action_markets(self) -> None:
        if self._viewed and self._viewed.result:
            self.open(MarketsPage(self.desk, self._viewed.name, self._viewed.result))

    def action_fan(self) -> None:
        if self._viewed and self._viewed.result:
            ask_for_fan(self, self._viewed.name, self._viewed.result)

    def action_shift(self) -> None:
        entry = self._entries.get(self.view.chosen)
        if entry and not entry.removed:
            self.action_answer(f"&SKIFT {entry.name}")
        else:
            self.tell(_("A shift needs a stored result. Choose one with v, or make one with &SIMULER."), failed=True)


def _report(viewed: Viewed, countries: Sequence[str]) -> Report:
    if viewed.result:
        return result_report(viewed.heading, viewed.name, viewed.result, countries)
    held = {series.country for series in viewed.figures.columns}
    return figures_report(viewed.heading, viewed.figures, [one for one in countries if one in held], viewed.base_year)


def opening_page(desk: Desk) -> ReportPage:
    """Right after SKIFT, the results that matter are the deviations."""
    place = desk.state.place
    if place.macro == "SKIFT" and place.made:
        entries = {entry.name: entry for entry in desk.entries() if entry.kind == "result"}
        if place.printing in entries and place.made in entries:
            return ComparisonPage(desk, entries[place.printing], entries[place.made])
    return ResultsPage(desk)


PAGE = opening_page
