"""REGARD's summary as a report: for one scenario, or as the differences between two."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from modex.core.numbers import span
from modex.core.regard.dimensions import Dimensions
from modex.core.regard.projection import Summary
from modex.core.reports.charts import BarChart, Chart, Curve, YearChart
from modex.core.reports.parts import Level, Note, Paragraph, Part, Record, Records, Report, Table, TableRow
from modex.core.text import Bilingual, _, printable, verbatim
from modex.core.troll.language.operators import Array

_COUNTRY = "all"  # in CSV and JSON
_YEARS_APART = 5  # in the tables that a terminal shows
_POPULATION = ("population", "no_response", "births", "deaths")
_MIGRATION = ("net_immigration", "moved_in", "moved_out")
_LABOUR = ("jobs", "employed", "labour_force")
_IN_OVERVIEW = ("population", "no_response", "jobs", "labour_force")
_HEADINGS = {
    "population": _("Population"),
    "no_response": _("No response"),
    "births": _("Births"),
    "deaths": _("Deaths"),
    "net_immigration": _("Net immigration"),
    "moved_in": _("Moved in"),
    "moved_out": _("Moved out"),
    "jobs": _("Jobs"),
    "employed": _("Employed"),
    "labour_force": _("Labour force"),
    "unemployment": _("Unemployment"),
}
_NOTES = (
    Note(
        Level.REMARK,
        _("Unemployment is an indicator of imbalance, not a forecast: neither jobs nor participation respond to it."),
    ),
    Note(
        Level.BASIS,
        _(
            "The response of migration rests on one year's moves, and is strong. "
            "Read the population with and without it as a range."
        ),
    ),
)


class Outcome(NamedTuple):
    name: str
    summary: Summary  # with the population under no response too


def scenario_report(dimensions: Dimensions, years: range, outcome: Outcome) -> Report:
    summary = outcome.summary
    view = _View(dimensions, years, summary)
    title = _("REGARD: the regions under {scenario}, {years}", scenario=outcome.name, years=span(years[0], years[-1]))
    if len(years) == 1:
        return Report(title, view.summary_parts(_("Per cent of the labour force.")))

    growth = {column: _per_cent(summary[column], summary[column][0]) for column in _IN_OVERVIEW}
    rise = summary["unemployment"] - summary["unemployment"][0]
    caption = _("Change from {first} to {last}", first=years[0], last=years[-1])
    unit = _("Per cent change from {year}", year=years[0])
    charts = view.charts(growth, caption, unit, _("Per cent of the labour force"))
    overview = view.overview(growth, rise, caption)
    return Report(title, [*overview, *view.summary_parts(_("Per cent of the labour force.")), *charts])


def difference_report(dimensions: Dimensions, years: range, outcome: Outcome, reference: Outcome) -> Report:
    differences = {column: outcome.summary[column] - figures for column, figures in reference.summary.items()}
    view = _View(dimensions, years, differences)
    title = _(
        "REGARD: {scenario} against {reference}, {years}",
        scenario=outcome.name,
        reference=reference.name,
        years=span(years[0], years[-1]),
    )
    effects = {column: _per_cent(outcome.summary[column], reference.summary[column]) for column in _IN_OVERVIEW}
    caption = _("Difference from {reference} in {year}", reference=reference.name, year=years[-1])
    unit = _("Per cent from {reference}", reference=reference.name)
    charts = view.charts(effects, caption, unit, _("Percentage points from {reference}", reference=reference.name))
    overview = view.overview(effects, differences["unemployment"], caption)
    key = _("Percentage points. The figures in all the tables are differences.")
    return Report(title, [*overview, *view.summary_parts(key), *charts])


class _View:
    """All figures are (years, rows), as in a summary."""

    def __init__(self, dimensions: Dimensions, years: range, summary: Summary) -> None:
        self._years = years
        self._summary = summary
        self._codes = [*dimensions.places_of_work, _COUNTRY]
        self._regions = range(len(dimensions.regions))
        self._names = [_region_name(region) for region in dimensions.regions]
        if dimensions.has_extra_region:
            self._names.append(_("Extra region"))
        self._names.append(_("Whole country"))

    def overview(self, per_cents: Summary, points: Array, caption: Bilingual) -> list[Part]:
        in_last_year = {column: figures[-1] for column, figures in (per_cents | {"unemployment": points}).items()}
        headings = [_HEADINGS[column] for column in in_last_year]
        key = _(
            "Per cent, and for unemployment percentage points.\n"
            "No response is the population if people go on moving at the base year's rates."
        )
        table = Table(caption, _("Region"), headings, self._rows(in_last_year), key, decimals=1)
        return [*self._extremes(in_last_year["population"], caption), table]

    def summary_parts(self, unemployment_key: Bilingual) -> list[Part]:
        """A terminal has room for every fifth year. The others are in the appendix."""
        years = self._years
        some_years = [year for year in years if year % _YEARS_APART == 0 or year in (years[0], years[-1])]
        population = _("Population on 31 December, and births and deaths in the year")
        labour = _("Jobs by place of work, and the employed and the labour force by residence")
        parts: list[Part] = [
            self._by_year(population, _POPULATION, some_years),
            self._by_year(_("Migration from abroad, and moves between regions"), _MIGRATION, some_years),
            self._by_year(labour, _LABOUR, some_years),
            self._unemployment(some_years, unemployment_key),
        ]
        if len(some_years) < len(years):
            parts += [
                self._by_year(_("Population, every year"), _POPULATION + _MIGRATION, years, is_appendix=True),
                self._by_year(_("Labour market, every year"), _LABOUR, years, is_appendix=True),
                self._unemployment(years, unemployment_key, is_appendix=True),
                Note(Level.BASIS, _("CSV, JSON, the workbook and the page have every year.")),
            ]
        return [*parts, self._records(), *_NOTES]

    def charts(self, per_cents: Summary, caption: Bilingual, unit: Bilingual, rate_unit: Bilingual) -> list[Chart]:
        charts: list[Chart] = []
        for column in ("population", "jobs"):
            figures = per_cents[column][-1]
            bars = [(self._names[row], float(figures[row])) for row in (*self._regions, -1)]
            charts.append(BarChart(_HEADINGS[column], _("{change}, per cent", change=caption), bars))
        unemployment = self._summary["unemployment"]
        for region in self._regions:
            name = self._names[region]
            population = [
                Curve(_HEADINGS["population"], self._points(per_cents["population"], region)),
                Curve(_HEADINGS["no_response"], self._points(per_cents["no_response"], region), "reference"),
            ]
            rates = [
                Curve(name, self._points(unemployment, region)),
                Curve(self._names[-1], self._points(unemployment, -1), "reference"),
            ]
            charts.append(YearChart(_("{region}: population", region=name), unit, self._years[0], population))
            charts.append(YearChart(_("{region}: unemployment", region=name), rate_unit, self._years[0], rates))
        return charts

    def _extremes(self, population: Array, caption: Bilingual) -> list[Paragraph]:
        lowest = min(self._regions, key=lambda region: population[region])
        highest = max(self._regions, key=lambda region: population[region])
        if round(population[lowest], 1) == round(population[highest], 1):
            return []
        sentence = _(
            "{change}: for the population it ranges from {low} % in {lowest} to {high} % in {highest}.",
            change=caption,
            low=_signed(population[lowest]),
            lowest=self._names[lowest],
            high=_signed(population[highest]),
            highest=self._names[highest],
        )
        return [Paragraph(sentence)]

    def _by_year(
        self, caption: Bilingual, columns: Sequence[str], years: Sequence[int], is_appendix: bool = False
    ) -> Table:
        rows = []
        for year in years:
            in_year = {column: self._summary[column][self._years.index(year)] for column in columns}
            rows += self._rows(in_year, verbatim(str(year)))
        headings = [_HEADINGS[column] for column in columns]
        return Table(caption, _("Region"), headings, rows, _("Persons."), decimals=0, is_appendix=is_appendix)

    def _unemployment(self, years: Sequence[int], key: Bilingual, is_appendix: bool = False) -> Table:
        rates = {str(year): self._summary["unemployment"][self._years.index(year)] for year in years}
        caption = _("Unemployment, every year") if is_appendix else _HEADINGS["unemployment"]
        return Table(caption, _("Region"), years, self._rows(rates), key, decimals=1, is_appendix=is_appendix)

    def _rows(self, columns: Mapping[str, Array], group: Bilingual | None = None) -> list[TableRow]:
        """The extra region has a row only where it has a figure."""
        rows = []
        for name, figures in zip(self._names, np.column_stack(list(columns.values())), strict=True):
            if not np.isnan(figures).all():
                cells: list[str | float] = ["" if np.isnan(figure) else float(figure) for figure in figures]
                rows.append(TableRow(name, cells, group=group))
        return rows

    def _records(self) -> Records:
        columns = [column for column in self._summary if column != "no_response"]
        records: list[Record] = []
        for position, year in enumerate(self._years):
            for row, code in enumerate(self._codes):
                figures = [float(self._summary[column][position, row]) for column in columns]
                records.append((year, code, *(None if np.isnan(figure) else figure for figure in figures)))
        return Records(["year", "region", *columns], records)

    def _points(self, figures: Array, row: int) -> dict[int, float]:
        return dict(zip(self._years, figures[:, row].tolist(), strict=True))


def _region_name(region: str) -> Bilingual:
    """A number alone would pass for a figure."""
    return _("Region {number}", number=region) if region.isdigit() else verbatim(printable(region))


def _signed(figure: float) -> Bilingual:
    digits = f"{figure:+z.1f}"
    return Bilingual(digits.replace(".", ","), digits)


def _per_cent(figures: Array, reference: Array) -> Array:
    """NaN where the reference is 0, as when the extra region has lost its jobs."""
    return 100 * (figures / np.where(reference == 0, np.nan, reference) - 1)
