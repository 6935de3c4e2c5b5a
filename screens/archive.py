"""The archive's data sets."""

from typing import ClassVar

from rich.cells import cell_len
from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.reactive import var
from textual.screen import ModalScreen
from textual.widgets import Button, DataTable, Static

from modex.core.errors import ModexError
from modex.core.forecast.notes import coefficient_changes, list_changes
from modex.core.text import Bilingual, _, joined, printable, side_by_side
from modex.screens import shortcuts as keys
from modex.screens.base import ModexScreen
from modex.screens.context import AppContext
from modex.screens.displayed_dataset import describe_origin
from modex.screens.shortcuts import Shortcut
from modex.screens.windows import QuestionWindow
from modex.sessions import edits
from modex.sessions.archive.catalogue import COLUMNS, kind_of, local_time
from modex.sessions.archive.datasets import StoredDataset

_LONGEST_NAME = 24


class ArchiveScreen(ModexScreen):
    TAB = keys.TO_ARCHIVE
    KEEPS_PLACE = True
    HEADING = side_by_side(_("Archive"))
    CSS_PATH = "archive.tcss"
    AUTO_FOCUS = "DataTable"
    BINDINGS: ClassVar[list[BindingType]] = [
        keys.TO_DIALOGUE,
        Shortcut("enter", "view", label=_("Open"), help=_("Show the data set")),
        Shortcut("space", "mark", label=_("Mark"), help=_("Mark two results to compare them")),
        Shortcut("n", "new_pass", label=_("New pass"), help=_("Start a new pass from its assumptions")),
        Shortcut("r", "rename", label=_("Rename"), help=_("Rename the data set")),
        Shortcut("d,delete", "delete", label=_("Delete"), help=_("Delete the data set")),
        Shortcut("u", "restore", label=_("Restore"), help=_("Bring the data set back")),
        Shortcut("t", "toggle('lists_removed')", label=_("Removed"), help=_("Switch between current and removed")),
    ]

    lists_removed = var(False, init=False, toggle_class="-removed")

    def __init__(self, context: AppContext) -> None:
        super().__init__(context)
        header_height = 2 if context.language == "both" else 1
        self._table = DataTable[Text](cursor_type="row", zebra_stripes=True, header_height=header_height)
        self._details = Static(id="details")
        self._datasets: list[StoredDataset] = []
        self._reference: StoredDataset | None = None

    @property
    def _dataset(self) -> StoredDataset:
        """The one at the cursor."""
        return self._datasets[self._table.cursor_row]

    def compose_body(self) -> ComposeResult:
        yield Static(self.context.content(side_by_side(_("Deleted and replaced"))), classes="title")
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
            self._datasets = self.context.datasets(self.lists_removed)
            self._follow_reference()
        except ModexError as error:
            self._datasets = []
            self._table.clear()
            self._details.update(Content(f"✗ {self.context.show(error.text)}"))
            return
        self._fill_table()
        self._show_details()

    def watch_lists_removed(self) -> None:
        self._table.move_cursor(row=0)
        self.redraw()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("view", "mark", "new_pass"):
            return bool(self._datasets)
        if action in ("rename", "delete"):
            return bool(self._datasets) and not self.lists_removed
        if action == "restore":
            return bool(self._datasets) and self.lists_removed
        return super().check_action(action, parameters)

    @on(DataTable.RowSelected)
    def action_view(self) -> None:
        from modex.screens.results import ResultsScreen  # the chart needs NumPy

        self.open(ResultsScreen(self.context, self._dataset))

    def action_mark(self) -> None:
        """The first mark is the reference, and the second opens the comparison."""
        from modex.screens.analyses import ComparisonScreen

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
            self.open(ComparisonScreen(self.context, self._reference, dataset))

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
        cursor_row = self._table.cursor_row
        rows = [self._row(dataset) for dataset in self._datasets]
        self._table.clear(columns=True)
        for column, heading in enumerate((*COLUMNS[1:-1], _("Changed coefficients"))):
            lines = [heading.no, heading.en] if self.context.language == "both" else [self.context.show(heading)]
            # The table would measure its columns later, and may keep the lines that it has drawn before that.
            texts = lines + [row[column] for row in rows]
            self._table.add_column(Text("\n".join(lines)), width=max(map(cell_len, texts)))
        for row in rows:
            self._table.add_row(*map(Text, row))
        self._table.move_cursor(row=cursor_row)

    def _row(self, dataset: StoredDataset) -> list[str]:
        name = dataset.name
        if len(name) > _LONGEST_NAME:  # the line under the list gives it in full
            name = f"{name[: _LONGEST_NAME - 1]}…"
        if dataset == self._reference:
            name = f"● {name}"
        cells = [
            name,
            self.context.show(kind_of(dataset)),
            local_time(dataset.created),
            dataset.databank,
            str(dataset.horizon),
            list_changes(dataset.changes),
        ]
        return [printable(cell) for cell in cells]

    @on(DataTable.RowHighlighted)
    def _show_details(self) -> None:
        details = _describe(self._dataset) if self._datasets else self._why_empty()
        self._details.update(self.context.content(details))

    def _why_empty(self) -> Bilingual:
        if self.lists_removed:
            return _("No data set has been deleted or replaced.")
        if self.context.state.initials:
            return _("No data sets here. &EXOGEN and &SIMULER make them.")
        return _("Give your initials and the horizon in the dialogue first (Esc), or load the 1981 example (F6).")


def _describe(dataset: StoredDataset) -> Bilingual:
    if dataset.kind == "input":
        return describe_origin(dataset)
    return joined([describe_origin(dataset), coefficient_changes(dataset.changes)], " ")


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
