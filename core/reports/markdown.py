"""A report as Markdown. Its charts are drawn in characters, since a picture would not follow it when it is sent."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from modex.core.reports.charts import BarChart, Chart, YearChart
from modex.core.reports.parts import Code, Heading, Paragraph, Report, Table, TableCell, TableRow
from modex.core.reports.style import DocumentStyle, document_answer, made_with
from modex.core.text import Bilingual, Language, _

_MARKUP = re.compile(r"[\\`*_\[\]<>|#~&$]|(?<=:)/(?=/)|(?<=www)\.|@")  # the last three would make links
_BLOCK_START = re.compile(r"^(\s*\d*)([-+=]|(?<=\d)[.)])", re.MULTILINE)
_LONGEST_BAR = 24
_FILLS = {"history": "░", "forecast": "█"}


class _Bar(NamedTuple):
    name: str
    figure: float
    fill: str


def markdown(report: Report, language: Language) -> str:
    style = DocumentStyle.of(language)
    warnings = [f"> {_text(warning.text, style)}" for warning in report.warnings]
    blocks = [f"# {_line(report.title, style)}"]
    was_item = False
    for part in document_answer(report):
        if isinstance(part, Table) or not report.is_handout:  # a handout's opening words come first
            blocks += warnings
            warnings = []
        is_item = isinstance(part, Paragraph) and part.role == "item"
        if is_item and was_item:
            blocks[-1] = "\n".join([blocks[-1], *_blocks(part, style)])
        else:
            blocks += _blocks(part, style)
        was_item = is_item
        if isinstance(part, Table) and report.is_handout:
            blocks += _charts(report.charts_of(part), style)
    blocks += warnings
    if not report.is_handout:
        blocks += _charts(report.charts, style)
    if report.notes:
        blocks.append(f"## {_line(_('Notes'), style)}")
        blocks.append("\n".join(f"- {_line(note.text, style)}" for note in report.notes))
    if not report.is_handout:
        for table in report.appendix:
            blocks += _blocks(table, style)
    blocks.append(_text(made_with(), style))
    return "\n\n".join(blocks) + "\n"


def _blocks(part: Heading | Paragraph | Code | Table, style: DocumentStyle) -> list[str]:
    if isinstance(part, Table):
        caption = [f"## {_line(part.caption, style)}"] if part.caption else []
        key = [_text(part.key, style)] if part.key else []
        return [*caption, *key, _table(part, style)]
    if isinstance(part, Heading):
        return [f"{'###' if part.is_minor else '##'} {_line(part.text, style)}"]
    if isinstance(part, Code):
        return [_fenced(style.words(part.text).split("\n"))]
    text = _text(part.text, style)
    if part.label:
        text = f"**{_line(part.label, style)}:** {_text(part.text, style, starts_a_line=False)}"
    return [f"- {text}" if part.role == "item" else text]


def _table(table: Table, style: DocumentStyle) -> str:
    """The columns line up, so that it also reads as plain text."""
    rows = [[_cell(heading, table, style) for heading in [table.name_heading or "", *table.headings]]]
    group = None
    for row in table.rows:
        if row.group and row.group != group:
            rows.append([f"**{_line(row.group, style)}**", *[""] * len(table.headings)])
        group = row.group
        rows.append(_row(row, table, style))

    columns = []
    for position, cells in enumerate(zip(*rows, strict=True)):
        width = max(4, *map(len, cells))
        if position == 0 or table.holds_words(position - 1):
            padded = [cell.ljust(width) for cell in cells]
            rule = ":".ljust(width, "-")
        else:
            padded = [cell.rjust(width) for cell in cells]
            rule = ":".rjust(width, "-")
        columns.append([padded[0], rule, *padded[1:]])
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*columns, strict=True))


def _row(row: TableRow, table: Table, style: DocumentStyle) -> list[str]:
    name = _cell(row.name, table, style)
    if row.symbol and row.symbol != row.name:
        name = f"{name} ({_line(row.symbol, style)})"
    cells = [name]
    for position, figure in enumerate(row.cells):
        cell = _cell(figure, table, style)
        cells.append(f"{cell}\\*" if position in row.marked else cell)
    return [f"**{cell}**" if cell and row.is_main else cell for cell in cells]


def _cell(cell: TableCell, table: Table, style: DocumentStyle) -> str:
    return _line(style.cell(cell, table.decimals), style)


def _charts(charts: Sequence[Chart], style: DocumentStyle) -> list[str]:
    """Those that bars from zero can show. The figures of the others are in the tables."""
    blocks = []
    for chart in charts:
        if isinstance(chart, BarChart):
            bars = [_Bar(style.words(name), figure, _FILLS["forecast"]) for name, figure in chart.bars]
            lines = _bar_lines(bars, 2, style)
        elif chart.from_zero:
            lines = _year_lines(chart, style)
        else:
            continue
        blocks += [f"**{_line(chart.title, style)}**, {_line(chart.unit, style)}", _fenced(lines)]
    return blocks


def _year_lines(chart: YearChart, style: DocumentStyle) -> list[str]:
    bars: dict[int, _Bar] = {}
    legend = []
    for curve in chart.curves:
        if curve.role in _FILLS:
            legend.append(f"{_FILLS[curve.role]} {style.words(curve.name)}")
            for year, figure in curve.points.items():
                if figure is not None:
                    bars.setdefault(year, _Bar(str(year), figure, _FILLS[curve.role]))
    return [*_bar_lines(list(bars.values()), 1, style), "", "   ".join(legend)]


def _bar_lines(bars: Sequence[_Bar], decimals: int, style: DocumentStyle) -> list[str]:
    lowest = min([0, *(bar.figure for bar in bars)])
    highest = max([0, *(bar.figure for bar in bars)])
    scale = _LONGEST_BAR / max(highest - lowest, 1)
    name_width = max((len(bar.name) for bar in bars), default=0)
    lines = []
    for bar in bars:
        drawn = bar.fill * round(abs(bar.figure) * scale)
        left = (drawn if bar.figure < 0 else "").rjust(round(-lowest * scale))
        right = drawn if bar.figure > 0 else ""
        lines.append(f"{bar.name:<{name_width}} {style.number(bar.figure, decimals):>6} {left}│{right}")
    return lines


def _fenced(lines: Sequence[str]) -> str:
    text = "\n".join(lines)
    fence = "```" + max(re.findall("`+", text), key=len, default="")
    return f"{fence}\n{text}\n{fence}"


def _text(text: Bilingual | str, style: DocumentStyle, starts_a_line: bool = True) -> str:
    """Running text that keeps its line breaks, and in which nothing is taken for markup."""
    lines = _escaped(style.words(text)).split("\n")
    for number, line in enumerate(lines):
        if number or starts_a_line:
            lines[number] = _BLOCK_START.sub(r"\1\\\2", line.lstrip())
    return "\\\n".join(lines)


def _line(text: Bilingual | str, style: DocumentStyle) -> str:
    return _escaped(style.words(text)).replace("\n", " ")


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)
