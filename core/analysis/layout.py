"""What the reports of this package share: the order of their series, and how those are named."""

from collections.abc import Iterable, Sequence

from modex.core.model.countries import NORWAY
from modex.core.model.naming import country_name, series_name, variable_name
from modex.core.model.series import HEADINGS, Series
from modex.core.reports.parts import TableCell, TableRow
from modex.core.text import Bilingual, joined, verbatim

_FIRST = ("XEN", "PE", "BEN", "MNE", "WP", "B", "PB", "MNB")


def by_interest(series: Iterable[Series], countries: Sequence[str]) -> list[Series]:
    """Those of the countries, country by country. Export volume comes first."""

    def place(candidate: Series) -> tuple[bool, int, int]:
        rank = _FIRST.index(candidate.variable) if candidate.variable in _FIRST else len(_FIRST)
        return candidate.country != NORWAY, countries.index(candidate.country), rank

    return sorted((candidate for candidate in series if candidate.country in countries), key=place)


def title_of(series: Series) -> Bilingual:
    if series.variable not in HEADINGS:
        return verbatim(series.variable)
    return joined([series_name(series), verbatim(f"({series})")], " ")


def row_under_country(series: Series, cells: Sequence[TableCell]) -> TableRow:
    return TableRow(variable_name(series.variable), cells, series.variable, series, country_name(series.country))
