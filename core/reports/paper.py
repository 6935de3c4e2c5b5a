"""How a handout must be set to print on two sheets. The page has no script, so that is worked out beforehand.

Heights are in millimetres, in the largest type. They follow `data/handout.css`, and err on the large side.
"""

from math import ceil
from typing import NamedTuple

from modex.core.reports.parts import Heading, Paragraph, Report, Table
from modex.core.reports.style import DocumentStyle, document_answer
from modex.core.text import Bilingual

TYPE_SIZES = (9.0, 8.5, 8.0)  # in points

_SHEET = 265  # of A4's 271 within the margins, since browsers and fonts differ
_LINE = 4.15
_CHARACTERS_IN_A_LINE = 116
_CHARACTERS_IN_A_NAME = 30  # of a row, in a table with a chart beside it
_ROW = 4.35
_HEADING = 9.5
_CHARTS_BELOW = 59
_CHART_BESIDE = 70

# The size of the type beside that of running text, and the space around it.
_ROLES = {"plain": (1.0, 2), "subtitle": (1.0, 0), "lead": (1.22, 5), "comment": (1.03, 7), "item": (1.02, 0.4)}


class PrintSetting(NamedTuple):
    type_size: float
    is_tight: bool  # the charts that stand beside their figures are left out


def print_setting(report: Report, style: DocumentStyle) -> PrintSetting:
    for size in TYPE_SIZES:
        if _sheets(_block_heights(report, style, size / TYPE_SIZES[0])) <= 2:
            return PrintSetting(size, is_tight=False)
    return PrintSetting(TYPE_SIZES[-1], is_tight=True)


def _sheets(block_heights: list[float]) -> int:
    sheets = 1
    room = float(_SHEET)
    for height in block_heights:
        if height > room:
            sheets += 1
            room = _SHEET
        room -= height
    return sheets


def _block_heights(report: Report, style: DocumentStyle, scale: float) -> list[float]:
    """Of the blocks that are not split between sheets, in order."""

    def text_height(text: Bilingual, size: float) -> float:
        size *= scale
        lines = sum(ceil(len(line) * size / _CHARACTERS_IN_A_LINE) for line in style.words(text).split("\n"))
        return lines * size * _LINE

    heights = [text_height(report.title, 2.1) + 5]
    heights += [text_height(warning.text, 0.9) + 1 for warning in report.warnings]
    for part in document_answer(report):
        if isinstance(part, Table):
            above = (_HEADING + 2 * _ROW) * scale
            if len(report.charts_of(part)) == 1:
                heights.append(max(above + _height_beside_a_chart(part, style) * scale, _CHART_BESIDE))
            else:
                key = text_height(part.key, 0.85) if part.key else 0
                heights += [above + key + _ROW * len(part.rows) * scale, _CHARTS_BELOW]
        elif isinstance(part, Paragraph):
            size, space = _ROLES[part.role]
            heights.append(text_height(part.labelled_text, size) + space)
        else:
            is_minor = isinstance(part, Heading) and part.is_minor
            heights.append(_HEADING * scale * (0.6 if is_minor else 1))
    heights.append(_HEADING * scale)
    heights += [text_height(note.text, 0.82) for note in report.notes]
    return [*heights, _LINE]


def _height_beside_a_chart(table: Table, style: DocumentStyle) -> float:
    """With its key. A heading that is not a year takes a second line, and makes the key take one too."""
    lines = 1 if all(isinstance(heading, int) for heading in table.headings) else 3
    for row in table.rows:
        lines += ceil(len(style.cell(row.name)) / _CHARACTERS_IN_A_NAME)
    return lines * _ROW
