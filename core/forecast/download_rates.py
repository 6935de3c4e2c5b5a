"""Growth rates of one variable from a publisher's download."""

from modex.core.files.grid import Cell
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rate_warnings import RateRow, warn_of_odd_rates
from modex.core.forecast.rates import LEVELS_FROM, MOST_YEARS, checked_rate, forecast_years
from modex.core.frozen import FrozenDict
from modex.core.model.download_file import Download, SeriesFile
from modex.core.model.editions import Edition
from modex.core.model.series import FX, Series
from modex.core.numbers import span
from modex.core.text import Bilingual, _, quoted


def read_download_rates(request: SeriesFile, base_year: int, edition: Edition) -> tuple[Assumptions, list[Bilingual]]:
    """Only the series that the download has for the year after the base year. Those of XEN, PE or B are pins.

    Raises `SeveralSeries`, with a column and its values, where the request needs another condition.
    """
    download = Download(request, (*edition.assumed, FX.variable, *edition.pinnable))
    cells = _cells_ahead(download, base_year)
    _refuse_levels(download, cells)
    rows = {series: _read_row(download, series, by_year) for series, by_year in cells.items()}
    download.findings.check()
    download.remark_on_what_is_taken({series: list(row.rates) for series, row in rows.items()})
    warn_of_odd_rates(rows, download.findings)
    if request.variable in edition.pinnable:
        pins = FrozenDict((series, FrozenDict(row.rates)) for series, row in rows.items())
        return Assumptions(base_year, FrozenDict(), pins), download.findings.remarks
    rates = FrozenDict((series, tuple(row.rates.values())) for series, row in rows.items())
    return Assumptions(base_year, rates), download.findings.remarks


def _cells_ahead(download: Download, base_year: int) -> dict[Series, dict[int, Cell]]:
    years = forecast_years(base_year, base_year + MOST_YEARS)
    ahead = {}
    all_years: set[int] = set()
    for series, by_year in download.cells.items():
        all_years.update(by_year)
        if years.start in by_year:
            ahead[series] = {year: cell for year, cell in by_year.items() if year in years}
    if not ahead:
        fault = _("The file covers {years}, but must include {first}, the year after the base year.")
        download.findings.stop(fault.format(years=span(min(all_years), max(all_years)), first=years.start))
    return ahead


def _refuse_levels(download: Download, cells: dict[Series, dict[int, Cell]]) -> None:
    """A publisher has both levels and growth of everything, so the wrong one is easily fetched."""
    every_cell: list[Cell] = []
    for by_year in cells.values():
        every_cell += by_year.values()
    if len(every_cell) > 1 and all((download.table.rate(cell) or 0) >= LEVELS_FROM for cell in every_cell):
        fault = _(
            "These figures, such as {text}, are levels. A forecast needs growth in per cent: choose that series.",
            text=quoted(every_cell[0].text),
        )
        download.findings.stop(fault, every_cell[0])


def _read_row(download: Download, series: Series, cells: dict[int, Cell]) -> RateRow:
    findings = download.findings
    rates = {}
    for year, cell in cells.items():
        if year > min(cells) and year - 1 not in cells:
            fault = _("{series} has a gap: {years} is missing, but {after} has a figure. Fill in every year.")
            findings.fault(fault.format(series=series, years=year - 1, after=year), cell)
        with findings.at(cell):
            rates[year] = checked_rate(download.table.rate(cell) or 0.0)
    return RateRow(rates, cells, findings)
