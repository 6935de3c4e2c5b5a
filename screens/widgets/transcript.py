"""Everything asked, answered and printed so far."""

from collections.abc import Iterable, Iterator
from textwrap import wrap
from typing import ClassVar, NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.selection import Selection
from textual.strip import Strip

from modex.core.tables.printed import Printout
from modex.core.text import Bilingual, Label, Language, printable
from modex.sessions.replies import Output

# A mark as well as a colour, for those who see none.
_MARKS = {"refusal": "✗ ", "warning": "! ", "help": "? "}


class Exchange(NamedTuple):
    prompt: Bilingual
    answer: str


class _Piece(NamedTuple):
    text: str
    tone: str


_Line = list[_Piece]


class Transcript(ScrollView, can_focus=False):
    """Running text is wrapped to the width. Tables never are: they scroll sideways instead.

    Only the visible lines are drawn, so an answer costs the same however long the transcript has grown.
    """

    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"transcript--{tone}"
        for tone in ("plain", "heading", "help", "warning", "refusal", "prompt", "gloss", "answer")
    }

    def __init__(self, language: Language) -> None:
        super().__init__()
        self._language = language
        self._entries: list[Exchange | Output] = []
        self._lines: list[_Line] = []
        self._width = 0

    @property
    def text(self) -> str:
        return "\n".join("".join(piece.text for piece in line) for line in self._lines)

    def add(self, entries: Iterable[Exchange | Output]) -> bool:
        """True if a table among them begins above what is in view."""
        new, before = list(entries), len(self._lines)
        self._entries += new
        self._lay_out(new)
        self.anchor()
        return len(self._lines) - before > self.size.height and any(isinstance(one, Printout) for one in new[-3:])

    def replace(self, entries: Iterable[Exchange | Output]) -> None:
        """Show other entries, from their top."""
        self._entries = list(entries)
        self._start_again()
        self.scroll_home(animate=False)

    def on_resize(self) -> None:
        if self._width != self.scrollable_content_region.width:
            self._start_again()

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        pieces = self._lines[top + y] if top + y < len(self._lines) else []
        strip = Strip(Segment(text, self.get_component_rich_style(f"transcript--{tone}")) for text, tone in pieces)
        if self.text_selection and (span := self.text_selection.get_span(top + y)):
            start, end = span[0], strip.cell_length if span[1] == -1 else span[1]
            chosen = Strip(Segment.apply_style(strip.crop(start, end), post_style=self.selection_style))
            strip = Strip.join([strip.crop(0, start), chosen, strip.crop(end)])
        return strip.crop_extend(left, left + self.size.width, self.rich_style).apply_offsets(left, top + y)

    def get_selection(self, selection: Selection) -> tuple[str, str]:
        return selection.extract(self.text), "\n"

    def _start_again(self) -> None:
        self._width = self.scrollable_content_region.width
        self._lines = []
        self.virtual_size = Size(0, 0)
        self._lay_out(self._entries)

    def _lay_out(self, entries: list[Exchange | Output]) -> None:
        lines = [line for entry in entries for line in self._wrapped(entry)]
        self._lines += lines
        widest = max((sum(cell_len(piece.text) for piece in line) for line in lines), default=0)
        self.virtual_size = Size(max(widest, self.virtual_size.width), len(self._lines))
        self.refresh()

    def _wrapped(self, entry: Exchange | Output) -> Iterator[_Line]:
        if isinstance(entry, Printout):
            yield from ([_Piece(printable(line), "plain")] for line in entry.lines(self._language))
        elif isinstance(entry, Exchange):
            yield from self._flowed([*self._label(entry.prompt, "prompt"), _Piece(entry.answer, "answer")])
        elif isinstance(entry.text, Label):
            yield from [[]] if entry.tone == "heading" else []
            yield from self._flowed(self._label(entry.text, entry.tone))
        else:
            yield from [[]] if entry.tone == "heading" else []
            yield from self._flowed([_Piece(entry.text.show(self._language), entry.tone)])

    def _label(self, label: Bilingual, tone: str) -> list[_Piece]:
        if self._language == "both" and label.no != label.en:
            return [_Piece(label.no, tone), _Piece(label.en, "gloss")]
        return [_Piece(label.show(self._language), tone)]

    def _flowed(self, pieces: list[_Piece]) -> Iterator[_Line]:
        """Pieces side by side while they fit. One that does not starts a new line."""
        line: _Line = []
        width = max(self._width, 20)
        for text, tone in pieces:
            mark = _MARKS.get(tone, "")
            indents = {"initial_indent": mark, "subsequent_indent": " " * len(mark)}
            for part in wrap(printable(text), width, break_on_hyphens=False, **indents):  # type: ignore[arg-type]
                if line and sum(cell_len(piece.text) for piece in line) + 2 + cell_len(part) > width:
                    yield line
                    line = []
                line.append(_Piece(f"  {part}" if line else part, tone))
        yield line
