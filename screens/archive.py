"""The archive's data sets."""

from typing import ClassVar

from rich.cells import cell_len
from rich.text import Text as RichText
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content
from textual.widgets import DataTable, Static

from modex.core.errors import ModexError
from modex.core.forecast.notes import coefficient_changes, list_changes
from modex.core.text import Bilingual, _, printable
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.screens.page import Page, keys
from modex.screens.questions import Ask, ConfirmDeletion, accepted
from modex.sessions import edits
from modex.sessions.archive.catalogue import kind_of, local_time
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.wording.archive import COLUMNS

_LONGEST_NAME = 24
_FOR_CURRENT = ("rename", "delete")


class ArchivePage(Page):
    HEADING = say.ARCHIVE
    AUTO_FOCUS = "DataTable"
    OWN_ACTIONS = ("open('dialogue')", "view", "mark", "new_pass", "rename", "delete", "restore", "removed")
    FOOTER_LAST = ("undo", *Page.FOOTER_LAST[:3], "palette", "quit")
    BINDINGS: ClassVar[list[BindingType]] = keys(*OWN_ACTIONS)

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._table = DataTable[RichText](
            cursor_type="row", zebra_stripes=True, header_height=1 + (desk.language == "both")
        )
        self._title, self._details = Static(classes="title"), Static(id="details")
        self._entries: list[StoredDataset] = []
        self._removed = False
        self._marked: StoredDataset | None = None

    @property
    def _entry(self) -> StoredDataset:
        return self._entries[self._table.cursor_row]

    def body(self) -> ComposeResult:
        yield from (self._title, self._table, self._details)

    def explanation(self) -> list[Bilingual]:
        return [
            say.ARCHIVE,
            _(
                "Inputs are data sets from EXOGEN, and results come from SIMULER. "
                "A result keeps its assumptions, coefficients and databank. "
                "Deleted and replaced data sets can always be restored."
            ),
        ]

    def draw(self) -> None:
        desk, table, row = self.desk, self._table, self._table.cursor_row
        try:
            self._entries = desk.entries(self._removed)
        except ModexError as error:
            self._entries = []
            table.clear()
            self._details.update(Content(f"✗ {desk.show(error.text)}"))
            return
        self._title.display = self._removed
        self._title.update(Content(desk.show(say.REMOVED)))
        table.clear(columns=True)
        rows = [[printable(str(cell)) for cell in self._cells(entry)] for entry in self._entries]
        for at, heading in enumerate((*COLUMNS[1:-1], _("Changed coefficients"))):
            lines = [heading.no, heading.en] if desk.language == "both" else [desk.show(heading)]
            # The table would measure its columns later, and may keep the lines that it has drawn before that.
            width = max(map(cell_len, [*lines, *(cells[at] for cells in rows)]))
            table.add_column(RichText("\n".join(lines)), width=width)
        table.add_rows([RichText(cell) for cell in cells] for cells in rows)
        table.move_cursor(row=row)
        self.on_data_table_row_highlighted()

    def _cells(self, entry: StoredDataset) -> tuple[object, ...]:
        name, kind = "● " * (entry == self._marked) + _shortened(entry.name), self.desk.show(kind_of(entry))
        return name, kind, local_time(entry.created), entry.databank, entry.horizon, list_changes(entry.changes)

    def on_data_table_row_highlighted(self) -> None:
        if not self._entries:
            details = [
                _("No data set has been deleted or replaced.")
                if self._removed
                else _("No data sets here. &EXOGEN and &SIMULER make them.")
                if self.desk.state.initials
                else say.NEEDS_HORIZON
            ]
        elif (entry := self._entry).kind == "result":
            details = [
                _("Result {name}, from the input {source}.", name=entry.name, source=entry.source),
                coefficient_changes(entry.changes),
            ]
        else:
            details = [say.INPUT_HEADING.format(name=entry.name, databank=entry.databank)]
        self._details.update(Content(" ".join(map(self.desk.show, details))))

    def on_data_table_row_selected(self) -> None:
        self.action_view()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("view", "mark", "new_pass", "restore", *_FOR_CURRENT):
            return bool(self._entries) and action not in (_FOR_CURRENT if self._removed else ("restore",))
        return super().check_action(action, parameters)

    def action_view(self) -> None:
        from modex.screens.results import ResultsPage  # the chart needs NumPy

        self.open(ResultsPage(self.desk, self._entry))

    def action_mark(self) -> None:
        """The first mark is the reference, and the second opens the comparison."""
        from modex.screens.analyses import ComparisonPage

        entry = self._entry
        if entry.kind != "result":
            self.tell(_("Only results can be compared. Simulate {name} first.", name=entry.name), failed=True)
        elif self._marked and self._marked.id != entry.id:
            self.open(ComparisonPage(self.desk, self._marked, entry))
        else:
            self._marked = None if self._marked else entry
            if self._marked:
                self.tell(_("{name} is the reference. Mark another result.", name=entry.name))
            self.redraw()

    def action_new_pass(self) -> None:
        entry = self._entry
        reply = self.desk.edit(
            _("the new pass from {name}", name=entry.name), lambda turn: edits.start_pass_from(turn, entry)
        )
        if reply.refusal:
            self.report(reply)
        else:
            self.open(None)

    def action_rename(self) -> None:
        entry = self._entry

        def rename(word: str) -> None:
            what = _("the renaming of {name}", name=entry.name)
            accepted(self, self.desk.edit(what, lambda turn: edits.rename(turn, entry, word)))

        self.app.push_screen(Ask(self.desk, _("New name for {name}", name=entry.name), rename, entry.name))

    def action_delete(self) -> None:
        entry = self._entry

        def delete(confirmed: bool | None) -> None:
            if confirmed:
                self.report(
                    self.desk.edit(_("the deletion of {name}", name=entry.name), lambda turn: edits.delete(turn, entry))
                )

        self.app.push_screen(ConfirmDeletion(self.desk, entry.name), delete)

    def action_restore(self) -> None:
        entry = self._entry
        self.report(
            self.desk.edit(_("the restoring of {name}", name=entry.name), lambda turn: edits.restore(turn, entry))
        )

    def action_removed(self) -> None:
        self._removed = not self._removed
        self._table.move_cursor(row=0)
        self.redraw()


def _shortened(name: str) -> str:
    """The line under the list gives it in full."""
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


PAGE = ArchivePage
