"""The grid of series by years, typed into as a spreadsheet is."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual import events, on
from textual.coordinate import Coordinate
from textual.message import Message
from textual.widgets import DataTable

from modex.core.model.countries import COUNTRIES
from modex.core.model.series import FX
from modex.core.model.tariffs import Tariff
from modex.core.text import Bilingual, _, printable
from modex.screens.context import AppContext
from modex.screens.input_tables import InputCell, pin_cells, rate_cells, tariff_cells
from modex.sessions import grid
from modex.sessions.grid import GridPosition, GridRow
from modex.sessions.pasting import paste_into
from modex.sessions.replies import Reply
from modex.sessions.turn import Turn

_STYLES = {"typed": "bold", "continued": "dim italic", "missing": "dim", "plain": ""}
_MOVES = {
    "enter": (1, 0),
    "down": (1, 0),
    "up": (-1, 0),
    "tab": (0, 1),
    "right": (0, 1),
    "shift+tab": (0, -1),
    "left": (0, -1),
}
_WIDTH = 7


class RateGrid(DataTable[Text]):
    class Moved(Message):
        """The cursor, or the text being typed, has changed."""

    @dataclass
    class Edited(Message):
        """A change has been saved or refused."""

        reply: Reply

    def __init__(self, context: AppContext) -> None:
        super().__init__(zebra_stripes=True)
        self.context = context
        self.typed: str | None = None  # None while no cell is being edited
        self._series = grid.grid_rows(context.dialogue.basis)
        self._years = range(0)
        self._was_refused = False
        self._reached_by_tab: Coordinate | None = None
        self._column_before_tabs = 0

    @property
    def position(self) -> GridPosition:
        return GridPosition(self._series[self.cursor_row], self._years[self.cursor_column])

    def draw(self) -> None:
        if self._years != self.context.forecast_years or self._series != self._rows_to_show():
            self._rebuild()
            return
        rows = [self._row(series) for series in self._series]
        if self.typed is not None:
            end_of_text = f"{self.typed}▏"[-_WIDTH:]
            rows[self.cursor_row][self.cursor_column] = Text(end_of_text.ljust(_WIDTH), "underline")
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if self.get_cell_at(Coordinate(row, column)).plain != cell.plain:
                    self.update_cell_at(Coordinate(row, column), cell, update_width=len(cell) > _WIDTH)

    def on_key(self, event: events.Key) -> None:
        """Not bindings, since every key has a say in what becomes of the text being typed."""
        if not self._has_use_for(event):
            return
        if self._was_refused and event.key not in ("backspace", "escape", "enter"):
            self.typed = None  # anything but a correction gives up the refused text
        self._was_refused = False
        if event.is_printable:
            self.typed = (self.typed or "") + (event.character or "")
        elif event.key in _MOVES:
            self._move(event.key)
        elif self.typed and event.key == "backspace":
            self.typed = self.typed[:-1] or None
        elif self.typed and event.key == "escape":
            self.typed = None
        elif not self.typed and event.key in ("backspace", "delete"):
            self._edit(self._name_of_edit(), lambda turn: grid.clear_from(turn, self.position))
        elif event.key == "ctrl+c":  # a spreadsheet user means to copy, not to quit
            self.app.copy_to_clipboard(self.get_cell_at(self.cursor_coordinate).plain.strip(" →=·."))
        elif self._save_typed():  # any other key goes its usual way, once what has been typed is saved
            self.draw()
            return
        event.stop()
        event.prevent_default()
        self.draw()
        self.post_message(self.Moved())

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.typed = None
        self._edit(_("the paste"), lambda turn: paste_into(turn, self.position, event.text))

    def on_mouse_down(self) -> None:
        if not self._save_typed():
            self.typed = None
            self.draw()

    @on(DataTable.CellHighlighted)
    def _announce_move(self) -> None:
        self.post_message(self.Moved())

    def _rows_to_show(self) -> tuple[GridRow, ...]:
        return grid.grid_rows(self.context.dialogue.basis, self.context.state.work.tariffs)

    def _rebuild(self) -> None:
        cursor = self.cursor_coordinate
        self._series = self._rows_to_show()
        self._years = self.context.forecast_years
        self.clear(columns=True)
        self.add_columns(*(Text(str(year), justify="right") for year in self._years))
        for series in self._series:
            self.add_row(*self._row(series), label=Text(self._label(series)))
        self.cursor_coordinate = cursor
        self.call_after_refresh(self.move_cursor)
        self.call_after_refresh(self.notify_style_update)  # drops lines drawn before the columns were measured

    def _label(self, series: GridRow) -> str:
        if isinstance(series, Tariff):
            return f"{series.variable} {series.countries}"
        return f"{series.variable:3} {series.country} {self.context.show(COUNTRIES[series.country].name)}"

    def _row(self, series: GridRow) -> list[Text]:
        return [Text(cell.text.rjust(_WIDTH), _STYLES[cell.origin], justify="right") for cell in self._cells(series)]

    def _cells(self, series: GridRow) -> list[InputCell]:
        work = self.context.state.work
        if isinstance(series, Tariff):
            return tariff_cells(work.tariffs.get(series, {}), self._years)
        if grid.is_pin(self.context.dialogue.basis, series):
            return pin_cells(work.pins.get(series, {}), self._years)
        if series == FX and FX not in work.rates:
            return [InputCell("0.00", "missing")] * len(self._years)
        return rate_cells(work.rates.get(series, ()), len(self._years), decimals=2)

    def _has_use_for(self, event: events.Key) -> bool:
        """A stray key must not end the cell, or the rest of the figure would replace its beginning."""
        is_editing_key = event.is_printable or event.key in (*_MOVES, "backspace", "delete")
        return is_editing_key or event.key in self.screen.active_bindings

    def _move(self, key: str) -> None:
        """Enter after Tabs returns to the column where they began, as in a spreadsheet."""
        if not self._save_typed():
            return
        down, across = _MOVES[key]
        first_column = (
            self._column_before_tabs if self.cursor_coordinate == self._reached_by_tab else self.cursor_column
        )
        column = first_column if key == "enter" else self.cursor_column + across
        self.move_cursor(row=max(self.cursor_row + down, 0), column=max(column, 0))
        self._column_before_tabs = first_column
        self._reached_by_tab = self.cursor_coordinate if key == "tab" else None

    def _save_typed(self) -> bool:
        """False if the text is refused. It then stays in the cell, to be corrected."""
        if self.typed is None:
            return True
        text = printable(self.typed)
        reply = self._edit(self._name_of_edit(), lambda turn: grid.type_into(turn, self.position, text))
        self._was_refused = bool(reply.refusal)
        self.typed = text if self._was_refused else None
        return not self._was_refused

    def _edit(self, what: Bilingual, change: Callable[[Turn], None]) -> Reply:
        self.app.clear_notifications()
        reply = self.context.edit(what, change)
        self.post_message(self.Edited(reply))
        return reply

    def _name_of_edit(self) -> Bilingual:
        return _("the edit of {series} in {year}", series=self.position.series, year=self.position.year)
