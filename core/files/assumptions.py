"""Reads an assumptions file: growth in per cent of V, R, PA, KAP and FX, and pins on XEN, PE and B."""

from collections.abc import Collection
from pathlib import Path

from modex.core.files.findings import listed
from modex.core.files.yearly import YearlyTable
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import FRACTIONS_BELOW, LEVELS_FROM, MOST_YEARS, Rates, checked_rate
from modex.core.frozen import Frozen
from modex.core.model.series import ASSUMED, ASSUMED_SERIES, FX, PINNABLE, Series, name_series
from modex.core.model.versions import ModelVersion
from modex.core.numbers import span
from modex.core.text import Text

# Ends the label of an empty row in a report's assumptions, so that the mark follows the sheet when it is saved as CSV.
ADD_FACTOR_KEPT = Text("(tillegg i restledd, leses ikke inn)", "(add-factor, not read back)")

_ADD_FACTORS_LOST = Text(
    "Kjøringen hadde tillegg i restleddet til {names}. De leses ikke inn, så tallene blir andre. "
    "Lås veksten, eller bruk modex shift på den lagrede kjøringen.",
    "The run had add-factors for {names}. They are not read back, so the figures will differ. "
    "Pin the growth, or use modex shift on the stored run.",
)
_ONLY_ASSUMED = Text(
    "Dette er et resultat, så bare seriene med anslag er lest. Låste serier og tillegg i restledd følger ikke med.",
    "This is a result, so only its assumed series are taken. Any pins and add-factors are not.",
)
_SKIPPED = Text(
    "Hopper over {years}: forutsetningene begynner året etter basisåret {base_year}.",
    "Skipping {years}: assumptions begin in the year after the base year {base_year}.",
)
_NO_FIRST_YEAR = Text(
    "Filen gjelder {years}, men må ha med {first}, året etter basisåret.",
    "The file covers {years}, but must include {first}, the year after the base year.",
)
_NO_FIRST_RATE = Text(
    "{series} har ingen vekstrate for {first}. Hver serie må begynne året etter basisåret.",
    "{series} has no rate for {first}. Every series must begin in the year after the base year.",
)
_TOO_FAR = Text(
    "{year} er mer enn {most} år etter basisåret. Siste mulige år er {last}.",
    "{year} is more than {most} years after the base year. The last possible year is {last}.",
)
_MISSING = Text(
    "Disse seriene mangler: {names}. Gi hver sin rad, eller bruk landet * for alle land uten egen rad.",
    "These series are missing: {names}. Give each a row, or use the country * for all countries without their own.",
)
_MISSING_IN_RESULT = Text(
    "Disse seriene mangler: {names}. Et resultat må være skrevet med --country all for å kunne leses inn igjen.",
    "These series are missing: {names}. A result must be written with --country all to be read back.",
)
_LIKE_FRACTIONS = Text(
    "Vekstratene ser ut som andeler, for alle er under 0,2. De er lest som prosent: skriv 5 for 5 %, ikke 0,05.",
    "The rates look like fractions, as all are below 0.2. They are read as per cent: write 5 for 5 %, not 0.05.",
)
_SOME_LIKE_FRACTIONS = Text(
    "Vekstratene uten % ser ut som andeler, for alle er under 0,2. De er lest som prosent: 0,05 er 0,05 %.",
    "The rates without % look like fractions, as all are below 0.2. They are read as per cent: 0.05 is 0.05 %.",
)
_LIKE_LEVELS = Text(
    "Tallene for {names} ser ut som indeksnivåer. De er lest som vekst i prosent: skriv 5, ikke 105.",
    "The figures for {names} look like index levels. They are read as growth in per cent: write 5, not 105.",
)


