"""The current prompt's choices, in as many columns as fit."""

from dataclasses import dataclass
from math import ceil
from typing import ClassVar

from textual import events
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.reactive import reactive
from textual.widget import Widget

from modex.core.text import Label
from modex.screens.context import AppContext
from modex.sessions.replies import Choice

_GAP = 2


class ChoiceColumns(Widget):
    """Textual's OptionList has one column, so the countries would take 15 of 24 lines. It also starts 15 ms later."""

    ALLOW_SELECT: ClassVar[bool] = False

    offered: reactive[tuple[Choice, ...]] = reactive((), layout=True)
    picked: reactive[int | None] = reactive(None)

    @dataclass
    class Clicked(Message):
        choice: Choice

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context

    @property
    def picked_answer(self) -> str:
        return "" if self.picked is None else self.offered[self.picked].answer

    def offer(self, choices: list[Choice]) -> None:
        self.picked = None
        self.offered = tuple(choices)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._columns(width)[0])

    def render(self) -> Content:
        columns = self._columns(self.size.width)
        height = len(columns[0])
        lines = []
        for row in range(self._first_row(height), height):
            cells = [_pad(column[row], _width(column)) for column in columns if row < len(column)]
            lines.append(Content("").join(cells))
        return Content("\n").join(lines)

    def on_click(self, event: events.Click) -> None:
        if event.chain > 1:  # the second half of a double click would answer the next prompt
            return
        columns = self._columns(self.size.width)
        height = len(columns[0])
        row = event.y + self._first_row(height)
        right_edge = 0
        for number, column in enumerate(columns):
            right_edge += _width(column)
            if event.x < right_edge and row < len(column):
                self.post_message(self.Clicked(self.offered[number * height + row]))
                return

    def _first_row(self, height: int) -> int:
        """In a low window, the rows move so that the picked choice is in view."""
        if self.picked is None or not self.size.height:
            return 0
        picked_row = self.picked % height
        return max(0, picked_row - self.size.height + 1)

    def _columns(self, width: int) -> list[list[Content]]:
        """The lowest columns that fit side by side."""
        cells = [self._cell(position, choice) for position, choice in enumerate(self.offered)]
        for count in range(len(cells), 1, -1):
            height = ceil(len(cells) / count)
            columns = [cells[start : start + height] for start in range(0, len(cells), height)]
            if sum(map(_width, columns)) - _GAP <= width:
                return columns
        return [cells]

    def _cell(self, position: int, choice: Choice) -> Content:
        label = choice.label
        if self.context.language == "both" and isinstance(label, Label):  # the words of 1981, with their meaning
            words = Content.assemble(label.no, (f"  {label.en}", "$foreground 65% italic"))
        else:
            words = Content(self.context.in_one_language(label))
        cell = Content.assemble((choice.answer, "bold $text-accent"), " ", words)
        return cell.stylize("reverse") if position == self.picked else cell


def _width(column: list[Content]) -> int:
    return max((cell.cell_length for cell in column), default=0) + _GAP


def _pad(cell: Content, width: int) -> Content:
    return cell.pad_right(width - cell.cell_length)
