"""Small windows over a screen: questions for a name or a file."""

from collections.abc import Callable
from contextlib import suppress
from os.path import expanduser, lexists
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.suggester import Suggester
from textual.widgets import Input, Static

from modex.core.errors import InputError, ModexError
from modex.core.names import checked_file_name
from modex.core.text import Bilingual, _, quoted
from modex.screens.context import AppContext


class QuestionWindow(ModalScreen[None]):
    """Stays open, with the text as typed, for as long as `attempt` raises."""

    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss")]

    def __init__(
        self,
        context: AppContext,
        question: Bilingual,
        attempt: Callable[[str], None],
        value: str = "",
        hint: Bilingual | None = None,
        suggester: Suggester | None = None,
    ) -> None:
        super().__init__()
        self.context = context
        self._question = question
        self._attempt = attempt
        self._hint = Static(context.content(hint) if hint else "", id="hint")
        self._input = Input(value, compact=True, suggester=suggester)
        self._input.cursor_blink = False

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="box", can_focus=False) as box:
            box.border_subtitle = self.context.show(_("Esc closes"))
            yield Static(self.context.content(self._question), classes="title")
            yield self._input
            yield self._hint

    @on(Input.Submitted)
    def _try_answer(self, submitted: Input.Submitted) -> None:
        if not self.is_current:  # Enter was pressed twice
            return
        try:
            self._attempt(submitted.value)
        except ModexError as error:
            self._hint.update(Content(f"✗ {self.context.show(error.text)}"))
            self._hint.add_class("-refused")
        else:
            self.dismiss()


def file_question(
    context: AppContext, question: Bilingual, attempt: Callable[[Path], None], name: str = ""
) -> QuestionWindow:
    def attempt_with_path(text: str) -> None:
        attempt(file_named(text))

    hint = _("Folder: {folder}", folder=Path().absolute())
    return QuestionWindow(context, question, attempt_with_path, name, hint, _FileNames())


def file_named(text: str) -> Path:
    if not text.strip():
        raise InputError(_("Type the name of a file."))
    return _typed_path(text)


def warn_before_replacing(path: Path, warned_of: set[Path]) -> None:
    """A file that exists is replaced only at the second Enter."""
    if lexists(path) and path.name and path not in warned_of:
        warned_of.add(path)
        raise InputError(_("{name} exists. Press Enter again to replace it.", name=quoted(path.name)))


class _FileNames(Suggester):
    def __init__(self) -> None:
        super().__init__(use_cache=False, case_sensitive=True)

    async def get_suggestion(self, value: str) -> str | None:
        folder, slash, start = value.rpartition("/")
        if not start:
            return None
        with suppress(OSError, ValueError, InputError):
            for name in sorted(path.name for path in _typed_path(folder + slash).iterdir()):
                if name.startswith(start) and name.isprintable():
                    return folder + slash + name
        return None


def _typed_path(text: str) -> Path:
    # Quotes come with a path that is copied or dragged from a file manager.
    name = text.strip().strip("\"'").replace("\0", "")
    return Path(expanduser(checked_file_name(name)))  # noqa: PTH111 - it never raises
