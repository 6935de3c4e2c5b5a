"""What the reports of this package share: the order of their series, and how those are named."""

from collections.abc import Iterable, Sequence

from modex.core.model.countries import NORWAY, country_name
from modex.core.model.series import Series, series_name
from modex.core.model.variables import VARIABLES, variable_name, variable_of
from modex.core.reports.parts import TableCell, TableRow
from modex.core.text import Bilingual, _, joined, verbatim


def by_interest(series: Iterable[Series], countries: Sequence[str]) -> list[Series]:
    """Those of the countries, Norway first and then country by country."""

    def place(candidate: Series) -> tuple[bool, int, int]:
        return candidate.country != NORWAY, countries.index(candidate.country), variable_of(candidate.variable).interest

    return sorted((candidate for candidate in series if candidate.country in countries), key=place)


def headline_series(series: Iterable[Series], countries: Sequence[str]) -> list[Series]:
    """Each country's export price, with Norway's export volume and the others' imports. Else whatever comes first."""
    in_order = by_interest(series, countries)
    headlines = [one for one in in_order if variable_of(one.variable).can_be_pinned and one != Series("B", NORWAY)]
    return headlines or in_order[:1]


def outcome_key() -> Bilingual:
    return _("A marked year is an outcome in the run with the later base year.")


def title_of(series: Series) -> Bilingual:
    if series.variable not in VARIABLES:
        return verbatim(series.variable)
    return joined([series_name(series), verbatim(f"({series})")], " ")


def row_under_country(series: Series, cells: Sequence[TableCell]) -> TableRow:
    return TableRow(variable_name(series.variable), cells, series.variable, series, country_name(series.country))
