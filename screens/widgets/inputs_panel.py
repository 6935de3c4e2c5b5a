"""What I have entered, and what the line being typed would make of it."""

from textual.content import Content
from textual.geometry import Size
from textual.reactive import reactive
from textual.widget import Widget

from modex.screens.context import AppContext
from modex.screens.input_tables import InputRow, InputTable

_STYLES = {"typed": "bold", "continued": "$foreground 70% italic", "missing": "$foreground 55%", "plain": ""}
_NARROWEST_COLUMN = 6
_COLUMNS_BEFORE_NAMES = 6  # the rows go by their codes alone, if their names would leave room for fewer columns
_MARK_WIDTH = 2
_HEADING_LINES = 2


class InputsPanel(Widget):
    """Textual's DataTable in its place added 30 ms to an app's start, and its cursor and scrolling are of no use."""

    table: reactive[InputTable | None] = reactive(None)

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context

    def watch_table(self, old: InputTable | None, new: InputTable | None) -> None:
        # A layout is of the whole screen, which is too much for each letter that is typed.
        if _height(old) != _height(new):
            self.refresh(layout=True)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return _height(self.table)

    def render(self) -> Content:
        table = self.table
        if table is None:
            return Content("")
        headings = [self.context.show(heading) for heading in table.headings]
        column_width = _column_width(table, headings)
        labels = self._row_labels(table, column_width)
        label_width = max(map(len, labels))
        room = (self.size.width - _MARK_WIDTH - label_width - 1) // column_width
        in_view = _columns_in_view(table, max(room, 1))

        top = " " * (_MARK_WIDTH + label_width)
        top += "".join(heading.rjust(column_width) for heading in headings[in_view])
        if in_view.stop < len(headings):
            top += ">"
        lines = [self.context.content(table.title, "bold $text-primary"), Content.styled(top, "$foreground 70%")]
        for row, label in zip(table.rows, labels, strict=True):
            cells = [(cell.text.rjust(column_width), _STYLES[cell.origin]) for cell in row.cells[in_view]]
            line = Content.assemble(f"{_mark(row)} {label:{label_width}}", *cells)
            lines.append(line.stylize("$text-accent") if row.is_previewed or row.is_current else line)
        return Content("\n").join(lines)

    def _row_labels(self, table: InputTable, column_width: int) -> list[str]:
        codes = [row.code for row in table.rows]
        code_width = max(map(len, codes))
        labels = [f"{row.code:{code_width}} {self.context.show(row.name)}" for row in table.rows]
        figures_width = column_width * min(len(table.headings), _COLUMNS_BEFORE_NAMES)
        fits = _MARK_WIDTH + max(map(len, labels)) + figures_width <= self.size.width
        return labels if fits else codes


def _height(table: InputTable | None) -> int:
    return _HEADING_LINES + len(table.rows) if table else 0


def _column_width(table: InputTable, headings: list[str]) -> int:
    texts = list(headings)
    for row in table.rows:
        texts += [cell.text for cell in row.cells]
    return max(_NARROWEST_COLUMN, 1 + max(map(len, texts), default=0))


def _columns_in_view(table: InputTable, room: int) -> slice:
    """The first ones, unless the year being typed lies beyond them. Then it shows with the year after it."""
    stop = room
    for row in table.previewed_rows:
        for column, cell in enumerate(row.cells):
            if cell.origin == "typed":
                stop = max(stop, column + 2)
    stop = min(stop, len(table.headings))
    return slice(max(0, stop - room), stop)


def _mark(row: InputRow) -> str:
    if row.is_previewed:
        return "»"
    if row.is_current:
        return "▸"
    return "✓" if row.is_entered else " "
