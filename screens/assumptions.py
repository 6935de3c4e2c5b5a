"""The assumptions as an editable grid."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Static

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.assumptions_writer import save_assumptions
from modex.core.frozen import FrozenDict
from modex.core.model.countries import COUNTRIES
from modex.core.model.series import HEADINGS
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, quoted
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.screens.page import Page, keys
from modex.screens.questions import Ask, accepted, ask_for_file, ask_where_to_save
from modex.screens.widgets.outcome import Outcome
from modex.screens.widgets.rate_grid import RateGrid
from modex.sessions import edits
from modex.sessions.macros.exogen import store_assumptions
from modex.sessions.turn import Turn
from modex.sessions.wording.exogen import NAME

_ROOM_FOR_OUTCOME = 110


class AssumptionsPage(Page):
    HEADING = say.ASSUMPTIONS
    OWN_ACTIONS = ("open('dialogue')", "store", "load", "save")
    FOOTER_LAST = ("undo", "redo", *Page.FOOTER_LAST[2:4], "help", "palette", "quit")
    BINDINGS: ClassVar[list[BindingType]] = keys(*OWN_ACTIONS)

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._grid, self._outcome, self._cell = RateGrid(desk, self._edit), Outcome(desk), Static(id="cell")

    def body(self) -> ComposeResult:
        yield self._cell
        with Horizontal(id="sheet"):
            yield self._grid
            yield self._outcome
        yield Static(
            Content(
                self.desk.show(_("5.00 typed, →5.00 continued, .. missing, =5.00 pinned outcome, · solved freely"))
            ),
            classes="legend",
        )

    def explanation(self) -> list[Bilingual]:
        return [
            say.ASSUMPTIONS,
            _(
                "Each row is a series, with growth in per cent. Type a number and press Enter, Tab or an arrow. "
                "Several numbers fill the years that follow, and ; lets the last one continue. "
                "Delete lets the year before continue. A block from a spreadsheet is pasted from the cursor, or where "
                "its own years, variables and countries say. EXOGEN sees every edit. "
                "Last come the krone FX, where positive growth is a weaker krone, and the outcomes XEN, PE and B. "
                "A figure there pins that year's growth, and Delete frees it. Example: 5 4;"
            ),
        ]

    def draw(self) -> None:
        self._grid.display = bool(self.desk.state.horizon)
        self._outcome.display = self._grid.display and self.app.size.width >= _ROOM_FOR_OUTCOME
        if self._grid.display:
            self._grid.draw()
            self._outcome.follow()
        self.set_focus(self._grid if self._grid.display else None)
        self.on_rate_grid_moved()

    def on_resize(self) -> None:
        self.redraw()

    def on_rate_grid_moved(self) -> None:
        """The line above the grid names the cell, and gives its rate with all its decimals."""
        desk = self.desk
        if not self._grid.display:
            self._cell.update(Content(desk.show(say.NEEDS_HORIZON)))
            return
        (series, year), typed = self._grid.cell, self._grid.typed
        name = say.CELL.format(heading=HEADINGS[series.variable], country=COUNTRIES[series.country].name, year=year)
        rates = desk.state.work.rates.get(series, ())
        pinned = desk.state.work.pins.get(series, FrozenDict())
        rate = rates[min(year - desk.forecast_years.start, len(rates) - 1)] if rates else pinned.get(year)
        value = "" if rate is None else f"{brief(rate)} %"
        self._cell.update(
            Content.assemble(desk.show(name), " ", (value if typed is None else f"{typed}▏", "bold $text-accent"))
        )

    def action_store(self) -> None:
        def store(word: str) -> None:
            accepted(
                self,
                self.desk.edit(_("the storing of the data set"), lambda turn: store_assumptions(turn, word.strip())),
            )

        self.app.push_screen(Ask(self.desk, NAME.label, store, hint=NAME.help))

    def action_load(self) -> None:
        def load(path: Path) -> None:
            what = _("the loading of {name}", name=quoted(path.name))
            accepted(self, self.desk.edit(what, lambda turn: edits.load_file(turn, path)))

        ask_for_file(self, _("Read assumptions from a file (.csv or .xlsx)"), load)

    def action_save(self) -> None:
        work = self.desk.state.work
        assumptions = Assumptions(self.desk.dialogue.databank.base_year, work.rates, work.pins)
        if work.rates or work.pins:
            name = f"{self.desk.briefly(say.ASSUMPTIONS).lower()}.xlsx"
            ask_where_to_save(self, name, (".xlsx", ".csv"), lambda path: save_assumptions(path, assumptions))
        else:
            self.tell(_("There is nothing to save yet."), failed=True)

    def _edit(self, what: Bilingual, action: Callable[[Turn], None]) -> bool:
        self.app.clear_notifications()
        reply = self.desk.edit(what, action)
        self.report(reply)
        return not reply.refusal


PAGE = AssumptionsPage
