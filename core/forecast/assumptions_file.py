"""Reads an assumptions file: growth in per cent of the assumed series and the krone, pins on results, and tariffs."""

import warnings
from collections.abc import Callable, Collection
from os import PathLike
from pathlib import Path

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.files.notation import is_per_cent
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rate_warnings import RateRow, warn_of_odd_rates
from modex.core.forecast.rates import MOST_YEARS, checked_rate
from modex.core.frozen import FrozenDict
from modex.core.model.editions import FIRST_EDITION, Edition, edition_named
from modex.core.model.series import FX, Series, name_series
from modex.core.model.series_file import Contents, Entry, YearlyTable
from modex.core.model.tariffs import Tariffs, checked_tariff, tariff_between, without_repeats
from modex.core.model.versions import ModelVersion
from modex.core.numbers import span
from modex.core.text import Bilingual, _, joined, listed

# Stands in the first cell of a row in a report's assumptions whose series had add-factors. It is part of the cell's
# text, so that it follows the sheet when that is saved as CSV.
ADD_FACTOR_MARK = "[add-factor]"
_MARKS_OF_VERSION_0_1 = ("(add-factor, not read back)", "(tillegg i restledd, leses ikke inn)")
_TARIFF_FRACTIONS_BELOW = 0.6

_Sources = dict[Series, Series]  # for each series, the file's entry that it takes


def read_assumptions(path: str | PathLike[str], *, databank: Databank | None = None) -> Assumptions:
    """Growth rates from a file, for the years after the databank's base year. Remarks come as warnings."""
    databank = databank or builtin_databank()
    assumptions, remarks = read_assumptions_file(Path(path), databank.base_year, edition=databank.edition)
    for remark in remarks:
        warnings.warn(remark.en, stacklevel=2)
    return assumptions


def read_assumptions_file(
    path: Path,
    base_year: int,
    complete: bool = True,
    model: ModelVersion | None = None,
    edition: str = FIRST_EDITION.name,
    elsewhere: Collection[Series] = (),
) -> tuple[Assumptions, list[Bilingual]]:
    """The assumed series, which must all be there or `elsewhere` if `complete`, and remarks for the analyst.

    `edition` is the databank's. An edited `model` has its own. A result that is read back gives no pins.
    """
    equations = model.edition if model else edition_named(edition)
    needed = model.assumed if model else equations.assumed_series
    variables = (*equations.assumed, FX.variable, *equations.pinnable, *(series.variable for series in needed))
    contents = Contents(tuple(dict.fromkeys(variables)), "growth", base_year + 1, equations.assumed, has_tariffs=True)
    yearly = YearlyTable(path, contents)
    _check_years(yearly, base_year, equations.pinnable)

    rate_sources, pin_sources = _split_sources(yearly, needed, equations)
    rates = {}
    for entry in yearly.entries:
        if entry in rate_sources.values() or entry.variable in equations.assumed:
            rates[entry] = _rates(yearly, entry, base_year)
    pinned = [entry for entry in yearly.entries if entry in pin_sources.values()]
    pins = {entry: _by_year(yearly.entries[entry], base_year, checked_rate) for entry in pinned}
    tariffs = _tariffs(yearly, base_year)
    if complete or not (rate_sources or pin_sources or tariffs):
        _check_complete(yearly, [series for series in needed if series not in (*rate_sources, *elsewhere)])
    yearly.findings.check()

    rows = {
        entry: RateRow(by_year, yearly.entries[entry].cells, yearly.entries[entry].findings)
        for entry, by_year in (rates | pins).items()
        if by_year
    }
    warn_of_odd_rates(rows, yearly.findings)
    _warn_of_what_is_lost(yearly, [entry for entry in pins if not pins[entry]])
    assumptions = Assumptions(
        base_year,
        rates=FrozenDict((series, tuple(rates[entry].values())) for series, entry in rate_sources.items()),
        pins=FrozenDict((series, pins[entry]) for series, entry in pin_sources.items() if pins[entry]),
        tariffs=tariffs,
    )
    return assumptions, yearly.findings.remarks


def _split_sources(yearly: YearlyTable, needed: Collection[Series], edition: Edition) -> tuple[_Sources, _Sources]:
    """Of the series with growth rates, and of the pinned ones in the file's order."""
    sources = yearly.sources()
    if FX in sources and not yearly.entries[sources[FX]].given():
        del sources[FX]
    pinned = [series for series in sources if series.variable in edition.pinnable and series not in needed]
    rate_sources = {series: entry for series, entry in sources.items() if series not in pinned}
    if yearly.is_result:
        return rate_sources, {}
    entries = list(yearly.entries)
    pinned.sort(key=lambda series: entries.index(sources[series]))
    return rate_sources, {series: sources[series] for series in pinned}


