"""What the reports of this package share: their order, their headings, and their table by year."""

from collections.abc import Iterable, Mapping, Sequence

from modex.core.forecast.notes import provenance
from modex.core.forecast.result import Result
from modex.core.model.figures import Value
from modex.core.model.naming import variable_name
from modex.core.model.series import HEADINGS, Series
from modex.core.tables.page import WIDTH, in_lines
from modex.core.tables.printed import UNKNOWN, Printout
from modex.core.text import Bilingual, _, joined, verbatim

_FIRST = ("XEN", "PE", "BEN", "MNE", "WP", "B", "PB", "MNB")


def by_interest(series: Iterable[Series], countries: Sequence[str]) -> list[Series]:
    """Those of the countries, with export volume first and the rest country by country."""

    def place(one: Series) -> tuple[bool, int, int]:
        rank = _FIRST.index(one.variable) if one.variable in _FIRST else len(_FIRST)
        return one.variable != "XEN", countries.index(one.country), rank

    return sorted((one for one in series if one.country in countries), key=place)


def title_of(series: Series) -> Bilingual:
    if series.variable not in HEADINGS:
        return verbatim(series.variable)
    return joined([variable_name(series.variable), verbatim(f"({series})")], " ")


def two_runs(reference_name: str, reference: Result, alternative_name: str, alternative: Result) -> Printout:
    """What each rests on. The alternative repeats nothing, unless that would hide a line that it lacks."""
    old, new = provenance(reference), provenance(alternative)
    if set(old) <= set(new):
        own = [line for line in new if line not in old]
        new = [*own, _("Otherwise as above.")] if own else [_("Databank, coefficients and start as above.")]
    first = joined([_("Reference {name}.", name=reference_name), *old], " ")
    return for_terminal(first, joined([_("Alternative {name}.", name=alternative_name), *new], " "))


def for_terminal(*paragraphs: Bilingual) -> Printout:
    """Pages and workbooks leave these lines out, since they say the same in their own way."""
    no, en = (tuple(line for one in paragraphs for line in in_lines(one.show(language))) for language in ("no", "en"))
    return Printout(no, en, en)


def year_table(caption: Bilingual, years: range, columns: Mapping[str, Sequence[Value]]) -> Printout:
    """Years down the side. Columns that do not fit go on in another table."""
    tables: list[list[str]] = []
    for name, figures in columns.items():
        cells = [name[: WIDTH - 6], *map(_shown, figures)]
        width = max(6, *map(len, cells)) + 2
        if not tables or len(tables[-1][1]) + width > WIDTH:
            tables.append(["", *map(str, years)])
        tables[-1] = [line + cell.rjust(width) for line, cell in zip(tables[-1], cells, strict=True)]
    no, en = (
        (
            *in_lines(caption.show(language)),
            *(
                line
                for top, *rows in tables
                for line in (_("Year").show(language).ljust(4) + top, "-" * len(rows[0]), *rows, "")
            ),
        )
        for language in ("no", "en")
    )
    return Printout(no, en, en)


def _shown(figure: Value) -> str:
    if figure is None:
        return UNKNOWN
    return f"{figure:z.2f}" if abs(figure) < 1e9 else f"{figure:.2e}"
