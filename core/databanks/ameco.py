"""MODEX's series from AMECO's rows: spliced with their stand-ins, and with prices in kroner."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from modex.core.databanks.ameco_file import AmecoFile
from modex.core.databanks.provenance import Download, LackingCode, Publisher, Season, Source, StandIn
from modex.core.databanks.splicing import Spliced, splice
from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.model.series import FX, Series, series_of
from modex.core.text import _

WITH_OIL_AND_GAS = (Series("XEN", NORWAY), Series("PE", NORWAY))  # in AMECO, so they are not taken from it


class Recipe(NamedTuple):
    codes: tuple[str, ...]  # the first choice, then its stand-in
    file: str  # where AMECO distributes the first choice
    is_price: bool = False

    def rows_for(self, country: str) -> list[str]:
        """In the order in which they are tried."""
        rows = []
        for code in self.codes:
            rows += [f"{area}.{code}" for area in COUNTRIES[country].ameco_areas]
        return rows


RECIPES = {
    "PE": Recipe(("3.1.0.0.PXGN", "3.1.0.0.PXGS"), "AMECO9.TXT", is_price=True),
    "B": Recipe(("1.1.0.0.OMGN", "1.1.0.0.OMGS"), "AMECO9.TXT"),
    "V": Recipe(("3.1.0.0.PLCD", "3.1.0.0.PVGD"), "AMECO7.TXT", is_price=True),
    "R": Recipe(("1.1.0.0.OVGD",), "AMECO6.TXT"),
    "PA": Recipe(("3.1.0.0.PVGD",), "AMECO6.TXT", is_price=True),
}
# Unit labour costs miss every swing in the prices of materials and energy, which the GDP deflator has some of.
REVISED_RECIPES = RECIPES | {"V": RECIPES["PA"]}
_PER_EURO = Recipe(("1.0.99.0.XNE",), "AMECO13.TXT")
NORWAYS_LABOUR_COSTS = RECIPES["V"].rows_for(NORWAY)[0]

_FORECAST_COLUMNS = {Season.SPRING: 2, Season.AUTUMN: 3}


def _rows_by_series(recipes: Mapping[str, Recipe]) -> dict[Series, list[str]]:
    suitable = [series for series in series_of(*recipes) if series not in WITH_OIL_AND_GAS]
    return {series: recipes[series.variable].rows_for(series.country) for series in suitable}


_SERIES_ROWS = _rows_by_series(RECIPES)
_EXCHANGE_RATE_ROWS = {country: _PER_EURO.rows_for(country) for country in CODES}

AMECO_ROWS: frozenset[str] = frozenset().union(*_SERIES_ROWS.values(), *_EXCHANGE_RATE_ROWS.values())


def series_in(file: AmecoFile) -> list[Series]:
    """Those that the file has a first choice or a stand-in for."""
    return [series for series, rows in _SERIES_ROWS.items() if any(map(file.rows.get, rows))]


def last_outcome(files: Sequence[AmecoFile]) -> int:
    """The last year that is certain to be no forecast."""
    return min(file.last_year - _FORECAST_COLUMNS[_season_of(file) or Season.AUTUMN] for file in files)


def _season_of(file: AmecoFile) -> Season | None:
    """The spring edition comes in May with columns to next year, and the autumn's in November with one more."""
    if file.packed is None:
        return None
    years_ahead = file.last_year - file.packed.year
    day = (file.packed.month, file.packed.day)
    if day >= (10, 1):
        return Season.AUTUMN if years_ahead == 2 else None
    if years_ahead != 1:
        return None
    return Season.SPRING if day >= (4, 20) else Season.AUTUMN


