"""The main screen: the transcript, the prompt with its choices, the answer line, and the panels beside them."""

from collections.abc import Sequence
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal, Vertical
from textual.content import Content
from textual.reactive import var
from textual.widgets import Static

from modex.core.errors import ModexError
from modex.core.text import Bilingual, _
from modex.screens import shortcuts as keys
from modex.screens.base import WIDE, ModexScreen
from modex.screens.context import AppContext
from modex.screens.first_prompt import answer_on_enter, as_meant, asks_for_initials
from modex.screens.going_in import go_in
from modex.screens.input_tables import InputRow, input_table
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.answer_line import AnswerLine
from modex.screens.widgets.choices import ChoiceColumns
from modex.screens.widgets.overview import Overview, update_if_changed
from modex.screens.widgets.status import StatusLine
from modex.screens.widgets.transcript import OutOfView, Transcript
from modex.screens.widgets.ways_in import Way, WaysIn
from modex.sessions.completion import completions
from modex.sessions.macros.troll import COMMAND_MARK
from modex.sessions.replies import Choice, Message, Prompt, Reply

_LONGEST_PROMPT_LINE = 78
_COLUMNS_IN_A_SIDEWAYS_PAGE = 16
_MOST_NAMES = 6
_NEEDS_MORE = ("DELETE DSET", "DELETE CONST;")  # a click only writes these, since they want names or a second look


