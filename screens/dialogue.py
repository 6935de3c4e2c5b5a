"""The main screen: the transcript, the prompt with its choices, the answer line, and the panels beside them."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal, Vertical
from textual.content import Content
from textual.widgets import Static

from modex.core.text import Bilingual, _
from modex.screens.desk import Desk
from modex.screens.page import Page, keys
from modex.screens.sheets import Line
from modex.screens.widgets.answer_line import AnswerLine
from modex.screens.widgets.choices import Choices
from modex.screens.widgets.overview import Overview, update
from modex.screens.widgets.transcript import Transcript
from modex.sessions.completion import completions
from modex.sessions.macros.troll import COMMAND_MARK
from modex.sessions.replies import Choice, Message, Prompt, Reply

_ROOM_FOR_PANELS = 124
_ROOM_FOR_TABLES = 80
_ROOM_FOR_TWO_PANELS = 64
_MOST_NAMES = 6
_NEEDS_MORE = ("DELETE DSET", "DELETE CONST;")  # a click only writes these, since they want names or a second look


class DialoguePage(Page):
    AUTO_FOCUS = "AnswerLine"
    OWN_ACTIONS = ("overview",)
    FOOTER_LAST = (*Page.FOOTER_LAST[1:4], "help", "undo", "quit", "palette", "redo", "example", "theme")
    BINDINGS: ClassVar[list[BindingType]] = [
        *keys(*OWN_ACTIONS),
        Binding("pageup", "page(0, -1)", priority=True),
        Binding("pagedown", "page(0, 1)", priority=True),
        Binding("shift+pageup", "page(-1, 0)"),
        Binding("shift+pagedown", "page(1, 0)"),
    ]

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._transcript, self._overview = Transcript(desk.language), Overview(desk)
        self._asking, self._prompt, self._choices = Vertical(id="asking"), Static(id="prompt"), Choices(desk.language)
        self._line = AnswerLine(self._choices, self._take, partial(completions, desk.dialogue))
        self._toggled = False  # F2 has hidden the panels of a wide window, or shown those of a narrow one
        self._peeking = False  # the panels of a narrow window are open until the next answer only
        self._overflowed = False
        self._title = Content("")
        desk.unseen += desk.dialogue.answer("&MODEX").output

    def body(self) -> ComposeResult:
        with Container(id="workbench"):
            yield self._overview
            with Vertical(id="conversation"):
                yield self._transcript
                with self._asking:
                    yield self._prompt
                    yield self._choices
                    with Horizontal(id="answering"):
                        yield Static(">", id="caret")
                        yield self._line

    def explanation(self) -> list[Bilingual]:
        prompt = self.desk.dialogue.prompt
        return [
            prompt.label,
            prompt.help,
            _(
                "↓ picks among the choices, ↑ recalls earlier answers, and Tab completes. "
                "PgUp and PgDn scroll, and Shift+PgUp and Shift+PgDn scroll sideways. "
                "Pasted lines are taken as answers, in order."
            ),
        ]

    def draw(self) -> None:
        desk, prompt = self.desk, self.desk.dialogue.prompt
        if desk.state.ended:
            self.app.exit()
        self._arrange()
        if desk.unseen:
            self._overflowed = self._transcript.add(desk.unseen)
            desk.unseen.clear()
        update(self._prompt, self._glossed(prompt.label))
        self._line.start_afresh()
        self._choices.show([*prompt.choices, *self._names(prompt)])
        self._preview()

    def report(self, reply: Reply) -> None:
        self.redraw()

    def on_resize(self) -> None:
        self._arrange()
        self._preview()

    def on_input_changed(self, changed: AnswerLine.Changed) -> None:
        if changed.value == self._line.value:
            self._preview()

    def on_choices_clicked(self, clicked: Choices.Clicked) -> None:
        if clicked.choice.answer in _NEEDS_MORE:
            self._line.put(f"{clicked.choice.answer} ")
        else:
            self._line.put("")
            self._take([clicked.choice.answer])

    def action_overview(self) -> None:
        self._toggled, self._peeking = not self._toggled, False
        self.redraw()

    def action_example(self) -> None:
        """A newcomer gets the panels, to see the forecast at once. Others must see what became of their rates."""
        self._toggled = self._peeking = self.size.width < _ROOM_FOR_PANELS and not self.desk.state.work.rates
        super().action_example()

    def action_page(self, across: int, down: int) -> None:
        view = self._overview if self.has_class("over") else self._transcript
        view.scroll_relative(across * 16, down * max(view.size.height - 2, 1), animate=False)

    def _take(self, lines: list[str]) -> None:
        """A paste stops at a refusal, since the lines after it would meet the wrong prompts. A script runs on."""
        is_script = "".join(lines).lstrip().startswith(COMMAND_MARK)
        for number, line in enumerate(lines, start=1):
            reply = self.desk.answer(line)
            if reply.unsaved:
                self._line.put(line)
                self._line.select_all()  # Enter tries it again, and typing replaces it
            if len(lines) > 1 and (reply.unsaved or (reply.refusal and not is_script)):
                self.desk.unseen.append(
                    Message(
                        _(
                            "The paste stopped at line {number} of {lines}. The lines after it were not used.",
                            number=number,
                            lines=len(lines),
                        ),
                        "warning",
                    )
                )
                break
            if self.desk.state.ended:
                break
        # A narrow window's panels must not hide a table or a list that has been asked for.
        if self.has_class("over") and (self._peeking or _wants_reading(reply)):
            self._toggled = self._peeking = False
        self.redraw()

    def _names(self, prompt: Prompt) -> list[Choice]:
        """Every country, or the latest data sets where one is to be chosen rather than named."""
        chooses_data_set = bool(prompt.choices) and prompt.expects in ("input", "result")
        if not (chooses_data_set or prompt.expects == "country"):
            return []
        names = completions(self.desk.dialogue, "")[len(prompt.choices) :]
        return names[-_MOST_NAMES:] if chooses_data_set else names

    def _glossed(self, label: Bilingual) -> Content:
        if self.desk.language != "both":
            return Content(self.desk.show(label))
        gap = "  " if len(self.desk.show(label)) <= _ROOM_FOR_TABLES - 2 else "\n"
        return Content.assemble(label.no, gap, (label.en, "not bold italic"))

    def _arrange(self) -> None:
        wide = self.size.width >= _ROOM_FOR_PANELS
        self.set_class(wide and not self._toggled, "beside")
        self.set_class(self._toggled and not wide, "over")
        self.set_class(self.size.width < _ROOM_FOR_TWO_PANELS, "cramped")
        self._overview.display = wide != self._toggled
        self._overview.styles.width = min(self.size.width - _ROOM_FOR_TABLES, self.size.width // 2) if wide else None

    def _preview(self) -> None:
        previewed = self._overview.draw(self._line.value)
        title = _in_one_line(previewed) if previewed and not self._overview.display else self._offer()
        if title != self._title:
            self._asking.border_title = self._title = title

    def _offer(self) -> Content:
        state = self.desk.state
        if self._overflowed:
            return Content(self.desk.show(_("PgUp shows the beginning")))
        if state.place.macro in ("MODEX", "TROLL") and self.check_action("resume", ()):
            text, action = _("Ctrl-R resumes {macro}", macro=state.work.restarts[-1].macro), "resume"
        elif state.place.macro in ("MODEX", "TROLL") and not state.work.rates:
            text, action = _("New here? F6 loads the 1981 example"), "example"
        else:
            return Content("")
        return Content.styled(self.desk.show(text), f"@click=screen.{action}")


def _wants_reading(reply: Reply) -> bool:
    return len(reply.output) > 2 or any(not isinstance(one, Message) or one.tone == "help" for one in reply.output)


def _in_one_line(lines: list[Line]) -> Content:
    others = f" +{len(lines) - 1}" if len(lines) > 1 else ""
    return Content(f"» {lines[0].code}{others}  " + "  ".join(cell.text for cell in lines[0].cells))
