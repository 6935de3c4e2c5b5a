"""Reads a history file: levels, in any unit, of the observed series."""

from pathlib import Path

from modex.core.model.editions import FIRST_EDITION, Edition
from modex.core.model.series import Series, name_series
from modex.core.model.series_file import YearlyTable
from modex.core.model.variables import variable_of
from modex.core.text import Bilingual, _, listed, quoted

# Within these bounds the ratio of any two levels is finite and above zero.
_LOWEST = 1e-100
_HIGHEST = 1e100


def read_history_file(
    path: Path, edition: Edition = FIRST_EDITION
) -> tuple[dict[Series, dict[int, float]], list[Bilingual]]:
    """The levels by year of each series that has any, without gaps, and remarks for the analyst."""
    yearly = YearlyTable(path, edition.observed, "index")
    findings = yearly.findings
    levels = {series: _read_levels(yearly, series) for series in yearly.entries}
    findings.check()
    sources = {series: source for series, source in yearly.sources().items() if levels[source]}
    if not sources:
        findings.stop(_("The file has no figures for any of {variables}.", variables=" ".join(edition.observed)))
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


def _read_levels(yearly: YearlyTable, series: Series) -> dict[int, float]:
    yearly.check_for_gaps(series)
    levels = {}
    for year, cell in yearly.entries[series].given().items():
        level = yearly.table.number(cell)
        if level is None:
            continue
        if not _LOWEST <= level <= _HIGHEST:
            if level <= 0:
                message = _("{series} is {text} in {year}. A level must be above zero; write .. where it is unknown.")
            else:
                message = _("{series} is {text} in {year}. A level must be between 1e-100 and 1e100.")
            yearly.findings.fault(message.format(series=series, text=quoted(cell.text), year=year), cell)
        levels[year] = level
    return levels
