"""Reads an assumptions file: growth in per cent of V, R, PA, KAP and FX, and pins on XEN, PE and B."""

from collections.abc import Collection
from pathlib import Path

from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import FRACTIONS_BELOW, LEVELS_FROM, MOST_YEARS, Rates, checked_rate
from modex.core.frozen import FrozenDict
from modex.core.model.series import ASSUMED, ASSUMED_SERIES, FX, PINNABLE, Series, name_series
from modex.core.model.series_file import YearlyTable
from modex.core.model.versions import ModelVersion
from modex.core.numbers import span
from modex.core.text import Bilingual, _, listed

# Ends the label of an empty row in a report's assumptions, so that the mark follows the sheet when it is saved as CSV.


def read_assumptions_file(
    path: Path, base_year: int, complete: bool = True, model: ModelVersion | None = None
) -> tuple[Assumptions, list[Bilingual]]:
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
        message = (
            _("These series are missing: {names}. A result must be written with --country all to be read back.")
            if yearly.is_result
            else _(
                "These series are missing: {names}. Give each a row, or use the country * for all countries without "
                "their own."
            )
        )
        yearly.findings.fault(message.format(names=name_series(missing)))
    yearly.findings.check()
    _warn_of_wrong_unit(yearly, rates | {series: tuple(own.values()) for series, own in pins.items() if own})
    _warn_of_what_is_lost(yearly, [series for series, own in pins.items() if not own])
    by_series = FrozenDict((series, rates[source]) for series, source in sources.items())
    held = FrozenDict((series, pins[source]) for series, source in pinned.items() if pins[source])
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
        yearly.findings.stop(
            _(
                "The file covers {years}, but must include {first}, the year after the base year.",
                years=years,
                first=base_year + 1,
            ),
            yearly.table.header.first,
        )
    if skipped := [year for year in yearly.years if year <= base_year]:
        yearly.findings.remark(
            _(
                "Skipping {years}: assumptions begin in the year after the base year {base_year}.",
                years=span(min(skipped), max(skipped)),
                base_year=base_year,
            )
        )


def _rates(yearly: YearlyTable, series: Series, base_year: int) -> Rates:
    entry, findings = yearly.entries[series], yearly.findings
    first = base_year + 1
    if first not in entry.given() and (first in entry.cells or not yearly.has_lost_rows):
        findings.fault(
            _(
                "{series} has no rate for {first}. Every series must begin in the year after the base year.",
                series=series,
                first=first,
            ),
            entry.cells.get(first, entry.label),
        )
    yearly.check_for_gaps(series)
    return tuple(_by_year(yearly, series, base_year).values())


def _by_year(yearly: YearlyTable, series: Series, base_year: int) -> FrozenDict[int, float]:
    findings, last = yearly.findings, base_year + MOST_YEARS
    rates = {}
    for year, cell in yearly.entries[series].given().items():
        if year > last:
            findings.stop(
                _(
                    "{year} is more than {most} years after the base year. The last possible year is {last}.",
                    year=year,
                    most=MOST_YEARS,
                    last=last,
                ),
                cell,
            )
        if (rate := yearly.table.number(cell)) is not None:
            with findings.at(cell):
                rates[year] = checked_rate(rate)
    return FrozenDict(rates)


def _warn_of_what_is_lost(yearly: YearlyTable, unpinned: list[Series]) -> None:
    if yearly.is_result:
        yearly.findings.remark(
            _("This is a result, so only its assumed series are taken. Any pins and add-factors are not.")
        )
    elif unpinned:
        marks = (_("(add-factor, not read back)").no, _("(add-factor, not read back)").en)
        marked = {row.line for row in yearly.table.rows if row.first.text.endswith(marks)}
        if lost := [series for series in unpinned if yearly.entries[series].label.line in marked]:
            yearly.findings.remark(
                _(
                    "The run had add-factors for {names}. They are not read back, so the figures will differ. "
                    "Pin the growth, or use modex shift on the stored run.",
                    names=name_series(lost),
                )
            )


def _warn_of_wrong_unit(yearly: YearlyTable, rates: dict[Series, Rates]) -> None:
    unmarked = [
        rate
        for series, own in rates.items()
        for rate, cell in zip(own, yearly.entries[series].given().values(), strict=True)
        if not cell.text.endswith("%")
    ]
    if _are_like_fractions([rate for own in rates.values() for rate in own]):
        yearly.findings.remark(
            _(
                "The rates look like fractions, as all are below 0.2. "
                "They are read as per cent: write 5 for 5 %, not 0.05."
            )
        )
    elif _are_like_fractions(unmarked):
        yearly.findings.remark(
            _(
                "The rates without % look like fractions, as all are below 0.2. "
                "They are read as per cent: 0.05 is 0.05 %."
            )
        )
    if like_levels := [str(series) for series, own in rates.items() if min(own) >= LEVELS_FROM]:
        yearly.findings.remark(
            _(
                "The figures for {names} look like index levels. They are read as growth in per cent: write 5, not "
                "105.",
                names=listed(like_levels),
            )
        )


def _are_like_fractions(rates: list[float]) -> bool:
    return any(rates) and max(map(abs, rates)) < FRACTIONS_BELOW
