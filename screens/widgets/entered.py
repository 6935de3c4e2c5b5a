"""What I have entered, and what the line being typed would make of it."""

from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from modex.screens.desk import Desk
from modex.screens.sheets import Line, Sheet

_STYLES = {"typed": "bold", "continued": "$foreground 70% italic", "missing": "$foreground 55%", "plain": ""}


class Entered(Widget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._sheet: Sheet | None = None
        self._previewed: list[Line] = []

    def show(self, sheet: Sheet, previewed: list[Line]) -> None:
        if (sheet, previewed) != (self._sheet, self._previewed):
            resized = self._sheet is None or len(sheet.lines) != len(self._sheet.lines)
            self._sheet, self._previewed = sheet, previewed
            self.refresh(layout=resized)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._sheet.lines) + 2 if self._sheet else 0

    def render(self) -> Content:
        if not (sheet := self._sheet):
            return Content("")
        headings = [self._desk.show(column) for column in sheet.columns]
        width = 1 + max(
            (len(text) for text in (*headings, *(c.text for line in sheet.lines for c in line.cells))), default=0
        )
        width = max(width, 6)
        codes = max(len(line.code) for line in sheet.lines)
        labels = [f"{line.code:{codes}} {self._desk.show(line.name)}" for line in sheet.lines]
        if 2 + max(map(len, labels)) + width * min(len(headings), 6) > self.size.width:
            labels = [line.code for line in sheet.lines]
        left = max(map(len, labels))
        shown = self._columns_in_view(len(headings), (self.size.width - left - 3) // width)

        more = ">" if shown.stop < len(headings) else ""
        top = " " * (left + 2) + "".join(heading.rjust(width) for heading in headings[shown]) + more
        rows = [
            Content.styled(self._desk.show(sheet.title), "bold $text-primary"),
            Content.styled(top, "$foreground 70%"),
        ]
        for line, label in zip(sheet.lines, labels, strict=True):
            previewed = line in self._previewed
            mark = "»" if previewed else "▸" if line.current else "✓" if line.entered else " "
            cells = ((cell.text.rjust(width), _STYLES[cell.kind]) for cell in line.cells[shown])
            row = Content.assemble(f"{mark} {label:{left}}", *cells)
            rows.append(row.stylize("$text-accent") if previewed or line.current else row)
        return Content("\n").join(rows)

    def _columns_in_view(self, count: int, room: int) -> slice:
        """The first ones, unless the year being typed lies beyond them."""
        typing = [at for line in self._previewed for at, cell in enumerate(line.cells) if cell.kind == "typed"]
        stop = min(count, max(room, 1, max(typing, default=0) + 2))
        return slice(max(0, stop - max(room, 1)), stop)
