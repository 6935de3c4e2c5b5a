"""What every screen has: the line that says where you are, the footer, and the keys that work everywhere."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen

from modex.core.errors import ModexError
from modex.core.text import Bilingual, joined
from modex.screens.desk import Desk
from modex.screens.widgets.footer import Footer
from modex.screens.widgets.status import Status
from modex.screens.wording import ACTIONS
from modex.sessions.replies import Message, Reply

_SCREENS = ("open('assumptions')", "open('results')", "open('archive')")
_EVERYWHERE = ("help", *_SCREENS, "example", "resume", "undo", "redo", "theme", "palette", "quit")


def keys(*actions: str) -> list[BindingType]:
    return [Binding(ACTIONS[action].keys, action) for action in actions]


class Page(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = keys(*_EVERYWHERE)
    HEADING: ClassVar[Bilingual | None] = None
    OWN_ACTIONS: ClassVar[tuple[str, ...]] = ()
    FOOTER_LAST: ClassVar[tuple[str, ...]] = ("help", *_SCREENS, "undo", "redo", "palette", "quit")

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def draw(self) -> None:
        """Bring the widgets up to date with the desk."""
        raise NotImplementedError

    def explanation(self) -> list[Bilingual]:
        raise NotImplementedError

    @property
    def actions(self) -> list[str]:
        """Those that can be taken now."""
        return [action for action in (*self.OWN_ACTIONS, *_EVERYWHERE) if self.check_action(action.split("(")[0], ())]

    def compose(self) -> ComposeResult:
        yield Status(self.desk, self.HEADING)
        yield from self.body()
        yield Footer(self.desk, lambda: [one for one in (*self.OWN_ACTIONS, *self.FOOTER_LAST) if one in self.actions])

    def on_screen_resume(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        self.query("Status, Footer").refresh()
        with self.reporting():
            self.draw()

    def report(self, reply: Reply) -> None:
        """Show what came of an answer or an edit."""
        messages = [output for output in reply.output if isinstance(output, Message)]
        if messages:
            warned = any(message.tone == "warning" for message in messages)
            self.tell(joined([message.text for message in messages], "\n"), bool(reply.refusal), warned)
        self.redraw()

    def tell(self, text: Bilingual, failed: bool = False, warned: bool = False) -> None:
        self.app.clear_notifications()
        words = self.desk.show(text)
        severity = "error" if failed else "warning" if warned else "information"
        mark = "✗ " if failed else "! " if warned else ""
        self.notify(mark + words, severity=severity, timeout=4 + len(words) / 12, markup=False)  # type: ignore[arg-type]

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except ModexError as error:
            self.tell(error.text, failed=True)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        state = self.desk.state
        return action != "resume" or (bool(state.work.restarts) and state.work.restarts[-1] != state.place)

    def action_open(self, name: str) -> None:
        """A screen is imported when it is first opened, so that none of them delays the first prompt."""
        with self.reporting():
            self.open(None if name == "dialogue" else import_module(f"modex.screens.{name}").PAGE(self.desk))

    def open(self, page: "Page | None") -> None:
        """The dialogue lies at the bottom, with at most one other screen on it."""
        self.app.clear_notifications()
        on_dialogue = self.app.screen is self.app.screen_stack[0]
        if page is None and not on_dialogue:
            self.app.pop_screen()
        elif page is not None:
            (self.app.push_screen if on_dialogue else self.app.switch_screen)(page)

    def action_answer(self, line: str) -> None:
        """Give a line to the dialogue, and go there."""
        self.desk.answer(line)
        self.open(None)
        self.redraw()

    def action_resume(self) -> None:
        self.action_answer("&RESUME")

    def action_example(self) -> None:
        self.report(self.desk.answer("&EXAMPLE"))

    def action_undo(self) -> None:
        self.report(self.desk.answer("&UNDO"))

    def action_redo(self) -> None:
        self.report(self.desk.answer("&REDO"))

    def action_help(self) -> None:
        from modex.screens.help import Help

        self.app.push_screen(Help(self.desk, self.explanation(), self.actions))

    def action_theme(self) -> None:
        self.app.action_toggle_dark()

    def action_palette(self) -> None:
        self.app.action_command_palette()

    def action_quit(self) -> None:
        self.app.exit()
