"""The assumptions, add-factors and coefficients of the runs that a report rests on, as its appendix."""

from collections.abc import Sequence

from modex.core.forecast.assumptions_file import ADD_FACTOR_MARK
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.model.countries import COUNTRIES, country_name
from modex.core.model.series import Series
from modex.core.model.tariffs import TOLL, Tariff, figure_in
from modex.core.model.variables import variable_name
from modex.core.numbers import same
from modex.core.reports.parts import Datum, Table, TableCell, TableRow, series_headings
from modex.core.text import Bilingual, _, joined, pgettext, verbatim

NamedResults = Sequence[tuple[str, Result]]

_FREE = ""  # a year without a pin


def input_tables(runs: NamedResults) -> list[Table]:
    """Where there are several runs, each table is named for its own. Coefficients that they share stand once."""
    first_name, first_result = runs[0]
    tables = []
    for name, result in runs:
        label = name if len(runs) > 1 else ""
        tables.append(_assumptions_table(label, result, first_name, first_result))
        if result.add_factors:
            tables.append(_add_factor_table(label, result))

    coefficient_sets = {(result.coefficients, result.databank.coefficients) for __, result in runs}
    for name, result in runs if len(coefficient_sets) > 1 else [("", first_result)]:
        tables += _coefficient_tables(name, result)
    return tables


def _assumptions_table(label: str, result: Result, first_name: str, first_result: Result) -> Table:
    """As a sheet it is an assumptions file: the reader passes over a first column that has no heading."""
    years = result.forecast_years
    first_paths = _assumed_paths(first_result, years)
    rows = []
    for series, path in _assumed_paths(result, years).items():
        marked = _positions_that_differ(path, first_paths.get(series))
        rows.append(_series_row(series, country_name(series.country), path, marked))
    first_tariffs = _tariff_paths(first_result, years)
    for tariff, path in _tariff_paths(result, years).items():
        marked = _positions_that_differ(path, first_tariffs.get(tariff))
        rows.append(TableRow(tariff.name, path, str(tariff), (TOLL, tariff.countries), _("Tariff"), marked))
    for series in result.add_factors:
        if series not in result.assumptions.pins:
            name = joined([country_name(series.country), verbatim(ADD_FACTOR_MARK)], " ")
            rows.append(_series_row(series, name, [_FREE] * len(years)))

    key = [_("Growth in per cent.")]
    if result.assumptions.pins_in(years):
        key.append(_("XEN, PE and B are pinned in the years that have a figure."))
    if result.assumptions.tariffs:
        key.append(_("TOLL is a level, in per cent of the price."))
    if result.add_factors.keys() - result.assumptions.pins.keys():
        key.append(_("{mark} marks a kept add-factor, which is not read back.", mark=ADD_FACTOR_MARK))
    if any(row.marked for row in rows):
        key.append(_("Marked figures differ from those of {name}.", name=first_name))
    caption = _caption(pgettext("report", "Assumptions"), label)
    file_headings = _("variable"), _("country")
    return Table(caption, None, years, rows, joined(key, " "), code_headings=file_headings, is_appendix=True)


def _assumed_paths(result: Result, years: range) -> dict[Series, list[Datum]]:
    paths: dict[Series, list[Datum]] = {}
    for series, rates in result.assumptions.rates.items():
        paths[series] = [float(rate) for rate in continued(rates, len(years))]
    for series, pinned in result.assumptions.pins_in(years).items():
        paths[series] = [pinned.get(year, _FREE) for year in years]
    return paths


def _tariff_paths(result: Result, years: range) -> dict[Tariff, list[Datum]]:
    paths: dict[Tariff, list[Datum]] = {}
    for tariff, steps in sorted(result.assumptions.tariffs.items()):
        figures = [figure_in(steps, year) for year in years]
        if figures[-1] is not None:
            paths[tariff] = [_FREE if figure is None else figure for figure in figures]
    return paths


def _positions_that_differ(path: list[Datum], other: list[Datum] | None) -> list[int]:
    other = other or [_FREE] * len(path)
    return [position for position, rate in enumerate(path) if _differ(rate, other[position])]


def _differ(rate: Datum, other: Datum) -> bool:
    if isinstance(rate, int | float) and isinstance(other, int | float):
        return not same(rate, other)
    return rate != other


def _add_factor_table(label: str, result: Result) -> Table:
    years = result.forecast_years
    rows = []
    for series, added in result.add_factors.items():
        points: list[Datum] = [100 * added[year] if year in added else _FREE for year in years]
        rows.append(_series_row(series, country_name(series.country), points))
    key = _("Added to the equation's residual, in points.")
    return Table(
        _caption(_("Add-factors"), label), None, years, rows, key, code_headings=series_headings(), is_appendix=True
    )


def _series_row(series: Series, name: Bilingual, cells: Sequence[Datum], marked: Sequence[int] = ()) -> TableRow:
    return TableRow(name, cells, str(series), series, variable_name(series.variable), marked)


def _coefficient_tables(label: str, result: Result) -> list[Table]:
    """Those that every country has are set out by country. The others, and all changed ones, are listed."""
    coefficients = result.coefficients
    changed = result.changed_coefficients
    stems = dict.fromkeys(name.rpartition(".")[0] for name in coefficients)
    families = [stem for stem in stems if all(f"{stem}.{code}" in coefficients for code in COUNTRIES)]
    listed = [name for name in coefficients if name in changed or name.rpartition(".")[0] not in families]

    country_rows = []
    for code in COUNTRIES:
        names = [f"{family}.{code}" for family in families]
        marked = [position for position, name in enumerate(names) if name in changed]
        country_rows.append(TableRow(country_name(code), [coefficients[name] for name in names], code, marked=marked))
    caption = _caption(_("Coefficients by country"), label)
    by_country = Table(caption, None, [*map(verbatim, families)], country_rows, decimals=3, is_appendix=True)
    return [_coefficient_list(label, result, listed), by_country]


def _coefficient_list(label: str, result: Result, names: Sequence[str]) -> Table:
    changed = result.changed_coefficients
    headings = [_("Value"), _("In the databank")] if changed else [_("Value")]
    rows = []
    for name in names:
        cells: list[TableCell] = [result.coefficients[name], result.databank.coefficients.get(name)]
        rows.append(TableRow(name, cells[: len(headings)], marked=[0] if name in changed else []))
    key = _("Marked values are changed from the databank's.") if changed else None
    return Table(_caption(_("Coefficients"), label), _("Name"), headings, rows, key, decimals=None, is_appendix=True)


def _caption(subject: Bilingual, label: str) -> Bilingual:
    return joined([subject, verbatim(label)], " ") if label else subject
