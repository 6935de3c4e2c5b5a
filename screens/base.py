"""What every screen has: the tabs, the footer, and the keys that work everywhere."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.notifications import SeverityLevel
from textual.screen import Screen

from modex.core.errors import InputError, ModexError
from modex.core.reports.formats import EXCEL_CSV
from modex.core.text import Bilingual, _, joined
from modex.screens import shortcuts as keys
from modex.screens.context import AppContext
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.footer import ShortcutFooter
from modex.screens.widgets.tab_bar import TabBar
from modex.screens.windows import file_question, warn_before_replacing
from modex.sessions.replies import Message, Reply

WIDE = 124  # columns, from which a table of 80 has room for a panel or a chart beside it

_SEVERITY_MARKS = {"information": "", "warning": "! ", "error": "✗ "}
_LETTERS_READ_IN_A_SECOND = 12


class ModexScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.HELP,
        keys.TO_ASSUMPTIONS,
        keys.TO_RESULTS,
        keys.TO_ARCHIVE,
        keys.EXAMPLE,
        keys.TO_DATABANKS,
        keys.KEEP,
        keys.RESUME,
        keys.UNDO,
        keys.REDO,
        keys.THEME,
        keys.PALETTE,
        keys.QUIT,
    ]
    TAB: ClassVar[Shortcut]
    HEADING: ClassVar[Bilingual | None] = None
    KEEPS_PLACE: ClassVar[bool] = False  # it lives on when it is left, and its tab's key returns to it
    COMMON_KEYS_IN_FOOTER: ClassVar[Sequence[Shortcut]] = (keys.KEEP, keys.UNDO, keys.REDO, keys.QUIT)  # after its own

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self.context = context
        self._tab_bar = TabBar(context, self.TAB, self.HEADING)
        self._footer = ShortcutFooter(context)
        self._first_subject = self.subject()

    def compose_body(self) -> ComposeResult:
        raise NotImplementedError

    def draw(self) -> None:
        """Bring the widgets up to date with the context."""
        raise NotImplementedError

    def explanation(self) -> list[Bilingual]:
        """For the help: a title, and paragraphs."""
        raise NotImplementedError

    def subject(self) -> tuple[object, ...]:
        """What the screen is about. Once that has changed, its tab opens afresh."""
        return (self.context.state.initials, self.context.dialogue.basis)

    def is_outdated(self) -> bool:
        return self.subject() != self._first_subject

    def compose(self) -> ComposeResult:
        self._set_breakpoint_class()
        yield self._tab_bar
        yield from self.compose_body()
        yield self._footer

    def on_screen_resume(self) -> None:
        self._set_breakpoint_class()
        self.redraw()

    def redraw(self) -> None:
        self._tab_bar.refresh()
        with self.reporting_errors():
            self.draw()
        self.update_footer()

    def available_shortcuts(self) -> list[Shortcut]:
        """The screen's own first, and then those that work everywhere."""
        bindings = [*self.BINDINGS, *ModexScreen.BINDINGS]
        shortcuts = [binding for binding in bindings if isinstance(binding, Shortcut)]
        return [shortcut for shortcut in shortcuts if self.check_action(shortcut.action, ())]

    def footer_keys(self) -> Sequence[Shortcut]:
        screen_keys = [shortcut for shortcut in self.available_shortcuts() if shortcut in self.BINDINGS]
        shortcuts = dict.fromkeys([*screen_keys, *self.COMMON_KEYS_IN_FOOTER])
        return [shortcut for shortcut in shortcuts if shortcut not in keys.TABS]

    def update_footer(self) -> None:
        self._footer.shortcuts = tuple(self.footer_keys())

    def show_destinations(self, is_shown: bool) -> None:
        """What each digit does after Ctrl-G."""
        with_digits = [shortcut for shortcut in self.available_shortcuts() if shortcut.digit and is_shown]
        self._footer.destinations = tuple(sorted(with_digits, key=lambda shortcut: shortcut.digit))

    def report(self, reply: Reply) -> None:
        """Show what came of an answer or an edit."""
        messages = [output for output in reply.output if isinstance(output, Message)]
        if messages:
            severity: SeverityLevel = "information"
            if reply.refusal:
                severity = "error"
            elif any(message.tone == "warning" for message in messages):
                severity = "warning"
            self.tell(joined([message.text for message in messages], "\n"), severity)
        self.redraw()

    def report_or_raise(self, reply: Reply) -> None:
        """For a `QuestionWindow`: a refusal stays in the window, and anything else is shown on the screen."""
        if reply.refusal:
            raise InputError(reply.refusal)
        self.report(reply)

    def tell(self, text: Bilingual, severity: SeverityLevel = "information") -> None:
        self.app.clear_notifications()
        words = self.context.show(text)
        seconds = 4 + len(words) / _LETTERS_READ_IN_A_SECOND
        self.notify(_SEVERITY_MARKS[severity] + words, severity=severity, timeout=seconds, markup=False)

    @contextmanager
    def reporting_errors(self) -> Iterator[None]:
        try:
            yield
        except ModexError as error:
            self.tell(error.text, "error")

    def ask_where_to_save(self, name: str, endings: Sequence[str], save: Callable[[Path], None]) -> None:
        warned_of: set[Path] = set()

        def attempt(path: Path) -> None:
            warn_before_replacing(path, warned_of)
            save(path)
            self.tell(_("Saved {path}.", path=path.absolute()))

        question = _("Save as ({endings})", endings=" ".join(endings))
        if EXCEL_CSV.ending in endings:
            advice = _("{ending} is CSV for Norwegian Excel.", ending=EXCEL_CSV.ending)
            question = joined([question, advice], "\n")
        self.app.push_screen(file_question(self.context, question, attempt, name))

    def open(self, screen: "ModexScreen") -> None:
        """The dialogue lies at the bottom, with at most one other screen on it."""
        self.app.clear_notifications()
        if screen is self.app.screen:
            return
        if screen.KEEPS_PLACE:
            self._keep_for_tab(screen)
        if self._is_on_dialogue():
            self.app.push_screen(screen)
        else:
            self.app.switch_screen(screen)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "resume":
            return bool(self.context.state.progress.macro_to_resume)
        return True

    def action_to_dialogue(self) -> None:
        self.app.clear_notifications()
        if not self._is_on_dialogue():
            self.app.pop_screen()

    def action_answer(self, line: str) -> None:
        """Give a line to the dialogue, and go there."""
        self.context.answer(line)
        self.action_to_dialogue()
        self.redraw()

    def action_resume(self) -> None:
        self.action_answer("&RESUME")

    def action_example(self) -> None:
        self.report(self.context.answer("&EXAMPLE"))

    def action_undo(self) -> None:
        self.report(self.context.answer("&UNDO"))

    def action_redo(self) -> None:
        self.report(self.context.answer("&REDO"))

    def action_help(self) -> None:
        from modex.screens.help_window import HelpWindow  # the first prompt can do without it

        self.app.push_screen(HelpWindow(self.context, self.explanation(), self.available_shortcuts()))

    def _keep_for_tab(self, screen: "ModexScreen") -> None:
        former = self.context.kept_screens.get(screen.TAB, screen)
        self.context.kept_screens[screen.TAB] = screen
        if former is not screen and former not in self.app.screen_stack:
            former.remove()

    def _set_breakpoint_class(self) -> None:
        """Textual sets it after the first layout, and must then style and lay out every widget once more."""
        breakpoints = self.HORIZONTAL_BREAKPOINTS or ()
        reached = [name for width, name in breakpoints if width <= self.app.size.width]
        for __, name in breakpoints:
            self.set_class(name == reached[-1], name)

    def _is_on_dialogue(self) -> bool:
        return self.app.screen is self.app.screen_stack[0]
