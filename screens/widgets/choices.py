"""The current prompt's choices, in as many columns as fit."""

from dataclasses import dataclass
from math import ceil
from typing import ClassVar

from textual import events
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget

from modex.core.text import Label, Language
from modex.sessions.replies import Choice

_GAP = 2


class Choices(Widget):
    ALLOW_SELECT: ClassVar[bool] = False

    @dataclass
    class Clicked(Message):
        choice: Choice

    def __init__(self, language: Language) -> None:
        super().__init__()
        self._language = language
        self.offered: list[Choice] = []
        self._picked: int | None = None

    def show(self, choices: list[Choice]) -> None:
        if (choices, None) != (self.offered, self._picked):
            self.offered, self._picked = choices, None
            self.refresh(layout=True)

    @property
    def picked_answer(self) -> str:
        return "" if self._picked is None else self.offered[self._picked].answer

    def pick(self, position: int | None) -> None:
        self._picked = position
        self.refresh()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._columns(width)[0])

    def render(self) -> Content:
        columns = self._columns(self.size.width)
        rows = [
            Content("").join(column[row] for column in columns if row < len(column))
            for row in range(self._first_row(len(columns[0])), len(columns[0]))
        ]
        return Content("\n").join(rows)

    def on_click(self, event: events.Click) -> None:
        if event.chain > 1:  # the second half of a double click would answer the next prompt
            return
        columns, right = self._columns(self.size.width), 0
        row = event.y + self._first_row(len(columns[0]))
        for number, column in enumerate(columns):
            right += column[0].cell_length if column else 0
            if event.x < right and row < len(column):
                self.post_message(self.Clicked(self.offered[number * len(columns[0]) + row]))
                return

    def _first_row(self, rows: int) -> int:
        """In a low window, the rows move so that the picked choice is in view."""
        return max(0, (self._picked or 0) % max(rows, 1) - self.size.height + 1) if self.size.height else 0

    def _columns(self, width: int) -> list[list[Content]]:
        cells = [self._cell(position, choice) for position, choice in enumerate(self.offered)]
        columns = [cells]
        for rows in sorted({ceil(len(cells) / count) for count in range(1, len(cells) + 1)}, reverse=True):
            candidate = [cells[start : start + rows] for start in range(0, len(cells), rows)]
            if sum(max(cell.cell_length for cell in column) + _GAP for column in candidate) - _GAP <= width:
                columns = candidate
        widths = [max((cell.cell_length for cell in column), default=0) + _GAP for column in columns]
        return [
            [cell.pad_right(width - cell.cell_length) for cell in column]
            for column, width in zip(columns, widths, strict=True)
        ]

    def _cell(self, position: int, choice: Choice) -> Content:
        label, both = choice.label, self._language == "both"
        parts = [(choice.answer, "bold $text-accent"), (" ", "")]
        if both and isinstance(label, Label):  # the original's own words, with their meaning beside them
            parts += [(label.no, ""), (f"  {label.en}", "$foreground 65% italic")]
        else:
            parts.append((label.no if self._language == "no" else label.en, ""))
        cell = Content.assemble(*parts)
        return cell.stylize("reverse") if position == self._picked else cell
