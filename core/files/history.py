"""Reads a history file: levels, in any unit, of the observed series."""

from pathlib import Path

from modex.core.files.findings import listed
from modex.core.files.yearly import YearlyTable
from modex.core.model.series import NORWAY_ONLY, OBSERVED, Series, name_series
from modex.core.text import Text, quoted

# Within these bounds the ratio of any two levels is finite and above zero.
_LOWEST, _HIGHEST = 1e-100, 1e100

_NOT_POSITIVE = Text(
    "{series} er {text} i {year}. Et nivå må være over null; skriv .. der det er ukjent.",
    "{series} is {text} in {year}. A level must be above zero; write .. where it is unknown.",
)
_OUT_OF_RANGE = Text(
    "{series} er {text} i {year}. Et nivå må være mellom 1e-100 og 1e100.",
    "{series} is {text} in {year}. A level must be between 1e-100 and 1e100.",
)
_NO_LEVELS = Text("Filen har ingen tall for noen av {variables}.", "The file has no figures for any of {variables}.")
_EMPTY_SERIES = Text("Serier uten tall er utelatt: {names}.", "Series without figures are left out: {names}.")
_SHARED = Text(
    "Disse får historien sin fra landet *: {names}.", "These take their history from the country *: {names}."
)
_FROM_RESULT = Text(
    "Filen er skrevet av MODEX. Indeksene er lest som historie til og med {year}, også år som var prognoser.",
    "MODEX wrote this file. Its indices are read as history up to {year}, including any years that were forecasts.",
)


def read_history_file(path: Path) -> tuple[dict[Series, dict[int, float]], list[Text]]:
    """The levels by year of each series that has any, without gaps, and remarks for the analyst."""
    yearly = YearlyTable(path, OBSERVED, "index")
    findings = yearly.findings
    levels = {series: _levels(yearly, series) for series in yearly.entries}
    findings.check()
    sources = {series: source for series, source in yearly.sources().items() if levels[source]}
    if not sources:
        findings.stop(_NO_LEVELS.format(variables=" ".join(OBSERVED)))
    if yearly.is_result:
        findings.remark(_FROM_RESULT.format(year=max(year for own in levels.values() for year in own)))
    if empty := [str(series) for series, own in levels.items() if not own]:
        findings.remark(_EMPTY_SERIES.format(names=listed(empty)))
    if shared := [one for one, source in sources.items() if one != source and one.variable not in NORWAY_ONLY]:
        findings.remark(_SHARED.format(names=name_series(shared)))
    return {series: dict(levels[source]) for series, source in sources.items()}, findings.remarks


def _levels(yearly: YearlyTable, series: Series) -> dict[int, float]:
    yearly.check_for_gaps(series)
    levels = {}
    for year, cell in yearly.entries[series].given().items():
        if (level := yearly.table.number(cell)) is None:
            continue
        if not _LOWEST <= level <= _HIGHEST:
            message = _NOT_POSITIVE if level <= 0 else _OUT_OF_RANGE
            yearly.findings.fault(message.format(series=series, text=quoted(cell.text), year=year), cell)
        levels[year] = level
    return levels
