"""The old and the new value of each assumption that differs between two runs."""

from collections.abc import Mapping
from typing import NamedTuple

from modex.core.analysis.causes import Group, group_of
from modex.core.analysis.differences import Differences
from modex.core.forecast.result import Result
from modex.core.model.figures import Value
from modex.core.model.series import Series
from modex.core.model.tariffs import Tariff, paid
from modex.core.numbers import same


class Change(NamedTuple):
    """By the forecast years that both runs have: growth in per cent, or a tariff's level. None is a year not pinned."""

    subject: Series | Tariff
    group: Group  # ADD_FACTORS for a pin
    old: Mapping[int, Value]
    new: Mapping[int, Value]

    @property
    def years(self) -> list[int]:
        """Those in which it differs."""
        return [year for year in self.old if _differ(self.old[year], self.new[year])]

    @property
    def size(self) -> float:
        """The sum of its steps, whatever their signs."""
        return sum(abs((self.new[year] or 0) - (self.old[year] or 0)) for year in self.old)


def assumption_changes(differences: Differences) -> list[Change]:
    """The rates, then the tariffs, then the pins."""
    runs = (differences.reference, differences.alternative)
    years = differences.years
    changes = []
    for series in differences.rates:
        old, new = (dict(zip(years, differences.rates_of(run)[series], strict=True)) for run in runs)
        changes.append(Change(series, group_of(series), old, new))
    for tariff in differences.tariffs:
        old, new = ({year: paid(differences.tariffs_of(run), tariff, year) for year in years} for run in runs)
        changes.append(Change(tariff, Group.TARIFFS, old, new))
    for series in differences.reference.assumptions.pins | differences.alternative.assumptions.pins:
        if any(_has_let_go(run, series) for run in runs):
            continue
        old_pins = _pins(differences.reference, series, years)
        new_pins = _pins(differences.alternative, series, years)
        changes.append(Change(series, Group.ADD_FACTORS, old_pins, new_pins))
    return [change for change in changes if change.years]


def _has_let_go(run: Result, series: Series) -> bool:
    """As a shift does: it keeps what met the pin, so no assumption has changed."""
    return series not in run.assumptions.pins and (series in run.add_factors or series in run.instruments)


def _pins(run: Result, series: Series, years: range) -> dict[int, Value]:
    pinned: Mapping[int, float] = run.assumptions.pins.get(series, {})
    return {year: pinned.get(year) for year in years}


def _differ(old: Value, new: Value) -> bool:
    if old is None or new is None:
        return old != new
    return not same(old, new)