class DialogueScreen(ModexScreen):
    TAB = keys.TO_DIALOGUE
    AUTO_FOCUS = "AnswerLine"
    HORIZONTAL_BREAKPOINTS = [(0, "-cramped"), (64, "-narrow"), (WIDE, "-wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Shortcut("f2", "overview", label=_("Overview"), help=_("Show or hide rates and forecast")),
        Binding("pageup", "turn_page(0, -1)", priority=True),
        Binding("pagedown", "turn_page(0, 1)", priority=True),
        Binding("shift+pageup", "turn_page(-1, 0)"),
        Binding("shift+pagedown", "turn_page(1, 0)"),
    ]

    # F2 has hidden the panels of a wide window, or shown those of a narrow one.
    panels_toggled = var(False, toggle_class="-toggled")

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self._status = StatusLine(context)
        self._transcript = Transcript(context.language)
        self._overview = Overview(context)
        self._question_box = Vertical(id="asking")
        self._prompt = Static(id="prompt")
        self._choices = ChoiceColumns(context)
        self._ways_in = WaysIn(context)
        self._line = AnswerLine(context, self._choices, self._ways_in)
        self._panels_close_at_next_answer = False
        self._out_of_view: OutOfView = None
        self._box_title = Content("")
        self._has_run_job = False
        self._lines_after_job: list[str] = []  # the rest of a paste
        context.pending_output += context.dialogue.answer("&MODEX").output

    @property
    def _is_wide(self) -> bool:
        return self.app.size.width >= WIDE

    @property
    def _shows_panels(self) -> bool:
        return self._is_wide != self.panels_toggled

    @property
    def _panels_cover_transcript(self) -> bool:
        return self.panels_toggled and not self._is_wide

    @property
    def _welcomes(self) -> bool:
        """At the first prompt, unless an update has figures to show there."""
        context = self.context
        return asks_for_initials(context) and not context.state.initials and not self._has_run_job

    def compose_body(self) -> ComposeResult:
        self._offer_ways_in()  # before the first layout, which would otherwise be done twice
        yield self._status
        with Container(id="workbench"):
            yield self._overview
            with Vertical(id="conversation"):
                yield self._ways_in
                yield self._transcript
                with self._question_box:
                    yield self._prompt
                    yield self._choices
                    with Horizontal(id="answering"):
                        yield Static(">", id="caret")
                        yield self._line

    def explanation(self) -> list[Bilingual]:
        prompt = self.context.dialogue.prompt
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
        context = self.context
        if context.state.ended:
            self.app.exit()
        if context.pending_output:
            self._out_of_view = self._transcript.add(context.pending_output)
            context.pending_output.clear()
        self._status.refresh()
        prompt = context.dialogue.prompt
        update_if_changed(self._prompt, self._prompt_with_meaning(prompt.label))
        self._line.start_afresh()
        self._offer_ways_in()
        self._choices.offer([*prompt.choices, *self._names_to_choose(prompt)])
        self._preview()
        if context.pending_job:
            from modex.screens.job_window import JobWindow  # the first screen can do without its widgets

            self.app.push_screen(JobWindow(context, context.pending_job), self._take_outcome_of_job)
            context.pending_job = None

    def report(self, reply: Reply) -> None:
        """The transcript shows it."""
        self.redraw()

    def on_resize(self) -> None:
        self._preview()

    @on(AnswerLine.Changed)
    def _preview_latest(self, changed: AnswerLine.Changed) -> None:
        if changed.value != self._line.value:
            return
        if self._welcomes:
            self._ways_in.follow(self._line.value)
        self._preview()

    @on(AnswerLine.Answered)
    def _take_answers(self, answered: AnswerLine.Answered) -> None:
        lines = answered.lines
        if len(lines) > 1:
            self._give_to_dialogue(lines)
        elif answered.way and len(lines[0].split()) <= 1 and not lines[0].startswith(COMMAND_MARK):
            self._go_in(answered.way, lines[0].strip())
        else:
            self._give_to_dialogue([as_meant(self.context, lines[0])])

    @on(WaysIn.Clicked)
    def _take_way(self, clicked: WaysIn.Clicked) -> None:
        self._go_in(clicked.way, self._line.value.strip())

    @on(ChoiceColumns.Clicked)
    def _take_choice(self, clicked: ChoiceColumns.Clicked) -> None:
        answer = clicked.choice.answer
        if answer in _NEEDS_MORE:
            self._line.put(f"{answer} ")
        else:
            self._line.put("")
            self._give_to_dialogue([answer])

    def footer_keys(self) -> Sequence[Shortcut]:
        if self.context.state.horizon:
            return super().footer_keys()
        resume = [keys.RESUME] if self.check_action("resume", ()) else []
        return [*resume, keys.THEME, keys.QUIT]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "resume" and self._welcomes:
            return bool(self._ways_in.resumption)
        return super().check_action(action, parameters)

    def action_resume(self) -> None:
        resumption = self._ways_in.resumption
        if self._welcomes and resumption:
            self.post_message(WaysIn.Clicked(resumption))
        else:
            super().action_resume()

    def action_overview(self) -> None:
        self.panels_toggled = not self.panels_toggled
        self._panels_close_at_next_answer = False
        self.redraw()

    def action_example(self) -> None:
        self._open_panels_for_newcomer()
        super().action_example()

    def action_turn_page(self, across: int, down: int) -> None:
        view = self._overview if self._panels_cover_transcript else self._transcript
        lines = max(view.size.height - 2, 1)
        view.scroll_relative(across * _COLUMNS_IN_A_SIDEWAYS_PAGE, down * lines, animate=False)

    def _open_panels_for_newcomer(self) -> None:
        """To see the example's forecast at once. Others must see what became of their rates."""
        opens_panels = not self._is_wide and not self.context.state.work.rates
        self.panels_toggled = opens_panels
        self._panels_close_at_next_answer = opens_panels

    def _offer_ways_in(self) -> None:
        self._ways_in.display = self._welcomes
        self.set_class(self._welcomes, "-welcoming")
        if self._welcomes:
            self._ways_in.follow(self._line.value, afresh=True)
        answer = answer_on_enter(self.context)
        self._line.placeholder = self.context.show(_("Enter gives {answer}", answer=answer)) if answer else ""

    def _go_in(self, way: Way, typed: str) -> None:
        self._ways_in.picked = way  # it waits there if the initials are missing
        self._line.put("")
        if way.kind == "example" and not typed:
            self._open_panels_for_newcomer()
        try:
            go_in(self, way, typed)
        except ModexError as error:
            self.context.pending_output.append(Message(error.text, "refusal"))
        self.redraw()

    def _give_to_dialogue(self, lines: list[str]) -> None:
        """A paste stops at a refusal, since the lines after it would meet the wrong prompts. A script runs on."""
        is_paste = len(lines) > 1
        is_script = "".join(lines).lstrip().startswith(COMMAND_MARK)
        for number, line in enumerate(lines, start=1):
            reply = self.context.answer(line)
            if reply.unsaved:
                self._line.put(line)
                self._line.select_all()  # Enter tries it again, and typing replaces it
            must_stop = reply.unsaved or (reply.refusal and not is_script)
            if is_paste and must_stop:
                warning = _(
                    "The paste stopped at line {number} of {lines}. The lines after it were not used.",
                    number=number,
                    lines=len(lines),
                )
                self.context.pending_output.append(Message(warning, "warning"))
                break
            if reply.job:
                self._lines_after_job = lines[number:]
            if reply.job or self.context.state.ended:
                break
        if self._panels_cover_transcript and (self._panels_close_at_next_answer or _needs_reading(reply)):
            self.panels_toggled = False
            self._panels_close_at_next_answer = False
        self.redraw()

    def _take_outcome_of_job(self, reply: Reply | None) -> None:
        lines = self._lines_after_job
        self._lines_after_job = []
        self._has_run_job = True
        self.context.take(reply or Reply((Message(_("Stopped. Nothing is changed.")),)))
        if self._panels_cover_transcript:
            self.panels_toggled = False
        if lines and reply and not reply.refusal:
            self._give_to_dialogue(lines)
            return
        if lines:
            self.context.pending_output.append(Message(_("The rest of the paste was not used."), "warning"))
        self.redraw()

    def _names_to_choose(self, prompt: Prompt) -> list[Choice]:
        """Every country, or the latest data sets where one is to be chosen rather than named."""
        chooses_data_set = bool(prompt.choices) and prompt.expects in ("input", "result")
        if not (chooses_data_set or prompt.expects == "country"):
            return []
        names = completions(self.context.dialogue, "")[len(prompt.choices) :]
        return names[-_MOST_NAMES:] if chooses_data_set else names

    def _prompt_with_meaning(self, label: Bilingual) -> Content:
        if self.context.language != "both":
            return self.context.content(label)
        gap = "  " if len(self.context.show(label)) <= _LONGEST_PROMPT_LINE else "\n"
        return Content.assemble(label.no, gap, (label.en, "not bold italic"))

    def _preview(self) -> None:
        """Show what the line being typed would change: in the panels, or else above the prompt."""
        table = input_table(self.context.dialogue, self._line.value)
        title = self._hint()
        if self._shows_panels:
            self._overview.show(table)
        elif table.previewed_rows:
            title = _in_one_line(table.previewed_rows)
        if title != self._box_title:  # Textual would draw the box again
            self._question_box.border_title = self._box_title = title

    def _hint(self) -> Content:
        state = self.context.state
        progress = state.progress
        is_between_macros = progress.macro in ("MODEX", "TROLL")
        if self._out_of_view == "the rest":
            return self.context.content(_("PgUp and PgDn show the rest"))
        if self._out_of_view == "the beginning":
            return self.context.content(_("PgUp shows the beginning"))
        if is_between_macros and progress.macro_to_resume:
            hint = _("Ctrl-R resumes {macro}", macro=progress.macro_to_resume)
            return self.context.content(hint, "@click=screen.resume")
        if is_between_macros and not state.work.rates and not self._ways_in.display:
            return self.context.content(_("New here? Ctrl-G 6 loads the 1981 example"), "@click=screen.example")
        return Content("")


def _needs_reading(reply: Reply) -> bool:
    """A table, a list or help, which a narrow window's panels must not hide."""
    if len(reply.output) > 2:
        return True
    return any(not isinstance(output, Message) or output.tone == "help" for output in reply.output)


def _in_one_line(rows: list[InputRow]) -> Content:
    first, *others = rows
    name = f"{first.code} +{len(others)}" if others else first.code
    figures = "  ".join(cell.text for cell in first.cells)
    return Content(f"» {name}  {figures}")
