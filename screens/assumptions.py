"""The assumptions as an editable grid, with the forecast that they lead to."""

from functools import partial
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.content import Content
from textual.notifications import SeverityLevel
from textual.widgets import Static

from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.assumptions_writer import ASSUMPTIONS_ENDINGS, save_assumptions
from modex.core.forecast.outlook import has_outlook
from modex.core.model.series import FX
from modex.core.model.tariffs import Tariff
from modex.core.numbers import brief, span, typed_number
from modex.core.text import Bilingual, _, joined, pgettext, side_by_side
from modex.screens import shortcuts as keys
from modex.screens.base import WIDE, ModexScreen
from modex.screens.choice_window import ChoiceWindow, among
from modex.screens.context import AppContext
from modex.screens.grid_offers import reference_offers, row_offers, tariff_offers
from modex.screens.loading import ask_for_file
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.forecast_panel import ForecastPanel
from modex.screens.widgets.overview import update_if_changed
from modex.screens.widgets.rate_grid import RateGrid
from modex.screens.windows import QuestionWindow
from modex.sessions import edits, ranges
from modex.sessions.grid import figure_at, is_pin
from modex.sessions.grid_labels import row_name
from modex.sessions.macros.exogen import store_assumptions
from modex.sessions.wording.exogen import NAME

_COMPARE = Shortcut("c", "compare", label=_("Compare"), help=_("Choose what the change is measured from"))
_MESSAGE_STYLES = {
    "information": ("", "$foreground"),
    "warning": ("! ", "$text-warning"),
    "error": ("✗ ", "bold $text-error"),
}
_MOST_MESSAGE_LINES = 8
_NEED_YEARS = ("find", "select", "select_all", "raise", "tariff", "compare")


