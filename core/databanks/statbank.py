"""The two tables that MODEX takes from Statistics Norway's StatBank, and the rows of each."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from modex.core.databanks.provenance import Download
from modex.core.errors import InputError
from modex.core.text import Bilingual, _, joined, listed

Figures = dict[int, float | None]  # by year. None is unknown
Key = tuple[str, ...]  # a code for each of a table's dimensions but time

_MOST = 1e15  # far above any figure in millions of kroner, and far below an overflow
_FIRST_YEAR_OF_OIL_EXPORTS = 1975  # before it they may truly be 0


class Category(NamedTuple):
    code: str
    name: Bilingual
    words: str  # a pattern that its label matches in either language, since the website saves labels and not codes
    is_growth: bool = False


class TableSpec(NamedTuple):
    number: str
    dimensions: Mapping[str, Sequence[Category]]  # all but time, which is `Tid`
    rows: Sequence[tuple[Category, ...]]  # those that are needed


_MAINLAND_GDP = r".*(bruttonasjonalprodukt|bnp|gross domestic product|gdp)\W+(for )?(fastlands|mainland)"
_EXPORTS_OF = r"(?=.*(eksport|export))"
_TRADITIONAL = r".*(tradisjonelle|traditional)"

EXPORTS = Category("eks.nrtradvare", _("exports of traditional goods"), _EXPORTS_OF + _TRADITIONAL)
IMPORTS = Category("imp.nrtradvare", _("imports of traditional goods"), r"(?=.*import)" + _TRADITIONAL)
MAINLAND_GDP = Category("bnpb.nr23_9fn", _("mainland GDP"), _MAINLAND_GDP)
OIL_AND_GAS = Category("eks.puboljegs", _("exports of oil and gas"), _EXPORTS_OF + r".*(råolje|crude oil)")
VALUE = Category("Priser", _("current prices"), r".*(løpende priser|current prices)")
VOLUME = Category("Faste", _("constant prices"), r".*(faste|constant|fixed) (\d{4}.)?pri")

NATIONAL_ACCOUNTS = TableSpec(
    "09189",
    {"Makrost": (EXPORTS, IMPORTS, MAINLAND_GDP, OIL_AND_GAS), "ContentsCode": (VALUE, VOLUME)},
    rows=(
        (EXPORTS, VALUE),
        (EXPORTS, VOLUME),
        (IMPORTS, VOLUME),
        (MAINLAND_GDP, VALUE),
        (MAINLAND_GDP, VOLUME),
        (OIL_AND_GAS, VALUE),
        (OIL_AND_GAS, VOLUME),
    ),
)

GDP_GROWTH = Category("BNPFastland", MAINLAND_GDP.name, _MAINLAND_GDP, is_growth=True)
OIL_PRICE = Category("OljePrisKr", _("the oil price in kroner"), r"(?=.*(kroner|nok)).*(oljepris|oil price)")
EXPORT_GROWTH = Category("EkspTradVarer", EXPORTS.name, r"(?!.*pri[sc])" + EXPORTS.words, is_growth=True)
EXPORT_PRICE_GROWTH = Category(
    "EksportprisTrad", _("their export price"), r"(?=.*(eksportpris|export price))" + _TRADITIONAL, is_growth=True
)
MARKET_GROWTH = Category("EksportMarked", _("the export market"), r".*(eksportmarked|exports? market)", is_growth=True)
_FORECAST_SERIES = (GDP_GROWTH, OIL_PRICE, EXPORT_GROWTH, EXPORT_PRICE_GROWTH, MARKET_GROWTH)

FORECASTS = TableSpec("12880", {"ContentsCode": _FORECAST_SERIES}, rows=[(series,) for series in _FORECAST_SERIES])
FORECAST_YEARS = 4  # the last ones of that table

TABLES = {spec.number: spec for spec in (NATIONAL_ACCOUNTS, FORECASTS)}


class StatbankFile(NamedTuple):
    """A reply, or a file from the website. It may have only some of a table's rows."""

    name: str
    number: str
    rows: dict[Key, Figures]
    published: date | None = None
    download: Download | None = None


class StatbankTable:
    """A table with all its rows, each without gaps. Where two files have the same row, the later holds."""

    def __init__(self, spec: TableSpec, files: Sequence[StatbankFile]) -> None:
        self.spec = spec
        self.files = files
        given: dict[Key, Figures] = {}
        for file in files:
            given |= file.rows
        self._check_for_lacking_rows(given)
        self.last_year = max(max(figures) for figures in given.values() if figures)
        self._rows = {row: self._checked(row, given[key_of(row)]) for row in spec.rows}

    def row(self, *categories: Category) -> dict[int, float]:
        return self._rows[categories]

    def _check_for_lacking_rows(self, given: Mapping[Key, Figures]) -> None:
        lacking = [row for row in self.spec.rows if not given.get(key_of(row))]
        wholly_lacking = [row[:1] for row in lacking if not any(key[0] == row[0].code for key in given)]
        partly_lacking = [row for row in lacking if row[:1] not in wholly_lacking]
        if lacking:
            names = [_name_row(row) for row in dict.fromkeys([*wholly_lacking, *partly_lacking])]
            raise self._error(_("Table {number} lacks {rows}.", number=self.spec.number, rows=joined(names, "; ")))

    def _checked(self, row: tuple[Category, ...], figures: Figures) -> dict[int, float]:
        """A series may start late. Only a forecast may end early."""
        known = {year: figure for year, figure in sorted(figures.items()) if figure is not None}
        if row[0] is OIL_AND_GAS:
            known = _from_first_exports(known)
        last_year = max(known, default=self.last_year) if self.spec is FORECASTS else self.last_year
        for year in range(min(known, default=last_year), last_year + 1):
            figure = known.get(year)
            if figure is None or (figure == 0 and not row[0].is_growth):
                raise self._error(_not_data(self.spec.number, row, year, figure))
            lowest = -100 if row[0].is_growth else 1 / _MOST
            if not lowest < figure < _MOST:
                message = _("Table {number} has {figure:g} for {row} in {year}, which cannot be right.")
                raise self._error(message.format(number=self.spec.number, figure=figure, row=_name_row(row), year=year))
        return known

    def _error(self, fault: Bilingual) -> InputError:
        from_disk = [file.name for file in self.files if not file.download]
        return InputError(joined([listed(from_disk), fault], ": ") if from_disk else fault)


def key_of(row: Sequence[Category]) -> Key:
    return tuple(category.code for category in row)


def table_numbered(number: str) -> TableSpec:
    if number not in TABLES:
        raise InputError(_("This is StatBank's table {number}. MODEX uses 09189 and 12880.", number=number))
    return TABLES[number]


def _from_first_exports(known: dict[int, float]) -> dict[int, float]:
    without_exports = [year for year, level in known.items() if level == 0 and year < _FIRST_YEAR_OF_OIL_EXPORTS]
    return {year: level for year, level in known.items() if year > max(without_exports, default=0)}


def _not_data(number: str, row: Sequence[Category], year: int, figure: float | None) -> Bilingual:
    return _(
        "Table {number} has {what} for {row} in {year}. "
        "StatBank does that from 05:00 to 08:00 on a day of revision, so fetch it again after 08:00.",
        number=number,
        what=_("no figure") if figure is None else _("a level of 0"),
        row=_name_row(row),
        year=year,
    )


def _name_row(row: Sequence[Category]) -> Bilingual:
    return _("{names} ({codes})", names=joined(category.name for category in row), codes=", ".join(key_of(row)))
