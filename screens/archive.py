"""The archive's data sets."""

from typing import ClassVar

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.reactive import var
from textual.screen import ModalScreen
from textual.widgets import Button, DataTable, Input, Static

from modex.core.errors import ModexError
from modex.core.forecast.coefficient_notes import list_changes
from modex.core.text import Bilingual, _, side_by_side
from modex.screens import shortcuts as keys
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.dataset_preview import preview
from modex.screens.shortcuts import Shortcut
from modex.screens.widgets.list_table import ListTable
from modex.screens.widgets.transcript import Transcript
from modex.screens.windows import QuestionWindow
from modex.sessions import edits
from modex.sessions.archive.catalogue import kind_of, local_time
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.replies import Message

_LONGEST_NAME = 20
_HEADINGS = (_("Name"), _("Kind"), _("Made"), _("Databank"), _("Note"))


class ArchiveScreen(ModexScreen):
    TAB = keys.TO_ARCHIVE
    KEEPS_PLACE = True
    HEADING = side_by_side(_("Archive"))
    CSS_PATH = "lists.tcss"
    AUTO_FOCUS = "ListTable"
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        Shortcut("enter", "view", label=_("Open"), help=_("Show the data set")),
        Shortcut("space", "mark", label=_("Mark"), help=_("Mark two results to compare them")),
        Shortcut("ctrl+f,slash", "filter", label=_("Find"), help=_("List only those that hold some words")),
        Shortcut("e", "note", label=_("Note"), help=_("Write or change the note")),
        Shortcut("n", "new_pass", label=_("New pass"), help=_("Start a new pass from its assumptions")),
        Shortcut("r", "rename", label=_("Rename"), help=_("Rename the data set")),
        Shortcut("d,delete", "delete", label=_("Delete"), help=_("Delete the data set")),
        Shortcut("u", "restore", label=_("Restore"), help=_("Bring the data set back")),
        Shortcut("t", "toggle('lists_removed')", label=_("Removed"), help=_("Switch between current and removed")),
        Binding("up", "step(-1)"),
        Binding("down", "step(1)"),
    ]

    lists_removed = var(False, init=False, toggle_class="-removed")
    is_filtered = var(False, init=False, toggle_class="-filtered")

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        self._table = ListTable(context)
        self._filter = Input(
            placeholder=context.show(_("Words in the name, note, kind, date or databank")), compact=True
        )
        self._filter.cursor_blink = False
        self._filter.can_focus = False  # until it shows
        self._details = Transcript(context.language)
        self._all_datasets: list[StoredDataset] = []
        self._datasets: list[StoredDataset] = []  # those that pass the filter
        self._reference: StoredDataset | None = None

    @property
    def _dataset(self) -> StoredDataset:
        """The one at the cursor."""
        return self._datasets[self._table.cursor_row]

    def compose_body(self) -> ComposeResult:
        yield Static(self.context.content(side_by_side(_("Deleted and replaced"))), classes="title")
        with Horizontal(id="filtering"):
            yield Static(self.context.content(_("Find")))
            yield self._filter
        yield self._table
        yield self._details

    def explanation(self) -> list[Bilingual]:
        return [
            self.HEADING,
            _(
                "Inputs are data sets from EXOGEN, and results come from SIMULER. "
                "A result keeps its assumptions, coefficients and databank. "
                "Deleted and replaced data sets can always be restored."
            ),
        ]

    def draw(self) -> None:
        try:
            self._all_datasets = self.context.datasets(self.lists_removed)
            self._follow_reference()
        except ModexError as error:
            self._all_datasets = []
            self._fill_table()
            self._details.replace([Message(error.text, "refusal")])
            return
        self._fill_table()
        self._show_details()

    def watch_lists_removed(self) -> None:
        self.redraw()
        self._table.move_cursor(row=0)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("view", "mark", "new_pass"):
            return bool(self._datasets)
        if action in ("rename", "delete", "note"):
            return bool(self._datasets) and not self.lists_removed
        if action == "restore":
            return bool(self._datasets) and self.lists_removed
        return super().check_action(action, parameters)

    @on(DataTable.RowSelected)
    def action_view(self) -> None:
        from modex.screens.results import ResultsScreen  # the chart needs NumPy

        self.open(ResultsScreen(self.context, self._dataset))

    def action_filter(self) -> None:
        self.is_filtered = True
        self._filter.can_focus = True
        self.set_focus(self._filter)

    @on(Input.Changed)
    def _apply_filter(self) -> None:
        self._fill_table()
        self._show_details()
        self.update_footer()

    @on(Input.Submitted)
    def _leave_filter(self) -> None:
        self.set_focus(self._table)
        self._filter.can_focus = self.is_filtered = bool(self._filter.value.strip())

    def on_key(self, event: events.Key) -> None:
        """Esc first takes the filter away, and only then leaves the screen."""
        if event.key == "escape" and self.is_filtered:
            event.stop()
            self._filter.value = ""
            self._leave_filter()

    def action_step(self, rows: int) -> None:
        """Also while the filter is being typed."""
        self._table.move_cursor(row=max(self._table.cursor_row + rows, 0))

    def action_note(self) -> None:
        dataset = self._dataset

        def write(text: str) -> None:
            what = _("the note on {name}", name=dataset.name)
            self.report_or_raise(self.context.edit(what, lambda turn: edits.write_note(turn, dataset, text)))

        self.app.push_screen(QuestionWindow(self.context, _("Note on {name}", name=dataset.name), write, dataset.note))

    def action_mark(self) -> None:
        """The first mark is the reference, and the second opens the comparison."""
        from modex.screens.results import ResultsScreen

        dataset = self._dataset
        with self.reporting_errors():
            self._follow_reference()  # another program may have changed it
        if dataset.kind != "result":
            self.tell(_("Only results can be compared. Simulate {name} first.", name=dataset.name), "error")
        elif self._reference is None:
            self._reference = dataset
            self.tell(_("{name} is the reference. Mark another result.", name=dataset.name))
            self.redraw()
        elif self._reference.id == dataset.id:
            self._reference = None
            self.redraw()
        else:
            self.open(ResultsScreen(self.context, dataset, against=self._reference))

    def action_new_pass(self) -> None:
        dataset = self._dataset
        what = _("the new pass from {name}", name=dataset.name)
        reply = self.context.edit(what, lambda turn: edits.start_pass_from(turn, dataset))
        if reply.refusal:
            self.report(reply)
        else:
            self.action_to_dialogue()

    def action_rename(self) -> None:
        dataset = self._dataset

        def rename(new_name: str) -> None:
            what = _("the renaming of {name}", name=dataset.name)
            self.report_or_raise(self.context.edit(what, lambda turn: edits.rename(turn, dataset, new_name)))

        question = _("New name for {name}", name=dataset.name)
        self.app.push_screen(QuestionWindow(self.context, question, rename, dataset.name))

    def action_delete(self) -> None:
        dataset = self._dataset

        def delete(confirmed: bool | None) -> None:
            if confirmed:
                what = _("the deletion of {name}", name=dataset.name)
                self.report(self.context.edit(what, lambda turn: edits.delete(turn, dataset)))

        self.app.push_screen(DeletionWindow(self.context, dataset.name), delete)

    def action_restore(self) -> None:
        dataset = self._dataset
        what = _("the restoring of {name}", name=dataset.name)
        self.report(self.context.edit(what, lambda turn: edits.restore(turn, dataset)))

    def _follow_reference(self) -> None:
        """The mark stays through a renaming or a restoring, and goes when its result is deleted, replaced or undone."""
        marked = self._reference
        if marked is None:
            return
        candidates = self.context.datasets()
        if marked.removed:  # it was marked among the removed ones, on purpose
            candidates += self.context.datasets(removed=True)
        self._reference = next((dataset for dataset in candidates if dataset.id == marked.id), None)

    def _fill_table(self) -> None:
        words = self._filter.value.casefold().split()
        self._datasets = []
        rows = {}
        for dataset in self._all_datasets:
            row = self._row(dataset)
            text = " ".join([dataset.name, *row]).casefold()
            if all(word in text for word in words):
                self._datasets.append(dataset)
                rows[str(dataset.id)] = row
        self._table.fill(_HEADINGS, rows)

    def _row(self, dataset: StoredDataset) -> list[str]:
        name = dataset.name
        if len(name) > _LONGEST_NAME:  # the preview gives it in full
            name = f"{name[: _LONGEST_NAME - 1]}…"
        if dataset == self._reference:
            name = f"● {name}"
        changes = f"({list_changes(dataset.changes)})" if dataset.changes else ""
        remark = f"{dataset.note} {changes}".strip()
        return [name, self.context.show(kind_of(dataset)), local_time(dataset.created), dataset.databank, remark]

    @on(ListTable.Moved)
    def _show_details(self) -> None:
        self._details.replace(preview(self.context, self._dataset) if self._datasets else [Message(self._why_empty())])

    def _why_empty(self) -> Bilingual:
        if self._all_datasets:
            return _("No data set has these words. Esc shows them all.")
        if self.lists_removed:
            return _("No data set has been deleted or replaced.")
        if self.context.state.initials:
            return _("No data sets here. Ctrl-L keeps a result, and so do &EXOGEN and &SIMULER.")
        return _("Give your initials in the dialogue first (Esc).")


class DeletionWindow(ModalScreen[bool]):
    AUTO_FOCUS = "#keep"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y,j,Y,J", "dismiss(True)"),
        Binding("n,N,escape", "dismiss(False)"),
        Binding("left,right", "app.focus_next"),
    ]

    def __init__(self, context: AppContext, name: str) -> None:
        super().__init__()
        self.context = context
        self._question = _("Delete {name}? It can be restored.", name=name)

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="box", can_focus=False):
            yield Static(self.context.content(self._question), classes="paragraph")
            with Horizontal():
                yield Button(self.context.show(_("Delete (Y)")), "error", id="delete", compact=True)
                yield Button(self.context.show(_("Keep (N)")), id="keep", compact=True)

    @on(Button.Pressed)
    def _answer(self, pressed: Button.Pressed) -> None:
        self.dismiss(pressed.button.id == "delete")