def read_assumptions_file(
    path: Path, base_year: int, complete: bool = True, model: ModelVersion | None = None
) -> tuple[Assumptions, list[Text]]:
    """The assumed series, which must all be there if `complete`, and remarks for the analyst.

    An edited `model` has assumed series of its own. A result that is read back gives no pins.
    """
    needed = model.assumed if model else ASSUMED_SERIES
    variables = (*ASSUMED, FX.variable, *PINNABLE, *(series.variable for series in needed))
    yearly = YearlyTable(path, tuple(dict.fromkeys(variables)), "growth", first_year=base_year + 1)
    _check_years(yearly, base_year)
    sources, pinned = _sources(yearly, needed)
    paths = [one for one in yearly.entries if one in sources.values() or one.variable in ASSUMED]
    rates = {series: _rates(yearly, series, base_year) for series in paths}
    pins = {series: _by_year(yearly, series, base_year) for series in yearly.entries if series in pinned.values()}
    missing = [series for series in needed if series not in sources]
    if missing and not yearly.has_lost_rows and (complete or not (sources or pinned)):
        message = _MISSING_IN_RESULT if yearly.is_result else _MISSING
        yearly.findings.fault(message.format(names=name_series(missing)))
    yearly.findings.check()
    _warn_of_wrong_unit(yearly, rates | {series: tuple(own.values()) for series, own in pins.items() if own})
    _warn_of_what_is_lost(yearly, [series for series, own in pins.items() if not own])
    by_series = Frozen((series, rates[source]) for series, source in sources.items())
    held = Frozen((series, pins[source]) for series, source in pinned.items() if pins[source])
    return Assumptions(base_year, by_series, held), yearly.findings.remarks


def _sources(yearly: YearlyTable, needed: Collection[Series]) -> tuple[dict[Series, Series], dict[Series, Series]]:
    """The entry that each series takes: of those with growth rates, and of the pinned ones in the file's order."""
    sources, rows = yearly.sources(), list(yearly.entries)
    if FX in sources and not yearly.entries[sources[FX]].given():
        del sources[FX]
    pinnable = [series for series in sources if series.variable in PINNABLE and series not in needed]
    pinned = [] if yearly.is_result else sorted(pinnable, key=lambda series: rows.index(sources[series]))
    return {one: sources[one] for one in sources if one not in pinnable}, {one: sources[one] for one in pinned}


def _check_years(yearly: YearlyTable, base_year: int) -> None:
    if not yearly.years:
        yearly.findings.check()
    if base_year + 1 not in yearly.years:
        years = span(min(yearly.years), max(yearly.years))
        yearly.findings.stop(_NO_FIRST_YEAR.format(years=years, first=base_year + 1), yearly.table.header.first)
    if skipped := [year for year in yearly.years if year <= base_year]:
        yearly.findings.remark(_SKIPPED.format(years=span(min(skipped), max(skipped)), base_year=base_year))


def _rates(yearly: YearlyTable, series: Series, base_year: int) -> Rates:
    entry, findings = yearly.entries[series], yearly.findings
    first = base_year + 1
    if first not in entry.given() and (first in entry.cells or not yearly.has_lost_rows):
        findings.fault(_NO_FIRST_RATE.format(series=series, first=first), entry.cells.get(first, entry.label))
    yearly.check_for_gaps(series)
    return tuple(_by_year(yearly, series, base_year).values())


def _by_year(yearly: YearlyTable, series: Series, base_year: int) -> Frozen[int, float]:
    findings, last = yearly.findings, base_year + MOST_YEARS
    rates = {}
    for year, cell in yearly.entries[series].given().items():
        if year > last:
            findings.stop(_TOO_FAR.format(year=year, most=MOST_YEARS, last=last), cell)
        if (rate := yearly.table.number(cell)) is not None:
            with findings.at(cell):
                rates[year] = checked_rate(rate)
    return Frozen(rates)


def _warn_of_what_is_lost(yearly: YearlyTable, unpinned: list[Series]) -> None:
    if yearly.is_result:
        yearly.findings.remark(_ONLY_ASSUMED)
    elif unpinned:
        marks = (ADD_FACTOR_KEPT.no, ADD_FACTOR_KEPT.en)
        marked = {row.line for row in yearly.table.rows if row.first.text.endswith(marks)}
        if lost := [series for series in unpinned if yearly.entries[series].label.line in marked]:
            yearly.findings.remark(_ADD_FACTORS_LOST.format(names=name_series(lost)))


def _warn_of_wrong_unit(yearly: YearlyTable, rates: dict[Series, Rates]) -> None:
    unmarked = [
        rate
        for series, own in rates.items()
        for rate, cell in zip(own, yearly.entries[series].given().values(), strict=True)
        if not cell.text.endswith("%")
    ]
    if _are_like_fractions([rate for own in rates.values() for rate in own]):
        yearly.findings.remark(_LIKE_FRACTIONS)
    elif _are_like_fractions(unmarked):
        yearly.findings.remark(_SOME_LIKE_FRACTIONS)
    if like_levels := [str(series) for series, own in rates.items() if min(own) >= LEVELS_FROM]:
        yearly.findings.remark(_LIKE_LEVELS.format(names=listed(like_levels)))


def _are_like_fractions(rates: list[float]) -> bool:
    return any(rates) and max(map(abs, rates)) < FRACTIONS_BELOW
