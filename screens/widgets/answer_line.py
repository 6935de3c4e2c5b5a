"""Where answers are typed."""

from collections.abc import Callable
from os.path import commonprefix

from textual import events
from textual.widgets import Input

from modex.core.text import printable
from modex.screens.widgets.choices import Choices
from modex.sessions.replies import Choice


class AnswerLine(Input):
    """Up and Down walk one list: the earlier answers above the line, and the prompt's choices below it."""

    def __init__(
        self, choices: Choices, answer: Callable[[list[str]], None], complete: Callable[[str], list[Choice]]
    ) -> None:
        super().__init__(compact=True, select_on_focus=False)
        self.cursor_blink = False
        self._choices, self._answer, self._complete = choices, answer, complete
        self._earlier: list[str] = []
        self._position = 0  # below 0 in the earlier answers, above 0 in the choices
        self._draft = ""

    def put(self, text: str) -> None:
        self.value = text
        self.cursor_position = len(text)

    def start_afresh(self) -> None:
        """At a new prompt, a choice picked at the old one means nothing."""
        if self._position > 0 and self.value == self._choices.picked_answer:
            self.put("")
        self._position = 0

    def on_key(self, event: events.Key) -> None:
        if event.key in ("enter", "ctrl+j"):
            self._send([self.value])
        elif event.key in ("up", "down"):
            self._walk(-1 if event.key == "up" else 1)
        elif event.key == "tab":
            self._finish_word()
        elif event.key == "escape":
            self._walk(-self._position)
            self.put("")
        else:
            return
        event.stop()
        event.prevent_default()

    def on_paste(self, event: events.Paste) -> None:
        """Whole lines are answers. A single line stays in the field, as if it were typed."""
        event.stop()
        event.prevent_default()
        lines = [printable(line.replace("\t", " ")) for line in event.text.splitlines()]
        if len(lines) > 1:
            self._send([self.value + lines[0], *lines[1:]])
        elif lines:
            self.replace(lines[0], *self.selection)

    def _send(self, lines: list[str]) -> None:
        self._earlier += [line for line in lines if line.strip() and [line] != self._earlier[-1:]]
        self._position = 0
        self.put("")
        self._answer(lines)

    def _walk(self, steps: int) -> None:
        if not self._position:
            self._draft = self.value
        self._position = max(-len(self._earlier), min(self._position + steps, len(self._choices.offered)))
        self._choices.pick(self._position - 1 if self._position > 0 else None)
        if self._position > 0:
            self.put(self._choices.picked_answer)
        else:
            self.put(self._earlier[self._position] if self._position else self._draft)

    def _finish_word(self) -> None:
        start = self.value.replace(";", " ").rpartition(" ")[2]
        answers = [choice.answer for choice in self._complete(self.value)]
        shared = len(commonprefix([answer.upper() for answer in answers]))  # noqa: RUF071 - letters, not paths
        if shared > len(start):
            self.put(self.value.removesuffix(start) + answers[0][:shared])
