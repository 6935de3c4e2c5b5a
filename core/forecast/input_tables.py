"""The assumptions and coefficients of the runs that a report rests on, as tables."""

from collections.abc import Sequence

from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.model.countries import COUNTRIES
from modex.core.model.naming import country_name, variable_name
from modex.core.model.series import Series
from modex.core.model.tolerance import same
from modex.core.reports.table import SERIES_HEADINGS, Line, Table
from modex.core.tables.listing import Cell
from modex.core.text import Bilingual, _, joined, pgettext, verbatim

Runs = Sequence[tuple[str, Result]]

_FREE = ""  # a year without a pin

_ASSUMPTIONS = pgettext("report", "Assumptions")
_FILE_HEADINGS = (_("variable"), _("country"))


def assumption_tables(runs: Runs) -> list[Table]:
    """As sheets these are assumptions files: the reader passes over a first column that has no heading."""
    tables = []
    for number, (name, result) in enumerate(runs):
        years, lines = result.forecast_years, []
        first = _assumed(runs[0][1], years)
        for series, rates in _assumed(result, years).items():
            before = first.get(series, [_FREE] * len(years))
            marked = [at for at, rate in enumerate(rates) if _differ(rate, before[at])]
            lines.append(_line(series, rates)._replace(marked=marked))
        for series in result.add_factors:
            if series not in result.assumptions.pins:
                name_and_mark = joined([country_name(series.country), _("(add-factor, not read back)")], " ")
                lines.append(_line(series, [_FREE] * len(years))._replace(name=name_and_mark))
        key = [
            _("Growth in per cent."),
            *(
                [_("XEN, PE and B are pinned in the years that have a figure.")]
                if result.assumptions.pins_in(years)
                else []
            ),
        ]
        key += [_("Marked figures differ from those of {name}.", name=runs[0][0])] if number else []
        subject = _of_run(_ASSUMPTIONS, name, runs)
        tables.append(Table(subject, years, lines, joined(key, " "), code_headings=_FILE_HEADINGS))
    return tables


def add_factor_tables(runs: Runs) -> list[Table]:
    tables = []
    for name, result in runs:
        years = result.forecast_years
        lines = [
            _line(series, [100 * added[year] if year in added else _FREE for year in years])
            for series, added in result.add_factors.items()
        ]
        if lines:
            subject = _of_run(_("Add-factors"), name, runs)
            tables.append(
                Table(
                    subject,
                    years,
                    lines,
                    _("Added to the equation's residual, in points."),
                    code_headings=SERIES_HEADINGS,
                )
            )
    return tables


def coefficient_lists(runs: Runs) -> list[Table]:
    """Every coefficient on a line of its own."""
    return [
        _list(_of_run(_("Coefficients"), name, runs), result, list(result.coefficients)) for name, result in _own(runs)
    ]


def coefficient_overviews(runs: Runs) -> list[Table]:
    """The same in a third of the room: those that every country has are set out by country."""
    tables = []
    for name, result in _own(runs):
        values, changed = result.coefficients, result.changed_coefficients
        stems = dict.fromkeys(one.rpartition(".")[0] for one in values)
        families = [stem for stem in stems if all(f"{stem}.{code}" in values for code in COUNTRIES)]
        names = {code: [f"{family}.{code}" for family in families] for code in COUNTRIES}
        national = [one for one in values if one in changed or not any(one in own for own in names.values())]
        lines = [
            Line(
                country_name(code),
                [values[one] for one in own],
                marked=[at for at, one in enumerate(own) if one in changed],
                symbol=code,
            )
            for code, own in names.items()
        ]
        tables += [
            _list(_of_run(_("Coefficients"), name, runs), result, national),
            Table(_of_run(_("Coefficients by country"), name, runs), [*map(verbatim, families)], lines, decimals=3),
        ]
    return tables


def _assumed(result: Result, years: range) -> dict[Series, Sequence[Cell]]:
    rates, pins = result.assumptions.rates, result.assumptions.pins_in(years)
    paths: dict[Series, Sequence[Cell]] = {one: [*map(float, continued(rates[one], len(years)))] for one in rates}
    return paths | {series: [pinned.get(year, _FREE) for year in years] for series, pinned in pins.items()}


def _differ(one: Cell, other: Cell) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return not same(one, other)
    return one != other


def _line(series: Series, cells: Sequence[Cell]) -> Line:
    return Line(country_name(series.country), cells, series, variable_name(series.variable), symbol=str(series))


def _list(subject: Bilingual, result: Result, names: Sequence[str]) -> Table:
    changed = result.changed_coefficients
    if not changed:
        lines = [Line(name, [result.coefficients[name]]) for name in names]
        return Table(subject, [_("Value")], lines, name_heading=_("Name"), decimals=None)
    lines = [
        Line(
            name,
            [
                result.coefficients[name],
                result.databank.coefficients.get(name),
                _("changed") if name in changed else "",
            ],
            marked=[0] if name in changed else [],
        )
        for name in names
    ]
    return Table(
        subject,
        [_("Value"), _("In the databank"), _("Remark")],
        lines,
        _("Marked values are changed from the databank's."),
        _("Name"),
        decimals=None,
    )


def _own(runs: Runs) -> Runs:
    """The first run alone, if the others have its coefficients."""
    sets = {(result.coefficients, result.databank.coefficients) for __, result in runs}
    return runs if len(sets) > 1 else [("", result) for __, result in runs[:1]]


def _of_run(subject: Bilingual, name: str, runs: Runs) -> Bilingual:
    return joined([subject, verbatim(name)], " ") if name and len(runs) > 1 else subject
