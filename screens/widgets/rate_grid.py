"""The grid of series by years, typed into as a spreadsheet is."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from textual import events
from textual.message import Message

from modex.core.model.series import FX
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, printable
from modex.screens.context import AppContext
from modex.screens.widgets.grid_view import GridView
from modex.sessions import grid, ranges
from modex.sessions.grid import GridPosition, GridRow
from modex.sessions.pasting import paste_into
from modex.sessions.replies import Reply
from modex.sessions.turn import Turn

_FAR = 1000
_STEPS = {
    "down": (1, 0),
    "up": (-1, 0),
    "right": (0, 1),
    "left": (0, -1),
    "home": (0, -_FAR),
    "end": (0, _FAR),
    "ctrl+left": (0, -_FAR),
    "ctrl+right": (0, _FAR),
    "ctrl+home": (-_FAR, -_FAR),
    "ctrl+end": (_FAR, _FAR),
}
_TO_EDGE_OF_GROUP = {"pagedown": 1, "pageup": -1, "ctrl+down": 1, "ctrl+up": -1}
_ENDS_OF_ENTRY = {"enter": (1, 0), "tab": (0, 1), "shift+tab": (0, -1)}


class RateGrid(GridView):
    class Moved(Message):
        """The cursor, the selected range, the years in view or the text being typed has changed."""

    @dataclass
    class Edited(Message):
        """A change has been saved or refused."""

        reply: Reply

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self._arrows_select = False  # after Space, for terminals that do not send Shift with an arrow
        self._was_refused = False
        self._reached_by_tab: GridPosition | None = None
        self._year_before_tabs = 0

    @property
    def is_selecting(self) -> bool:
        return self.anchor_cell is not None and (self._arrows_select or self.anchor_cell != self.cursor)

    @property
    def name_of_cells(self) -> Bilingual:
        cells = self.cells_selected
        if cells.size > 1:
            return _("{count} cells", count=cells.size)
        return _("{series} in {year}", series=self.cursor.series, year=self.cursor.year)

    def go_to(self, row: GridRow) -> None:
        """To its first year, so that what is typed next does not depend on where the cursor came from."""
        self.bring_to_top(row)
        self._move_to(self.cell_from(GridPosition(row, self.cursor.year), 0, -_FAR), extends=False)

    def drop_selection(self) -> None:
        self._move_to(self.cursor, extends=False)

    def start_or_stop_selecting(self) -> None:
        starts = not self.is_selecting
        self._move_to(self.cursor, extends=starts)
        self._arrows_select = starts

    def select_all(self) -> None:
        self.anchor_cell = self.cell_from(self.cursor, _FAR, _FAR)
        self._move_to(self.cell_from(self.cursor, -_FAR, -_FAR), extends=True)

    def edit(self, what: Bilingual, change: Callable[[Turn], None]) -> Reply:
        """The range has then done its job, and must not take the next figure too."""
        reply = self.context.edit(what, change)
        if not reply.refusal:
            self.drop_selection()
        self.post_message(self.Edited(reply))
        return reply

    def save_typed(self) -> bool:
        """False if the text is refused. It then stays in the cell, to be corrected."""
        if self.typed is None:
            return True
        text = printable(self.typed)
        if self.cells_selected.size > 1:
            change = partial(ranges.fill_range, cells=self.cells_selected, text=text)
        else:
            change = partial(grid.type_into, cell=self.cursor, text=text)
        self._was_refused = bool(self.edit(self._name_of_edit(), change).refusal)
        self.typed = text if self._was_refused else None
        return not self._was_refused

    def on_key(self, event: events.Key) -> None:
        """Not bindings, since every key has a say in what becomes of the text being typed."""
        is_for_screen = event.key in self.screen.active_bindings
        is_editing_key = event.is_printable or event.key in ("backspace", "delete") or _is_move(event.key)
        if not (is_editing_key or is_for_screen):
            return  # a stray key must not end the cell, or the rest of the figure would replace its beginning
        if self._was_refused and event.key not in ("backspace", "escape", "enter"):
            self.typed = None  # anything but a correction gives up the refused text
        self._was_refused = False
        if event.is_printable and (self.typed or not is_for_screen):
            self.typed = (self.typed or "") + (event.character or "")
        elif _is_move(event.key):
            self._move(event.key)
        elif self.typed and event.key == "backspace":
            self.typed = self.typed[:-1] or None
        elif self.typed and event.key == "escape":
            self.typed = None
        elif self.is_selecting and event.key == "escape":
            self.drop_selection()
        elif not self.typed and event.key in ("backspace", "delete"):
            self.edit(self._name_of_edit(), partial(ranges.clear_range, cells=self.cells_selected))
        elif event.key == "ctrl+c":  # a spreadsheet user means to copy, not to quit
            self.app.copy_to_clipboard(self._selected_as_text())
        elif self.save_typed():  # any other key goes its usual way, once what has been typed is saved
            return
        event.stop()
        event.prevent_default()
        self._announce_move()

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.typed = None
        cells = self.cells_selected
        if cells.size > 1 and len(event.text.split()) == 1:
            self.edit(_("the paste"), partial(ranges.fill_range, cells=cells, text=event.text))
        else:
            corner = GridPosition(cells.rows[0], cells.years.start)
            self.edit(_("the paste"), partial(paste_into, corner=corner, text=event.text))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.button != 1 or not event.y:
            return
        cell = self.cell_near(event.offset)
        self.leave_cell()
        if cell.series not in self.rows:
            return
        self._move_to(cell, extends=event.shift or self._arrows_select)
        if event.x < self.columns.left_width and not self.is_selecting:  # a name selects its row
            self.anchor_cell = self.cell_from(cell, 0, _FAR)
            self._move_to(self.cell_from(cell, 0, -_FAR), extends=True)
        self.capture_mouse()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self.app.mouse_captured is self:
            self._move_to(self.cell_near(event.offset), extends=True)

    def on_mouse_up(self) -> None:
        self.release_mouse()

    def on_resize(self) -> None:
        self._announce_move()

    def leave_cell(self) -> None:
        """For the mouse, which goes where it points: what has been typed is saved, or else given up."""
        self.save_typed()
        self.typed = None
        self._was_refused = False

    def _move(self, key: str) -> None:
        fills_range = self.typed is not None and self.cells_selected.size > 1
        if not self.save_typed() or fills_range:
            return
        if key in _ENDS_OF_ENTRY:
            self._end_entry(key)
            return
        plain_key = key.replace("shift+", "")
        if plain_key in _STEPS:
            cell = self.cell_from(self.cursor, *_STEPS[plain_key])
        else:
            cell = self._edge_of_group(_TO_EDGE_OF_GROUP[plain_key])
        self._move_to(cell, extends=key != plain_key or (self._arrows_select and self.is_selecting))

    def _end_entry(self, key: str) -> None:
        """Enter after Tabs returns to the year where they began, as in a spreadsheet."""
        first_year = self._year_before_tabs if self.cursor == self._reached_by_tab else self.cursor.year
        start = self.cursor._replace(year=first_year) if key == "enter" else self.cursor
        cell = self.cell_from(start, *_ENDS_OF_ENTRY[key])
        if type(cell.series) is not type(start.series) or FX in (cell.series, start.series):
            cell = cell._replace(series=start.series)  # or the next figure would become a tariff, a pin or the krone
        self._move_to(cell, extends=False)
        self._year_before_tabs = first_year
        self._reached_by_tab = self.cursor if key == "tab" else None

    def _edge_of_group(self, direction: int) -> GridPosition:
        """The last row of the group, or its first. From there, the nearest row of the next group."""
        rows = next(group.rows for group in self.groups if self.cursor.series in group.rows)
        edge = self.cursor._replace(series=rows[-1] if direction > 0 else rows[0])
        return self.cell_from(edge, direction, 0) if edge == self.cursor else edge

    def _move_to(self, cell: GridPosition, extends: bool) -> None:
        if extends:
            self.anchor_cell = self.anchor_cell or self.cursor
        else:
            self.anchor_cell = None
            self._arrows_select = False
        if cell != self.cursor:
            self._reached_by_tab = None
        self.cursor = cell
        self._announce_move()

    def _announce_move(self) -> None:
        self.show_cursor()
        self.post_message(self.Moved())

    def _selected_as_text(self) -> str:
        """With tabs between the cells, and in Norwegian with decimal commas, as a spreadsheet takes it."""
        assumptions = self.context.assumptions
        cells = self.cells_selected
        lines = []
        for row in cells.rows:
            figures = [grid.figure_at(assumptions, GridPosition(row, year)) for year in cells.years]
            lines.append("\t".join("" if figure is None else brief(figure) for figure in figures))
        text = "\n".join(lines)
        return text.replace(".", ",") if self.context.language == "no" else text

    def _name_of_edit(self) -> Bilingual:
        return _("the edit of {cells}", cells=self.name_of_cells)


def _is_move(key: str) -> bool:
    return key in _ENDS_OF_ENTRY or key.replace("shift+", "") in (*_STEPS, *_TO_EDGE_OF_GROUP)
