"""The columns of a brief's tables: the first years one by one, and the mean of the rest."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from modex.core.reports.parts import TableCell
from modex.core.text import Bilingual, _, verbatim

_MOST_COLUMNS = 6

Period = Sequence[int]  # its years


def periods_of(years: Sequence[int], most: int = _MOST_COLUMNS) -> list[Period]:
    if len(years) <= most:
        return single_years(years)
    return [*single_years(years[: most - 1]), years[most - 1 :]]


def single_years(years: Sequence[int]) -> list[Period]:
    return [[year] for year in years]


def headings_of(periods: Sequence[Period]) -> list[Bilingual | int]:
    return [period[0] if len(period) == 1 else verbatim(f"{period[0]}–{period[-1]}") for period in periods]


def mean_in(period: Period, by_year: Mapping[int, float]) -> float:
    return fmean(by_year[year] for year in period)


def cells_of(periods: Sequence[Period], by_year: Mapping[int, float]) -> list[TableCell]:
    """Blank where a year is lacking."""
    return [mean_in(period, by_year) if set(period) <= set(by_year) else "" for period in periods]


def mean_key(periods: Sequence[Period]) -> Bilingual | None:
    return _("The last column is a yearly average.") if len(periods[-1]) > 1 else None
