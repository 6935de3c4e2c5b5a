"""Whether a handout must be set tight to print on two sheets. The page has no script, so this is told beforehand.

The sizes are in millimetres. They follow the print rules in `data/handout.css`, and err on the large side.
"""

from math import ceil

from modex.core.reports.parts import Heading, Paragraph, Report, Table
from modex.core.reports.style import DocumentStyle, document_answer
from modex.core.text import Bilingual

_SHEET = 262  # of A4's 271 within the margins, since browsers and fonts differ
_LINE = 4.2
_CHARACTERS_IN_A_LINE = 112
_CHARACTERS_IN_A_NAME = 28  # of a row, in a table with a chart beside it
_ROW = 4.4
_HEADING = 10
_CHARTS_BELOW = 60
_CHART_BESIDE = 80

# The size of the type beside that of running text, and the space around it.
_ROLES = {"plain": (1.0, 2), "subtitle": (1.0, 0), "lead": (1.2, 5), "comment": (1.05, 8), "item": (1.03, 0.5)}


def needs_tight_print(report: Report, style: DocumentStyle) -> bool:
    sheets = 1
    room = float(_SHEET)
    for height in _block_heights(report, style):
        if height > room:
            sheets += 1
            room = _SHEET
        room -= height
    return sheets > 2


def _block_heights(report: Report, style: DocumentStyle) -> list[float]:
    """Of the blocks that are not split between sheets, in order."""

    def text_height(text: Bilingual, size: float) -> float:
        lines = sum(ceil(len(line) * size / _CHARACTERS_IN_A_LINE) for line in style.words(text).split("\n"))
        return lines * size * _LINE

    heights = [text_height(report.title, 2.1) + 5]
    heights += [text_height(warning.text, 1) + 1 for warning in report.warnings]
    for part in document_answer(report):
        if isinstance(part, Table):
            heights += _table_heights(part, len(report.charts_of(part)), style)
        elif isinstance(part, Paragraph):
            size, space = _ROLES[part.role]
            heights.append(text_height(part.labelled_text, size) + space)
        else:
            heights.append(_HEADING / 2 if isinstance(part, Heading) and part.is_minor else _HEADING)
    heights.append(_HEADING)
    heights += [text_height(note.text, 0.8) for note in report.notes]
    return [*heights, _LINE]


def _table_heights(table: Table, charts: int, style: DocumentStyle) -> list[float]:
    above = _HEADING + 4 * _LINE  # the caption, the key and the headings
    if charts != 1:
        return [above + _ROW * len(table.rows), _CHARTS_BELOW if charts else 0]
    lines = sum(ceil(len(style.cell(row.name)) / _CHARACTERS_IN_A_NAME) for row in table.rows)
    return [max(above + _ROW * lines, _CHART_BESIDE)]
