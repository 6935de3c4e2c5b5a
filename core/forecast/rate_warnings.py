"""Rates in a file that are taken as they stand, but may not be what was meant. Each row is judged by itself."""

from collections.abc import Mapping
from typing import NamedTuple

from modex.core.files.findings import Findings
from modex.core.files.grid import Cell
from modex.core.files.notation import is_per_cent
from modex.core.forecast.rates import FRACTIONS_BELOW, LEVELS_FROM
from modex.core.model.series import FX, Series
from modex.core.numbers import brief
from modex.core.text import _, listed

_LONE_FRACTION_BELOW = 0.1  # one rate of 0.1 is a common forecast
_EXCHANGE_RATES_FROM = 5  # kroner for a dollar, a euro or a pound
_MOST_CELLS_NAMED = 5


class RateRow(NamedTuple):
    rates: Mapping[int, float]  # by year, and not empty
    cells: Mapping[int, Cell]
    findings: Findings  # of its sheet

    @property
    def without_percent_sign(self) -> list[float]:
        return [rate for year, rate in self.rates.items() if not is_per_cent(self.cells[year])]

    @property
    def is_like_levels(self) -> bool:
        return min(self.rates.values()) >= LEVELS_FROM


def warn_of_odd_rates(rows: Mapping[Series, RateRow], findings: Findings) -> None:
    _warn_of_fractions(rows, findings)
    like_levels = [str(series) for series, row in rows.items() if row.is_like_levels]
    if like_levels:
        warning = _(
            "The figures for {names} look like index levels. They are read as growth in per cent: write 5, not 105."
        )
        findings.remark(warning.format(names=listed(like_levels)))
    others = {series: row for series, row in rows.items() if not row.is_like_levels}
    _warn_of_high_rates(others, findings)
    for series, row in others.items():
        if series.variable == FX.variable and min(row.rates.values()) >= _EXCHANGE_RATES_FROM:
            _warn_of_exchange_rate(row)


def _warn_of_fractions(rows: Mapping[Series, RateRow], findings: Findings) -> None:
    every_rate: list[float] = []
    without_percent_sign: list[float] = []
    for row in rows.values():
        every_rate += row.rates.values()
        without_percent_sign += row.without_percent_sign
    names = [str(series) for series, row in rows.items() if _is_row_of_fractions(row.without_percent_sign)]
    if len(rows) > 1 and _are_small(every_rate):
        warning = _(
            "The rates look like fractions, as all are below 0.2. They are read as per cent: write 5 for 5 %, not 0.05."
        )
    elif len(without_percent_sign) < len(every_rate) and _are_small(without_percent_sign):
        warning = _(
            "The rates without % look like fractions, as all are below 0.2. They are read as per cent: 0.05 is 0.05 %."
        )
    elif names:
        warning = _(
            "The rates of {names} look like fractions, as all are below 0.2. "
            "They are read as per cent: write 5 for 5 %, not 0.05.",
            names=listed(names),
        )
    else:
        return
    findings.remark(warning)


def _are_small(rates: list[float]) -> bool:
    return any(rates) and max(map(abs, rates)) < FRACTIONS_BELOW


def _is_row_of_fractions(rates: list[float]) -> bool:
    sizes = [abs(rate) for rate in rates if rate]
    return _are_small(sizes) and (len(sizes) > 1 or sizes[0] < _LONE_FRACTION_BELOW)


def _warn_of_high_rates(rows: Mapping[Series, RateRow], findings: Findings) -> None:
    high: list[tuple[Series, int]] = []
    for series, row in rows.items():
        high += [(series, year) for year, rate in row.rates.items() if rate >= LEVELS_FROM]
    for series, year in high[:_MOST_CELLS_NAMED]:
        row = rows[series]
        warning = _(
            "{series} grows {rate} % in {year}. Growth of 50 per cent or more is unusual. "
            "Check that it is no index or year, and has its decimal mark.",
            series=series,
            rate=brief(round(row.rates[year], 2)),
            year=year,
        )
        row.findings.remark(warning, row.cells[year])
    if len(high) > _MOST_CELLS_NAMED:
        names = listed(str(series) for series, __ in high[_MOST_CELLS_NAMED:])
        findings.remark(_("There is more growth of 50 per cent or more, in {names}.", names=names))


def _warn_of_exchange_rate(row: RateRow) -> None:
    last_year = max(row.rates)
    warning = _(
        "FX looks like an exchange rate, but is read as growth: a currency costs {rate} % more in {year}, and again "
        "in every later year. For one step, write 0 in the year after it.",
        rate=brief(round(row.rates[last_year], 2)),
        year=last_year,
    )
    row.findings.remark(warning, row.cells[last_year])
