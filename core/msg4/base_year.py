"""Reads the new base year's figures that the estimates need, and checks them."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from modex.core.msg4.estimates import Estimates
from modex.core.numbers import brief
from modex.core.text import Bilingual, _, listed
from modex.core.troll.language.operators import Array
from modex.core.troll.runs.data_file import DataFile, read_data_file
from modex.core.troll.runs.periods import Period, name_periods

FOREIGNERS = "X"


class BaseYear(NamedTuple):
    figures: dict[str, float]
    remarks: list[Bilingual]

    def values(self, names: list[str], otherwise: float = np.nan) -> Array:
        return np.array([self.figures.get(name, otherwise) for name in names])


def read_base_year(path: Path, year: int, estimates: Estimates) -> BaseYear:
    above_zero = []
    for nest in estimates.nests:
        above_zero += nest.series("Q") + nest.series("Z")
    above_zero += estimates.of_goods("C") + estimates.of_goods("PC")
    corrections = estimates.of_goods("K")
    foreigners = [FOREIGNERS] if estimates.values(estimates.of_goods("F")).any() else []
    file = read_data_file(path, dict.fromkeys(above_zero + corrections + foreigners))
    above_zero += [name for name in corrections if name in file.columns]

    period = Period(year, per_year=1)
    figures = _figures_in(file, period, above_zero + foreigners)
    for name in above_zero:
        if figures[name] <= 0:
            message = _("{name} must be above zero, and is {value}.", name=name, value=brief(figures[name]))
            file.findings.fault(message, file.cell(name, period))
    file.findings.check()
    if foreigners:
        _check_residents_consumption(file, period, figures, estimates)
    return BaseYear(figures, file.remarks)


def _figures_in(file: DataFile, period: Period, names: list[str]) -> dict[str, float]:
    findings = file.findings
    if file.data.first.per_year != 1:
        findings.stop(_("The file holds quarters, and a base year needs figures for the whole year."))
    if period not in file.rows:
        years = name_periods(sorted(file.rows))
        findings.stop(_("There is no row for {year}, only for {years}.", year=period, years=years))
    lacking = [name for name in names if name not in file.columns]
    if lacking:
        findings.stop(_("The estimates need columns that the file lacks: {names}.", names=listed(lacking)))
    row = file.data.window(period, period, names).values[0]
    figures = dict(zip(names, row.tolist(), strict=True))
    for name, figure in figures.items():
        if np.isnan(figure):
            findings.fault(_("{name} has no figure for {year}.", name=name, year=period), file.cell(name, period))
    findings.check()
    return figures


def _check_residents_consumption(
    file: DataFile, period: Period, figures: dict[str, float], estimates: Estimates
) -> None:
    split = estimates.values(estimates.of_goods("F"))
    for good, share in zip(estimates.goods, split.tolist(), strict=True):
        name = f"C.{good}"
        by_foreigners = share * figures[FOREIGNERS]
        if figures[name] <= by_foreigners:
            message = _("{name} must be above foreigners' part of it, F.{good} times X, which is {value}.")
            file.findings.fault(
                message.format(name=name, good=good, value=brief(by_foreigners)), file.cell(name, period)
            )
    file.findings.check()
