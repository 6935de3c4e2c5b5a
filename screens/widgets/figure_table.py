"""Series by year, with a cursor on one of them."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from modex.core.reports.charts import Points
from modex.core.reports.parts import UNKNOWN
from modex.core.text import Bilingual, _, joined
from modex.screens.context import AppContext

_YEARS_OF_HISTORY = 2
_LINES_AROUND = 2  # the years above the rows, and the key under them
_NARROWEST_CELL = 5
_MUTED = "$foreground 70%"
_PINNED = "bold $text-accent"


class FigureRow(NamedTuple):
    symbol: str
    name: Bilingual
    figures: Points
    pinned: Collection[int] = ()
    changes: Points | None = None  # from another run, on a line of their own


class FigureSheet(NamedTuple):
    unit: Bilingual
    years: range
    base_year: int
    rows: Sequence[FigureRow]
    change_name: Bilingual


class FigureTable(Widget):
    """Textual's DataTable has no row of two lines under one cursor, and scrolls its columns by the letter."""

    class Moved(Message):
        """The cursor is on another row."""

    def __init__(self, context: AppContext, symbol: str = "") -> None:
        super().__init__()
        self.context = context
        self.symbol = symbol  # of the row at the cursor
        self._sheet = FigureSheet(_("Growth in %"), range(0), 0, (), _("nothing"))
        self._top = 0  # the first row in view
        self._years_scrolled = 0

    @property
    def _cursor(self) -> int:
        symbols = [row.symbol for row in self._sheet.rows]
        return symbols.index(self.symbol) if self.symbol in symbols else 0

    def show(self, sheet: FigureSheet) -> None:
        self._sheet = sheet
        if sheet.rows:
            self.symbol = sheet.rows[self._cursor].symbol
        self.styles.height = _height_of(sheet.rows) + _LINES_AROUND
        self.refresh()

    def move(self, rows: int) -> None:
        if self._sheet.rows:
            cursor = max(0, min(self._cursor + rows, len(self._sheet.rows) - 1))
            self.symbol = self._sheet.rows[cursor].symbol
            self.refresh()
            self.post_message(self.Moved())

    def scroll_years(self, years: int) -> None:
        self._years_scrolled += years
        self._years_in_view()
        self.refresh()

    def on_click(self, click: events.Click) -> None:
        line = 1
        for number in self._rows_in_view():
            height = _height_of([self._sheet.rows[number]])
            if line <= click.y < line + height:
                self.move(number - self._cursor)
                return
            line += height

    def on_mouse_scroll_down(self) -> None:
        self.move(1)

    def on_mouse_scroll_up(self) -> None:
        self.move(-1)

    def render(self) -> Content:
        sheet = self._sheet
        if not sheet.rows:
            return Content("")
        years = self._years_in_view()
        in_view = self._rows_in_view()
        headings = [Content(f"{year} ") for year in years]
        lines = [self._line(self.context.show(sheet.unit), headings, years).stylize("bold $text-primary")]
        for number in in_view:
            lines += self._row_lines(sheet.rows[number], years)
        lines += [Content("")] * (self.size.height - len(lines) - 1)
        lines.append(self.context.content(self._key(years, in_view), _MUTED))
        return Content("\n").join(lines)

    def _row_lines(self, row: FigureRow, years: range) -> list[Content]:
        is_at_cursor = row.symbol == self.symbol
        cells = []
        for year in years:
            text = _figure_text(row.figures.get(year))
            if year in row.pinned:
                cells.append(Content.styled(f"{text}*", "bold" if is_at_cursor else _PINNED))
            elif year <= self._sheet.base_year and not is_at_cursor:
                cells.append(Content.styled(f"{text} ", _MUTED))
            else:
                cells.append(Content(f"{text} "))
        line = self._line(("▸ " if is_at_cursor else "  ") + self.context.in_one_language(row.name), cells, years)
        lines = [line.stylize("bold on $primary-muted") if is_at_cursor else line]
        if row.changes:
            cells = [Content(_change_text(row.changes.get(year)) + " ") for year in years]
            lines.append(self._line(f"    {self.context.show(self._sheet.change_name)}", cells, years).stylize(_MUTED))
        return lines

    def _line(self, name: str, cells: Sequence[Content], years: range) -> Content:
        """A rule stands between history and forecast."""
        width = self._cell_width()
        line = Content(name).truncate(self._name_width(), ellipsis=True, pad=True)
        for year, cell in zip(years, cells, strict=True):
            if year == self._sheet.base_year + 1:
                line += "│"
            line += Content(" " * (width - cell.cell_length)) + cell
        return line

    def _key(self, years: range, in_view: range) -> Bilingual:
        sheet = self._sheet
        facts = [_("history │ forecast")]
        if any(sheet.rows[number].pinned for number in in_view):
            facts.append(_("* pinned"))
        if len(in_view) < len(sheet.rows):
            facts.append(_("↑↓ {count} series", count=len(sheet.rows)))
        if years.stop < sheet.years.stop or self._years_scrolled > 0:
            facts.append(_("←→ years to {last}", last=sheet.years[-1]))
        return joined(facts, "   ")

    def _name_width(self) -> int:
        names = [self.context.in_one_language(row.name) for row in self._sheet.rows]
        names.append(self.context.show(self._sheet.unit))
        if any(row.changes for row in self._sheet.rows):
            names.append(f"  {self.context.show(self._sheet.change_name)}")
        return min(max(map(len, names)) + 2, self.size.width * 2 // 5)

    def _cell_width(self) -> int:
        """With the place for a mark after the figure."""
        width = _NARROWEST_CELL
        for row in self._sheet.rows:
            width = max(width, *(len(_figure_text(figure)) for figure in row.figures.values()))
            for change in (row.changes or {}).values():
                width = max(width, len(_change_text(change)))
        return width + 1

    def _years_in_view(self) -> range:
        years = self._sheet.years
        room = max(1, (self.size.width - self._name_width() - 1) // self._cell_width())
        usual_start = max(years.start, self._sheet.base_year - _YEARS_OF_HISTORY + 1)
        last_start = max(usual_start, years.stop - room)
        start = max(years.start, min(usual_start + self._years_scrolled, last_start))
        self._years_scrolled = start - usual_start
        return range(start, min(start + room, years.stop))

    def _rows_in_view(self) -> range:
        rows = self._sheet.rows
        room = self.size.height - _LINES_AROUND
        cursor = self._cursor
        self._top = min(self._top, cursor)
        while self._top > 0 and _height_of(rows[self._top - 1 :]) <= room:
            self._top -= 1
        while self._top < cursor and _height_of(rows[self._top : cursor + 1]) > room:
            self._top += 1
        end = cursor + 1
        while end < len(rows) and _height_of(rows[self._top : end + 1]) <= room:
            end += 1
        return range(self._top, end)


def _height_of(rows: Sequence[FigureRow]) -> int:
    return sum(2 if row.changes else 1 for row in rows)


def _figure_text(figure: float | None, sign: str = "") -> str:
    if figure is None:
        return UNKNOWN
    return f"{figure:{sign}z.1f}" if abs(figure) < 1e6 else f"{figure:{sign}.0e}"


def _change_text(change: float | None) -> str:
    if change is None:
        return ""
    return _figure_text(change, "+") if round(change, 1) else "0.0"
