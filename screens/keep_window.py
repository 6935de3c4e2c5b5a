"""The window that asks for a name and a note, before the current work is solved and kept."""

from datetime import date
from functools import partial
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, Static

from modex.core.errors import InputError, ModexError
from modex.core.names import checked_name
from modex.core.text import _
from modex.screens.context import AppContext
from modex.sessions import keeping
from modex.sessions.archive.datasets import StoredDataset


class KeepWindow(ModalScreen[StoredDataset | None]):
    """It gives the stored result. The note has the focus, since the proposed name will mostly do."""

    AUTO_FOCUS = "#note"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "dismiss"),
        Binding("up,down", "app.focus_next"),
    ]
    DEFAULT_CSS = "KeepWindow { align: center middle; .field { width: 8; } Input { width: 1fr; } }"

    def __init__(self, context: AppContext) -> None:
        keeping.check_ready(context.state, context.dialogue.basis)
        super().__init__()
        self.context = context
        names = [dataset.name for dataset in context.datasets()]
        self._name_field = Input(keeping.proposed_name(date.today(), names, context.language), compact=True)
        self._note_field = Input(placeholder=context.show(_("What is special about it?")), compact=True, id="note")
        self._name_field.cursor_blink = False
        self._note_field.cursor_blink = False
        self._hint = Static(context.content(_("Enter keeps it. ↑ goes to the name.")), id="hint")
        self._name_to_replace = ""

    def compose(self) -> ComposeResult:
        years = self.context.forecast_years
        title = _("Solve the current work for {first}-{last}, and keep the result", first=years[0], last=years[-1])
        with VerticalScroll(classes="box", can_focus=False) as box:
            box.border_subtitle = self.context.show(_("Esc closes"))
            yield Static(self.context.content(title), classes="title paragraph")
            with Horizontal():
                yield Static(self.context.content(_("Name")), classes="field")
                yield self._name_field
            with Horizontal(classes="paragraph"):
                yield Static(self.context.content(_("Note")), classes="field")
                yield self._note_field
            yield self._hint

    @on(Input.Submitted)
    def _try_to_keep(self) -> None:
        if not self.is_current:  # Enter was pressed twice
            return
        try:
            self.dismiss(self._keep())
        except ModexError as error:
            self._hint.update(Content(f"✗ {self.context.show(error.text)}"))
            self._hint.add_class("-refused")

    def _keep(self) -> StoredDataset | None:
        name = checked_name(self._name_field.value.strip())
        holder = self._dataset_named(name)
        if holder and holder.kind == "result" and name != self._name_to_replace:
            self._name_to_replace = name
            raise InputError(_("{name} exists. Press Enter again to replace it.", name=name))
        keep = partial(keeping.solve_and_keep, name=name, note=self._note_field.value)
        reply = self.context.edit(_("the keeping of {name}", name=name), keep)
        if reply.refusal:
            raise InputError(reply.refusal)
        return self._dataset_named(name)

    def _dataset_named(self, name: str) -> StoredDataset | None:
        return next((dataset for dataset in self.context.datasets() if dataset.name == name), None)
