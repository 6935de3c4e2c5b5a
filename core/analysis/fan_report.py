"""A fan as a report."""

from modex.core.analysis.fans import PERCENTILES, Fan
from modex.core.analysis.layout import by_interest, title_of, year_table
from modex.core.analysis.words import name_figures
from modex.core.forecast.notes import name_equations, provenance
from modex.core.model.figures import Value
from modex.core.model.series import Series, name_series
from modex.core.reports.charts import Band, Curve, YearChart
from modex.core.tables.listing import Row
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout
from modex.core.tables.report import Report
from modex.core.text import Bilingual, _

COLUMNS = ("variable", "country", "year", *(f"p{percentile}" for percentile in PERCENTILES))

_FEW_DRAWS = 100  # below it, fewer than five draws lie beyond each outer percentile

_ONE_DRAW, _SEVERAL_DRAWS = _("1 draw"), _("{count} draws")


def fan_report(name: str, fan: Fan) -> Report:
    """The text and the charts leave out the assumed series that have no shock, and the charts other certain ones."""
    result, years = fan.result, fan.result.forecast_years
    rows: list[Row] = [
        (one.variable, one.country, year, *row)
        for one, own in fan.percentiles.items()
        for year, row in zip(years, own, strict=True)
    ]
    uncertain = [one for one, own in fan.percentiles.items() if any(row[-1] - row[0] > 1e-9 for row in own)]
    shown = by_interest(
        (one for one in fan.percentiles if one in result.version.solved or one in uncertain), fan.countries
    )
    text: list[Bilingual | Printout] = [*provenance(result), BLANK, *fan_remarks(fan), BLANK]
    for series in shown:
        columns = zip(*fan.percentiles[series], strict=True)
        text.append(year_table(title_of(series), years, dict(zip(COLUMNS[3:], columns, strict=True))))
    charts = [_chart(fan, series) for series in shown if series in uncertain or series == shown[0]]
    return Report(fitted(text), COLUMNS, rows, _("Fan around {name}", name=name), charts, [(name, result)])


def fan_remarks(fan: Fan) -> list[Bilingual]:
    """How it was drawn, and what it leaves out."""
    draws = _ONE_DRAW if fan.draws == 1 else _SEVERAL_DRAWS.format(count=fan.draws)
    lines = [_("Percentiles of growth in per cent, from {draws} with seed {seed}.", draws=draws, seed=fan.seed)]
    if fan.draws < _FEW_DRAWS:
        lines.append(
            _(
                "Warning: with fewer than {few} draws the percentiles are mostly chance. Use 1000 or more.",
                few=_FEW_DRAWS,
            )
        )
    if fan.sd:
        lines.append(
            _("Normal shocks each year, with standard deviations in points: {shocks}.", shocks=name_figures(fan.sd))
        )
    if past := fan.innovations:
        lines.append(
            _(
                "Residuals are drawn as whole years of the databank's innovations in {first}-{last}.",
                first=past.years[0],
                last=past.years[-1],
            )
        )
        if shorter := [one for one, span in zip(past.series, past.spans, strict=True) if span < len(past.years)]:
            lines.append(
                _(
                    "With a shorter history, and drawing among their own years where a year is lacking: {series}.",
                    series=name_equations([one.symbol for one in shorter]),
                )
            )
        if past.lacking:
            lines.append(
                _(
                    "The equations for {series} have no innovations, so the fan is too narrow for them and all that "
                    "depends on them.",
                    series=name_equations([one.symbol for one in past.lacking]),
                )
            )
    if pins := fan.result.assumptions.pins_in(fan.result.forecast_years):
        lines.append(_("Pinned years hold in every draw: {series}.", series=name_series(list(pins))))
    return [
        *lines,
        _("The coefficients are taken as certain.")
        if past
        else _("The coefficients and the residuals are taken as certain."),
    ]


def _chart(fan: Fan, series: Series) -> YearChart:
    databank = fan.result.databank
    past = fan.result.figures.column(series, databank.years_shown).growth
    history = dict(zip(databank.years_shown, past, strict=True))
    origin: dict[int, Value] = {databank.base_year: past[-1]}
    p5, p25, p50, p75, p95 = (
        origin | dict(zip(fan.result.forecast_years, column, strict=True))
        for column in zip(*fan.percentiles[series], strict=True)
    )
    curves = [Curve(_("history"), history, "history"), Curve(_("median"), p50)]
    bands = [
        Band(_("{share} % of the draws", share=90), p5, p95),
        Band(_("{share} % of the draws", share=50), p25, p75),
    ]
    return YearChart(title_of(series), _("growth in %"), databank.base_year, curves, bands)
