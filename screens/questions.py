"""Small windows that ask for a name, a file or a yes."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from os.path import expanduser, lexists
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.suggester import Suggester
from textual.widgets import Button, Input, Static

from modex.core.errors import InputError, ModexError
from modex.core.text import Bilingual, _, quoted
from modex.screens.desk import Desk
from modex.screens.page import Page
from modex.sessions.replies import Reply


class Ask(ModalScreen[None]):
    """Stays open, with the text as typed, for as long as `attempt` raises."""

    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [("escape", "dismiss")]

    def __init__(
        self,
        desk: Desk,
        question: Bilingual,
        attempt: Callable[[str], None],
        value: str = "",
        hint: Bilingual | None = None,
        suggester: Suggester | None = None,
    ) -> None:
        super().__init__()
        self._desk, self._question, self._attempt, self._hint = desk, question, attempt, hint
        self._input = Input(value, compact=True, suggester=suggester)
        self._input.cursor_blink = False

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="box", can_focus=False) as box:
            box.border_subtitle = self._desk.show(_("Esc closes"))
            yield Static(Content(self._desk.show(self._question)), classes="title")
            yield self._input
            yield Static(Content(self._desk.show(self._hint) if self._hint else ""), id="hint")

    def on_input_submitted(self, submitted: Input.Submitted) -> None:
        if not self.is_current:  # Enter was pressed twice
            return
        try:
            self._attempt(submitted.value)
        except ModexError as error:
            self.query_one("#hint", Static).update(Content.styled(f"✗ {self._desk.show(error.text)}", "$text-error"))
        else:
            self.dismiss()


class ConfirmDeletion(ModalScreen[bool]):
    AUTO_FOCUS = "#keep"
    BINDINGS: ClassVar[list[BindingType]] = [
        ("y,j,Y,J", "dismiss(True)"),
        ("n,N,escape", "dismiss(False)"),
        ("left,right", "app.focus_next"),
    ]

    def __init__(self, desk: Desk, name: str) -> None:
        super().__init__()
        self._desk, self._question = desk, _("Delete {name}? It can be restored.", name=name)

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="box", can_focus=False):
            yield Static(Content(self._desk.show(self._question)), classes="paragraph")
            with Horizontal():
                yield Button(self._desk.show(_("Delete (Y)")), "error", id="delete", compact=True)
                yield Button(self._desk.show(_("Keep (N)")), id="keep", compact=True)

    def on_button_pressed(self, pressed: Button.Pressed) -> None:
        self.dismiss(pressed.button.id == "delete")


class _FileNames(Suggester):
    def __init__(self) -> None:
        super().__init__(use_cache=False, case_sensitive=True)

    async def get_suggestion(self, value: str) -> str | None:
        folder, slash, start = value.rpartition("/")
        with suppress(OSError, ValueError):
            names = sorted(path.name for path in _path(folder + slash).iterdir() if path.name.isprintable())
            return next((folder + slash + name for name in names if start and name.startswith(start)), None)
        return None


def accepted(page: Page, reply: Reply) -> None:
    """For an `Ask`: a refusal stays in its window, and anything else is shown on the page."""
    if reply.refusal:
        raise InputError(reply.refusal)
    page.report(reply)


def ask_for_file(page: Page, question: Bilingual, attempt: Callable[[Path], None], value: str = "") -> None:
    def with_name(text: str) -> None:
        if not text.strip():
            raise InputError(_("Type the name of a file."))
        attempt(_path(text))

    hint = _("Folder: {folder}", folder=Path().absolute())
    page.app.push_screen(Ask(page.desk, question, with_name, value, hint, _FileNames()))


def ask_where_to_save(page: Page, name: str, endings: Sequence[str], save: Callable[[Path], None]) -> None:
    """A file that exists is replaced only at the second Enter."""
    warned_of: set[Path] = set()

    def attempt(path: Path) -> None:
        if lexists(path) and path.name and path not in warned_of:
            warned_of.add(path)
            raise InputError(_("{name} exists. Press Enter again to replace it.", name=quoted(path.name)))
        save(path)
        page.tell(_("Saved {path}.", path=path.absolute()))

    ask_for_file(page, _("Save as ({endings})", endings=" ".join(endings)), attempt, name)


def _path(text: str) -> Path:
    # Quotes come with a path that is copied or dragged from a file manager.
    return Path(expanduser(text.strip().strip("\"'").replace("\0", "")))  # noqa: PTH111 - it never raises
