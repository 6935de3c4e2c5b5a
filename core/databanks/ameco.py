"""MODEX's series from AMECO's rows: spliced with their stand-ins, and with prices in kroner."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from modex.core.databanks.ameco_file import AmecoFile
from modex.core.databanks.splicing import Spliced, splice
from modex.core.errors import InputError
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.model.series import Series, series_of
from modex.core.numbers import span
from modex.core.text import Bilingual, _, joined, verbatim

FORECAST_COLUMNS = 3  # two in the spring edition and three in the autumn's, and the files do not tell which they are


class Recipe(NamedTuple):
    codes: tuple[str, ...]  # the first choice, then its stand-in
    file: str  # where AMECO distributes the first choice
    is_price: bool = False


RECIPES = {
    "PE": Recipe(("3.1.0.0.PXGN", "3.1.0.0.PXGS"), "AMECO9.TXT", is_price=True),
    "B": Recipe(("1.1.0.0.OMGN", "1.1.0.0.OMGS"), "AMECO9.TXT"),
    "V": Recipe(("3.1.0.0.PLCD", "3.1.0.0.PVGD"), "AMECO7.TXT", is_price=True),
    "R": Recipe(("1.1.0.0.OVGD",), "AMECO6.TXT"),
    "PA": Recipe(("3.1.0.0.PVGD",), "AMECO6.TXT", is_price=True),
}
_PER_EURO = Recipe(("1.0.99.0.XNE",), "AMECO13.TXT")
_SERIES = [series for series in series_of(*RECIPES) if series != Series("PE", NORWAY)]  # which includes oil and gas

_STAND_IN_NAMES = {
    "PE": _("the export price of goods and services"),
    "B": _("imports of goods and services"),
    "V": _("the GDP deflator"),
}


def _rows_for(recipe: Recipe, country: str) -> list[str]:
    """In the order in which they are tried. D_W is West Germany."""
    areas = ("DEU", "D_W") if country == "GE" else (COUNTRIES[country].iso3,)
    return [f"{area}.{code}" for code in recipe.codes for area in areas]


AMECO_ROWS = frozenset(
    [
        *(row for series in _SERIES for row in _rows_for(RECIPES[series.variable], series.country)),
        *(row for country in CODES for row in _rows_for(_PER_EURO, country)),
    ]
)


def series_in(file: AmecoFile) -> list[Series]:
    """Those that the file has a first choice or a stand-in for."""
    return [one for one in _SERIES if any(map(file.rows.get, _rows_for(RECIPES[one.variable], one.country)))]


def is_about_lacking_code(caveat: Bilingual) -> bool:
    """A databank stores its caveats as words alone."""
    return caveat.en.startswith(_("The AMECO files lack the first choice ").en)


class Ameco:
    """AMECO is spread over several files. Where two have the same row, the later holds."""

    def __init__(self, files: Sequence[AmecoFile], base_year: int) -> None:
        rows = {code: levels for file in files for code, levels in file.rows.items() if levels}
        self._codes = {row.partition(".")[2] for row in rows}
        self._per_euro = {country: _spliced(rows, _PER_EURO, country, base_year) for country in CODES}
        spliced = {one: _spliced(rows, RECIPES[one.variable], one.country, base_year) for one in _SERIES}
        self._spliced = {series: own for series, own in spliced.items() if own.levels}
        self._check_exchange_rates()
        self.levels = {series: levels for series in self._spliced if (levels := self._in_kroner(series))}

    def kroner_per_unit(self, country: str) -> dict[int, float]:
        kroner, own = self._per_euro[NORWAY].levels, self._per_euro[country].levels
        return {year: kroner[year] / rate for year, rate in own.items() if year in kroner}

    def notes(self, kept: Sequence[Series]) -> list[Bilingual]:
        """Which rows gave these series, year by year."""
        recipes = ", ".join(f"{variable} {recipe.codes[0]}" for variable, recipe in RECIPES.items())
        uses = {
            verbatim(variable): [
                use
                for series in kept
                if series.variable == variable
                for use in _stand_ins(self._spliced[series], recipe, series.country)
            ]
            for variable, recipe in RECIPES.items()
        }
        uses[_("the exchange rates")] = [
            use for code in CODES for use in _stand_ins(self._per_euro[code], _PER_EURO, code)
        ]
        return [
            _(
                "AMECO series: {recipes}. Prices are converted to kroner with {exchange}.",
                recipes=recipes,
                exchange=_PER_EURO.codes[0],
            ),
            *(
                _("Growth from stand-ins for {variable}: {uses}.", variable=variable, uses=joined(own, "; "))
                for variable, own in uses.items()
                if own
            ),
        ]

    def lacking_codes(self, kept: Sequence[Series]) -> list[Bilingual]:
        """A caveat for each variable of these series whose first choice is in none of the files."""
        return [
            _(
                "{opening}for {variable}, {code}, so {variable} is {stand_in} for every country and year taken from "
                "them. Import again with the whole of {file}.",
                opening=_("The AMECO files lack the first choice "),
                variable=variable,
                code=recipe.codes[0],
                stand_in=_STAND_IN_NAMES[variable],
                file=recipe.file,
            )
            for variable, recipe in RECIPES.items()
            if recipe.codes[0] not in self._codes and any(series.variable == variable for series in kept)
        ]

    def _in_kroner(self, series: Series) -> dict[int, float]:
        levels = self._spliced[series].levels
        if series.country == NORWAY or not RECIPES[series.variable].is_price:
            return levels
        kroner = self.kroner_per_unit(series.country)
        return {year: level * kroner[year] for year, level in levels.items() if year in kroner}

    def _check_exchange_rates(self) -> None:
        priced = {series.country for series in self._spliced if RECIPES[series.variable].is_price} - {NORWAY}
        needed = {*priced, NORWAY} if priced else set()
        if lacking := [code for code in CODES if code in needed and not self._per_euro[code].levels]:
            code, file = _PER_EURO.codes[0], _PER_EURO.file
            raise InputError(
                _(
                    "The AMECO files lack the exchange rate {code} for {countries}, so prices cannot be converted to "
                    "kroner. Include {file}.",
                    code=code,
                    countries=" ".join(lacking),
                    file=file,
                )
            )


def _spliced(rows: Mapping[str, Mapping[int, float]], recipe: Recipe, country: str, base_year: int) -> Spliced:
    return splice({row: rows[row] for row in _rows_for(recipe, country) if row in rows}, base_year)


def _stand_ins(spliced: Spliced, recipe: Recipe, country: str) -> list[Bilingual]:
    stretches = [(row, list(years)) for row, years in groupby(spliced.sources, spliced.sources.__getitem__)]
    first_choice = _rows_for(recipe, country)[0]
    return [verbatim(f"{country} {span(years[0], years[-1])} {row}") for row, years in stretches if row != first_choice]
