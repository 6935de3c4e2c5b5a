"""A window with several fields, which Enter hands in from any of them."""

from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar, NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.events import Key
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input, Static

from modex.core.errors import ModexError
from modex.core.text import Bilingual, _
from modex.screens.context import AppContext

Answers = dict[str, str]  # by the fields' keys


class Field(NamedTuple):
    key: str
    label: Bilingual
    value: str = ""
    hint: Bilingual | None = None  # shown while the field is empty
    options: Mapping[str, Bilingual] | None = None  # to choose among, in place of typing


class Form(NamedTuple):
    title: Bilingual
    fields: Sequence[Field]
    advice: Bilingual
    is_slow: bool = False  # the window says that it is working


class _Options(Widget, can_focus=True):
    """Unlike a drop-down list, it leaves Enter, ↑ and ↓ to the form."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("left", "step(-1)"), Binding("right", "step(1)")]

    def __init__(self, labels: dict[str, str], value: str) -> None:
        super().__init__()
        self._labels = labels
        self.value = value

    def render(self) -> Content:
        return Content(f"← {self._labels[self.value]} →")

    def on_click(self) -> None:
        self.action_step(1)

    def action_step(self, steps: int) -> None:
        keys = list(self._labels)
        self.value = keys[(keys.index(self.value) + steps) % len(keys)]
        self.refresh()


class FormWindow(ModalScreen[bool]):
    """Stays open, with all as typed, for as long as `attempt` raises. It gives whether the form was taken."""

    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss(False)"),
        Binding("enter", "submit"),
        Binding("up", "app.focus_previous"),
        Binding("down", "app.focus_next"),
    ]
    DEFAULT_CSS = """
    FormWindow { align: center middle; }
    FormWindow .field { width: 11; }
    FormWindow Input, FormWindow _Options { width: 1fr; text-wrap: nowrap; text-overflow: ellipsis; }
    FormWindow _Options:focus { text-style: reverse; }
    FormWindow #hint { margin-top: 1; }
    """

    def __init__(self, context: AppContext, form: Form, attempt: Callable[[Answers], None]) -> None:
        super().__init__()
        self.context = context
        self._form = form
        self._attempt = attempt
        self._entries = {field.key: self._entry_for(field) for field in form.fields}
        self._hint = Static(context.content(form.advice), id="hint")
        self._has_lost_typing = False

    @property
    def answers(self) -> Answers:
        return {key: entry.value for key, entry in self._entries.items()}

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="box", can_focus=False) as box:
            box.border_subtitle = self.context.show(_("↑↓ move, Enter goes on, and Esc closes"))
            yield Static(self.context.content(self._form.title), classes="title paragraph")
            for field in self._form.fields:
                with Horizontal():
                    yield Static(self.context.content(field.label), classes="field")
                    yield self._entries[field.key]
            yield self._hint

    def on_key(self, event: Key) -> None:
        if event.is_printable and isinstance(self.focused, _Options):
            self._has_lost_typing = True
            self._refuse(_("This row takes no text. Choose with ← and →, or go to another row with ↑ and ↓."))

    def on_descendant_focus(self) -> None:
        self._has_lost_typing = False

    @on(Input.Submitted)
    def action_submit(self) -> None:
        if self._has_lost_typing:  # a fast typist has not seen the message yet
            self._has_lost_typing = False
        elif self._form.is_slow:
            self._hint.update(self.context.content(_("Working ...")))
            self._hint.remove_class("-refused")
            self.call_after_refresh(self._try_answers, self.answers)
        else:
            self._try_answers(self.answers)

    def _try_answers(self, answers: Answers) -> None:
        if not self.is_current:  # Enter was pressed twice
            return
        try:
            self._attempt(answers)
        except ModexError as error:
            self._refuse(error.text)
        else:
            self.dismiss(True)

    def _refuse(self, reason: Bilingual) -> None:
        self._hint.update(Content(f"✗ {self.context.show(reason)}"))
        self._hint.add_class("-refused")

    def _entry_for(self, field: Field) -> Input | _Options:
        if field.options:
            return _Options({key: self.context.show(label) for key, label in field.options.items()}, field.value)
        entry = Input(field.value, self.context.show(field.hint) if field.hint else "", compact=True)
        entry.cursor_blink = False
        return entry
