"""A result in a few lines, for where it is solved and where it is listed."""

from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.model.series import Series
from modex.core.reports.parts import Table, TableRow
from modex.core.text import Bilingual, Language, _, verbatim

_NAMES = {"XEN": _("Export volume"), "PE": _("Export price"), "MNE": _("Market share")}
MOST_YEARS = 7


def first_years_table(result: Result, language: Language) -> Table:
    years = result.forecast_years[:MOST_YEARS]
    rows = []
    for symbol, name in _NAMES.items():
        series = Series(symbol, NORWAY)
        if series in result.figures.columns:
            growth = result.growth(symbol)
            pins = result.assumptions.pins.get(series, ())
            pinned = [column for column, year in enumerate(years) if year in pins]
            rows.append(TableRow(name, [growth[year] for year in years], marked=pinned))
    key = _("* is pinned.") if any(row.marked for row in rows) else None
    return Table(None, growth_heading(language), list(years), rows, key, decimals=1)


def growth_heading(language: Language) -> Bilingual:
    """In one language, to save a line."""
    return verbatim(_("Norway, growth in %").show(language))
