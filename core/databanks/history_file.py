"""Reads a history file: levels, in any unit, of the observed series."""

from pathlib import Path

from modex.core.databanks.plausibility import HIGHEST_GROWTH_RATE
from modex.core.files.grid import Cell
from modex.core.files.table import FileTable
from modex.core.model.download_file import Download, SeriesFile
from modex.core.model.editions import FIRST_EDITION, Edition
from modex.core.model.series import Series, name_series
from modex.core.model.series_file import Contents, YearlyTable
from modex.core.model.variables import variable_of
from modex.core.text import Bilingual, _, joined, listed, quoted

# Within these bounds the ratio of any two levels is finite and above zero.
_LOWEST = 1e-100
_HIGHEST = 1e100


def read_history_file(
    path: Path, edition: Edition = FIRST_EDITION
) -> tuple[dict[Series, dict[int, float]], list[Bilingual]]:
    """The levels by year of each series that has any, without gaps, and remarks for the analyst."""
    yearly = YearlyTable(path, Contents(edition.observed, "index", has_other_countries=True))
    findings = yearly.findings
    levels = {series: _read_entry(yearly, series) for series in yearly.entries}
    findings.check()
    sources = {series: source for series, source in yearly.sources().items() if levels[source]}
    if not sources:
        fault = _("The file has no figures for any of {variables}.", variables=" ".join(edition.observed))
        findings.stop(joined([fault, *yearly.remarks_on_other_countries()], " "))
    if yearly.is_result:
        findings.remark(
            _(
                "MODEX wrote this file. Its indices are read as history up to {year}, including any years that were "
                "forecasts.",
                year=max(max(by_year) for by_year in levels.values() if by_year),
            )
        )
    empty = [str(series) for series, by_year in levels.items() if not by_year]
    if empty:
        findings.remark(_("Series without figures are left out: {names}.", names=listed(empty)))
    shared = [
        series for series, source in sources.items() if series != source and variable_of(series.variable).by_country
    ]
    if shared:
        findings.remark(_("These take their history from the country *: {names}.", names=name_series(shared)))
    return {series: dict(levels[source]) for series, source in sources.items()}, findings.remarks


def read_download_history(
    request: SeriesFile, edition: Edition = FIRST_EDITION
) -> tuple[dict[Series, dict[int, float]], list[Bilingual]]:
    """As `read_history_file`, for one variable from a publisher's download. A series begins after its last gap.

    Raises `SeveralSeries`, with a column and its values, where the request needs another condition.
    """
    download = Download(request, edition.observed)
    levels = {}
    shortened = []
    for series, cells in download.cells.items():
        first_year = max(year for year in cells if year - 1 not in cells)
        if first_year > min(cells):
            shortened.append(f"{series} {first_year}")
        unbroken = {year: cell for year, cell in cells.items() if year >= first_year}
        levels[series] = _read_levels(download.table, series, unbroken)
    download.findings.check()
    download.remark_on_what_is_taken({series: list(by_year) for series, by_year in levels.items()})
    if shortened:
        download.findings.remark(_("These have a gap, and are read from after it: {names}.", names=listed(shortened)))
    return levels, download.findings.remarks


def _read_entry(yearly: YearlyTable, series: Series) -> dict[int, float]:
    yearly.check_for_gaps(series)
    entry = yearly.entries[series]
    return _read_levels(entry.table, series, entry.given())


def _read_levels(table: FileTable, series: Series, cells: dict[int, Cell]) -> dict[int, float]:
    levels = {}
    for year, cell in cells.items():
        level = table.number(cell)
        if level is None:
            continue
        if not _LOWEST <= level <= _HIGHEST:
            if level <= 0:
                message = _("{series} is {text} in {year}. A level must be above zero; write .. where it is unknown.")
            else:
                message = _("{series} is {text} in {year}. A level must be between 1e-100 and 1e100.")
            fault = message.format(series=series, text=quoted(cell.text), year=year)
            if level < 0 and _are_like_growth(table, cells):
                advice = _("These look like growth rates, and history must be levels.")
                table.findings.stop(joined([fault, advice], " "), cell)
            table.findings.fault(fault, cell)
        levels[year] = level
    return levels


def _are_like_growth(table: FileTable, cells: dict[int, Cell]) -> bool:
    return len(cells) > 2 and all(abs(table.number(cell) or 0) <= HIGHEST_GROWTH_RATE for cell in cells.values())
