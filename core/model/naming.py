"""Series and countries in words, for readers who do not know the codes. An unknown code stands for itself."""

from modex.core.model.countries import COUNTRIES
from modex.core.model.series import HEADINGS, NORWAY_ONLY, Series
from modex.core.text import Bilingual, joined, verbatim


def variable_name(variable: str) -> Bilingual:
    if heading := HEADINGS.get(variable):
        # The Norwegian headings are in the capitals of 1981.
        return Bilingual(heading.no.capitalize().replace("norge", "Norge"), heading.en)
    return verbatim(variable)


def country_name(code: str) -> Bilingual:
    return COUNTRIES[code].name if code in COUNTRIES else verbatim(code)


def series_name(series: Series) -> Bilingual:
    if series.variable in NORWAY_ONLY or series.variable not in HEADINGS:
        return variable_name(series.variable)
    return joined([variable_name(series.variable), country_name(series.country)])
