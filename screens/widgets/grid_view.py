"""How the grid looks: groups of rows by years, with a cursor and a selected range."""

from collections.abc import Sequence
from itertools import chain
from typing import ClassVar, NamedTuple

from rich.cells import set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Offset, Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from modex.core.model.series import FX
from modex.core.model.tariffs import Tariff
from modex.core.text import _
from modex.screens.context import AppContext
from modex.screens.input_tables import InputCell, YearColumns, pin_cells, rate_cells, tariff_cells
from modex.sessions.grid import GridPosition, GridRow, grid_rows, is_pin
from modex.sessions.grid_labels import TARIFFS, Heading, RowGroup, row_groups, row_label
from modex.sessions.ranges import CellRange

EDITED_MARK = "*"

_NARROWEST_FIGURE = 7
_ROOM_FOR_WIDE_CELLS = 90


class _Line(NamedTuple):
    heading: Heading
    row: GridRow | None  # None is the heading's own line


class GridView(ScrollView, can_focus=True, inherit_bindings=False):
    """The cursor is a series and a year, and not a line and a column, so it stays on its cell whatever else changes."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"grid--{part}"
        for part in ("years", "heading", "faint", "typed", "continued", "edited", "current", "selected", "cursor")
    }

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self.rows = grid_rows(context.dialogue.basis)
        self.groups: Sequence[RowGroup] = ()
        self.cursor = GridPosition(self.rows[0], context.forecast_years.start)
        self.anchor_cell: GridPosition | None = None  # the other corner of the selected range
        self.typed: str | None = None  # None while no cell is being edited
        self._years = range(0)
        self._first_year_shown = 0
        self._lines: list[_Line] = []
        self._cells: dict[GridRow, list[InputCell]] = {}
        self._longest_figure = _NARROWEST_FIGURE
        self._drawn_layout: tuple[object, ...] = ()
        self._drawn_rows: dict[GridRow, tuple[object, ...]] = {}

    @property
    def cells_selected(self) -> CellRange:
        """The cursor's cell alone, where no range is selected."""
        corners = (self.cursor, self.anchor_cell or self.cursor)
        top, bottom = sorted(self.rows.index(corner.series) for corner in corners)
        first, last = sorted(corner.year for corner in corners)
        return CellRange(self.rows[top : bottom + 1], range(first, last + 1))

    @property
    def columns(self) -> YearColumns:
        width = self.scrollable_content_region.width
        is_roomy = width >= _ROOM_FOR_WIDE_CELLS
        cell_width = self._longest_figure + len(EDITED_MARK) + is_roomy
        return YearColumns.fitted(self._years, self._first_year_shown, cell_width, width)

    def draw(self) -> None:
        work = self.context.state.work
        rows = grid_rows(self.context.dialogue.basis, work.tariffs)
        years = self.context.forecast_years
        if rows != self.rows or years != self._years:
            self._rearrange(rows, years)
        self._cells = {row: self._cells_of(row) for row in rows}
        longest = max(len(cell.text) for cells in self._cells.values() for cell in cells)
        self._longest_figure = max(longest, _NARROWEST_FIGURE)
        self.show_cursor()

    def show_cursor(self) -> None:
        """Scroll no more than it takes, but show the heading of a group's first row too."""
        if self._lines and self.size.height > 1:
            line = self._line_number(self.cursor.series)
            highest = line
            while highest and self._lines[highest - 1].row is None:
                highest -= 1
            top = max(min(self.scroll_offset.y, highest), line - self.lines_in_view + 1)
            self.scroll_to(y=top, animate=False, immediate=True, force=True)
            shown = self.columns.years
            self._first_year_shown = max(min(shown.start, self.cursor.year), self.cursor.year - len(shown) + 1)
            self._refresh_what_changed()

    def bring_to_top(self, row: GridRow) -> None:
        """For a row that is out of view. Its group's heading comes too, where there is room."""
        line = self._line_number(row)
        if not 0 <= line - self.scroll_offset.y < self.lines_in_view:
            heading_line = self._lines.index(_Line(self._lines[line].heading, None))
            self.scroll_to(y=heading_line, animate=False, immediate=True, force=True)

    @property
    def lines_in_view(self) -> int:
        return max(self.size.height - 1, 1)

    def cell_from(self, cell: GridPosition, down: int, across: int) -> GridPosition:
        """As far as the grid reaches."""
        row_number = min(max(self.rows.index(cell.series) + down, 0), len(self.rows) - 1)
        year = min(max(cell.year + across, self._years[0]), self._years[-1])
        return GridPosition(self.rows[row_number], year)

    def cell_near(self, offset: Offset) -> GridPosition:
        """The cell under the mouse. For a heading it is in the row below, and for a name in the first year shown."""
        line = min(max(self.scroll_offset.y + offset.y - 1, 0), len(self._lines) - 1)
        row = next(line.row for line in self._lines[line:] if line.row)
        return self.cell_from(GridPosition(row, self.columns.year_at(offset.x)), 0, 0)

    def render_line(self, y: int) -> Strip:
        number = self.scroll_offset.y + y - 1
        if not self._lines or number >= len(self._lines):
            segments = []
        elif y == 0:
            segments = self._years_line(self._lines[min(number + 1, len(self._lines) - 1)])
        elif (row := self._lines[number].row) is not None:
            segments = self._row_line(row)
        else:
            segments = self._heading_line(self._lines[number].heading)
        background = self._style("years") if y == 0 else self.rich_style
        return Strip(segments).apply_style(background).crop_extend(0, self.size.width, background)

    def _rearrange(self, rows: tuple[GridRow, ...], years: range) -> None:
        """The cursor's cell stays where it is on the screen. If it is gone, so is what was being typed into it."""
        old_cursor = self.cursor
        lines_above = self._line_number(old_cursor.series) - self.scroll_offset.y if self._lines else 1
        earlier_rows = self.rows[: self.rows.index(old_cursor.series) + 1]
        row = next((row for row in reversed(earlier_rows) if row in rows), rows[0])
        self.rows = rows
        self._years = years
        self.groups = row_groups(self.context.dialogue.basis, rows)
        self._lines = [_Line(group.heading, row) for group in self.groups for row in (None, *group.rows)]
        self.cursor = self.cell_from(GridPosition(row, old_cursor.year), 0, 0)
        self.anchor_cell = None
        if self.cursor != old_cursor:
            self.typed = None
        self.virtual_size = Size(0, len(self._lines) + 1)
        self.scroll_to(y=self._line_number(row) - lines_above, animate=False, immediate=True, force=True)

    def _refresh_what_changed(self) -> None:
        """Drawing every line takes several times as long as all else that a key does."""
        layout = (self.rows, self._years, self.columns, self.context.dialogue.basis, self.context.reference)
        if layout != self._drawn_layout:
            self._drawn_layout = layout
            self.refresh()
        self.refresh(Region(0, 0, self.size.width, 1))
        work = self.context.state.work
        figures: dict[GridRow, object] = dict(chain(work.rates.items(), work.pins.items(), work.tariffs.items()))
        selected = self.cells_selected
        for number, (__, row) in enumerate(self._lines):
            if row is None:
                continue
            cursor = (self.cursor.year, self.typed) if row == self.cursor.series else None
            # An edit changes the figures before `draw` renews the cells, and a line can be painted in between.
            looks = (figures.get(row), self._cells.get(row), cursor, selected.years if row in selected.rows else None)
            if looks != self._drawn_rows.get(row):
                self._drawn_rows[row] = looks
                self.refresh_line(number + 1)

    def _line_number(self, row: GridRow) -> int:
        return [line.row for line in self._lines].index(row)

    def _cells_of(self, row: GridRow) -> list[InputCell]:
        work = self.context.state.work
        if isinstance(row, Tariff):
            return tariff_cells(work.tariffs[row], self._years)
        if is_pin(self.context.dialogue.basis, row):
            return pin_cells(work.pins.get(row, {}), self._years)
        if row == FX and FX not in work.rates:
            return [InputCell("0.00", "missing")] * len(self._years)
        return rate_cells(work.rates.get(row, ()), len(self._years), decimals=2)

    def _years_line(self, top_line: _Line) -> list[Segment]:
        """It names the group at the top, where that group's own heading has scrolled away."""
        columns = self.columns
        group = self.context.show(top_line.heading.short) if top_line.row else ""
        segments = [
            Segment(columns.label(group), self._style("heading")),
            Segment(columns.history([str(year) for year in columns.history_years]), self._style("faint")),
            Segment("<" if columns.years.start > self._years.start else "│", self._style("faint")),
        ]
        for year in columns.years:
            has_more = year == columns.years[-1] != self._years[-1]
            style = self._style("current") if year == self.cursor.year else None
            segments.append(Segment(columns.cell(str(year), ">" if has_more else ""), style))
        return segments

    def _heading_line(self, heading: Heading) -> list[Segment]:
        segments = [Segment(f" {self.context.show(heading.long)}", self._style("heading"))]
        if heading == TARIFFS:
            segments.append(Segment(f"  {self.context.show(_('t adds or removes one'))}", self._style("faint")))
        return segments

    def _row_line(self, row: GridRow) -> list[Segment]:
        columns = self.columns
        name = self.context.show(row_label(self.context.dialogue.basis, row))
        name_style = self._style("current") if row == self.cursor.series else None
        if isinstance(row, Tariff):  # it has no history, and needs the room
            segments = [Segment(set_cell_size(f" {name}", columns.left_width), name_style)]
        else:
            growth = self.context.dialogue.databank.column(row, columns.history_years).growth
            segments = [
                Segment(columns.label(name), name_style),
                Segment(columns.past_growth(growth), self._style("faint")),
            ]
        segments.append(Segment("│", self._style("faint")))
        return segments + self._figures_of(row, columns)

    def _figures_of(self, row: GridRow, columns: YearColumns) -> list[Segment]:
        assumptions = self.context.assumptions
        reference = self.context.reference
        selected = self.cells_selected
        segments = []
        for year in columns.years:
            position = GridPosition(row, year)
            cell = self._cells[row][year - self._years.start]
            is_edited = reference is not None and reference.differs(position, assumptions)
            text = columns.cell(cell.text, EDITED_MARK if is_edited else "")
            style = self._style({"typed": "typed", "continued": "continued"}.get(cell.origin, "faint"))
            if is_edited:
                style += self._style("edited")
            if position == self.cursor:
                style = self._style("cursor")
                if self.typed is not None:
                    text = set_cell_size(f"{self.typed}▏"[-columns.cell_width :], columns.cell_width)
            elif row in selected.rows and year in selected.years:
                style += self._style("selected")
            segments.append(Segment(text, style))
        return segments

    def _style(self, part: str) -> Style:
        has_own_background = part in ("years", "selected", "cursor")
        style = self.get_component_rich_style(f"grid--{part}")
        if has_own_background:
            return style
        return style.without_color + Style(color=style.color)
