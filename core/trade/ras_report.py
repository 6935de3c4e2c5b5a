"""A trade matrix brought up to new totals, in the form of the square trade file."""

import numpy as np

from modex.core.model.countries import CODES
from modex.core.model.weights import TradeMatrix
from modex.core.tables.listing import Row
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Bilingual, Label, _, verbatim
from modex.core.trade.ras import ras
from modex.core.trade.totals_file import Totals
from modex.core.trade.units import unit_for

_MARKETS_ACROSS = 5

_EXPORTER, _TOTAL = _("From"), _("Total")


def ras_report(matrix_name: str, matrix: TradeMatrix, totals_name: str, totals: Totals) -> Report:
    flows = ras(np.array(matrix.flows), np.array(totals.exports), np.array(totals.imports))
    scale, unit = unit_for(flows.sum())
    shown = np.vstack([flows, flows.sum(0)]) / scale
    title = _("{matrix} updated by RAS to the totals in {totals}", matrix=matrix_name, totals=totals_name)
    text: list[Bilingual | Printout] = [
        title,
        _(
            "Exporters in the rows and importers in the columns. --output FILE.csv or FILE.xlsx gives a file for "
            "databank import --trade, in the unit of the matrix."
        ),
    ]
    for start in range(0, len(CODES), _MARKETS_ACROSS):
        part = slice(start, start + _MARKETS_ACROSS)
        headings, figures = [_EXPORTER, *(Label(code, code) for code in CODES[part])], shown[:, part]
        if part.stop >= len(CODES):
            headings, figures = [*headings, _TOTAL], np.column_stack([figures, shown.sum(1)])
        table = [(name, *row) for name, row in zip([*map(verbatim, CODES), _("Total")], figures.tolist(), strict=True)]
        # As a caption, the unit stays out of a workbook, whose figures are not scaled.
        text += [BLANK, *([] if start else [_("The tables are in {unit}.", unit=unit)]), aligned(headings, table)]
    rows: list[Row] = [(code, *row) for code, row in zip(CODES, flows.tolist(), strict=True)]
    return Report(fitted(text), ("exporter", *CODES), rows, title, is_input_file=True)