def _check_complete(yearly: YearlyTable, missing: list[Series]) -> None:
    if not missing or yearly.has_lost_rows:
        return
    names = name_series(missing)
    if yearly.is_result:
        message = _(
            "These series are missing: {names}. A result must be written with --country all to be read back.",
            names=names,
        )
    else:
        message = _(
            "These series are missing: {names}. Give each a row, or use the country * for all countries without "
            "their own.",
            names=names,
        )
        found = [*yearly.entries, *yearly.tariffs]
        message = joined([message, _("What was read has {names}.", names=listed(name_series(found).split(", ")))], " ")
    yearly.findings.fault(message)


def _check_years(yearly: YearlyTable, base_year: int, pinnable: Collection[str]) -> None:
    if not yearly.years:
        yearly.findings.check()
    # A growth rate must begin in the first year. A tariff or a pin can begin in any.
    may_begin_later = max(yearly.years) > base_year and all(entry.variable in pinnable for entry in yearly.entries)
    if base_year + 1 not in yearly.years and not may_begin_later:
        years = span(min(yearly.years), max(yearly.years))
        yearly.findings.stop(
            _(
                "The file covers {years}, but must include {first}, the year after the base year.",
                years=years,
                first=base_year + 1,
            ),
            yearly.tables[0].header.first,
        )
    skipped = [year for year in yearly.years if year <= base_year]
    if skipped:
        yearly.findings.remark(
            _(
                "Skipping {years}: assumptions begin in the year after the base year {base_year}.",
                years=span(min(skipped), max(skipped)),
                base_year=base_year,
            )
        )


def _rates(yearly: YearlyTable, series: Series, base_year: int) -> FrozenDict[int, float]:
    entry = yearly.entries[series]
    first = base_year + 1
    if first not in entry.given() and (first in entry.cells or not yearly.has_lost_rows):
        entry.findings.fault(
            _(
                "{series} has no rate for {first}. Every series must begin in the year after the base year.",
                series=series,
                first=first,
            ),
            entry.cells.get(first, entry.label),
        )
    yearly.check_for_gaps(series)
    return _by_year(entry, base_year, checked_rate)


def _tariffs(yearly: YearlyTable, base_year: int) -> Tariffs:
    """A blank before the first figure is no tariff yet, and a later one leaves the tariff as it is."""
    tariffs = {}
    for series, entry in yearly.tariffs.items():
        steps = without_repeats(_by_year(entry, base_year, checked_tariff))
        if steps:
            tariffs[tariff_between(series.country)] = steps
        if not entry.given():
            warning = _("{series} is left out, since it has no figure after the base year {year}.")
            entry.findings.remark(warning.format(series=series, year=base_year), entry.label)
        is_like_fractions = steps and 0 < max(map(abs, steps.values())) < _TARIFF_FRACTIONS_BELOW
        if is_like_fractions and not any(map(is_per_cent, entry.cells.values())):
            warning = _("{series} looks like a fraction. It is read as per cent: write 15 for 15 %, not 0.15.")
            entry.findings.remark(warning.format(series=series), entry.label)
    return FrozenDict(tariffs)


def _by_year(entry: Entry, base_year: int, checked: Callable[[float], float]) -> FrozenDict[int, float]:
    findings = entry.findings
    last = base_year + MOST_YEARS
    rates = {}
    for year, cell in entry.given().items():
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
        rate = entry.table.rate(cell)
        if rate is not None:
            with findings.at(cell):
                rates[year] = checked(rate)
    return FrozenDict(rates)


def _warn_of_what_is_lost(yearly: YearlyTable, unpinned: list[Series]) -> None:
    if yearly.is_result:
        yearly.findings.remark(
            _("This is a result, so only its assumed series are taken. Any pins and add-factors are not.")
        )
        return
    lost = [series for series in unpinned if _is_marked(yearly.entries[series])]
    if lost:
        yearly.findings.remark(
            _(
                "The run had add-factors for {names}. They are not read back, so the figures will differ. "
                "Pin the growth, or use modex shift on the stored run.",
                names=name_series(lost),
            )
        )


def _is_marked(entry: Entry) -> bool:
    label = "".join(row.first.text for row in entry.table.rows if row.line == entry.label.line)
    return any(mark in label for mark in (ADD_FACTOR_MARK, *_MARKS_OF_VERSION_0_1))