class AssumptionsScreen(ModexScreen):
    TAB = keys.TO_ASSUMPTIONS
    KEEPS_PLACE = True
    HEADING = side_by_side(_("Assumptions"))
    CSS_PATH = "assumptions.tcss"
    AUTO_FOCUS = ""  # the grid gets the focus once it has years
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (WIDE, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        Shortcut("ctrl+f,slash", "find", label=_("Find"), help=_("Go to a country, the krone, tariffs or pins")),
        Shortcut("space", "select", label=_("Select"), help=_("Select a range with the arrows, as Shift does")),
        keys.KEEP,
        Shortcut("ctrl+o", "load", label=_("Load"), help=_("Read assumptions or a publisher's download from a file")),
        keys.SAVE,
        keys.UNDO,
        Shortcut("r", "raise", label=_("Raise"), help=_("Raise or lower the cell or the range by so many points")),
        Shortcut("o", "outlook", label=_("Outlook"), help=_("Start from the outlook, or set cells back to it")),
        Shortcut("t", "tariff", label=_("Tariff"), help=_("Add or remove a tariff")),
        _COMPARE,
        Shortcut("ctrl+n", "store", label=_("Data set"), help=_("Store as an input data set for SIMULER")),
        Binding("ctrl+a", "select_all"),
    ]

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self._start = Static(id="start")
        self._cell_line = Static(id="cell")
        self._grid = RateGrid(context)
        self._forecast = ForecastPanel(context, _COMPARE.key_name)
        self._bottom_line = Static(classes="legend")
        self._message = Content("")
        self._message_is_for: tuple[object, ...] = ()

    @property
    def _is_empty(self) -> bool:
        return self.context.state.work.rates.keys() <= {FX}

    def subject(self) -> tuple[object, ...]:
        """The grid follows any archive and databank, and keeps its place."""
        return ()

    def available_shortcuts(self) -> list[Shortcut]:
        return list(dict.fromkeys(super().available_shortcuts()))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "outlook":
            return has_outlook(self.context.dialogue.databank)
        if action in _NEED_YEARS:
            return bool(self.context.state.horizon)
        return super().check_action(action, parameters)

    def compose_body(self) -> ComposeResult:
        yield self._start
        yield self._cell_line
        with Container(id="sheet"):
            yield self._grid
            yield self._forecast
        yield self._bottom_line

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "Each row is a series, with growth in per cent. Type a number and press Enter, Tab or an arrow. "
                "Several numbers fill the years that follow, and ; lets the last one continue: 5 4; "
                "Delete lets the year before continue. PgUp and PgDn go from group to group."
            ),
            _(
                "Select a range with Shift and the arrows, with Space and the arrows, or with the mouse. "
                "Ctrl-A selects all. A number then fills it. Ctrl-C copies it, and a block from a spreadsheet is "
                "pasted from the cursor, or where its own years, variables and countries say."
            ),
            _(
                "Below the rates come the krone, where 10 makes it 10 % weaker once; the tariffs, which hold until "
                "another figure replaces them; and the outcomes, where a figure pins that year and Delete frees it."
            ),
        ]

    def draw(self) -> None:
        has_years = bool(self.context.state.horizon)
        self.set_class(not has_years, "-without-years")
        self._start.display = self._is_empty or not has_years
        update_if_changed(self._start, self._way_to_start())
        if has_years:
            self._draw_grid()
            self._forecast.follow_inputs()
        self.set_focus(self._grid if has_years else None)
        self._follow_cursor()

    def tell(self, text: Bilingual, severity: SeverityLevel = "information") -> None:
        """In the bottom line, until the next move. A notification would cover the forecast."""
        mark, style = _MESSAGE_STYLES[severity]
        message = Content.styled(mark + self.context.show(text), style)
        if self._height_of(message) > _MOST_MESSAGE_LINES or self not in self.app.screen_stack:
            super().tell(text, severity)
            return
        self._message = message
        self._message_is_for = self._moment()
        self._draw_bottom_line()

    def on_mouse_down(self) -> None:
        self._grid.leave_cell()

    @on(RateGrid.Edited)
    def _report_edit(self, edited: RateGrid.Edited) -> None:
        self.app.clear_notifications()
        self.report(edited.reply)

    @on(RateGrid.Moved)
    def _follow_cursor(self) -> None:
        if self.context.state.horizon:
            self._cell_line.update(self._about_range() if self._grid.is_selecting else self._about_cell(), layout=False)
            self._forecast.line_up_with(self._grid.columns if self.app.size.width < WIDE else None)
        self._draw_bottom_line()

    def action_find(self) -> None:
        offers = partial(row_offers, self._grid.groups, self._grid.go_to, self.action_tariff)
        hint = _("Type a country, a variable or both, as in: sweden gdp")
        self.app.push_screen(ChoiceWindow(self.context, _("Go to"), offers, hint))

    def action_select(self) -> None:
        self._grid.start_or_stop_selecting()

    def action_select_all(self) -> None:
        self._grid.select_all()

    def action_raise(self) -> None:
        cells = self._grid.cells_selected
        name = self._grid.name_of_cells

        def raise_by(text: str) -> None:
            if not text.strip():
                raise InputError(_("Type a number of points, such as 0.5 or -1."))
            change = partial(ranges.raise_range, cells=cells, points=typed_number(text))
            self.report_or_raise(self.context.edit(_("the raising of {cells}", cells=name), change))
            self._grid.drop_selection()

        question = _("Raise {cells} by how many points?", cells=name)
        self.app.push_screen(QuestionWindow(self.context, question, raise_by, hint=_("A negative number lowers.")))

    def action_outlook(self) -> None:
        if not self.context.state.horizon:
            self.action_answer("&OUTLOOK")
        elif self._is_empty:
            self._grid.edit(_("the start from the outlook"), edits.start_from_outlook)
        else:
            what = _("the setting back of {cells}", cells=self._grid.name_of_cells)
            self._grid.edit(what, partial(ranges.set_back_range, cells=self._grid.cells_selected))

    def action_tariff(self) -> None:
        present = sorted(self.context.state.work.tariffs)
        offers = partial(tariff_offers, present, self._go_to_tariff, self._remove_tariff)
        hint = _("Type the market, and perhaps the exporter, as in: us no")
        self.app.push_screen(ChoiceWindow(self.context, _("Add or remove a tariff"), offers, hint))

    def action_compare(self) -> None:
        with self.reporting_errors():
            offers = reference_offers(self.context, self._choose_reference)
            if not offers:
                raise InputError(_("There is nothing to compare with yet. Ctrl-L keeps the current forecast."))
            self.app.push_screen(ChoiceWindow(self.context, _("Show the change from"), among(offers)))

    def action_store(self) -> None:
        def store(name: str) -> None:
            what = _("the storing of the data set")
            self.report_or_raise(self.context.edit(what, lambda turn: store_assumptions(turn, name.strip())))

        self.app.push_screen(QuestionWindow(self.context, NAME.label, store, hint=NAME.help))

    def action_load(self) -> None:
        ask_for_file(self)

    def action_save(self) -> None:
        if not self.context.state.work.has_assumptions:
            self.tell(_("There is nothing to save yet."), "error")
            return
        name = self.context.in_one_language(self.HEADING).lower()
        save = partial(save_assumptions, assumptions=self.context.assumptions)
        self.ask_where_to_save(f"{name}.xlsx", ASSUMPTIONS_ENDINGS, save)

    def _draw_grid(self) -> None:
        """The cursor leaves a row that is gone. That is not the analyst's move, so the message stays."""
        is_message_current = self._message_is_for == self._moment()
        self._grid.draw()
        if is_message_current:
            self._message_is_for = self._moment()

    def _go_to_tariff(self, tariff: Tariff) -> None:
        if tariff in self._grid.rows:
            self._grid.go_to(tariff)
            return
        reply = self.context.edit(_("the adding of {tariff}", tariff=tariff), partial(edits.add_tariff, tariff=tariff))
        if not reply.refusal:
            self._grid.draw()
            self._grid.go_to(tariff)
        self.report(reply)

    def _remove_tariff(self, tariff: Tariff) -> None:
        self._grid.edit(_("the removal of {tariff}", tariff=tariff), partial(edits.remove_tariff, tariff=tariff))

    def _choose_reference(self, key: str) -> None:
        self.context.reference_choice.chosen = key
        self.redraw()

    def _way_to_start(self) -> Content:
        databank = self.context.dialogue.databank
        if has_outlook(databank):
            advice = _("Press o to start from the outlook for {years}.", years=databank.outlook_span)
            return self.context.content(advice, "@click=screen.outlook")
        if self.context.state.horizon:
            advice = _("Type rates, load a file (Ctrl-O), or take the 1981 example (Ctrl-G 6).")
        else:
            advice = _(
                "Give your initials and the horizon in the dialogue first (Esc), or take the 1981 example (Ctrl-G 6)."
            )
        return self.context.content(advice)

    def _about_cell(self) -> Content:
        """Its name and its figure with more decimals, and the reference's where that differs."""
        context = self.context
        cell = self._grid.cursor
        name = f"{context.show(row_name(cell.series))}, {cell.year}: "
        if self._grid.typed is not None:
            return Content.assemble(name, (f"{self._grid.typed}▏", "bold $text-accent"))
        line = Content.assemble(name, (context.show(self._figure_in(context.assumptions)), "bold $text-accent"))
        reference = context.reference
        if reference and reference.differs(cell, context.assumptions):
            earlier = joined([reference.name, self._figure_in(reference.assumptions)], ": ")
            line += Content.styled(f"  ({context.show(earlier)})", "$foreground 70%")
        return line

    def _figure_in(self, assumptions: Assumptions) -> Bilingual:
        cell = self._grid.cursor
        figure = figure_at(assumptions, cell)
        if figure is not None:
            return _("{figure} %", figure=brief(round(figure, 4)))
        if is_pin(self.context.dialogue.basis, cell.series):
            return _("not pinned")
        return pgettext("figure", "none")

    def _about_range(self) -> Content:
        cells = self._grid.cells_selected
        years = span(cells.years[0], cells.years[-1])
        about = self.context.content(_("Cells selected: {count}, in {years}.", count=cells.size, years=years), "bold")
        if self._grid.typed is not None:
            return Content.assemble(about, " ", (f"{self._grid.typed}▏", "bold $text-accent"))
        return about + " " + self.context.show(_("The arrows extend it, and Esc drops it."))

    def _moment(self) -> tuple[object, ...]:
        return (self.context.state, self._grid.cursor, self._grid.anchor_cell, self._grid.typed)

    def _draw_bottom_line(self) -> None:
        if self._message_is_for != self._moment():
            self._message = Content("")
        line = self._message or self.context.content(self._legend())
        if line != self._bottom_line.content:
            is_one_line = self._height_of(line) == 1 == self._bottom_line.size.height
            self._bottom_line.update(line, layout=not is_one_line)

    def _height_of(self, line: Content) -> int:
        return line.get_height({}, max(self.app.size.width - 2, 1))

    def _legend(self) -> Bilingual:
        """What can be done here, or else what the marks mean."""
        row = self._grid.cursor.series
        if not self.context.state.horizon:
            return joined([])
        if self._grid.is_selecting and has_outlook(self.context.dialogue.databank):
            return _("A number fills the range, r raises it, and o sets it back to the outlook.")
        if self._grid.is_selecting:
            return _("A number fills the range, and r raises it.")
        if row == FX:
            return _("10 makes the krone 10 % weaker once, and 10; does so every year.")
        if isinstance(row, Tariff):
            return _("A tariff holds until another figure replaces it. 0 ends it.")
        if is_pin(self.context.dialogue.basis, row):
            return _("A figure pins that year's growth (=), and Delete frees it (·).")
        reference = self.context.reference
        if reference:
            return _("→ continues the year before   * differs from {name}", name=reference.name)
        return _("→ continues the year before   .. is missing")
