"""ALIAS."""

from modex.core.model.printed_tables import FIGURE_COLUMNS, figure_rows
from modex.core.reports.listing import as_csv, as_json
from modex.core.reports.parts import Datum as Cell
from modex.core.reports.parts import Record as Row

__all__ = ["FIGURE_COLUMNS", "Cell", "Row", "as_csv", "as_json", "figure_rows"]
