"""The grid of series by years, typed into as a spreadsheet is."""

from collections.abc import Callable

from rich.text import Text as RichText
from textual import events
from textual.coordinate import Coordinate
from textual.message import Message
from textual.widgets import DataTable

from modex.core.model.countries import COUNTRIES
from modex.core.model.series import FX, Series
from modex.core.text import Bilingual, _, printable
from modex.screens.desk import Desk
from modex.screens.sheets import Cell as Shown
from modex.screens.sheets import pin_cells, rate_cells
from modex.sessions import grid
from modex.sessions.grid import GridPosition
from modex.sessions.pasting import paste_into
from modex.sessions.turn import Turn

Edit = Callable[[Bilingual, Callable[[Turn], None]], bool]  # what undo calls it, the change -> whether it was accepted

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


class RateGrid(DataTable[RichText]):
    class Moved(Message):
        """The cursor, or the text being typed, has changed."""

    def __init__(self, desk: Desk, edit: Edit) -> None:
        super().__init__(zebra_stripes=True)
        self._desk, self._edit = desk, edit
        self._series, self._years = grid.grid_rows(desk.dialogue.basis), range(0)
        self.typed: str | None = None  # None while no cell is being edited
        self._refused = False

    @property
    def cell(self) -> GridPosition:
        return GridPosition(self._series[self.cursor_row], self._years[self.cursor_column])

    def draw(self) -> None:
        desk, years = self._desk, self._desk.forecast_years
        rows = [
            [RichText(text.rjust(_WIDTH), _STYLES[kind], justify="right") for text, kind in self._cells(series)]
            for series in self._series
        ]
        if years != self._years:
            self._years = years
            self.clear(columns=True)
            self.add_columns(*(RichText(str(year), justify="right") for year in years))
            for (variable, country), cells in zip(self._series, rows, strict=True):
                self.add_row(*cells, label=RichText(f"{variable:3} {country} {desk.show(COUNTRIES[country].name)}"))
            self.call_after_refresh(self.notify_style_update)  # drops lines drawn before the columns were measured
            return
        if self.typed is not None:
            rows[self.cursor_row][self.cursor_column] = RichText(f"{self.typed}▏"[-_WIDTH:].ljust(_WIDTH), "underline")
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if self.get_cell_at(Coordinate(row, column)).plain != cell.plain:
                    self.update_cell_at(Coordinate(row, column), cell, update_width=len(cell) > _WIDTH)

    def on_key(self, event: events.Key) -> None:
        if self._refused and event.key not in ("backspace", "escape", "enter"):
            self.typed = None  # anything but a correction gives up the refused text
        self._refused = False
        if event.is_printable:
            self.typed = (self.typed or "") + (event.character or "")
        elif event.key in _MOVES:
            if self.commit():
                down, across = _MOVES[event.key]
                self.move_cursor(row=max(self.cursor_row + down, 0), column=max(self.cursor_column + across, 0))
        elif self.typed is not None and event.key in ("backspace", "escape"):
            self.typed = self.typed[:-1] or None if event.key == "backspace" else None
        elif self.typed is None and event.key in ("backspace", "delete"):
            cell = self.cell
            self._edit(_edit_of(cell), lambda turn: grid.clear_from(turn, cell))
        elif event.key == "ctrl+c":  # a spreadsheet user means to copy, not to quit
            self.app.copy_to_clipboard(self.get_cell_at(self.cursor_coordinate).plain.strip(" →=·."))
        elif self.commit():  # any other key goes its usual way, once what has been typed is saved
            self.draw()
            return
        event.stop()
        event.prevent_default()
        self.draw()
        self.post_message(self.Moved())

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        cell, self.typed = self.cell, None
        self._edit(_("the paste"), lambda turn: paste_into(turn, cell, event.text))

    def on_mouse_down(self) -> None:
        if not self.commit():
            self.typed = None
            self.draw()

    def on_data_table_cell_highlighted(self) -> None:
        self.post_message(self.Moved())

    def _cells(self, series: Series) -> list[Shown]:
        work, years = self._desk.state.work, self._desk.forecast_years
        if grid.is_pin(self._desk.dialogue.basis, series):
            return pin_cells(work.pins.get(series, {}), years)
        if series == FX and FX not in work.rates:
            return [Shown("0.00", "missing")] * len(years)
        return rate_cells(work.rates.get(series, ()), len(years), decimals=2)

    def commit(self) -> bool:
        """Save what has been typed. If it is refused, it stays in the cell to be corrected."""
        if self.typed is None:
            return True
        cell, text, self.typed = self.cell, printable(self.typed), None
        if not self._edit(_edit_of(cell), lambda turn: grid.type_into(turn, cell, text)):
            self.typed, self._refused = text, True
        return self.typed is None


def _edit_of(cell: GridPosition) -> Bilingual:
    return _("the edit of {series} in {year}", series=cell.series, year=cell.year)
