"""A list with headings, whose cursor stays with its row when the list changes."""

from collections.abc import Mapping, Sequence

from rich.cells import cell_len
from rich.text import Text
from textual import on
from textual.message import Message
from textual.widgets import DataTable

from modex.core.text import Bilingual, printable
from modex.screens.context import AppContext


class ListTable(DataTable[Text]):
    class Moved(Message):
        """The user has put the cursor on another row."""

    def __init__(self, context: AppContext) -> None:
        super().__init__(cursor_type="row", zebra_stripes=True, cursor_foreground_priority="css")
        self.context = context
        self._shown_rows: dict[str, Sequence[str]] = {}
        self._keys: list[str] = []
        self._last_key = ""

    @property
    def key(self) -> str:
        """Of the row at the cursor. Empty if there are no rows."""
        return self._keys[self.cursor_row] if self._keys else ""

    def fill(self, headings: Sequence[Bilingual], rows: Mapping[str, Sequence[str]], first_key: str = "") -> None:
        if rows == self._shown_rows and self.columns:
            return
        key = self.key or first_key
        cursor_row = self.cursor_row
        self._shown_rows = dict(rows)
        self._keys = list(rows)
        self.clear(columns=True)
        for column, heading in enumerate(headings):
            words = self.context.in_one_language(heading)
            # The table would measure its columns later, and may keep the lines that it has drawn before that.
            texts = [words, *(row[column] for row in rows.values())]
            self.add_column(Text(words), width=max(map(cell_len, texts)))
        for row in rows.values():
            self.add_row(*(Text(printable(cell)) for cell in row))
        self.move_cursor(row=cursor_row)
        self.move_to(key)

    def move_to(self, key: str) -> None:
        if key in self._keys:
            self.move_cursor(row=self._keys.index(key))
        self._last_key = self.key

    @on(DataTable.RowHighlighted)
    def _announce_move(self) -> None:
        if self.key != self._last_key:
            self._last_key = self.key
            self.post_message(self.Moved())
