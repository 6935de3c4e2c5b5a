"""A trade matrix brought up to new totals, in the form of the square trade file."""

import numpy as np

from modex.core.model.countries import CODES
from modex.core.model.weights import TradeMatrix
from modex.core.reports.parts import Records, Report, Table, TableRow
from modex.core.text import _, verbatim
from modex.core.trade.ras import ras
from modex.core.trade.totals_file import TradeTotals
from modex.core.trade.world import Floats, printed_unit


def ras_report(matrix_name: str, matrix: TradeMatrix, totals_name: str, totals: TradeTotals) -> Report:
    flows = ras(np.array(matrix.flows), np.array(totals.exports), np.array(totals.imports))
    title = _("{matrix} updated by RAS to the totals in {totals}", matrix=matrix_name, totals=totals_name)
    rows = [(code, *exports) for code, exports in zip(CODES, flows.tolist(), strict=True)]
    records = Records(("exporter", *CODES), rows, is_input_file=True)
    return Report(title, [_table_with_totals(flows), records])


def _table_with_totals(flows: Floats) -> Table:
    scale, unit = printed_unit(flows.sum())
    figures = np.vstack([flows, flows.sum(axis=0)]) / scale
    figures = np.column_stack([figures, figures.sum(axis=1)])
    names = [*map(verbatim, CODES), _("Total")]
    rows = [TableRow(name, cells) for name, cells in zip(names, figures.tolist(), strict=True)]
    # As the table's key, the unit stays out of a workbook, whose figures are not scaled.
    key = _(
        "Exporters in the rows and importers in the columns, in {unit}. "
        "--output FILE.csv or FILE.xlsx gives a file for databank import --trade, in the unit of the matrix.",
        unit=unit,
    )
    return Table(None, _("From"), names, rows, key)
