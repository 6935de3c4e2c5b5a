"""The assumptions that differ between two runs, and what their pins do, as parts of a report."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import geometric_mean

from modex.core.analysis.causes import Group, capitalized
from modex.core.analysis.changes import Change, assumption_changes
from modex.core.analysis.differences import Differences
from modex.core.analysis.layout import by_interest, row_under_country, title_of
from modex.core.analysis.pins import pin_effects
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_notes import name_tariff
from modex.core.model.countries import CODES, NORWAY, country_name
from modex.core.model.figures import Value
from modex.core.model.series import Series, name_series
from modex.core.model.tariffs import TOLL, Tariff
from modex.core.model.variables import variable_name, variable_of
from modex.core.numbers import span
from modex.core.reports.parts import Paragraph, Part, Table, TableCell, TableRow, series_headings
from modex.core.text import Bilingual, _, joined, verbatim

_MOST_BY_YEAR = 6  # of the countries' series. More are shown as means
_VISIBLE = 0.005  # in points. Less is shown as 0.00


def change_tables(differences: Differences, reference: str, alternative: str) -> list[Table]:
    """Where the countries' series are many, a terminal has their means, and an appendix every year."""
    changes = assumption_changes(differences)
    if not changes:
        return []
    in_full = _table_by_year(changes, differences.years, reference, alternative)
    of_countries: dict[Series, Change] = {}
    others = []
    for change in changes:
        subject = change.subject
        is_rate = change.group is not Group.ADD_FACTORS
        if isinstance(subject, Series) and is_rate and variable_of(subject.variable).by_country:
            of_countries[subject] = change
        else:
            others.append(change)
    if len(of_countries) <= _MOST_BY_YEAR:
        return [in_full]
    tables = [_table_by_year(others, differences.years, reference, alternative)] if others else []
    tables.append(_table_of_means(of_countries, differences.years, reference, alternative))
    tables.append(replace(in_full, caption=_("All that differs, by year"), is_appendix=True))
    return tables


def pin_parts(differences: Differences, reference: str, alternative: str, countries: Sequence[str]) -> list[Part]:
    """Nothing where the runs meet their pins alike, as a shift and its reference do."""
    parts: list[Part] = []
    for name, run in ((reference, differences.reference), (alternative, differences.alternative)):
        if any(series in run.add_factors for series in differences.add_factors):
            parts += _pin_table(name, run, differences.compared_years, countries)
        for target, instrument in run.instruments.items():
            if instrument in differences.rates and target in run.assumptions.pins:
                solved = _(
                    "In {run}, {instrument} is solved for to meet the pin on {target}, so its effects are the pin's.",
                    run=name,
                    instrument=instrument,
                    target=target,
                )
                parts.append(Paragraph(solved))
    return parts


def _table_by_year(changes: Sequence[Change], years: range, reference: str, alternative: str) -> Table:
    rows = []
    for change in changes:
        subject = change.subject
        codes = (TOLL, subject.countries) if isinstance(subject, Tariff) else subject
        heading = _heading(change)
        marked = [years.index(year) for year in change.years]
        rows.append(TableRow(reference, _cells(change.old), codes=codes, group=heading))
        rows.append(TableRow(alternative, _cells(change.new), codes=codes, group=heading, marked=marked))
    key = _("Growth in per cent. The figures that differ are marked.")
    if all(isinstance(change.subject, Tariff) for change in changes):
        key = _("The figures that differ are marked.")
    return Table(_("Assumptions that differ"), None, years, rows, key, code_headings=series_headings())


def _heading(change: Change) -> Bilingual:
    if isinstance(change.subject, Tariff):
        return _("{tariff}, level in per cent", tariff=capitalized(name_tariff(change.subject)))
    if change.group is Group.ADD_FACTORS:
        return _("{series}, where pinned", series=title_of(change.subject))
    return title_of(change.subject)


def _cells(by_year: Mapping[int, Value]) -> list[TableCell]:
    return [None if figure is None else float(figure) for figure in by_year.values()]


def _table_of_means(changes: Mapping[Series, Change], years: range, reference: str, alternative: str) -> Table:
    variables = list(dict.fromkeys(series.variable for series in changes))
    headings = []
    for variable in variables:
        headings += [_("{variable} old", variable=variable), _("{variable} new", variable=variable)]
    rows = []
    for code in dict.fromkeys([NORWAY, *CODES]):
        cells: list[TableCell] = []
        for variable in variables:
            change = changes.get(Series(variable, code))
            cells += [_mean_growth(change.old), _mean_growth(change.new)] if change else ["", ""]
        if any(cell != "" for cell in cells):
            rows.append(TableRow(country_name(code), cells))
    key = _(
        "Mean growth a year in {years}, in per cent. Old is {reference}, and new {alternative}. {variables}.",
        years=span(years[0], years[-1]),
        reference=reference,
        alternative=alternative,
        variables=joined([joined([verbatim(symbol), variable_name(symbol)], ": ") for symbol in variables], ". "),
    )
    return Table(_("Assumptions by country"), None, headings, rows, key)


def _mean_growth(by_year: Mapping[int, Value]) -> float:
    return geometric_mean(100 + (rate or 0) for rate in by_year.values()) - 100


def _pin_table(name: str, run: Result, compared_years: range, countries: Sequence[str]) -> list[Table]:
    effects = pin_effects(run)
    years = [year for year in run.forecast_years if year in compared_years]
    rows = []
    for series in by_interest(effects, countries):
        points = [effects[series][year] for year in years]
        if max(map(abs, points)) >= _VISIBLE:
            rows.append(row_under_country(series, points))
    if not rows:
        return []
    key = _(
        "Points of growth, against the same run without its pins on {pinned}. The results that are not listed do "
        "not move.",
        pinned=name_series(list(run.add_factors)),
    )
    return [Table(_("What the pins do in {run}", run=name), None, years, rows, key, code_headings=series_headings())]
