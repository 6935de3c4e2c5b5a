"""The assumptions as an editable grid."""

from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Static

from modex.core.forecast.assumptions_writer import ASSUMPTIONS_ENDINGS, save_assumptions
from modex.core.model.countries import COUNTRIES
from modex.core.model.tariffs import Tariff, figure_in
from modex.core.model.variables import variable_of
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, joined, quoted, side_by_side, verbatim
from modex.screens import shortcuts as keys
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.forecast_panel import ForecastPanel
from modex.screens.widgets.rate_grid import RateGrid
from modex.screens.windows import QuestionWindow, file_question
from modex.sessions import edits
from modex.sessions.macros.exogen import store_assumptions
from modex.sessions.wording.exogen import NAME


class AssumptionsScreen(ModexScreen):
    TAB = keys.TO_ASSUMPTIONS
    KEEPS_PLACE = True
    HEADING = side_by_side(_("Assumptions"))
    CSS_PATH = "assumptions.tcss"
    AUTO_FOCUS = ""  # the grid gets the focus once it has years
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        Shortcut("ctrl+n", "store", label=_("Data set"), help=_("Store as an input data set for SIMULER")),
        Shortcut("ctrl+o", "load", label=_("Load"), help=_("Read assumptions from a file")),
        keys.SAVE,
    ]

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self._cell_line = Static(id="cell")
        self._grid = RateGrid(context)
        self._forecast = ForecastPanel(context)

    def compose_body(self) -> ComposeResult:
        yield self._cell_line
        with Horizontal(id="sheet"):
            yield self._grid
            yield self._forecast
        legend = _("5.00 typed, →5.00 continued, .. missing, =5.00 pinned outcome, · solved freely")
        yield Static(self.context.content(legend), classes="legend")

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "Each row is a series, with growth in per cent. Type a number and press Enter, Tab or an arrow. "
                "Several numbers fill the years that follow, and ; lets the last one continue. "
                "Delete lets the year before continue. A block from a spreadsheet is pasted from the cursor, or where "
                "its own years, variables and countries say. EXOGEN sees every edit. "
                "Last come the krone FX, where positive growth is a weaker krone, and the outcomes XEN, PE and B. "
                "A figure there pins that year's growth, and Delete frees it. Example: 5 4;"
            ),
            _("A row TOLL is a tariff in per cent of the price. It is a level, and holds until another replaces it."),
        ]

    def draw(self) -> None:
        has_years = bool(self.context.state.horizon)
        self.set_class(not has_years, "-empty")
        if has_years:
            self._grid.draw()
            self._forecast.follow_inputs()
        self.set_focus(self._grid if has_years else None)
        self._describe_cell()

    @on(RateGrid.Edited)
    def _report_edit(self, edited: RateGrid.Edited) -> None:
        self.report(edited.reply)

    @on(RateGrid.Moved)
    def _describe_cell(self) -> None:
        """The line above the grid names the cell, and gives its rate with all its decimals."""
        if not self.context.state.horizon:
            advice = _("Give your initials and the horizon in the dialogue first (Esc), or load the 1981 example (F6).")
            self._cell_line.update(self.context.content(advice))
            return
        series, year = self._grid.position
        if isinstance(series, Tariff):
            row = joined([verbatim(str(series)), series.name])
        else:
            row = joined([variable_of(series.variable).heading_for_any_good, COUNTRIES[series.country].name])
        value = (self._cell_value(), "bold $text-accent")
        self._cell_line.update(Content.assemble(f"{self.context.in_one_language(row)}, {year}: ", value))

    def _cell_value(self) -> str:
        if self._grid.typed is not None:
            return f"{self._grid.typed}▏"
        series, year = self._grid.position
        work = self.context.state.work
        if isinstance(series, Tariff):
            percent = figure_in(work.tariffs.get(series, {}), year)
            return "" if percent is None else f"{brief(percent)} %"
        if series in work.rates:
            rates = work.rates[series]
            years_ahead = year - self.context.forecast_years.start
            return f"{brief(rates[min(years_ahead, len(rates) - 1)])} %"
        if year in work.pins.get(series, ()):
            return f"{brief(work.pins[series][year])} %"
        return ""

    def action_store(self) -> None:
        def store(name: str) -> None:
            what = _("the storing of the data set")
            self.report_or_raise(self.context.edit(what, lambda turn: store_assumptions(turn, name.strip())))

        self.app.push_screen(QuestionWindow(self.context, NAME.label, store, hint=NAME.help))

    def action_load(self) -> None:
        def load(path: Path) -> None:
            what = _("the loading of {name}", name=quoted(path.name))
            self.report_or_raise(self.context.edit(what, lambda turn: edits.load_file(turn, path)))

        self.app.push_screen(file_question(self.context, _("Read assumptions from a file (.csv or .xlsx)"), load))

    def action_save(self) -> None:
        work = self.context.state.work
        if not work.has_assumptions:
            self.tell(_("There is nothing to save yet."), "error")
            return
        assumptions = work.assumptions(self.context.dialogue.databank.base_year)
        name = self.context.in_one_language(self.HEADING).lower()
        self.ask_where_to_save(f"{name}.xlsx", ASSUMPTIONS_ENDINGS, lambda path: save_assumptions(path, assumptions))
