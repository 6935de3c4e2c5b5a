"""A report, and the parts that it is built from. Every format and the screen are made from these."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import Literal, NamedTuple, TypeVar

from modex.core.reports.charts import BarChart, Chart, YearChart
from modex.core.text import Bilingual, Label, _, joined, verbatim

UNKNOWN = ".."
MOST_WARNINGS = 3  # above the figures. Any more lead the notes after them

Datum = str | int | float | None  # None is unknown
TableCell = Datum | Bilingual
Record = tuple[Datum, ...]


class Level(Enum):
    WARNING = 1  # one or two short sentences on something that the reader should act on
    REMARK = 2  # how to read the figures, and what they leave out
    BASIS = 3  # what they rest on


class Note(NamedTuple):
    level: Level
    text: Bilingual


class Heading(NamedTuple):
    text: Bilingual
    is_minor: bool = False


class Paragraph(NamedTuple):
    """A part of the answer that is given in words. Its line breaks are kept."""

    text: Bilingual
    role: Literal["plain", "subtitle", "lead", "comment", "item"] = "plain"
    label: Bilingual | None = None  # set in bold before it

    @property
    def labelled_text(self) -> Bilingual:
        return joined([self.label, self.text], ": ") if self.label else self.text


class Code(NamedTuple):
    """An equation or a list of symbols. It is set in fixed-width type, and lines after the first are indented."""

    text: Bilingual


@dataclass(frozen=True)
class TableRow:
    name: TableCell
    cells: Sequence[TableCell]
    symbol: str = ""  # stands beside the name
    codes: Sequence[str] = ()  # a sheet has a column for each, under the table's `code_headings`
    group: Bilingual | None = None  # a heading over the rows that share it
    marked: Collection[int] = ()  # the cells to draw the eye to. The table's key says why
    is_main: bool = False  # it is set in bold, and the rows after it are its details


@dataclass(frozen=True)
class Table:
    caption: Bilingual | None
    name_heading: Bilingual | None
    headings: Sequence[Bilingual | int]  # over the cells. A number is a year
    rows: Sequence[TableRow]
    key: Bilingual | None = None  # the unit, and what the marks mean
    decimals: int | None = 2  # None is as many as each number needs
    base_year: int | None = None  # the years up to it are shown as history
    code_headings: Sequence[Bilingual] = ()
    is_appendix: bool = False  # for look-up in workbooks and pages, and too long for a terminal

    def is_history(self, column: int) -> bool:
        year = self.headings[column]
        return self.base_year is not None and isinstance(year, int) and year <= self.base_year

    @property
    def has_main_rows(self) -> bool:
        return any(row.is_main for row in self.rows)

    def holds_words(self, column: int) -> bool:
        cells = [row.cells[column] for row in self.rows]
        return any(isinstance(cell, Bilingual | str) and cell != "" for cell in cells)


def series_headings() -> tuple[Bilingual, Bilingual]:
    """Over the codes of a series. Not "variable": `modex run` would take a sheet with that heading for assumptions."""
    return _("Series"), _("Country")


def plain_table(
    caption: Bilingual | None,
    headings: Sequence[Bilingual],
    rows: Iterable[Sequence[TableCell]],
    key: Bilingual | None = None,
    decimals: int | None = 2,
) -> Table:
    """A table whose first column names the rows."""
    named_rows = [TableRow(row[0], row[1:]) for row in rows]
    return Table(caption, headings[0], headings[1:], named_rows, key, decimals)


class IndexedSeries(NamedTuple):
    heading: Label  # over its column on paper
    name: Bilingual
    codes: tuple[str, str]  # of the series, and of its section
    indices: Sequence[float | None]
    growth: Sequence[float | None]


class IndexSection(NamedTuple):
    heading: Label  # on paper
    name: Bilingual
    blocks: Sequence[Sequence[IndexedSeries]]  # each is one table on paper, with at most four series


class IndexTables(NamedTuple):
    """Series as indices with their growth. As text they have the layout of 1981."""

    years: range
    base_year: int
    sections: Sequence[IndexSection]


class Records(NamedTuple):
    """The figures for programs, as CSV and JSON have them."""

    columns: Sequence[str]
    rows: Sequence[Record]
    is_input_file: bool = False  # they have the form of a file that MODEX reads, which a workbook must keep
    in_full: bool = False  # the figures can be of any size, so the fixed decimals of other CSV would lose some


ShownPart = Heading | Paragraph | Code | Table | IndexTables | Note
Part = ShownPart | Chart | Records

_Kind = TypeVar("_Kind")


@dataclass(frozen=True)
class Report:
    """The parts of each kind keep their order. Where a note is shown follows from its level alone."""

    title: Bilingual
    parts: Sequence[Part]
    is_handout: bool = False  # made to be sent: charts follow their tables, and only a workbook has the appendix

    @property
    def warnings(self) -> list[Note]:
        """The notes that stand above the figures."""
        warnings = [note for note in self._distinct_notes() if note.level is Level.WARNING]
        return warnings[:MOST_WARNINGS]

    @property
    def notes(self) -> list[Note]:
        """The others, each once, and the weightiest first."""
        return self._distinct_notes()[len(self.warnings) :]

    @property
    def answer(self) -> list[Heading | Paragraph | Code | Table | IndexTables]:
        shown = [part for part in self.parts if isinstance(part, Heading | Paragraph | Code | Table | IndexTables)]
        return [part for part in shown if not (isinstance(part, Table) and part.is_appendix)]

    @property
    def appendix(self) -> list[Table]:
        return [table for table in self._parts_of(Table) if table.is_appendix]

    @property
    def charts(self) -> list[Chart]:
        return [part for part in self.parts if isinstance(part, YearChart | BarChart)]

    def charts_of(self, table: Table) -> list[Chart]:
        """Those that come straight after the table."""
        position = next(position for position, part in enumerate(self.parts) if part is table)
        charts: list[Chart] = []
        for part in self.parts[position + 1 :]:
            if not isinstance(part, YearChart | BarChart):
                break
            charts.append(part)
        return charts

    @property
    def records(self) -> Records:
        (records,) = self._parts_of(Records)
        return records

    def in_reading_order(self) -> list[ShownPart]:
        """All that a terminal shows: the title, the warnings, the answer and the notes."""
        parts: list[ShownPart] = [Heading(self.title), *self.warnings, *self.answer]
        if self.notes:
            parts += [Heading(_("Notes")), *self.notes]
        return parts

    def with_parts(self, *parts: Part) -> "Report":
        return replace(self, parts=[*self.parts, *parts])

    def _parts_of(self, kind: type[_Kind]) -> list[_Kind]:
        return [part for part in self.parts if isinstance(part, kind)]

    def _distinct_notes(self) -> list[Note]:
        return sorted(dict.fromkeys(self._parts_of(Note)), key=lambda note: note.level.value)


def notes_of_several(notes_by_name: Sequence[tuple[str, Sequence[Note]]]) -> list[Note]:
    """The notes of several runs. One that holds for them all stands once, and any other under its run's name."""
    merged = []
    for name, notes in notes_by_name:
        for note in notes:
            if all(note in others for __, others in notes_by_name):
                merged.append(note)
            else:
                merged.append(Note(note.level, joined([verbatim(name), note.text], ": ")))
    return list(dict.fromkeys(merged))
