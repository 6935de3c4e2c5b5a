"""Charts of Excel's own, which draw on a sheet that holds their figures."""

from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl.chart import AreaChart, BarChart, LineChart, Reference, Series
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Font
from openpyxl.worksheet.worksheet import Worksheet

from modex.core.reports.charts import Chart, Curve, YearChart
from modex.core.reports.style import COLOURS, DocumentStyle, tone_colour
from modex.core.text import Bilingual, _, joined

_POINT = 12_700  # in the unit of drawings
_WIDTH = 425 * _POINT
_HEIGHT = 240 * _POINT
_DEFAULT_ROW_HEIGHT = 15
_BAND_COLOUR = "#d5e2ee"

# The colour, the line's width and dashes, and the marker.
_LOOKS: dict[str, tuple[str, float, str, str]] = {
    "history": (COLOURS["ink"], 1.25, "solid", "none"),
    "forecast": (COLOURS["accent"], 2.5, "solid", "circle"),
    "reference": (COLOURS["muted"], 1.5, "dash", "none"),
    "other outcome": (COLOURS["contrast"], 0, "solid", "square"),
    "other forecast": (COLOURS["contrast"], 1.25, "sysDot", "triangle"),
    "total": (COLOURS["ink"], 0, "solid", "diamond"),
}


def add_charts(figures: Worksheet, charted: Sequence[tuple[Worksheet, Sequence[Chart]]], style: DocumentStyle) -> None:
    """Each sheet gets its charts to the right of what it holds, one below the other."""
    figures.column_dimensions["A"].width = 45
    for sheet, charts in charted:
        column = sheet.max_column
        for position, chart in enumerate(charts):
            if isinstance(chart, YearChart):
                drawn = _excel_chart(chart, _ChartFigures(figures, chart, style))
                drawn.anchor = _anchor(sheet, column, position * (_HEIGHT + 10 * _POINT))
                sheet.add_chart(drawn)


class _ChartFigures:
    """A block of the sheet: the chart's title and years, and then a row for each of its series."""

    def __init__(self, sheet: Worksheet, chart: YearChart, style: DocumentStyle) -> None:
        self._sheet = sheet
        self._style = style
        known = {year for curve in chart.curves for year in curve.points}
        self._years = range(min(known), max(known) + 1)
        self.title = style.words(joined([chart.title, chart.unit]))
        if sheet.max_column > 1:
            sheet.append([None])
        sheet.append([self.title, *self._years])
        for cell in sheet[sheet.max_row]:
            cell.font = Font("Calibri", 11, bold=True)
        self.years = self._last_row(from_column=2)

    def series(self, name: Bilingual, points: Mapping[int, float | None], legend: Bilingual | None = None) -> Any:
        self._sheet.append([self._style.words(name), *map(points.get, self._years)])
        for cell in self._sheet[self._sheet.max_row][1:]:
            cell.number_format = "0.0"
        if legend:
            return Series(self._last_row(from_column=2), title=self._style.words(legend))
        return Series(self._last_row(from_column=1), title_from_data=True)

    def _last_row(self, from_column: int) -> Reference:
        return Reference(self._sheet, from_column, self._sheet.max_row, len(self._years) + 1, self._sheet.max_row)


def _excel_chart(chart: YearChart, figures: _ChartFigures) -> Any:
    lines = LineChart()
    for curve in chart.curves:
        lines.series.append(_line(curve, "total" if chart.stacks else curve.role, figures))
    lines.set_categories(figures.years)
    drawn: Any = lines
    if chart.stacks or chart.bands:
        drawn = _bars(chart, figures) if chart.stacks else _band(chart, figures)
        drawn.set_categories(figures.years)
        drawn += lines

    font = CharacterProperties(sz=1100, b=True)
    words = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(font, figures.title)])
    drawn.title = Title(Text(rich=RichText(p=[words])), overlay=False)
    drawn.legend.position = "b"
    drawn.roundedCorners = False
    drawn.x_axis.delete = False
    drawn.x_axis.tickLblPos = "low"
    drawn.y_axis.delete = False
    drawn.y_axis.number_format = "General"
    drawn.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=_hex(COLOURS["rule"])))
    return drawn


def _line(curve: Curve, look: str, figures: _ChartFigures) -> Any:
    colour, width, dashes, marker = _LOOKS[look]
    series = figures.series(curve.name, curve.points)
    series.smooth = False
    line = LineProperties(w=round(width * _POINT), prstDash=dashes, solidFill=_hex(colour))  # type: ignore[arg-type]
    series.graphicalProperties = GraphicalProperties(ln=line if width else LineProperties(noFill=True))
    series.marker.symbol = "circle" if marker == "none" and len(curve.points) == 1 else marker
    series.marker.size = 8 if look == "total" else 5
    series.marker.graphicalProperties = GraphicalProperties(
        solidFill=_hex(colour), ln=LineProperties(solidFill="FFFFFF")
    )
    if not width:
        series.graphicalProperties.solidFill = _hex(colour)
    return series


def _bars(chart: YearChart, figures: _ChartFigures) -> Any:
    bars = BarChart(grouping="stacked", overlap=100, gapWidth=60)
    for stack in chart.stacks:
        series = figures.series(stack.name, stack.points)
        series.graphicalProperties = GraphicalProperties(solidFill=_hex(tone_colour(stack.tone)))
        series.invertIfNegative = False
        bars.series.append(series)
    return bars


def _band(chart: YearChart, figures: _ChartFigures) -> Any:
    """The widest, as its width stacked on an unseen area that reaches its lower end."""
    band = chart.bands[0]
    widths = {year: (band.high[year] or 0.0) - (low or 0.0) for year, low in band.low.items()}
    unseen = figures.series(_("{band}: lower end", band=band.name), band.low)
    unseen.graphicalProperties = GraphicalProperties(noFill=True, ln=LineProperties(noFill=True))
    seen = figures.series(_("{band}: width", band=band.name), widths, legend=band.name)
    seen.graphicalProperties = GraphicalProperties(solidFill=_hex(_BAND_COLOUR), ln=LineProperties(noFill=True))
    areas: Any = AreaChart(grouping="stacked")
    areas.series += [unseen, seen]
    areas.legend.legendEntry = [LegendEntry(idx=0, delete=True)]
    return areas


def _anchor(sheet: Worksheet, column: int, from_top: int) -> OneCellAnchor:
    """Rows differ in height, so the one to begin in must be counted out."""
    row = 0
    while True:
        height = round((sheet.row_dimensions[row + 1].height or _DEFAULT_ROW_HEIGHT) * _POINT)
        if from_top < height:
            break
        from_top -= height
        row += 1
    corner = AnchorMarker(col=column, colOff=20 * _POINT, row=row, rowOff=from_top)
    return OneCellAnchor(corner, XDRPositiveSize2D(_WIDTH, _HEIGHT))


def _hex(colour: str) -> str:
    return colour.removeprefix("#").upper()