class Ameco:
    """AMECO is spread over several files. Where two have the same row, the later holds."""

    def __init__(self, files: Sequence[AmecoFile], base_year: int, recipes: Mapping[str, Recipe] = RECIPES) -> None:
        self._files = files
        self._recipes = recipes
        self._series_rows = _rows_by_series(recipes)
        self._base_year = base_year
        self._rows: dict[str, Mapping[int, float]] = {}
        for file in files:
            self._rows |= {row: levels for row, levels in file.rows.items() if levels}
        self._per_euro = {country: self._splice(rows) for country, rows in _EXCHANGE_RATE_ROWS.items()}
        spliced = {series: self._splice(rows) for series, rows in self._series_rows.items()}
        self._spliced = {series: spliced[series] for series in spliced if spliced[series].levels}
        self._check_exchange_rates()
        in_kroner = {series: self._in_kroner(series) for series in self._spliced}
        self.levels = {series: levels for series, levels in in_kroner.items() if levels}

    def row(self, code: str) -> Mapping[int, float]:
        return self._rows.get(code, {})

    def kroner_per_unit(self, country: str) -> dict[int, float]:
        kroner = self._per_euro[NORWAY].levels
        currency = self._per_euro[country].levels
        return {year: kroner[year] / rate for year, rate in currency.items() if year in kroner}

    def record(self, taken: Sequence[Series], unsuitable: Sequence[Series], download: Download | None) -> Source:
        """For the provenance of a databank that has taken these series."""
        stand_ins = []
        for series in taken:
            stand_ins += _find_stand_ins(series, self._spliced[series], self._series_rows[series][0])
        for country, rows in _EXCHANGE_RATE_ROWS.items():
            stand_ins += _find_stand_ins(Series(FX.variable, country), self._per_euro[country], rows[0])
        first_choices = {variable: recipe.codes[0] for variable, recipe in self._recipes.items()}
        seasons = {_season_of(file) for file in self._files}
        season = seasons.pop() if len(seasons) == 1 else None
        days = [file.packed for file in self._files if file.packed]
        return Source(
            publisher=Publisher.AMECO,
            files=tuple(dict.fromkeys(file.name for file in self._files)),
            download=download,
            series=tuple(taken),
            unsuitable=tuple(unsuitable),
            last_years=tuple(sorted({file.last_year for file in self._files})),
            last_outcome=last_outcome(self._files),
            codes=FrozenDict(first_choices | {FX.variable: _PER_EURO.codes[0]}),
            stand_ins=tuple(stand_ins),
            lacking_codes=self._lacking_codes(taken),
            published=max(days) if season else None,
            season=season,
        )

    def _splice(self, rows: Sequence[str]) -> Spliced:
        return splice({row: self._rows[row] for row in rows if row in self._rows}, self._base_year)

    def _lacking_codes(self, taken: Sequence[Series]) -> tuple[LackingCode, ...]:
        codes = {row.partition(".")[2] for row in self._rows}
        variables = {series.variable for series in taken}
        return tuple(
            LackingCode(variable, recipe.codes[0], recipe.file)
            for variable, recipe in self._recipes.items()
            if variable in variables and recipe.codes[0] not in codes
        )

    def _in_kroner(self, series: Series) -> dict[int, float]:
        levels = self._spliced[series].levels
        if series.country == NORWAY or not self._recipes[series.variable].is_price:
            return levels
        kroner = self.kroner_per_unit(series.country)
        return {year: level * kroner[year] for year, level in levels.items() if year in kroner}

    def _check_exchange_rates(self) -> None:
        with_prices = {series.country for series in self._spliced if self._recipes[series.variable].is_price}
        if with_prices <= {NORWAY}:
            return
        needed = with_prices | {NORWAY}
        lacking = [country for country in CODES if country in needed and not self._per_euro[country].levels]
        if lacking:
            raise InputError(
                _(
                    "The AMECO files lack the exchange rate {code} for {countries}, so prices cannot be converted to "
                    "kroner. Include {file}.",
                    code=_PER_EURO.codes[0],
                    countries=" ".join(lacking),
                    file=_PER_EURO.file,
                )
            )


def _find_stand_ins(series: Series, spliced: Spliced, first_choice: str) -> list[StandIn]:
    stand_ins = []
    for row, stretch in groupby(spliced.sources, lambda year: spliced.sources[year]):
        if row != first_choice:
            years = list(stretch)
            stand_ins.append(StandIn(series, years[0], years[-1], row))
    return stand_ins
