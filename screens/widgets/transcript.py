"""Everything asked, answered and printed so far, or the text of a report."""

from collections.abc import Iterable
from textwrap import wrap
from typing import ClassVar, Literal, NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.selection import Selection
from textual.strip import Strip

from modex.core.reports.parts import Heading, IndexTables, Level, Note, ShownPart, Table
from modex.core.reports.text import part_lines
from modex.core.text import Bilingual, Label, Language, printable
from modex.screens.context import Exchange
from modex.sessions.replies import ChoiceList, Message, Output

TranscriptEntry = Exchange | Output | ChoiceList | ShownPart
OutOfView = Literal["the beginning", "the rest"] | None

# A mark as well as a colour, for those who see none.
_MARKS = {"refusal": "✗ ", "warning": "! ", "help": "? "}
_TONES = ("plain", "heading", "help", "warning", "refusal", "note", "prompt", "gloss", "answer")
_GAP = "  "
_NARROWEST = 20


class _Piece(NamedTuple):
    text: str
    tone: str


_Line = list[_Piece]


class Transcript(ScrollView, can_focus=False):
    """Text and tables are laid out for the width. The tables of 1981 keep theirs, and scroll sideways instead.

    Only the visible lines are drawn, so an answer costs the same however long the transcript has grown.
    """

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"transcript--{tone}" for tone in _TONES}

    def __init__(self, language: Language) -> None:
        super().__init__()
        self._language = language
        self._entries: list[TranscriptEntry] = []
        self._lines: list[_Line] = []
        self._width = _NARROWEST
        self._figures: range | None = None  # the lines of the last reply's main table

    @property
    def text(self) -> str:
        return "\n".join(map(_text_of, self._lines))

    def add(self, entries: Iterable[TranscriptEntry]) -> OutOfView:
        """The view goes to their end, or else to the main figures of the last reply, if the end would hide them."""
        lines_before = len(self._lines)
        self._figures = None
        has_list = False
        for entry in entries:
            start = len(self._lines)
            self._entries.append(entry)
            self._lay_out([entry])
            if isinstance(entry, Exchange):
                self._figures = None
                has_list = False
            elif _holds_figures(entry) and self._figures is None:
                self._figures = next(iter(self._blocks(start)[_main_block(entry) :]), None)
            elif isinstance(entry, Table | ChoiceList):
                has_list = True
        if self._figures and len(self._lines) - self._figures.start > self.size.height:
            self.release_anchor()
            self.call_after_refresh(self._scroll_to_figures)
            return "the rest"
        self.anchor()
        overflows = len(self._lines) - lines_before > self.size.height
        return "the beginning" if overflows and has_list else None

    def replace(self, entries: Iterable[TranscriptEntry]) -> None:
        """Show other entries, from their top. If they read the same, the view stays where it is."""
        lines_before = self._lines
        self._entries = list(entries)
        self._lay_out_again()
        if self._lines != lines_before:
            self.scroll_home(animate=False)

    def on_resize(self) -> None:
        if self._width != self._room():
            self._lay_out_again()

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        number = top + y
        pieces = self._lines[number] if number < len(self._lines) else []
        strip = Strip(Segment(text, self.get_component_rich_style(f"transcript--{tone}")) for text, tone in pieces)
        span = self.text_selection.get_span(number) if self.text_selection else None
        if span:
            strip = self._highlight(strip, *span)
        return strip.crop_extend(left, left + self.size.width, self.rich_style).apply_offsets(left, number)

    def get_selection(self, selection: Selection) -> tuple[str, str]:
        return selection.extract(self.text), "\n"

    def _blocks(self, start: int) -> list[range]:
        """The runs of lines from there on that blank lines set apart."""
        blocks = []
        for number in range(start, len(self._lines) + 1):
            if number == len(self._lines) or not _text_of(self._lines[number]).strip():
                blocks.append(range(start, number))
                start = number + 1
        return [block for block in blocks if block]

    def _scroll_to_figures(self) -> None:
        """With as much of what leads up to them as there is room for."""
        if self._figures:
            spare_lines = 2 if self._language == "both" else 0  # the headings are there twice
            top = min(self._figures.start + spare_lines, self._figures.stop - self.size.height)
            self.scroll_to(y=max(top, 0), animate=False, immediate=True)

    def _highlight(self, strip: Strip, start: int, end: int) -> Strip:
        if end == -1:  # Textual's word for the end of the line
            end = strip.cell_length
        selected = Strip(Segment.apply_style(strip.crop(start, end), post_style=self.selection_style))
        return Strip.join([strip.crop(0, start), selected, strip.crop(end)])

    def _room(self) -> int:
        return max(self.scrollable_content_region.width, _NARROWEST)

    def _lay_out_again(self) -> None:
        self._width = self._room()
        self._lines = []
        self._lay_out(self._entries)

    def _lay_out(self, entries: list[TranscriptEntry]) -> None:
        lines = []
        for entry in entries:
            lines += self._lines_of(entry)
        if lines and not self._lines and isinstance(entries[0], Heading | Table):
            del lines[0]  # a title or a table has nothing above it to stand apart from
        widths = [cell_len(_text_of(line)) for line in lines]
        widest_before = self.virtual_size.width if self._lines else 0
        self._lines += lines
        self.virtual_size = Size(max([widest_before, *widths]), len(self._lines))
        self.refresh()

    def _lines_of(self, entry: TranscriptEntry) -> list[_Line]:
        match entry:
            case Exchange(prompt, answer):
                return self._flow([*self._with_meaning(prompt, "prompt"), _Piece(answer, "answer")])
            case Message():
                return self._message_lines(entry)
            case ChoiceList():
                return _in_tone(entry.lines(self._language), "plain")
            case Note(Level.WARNING, text):
                return self._flow([_Piece(text.show(self._language), "warning")])
            case Note():
                return _in_tone(part_lines(entry, self._language, self._width), "note")
            case Heading():
                return _in_tone(part_lines(entry, self._language, self._width), "heading")
            case _:
                return _in_tone(part_lines(entry, self._language, self._width), "plain")

    def _message_lines(self, message: Message) -> list[_Line]:
        if isinstance(message.text, Label):
            lines = self._flow(self._with_meaning(message.text, message.tone))
        else:
            lines = self._flow([_Piece(message.text.show(self._language), message.tone)])
        return [[], *lines] if message.tone == "heading" else lines

    def _with_meaning(self, label: Bilingual, tone: str) -> list[_Piece]:
        if self._language == "both" and label.no != label.en:
            return [_Piece(label.no, tone), _Piece(label.en, "gloss")]
        return [_Piece(label.show(self._language), tone)]

    def _flow(self, pieces: list[_Piece]) -> list[_Line]:
        """Pieces side by side while they fit. One that does not starts a new line."""
        lines: list[_Line] = [[]]
        for text, tone in pieces:
            for part in _wrap_after_mark(text, _MARKS.get(tone, ""), self._width):
                line = lines[-1]
                if not line:
                    line.append(_Piece(part, tone))
                elif cell_len(_text_of(line) + _GAP + part) <= self._width:
                    line.append(_Piece(_GAP + part, tone))
                else:
                    lines.append([_Piece(part, tone)])
        return lines


def _wrap_after_mark(text: str, mark: str, width: int) -> list[str]:
    return wrap(printable(text), width, initial_indent=mark, subsequent_indent=" " * len(mark), break_on_hyphens=False)


def _in_tone(texts: Iterable[str], tone: str) -> list[_Line]:
    return [[_Piece(printable(text), tone)] for text in texts]


def _text_of(line: _Line) -> str:
    return "".join(piece.text for piece in line)


def _main_block(entry: TranscriptEntry) -> int:
    """Of the tables of 1981, the one with the export volume. Otherwise the first."""
    if isinstance(entry, IndexTables) and entry.sections:
        for number, block in enumerate(entry.sections[0].blocks):
            if any(series.codes[0] == "XEN" for series in block):
                return number
    return 0


def _holds_figures(entry: TranscriptEntry) -> bool:
    if isinstance(entry, Table):
        return any(isinstance(heading, int) for heading in entry.headings)
    return isinstance(entry, IndexTables)
