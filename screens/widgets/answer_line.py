"""Where answers are typed."""

from dataclasses import dataclass
from os.path import commonprefix
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.widgets import Input

from modex.core.text import printable
from modex.screens.context import AppContext
from modex.screens.widgets.choices import ChoiceColumns
from modex.screens.widgets.ways_in import Way, WaysIn
from modex.sessions.completion import completions, ends_in_figure


class AnswerLine(Input):
    """Up and Down walk one list: the earlier answers above the line, and the prompt's choices below it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "answer"),
        Binding("up", "walk(-1)"),
        Binding("down", "walk(1)"),
        Binding("tab", "complete"),
        Binding("escape", "discard"),
    ]

    @dataclass
    class Answered(Message):
        lines: list[str]  # a paste has several
        way: Way | None = None  # what was picked on the first screen

    def __init__(self, context: AppContext, choices: ChoiceColumns, ways_in: WaysIn) -> None:
        super().__init__(compact=True, select_on_focus=False)
        self.cursor_blink = False
        self.context = context
        self._choices = choices
        self._ways_in = ways_in
        self._earlier_answers: list[str] = []
        self._position = 0  # below 0 in the earlier answers, above 0 in the choices
        self._text_before_walk = ""

    def put(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)

    def start_afresh(self) -> None:
        """At a new prompt, a choice picked at the old one means nothing."""
        if self._position > 0 and self.value == self._choices.picked_answer:
            self.put("")
        self._position = 0

    def on_paste(self, event: events.Paste) -> None:
        """Whole lines are answers. A single line stays in the field, as if it were typed."""
        event.stop()
        event.prevent_default()
        lines = [printable(line.replace("\t", " ")) for line in event.text.splitlines()]
        if len(lines) > 1:
            self._send([self.value + lines[0], *lines[1:]])
        elif lines:
            self.replace(lines[0], *self.selection)

    def action_answer(self) -> None:
        self._send([self.value])

    def action_walk(self, steps: int) -> None:
        if self._ways_in.display and (steps > 0 or self._ways_in.picked) and self._position == 0:
            self._ways_in.follow(self.value)
            self._ways_in.walk(steps)
            return
        if self._position == 0:
            self._text_before_walk = self.value
        top = -len(self._earlier_answers)
        bottom = len(self._choices.offered)
        self._position = max(top, min(self._position + steps, bottom))
        self._choices.picked = self._position - 1 if self._position > 0 else None
        if self._position > 0:
            self.put(self._choices.picked_answer)
        elif self._position < 0:
            self.put(self._earlier_answers[self._position])
        else:
            self.put(self._text_before_walk)

    def action_complete(self) -> None:
        """Finish the last word as far as all its completions agree."""
        last_word = self.value.replace(";", " ").rpartition(" ")[2]
        answers = [choice.answer for choice in completions(self.context.dialogue, self.value)]
        agreed = len(commonprefix([answer.upper() for answer in answers]))  # noqa: RUF071 - letters, not paths
        if agreed > len(last_word):
            self.put(self.value.removesuffix(last_word) + answers[0][:agreed])
        elif ends_in_figure(self.value):
            self.insert_text_at_cursor(" ")

    def action_discard(self) -> None:
        self._position = 0
        self._choices.picked = None
        self._ways_in.picked = None
        self.put("")

    def _send(self, lines: list[str]) -> None:
        for line in lines:
            if line.strip() and line not in self._earlier_answers[-1:]:
                self._earlier_answers.append(line)
        way = self._ways_in.picked if self._ways_in.display else None
        self._position = 0
        self.put("")
        self.post_message(self.Answered(lines, way))
