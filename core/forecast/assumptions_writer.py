"""Writes assumptions as a file that the reader takes back unchanged."""

import io
from pathlib import Path

from modex.core.files.atomic_write import explaining_write_failure, write_whole
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import MOST_YEARS, forecast_years
from modex.core.model.series import Series, series_of
from modex.core.model.tariffs import TOLL
from modex.core.model.variables import VARIABLES, Role
from modex.core.model.versions import in_order_of
from modex.core.reports.formats import CSV, EXCEL_CSV, ending_of, unknown_format
from modex.core.reports.listing import csv_text

ASSUMPTIONS_ENDINGS = (".xlsx", CSV.ending, EXCEL_CSV.ending)

_Rows = list[list[str | float | None]]


def save_assumptions(path: Path, assumptions: Assumptions) -> None:
    """Blanks after each last rate or tariff stand for its continuing. In a pin's row they are free years."""
    writers = dict(zip(ASSUMPTIONS_ENDINGS, (_as_workbook, _as_csv, _as_excel_csv), strict=True))
    ending = ending_of(path)
    if ending not in writers:
        raise unknown_format(path, ASSUMPTIONS_ENDINGS)
    with explaining_write_failure(path):
        content = writers[ending](_rows(assumptions))
    write_whole(path, content)


def _rows(assumptions: Assumptions) -> _Rows:
    first_year = assumptions.base_year + 1
    figures: list[tuple[Series, dict[int, float]]] = []
    for series in in_order_of(_series_as_asked(), assumptions.rates):
        rates = assumptions.rates[series][:MOST_YEARS]  # version 0.1 could store one more, which no forecast reaches
        figures.append((series, dict(enumerate(rates, start=first_year))))
    figures += [(series, dict(by_year)) for series, by_year in assumptions.pins.items()]
    figures += [(Series(TOLL, tariff.countries), dict(steps)) for tariff, steps in assumptions.tariffs.items()]
    figures = [(series, by_year) for series, by_year in figures if by_year]

    last_year = max((max(by_year) for _series, by_year in figures), default=first_year)
    years = forecast_years(assumptions.base_year, last_year)
    rows: _Rows = [["variable", "country", *years]]
    for series, by_year in figures:
        rows.append([series.variable, series.country, *map(by_year.get, years)])
    return rows


def _series_as_asked() -> tuple[Series, ...]:
    assumed = [variable for variable in VARIABLES.values() if variable.role is Role.ASSUMED]
    assumed.sort(key=lambda variable: variable.asked)
    return series_of(*(variable.symbol for variable in assumed))


def _as_csv(rows: _Rows) -> bytes:
    """With every digit, where a report's CSV is rounded."""
    return csv_text(rows, str, for_excel=False).encode()


def _as_excel_csv(rows: _Rows) -> bytes:
    return csv_text(rows, str, for_excel=True).encode()


def _as_workbook(rows: _Rows) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.worksheets[0]
    for row in rows:
        sheet.append(row)
    sheet.freeze_panes = "C2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
