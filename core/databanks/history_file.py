"""Reads a history file: levels, in any unit, of the observed series."""

from pathlib import Path

from modex.core.model.series import NORWAY_ONLY, OBSERVED, Series, name_series
from modex.core.model.series_file import YearlyTable
from modex.core.text import Bilingual, _, listed, quoted

# Within these bounds the ratio of any two levels is finite and above zero.
_LOWEST, _HIGHEST = 1e-100, 1e100


def read_history_file(path: Path) -> tuple[dict[Series, dict[int, float]], list[Bilingual]]:
    """The levels by year of each series that has any, without gaps, and remarks for the analyst."""
    yearly = YearlyTable(path, OBSERVED, "index")
    findings = yearly.findings
    levels = {series: _levels(yearly, series) for series in yearly.entries}
    findings.check()
    sources = {series: source for series, source in yearly.sources().items() if levels[source]}
    if not sources:
        findings.stop(_("The file has no figures for any of {variables}.", variables=" ".join(OBSERVED)))
    if yearly.is_result:
        findings.remark(
            _(
                "MODEX wrote this file. Its indices are read as history up to {year}, including any years that were "
                "forecasts.",
                year=max(year for own in levels.values() for year in own),
            )
        )
    if empty := [str(series) for series, own in levels.items() if not own]:
        findings.remark(_("Series without figures are left out: {names}.", names=listed(empty)))
    if shared := [one for one, source in sources.items() if one != source and one.variable not in NORWAY_ONLY]:
        findings.remark(_("These take their history from the country *: {names}.", names=name_series(shared)))
    return {series: dict(levels[source]) for series, source in sources.items()}, findings.remarks


def _levels(yearly: YearlyTable, series: Series) -> dict[int, float]:
    yearly.check_for_gaps(series)
    levels = {}
    for year, cell in yearly.entries[series].given().items():
        if (level := yearly.table.number(cell)) is None:
            continue
        if not _LOWEST <= level <= _HIGHEST:
            message = (
                _("{series} is {text} in {year}. A level must be above zero; write .. where it is unknown.")
                if level <= 0
                else _("{series} is {text} in {year}. A level must be between 1e-100 and 1e100.")
            )
            yearly.findings.fault(message.format(series=series, text=quoted(cell.text), year=year), cell)
        levels[year] = level
    return levels
