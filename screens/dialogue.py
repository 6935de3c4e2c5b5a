"""The main screen: the transcript, the prompt with its choices, and the answer line."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.screen import Screen
from textual.widgets import Footer, Static

from modex.core.text import Language
from modex.screens.answer_line import AnswerLine
from modex.screens.choices import Choices
from modex.screens.transcript import Exchange, Transcript
from modex.sessions.completion import completions
from modex.sessions.dialogue import Dialogue


class DialogueScreen(Screen[None]):
    AUTO_FOCUS = "AnswerLine"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+r", "resume", "Resume"),
        Binding("pageup", "page(-1)", "Scroll", priority=True),
        Binding("pagedown", "page(1)", show=False, priority=True),
    ]

    def __init__(self, dialogue: Dialogue, language: Language) -> None:
        super().__init__()
        self._dialogue, self._language = dialogue, language
        self._transcript = Transcript(language)
        self._choices = Choices(language)

    def compose(self) -> ComposeResult:
        yield self._transcript
        with Vertical(id="asking"):
            yield Static(id="prompt")
            yield self._choices
            with Horizontal(id="answering"):
                yield Static(">", id="caret")
                yield AnswerLine()
        yield Footer(compact=True)

    def on_mount(self) -> None:
        self._transcript.add(self._dialogue.answer("&MODEX").output)
        self._show_prompt()

    def on_answer_line_answered(self, answered: AnswerLine.Answered) -> None:
        for line in answered.lines:
            self._answer(line)

    def on_choices_clicked(self, clicked: Choices.Clicked) -> None:
        self._answer(clicked.choice.answer)

    def action_resume(self) -> None:
        self._answer("&RESUME")

    def action_page(self, direction: int) -> None:
        self._transcript.scroll_relative(y=direction * (self._transcript.size.height - 2), animate=False)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        state = self._dialogue.state
        return action != "resume" or (bool(state.work.restarts) and state.work.restarts[-1] != state.place)

    def _answer(self, line: str) -> None:
        prompt = self._dialogue.prompt.label
        self._transcript.add([Exchange(prompt, line), *self._dialogue.answer(line).output])
        if self._dialogue.state.ended:
            self.app.exit()
        self._show_prompt()

    def _show_prompt(self) -> None:
        self.query_one("#prompt", Static).update(Content(self._dialogue.prompt.label.show(self._language)))
        self._choices.show(completions(self._dialogue, ""))
        self.refresh_bindings()
