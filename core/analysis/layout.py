"""What the reports of this package share: their order, their names for series, and a page of 78 columns."""

from collections.abc import Iterable, Mapping, Sequence
from textwrap import fill

from modex.core.forecast.result import Result
from modex.core.model.countries import COUNTRIES
from modex.core.model.series import HEADINGS, Series
from modex.core.tables.figures import Figure
from modex.core.tables.printed import UNKNOWN, Printout
from modex.core.tables.provenance import provenance
from modex.core.text import Text, joined, verbatim

WIDTH = 78
BLANK = verbatim("")

_FIRST = ("XEN", "PE", "BEN", "MNE", "WP", "B", "PB", "MNB")
_YEAR = Text("År", "Year")
_REFERENCE = Text("Referanse {name}.", "Reference {name}.")
_ALTERNATIVE = Text("Alternativ {name}.", "Alternative {name}.")
_AS_REFERENCE = Text("Resten er som i referansen.", "The rest is as in the reference.")


def by_interest(series: Iterable[Series], countries: Sequence[str]) -> list[Series]:
    """Those of the countries, with export volume first and the rest country by country."""

    def place(one: Series) -> tuple[bool, int, int]:
        rank = _FIRST.index(one.variable) if one.variable in _FIRST else len(_FIRST)
        return one.variable != "XEN", countries.index(one.country), rank

    return sorted((one for one in series if one.country in countries), key=place)


def title_of(series: Series) -> Text:
    if series.variable not in HEADINGS:
        return verbatim(series.variable)
    heading = HEADINGS[series.variable]
    norwegian = heading.no.capitalize().replace("norge", "Norge")
    return Text(f"{norwegian} ({series})", f"{heading.en} ({series})")


def country_heading(country: str) -> Text:
    name = COUNTRIES[country].name
    return Text(name.no.upper(), name.en.upper())


def two_runs(reference_name: str, reference: Result, alternative_name: str, alternative: Result) -> list[Text]:
    """What each rests on. The alternative repeats nothing, unless that would hide a line that it lacks."""
    old, new = provenance(reference), provenance(alternative)
    if set(old) <= set(new):
        new = [*(line for line in new if line not in old), _AS_REFERENCE]
    return [
        joined([_REFERENCE.format(name=reference_name), *old], " "),
        joined([_ALTERNATIVE.format(name=alternative_name), *new], " "),
    ]


def on_page(parts: Iterable[Text | Printout]) -> list[Text | Printout]:
    return [Text(_filled(part.no), _filled(part.en)) if isinstance(part, Text) else part for part in parts]


def year_table(years: range, columns: Mapping[str, Sequence[Figure]]) -> Printout:
    """Years down the side. Columns that do not fit go on in another table."""
    cells = [[name, *map(shown, figures)] for name, figures in columns.items()]
    lines: list[list[str]] = []
    for column in cells:
        width = min(max(6, *map(len, column)) + 2, WIDTH - 4)
        if not lines or len(lines[-1][1]) + width > WIDTH:
            lines.append(["", *map(str, years)])
        lines[-1] = [line + cell[: width - 1].rjust(width) for line, cell in zip(lines[-1], column, strict=True)]
    no, en = (
        tuple(line for top, *rows in lines for line in (year.ljust(4) + top, "-" * len(rows[0]), *rows, ""))
        for year in (_YEAR.no, _YEAR.en)
    )
    return Printout(no, en, en)


def shown(figure: Figure) -> str:
    if figure is None:
        return UNKNOWN
    return f"{figure:z.2f}" if abs(figure) < 1e9 else f"{figure:.2e}"


def _filled(text: str) -> str:
    return fill(text, WIDTH, break_on_hyphens=False)
